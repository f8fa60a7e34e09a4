//! The linear program in which trips may be taken in part, over the trips that were found so far.
//!
//! It has a row for each limit and each cut. A demand that those trips cannot meet is met by a
//! *shortfall* at a penalty, which grows until other trips are found or the bound shows that there
//! are none. The penalty also keeps early prices within reason.
//!
//! One relaxation serves every problem of a morning, each resuming from the last one's basis.

use std::collections::BTreeSet;

use super::cuts::{Cut, Cuts};
use super::effort::Effort;
use super::limits::{Candidate, Limits};
use super::prices::{HIGHEST_PRICE, Prices, UNIT};
use super::problem::Problem;
use super::scatter::scatter;
use super::simplex::{self, Entry, Variable};

/// A share this large counts as the whole trip.
pub(super) const WHOLE: f64 = 1.0 - 1e-6;
/// So many trips for each customer are held, beside those in the basis.
const TRIPS_PER_CUSTOMER: usize = 8;
/// A trip's upper limit is never reached, so that its row's price speaks for it.
const UNREACHED: f64 = 2.0;

/// A trip, and how much of it the linear program takes.
#[derive(Clone, Copy)]
pub(super) struct Share {
    pub(super) trip: Candidate,
    pub(super) size: f64,
}

struct Column {
    trip: Candidate,
    variable: Variable,
}

pub(super) struct Relaxation<'a> {
    limits: &'a Limits,
    cuts: Cuts,
    /// One for each row.
    slacks: Vec<Variable>,
    /// One for each limit.
    shortfalls: Vec<Variable>,
    columns: Vec<Column>,
    held: BTreeSet<Candidate>,
}

impl<'a> Relaxation<'a> {
    pub(super) fn new(limits: &'a Limits) -> Self {
        let shortfall = |row| Variable::new(vec![Entry { row, value: 1.0 }], 0.0);
        Self {
            limits,
            cuts: Cuts::new(limits, Vec::new()),
            slacks: (0..limits.count()).map(Variable::slack).collect(),
            shortfalls: (0..limits.count()).map(shortfall).collect(),
            columns: Vec::new(),
            held: BTreeSet::new(),
        }
    }

    /// Adds a trip; false if it is held already.
    pub(super) fn add(&mut self, trip: Candidate) -> bool {
        let is_new = self.held.insert(trip);
        if is_new {
            // Equal costs would let the simplex method go round in circles. All these nudges
            // together stay well below the tenth of a second that the bound is rounded to.
            let parts = [
                trip.rep,
                trip.first,
                trip.second.map_or(0, |it| it + 1),
                trip.station,
            ];
            let seed = parts
                .iter()
                .fold(0, |seed, &part| scatter(seed ^ part as u64));
            let nudge = (seed % 1024) as f64 / 1024.0 * 0.2 / self.limits.customers as f64;
            let variable = Variable::new(self.entries(&trip), trip.cost as f64 - nudge);
            self.columns.push(Column { trip, variable });
        }
        is_new
    }

    fn entries(&self, trip: &Candidate) -> Vec<Entry> {
        let entry = |row, amount: i64| Entry {
            row,
            value: amount as f64,
        };
        let mut entries = Vec::new();
        for it in self.limits.uses(trip) {
            entries.push(entry(it.limit, it.amount));
        }
        for it in self.cuts.uses(self.limits, trip) {
            entries.push(entry(self.limits.count() + it.cut, it.amount));
        }
        entries
    }

    /// Drops the cuts that do not bind, and adds these.
    pub(super) fn renew_cuts(&mut self, added: Vec<Cut>) {
        let old_slacks = self.slacks.split_off(self.limits.count());
        let mut cuts = Vec::new();
        for (cut, mut slack) in std::mem::take(&mut self.cuts.list)
            .into_iter()
            .zip(old_slacks)
        {
            if !slack.is_basic {
                slack.entries[0].row = self.slacks.len();
                self.slacks.push(slack);
                cuts.push(cut);
            }
        }
        for cut in added {
            self.slacks.push(Variable::slack(self.slacks.len()));
            cuts.push(cut);
        }
        self.cuts = Cuts::new(self.limits, cuts);
        for index in 0..self.columns.len() {
            self.columns[index].variable.entries = self.entries(&self.columns[index].trip);
        }
    }

    pub(super) fn set_penalties(&mut self, penalty: f64) {
        for shortfall in &mut self.shortfalls {
            shortfall.cost = penalty;
        }
    }

    /// Multiplies the penalty of each demand that is not met; false if none can grow.
    pub(super) fn raise_penalties(&mut self, factor: f64) -> bool {
        let highest = (HIGHEST_PRICE / UNIT) as f64;
        let mut has_grown = false;
        for shortfall in &mut self.shortfalls {
            if shortfall.value > 1.0 - WHOLE && shortfall.cost < highest {
                shortfall.cost = highest.min(shortfall.cost * factor);
                has_grown = true;
            }
        }
        has_grown
    }

    pub(super) fn solve(&mut self, problem: &Problem, effort: &mut Effort) {
        for (row, slack) in self.slacks.iter_mut().enumerate() {
            let (least, most) = match row.checked_sub(self.limits.count()) {
                Some(cut) => (0, self.cuts.most(cut, problem)),
                None => (problem.spans[row].least, problem.spans[row].most),
            };
            // Using nothing is no demand, and must not earn a price.
            slack.upper = if least > 0 { -least as f64 } else { 1.0 };
            slack.lower = -most as f64;
        }
        for (shortfall, span) in self.shortfalls.iter_mut().zip(&problem.spans) {
            shortfall.upper = UNREACHED * span.least as f64;
        }
        for column in &mut self.columns {
            column.variable.upper = if problem.allows(&column.trip) {
                UNREACHED
            } else {
                0.0
            };
        }
        effort.spend(40 * self.columns.len());

        let rows = self.slacks.len();
        let mut variables: Vec<&mut Variable> = self.slacks.iter_mut().collect();
        let trips = self.columns.iter_mut().map(|column| &mut column.variable);
        for variable in self.shortfalls.iter_mut().chain(trips) {
            if variable.is_basic || variable.upper > 0.0 {
                variables.push(variable);
            } else {
                variable.value = 0.0;
            }
        }
        simplex::solve(variables, rows, effort);
        self.drop_dear_trips();
    }

    /// Every pivot looks at every trip, so only the most promising are held.
    fn drop_dear_trips(&mut self) {
        let basic = self
            .columns
            .iter()
            .filter(|it| it.variable.is_basic)
            .count();
        let room = basic + TRIPS_PER_CUSTOMER * self.limits.customers.max(50);
        if self.columns.len() > room + room / 2 {
            let dearness = |Column { variable, .. }: &Column| {
                if variable.is_basic {
                    f64::NEG_INFINITY
                } else {
                    variable.reduced_cost
                }
            };
            self.columns
                .sort_by(|a, b| dearness(a).total_cmp(&dearness(b)));
            for column in self.columns.drain(room..) {
                self.held.remove(&column.trip);
            }
        }
    }

    pub(super) fn prices(&self) -> Prices<'_> {
        let tenths: Vec<f64> = self.slacks.iter().map(|it| it.reduced_cost).collect();
        Prices::rounded(self.limits, &self.cuts, &tenths)
    }

    /// The trips of the last solution, the largest share first.
    pub(super) fn shares(&self) -> Vec<Share> {
        let mut shares = Vec::new();
        for Column { trip, variable } in &self.columns {
            if variable.value > 1.0 - WHOLE {
                let (trip, size) = (*trip, variable.value);
                shares.push(Share { trip, size });
            }
        }
        shares.sort_by(|a, b| b.size.total_cmp(&a.size));
        shares
    }

    /// How many pickups the last solution lacks.
    pub(super) fn shortfall(&self) -> f64 {
        self.shortfalls.iter().map(|it| it.value.max(0.0)).sum()
    }

    /// The cost of the last solution, with its penalties.
    pub(super) fn cost(&self) -> f64 {
        let trips = self.columns.iter().map(|column| &column.variable);
        let variables = self.shortfalls.iter().chain(trips);
        variables.map(|it| it.value * it.cost).sum()
    }
}
