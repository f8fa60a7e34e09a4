//! A cost that no plan beats: the Lagrangian bound, in whole numbers.
//!
//! This is all that a proof rests on, and it trusts no solver: the prices may be any numbers.
//!
//! Add to each trip of a plan the price of what it counts towards the limits, and take the same off
//! again as a whole. The first part is a sum of reduced costs, one trip a rep at most, so it is no
//! less than the sum of each rep's cheapest that is negative. The second part is no more than if
//! each limit were used to whichever end of its span is dearer.

use super::prices::{Prices, UNIT};
use super::pricing::Priced;
use super::problem::Problem;

/// `cheapest_by_rep` holds each rep's cheapest trip under `prices`, where that is negative.
pub(super) fn lower_bound(problem: &Problem, prices: &Prices, cheapest_by_rep: &[Priced]) -> i64 {
    let mut bound: i128 = 0;
    for cheapest in cheapest_by_rep {
        bound += i128::from(cheapest.reduced_cost);
    }
    for (span, &price) in problem.spans.iter().zip(&prices.of_limits) {
        let used = if price > 0 { span.most } else { span.least };
        bound -= i128::from(price) * i128::from(used);
    }
    for (cut, &price) in prices.of_cuts.iter().enumerate() {
        bound -= i128::from(price) * i128::from(prices.cuts.most(cut, problem));
    }
    // Costs are whole tenths of a second, so the bound is rounded up.
    let tenths = -(-bound).div_euclid(UNIT.into());
    tenths.clamp(i64::MIN.into(), i64::MAX.into()) as i64
}

#[cfg(test)]
mod tests {
    use acm_model::traffic::Pace;
    use acm_model::{Clock, Duration, OfficeId, Roster, TravelTimes};
    use fastrand::Rng;

    use super::super::catalogue::Catalogue;
    use super::super::cuts::Cuts;
    use super::super::limits::Candidate;
    use super::super::pricing::Pricing;
    use super::*;
    use crate::morning::Morning;
    use crate::options::Options;

    const CUSTOMERS: usize = 5;

    fn random_morning(rng: &mut Rng) -> (Roster, TravelTimes) {
        let mut minutes = |most: i64| Duration::from_tenths(rng.i64(0..=600 * most));
        let mut roster = Roster::new();
        for number in 0..2 {
            roster.add_office(format!("o{number}"));
            let station = roster.add_station(format!("s{number}"));
            roster[station].stop.earliest = Some(Clock::START + minutes(20));
        }
        for number in 0..4 {
            let rep = roster.add_rep(format!("r{number}"), OfficeId::new(number % 2));
            roster[rep].carries = Some(2);
            roster[rep].max_detour = Some(minutes(90));
        }
        for number in 0..CUSTOMERS {
            let customer = roster.add_customer(format!("c{number}"));
            roster[customer].stop.time = minutes(3);
            roster[customer].stop.earliest = Some(Clock::START + minutes(10));
        }
        let mut times = TravelTimes::from_fn(&roster, |_, _| Some(minutes(10))).unwrap();
        let pace = Pace::hourly(
            &[(); 24].map(|()| 0.5 + rng.f64()),
            Duration::from_minutes(1),
        );
        times.pace = pace.ok().filter(|_| rng.bool());
        (roster, times)
    }

    fn all_trips(catalogue: &Catalogue, rep: usize) -> Vec<Candidate> {
        let mut trips = Vec::new();
        for first in 0..CUSTOMERS {
            for second in (0..CUSTOMERS).map(Some).chain([None]) {
                trips.extend(catalogue.trips(rep, first, second));
            }
        }
        trips
    }

    /// The least cost of a plan for `problem`, where each list holds one rep's trips.
    fn true_best(problem: &Problem, trips_by_rep: &[Vec<Candidate>]) -> Option<i64> {
        let Some((own, others)) = trips_by_rep.split_first() else {
            return problem.is_solved_by(&[]).then_some(0);
        };
        let mut costs: Vec<i64> = true_best(problem, others).into_iter().collect();
        for trip in own.iter().filter(|trip| problem.allows(trip)) {
            let mut rest = problem.clone();
            rest.take(trip);
            costs.extend(true_best(&rest, others).map(|cost| cost + trip.cost));
        }
        costs.into_iter().min()
    }

    #[test]
    fn no_prices_and_no_cuts_give_a_bound_above_the_true_best() {
        let mut above_zero = 0;
        for seed in 0..200 {
            let rng = &mut Rng::with_seed(seed);
            let ((roster, times), options) = (random_morning(rng), Options::default());
            let morning = Morning::new(&roster, &times, &options).unwrap();
            let catalogue = Catalogue::new(&morning);
            let limits = &catalogue.limits;
            let problem = Problem::new(limits, &[3, 3]).serving(&[rng.i64(4..=5)]);
            let trips: Vec<_> = (0..limits.reps)
                .map(|it| all_trips(&catalogue, it))
                .collect();
            let Some(best) = true_best(&problem, &trips) else {
                continue;
            };

            let mut any_cut = || (0..limits.count()).filter(|_| rng.u8(..4) == 0).collect();
            let cuts = Cuts::new(limits, vec![any_cut(), any_cut()]);
            let mut tenths = vec![0.0; limits.count() + 2];
            for (limit, price) in tenths.iter_mut().enumerate() {
                let scale = if limit < CUSTOMERS { -7_000.0 } else { 600.0 };
                *price = scale * (rng.f64() - 0.1);
            }
            let prices = Prices::rounded(limits, &cuts, &tenths);
            let cheapest = Pricing::new(&catalogue, &problem, &prices).cheapest_by_rep();

            // Pricing passes over no trip that is cheaper than the one it finds.
            let least_of =
                |own: &Vec<Candidate>| own.iter().map(|it| prices.reduced_cost(it, i64::MAX)).min();
            let expected: Vec<i64> = trips
                .iter()
                .filter_map(least_of)
                .filter(|&it| it < 0)
                .collect();
            let found: Vec<i64> = cheapest.iter().map(|it| it.reduced_cost).collect();
            assert_eq!(found, expected, "seed {seed}");

            let bound = lower_bound(&problem, &prices, &cheapest);
            assert!(bound <= best, "seed {seed}");
            above_zero += usize::from(bound > 0);
        }
        assert!(above_zero > 50, "{above_zero}");
    }
}
