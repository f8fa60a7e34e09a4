//! Puts a roster's parties on the streets, and words what went wrong.

use std::collections::BTreeMap;

use acm_model::osm::AddressBook;
use acm_model::{Party, Place, Point, Roster};
use acm_routing::{Locator, Places, Position};
use anyhow::{Result, bail};
use rayon::prelude::*;

/// Passing over a street that is nearer by this many metres deserves a warning.
const PASSED_OVER: f64 = 100.0;

/// Where one party is.
pub(crate) struct Placement {
    /// As the roster gives it; `None` for an address that was not found.
    pub(crate) point: Option<Point>,
    pub(crate) position: Result<Position, Unplaced>,
    /// Whether `point` is an estimate.
    pub(crate) approximate: bool,
    pub(crate) doubts: Vec<String>,
}

/// Why a party is on no road.
pub(crate) struct Unplaced {
    pub(crate) cause: String,
    metres: f64,
    swapped: bool,
}

/// A party that cannot be placed is no error, unless the roster as a whole does not fit the map.
pub(crate) fn place(
    roster: &Roster,
    locator: &Locator,
    addresses: Option<&AddressBook>,
    limit: f64,
) -> Result<Places<Placement>> {
    let parties = Vec::from_iter(roster.parties());
    let placements: Vec<Placement> = parties
        .par_iter()
        .map(|party| place_one(party, locator, addresses, limit))
        .collect();
    refuse_swapped(&parties, &placements)?;
    refuse_other_city(&parties, &placements)?;
    let mut placements = placements.into_iter();
    Ok(Places::new(roster, |_| {
        placements
            .next()
            .expect("both go through the parties in one order")
    }))
}

fn place_one(
    party: &Party,
    locator: &Locator,
    addresses: Option<&AddressBook>,
    limit: f64,
) -> Placement {
    let nowhere = |cause| {
        let position = Err(Unplaced {
            cause,
            metres: f64::INFINITY,
            swapped: false,
        });
        Placement {
            point: None,
            position,
            approximate: false,
            doubts: Vec::new(),
        }
    };
    let (point, street, approximate, mut doubts) = match (&party.place, addresses) {
        (Some(Place::Point(point)), _) => (*point, None, false, Vec::new()),
        (Some(Place::Address(typed)), Some(addresses)) => match addresses.find(typed) {
            Ok(found) => {
                let doubts = found
                    .doubts
                    .iter()
                    .map(|doubt| format!("`{typed}`: {doubt}"))
                    .collect();
                (found.point, Some(found.street), found.approximate, doubts)
            }
            Err(error) => {
                return nowhere(format!("the address `{typed}` cannot be placed: {error}"));
            }
        },
        _ => return nowhere("there are no coordinates and no address".into()),
    };
    let position = locator
        .locate(point, street.as_deref(), limit)
        .map_err(|too_far| {
            let swapped = street.is_none()
                && Point::new(point.lon(), point.lat())
                    .is_some_and(|it| locator.locate(it, None, limit).is_ok());
            let hint = if swapped {
                "; latitude and longitude look swapped"
            } else {
                ""
            };
            let (metres, limit) = (too_far.metres, distance(limit));
            Unplaced {
                cause: format!(
                    "the nearest road is {} away, past the --snap-limit of {limit}{hint}",
                    distance(metres)
                ),
                metres,
                swapped,
            }
        });
    if let Ok(Position {
        metres,
        nearest_metres,
        ..
    }) = position
        && metres > nearest_metres + PASSED_OVER
    {
        doubts.push(format!(
            "put on a road {} away, since the nearer ones are cut off from the rest of the map",
            distance(metres)
        ));
    }
    Placement {
        point: Some(point),
        position,
        approximate,
        doubts,
    }
}

fn distance(metres: f64) -> String {
    if metres < 10_000.0 {
        format!("{metres:.0} m")
    } else {
        format!("{:.0} km", metres / 1000.0)
    }
}

/// One swapped row is that row's trouble. Most rows of a file are the file's.
fn refuse_swapped(parties: &[&Party], placements: &[Placement]) -> Result<()> {
    let mut files = BTreeMap::<_, (usize, usize)>::new();
    for (origin, placement) in parties
        .iter()
        .zip(placements)
        .filter_map(|(party, it)| Some((party.origin.as_ref()?, it)))
    {
        let (swapped, all) = files.entry(&origin.source).or_default();
        *swapped += usize::from(placement.position.as_ref().is_err_and(|it| it.swapped));
        *all += 1;
    }
    match files
        .into_iter()
        .find(|&(_, (swapped, all))| swapped >= 2 && 2 * swapped > all)
    {
        Some((file, (swapped, all))) => bail!(
            "{file}: latitude and longitude look swapped: {swapped} of {all} places are on the map only the other way round; \
             exchange the headers `lat` and `lon`"
        ),
        None => Ok(()),
    }
}

fn refuse_other_city(parties: &[&Party], placements: &[Placement]) -> Result<()> {
    let unplaced: Option<Vec<&Unplaced>> = placements
        .iter()
        .map(|it| it.position.as_ref().err())
        .collect();
    let nearest = parties
        .iter()
        .zip(unplaced.unwrap_or_default())
        .min_by(|a, b| a.1.metres.total_cmp(&b.1.metres));
    match nearest {
        Some((party, unplaced)) => bail!(
            "no place in the roster is on this map; is it for another city? Give the map that covers it. {}: {}",
            crate::morning::cite(party),
            unplaced.cause
        ),
        None => Ok(()),
    }
}
