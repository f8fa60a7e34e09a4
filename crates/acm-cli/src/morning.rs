//! From the files and options that `plan` and `check` share to a roster with its travel times.

use std::fs;
use std::path::Path;

use acm_assign::Options;
use acm_model::osm::{self, Extract};
use acm_model::tables::{self, Loaded, Member, Roads, Strangers};
use acm_model::{
    Assignment, CustomerId, NodeId, Party, Place, RepId, Roster, StationId, TravelTimes,
};
use acm_routing::{Places, Preparation, Router};
use anyhow::{Context, Result, bail, ensure};

use crate::args::{MorningArgs, Objective};
use crate::city::City;
use crate::files::Input;
use crate::terminal::Messages;

pub(crate) struct Morning {
    pub(crate) roster: Roster,
    pub(crate) options: Options,
    pub(crate) times: TravelTimes,
    /// `None` on a roads table.
    pub(crate) city: Option<City>,
    /// The pickups of the saved plan that was named, if one was.
    pub(crate) saved: Option<Vec<Assignment>>,
    pub(crate) warnings: Vec<String>,
}

impl Morning {
    /// Reads the small files first, so that a mistake in them shows before a city is prepared.
    pub(crate) fn load(
        args: &MorningArgs,
        saved: Option<(&Path, Strangers)>,
        messages: &Messages,
    ) -> Result<Self> {
        let mut warnings = Vec::new();
        let roads = read_roads(&args.map)?.map(|roads| unpack(roads, &mut warnings));
        let rosters = args
            .rosters
            .iter()
            .map(|path| Input::read(path))
            .collect::<Result<Vec<_>>>()?;
        let sources = Vec::from_iter(rosters.iter().map(Input::source));
        let roster = unpack(
            tables::read_roster(&sources, roads.as_ref())?,
            &mut warnings,
        );
        let mut options = options(args, &roster)?;
        let saved = match saved {
            Some((path, strangers)) => Some(unpack(
                tables::read_plan(Input::read(path)?.source(), &roster, strangers)?,
                &mut warnings,
            )),
            None => None,
        };

        let (times, city) = match roads {
            Some(roads) => (
                Router::new(roads.network(), Preparation::for_roster(&roster))
                    .travel_times(&nodes(&roster))?,
                None,
            ),
            None => {
                let city = City::load(args, &roster, messages)?;
                warnings.extend(review_places(&roster, &city, &mut options));
                (city.travel_times()?, Some(city))
            }
        };
        let times = times.scaled(args.traffic).context("--traffic")?;
        Ok(Self {
            roster,
            options,
            times,
            city,
            saved,
            warnings,
        })
    }
}

/// The places of a roster on a network.
pub(crate) fn nodes(roster: &Roster) -> Places<Option<NodeId>> {
    Places::new(roster, |party| {
        if let Some(Place::Node(node)) = party.place {
            Some(node)
        } else {
            None
        }
    })
}

/// A party's file, row and name, to begin a message.
pub(crate) fn cite(party: &Party) -> String {
    party.origin.as_ref().map_or_else(
        || party.name.clone(),
        |origin| format!("{origin}: {}", party.name),
    )
}

fn unpack<T>(loaded: Loaded<T>, warnings: &mut Vec<String>) -> T {
    warnings.extend(loaded.warnings.iter().map(ToString::to_string));
    loaded.value
}

/// `None` if the map is an OpenStreetMap extract.
fn read_roads(map: &Path) -> Result<Option<Loaded<Roads>>> {
    let name = map.display();
    let is_file = fs::metadata(map)
        .with_context(|| format!("cannot read {name}"))?
        .is_file();
    ensure!(
        is_file,
        "{name}: the map is read more than once, so it must be a file, not a folder or a pipe"
    );
    match Extract::open(map) {
        Ok(_) => Ok(None),
        Err(osm::Error::NotAnExtract) => Ok(Some(tables::read_roads(Input::read(map)?.source())?)),
        Err(error) => Err(error).context(name.to_string()),
    }
}

fn options(args: &MorningArgs, roster: &Roster) -> Result<Options> {
    let mut options = Options::default();
    options.start = args.start;
    options.objective = match args.objective {
        Objective::Average => acm_assign::Objective::Average,
        Objective::Fair => acm_assign::Objective::Fair,
    };
    for name in &args.without {
        match tables::find_member(roster, name).with_context(|| format!("--without {name}"))? {
            Member::Rep(rep) => options.without_reps.insert(rep),
            Member::Customer(customer) => options.without_customers.insert(customer),
            Member::Station(station) => options.without_stations.insert(station),
            _ => bail!("--without {name}: only a rep, a customer or a station can be left out"),
        };
    }
    Ok(options)
}

/// Warns of doubtful places, and leaves out the stations that are on no road. The report deals with
/// the reps and customers who are on none.
fn review_places(roster: &Roster, city: &City, options: &mut Options) -> Vec<String> {
    let [homes, customers, stations, offices] = city.places.lists();
    let absent = (0..homes.len()).map(|at| options.without_reps.contains(&RepId::new(at)));
    let absent = absent.chain(
        (0..customers.len()).map(|at| options.without_customers.contains(&CustomerId::new(at))),
    );
    let absent = absent.chain(
        (0..stations.len()).map(|at| options.without_stations.contains(&StationId::new(at))),
    );
    let placements = roster
        .parties()
        .zip([homes, customers, stations, offices].into_iter().flatten());
    let present = placements
        .zip(absent.chain(std::iter::repeat(false)))
        .filter(|(_, absent)| !absent);
    let doubts = present.flat_map(|((party, it), _)| {
        it.doubts
            .iter()
            .map(move |doubt| format!("{}: {doubt}", cite(party)))
    });
    let mut warnings = Vec::from_iter(doubts);

    for (at, (station, placement)) in roster.stations.iter().zip(stations).enumerate() {
        if let Err(unplaced) = &placement.position
            && options.without_stations.insert(StationId::new(at))
        {
            warnings.push(format!(
                "{} is left out: {}",
                cite(&station.party),
                unplaced.cause
            ));
        }
    }
    warnings
}
