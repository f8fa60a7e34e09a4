//! A day's pace as a curve through one factor for each hour.
//!
//! An hour's factor holds at half past, and the curve runs straight from one to the next.

/// The pace is constant for a quarter of an hour.
pub const QUARTERS_PER_DAY: usize = 96;

/// The two hours whose factors make up that of a quarter of an hour.
#[derive(Clone, Copy, Debug)]
pub struct Blend {
    /// The hour whose half past came last.
    pub before: usize,
    /// The hour whose half past comes next.
    pub after: usize,
    /// The share of the way from the one to the other.
    pub share: f64,
}

impl Blend {
    /// For a quarter of an hour, counted from midnight.
    #[inline]
    pub fn of_quarter(quarter: usize) -> Self {
        // In eighths of an hour, from 00:30 to the middle of the quarter.
        let eighths = (2 * quarter + 1 + 24 * 8 - 4) % (24 * 8);
        Self {
            before: eighths / 8,
            after: (eighths / 8 + 1) % 24,
            share: (eighths % 8) as f64 / 8.0,
        }
    }

    /// The quarter's factor, on a day with these factors by the hour.
    #[inline]
    pub fn factor(self, hours: &[f64; 24]) -> f64 {
        hours[self.before] + (hours[self.after] - hours[self.before]) * self.share
    }
}
