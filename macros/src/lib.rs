//! The procedural macros behind `nerode`.
