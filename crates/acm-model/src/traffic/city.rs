//! The built-in pace of a dense city.

use super::Pace;
use crate::{Date, Duration};

const FIXED: Duration = Duration::from_seconds(75);
const WORKING_DAY: [f64; 24] = [
    1.3, 1.2, 1.2, 1.2, 1.1, 1.1, 1.2, 1.4, 1.8, 1.9, 1.8, 1.8, 1.8, 1.8, 1.8, 1.8, 1.8, 1.9, 1.9,
    1.7, 1.5, 1.4, 1.4, 1.3,
];

impl Pace {
    /// The pace of a dense city on this date, or on any working day.
    pub fn city(date: Option<Date>) -> Self {
        Self::weekly(&WORKING_DAY, &WORKING_DAY, FIXED, date).expect("the built-in curve is valid")
    }
}
