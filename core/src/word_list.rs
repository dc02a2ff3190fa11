//! The minimal DFA of a list of words.
