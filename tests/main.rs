//! End-to-end tests: each runs the `acm` binary as a user would.
//!
//! Tests that need outside data or a browser are ignored by default; `.ci/run` runs them.

mod desk;
