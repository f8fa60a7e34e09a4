//! Puts a roster's parties on the streets.

use std::collections::BTreeMap;

use acm_model::osm::AddressBook;
use acm_model::{Party, Place, Point, Roster};
use acm_routing::{Locator, Places, Position};
use rayon::prelude::*;

use super::trouble::{Doubt, Unplaced, WrongMap};

/// Passing over a street that is nearer by this many metres deserves a warning.
const PASSED_OVER: f64 = 100.0;

/// Where one party is.
#[derive(Debug)]
pub(crate) struct Placement {
    /// As the roster gives it; `None` for an address that was not found.
    pub(crate) point: Option<Point>,
    pub(crate) position: Result<Position, Unplaced>,
    /// Whether `point` is an estimate.
    pub(crate) approximate: bool,
    pub(crate) doubts: Vec<Doubt>,
}

impl Placement {
    fn nowhere(cause: Unplaced) -> Self {
        Self {
            point: None,
            position: Err(cause),
            approximate: false,
            doubts: Vec::new(),
        }
    }
}

/// What it takes to place a party.
pub(crate) struct Placer<'a> {
    pub(crate) locator: Locator<'a>,
    /// `None` if nobody has an address.
    pub(crate) addresses: Option<&'a AddressBook>,
    pub(crate) snap_limit: f64,
}

impl Placer<'_> {
    /// A party that cannot be placed is no error, unless the roster as a whole does not fit.
    pub(super) fn place_all(&self, roster: &Roster) -> Result<Places<Placement>, WrongMap> {
        let parties: Vec<&Party> = roster.parties().collect();
        let placements: Vec<Placement> =
            parties.par_iter().map(|party| self.place(party)).collect();
        refuse_swapped(&parties, &placements)?;
        refuse_other_city(&parties, &placements)?;
        let mut placements = placements.into_iter();
        Ok(Places::new(roster, |_| {
            placements
                .next()
                .expect("both go through the parties in one order")
        }))
    }

    fn place(&self, party: &Party) -> Placement {
        match (&party.place, self.addresses) {
            (Some(Place::Point(point)), _) => self.at_point(*point, None),
            (Some(Place::Address(typed)), Some(addresses)) => self.at_address(typed, addresses),
            _ => Placement::nowhere(Unplaced::NoPlace),
        }
    }

    fn at_address(&self, typed: &str, addresses: &AddressBook) -> Placement {
        let found = match addresses.find(typed) {
            Ok(found) => found,
            Err(why) => {
                return Placement::nowhere(Unplaced::UnknownAddress {
                    typed: typed.to_owned(),
                    why: why.to_string(),
                });
            }
        };
        let mut placement = self.at_point(found.point, Some(&found.street));
        placement.approximate |= found.approximate;
        let doubts = found.doubts.iter().map(|how| Doubt::Address {
            typed: typed.to_owned(),
            how: how.to_string(),
        });
        placement.doubts.splice(..0, doubts);
        placement
    }

    /// `street` is the name of the street to prefer, which an address gives.
    fn at_point(&self, point: Point, street: Option<&str>) -> Placement {
        let position = self
            .locator
            .locate(point, street, self.snap_limit)
            .map_err(|too_far| Unplaced::TooFar {
                metres: too_far.metres,
                limit: self.snap_limit,
                swapped: street.is_none() && self.fits_swapped(point),
            });
        let mut doubts = Vec::new();
        if let Ok(position) = &position
            && position.metres > position.nearest_metres + PASSED_OVER
        {
            doubts.push(Doubt::PassedOver {
                metres: position.metres,
            });
        }
        Placement {
            point: Some(point),
            position,
            approximate: false,
            doubts,
        }
    }

    fn fits_swapped(&self, point: Point) -> bool {
        Point::new(point.lon(), point.lat())
            .is_some_and(|swapped| self.locator.locate(swapped, None, self.snap_limit).is_ok())
    }
}

/// One swapped row is that row's trouble. Most rows of a file are the file's.
fn refuse_swapped(parties: &[&Party], placements: &[Placement]) -> Result<(), WrongMap> {
    #[derive(Default)]
    struct Count {
        swapped: usize,
        all: usize,
    }
    let mut files = BTreeMap::<&str, Count>::new();
    for (party, placement) in parties.iter().zip(placements) {
        let Some(origin) = &party.origin else {
            continue;
        };
        let count = files.entry(&origin.source).or_default();
        count.all += 1;
        if let Err(Unplaced::TooFar { swapped: true, .. }) = placement.position {
            count.swapped += 1;
        }
    }
    for (file, Count { swapped, all }) in files {
        if swapped >= 2 && 2 * swapped > all {
            return Err(WrongMap::Swapped {
                file: file.to_owned(),
                swapped,
                all,
            });
        }
    }
    Ok(())
}

fn refuse_other_city(parties: &[&Party], placements: &[Placement]) -> Result<(), WrongMap> {
    let mut unplaced = Vec::new();
    for (&party, placement) in parties.iter().zip(placements) {
        match &placement.position {
            Ok(_) => return Ok(()),
            Err(cause) => unplaced.push((party, cause)),
        }
    }
    let metres = |cause: &Unplaced| match *cause {
        Unplaced::TooFar { metres, .. } => metres,
        _ => f64::INFINITY,
    };
    match unplaced
        .into_iter()
        .min_by(|(_, a), (_, b)| metres(a).total_cmp(&metres(b)))
    {
        Some((party, cause)) => Err(WrongMap::OtherCity {
            nearest: party.into(),
            cause: cause.clone(),
        }),
        None => Ok(()),
    }
}
