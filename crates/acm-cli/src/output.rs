//! Writes files whole or not at all.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use tempfile::TempPath;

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
}

/// New content that lies beside its file, and is removed again unless it is published.
pub(crate) struct Draft {
    content: TempPath,
    destination: PathBuf,
}

impl Draft {
    /// A draft with the permissions that `destination` has or would get.
    pub(crate) fn new(destination: &Path, bytes: &[u8]) -> Result<Self> {
        let content = write_beside(destination, bytes).with_context(|| failure(destination))?;
        Ok(Self {
            content,
            destination: destination.to_owned(),
        })
    }

    /// Waits for the disk, so that a power cut cannot leave an empty file in place of a good one.
    fn flush(&self) -> Result<()> {
        // The permissions may forbid writing, and Windows flushes only what is open for it.
        let file = fs::OpenOptions::new().write(true).open(&self.content);
        let file = file.or_else(|_| fs::File::open(&self.content));
        file.and_then(|file| file.sync_all())
            .with_context(|| failure(&self.destination))
    }

    /// Puts it in its file's place, in one step.
    pub(crate) fn publish(self) -> Result<()> {
        self.content
            .persist(&self.destination)
            .map_err(|failed| failed.error)
            .with_context(|| failure(&self.destination))
    }
}

/// The file is closed at once, since a folder of handouts has more than a process may keep open.
fn write_beside(destination: &Path, bytes: &[u8]) -> io::Result<TempPath> {
    let folder = destination.parent().unwrap_or(Path::new("."));
    let mut file = tempfile::Builder::new()
        .prefix(".acm-")
        .make_in(folder, |path| fs::File::create_new(path))?;
    if let Ok(old) = fs::metadata(destination) {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.write_all(bytes)?;
    Ok(file.into_temp_path())
}

fn failure(destination: &Path) -> String {
    format!("cannot write {}", destination.display())
}

/// Gives each file its content. No file is replaced until all have been written.
pub fn write_all(files: &[(&Output, Vec<u8>)]) -> Result<()> {
    let mut drafts = Vec::new();
    for (output, bytes) in files {
        let draft = Draft::new(&output.path, bytes)?;
        draft.flush()?;
        drafts.push(draft);
    }
    for draft in drafts {
        draft.publish()?;
    }
    Ok(())
}
