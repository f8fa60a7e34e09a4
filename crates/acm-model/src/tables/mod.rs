//! Rosters, roads tables and saved plans, from delimited text and workbooks as people save them.
//!
//! ```
//! use acm_model::tables::{Source, read_roster};
//!
//! let staff = "Role;Name;Latitude;Longitude\noffice;Centre;45,46;9,19\nrep;Ana;45,48;9,21\n";
//! let roster = read_roster(&[Source::new("staff.csv", staff.as_bytes())], None)?.value;
//! assert_eq!(roster[roster.reps[0].office].party.name, "Centre");
//! # Ok::<(), acm_model::InputError>(())
//! ```

mod columns;
mod delimited;
mod names;
mod place;
mod roads;
mod roles;
mod roster;
mod saved_plan;
mod sheet;
mod table;
mod values;
#[cfg(feature = "xlsx")]
mod workbook;

pub use roads::{Roads, read_roads};
pub use roles::{Member, NameError, find_member};
pub use roster::read_roster;
pub use saved_plan::*;

use crate::Finding;

/// A file's name and content. The content decides how it is read, not the extension.
#[derive(Clone, Copy, Debug)]
pub struct Source<'a> {
    name: &'a str,
    bytes: &'a [u8],
}

impl<'a> Source<'a> {
    /// The name appears in messages, and can give a roster's rows their role.
    pub fn new(name: &'a str, bytes: &'a [u8]) -> Self {
        Self { name, bytes }
    }
}

/// What was read, and what looked odd in it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded<T> {
    /// The result.
    pub value: T,
    /// What did not stop the reading, but may be a mistake.
    pub warnings: Vec<Finding>,
}

/// Collects what a reader has to say, so that one run reports everything.
#[derive(Default)]
struct Findings {
    mistakes: Vec<Finding>,
    warnings: Vec<Finding>,
}

impl Findings {
    /// Notes a failure and goes on without the value.
    fn keep<T>(&mut self, result: Result<T, Finding>) -> Option<T> {
        result.map_err(|mistake| self.mistakes.push(mistake)).ok()
    }

    /// Whether suggestions are still worth their time, which grows with the names to choose from.
    fn are_few(&self) -> bool {
        self.mistakes.len() < 100
    }

    fn finish<T>(self, value: T) -> Result<Loaded<T>, crate::InputError> {
        crate::InputError::unless_empty(self.mistakes).map(|()| Loaded {
            value,
            warnings: self.warnings,
        })
    }
}
