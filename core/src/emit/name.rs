//! Names and text that go into generated source.

use crate::error::{Error, ErrorKind};

const RUST_KEYWORDS: &str = "_ abstract as async await become box break const continue crate do dyn else enum \
    extern false final fn for gen if impl in let loop macro match mod move mut override priv pub ref return \
    self Self static struct super trait true try type typeof unsafe unsized use virtual where while yield \
    Some None Ok Err";

/// Refuses a `name` that is not an ASCII identifier, or is among the space-separated `reserved`.
pub(super) fn check(name: &str, language: &str, reserved: &str) -> Result<(), Error> {
    let is_identifier = name.starts_with(|c: char| !c.is_ascii_digit())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    if !is_identifier {
        return Err(Error::new(
            ErrorKind::Invalid,
            format!("`{name}` is not a valid name in {language}"),
        )
        .with_help("use ASCII letters, digits and `_`, and do not start with a digit"));
    }
    if reserved.split(' ').any(|word| word == name) {
        return Err(Error::new(
            ErrorKind::Invalid,
            format!("the name `{name}` is reserved in {language}"),
        ));
    }
    Ok(())
}

pub(crate) fn check_rust_name(name: &str) -> Result<(), Error> {
    check(name, "Rust", RUST_KEYWORDS)
}
