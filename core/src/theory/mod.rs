//! Questions about languages, and the working behind the answers.

pub mod api {}

pub mod internal {}
