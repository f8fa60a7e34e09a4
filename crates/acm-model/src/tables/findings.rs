//! What a reader has to say beside its result.

use super::repeats::fold_repeats;
use crate::{Finding, InputError};

/// What was read, and what looked odd in it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded<T> {
    /// The result.
    pub value: T,
    /// What did not stop the reading, but may be a mistake.
    pub warnings: Vec<Finding>,
    /// What is in order but worth a line, such as the columns that are only notes.
    pub notes: Vec<String>,
}

/// Collects what a reader has to say, so that one run reports everything.
#[derive(Default)]
pub(super) struct Findings {
    pub(super) mistakes: Vec<Finding>,
    pub(super) warnings: Vec<Finding>,
    pub(super) notes: Vec<String>,
}

impl Findings {
    /// Notes a failure and goes on without the value.
    pub(super) fn keep<T>(&mut self, result: Result<T, Finding>) -> Option<T> {
        result.map_err(|mistake| self.mistakes.push(mistake)).ok()
    }

    /// Whether suggestions are still worth their time, which grows with the names to choose from.
    pub(super) fn are_few(&self) -> bool {
        self.mistakes.len() < 100
    }

    pub(super) fn finish<T>(self, value: T) -> Result<Loaded<T>, InputError> {
        InputError::unless_empty(fold_repeats(self.mistakes))?;
        Ok(Loaded {
            value,
            warnings: self.warnings,
            notes: self.notes,
        })
    }
}
