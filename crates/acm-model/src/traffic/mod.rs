//! Times of a real morning: how fast a city moves, by street and by the hour.
//!
//! A leg has a *street time*, which routing finds and which does not depend on the clock. A
//! [`Pace`] turns it into the time that the leg takes when it is driven. [`Speeds`] are learned
//! from real [`Drive`]s, and hold both parts: a factor for the time of each street, and a pace.

mod city;
mod curve;
mod drive;
#[cfg(feature = "text")]
mod file;
mod pace;
mod patch;
mod speeds;

#[doc(hidden)]
pub use curve::{Blend, QUARTERS_PER_DAY};
pub use drive::{Drive, Junk};
#[doc(hidden)]
pub use pace::Fastest;
pub use pace::{Departure, Pace, PaceError};
#[doc(hidden)]
pub use patch::{Grid, Heading, Patch, Scope, Square};
#[doc(hidden)]
pub use speeds::{Fitted, Hours};
pub use speeds::{Speeds, SpeedsError};
