//! Spans of time.

use std::fmt;
use std::iter::Sum;
use std::ops::{Add, Sub};

/// A span of time in whole tenths of a second.
///
/// It is signed, because a detour can be negative. Arithmetic saturates and never wraps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Duration(i64);

impl Duration {
    /// No time at all.
    pub const ZERO: Self = Self(0);

    /// So many tenths of a second.
    #[inline]
    pub const fn from_tenths(tenths: i64) -> Self {
        Self(tenths)
    }

    /// So many seconds.
    #[inline]
    pub const fn from_seconds(seconds: i64) -> Self {
        Self(seconds.saturating_mul(10))
    }

    /// So many minutes.
    #[inline]
    pub const fn from_minutes(minutes: i64) -> Self {
        Self(minutes.saturating_mul(600))
    }

    /// Fractional minutes, to the nearest tenth of a second; `None` unless they are finite.
    pub fn from_minutes_f64(minutes: f64) -> Option<Self> {
        minutes
            .is_finite()
            .then(|| Self((minutes * 600.0).round() as i64))
    }

    /// The span in tenths of a second.
    #[inline]
    pub const fn tenths(self) -> i64 {
        self.0
    }

    /// The span in seconds.
    pub fn seconds(self) -> f64 {
        self.0 as f64 / 10.0
    }

    /// The span in minutes.
    pub fn minutes(self) -> f64 {
        self.0 as f64 / 600.0
    }
}

impl Add for Duration {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl Sub for Duration {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl Sum for Duration {
    fn sum<I: Iterator<Item = Self>>(spans: I) -> Self {
        spans.fold(Self::ZERO, Add::add)
    }
}

/// As a dispatcher would say it: `40 seconds`, `1 minute`, `4.5 minutes`.
impl fmt::Display for Duration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (amount, unit) = match self.0.unsigned_abs() {
            1..600 => (self.seconds(), "second"),
            _ => ((self.minutes() * 10.0).round() / 10.0, "minute"),
        };
        f.pad(&format!(
            "{amount} {unit}{}",
            if amount.abs() == 1.0 { "" } else { "s" }
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_span_that_is_not_zero_never_reads_as_zero() {
        let said = [0, 1, 10, 600, 2400, 2700, -900]
            .map(|tenths| Duration::from_tenths(tenths).to_string());
        let expected = [
            "0 minutes",
            "0.1 seconds",
            "1 second",
            "1 minute",
            "4 minutes",
            "4.5 minutes",
            "-1.5 minutes",
        ];
        assert_eq!(said, expected);
        assert_eq!(format!("{:>10}", Duration::from_minutes(1)), "  1 minute");
    }
}
