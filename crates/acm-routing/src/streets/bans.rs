//! Turn restrictions, as runs of directed streets that must not be driven.
//!
//! This is the automaton of Aho and Corasick, with the forbidden runs as its words. All that a
//! driver has to remember is their *history*: the longest end of their route that begins some
//! forbidden run. Mostly that is just the street that they are on.

use acm_model::{DirectedStreet, StreetMap};
use foldhash::HashSet;

use super::junctions::Junctions;

type Runs = HashSet<Vec<DirectedStreet>>;

pub(super) struct Bans {
    forbidden: Runs,
    /// The beginnings, of two streets or more, of longer forbidden runs.
    beginnings: Runs,
    /// Whether each directed street stands in some run, and not last. Most do not.
    watched: Vec<bool>,
}

impl Bans {
    pub(super) fn new(map: &StreetMap, junctions: &Junctions) -> Self {
        let mut forbidden = Runs::default();
        for restriction in map.restrictions() {
            let run = &restriction.lanes;
            if !restriction.only {
                forbidden.insert(run.clone());
                continue;
            }
            // An order to follow a run forbids every turn off it.
            for driven in 1..run.len() {
                for &arm in junctions.arms_ahead(run[driven - 1]) {
                    if arm != run[driven] {
                        forbidden.insert([&run[..driven], &[arm]].concat());
                    }
                }
            }
        }

        let mut beginnings = Runs::default();
        let mut watched = vec![false; 2 * map.streets().len()];
        for run in &forbidden {
            for length in 1..run.len() {
                watched[run[length - 1].index()] = true;
                if length >= 2 {
                    beginnings.insert(run[..length].to_vec());
                }
            }
        }
        Self {
            forbidden,
            beginnings,
            watched,
        }
    }

    /// Whether a driver with this history must not turn into `next`.
    pub(super) fn forbid(&self, history: &[DirectedStreet], next: DirectedStreet) -> bool {
        self.longest_end(&self.forbidden, history, next).is_some()
    }

    /// The history after turning into `next`; `None` if it is just that street.
    pub(super) fn history_after(
        &self,
        history: &[DirectedStreet],
        next: DirectedStreet,
    ) -> Option<&[DirectedStreet]> {
        self.longest_end(&self.beginnings, history, next)
    }

    /// The longest of `runs` that is some end of `history` followed by `next`.
    fn longest_end<'a>(
        &self,
        runs: &'a Runs,
        history: &[DirectedStreet],
        next: DirectedStreet,
    ) -> Option<&'a [DirectedStreet]> {
        if !self.watched[history.last()?.index()] {
            return None;
        }
        let driven = [history, &[next]].concat();
        let longest = (0..history.len()).find_map(|start| runs.get(&driven[start..]))?;
        Some(longest)
    }
}
