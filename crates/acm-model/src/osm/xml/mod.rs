//! The XML format.
//!
//! Parsing is nearly all of its time. So the first pass records every element, and later passes
//! replay them, unless the file is too large for that.

mod object;
mod recording;
mod stream;

use std::path::Path;
use std::sync::OnceLock;

use self::recording::Recording;
pub(super) use self::stream::Packing;
use super::element::{Element, Pass};
use super::error::Error;

/// In bytes. It holds about a gigabyte of XML.
const LARGEST_RECORDING: usize = 256 << 20;

pub(super) struct Xml {
    packing: Packing,
    /// Set by the first pass; to `None` if the file is too large.
    recording: OnceLock<Option<Recording>>,
}

impl Xml {
    pub(super) fn new(packing: Packing) -> Self {
        Self {
            packing,
            recording: OnceLock::new(),
        }
    }

    pub(super) fn read(
        &self,
        path: &Path,
        pass: Pass,
        visit: &mut dyn FnMut(Element),
        progress: &dyn Fn(f64),
    ) -> Result<(), Error> {
        let mut recording = match self.recording.get() {
            Some(Some(recording)) => {
                recording.replay(pass, visit);
                progress(1.0);
                return Ok(());
            }
            Some(None) => None,
            None => Some(Recording::default()),
        };
        let mut record_and_visit = |element: Element| {
            recording.take_if(|it| it.bytes() > LARGEST_RECORDING);
            if let Some(recording) = &mut recording {
                recording.add(&element);
            }
            if matches!(element, Element::Node { .. }) == (pass == Pass::Nodes) {
                visit(element);
            }
        };
        stream::read(path, self.packing, &mut record_and_visit, progress)?;
        self.recording.get_or_init(|| recording);
        Ok(())
    }
}
