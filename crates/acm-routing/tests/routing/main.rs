//! Tests of the public interface.

mod areas;
mod grids;
mod networks;
mod placing;
mod sketch;
mod streets;
mod turns;

use acm_routing::Preparation;
use proptest::test_runner::{Config, RngSeed};

/// From plain Dijkstra, through hierarchies with a core, to a full one.
const PREPARATIONS: [Preparation; 4] = [
    Preparation::for_searches(0),
    Preparation::for_searches(40),
    Preparation::for_searches(400),
    Preparation::FULL,
];

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(4263),
        failure_persistence: None,
        ..Config::default()
    }
}
