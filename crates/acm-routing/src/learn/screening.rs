//! Tells drives that show the traffic from those that do not.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use acm_model::traffic::{Drive, Grid, Junk};
use acm_model::{Duration, Point};

use super::course::{Course, Patches};
use super::error::{FEWEST_DRIVES, LearnError};
use super::fit::{fit, usual_ratio};
use super::median::median;
use super::trial::Stopwatch;
use crate::{Position, StreetRouter};

/// A drive that ends nearer than this to its start may have been anywhere.
const ROUND_TRIP_METRES: f64 = 150.0;
/// No drive takes less than this share of its time on empty roads.
const LEAST_SHARE: f64 = 0.4;
/// Nor less than this share of what is usual there at that hour.
const LEAST_SHARE_OF_USUAL: f64 = 0.3;
/// No city's drives usually take so many times as long as on empty roads.
const MOST_USUAL_RATIO: f64 = 12.0;
/// A drive had a stop if it took so many times as long as is usual, and this much longer.
const STOP_RATIO: f64 = 2.5;
const SHORTEST_STOP: Duration = Duration::from_minutes(5);

pub(super) struct Screened<'a> {
    pub(super) patches: Patches<'a>,
    /// Those of the sound drives, on empty roads and in the order of time.
    pub(super) courses: Vec<Course>,
    /// The other drives, by their positions.
    pub(super) junk: BTreeMap<usize, Junk>,
}

/// Judges drives at sight, then by their routes, then by their times.
pub(super) fn screen<'a>(
    router: &'a StreetRouter,
    drives: &'a [Drive<Position>],
) -> Result<Screened<'a>, LearnError> {
    let mut junk = BTreeMap::new();
    let require_enough = |sound: usize, junk: &BTreeMap<usize, Junk>| {
        if sound >= FEWEST_DRIVES {
            return Ok(());
        }
        let junk = junk.clone();
        Err(LearnError::TooFew { sound, junk })
    };

    let mut sound: Vec<usize> = (0..drives.len()).collect();
    sound.sort_by(|&one, &other| order(&drives[one], &drives[other]));
    let mut previous = None;
    for &drive in &sound {
        if let Some(cause) = at_sight(&drives[drive], previous) {
            junk.insert(drive, cause);
        }
        previous = Some(&drives[drive]);
    }
    sound.retain(|drive| !junk.contains_key(drive));
    require_enough(sound.len(), &junk)?;

    let patches = Patches::new(router, drives, Grid::around(middle(drives, &sound)));
    let mut courses = Vec::new();
    for (&drive, course) in sound.iter().zip(patches.route(&sound)?) {
        match course {
            Some(course) if course.parts.is_empty() => _ = junk.insert(drive, Junk::RoundTrip),
            Some(course) => courses.push(course),
            None => _ = junk.insert(drive, Junk::NoRoute),
        }
    }
    require_enough(courses.len(), &junk)?;
    let ratio = usual_ratio(&courses);
    if !(LEAST_SHARE..=MOST_USUAL_RATIO).contains(&ratio) {
        return Err(LearnError::WrongUnit { ratio });
    }

    for (course, usual) in courses.iter().zip(usual_times(&patches, &courses)) {
        if let Some(cause) = by_time(course, usual) {
            junk.insert(course.drive, cause);
        }
    }
    courses.retain(|course| !junk.contains_key(&course.drive));
    require_enough(courses.len(), &junk)?;
    Ok(Screened {
        patches,
        courses,
        junk,
    })
}

/// By time and then place, so that the order of a logbook's rows changes nothing.
fn order(one: &Drive<Position>, other: &Drive<Position>) -> Ordering {
    let when = |drive: &Drive<Position>| (drive.date, drive.left, drive.took);
    let places = |Drive { from, to, .. }: &Drive<Position>| {
        [from, to].map(|end| [end.point.lat(), end.point.lon(), end.metres].map(f64::to_bits))
    };
    let by_place = || places(one).cmp(&places(other));
    when(one).cmp(&when(other)).then_with(by_place)
}

/// What shows without a route. `previous` is the drive before it in [`order`].
fn at_sight(drive: &Drive<Position>, previous: Option<&Drive<Position>>) -> Option<Junk> {
    if drive.took <= Duration::ZERO {
        Some(Junk::NoTime)
    } else if previous.is_some_and(|previous| order(previous, drive).is_eq()) {
        Some(Junk::Repeated)
    } else if drive.from.point.metres_to(drive.to.point) < ROUND_TRIP_METRES {
        Some(Junk::RoundTrip)
    } else {
        None
    }
}

/// The median of the places where the `chosen` drives began.
fn middle(drives: &[Drive<Position>], chosen: &[usize]) -> Point {
    let starts = || chosen.iter().map(|&drive| drives[drive].from.point);
    let lat = median(starts().map(Point::lat).collect());
    let lon = median(starts().map(Point::lon).collect());
    Point::new(lat, lon).expect("a median lies between its numbers")
}

/// The time of each course at its hour. Junk weighs little in a fit, so a fit to all will do.
fn usual_times(patches: &Patches, courses: &[Course]) -> Vec<Duration> {
    let speeds = fit(patches, courses);
    let mut stopwatch = Stopwatch::new(&speeds);
    let mut factors = vec![None; patches.list.len()];
    let mut times = Vec::with_capacity(courses.len());
    for course in courses {
        let mut seconds = course.other_seconds;
        for part in &course.parts {
            let patch = part.patch as usize;
            let factor =
                factors[patch].get_or_insert_with(|| speeds.factor_of(patches.list[patch]));
            seconds += *factor * f64::from(part.seconds);
        }
        times.push(stopwatch.time(course, Duration::from_seconds(seconds as i64)));
    }
    times
}

fn by_time(course: &Course, usual: Duration) -> Option<Junk> {
    let took = course.took;
    let least = f64::max(
        LEAST_SHARE * course.leg.seconds(),
        LEAST_SHARE_OF_USUAL * usual.seconds(),
    );
    if took.seconds() < least {
        Some(Junk::TooFast)
    } else if took.seconds() > STOP_RATIO * usual.seconds() && took > usual + SHORTEST_STOP {
        Some(Junk::LongStop)
    } else {
        None
    }
}
