//! How a run ended that gave a result.

#[derive(Clone, Copy)]
pub(crate) enum Outcome {
    Complete,
    /// Someone is unserved or left out, or a rule is broken.
    Incomplete,
}

impl Outcome {
    pub(crate) fn complete_if(complete: bool) -> Self {
        if complete {
            Self::Complete
        } else {
            Self::Incomplete
        }
    }
}
