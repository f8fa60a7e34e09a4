//! The unknowns of a fit, and how far each is expected to stray from zero.
//!
//! Every unknown is a logarithm. They stand in one list: the level of the pace, the fixed time,
//! 24 hours, 24 differences of the weekend, a term for each date, and a term for each scope.

use std::collections::BTreeMap;

use acm_model::Date;
use acm_model::traffic::{Scope, Square};

use super::course::{Course, Patches};
use super::timing::ByHour;

pub(super) const LEVEL: usize = 0;
pub(super) const FIXED: usize = 1;
pub(super) const HOURS: usize = 2;
pub(super) const WEEKEND: usize = HOURS + 24;
const DATES: usize = WEEKEND + 24;

/// The fixed time that is assumed until the drives say otherwise.
const USUAL_FIXED_SECONDS: f64 = 60.0;
/// A scope with fewer drives gets no factor, so that the file shows nobody's single route.
const FEWEST_DRIVES_IN_SCOPE: usize = 3;

/// A belief, held before any drive is seen, that a term is near zero or near another term.
/// Together they are a Gaussian prior: ridge regression, with a random walk over the hours.
pub(super) struct Prior {
    pub(super) term: usize,
    pub(super) near: Option<usize>,
    /// The standard deviation.
    pub(super) spread: f64,
}

pub(super) struct Terms {
    /// A date's term takes up its rain or its strike, and is left out of the speeds.
    pub(super) dates: BTreeMap<Date, usize>,
    pub(super) scopes: BTreeMap<Scope, usize>,
    /// For each patch that a course passes, the terms of its scopes. Empty for the others.
    pub(super) of_patch: Vec<Vec<usize>>,
}

/// The courses that pass through one scope.
struct Passes {
    count: usize,
    last_course: Option<usize>,
    term: Option<usize>,
}

impl Terms {
    pub(super) fn new(patches: &Patches, courses: &[Course]) -> Self {
        let mut dates = BTreeMap::new();
        for course in courses {
            let next = DATES + dates.len();
            dates.entry(course.date).or_insert(next);
        }

        // Number the scopes that any course passes, and count the courses of each.
        let mut numbers = BTreeMap::new();
        let mut passes = Vec::new();
        let mut of_patch = vec![Vec::new(); patches.list.len()];
        for (position, course) in courses.iter().enumerate() {
            for part in &course.parts {
                let of_this_patch = &mut of_patch[part.patch as usize];
                if of_this_patch.is_empty() {
                    for scope in patches.list[part.patch as usize].scopes() {
                        let next = numbers.len();
                        of_this_patch.push(*numbers.entry(scope).or_insert(next));
                    }
                    passes.resize_with(numbers.len(), || Passes {
                        count: 0,
                        last_course: None,
                        term: None,
                    });
                }
                for &number in of_this_patch.iter() {
                    if passes[number].last_course.replace(position) != Some(position) {
                        passes[number].count += 1;
                    }
                }
            }
        }

        let mut scopes = BTreeMap::new();
        for (scope, number) in numbers {
            if passes[number].count >= FEWEST_DRIVES_IN_SCOPE {
                let term = DATES + dates.len() + scopes.len();
                passes[number].term = Some(term);
                scopes.insert(scope, term);
            }
        }
        for numbers in &mut of_patch {
            *numbers = numbers.iter().filter_map(|&it| passes[it].term).collect();
        }
        Self {
            dates,
            scopes,
            of_patch,
        }
    }

    pub(super) fn count(&self) -> usize {
        DATES + self.dates.len() + self.scopes.len()
    }

    /// The spreads were chosen by the error on drives that were held out of the fit.
    pub(super) fn priors(&self) -> Vec<Prior> {
        let near_zero = |term, spread| Prior {
            term,
            near: None,
            spread,
        };
        let mut priors = vec![near_zero(LEVEL, 3.0), near_zero(FIXED, 0.5)];
        for hour in 0..24 {
            for (first, step) in [(HOURS, 0.12), (WEEKEND, 0.08)] {
                priors.push(near_zero(first + hour, 0.6));
                priors.push(Prior {
                    term: first + hour,
                    near: Some(first + (hour + 1) % 24),
                    spread: step,
                });
            }
        }
        for &term in self.dates.values() {
            priors.push(near_zero(term, 0.06));
        }
        for (scope, &term) in &self.scopes {
            priors.push(near_zero(term, spread_of(scope)));
        }
        priors
    }
}

fn spread_of(scope: &Scope) -> f64 {
    match scope {
        Scope::Class(_) => 0.2,
        Scope::RoadIn(..) => 0.16,
        Scope::HeadingIn(..) => 0.14,
        Scope::District(square) if square.metres == Square::SMALL => 0.14,
        Scope::District(_) | Scope::ClassIn(..) => 0.12,
    }
}

/// The pace at half past each hour, given the value of every term.
pub(super) fn paces(values: &[f64]) -> ByHour {
    let mut paces = ByHour::default();
    for hour in 0..24 {
        let working_day = values[LEVEL] + values[HOURS + hour];
        paces[0][hour] = working_day.exp();
        paces[1][hour] = (working_day + values[WEEKEND + hour]).exp();
    }
    paces
}

pub(super) fn fixed_seconds(values: &[f64]) -> f64 {
    USUAL_FIXED_SECONDS * values[FIXED].exp()
}
