//! Writes files whole or not at all.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use tempfile::NamedTempFile;

/// A file that is to be written.
#[derive(Clone, Debug)]
pub struct Output {
    /// With links followed, so that a link stays one.
    path: PathBuf,
}

impl Output {
    /// Refuses, before any work is done, a `path` that cannot be written or is one of `inputs`.
    pub fn new(path: &Path, inputs: &[&Path]) -> Result<Self> {
        let is_same = |input: &&Path| {
            input.is_file() && same_file::is_same_file(input, path).unwrap_or(false)
        };
        ensure!(
            !(path.is_file() && inputs.iter().any(is_same)),
            "that file is an input of this run and is never overwritten; choose another name"
        );
        ensure!(
            path.is_file() || !path.exists(),
            "that is a folder or a device; choose another name"
        );
        let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        ensure!(
            path.parent().is_some_and(Path::is_dir),
            "there is no such folder; create it first"
        );
        Ok(Self { path })
    }

    /// Writes `bytes` beside the file, with the permissions that it has or would get.
    fn draft(&self, bytes: &[u8]) -> io::Result<NamedTempFile> {
        let folder = self.path.parent().unwrap_or(Path::new("."));
        let mut draft = tempfile::Builder::new()
            .prefix(".acm-")
            .make_in(folder, |path| fs::File::create_new(path))?;
        if let Ok(old) = fs::metadata(&self.path) {
            draft.as_file().set_permissions(old.permissions())?;
        }
        draft.write_all(bytes)?;
        draft.as_file().sync_all()?;
        Ok(draft)
    }

    fn failure(&self) -> String {
        format!("cannot write {}", self.path.display())
    }
}

/// Gives each file its content. No file is replaced until all have been written.
pub fn write_all(files: &[(&Output, Vec<u8>)]) -> Result<()> {
    let mut drafts = Vec::new();
    for (output, bytes) in files {
        drafts.push((
            output,
            output.draft(bytes).with_context(|| output.failure())?,
        ));
    }
    for (output, draft) in drafts {
        draft
            .persist(&output.path)
            .map_err(|failed| failed.error)
            .with_context(|| output.failure())?;
    }
    Ok(())
}
