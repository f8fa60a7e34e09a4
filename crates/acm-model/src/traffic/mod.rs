//! Times of a real morning: how fast a city moves, by street and by the hour.
//!
//! A leg has a *street time*, which routing finds and which does not depend on the clock. A
//! [`Pace`] turns it into the time that the leg takes when it is driven.

mod city;
mod curve;
mod pace;

pub use pace::{Departure, Pace, PaceError};
