//! Finds the values with the least cost, by argmin's L-BFGS with a diagonal preconditioner.
//!
//! One term bears on every drive and another on three, so the search runs on *steps*: values in
//! units in which the cost curves about equally by each.

use std::cell::RefCell;

use argmin::core::{CostFunction, Error, Executor, Gradient};
use argmin::solver::linesearch::MoreThuenteLineSearch;
use argmin::solver::quasinewton::LBFGS;

use super::objective::{Evaluation, Objective};

/// How many earlier steps L-BFGS remembers.
const MEMORY: usize = 8;
/// The search ends when an iteration gains less than this. One drive costs about 1.
const TOLERANCE: f64 = 1e-4;
/// More change the error on other drives by less than a tenth of a per cent.
const MOST_ITERATIONS: u64 = 120;

/// The best values that a search from `start` comes across.
pub(super) fn minimise(objective: &Objective, start: &[f64]) -> Vec<f64> {
    let units = objective.curvatures().into_iter().map(|it| it.powf(-0.5));
    let search = Search {
        objective,
        start,
        units: units.collect(),
        last: RefCell::new(None),
        best: RefCell::new(Best {
            cost: f64::INFINITY,
            values: start.to_vec(),
        }),
    };
    let solver = LBFGS::new(MoreThuenteLineSearch::new(), MEMORY)
        .with_tolerance_cost(TOLERANCE)
        .expect("the tolerance is positive");
    // argmin gives up when rounding leaves no way downhill. The best values so far then stand.
    _ = Executor::new(&search, solver)
        .configure(|state| {
            state
                .param(vec![0.0; start.len()])
                .max_iters(MOST_ITERATIONS)
        })
        .run();
    search.best.into_inner().values
}

struct Search<'a> {
    objective: &'a Objective<'a>,
    start: &'a [f64],
    /// What one step adds to each value.
    units: Vec<f64>,
    /// argmin asks for the cost and the gradient of one point in turn, and both come of one pass.
    last: RefCell<Option<Visit>>,
    best: RefCell<Best>,
}

struct Visit {
    steps: Vec<f64>,
    evaluation: Evaluation,
}

struct Best {
    cost: f64,
    values: Vec<f64>,
}

impl Search<'_> {
    /// The cost, and its derivatives by the steps.
    fn evaluate(&self, steps: &[f64]) -> Result<Evaluation, Error> {
        if let Some(visit) = &*self.last.borrow()
            && visit.steps == steps
        {
            return Ok(visit.evaluation.clone());
        }
        let mut values = self.start.to_vec();
        for (term, value) in values.iter_mut().enumerate() {
            *value += steps[term] * self.units[term];
        }
        let mut evaluation = self.objective.evaluate(&values);
        let cost = evaluation.cost;
        if !cost.is_finite() {
            return Err(Error::msg("the search has left the range of numbers"));
        }
        for (slope, unit) in evaluation.gradient.iter_mut().zip(&self.units) {
            *slope *= unit;
        }
        if cost < self.best.borrow().cost {
            self.best.replace(Best { cost, values });
        }
        self.last.replace(Some(Visit {
            steps: steps.to_vec(),
            evaluation: evaluation.clone(),
        }));
        Ok(evaluation)
    }
}

impl CostFunction for &Search<'_> {
    type Param = Vec<f64>;
    type Output = f64;

    fn cost(&self, steps: &Vec<f64>) -> Result<f64, Error> {
        Ok(self.evaluate(steps)?.cost)
    }
}

impl Gradient for &Search<'_> {
    type Param = Vec<f64>;
    type Gradient = Vec<f64>;

    fn gradient(&self, steps: &Vec<f64>) -> Result<Vec<f64>, Error> {
        Ok(self.evaluate(steps)?.gradient)
    }
}
