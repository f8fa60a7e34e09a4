//! How JSON writes times and notes.

use acm_model::{Clock, Duration, Party};
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

/// Exact seconds: whole, or with one decimal.
pub(super) struct Seconds(pub(super) Duration);

impl Serialize for Seconds {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.tenths() {
            tenths if tenths % 10 == 0 => serializer.serialize_i64(tenths / 10),
            _ => serializer.serialize_f64(self.0.seconds()),
        }
    }
}

/// `HH:MM`, rounded up.
pub(super) struct Time(pub(super) Clock);

impl Serialize for Time {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

/// A party's notes, as an object.
pub(in crate::report) struct Notes<'a>(pub(in crate::report) &'a Party);

impl Serialize for Notes<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        let notes = &self.0.notes;
        for (at, (header, value)) in notes.iter().enumerate() {
            // A key must not stand twice, though a header may.
            let namesakes = notes[..at].iter().filter(|(earlier, _)| earlier == header);
            match namesakes.count() {
                0 => map.serialize_entry(header, value)?,
                earlier => map.serialize_entry(&format!("{header} ({})", earlier + 1), value)?,
            }
        }
        map.end()
    }
}
