//! How every report writes numbers and lists.

use acm_model::{Clock, Duration};

/// A time in minutes, to one decimal.
pub(super) fn minutes(time: Duration) -> f64 {
    // Adding zero turns a negative zero into a plain one.
    (time.minutes() * 10.0).round() / 10.0 + 0.0
}

/// `3.0 min`
pub(super) fn in_minutes(time: Duration) -> String {
    format!("{:.1} min", minutes(time))
}

/// A clock, or dashes where nobody drives.
pub(super) fn clock_or_dashes(clock: Option<Clock>) -> String {
    match clock {
        Some(clock) => clock.to_string(),
        None => "--:--".into(),
    }
}

/// `1 rep`, `2 reps`
pub(super) fn counted(count: usize, noun: &str) -> String {
    let ending = if count == 1 { "" } else { "s" };
    format!("{count} {noun}{ending}")
}
