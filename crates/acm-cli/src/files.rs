//! Reads inputs, and writes outputs whole or not at all.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use acm_model::tables::Source;
use anyhow::{Context, Result, bail, ensure};
use tempfile::NamedTempFile;

use crate::args::Format;

pub(crate) struct Input {
    pub(crate) name: String,
    pub(crate) bytes: Vec<u8>,
}

impl Input {
    pub(crate) fn read(path: &Path) -> Result<Self> {
        let name = path.display().to_string();
        Ok(Self {
            bytes: fs::read(path).with_context(|| format!("cannot read {name}"))?,
            name,
        })
    }

    pub(crate) fn source(&self) -> Source<'_> {
        Source::new(&self.name, &self.bytes)
    }
}

const EXTENSIONS: [(&str, Format); 7] = [
    ("html", Format::Html),
    ("htm", Format::Html),
    ("xlsx", Format::Xlsx),
    ("csv", Format::Csv),
    ("json", Format::Json),
    ("geojson", Format::Geojson),
    ("txt", Format::Text),
];

/// A file that `-o` asks for.
pub(crate) struct Output {
    pub(crate) format: Format,
    /// With links followed, so that a link stays one.
    path: PathBuf,
}

impl Output {
    /// Refuses, before any work is done, what could not be written or must not be.
    pub(crate) fn new(path: &Path, inputs: &[&PathBuf]) -> Result<Self> {
        let name = path.display();
        let extension = path.extension().unwrap_or_default();
        let Some(&(_, format)) = EXTENSIONS
            .iter()
            .find(|(known, _)| extension.eq_ignore_ascii_case(known))
        else {
            bail!(
                "-o {name}: the extension picks the format; use .html, .xlsx, .csv, .json, .geojson or .txt"
            );
        };
        let is_input = path.is_file()
            && inputs
                .iter()
                .any(|it| it.is_file() && same_file::is_same_file(it, path).unwrap_or(false));
        ensure!(
            !is_input,
            "-o {name}: that file is an input of this run and is never overwritten; choose another name"
        );
        ensure!(
            path.is_file() || !path.exists(),
            "-o {name}: that is a folder or a device; choose another name"
        );
        let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        ensure!(
            path.parent().is_some_and(Path::is_dir),
            "-o {name}: there is no such folder; create it first"
        );
        Ok(Self { format, path })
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
}

/// No file is replaced until all have been written.
pub(crate) fn write_all(files: &[(&Output, Vec<u8>)]) -> Result<()> {
    let failed = |output: &Output| format!("cannot write {}", output.path.display());
    let drafts = files
        .iter()
        .map(|(output, bytes)| output.draft(bytes).with_context(|| failed(output)));
    for (draft, (output, _)) in drafts.collect::<Result<Vec<_>>>()?.into_iter().zip(files) {
        draft
            .persist(&output.path)
            .map_err(|error| error.error)
            .with_context(|| failed(output))?;
    }
    Ok(())
}
