//! Holds the planner against slow and obvious ways to the same answers, through its public interface.

mod bad_input;
mod case;
mod checks;
mod matchings;
mod oracle;
mod plans;
mod reasons;

use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(4263),
        failure_persistence: None,
        ..Config::default()
    }
}
