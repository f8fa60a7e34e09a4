//! What a reader has to say about its input, and where.

use std::fmt;

use crate::Location;

impl Location {
    /// Says `message` about this place.
    pub(crate) fn says(&self, message: impl fmt::Display) -> Finding {
        Finding {
            location: self.clone(),
            message: message.to_string(),
        }
    }
}

/// A mistake or a warning.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{location}: {message}")]
#[non_exhaustive]
pub struct Finding {
    /// Where it is.
    pub location: Location,
    /// The cause, and what would mend it.
    pub message: String,
}

/// All the mistakes that made an input unusable. It prints one a line.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", .0.iter().map(Finding::to_string).collect::<Vec<_>>().join("\n"))]
pub struct InputError(Vec<Finding>);

impl InputError {
    /// Fails with `mistakes`, put in the order of their files and rows, unless there are none.
    pub(crate) fn unless_empty(mut mistakes: Vec<Finding>) -> Result<(), Self> {
        mistakes.sort_by(|a, b| a.location.cmp(&b.location));
        if mistakes.is_empty() {
            Ok(())
        } else {
            Err(Self(mistakes))
        }
    }

    /// The mistakes; at least one.
    pub fn mistakes(&self) -> &[Finding] {
        &self.0
    }
}

impl From<Finding> for InputError {
    fn from(mistake: Finding) -> Self {
        Self(vec![mistake])
    }
}
