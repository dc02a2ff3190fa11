//! Why a command could not give its answer.

use std::fmt;
use std::io;

use nerode_core::ErrorKind;
use nerode_core::internal::visible;

/// The result of any step of a command.
pub type Result<T = ()> = std::result::Result<T, Failure>;

#[derive(Debug)]
pub enum Failure {
    /// The engine refused. `place` is the file or the argument that it was working on.
    Refused { place: Option<String>, error: nerode_core::Error },
    /// The arguments, or the input, do not suit the command.
    Unsuitable { cause: String, help: String },
    /// `action` is what could not be done, such as "read notes.txt".
    Io { action: String, error: io::Error },
    /// The reader of standard output has gone.
    ClosedPipe,
}

impl Failure {
    pub fn unsuitable(cause: impl Into<String>, help: impl Into<String>) -> Self {
        Self::Unsuitable { cause: cause.into(), help: help.into() }
    }

    pub fn refused(place: Option<&str>, error: nerode_core::Error) -> Self {
        Self::Refused { place: place.map(str::to_owned), error }
    }

    pub fn reading(name: &str, error: io::Error) -> Self {
        Self::Io { action: format!("read {name}"), error }
    }

    pub fn writing(name: &str, error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Io { action: format!("write {name}"), error },
        }
    }

    /// Whether another way to the same answer might keep within the limits.
    pub fn is_limit(&self) -> bool {
        matches!(self, Self::Refused { error, .. } if error.kind() == ErrorKind::Limit)
    }
}

impl From<nerode_core::Error> for Failure {
    fn from(error: nerode_core::Error) -> Self {
        Self::refused(None, error)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Refused { place: None, error } => error.fmt(f),
            Self::Refused { place: Some(place), error } => write!(f, "{}: {error}", visible(place)),
            Self::Unsuitable { cause, help } => {
                write!(f, "{}\nhelp: {}", visible(cause), visible(help))
            }
            Self::Io { action, error } => {
                write!(f, "cannot {}: {}", visible(action), visible(&plain_cause(error)))
            }
            Self::ClosedPipe => f.write_str("the pipe was closed"),
        }
    }
}

impl std::error::Error for Failure {}

/// The cause in the same words on every system, without an error number or a temporary file's name.
fn plain_cause(error: &io::Error) -> String {
    let cause = match error.kind() {
        io::ErrorKind::NotFound => "no such file or directory",
        io::ErrorKind::IsADirectory => "it is a directory (a folder), not a file",
        io::ErrorKind::PermissionDenied => "permission denied",
        io::ErrorKind::StorageFull => "no space left on the device: the disk is full",
        io::ErrorKind::FileTooLarge => "the file is too large",
        _ => return error.to_string(),
    };
    cause.to_owned()
}
