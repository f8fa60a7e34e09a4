//! A day's pace as a curve through one factor for each hour.

/// The pace is constant for a quarter of an hour.
pub(crate) const QUARTERS_PER_DAY: usize = 96;

/// The factor during a quarter of an hour, counted from midnight.
///
/// An hour's factor holds at half past, and the curve runs straight from one to the next.
pub(crate) fn factor_during(hours: &[f64; 24], quarter: usize) -> f64 {
    // In eighths of an hour, from 00:30 to the middle of the quarter.
    let eighths = (2 * quarter + 1 + 24 * 8 - 4) % (24 * 8);
    let (before, after) = (hours[eighths / 8], hours[(eighths / 8 + 1) % 24]);
    before + (after - before) * (eighths % 8) as f64 / 8.0
}
