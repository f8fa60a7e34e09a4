//! The bars of the arrivals chart, with positions in percent of its width.

use acm_model::{Clock, Duration, Trip};

use crate::report::Report;

/// With more reps than this, a bar stands for a group.
const MOST_NAMED: usize = 24;
const GROUPS: usize = 10;
/// As many as fit on a phone.
const MOST_STEPS: f64 = 5.0;

pub(super) struct Chart<'a> {
    pub(super) bars: Vec<Bar<'a>>,
    pub(super) ticks: Vec<(f64, Clock)>,
    pub(super) average: (f64, Clock),
    pub(super) grouped: bool,
}

/// One rep, or the mean of reps who arrive one after another.
pub(super) struct Bar<'a> {
    /// Positions in the report's rows.
    pub(super) trips: Vec<usize>,
    pub(super) label: std::borrow::Cow<'a, str>,
    pub(super) arrivals: String,
    pub(super) start: f64,
    pub(super) commute: f64,
    pub(super) detour: f64,
}

impl<'a> Chart<'a> {
    /// `None` if nobody drives.
    pub(super) fn new(report: &Report<'a>) -> Option<Self> {
        let trips = &report.plan.trips;
        let axis = Axis::new(
            trips.iter().map(|it| it.leaves).min()?,
            trips.iter().map(|it| it.arrives).max()?,
        );
        let mut order = Vec::from_iter(0..trips.len());
        order.sort_by_key(|&at| trips[at].arrives);

        let grouped = order.len() > MOST_NAMED;
        let count = if grouped { GROUPS } else { order.len() };
        let bar = |number: usize| {
            let [from, to] = [number, number + 1].map(|edge| edge * order.len() / count);
            let group = &order[from..to];
            let mean = |clock: fn(&Trip) -> Clock| {
                group
                    .iter()
                    .map(|&at| axis.percent(clock(&trips[at])))
                    .sum::<f64>()
                    / group.len() as f64
            };
            let (start, end) = (mean(|trip| trip.leaves), mean(|trip| trip.arrives));
            // A pickup that saves time leaves a shorter commute and nothing to hatch.
            let middle = mean(|trip| trip.arrives.min(trip.leaves + trip.direct));
            let [first, last] = [from, to - 1].map(|at| trips[order[at]].arrives.to_string());
            Bar {
                trips: group.to_vec(),
                label: if grouped {
                    format!("{}–{to}", from + 1).into()
                } else {
                    report.rows[group[0]].rep.name().into()
                },
                arrivals: if first == last {
                    last
                } else {
                    format!("{first}–{last}")
                },
                start,
                commute: middle - start,
                detour: end - middle,
            }
        };
        let average = report.plan.average_arrival()?;
        let bars = (0..count).map(bar).collect();
        Some(Self {
            bars,
            ticks: axis.ticks(),
            average: (axis.percent(average), average),
            grouped,
        })
    }
}

/// A span of the day that begins and ends on round times; all in minutes.
struct Axis {
    from: i64,
    to: i64,
    step: i64,
}

impl Axis {
    fn new(first: Clock, last: Clock) -> Self {
        let (first, last) = (
            first.since_midnight().minutes() as i64,
            last.whole_minutes(),
        );
        let least = ((last - first) as f64 / MOST_STEPS).ceil() as i64;
        let step = [1, 2, 5, 10, 15, 20, 30]
            .into_iter()
            .find(|&step| step >= least)
            .unwrap_or((least + 59) / 60 * 60);
        let from = first / step * step;
        Self {
            from,
            to: ((last + step - 1) / step * step).max(from + step),
            step,
        }
    }

    fn percent(&self, clock: Clock) -> f64 {
        100.0 * (clock.since_midnight().minutes() - self.from as f64) / (self.to - self.from) as f64
    }

    fn ticks(&self) -> Vec<(f64, Clock)> {
        let clocks = (self.from..=self.to).step_by(self.step as usize);
        clocks
            .map(|at| Clock::new(0, 0) + Duration::from_minutes(at))
            .map(|it| (self.percent(it), it))
            .collect()
    }
}
