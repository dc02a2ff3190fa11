//! Searchers for patterns that are known only at run time, or in a build script.

use std::fmt;
use std::ops::Deref;

use nerode_runtime::Searcher;
use nerode_runtime::internal::Owned;

use super::internal::searcher_blob;
use crate::compiler::Compiler;
use crate::emit::rust_static;
use crate::error::Error;

/// A [`Searcher`] together with its tables. [`Compiler::searcher`] makes one.
pub struct OwnedSearcher {
    searcher: Owned<Searcher>,
    blob: Vec<u8>,
}

impl Compiler {
    /// A searcher for `pattern`, the same as `search!` would make.
    ///
    /// ```
    /// # use nerode_core as nerode;
    /// use nerode::Compiler;
    ///
    /// let number = Compiler::new().searcher(r"\d+")?;
    /// assert_eq!(number.find("route 66").map(|found| found.as_str()), Some("66"));
    /// # Ok::<(), nerode::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`dfa`](Self::dfa).
    pub fn searcher(&self, pattern: &str) -> Result<OwnedSearcher, Error> {
        let blob = searcher_blob(pattern, self)?;
        Ok(OwnedSearcher { searcher: Owned::new(&blob), blob })
    }
}

impl OwnedSearcher {
    /// Source that defines `pub static NAME: Searcher`, for a build script to write to `OUT_DIR`.
    ///
    /// # Errors
    /// If `name` is not a Rust identifier.
    pub fn to_rust(&self, name: &str) -> Result<String, Error> {
        rust_static(name, "Searcher", "searcher", &self.blob, "")
    }
}

impl Deref for OwnedSearcher {
    type Target = Searcher;

    fn deref(&self) -> &Searcher {
        &self.searcher
    }
}

impl fmt::Debug for OwnedSearcher {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.searcher.fmt(f)
    }
}
