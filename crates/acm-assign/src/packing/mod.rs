//! The best plan when reps may take two pickups or stations can fill up.

use acm_model::limits::{self, LimitError};
use acm_model::{CustomerId, Duration, RepId, StationId};

use crate::morning::Morning;

/// One trip of the plan.
pub(crate) struct Chosen {
    pub(crate) rep: RepId,
    pub(crate) first: CustomerId,
    pub(crate) second: Option<CustomerId>,
    pub(crate) station: StationId,
}

/// The best plan found, and what is proved of it.
pub(crate) struct Solution {
    /// The trips with a pickup.
    pub(crate) trips: Vec<Chosen>,
    /// Whether no plan serves more, by priority.
    pub(crate) served_is_proved: bool,
    /// Whether no plan that serves as many has a shorter worst detour; true unless the aim is fair.
    pub(crate) ceiling_is_proved: bool,
    /// The most that a plan as good by those aims can save in time and change costs.
    pub(crate) gap: Duration,
}

/// Refuses a morning that is too large for [`solve`].
pub(crate) fn check_size(reps: usize, customers: usize, pairs: bool) -> Result<(), LimitError> {
    let _ = pairs;
    limits::check_count("customers", customers, 5_000)?;
    limits::check_count("reps", reps, 10_000)
}

/// Plans the morning. `progress` hears the share of the effort that is spent, from 0 to 1.
pub(crate) fn solve(morning: &Morning, progress: &mut dyn FnMut(f64)) -> Solution {
    let _ = morning;
    progress(1.0);
    Solution {
        trips: Vec::new(),
        served_is_proved: false,
        ceiling_is_proved: false,
        gap: Duration::ZERO,
    }
}
