//! How badly some values of the terms explain the drives: a negative log posterior.
//!
//! A drive's *miss* is the logarithm of its fitted time over its real time. Misses are taken to
//! follow Student's t distribution, whose long tails let a drive with an errand weigh little.
//!
//! The gradient is the chain rule by hand. If a leg ends at the pace `p`, one more second of street
//! time makes it `p` seconds longer, and so does each second of street time lost to a slower spell.

use super::course::Course;
use super::terms::{self, FIXED, HOURS, LEVEL, Prior, Terms, WEEKEND};
use super::timing::{self, ByHour, Spell, Week};

/// The degrees of freedom of the t distribution.
const DEGREES: f64 = 4.0;
/// The usual miss of a drive with five minutes of street time. A longer one misses by less.
const SCATTER: f64 = 0.22;

pub(super) struct Objective<'a> {
    terms: &'a Terms,
    priors: Vec<Prior>,
    samples: Vec<Sample<'a>>,
}

/// A course, with what each evaluation needs of its drive.
struct Sample<'a> {
    course: &'a Course,
    left: f64,
    real_seconds: f64,
    date_term: usize,
    /// The square of its usual miss.
    variance: f64,
}

/// The cost at some values, and its derivative by each.
#[derive(Clone)]
pub(super) struct Evaluation {
    pub(super) cost: f64,
    pub(super) gradient: Vec<f64>,
}

impl<'a> Objective<'a> {
    pub(super) fn new(terms: &'a Terms, courses: &'a [Course]) -> Self {
        let mut samples = Vec::with_capacity(courses.len());
        for course in courses {
            samples.push(Sample {
                course,
                left: timing::moment(course.date, course.left),
                real_seconds: course.took.seconds(),
                date_term: terms.dates[&course.date],
                variance: SCATTER.powi(2) * (300.0 / course.leg.seconds().max(60.0)).sqrt(),
            });
        }
        Self {
            terms,
            priors: terms.priors(),
            samples,
        }
    }

    pub(super) fn evaluate(&self, values: &[f64]) -> Evaluation {
        let paces = terms::paces(values);
        let week = Week::new(&paces);
        let fixed = terms::fixed_seconds(values);
        let factors = self.patch_factors(values);

        // A date counts by how it differs from the mean date, which leaves the level to the pace.
        let dates = self.terms.dates.values();
        let share_of_a_date = 1.0 / dates.len() as f64;
        let mean_date = dates.map(|&term| values[term]).sum::<f64>() * share_of_a_date;

        let (mut cost, mut by_mean_date) = (0.0, 0.0);
        let mut gradient = vec![0.0; values.len()];
        let mut by_factor = vec![0.0; factors.len()];
        let mut by_pace = ByHour::default();
        let mut spells = Vec::new();
        for sample in &self.samples {
            let parts = &sample.course.parts;
            let mut street_seconds = sample.course.other_seconds;
            for part in parts {
                street_seconds += f64::from(part.seconds) * factors[part.patch as usize];
            }
            week.drive(sample.left, street_seconds, &mut spells);
            let seconds = fixed + spells.iter().map(|spell| spell.seconds).sum::<f64>();

            let miss = (seconds / sample.real_seconds).ln() + values[sample.date_term] - mean_date;
            let width = DEGREES * sample.variance;
            cost += (DEGREES + 1.0) / 2.0 * (miss * miss / width).ln_1p();
            let by_miss = (DEGREES + 1.0) * miss / (width + miss * miss);

            gradient[sample.date_term] += by_miss;
            by_mean_date -= by_miss;
            gradient[FIXED] += by_miss * fixed / seconds;
            let by_street_second = by_miss / seconds * spells[spells.len() - 1].pace;
            for part in parts {
                by_factor[part.patch as usize] += by_street_second * f64::from(part.seconds);
            }
            add_spells(&mut by_pace, &spells, by_street_second);
        }

        for &term in self.terms.dates.values() {
            gradient[term] += by_mean_date * share_of_a_date;
        }
        for (patch, terms) in self.terms.of_patch.iter().enumerate() {
            for &term in terms {
                gradient[term] += by_factor[patch] * factors[patch];
            }
        }
        for hour in 0..24 {
            let [working_day, weekend] = [0, 1].map(|kind| by_pace[kind][hour] * paces[kind][hour]);
            gradient[LEVEL] += working_day + weekend;
            gradient[HOURS + hour] += working_day + weekend;
            gradient[WEEKEND + hour] += weekend;
        }
        for prior in &self.priors {
            let gap = values[prior.term] - prior.near.map_or(0.0, |other| values[other]);
            let pull = gap / prior.spread.powi(2);
            cost += gap * pull / 2.0;
            gradient[prior.term] += pull;
            if let Some(other) = prior.near {
                gradient[other] -= pull;
            }
        }
        Evaluation { cost, gradient }
    }

    fn patch_factors(&self, values: &[f64]) -> Vec<f64> {
        let mut factors = vec![1.0; self.terms.of_patch.len()];
        for (factor, terms) in factors.iter_mut().zip(&self.terms.of_patch) {
            if !terms.is_empty() {
                *factor = terms.iter().map(|&term| values[term]).sum::<f64>().exp();
            }
        }
        factors
    }

    /// A rough second derivative of the cost by each term. It steers the search, not its result.
    pub(super) fn curvatures(&self) -> Vec<f64> {
        let mut curvatures = vec![0.0; self.terms.count()];
        for prior in &self.priors {
            for term in prior.near.into_iter().chain([prior.term]) {
                curvatures[term] += prior.spread.powi(-2);
            }
        }
        let week = Week::new(&[[1.0; 24]; 2]);
        let mut spells = Vec::new();
        for sample in &self.samples {
            // The Fisher information of the t distribution.
            let of_a_drive = (DEGREES + 1.0) / (DEGREES + 3.0) / sample.variance;
            curvatures[LEVEL] += of_a_drive;
            curvatures[FIXED] += of_a_drive / 25.0;
            curvatures[sample.date_term] += of_a_drive;
            week.drive(sample.left, 0.0, &mut spells);
            curvatures[HOURS + spells[0].hour()] += of_a_drive;
            if spells[0].kind_of_day() == 1 {
                curvatures[WEEKEND + spells[0].hour()] += of_a_drive;
            }
            // Not the square of the share: terms that overlap all move at once.
            for part in &sample.course.parts {
                let share = f64::from(part.seconds) / sample.course.leg.seconds();
                for &term in &self.terms.of_patch[part.patch as usize] {
                    curvatures[term] += of_a_drive * share;
                }
            }
        }
        curvatures
    }
}

/// Adds one leg's part to the derivatives by the pace of each hour.
fn add_spells(by_pace: &mut ByHour, spells: &[Spell], by_street_second: f64) {
    for spell in spells {
        let by_its_pace = by_street_second * spell.seconds / (spell.pace * spell.pace);
        let (hours, blend) = (&mut by_pace[spell.kind_of_day()], spell.blend());
        hours[blend.before] += by_its_pace * (1.0 - blend.share);
        hours[blend.after] += by_its_pace * blend.share;
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use acm_model::traffic::Scope;
    use acm_model::{Clock, Date, Duration, StreetClass};

    use super::*;
    use crate::learn::course::Part;

    #[test]
    fn the_gradient_is_the_slope_of_the_cost() {
        let [friday, saturday] = [5, 6].map(|day| Date::new(2026, 6, day).unwrap());
        let course = |date, left, minutes, patch| Course {
            drive: 0,
            date,
            left,
            took: Duration::from_minutes(minutes),
            leg: Duration::from_minutes(26),
            other_seconds: 60.0,
            parts: vec![Part {
                patch,
                seconds: 1500.0,
            }],
        };
        let courses = [
            course(friday, Clock::new(8, 5), 50, 0),
            course(friday, Clock::new(23, 50), 20, 1),
            course(saturday, Clock::new(12, 20), 31, 0),
        ];
        let classes = [StreetClass::Main, StreetClass::Minor].map(Scope::Class);
        let terms = Terms {
            dates: BTreeMap::from([(friday, 50), (saturday, 51)]),
            scopes: classes.into_iter().zip(52..).collect(),
            of_patch: vec![vec![52, 53], vec![53]],
        };
        let objective = Objective::new(&terms, &courses);
        let values: Vec<f64> = (0..54).map(|term| f64::from(term).sin() / 4.0).collect();

        let here = objective.evaluate(&values);
        for term in 0..values.len() {
            let mut moved = values.clone();
            moved[term] += 1e-7;
            let slope = (objective.evaluate(&moved).cost - here.cost) / 1e-7;
            assert!((slope - here.gradient[term]).abs() < 1e-3, "term {term}");
        }
    }
}
