//! What the tags of ways, nodes and turn restrictions mean for a car.
//!
//! Pairs are forward, then backward. `signs` picks the tags that speak to a car going one way at
//! some time, and the other modules give their values a meaning.

mod access;
mod conditions;
mod hours;
pub(super) mod node;
mod profile;
mod signs;
mod slips;
mod speed;
pub(super) mod turn;
mod units;
pub(super) mod way;
