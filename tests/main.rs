//! End-to-end tests: each runs the `acm` binary as a user would.
//!
//! Tests that need outside data or a browser are ignored by default; `.ci/run` runs them.

mod cache;
mod contest;
mod desk;
mod exhaustive;
mod osrm;
mod placing;
mod reports;
