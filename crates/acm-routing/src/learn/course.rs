//! The route that a drive most likely took, as seconds in each patch of streets.

use acm_model::traffic::{Drive, Grid, Patch, Speeds};
use acm_model::{Clock, Date, DirectedStreet, Duration, StreetMap};
use foldhash::HashMap;

use crate::{Error, Position, Preparation, Route, StreetRouter, Stretch};

/// So many routes are held street by street at a time.
const BATCH: usize = 4096;

/// A drive and its quickest route.
#[derive(Clone)]
pub(super) struct Course {
    /// The position of the drive among those given.
    pub(super) drive: usize,
    pub(super) date: Date,
    pub(super) left: Clock,
    pub(super) took: Duration,
    /// Its street time under the speeds that it was routed by.
    pub(super) leg: Duration,
    /// The seconds that no street's factor changes: turns, and the way to and from the street.
    pub(super) other_seconds: f64,
    /// Each patch once.
    pub(super) parts: Vec<Part>,
}

/// The time of a course in one patch, on empty roads.
#[derive(Clone, Copy)]
pub(super) struct Part {
    pub(super) patch: u32,
    pub(super) seconds: f32,
}

impl Course {
    /// The same course, with a street time that no factor changes any more.
    pub(super) fn frozen(&self) -> Self {
        Self {
            other_seconds: self.leg.seconds(),
            parts: Vec::new(),
            ..*self
        }
    }
}

/// A map with empty roads, whose patches are numbered, and the drives on it.
pub(super) struct Patches<'map> {
    router: &'map StreetRouter,
    drives: &'map [Drive<Position>],
    pub(super) grid: Grid,
    pub(super) list: Vec<Patch<'map>>,
    /// For each directed street, a position in `list`.
    numbers: Vec<u32>,
}

impl<'map> Patches<'map> {
    pub(super) fn new(
        router: &'map StreetRouter,
        drives: &'map [Drive<Position>],
        grid: Grid,
    ) -> Self {
        let map = router.map();
        let (mut list, mut numbers) = (Vec::new(), Vec::new());
        let mut known = HashMap::default();
        for directed in (0..map.streets().len()).flat_map(DirectedStreet::both) {
            let patch = grid.patch(map, directed);
            let number = *known.entry(patch).or_insert(list.len());
            if number == list.len() {
                list.push(patch);
            }
            numbers.push(number as u32);
        }
        Self {
            router,
            drives,
            grid,
            list,
            numbers,
        }
    }

    /// The course of each of these drives on empty roads; `None` where no road leads.
    pub(super) fn route(&self, drives: &[usize]) -> Result<Vec<Option<Course>>, Error> {
        self.route_by(self.router, drives)
    }

    /// The courses of the same drives as a plan with `speeds` would take them.
    pub(super) fn reroute(
        &self,
        courses: &[Course],
        speeds: &Speeds,
    ) -> Result<Vec<Course>, Error> {
        let mut map = self.router.map().clone();
        speeds
            .apply(&mut map)
            .expect("the speeds were fitted on this map");
        let router = StreetRouter::new(map, Preparation::for_searches(courses.len()));
        let drives: Vec<usize> = courses.iter().map(|course| course.drive).collect();
        let rerouted = self.route_by(&router, &drives)?;
        let found = |course: Option<_>| course.expect("speeds close no street");
        Ok(rerouted.into_iter().map(found).collect())
    }

    fn route_by(
        &self,
        router: &StreetRouter,
        drives: &[usize],
    ) -> Result<Vec<Option<Course>>, Error> {
        let ends = |&drive: &usize| (&self.drives[drive].from, &self.drives[drive].to);
        let mut courses = Vec::with_capacity(drives.len());
        for batch in drives.chunks(BATCH) {
            let pairs: Vec<_> = batch.iter().map(ends).collect();
            for (&drive, route) in batch.iter().zip(router.driven(&pairs)?) {
                courses.push(route.map(|route| self.course(drive, &route, router.map())));
            }
        }
        Ok(courses)
    }

    /// `route` has the times of `scaled`, which is this map under some speeds.
    fn course(&self, drive: usize, route: &Route<Stretch>, scaled: &StreetMap) -> Course {
        let leg = route.time;
        let mut other_seconds = leg.seconds();
        let mut parts: Vec<Part> = Vec::new();
        for stretch in &route.path {
            if stretch.time <= Duration::ZERO {
                continue;
            }
            other_seconds -= stretch.time.seconds();
            let share = stretch.time.seconds() / whole_seconds(scaled, stretch.street);
            let seconds = (share * whole_seconds(self.router.map(), stretch.street)) as f32;
            let patch = self.numbers[stretch.street.index()];
            match parts.iter_mut().rfind(|part| part.patch == patch) {
                Some(part) => part.seconds += seconds,
                None => parts.push(Part { patch, seconds }),
            }
        }
        parts.shrink_to_fit();
        let Drive {
            date, left, took, ..
        } = self.drives[drive];
        Course {
            drive,
            date,
            left,
            took,
            leg,
            other_seconds: other_seconds.max(0.0),
            parts,
        }
    }
}

/// The time from one end of a street to the other.
fn whole_seconds(map: &StreetMap, directed: DirectedStreet) -> f64 {
    let last = map.shape(&map.streets()[directed.street()]).len() - 1;
    let ends = [0, last].map(|point| map.elapsed(directed, point));
    ends[0].max(ends[1]).seconds()
}
