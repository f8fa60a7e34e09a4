//! The rule of [`Pace`](acm_model::traffic::Pace) in real numbers, so that it has derivatives.
//! A test ties the two together.

use acm_model::traffic::{Blend, QUARTERS_PER_DAY};
use acm_model::{Clock, Date};

const QUARTER_SECONDS: f64 = 900.0;
const QUARTERS_PER_WEEK: usize = 7 * QUARTERS_PER_DAY;

/// One number for each hour: of a working day, then of a weekend day.
pub(super) type ByHour = [[f64; 24]; 2];

/// The pace of every quarter of an hour, from Monday at midnight.
pub(super) struct Week(Vec<f64>);

/// The driving of one leg within one quarter of an hour.
pub(super) struct Spell {
    /// Its place in the week.
    quarter: usize,
    pub(super) seconds: f64,
    pub(super) pace: f64,
}

impl Spell {
    /// 0 on a working day, 1 at the weekend.
    pub(super) fn kind_of_day(&self) -> usize {
        kind_of_day(self.quarter)
    }

    pub(super) fn hour(&self) -> usize {
        self.quarter % QUARTERS_PER_DAY / 4
    }

    /// The hours that its pace is made of.
    pub(super) fn blend(&self) -> Blend {
        Blend::of_quarter(self.quarter % QUARTERS_PER_DAY)
    }
}

fn kind_of_day(quarter: usize) -> usize {
    usize::from(quarter / QUARTERS_PER_DAY >= 5)
}

/// The seconds since Monday at midnight.
pub(super) fn moment(date: Date, clock: Clock) -> f64 {
    let seconds = f64::from(date.weekday()) * 86_400.0 + clock.since_midnight().seconds();
    seconds.rem_euclid(7.0 * 86_400.0)
}

impl Week {
    pub(super) fn new(paces: &ByHour) -> Self {
        let mut quarters = Vec::with_capacity(QUARTERS_PER_WEEK);
        for quarter in 0..QUARTERS_PER_WEEK {
            let blend = Blend::of_quarter(quarter % QUARTERS_PER_DAY);
            quarters.push(blend.factor(&paces[kind_of_day(quarter)]));
        }
        Self(quarters)
    }

    /// Fills `spells` with a leg that begins at the [`moment`] `left`: at least one.
    pub(super) fn drive(&self, left: f64, street_seconds: f64, spells: &mut Vec<Spell>) {
        spells.clear();
        let mut quarter = (left / QUARTER_SECONDS) as usize % QUARTERS_PER_WEEK;
        let mut room = QUARTER_SECONDS - left % QUARTER_SECONDS;
        let mut to_go = street_seconds;
        loop {
            let pace = self.0[quarter];
            // A line search may try absurd paces. After a day, the last one is kept to the end.
            let is_last = to_go * pace <= room || spells.len() == QUARTERS_PER_DAY;
            let seconds = if is_last { to_go * pace } else { room };
            spells.push(Spell {
                quarter,
                seconds,
                pace,
            });
            if is_last {
                return;
            }
            to_go -= room / pace;
            room = QUARTER_SECONDS;
            quarter = (quarter + 1) % QUARTERS_PER_WEEK;
        }
    }
}

#[cfg(test)]
mod tests {
    use acm_model::Duration;
    use acm_model::traffic::Pace;
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn the_fit_times_a_leg_as_a_plan_does(
            paces in prop::array::uniform2(prop::array::uniform24(0.5..4.0)),
            day in 1..=7i8,
            left in 0..86_400i64,
            leg in 1..10_000i64,
        ) {
            let date = Date::new(2026, 6, day).unwrap();
            let left = Clock::new(0, 0) + Duration::from_seconds(left);
            let pace = Pace::weekly(&paces[0], &paces[1], Duration::ZERO, Some(date)).unwrap();
            let planned = pace.arrival(left, Duration::from_seconds(leg)) - left;

            let mut spells = Vec::new();
            Week::new(&paces).drive(moment(date, left), leg as f64, &mut spells);
            let fitted: f64 = spells.iter().map(|spell| spell.seconds).sum();
            prop_assert!((fitted - planned.seconds()).abs() < 0.3, "{fitted} and {planned}");
        }
    }
}
