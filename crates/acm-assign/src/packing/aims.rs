//! Works through the aims in their order, each within what the earlier ones have settled.
//!
//! How many are served and the fair ceiling are each found by asking whether any plan reaches some
//! value. An aim is proved when the answer for the next better value is a proved no.

use acm_model::Assignment;

use super::catalogue::Catalogue;
use super::effort::Effort;
use super::greedy::complete;
use super::limits::{Candidate, cost_of, worst_detour};
use super::problem::{Problem, Question};
use super::relaxation::Relaxation;
use super::search::{Found, Goal, Search};
use crate::options::Objective;

/// The best plan found, and what is proved of it.
pub(super) struct Solution {
    pub(super) trips: Vec<Candidate>,
    pub(super) served_is_proved: bool,
    pub(super) ceiling_is_proved: bool,
    /// The most that a plan as good by those aims can save, in tenths of a second.
    pub(super) gap: i64,
}

pub(super) fn solve<'m>(catalogue: &'m Catalogue<'m>, effort: Effort) -> Solution {
    let whole = whole_problem(catalogue);
    let mut solver = Solver {
        catalogue,
        relaxation: Relaxation::new(&catalogue.limits),
        effort,
        plan: complete(catalogue, &whole, kept_trips(catalogue)),
    };
    let served_is_proved = solver.serve_most(&whole);
    loop {
        let mut problem = whole.serving(&catalogue.limits.served(&solver.plan));
        let mut ceiling_is_proved = true;
        if catalogue.morning.options.objective == Objective::Fair {
            ceiling_is_proved = solver.lower_ceiling(&mut problem);
            // Where the number served is not proved, a fairer plan may happen to serve more.
            problem = problem.serving(&catalogue.limits.served(&solver.plan));
        }
        let gap = solver.cheapen(&problem);

        // A plan that simply has room for one more would make its reasons untrue.
        let fuller = complete(catalogue, &whole, solver.plan.clone());
        if served_is_proved || fuller == solver.plan {
            return Solution {
                trips: solver.plan,
                served_is_proved,
                ceiling_is_proved,
                gap,
            };
        }
        solver.plan = fuller;
    }
}

/// The problem with no demand yet, and without the customers whom nobody can serve.
fn whole_problem<'m>(catalogue: &'m Catalogue) -> Problem<'m> {
    let (morning, limits) = (catalogue.morning, &catalogue.limits);
    // One more than can be used, so that a station without a capacity never gets a price.
    let ample = limits.customers + 1;
    let room = |station: &acm_model::StationId| morning.room[station.index()].unwrap_or(ample);
    let room: Vec<i64> = morning
        .stations
        .iter()
        .map(|it| room(it).min(ample) as i64)
        .collect();
    let mut problem = Problem::new(limits, &room);
    for customer in 0..limits.customers {
        if !(0..limits.reps).any(|rep| catalogue.can_serve(rep, customer)) {
            problem.answer(Question::IsServed { customer }, false);
        }
    }
    problem
}

/// The trips of the earlier plan that are still allowed.
fn kept_trips(catalogue: &Catalogue) -> Vec<Candidate> {
    let morning = catalogue.morning;
    let mut trips = Vec::new();
    for (rep, kept) in catalogue
        .kept
        .iter()
        .enumerate()
        .filter(|(_, it)| !it.is_empty())
    {
        let is_own = |line: &&Assignment| line.rep == morning.drivers[rep].rep;
        let mut customers = Vec::new();
        let mut station = None;
        for line in morning.options.keep.iter().filter(is_own) {
            customers.extend(
                kept.iter()
                    .find(|&&it| morning.customers[it] == line.customer),
            );
            station = station.or(line.station);
        }
        // One pickup a rep has no order, and the plan must not depend on that of the lines.
        if !catalogue.carries_two(rep) {
            customers = vec![kept[0]];
        }
        let choices = catalogue.trips(rep, customers[0], customers.get(1).copied());
        trips.extend(
            choices.min_by_key(|it| (Some(morning.stations[it.station]) != station, it.cost)),
        );
    }
    trips
}

enum Reply {
    Yes,
    /// Proved or not, with how many pickups seem to be lacking.
    No {
        is_proved: bool,
        shortfall: i64,
    },
}

struct Solver<'m, 'e> {
    catalogue: &'m Catalogue<'m>,
    relaxation: Relaxation<'m>,
    effort: Effort<'e>,
    /// The best so far.
    plan: Vec<Candidate>,
}

impl<'m> Solver<'m, '_> {
    fn search(&mut self, problem: &Problem<'m>, goal: Goal, cutoff: i64) -> Found {
        for &trip in &self.plan {
            self.relaxation.add(trip);
        }
        // Where cost matters, the penalty begins at about what a customer will turn out to cost.
        let detours: i64 = self.plan.iter().map(|trip| trip.detour.abs()).sum();
        let penalty = match goal {
            Goal::CheapestPlan => detours / self.plan.len().max(1) as i64,
            Goal::AnyPlan => cutoff,
        };
        self.relaxation.set_penalties(1.0 + penalty as f64);
        let search = Search {
            catalogue: self.catalogue,
            relaxation: &mut self.relaxation,
            effort: &mut self.effort,
            problem,
            goal,
            cutoff,
            best: None,
        };
        search.run()
    }

    /// Whether `problem` has a plan, asked with a third of the effort. One that is found is taken.
    fn has_plan(&mut self, problem: &Problem<'m>) -> Reply {
        let cutoff = self.catalogue.highest_cost() + 1;
        let outer = self.effort.limit_to(self.effort.left() / 3);
        let found = self.search(problem, Goal::AnyPlan, cutoff);
        self.effort.restore(outer);
        let Some(plan) = found.plan else {
            return Reply::No {
                is_proved: found.bound >= cutoff,
                shortfall: (found.shortfall - 0.01).ceil() as i64,
            };
        };
        self.plan = plan;
        Reply::Yes
    }

    /// Serves the most of each tier in turn. Returns whether that is proved.
    fn serve_most(&mut self, whole: &Problem<'m>) -> bool {
        let limits = &self.catalogue.limits;
        let mut quotas = Vec::new();
        let mut is_proved = true;
        for tier in 0..limits.tiers.len() {
            let open = limits.tiers[tier].clone().filter(|&it| whole.is_open(it));
            let places_left = self.places(whole) - quotas.iter().sum::<i64>();
            let mut most_possible = places_left.min(open.count() as i64);
            let mut most_hoped = most_possible;
            let mut quota = most_hoped;
            while limits.served(&self.plan)[tier] < most_hoped {
                quota = quota.max(limits.served(&self.plan)[tier] + 1);
                match self.has_plan(&whole.serving(&[&quotas[..], &[quota]].concat())) {
                    Reply::Yes => self.plan = complete(self.catalogue, whole, self.plan.clone()),
                    Reply::No {
                        is_proved,
                        shortfall,
                    } => {
                        most_hoped = quota - 1;
                        if is_proved {
                            most_possible = most_hoped;
                        }
                        // With no hint of how many are lacking, bisect.
                        let halfway = (quota - limits.served(&self.plan)[tier]) / 2;
                        quota -= if is_proved {
                            shortfall.max(1)
                        } else {
                            halfway.max(1)
                        };
                    }
                }
            }
            quotas.push(limits.served(&self.plan)[tier]);
            is_proved &= quotas[tier] == most_possible;
        }
        is_proved
    }

    /// No plan has more pickups than the cars, or the stations, have places.
    fn places(&self, whole: &Problem) -> i64 {
        let limits = &self.catalogue.limits;
        let in_cars = (0..limits.reps).map(|rep| 1 + i64::from(self.catalogue.carries_two(rep)));
        let at_stations = (0..limits.stations).map(|it| whole.spans[limits.of_station(it)].most);
        in_cars.sum::<i64>().min(at_stations.sum())
    }

    /// Gives `problem` the lowest ceiling that leaves it a plan. Returns whether that is proved.
    fn lower_ceiling(&mut self, problem: &mut Problem<'m>) -> bool {
        let Some(mut reached) = worst_detour(&self.plan) else {
            return true;
        };
        // No detour saves more than the whole commute, and none undoes a trip under way.
        let morning = self.catalogue.morning;
        let commutes = morning.drivers.iter().map(|it| it.arrives - it.leaves);
        let mut least_possible = -commutes.max().unwrap_or_default().tenths();
        if let Some(under_way) = morning.worst_detour_under_way() {
            least_possible = least_possible.max(under_way.tenths());
        }

        let outer = self.effort.limit_to(self.effort.left() / 2);
        let mut least_hoped = least_possible;
        while least_hoped < reached {
            let ceiling = (least_hoped + reached).div_euclid(2);
            match self.has_plan(&problem.clone().with_ceiling(Some(ceiling))) {
                Reply::Yes => reached = worst_detour(&self.plan).unwrap_or(ceiling),
                Reply::No { is_proved, .. } => {
                    least_hoped = ceiling + 1;
                    if is_proved {
                        least_possible = least_hoped;
                    }
                }
            }
        }
        self.effort.restore(outer);
        problem.ceiling = Some(reached.max(least_possible));
        reached <= least_possible
    }

    /// Looks for the cheapest plan, and returns how much cheaper one could still be.
    fn cheapen(&mut self, problem: &Problem<'m>) -> i64 {
        let found = self.search(problem, Goal::CheapestPlan, cost_of(&self.plan));
        if let Some(plan) = found.plan {
            self.plan = plan;
        }
        cost_of(&self.plan) - found.bound
    }
}
