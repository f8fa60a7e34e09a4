//! `acm solve` against an exhaustive search that shares no code with it.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::Value;

use crate::desk::Desk;

#[derive(Debug)]
struct Case {
    nodes: usize,
    roads: Vec<(usize, usize, u64)>,
    reps: Vec<(usize, usize)>,
    customers: Vec<usize>,
    stations: Vec<usize>,
}

/// Few nodes, so that parts, repeated roads, loops and shared nodes are all common.
fn cases() -> impl Strategy<Value = Case> {
    (1..9usize, 1..6usize).prop_flat_map(|(nodes, reps)| {
        let node = || 1..=nodes;
        let roads = vec((node(), node(), 0..6u64), nodes / 2..3 * nodes);
        (
            roads,
            vec((node(), node()), reps),
            vec(node(), 0..=reps),
            vec(node(), 1..4),
        )
            .prop_map(move |(roads, reps, customers, stations)| Case {
                nodes,
                roads,
                reps,
                customers,
                stations,
            })
    })
}

impl Case {
    fn text(&self) -> String {
        fn list(items: Vec<String>) -> String {
            format!("{}\n{}\n", items.len(), items.join("\n"))
        }
        let roads = list(
            self.roads
                .iter()
                .map(|(a, b, minutes)| format!("{a} {b} {minutes}"))
                .collect(),
        );
        let reps = list(
            self.reps
                .iter()
                .map(|(home, office)| format!("{home} {office}"))
                .collect(),
        );
        let [customers, stations] = [&self.customers, &self.stations]
            .map(|it| list(it.iter().map(usize::to_string).collect()));
        format!("{} {roads}{reps}{customers}{stations}", self.nodes)
    }

    fn road(&self, from: usize, to: usize) -> Option<u64> {
        self.roads
            .iter()
            .filter(|&&(a, b, _)| (a, b) == (from, to) || (b, a) == (from, to))
            .map(|road| road.2)
            .min()
    }

    /// Relaxes every road as often as there are nodes.
    fn quickest(&self, from: usize, to: usize) -> Option<u64> {
        let mut minutes = vec![None; self.nodes + 1];
        minutes[from] = Some(0);
        for &(a, b, time) in self
            .roads
            .iter()
            .cycle()
            .take(self.nodes * self.roads.len())
        {
            for (a, b) in [(a, b), (b, a)] {
                minutes[b] = minutes[b]
                    .into_iter()
                    .chain(minutes[a].map(|so_far| so_far + time))
                    .min();
            }
        }
        minutes[to]
    }

    fn by(&self, stops: &[usize]) -> Option<u64> {
        stops
            .windows(2)
            .map(|leg| self.quickest(leg[0], leg[1]))
            .sum()
    }

    /// The least total of the reps from `rep` on, who must serve all of `waiting`.
    fn best(&self, rep: usize, waiting: &[usize]) -> Option<u64> {
        let Some(&(home, office)) = self.reps.get(rep) else {
            return waiting.is_empty().then_some(0);
        };
        let serving = (0..waiting.len()).filter_map(|at| {
            let trip = self
                .stations
                .iter()
                .filter_map(|&station| self.by(&[home, waiting[at], station, office]))
                .min()?;
            Some(trip + self.best(rep + 1, &[&waiting[..at], &waiting[at + 1..]].concat())?)
        });
        serving
            .chain(
                self.by(&[home, office])
                    .and_then(|trip| Some(trip + self.best(rep + 1, waiting)?)),
            )
            .min()
    }

    /// Asserts that the trips serve everyone once, on real roads that add up to `total`.
    fn check_trips(&self, trips: &[Value], total: u64) {
        let position = |name: &Value| Some(name.as_str()?.parse::<usize>().unwrap() - 1);
        let mut served = trips
            .iter()
            .filter_map(|trip| position(&trip["customer"]))
            .collect::<Vec<_>>();
        served.sort_unstable();
        assert_eq!(served, (0..self.customers.len()).collect::<Vec<_>>());
        assert!(
            trips
                .iter()
                .map(|trip| position(&trip["rep"]).unwrap())
                .eq(0..self.reps.len())
        );

        let mut driven = 0;
        for (trip, &(home, office)) in trips.iter().zip(&self.reps) {
            let route: Vec<usize> = serde_json::from_value(trip["route"].clone()).unwrap();
            assert_eq!((route[0], route[route.len() - 1]), (home, office));
            let minutes: u64 = route
                .windows(2)
                .map(|step| self.road(step[0], step[1]).expect("a real road"))
                .sum();
            assert_eq!(trip["trip_seconds"], minutes * 60);
            if let Some(customer) = position(&trip["customer"]) {
                let collected = route
                    .iter()
                    .position(|&node| node == self.customers[customer])
                    .unwrap();
                assert!(
                    route[collected..]
                        .contains(&self.stations[position(&trip["station"]).unwrap()])
                );
            }
            driven += minutes;
        }
        assert_eq!(driven, total);
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 100,
        rng_seed: RngSeed::Fixed(4263),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn every_plan_is_the_best_and_follows_real_roads(cases in vec(cases(), 1..40)) {
        let texts: String = cases.iter().map(Case::text).collect();
        let file = format!("{}\n{texts}", cases.len());
        let plans = Desk::new().feed(&["solve", "--routes", "--format", "json"], file).json();
        for (at, case) in cases.iter().enumerate() {
            let (plan, best) = (&plans[at], case.best(0, &case.customers));
            prop_assert_eq!(plan["total_seconds"].as_u64(), best.map(|minutes| minutes * 60));
            prop_assert_eq!(plan["error"].is_string(), best.is_none());
            if let Some(total) = best {
                let average = total.div_ceil(case.reps.len() as u64);
                let clock = format!("{:02}:{:02}", 8 + average / 60, average % 60);
                prop_assert_eq!(&plan["average_arrival"], &clock);
                case.check_trips(plan["trips"].as_array().unwrap(), total);
            }
        }
    }
}
