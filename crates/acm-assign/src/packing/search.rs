//! Branch, cut and price: looks for a plan for one problem that costs less than a cutoff.
//!
//! Each node of the tree is the problem with some questions answered. Its linear program suggests
//! prices, the prices give a bound and point to better trips, and so on until no trip is better.
//!
//! Invariant: a node is dropped only when its whole-number bound reaches the cutoff. So the least
//! bound of the nodes that are still open, or the cutoff if that is less, holds for every plan.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::bound::lower_bound;
use super::branching::split;
use super::catalogue::Catalogue;
use super::cuts::Cuts;
use super::effort::Effort;
use super::greedy::complete;
use super::limits::{Candidate, cost_of};
use super::prices::Prices;
use super::pricing::Pricing;
use super::problem::{Problem, Question};
use super::relaxation::{Relaxation, WHOLE};
use super::separation::broken_cuts;

/// A trip is worth adding only if its reduced cost is below this, which rounding cannot explain.
const WORTH_ADDING: i64 = -8;
/// The most rounds of cuts before the first branch.
const CUT_ROUNDS: usize = 100;
/// The same where a station can fill up. Its cuts touch many trips and slow every later step, while
/// branching on its number of trips soon does their work.
const CUT_ROUNDS_WITH_CAPACITIES: usize = 30;
/// A dive fixes one in so many of the trips that are taken in part, at each step.
const DIVE_STEP: usize = 24;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    AnyPlan,
    CheapestPlan,
}

pub(super) struct Found {
    /// The cheapest plan that was found below the cutoff.
    pub(super) plan: Option<Vec<Candidate>>,
    /// No plan for the problem costs less.
    pub(super) bound: i64,
    /// How many pickups the linear program lacked before any branch.
    pub(super) shortfall: f64,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Node {
    bound: i64,
    answers: Vec<Answer>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Answer {
    question: Question,
    yes: bool,
}

pub(super) struct Search<'a, 'm, 'e> {
    pub(super) catalogue: &'m Catalogue<'m>,
    pub(super) relaxation: &'a mut Relaxation<'m>,
    pub(super) effort: &'a mut Effort<'e>,
    pub(super) problem: &'a Problem<'m>,
    pub(super) goal: Goal,
    pub(super) cutoff: i64,
    pub(super) best: Option<Vec<Candidate>>,
}

impl Search<'_, '_, '_> {
    pub(super) fn run(mut self) -> Found {
        // The first bound may use half of the effort, so that some is left to make a plan of it.
        let whole_limit = self.effort.limit_to(self.effort.left() / 2);
        let mut bound = self.relax(self.problem, self.bound_without_prices(), self.cutoff);
        let shortfall = self.relaxation.shortfall();
        self.effort.restore(whole_limit);

        let whole_limit = self.effort.limit_to(self.effort.left() / 3);
        bound = self.tighten_with_cuts(bound);
        self.effort.restore(whole_limit);
        if self.is_worth_searching(bound) {
            self.dive();
        }
        bound = self.branch(bound);
        Found {
            plan: self.best,
            bound: bound.min(self.cutoff),
            shortfall,
        }
    }

    /// Early prices can give a far worse bound than none at all.
    fn bound_without_prices(&self) -> i64 {
        let limits = &self.catalogue.limits;
        let cuts = Cuts::new(limits, Vec::new());
        let prices = Prices::rounded(limits, &cuts, &vec![0.0; limits.count()]);
        let pricing = Pricing::new(self.catalogue, self.problem, &prices);
        lower_bound(self.problem, &prices, &pricing.cheapest_by_rep())
    }

    fn is_worth_searching(&self, bound: i64) -> bool {
        bound < self.cutoff && (self.goal == Goal::CheapestPlan || self.best.is_none())
    }

    /// Column generation. Returns the best bound seen, which stops mattering at `cutoff`.
    fn relax(&mut self, problem: &Problem, mut bound: i64, cutoff: i64) -> i64 {
        loop {
            self.relaxation.solve(problem, self.effort);
            let is_short = self.relaxation.shortfall() > 1.0 - WHOLE;
            if self.goal == Goal::AnyPlan && !is_short {
                return bound;
            }
            let prices = self.relaxation.prices();
            let pricing = Pricing::new(self.catalogue, problem, &prices);
            let mut cheapest = pricing.cheapest_by_rep();
            bound = bound.max(lower_bound(problem, &prices, &cheapest));

            // The linear program's cost only falls from here, and the bound cannot pass it.
            let cannot_rise = !is_short && bound as f64 >= self.relaxation.cost();
            let is_done = bound >= cutoff || cannot_rise || self.effort.is_spent();
            if !is_done && !cheapest.is_empty() {
                cheapest.extend(pricing.cheapest_by_first_customer());
            }
            self.effort.spend(pricing.steps());
            if is_done {
                return bound;
            }
            let mut has_new_trips = false;
            for priced in cheapest.iter().filter(|it| it.reduced_cost < WORTH_ADDING) {
                has_new_trips |= self.relaxation.add(priced.trip);
            }
            let growth = if has_new_trips { 1.5 } else { 8.0 };
            if !self.relaxation.raise_penalties(growth) && !has_new_trips {
                return bound;
            }
        }
    }

    fn tighten_with_cuts(&mut self, mut bound: i64) -> i64 {
        let limits = &self.catalogue.limits;
        let cuts_a_round = 10 + limits.customers / 10;
        let has_capacities = (0..limits.stations).any(|station| self.problem.can_fill_up(station));
        let rounds = if has_capacities {
            // A small morning takes fewer rounds still: no more than it has cuts in one.
            CUT_ROUNDS_WITH_CAPACITIES.min(cuts_a_round)
        } else {
            CUT_ROUNDS
        };
        self.offer_whole_trips();
        for _ in 0..rounds {
            if !self.is_worth_searching(bound) || self.effort.is_spent() {
                break;
            }
            let shares = self.relaxation.shares();
            let cuts = broken_cuts(self.problem, &shares, cuts_a_round, self.effort);
            if cuts.is_empty() {
                break;
            }
            self.relaxation.renew_cuts(cuts);
            bound = self.relax(self.problem, bound, self.cutoff);
            self.offer_whole_trips();
        }
        self.relaxation.renew_cuts(Vec::new());
        bound
    }

    /// Takes the largest shares whole and solves for the rest, again and again. It proves nothing,
    /// but soon gives a good plan.
    fn dive(&mut self) {
        let mut rest = self.problem.clone();
        let mut taken = Vec::new();
        loop {
            let shares = self.relaxation.shares();
            let partial = shares.iter().filter(|share| share.size < WHOLE);
            let largest = partial.clone().take(partial.count().div_ceil(DIVE_STEP));
            let before = taken.len();
            if !self.effort.is_spent() {
                taken.extend(largest.map(|it| it.trip).filter(|trip| rest.take(trip)));
            }
            if taken.len() == before {
                taken.extend(shares.iter().map(|share| share.trip));
                break;
            }
            let cutoff = self.catalogue.highest_cost() + 1 - cost_of(&taken).min(0);
            if self.relax(&rest, i64::MIN, cutoff) >= cutoff {
                taken.extend(self.relaxation.shares().iter().map(|share| share.trip));
                break;
            }
        }
        let mut plan = Vec::new();
        let mut rest = self.problem.clone();
        plan.extend(taken.into_iter().filter(|trip| rest.take(trip)));
        if !self.problem.is_solved_by(&plan) {
            plan = complete(self.catalogue, self.problem, plan);
        }
        self.offer(plan);
    }

    /// Takes the open node with the least bound, and follows the likelier answers down from it.
    /// Returns a bound for the whole problem.
    fn branch(&mut self, bound: i64) -> i64 {
        let answers = Vec::new();
        let mut open = BinaryHeap::from([Reverse(Node { bound, answers })]);
        // The least bound of nodes that rounding errors let neither be split nor dropped.
        let mut undecided = i64::MAX;
        while let Some(Reverse(mut node)) = open.pop() {
            while node.bound < self.cutoff {
                if self.effort.is_spent() || !self.is_worth_searching(node.bound) {
                    let others = open.peek().map_or(i64::MAX, |Reverse(it)| it.bound);
                    return node.bound.min(others).min(undecided);
                }
                let mut problem = self.problem.clone();
                for answer in &node.answers {
                    problem.answer(answer.question, answer.yes);
                }
                node.bound = self.relax(&problem, node.bound, self.cutoff);
                self.offer_whole_trips();
                if node.bound >= self.cutoff || self.effort.is_spent() {
                    continue;
                }
                let Some(split) = split(&problem, &self.relaxation.shares()) else {
                    undecided = undecided.min(node.bound);
                    break;
                };
                let (question, yes) = (split.question, split.yes >= 0.5);
                let mut other = node.clone();
                other.answers.push(Answer {
                    question,
                    yes: !yes,
                });
                open.push(Reverse(other));
                node.answers.push(Answer { question, yes });
            }
        }
        undecided
    }

    /// Offers the linear program's solution, rounded. That is a plan once all its trips are whole.
    fn offer_whole_trips(&mut self) {
        let mut rest = self.problem.clone();
        let trips = self.relaxation.shares().into_iter().map(|share| share.trip);
        self.offer(trips.filter(|trip| rest.take(trip)).collect());
    }

    fn offer(&mut self, plan: Vec<Candidate>) {
        if cost_of(&plan) < self.cutoff && self.problem.is_solved_by(&plan) {
            self.cutoff = cost_of(&plan);
            self.best = Some(plan);
        }
    }
}
