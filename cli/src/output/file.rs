//! Replacing a file whole or not at all.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// A file beside `target` that will take its place. Dropping it removes it.
pub struct Replacement {
    temporary: NamedTempFile,
    target: PathBuf,
}

impl Replacement {
    pub fn commit(self) -> io::Result<()> {
        // Some file systems report a full disk only now.
        self.temporary.as_file().sync_all()?;
        self.temporary.persist(self.target)?;
        Ok(())
    }
}

/// Opens what is to be written for `path`: a replacement if that is an ordinary file or nothing yet,
/// and otherwise the device, pipe or open descriptor itself.
pub fn open(path: &Path) -> io::Result<(File, Option<Replacement>)> {
    let old = match fs::metadata(path) {
        Ok(metadata) if metadata.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
        Ok(metadata) => Some(metadata),
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    // Opening changes nothing, and refuses a file that is read-only, which a rename would not.
    let open_in_place = || File::options().append(true).open(path);
    let target = follow_links(path)?.filter(|_| old.as_ref().is_none_or(fs::Metadata::is_file));
    let Some(target) = target else { return Ok((open_in_place()?, None)) };
    if old.is_some() {
        open_in_place()?;
    }

    // Made as any new file is, so that the umask decides its permissions.
    let temporary = tempfile::Builder::new()
        .prefix(".nerode-")
        .make_in(folder_of(&target), |path| File::create_new(path))?;
    if let Some(old) = old {
        temporary.as_file().set_permissions(old.permissions())?;
    }
    Ok((temporary.as_file().try_clone()?, Some(Replacement { temporary, target })))
}

/// Where `path` leads, whether or not a file is there. `None` if it names an open descriptor, as
/// `/dev/stdout` does: the shell has that file open, and would not see a replacement.
fn follow_links(path: &Path) -> io::Result<Option<PathBuf>> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let folder = fs::canonicalize(folder_of(&path))?;
        if folder.starts_with("/proc") || folder == Path::new("/dev/fd") {
            return Ok(None);
        }
        match fs::read_link(&path) {
            Ok(next) => path = folder.join(next),
            Err(_) => return Ok(Some(path)),
        }
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != "").unwrap_or(Path::new("."))
}
