//! Of a large map only an area is prepared, and the times are still those of the whole map.

use std::fmt::Write;
use std::fs;
use std::sync::{Arc, Mutex};

use acm_cli::model::osm::Extract;
use acm_cli::model::{Place, Roster, StreetMap, TravelTimes};
use acm_cli::routing::{Places, Preparation, StreetRouter};
use acm_cli::{Day, DayOptions, Input, PreparedMap, Progress, Update};

use crate::desk::Desk;

/// The region is a grid of so many junctions each way, 100 m apart.
const SIDE: usize = 230;
const BLOCK_DEGREES: f64 = 0.0009;
/// A wall runs north from the southern edge, east of this column, and up to this row.
const WALL: [usize; 2] = [30, 75];

fn node(column: usize, row: usize) -> usize {
    1 + row * SIDE + column
}

/// Slow streets, the wall, and a ring road round the wall that runs 8 km out and back.
fn region() -> String {
    let mut xml = String::from("<osm>");
    for row in 0..SIDE {
        for column in 0..SIDE {
            let [lat, lon] = [row, column].map(|blocks| blocks as f64 * BLOCK_DEGREES);
            write!(
                xml,
                r#"<node id="{}" lat="{lat}" lon="{lon}"/>"#,
                node(column, row)
            )
            .unwrap();
        }
    }
    let mut ways = 0;
    let mut way = |nodes: Vec<usize>, class: &str, name: &str| {
        ways += 1;
        write!(xml, r#"<way id="{ways}">"#).unwrap();
        for node in nodes {
            write!(xml, r#"<nd ref="{node}"/>"#).unwrap();
        }
        write!(
            xml,
            r#"<tag k="highway" v="{class}"/><tag k="name" v="{name}"/></way>"#
        )
        .unwrap();
    };
    let [wall, wall_end] = WALL;
    for line in 0..SIDE {
        let column = (0..SIDE).map(|row| node(line, row)).collect();
        way(column, "residential", &format!("Avenue {line}"));
        let mut row: Vec<usize> = (0..SIDE).map(|column| node(column, line)).collect();
        // One gate lets a slow route through, near enough for a small area to hold it.
        if line < wall_end && line != 32 {
            way(
                row.split_off(wall + 1),
                "residential",
                &format!("East {line}"),
            );
        }
        way(row, "residential", &format!("Street {line}"));
    }
    let ring = [[wall - 1, 2], [wall - 1, 80], [wall + 2, 80], [wall + 2, 2]];
    way(
        ring.map(|[column, row]| node(column, row)).into(),
        "trunk",
        "Ring",
    );
    xml + "</osm>"
}

/// A rep and an office at the first spot, and a customer and a station at the second.
fn roster(spots: [[f64; 2]; 2]) -> Input {
    let [first, second] =
        spots.map(|[column, row]| format!("{},{}", row * BLOCK_DEGREES, column * BLOCK_DEGREES));
    let rows = format!(
        "role,name,lat,lon,office\noffice,O,{first},\nrep,R,{first},O\n\
         customer,C,{second},\nstation,S,{second},\n"
    );
    Input::new("roster.csv", rows)
}

fn plain_times(whole: &StreetRouter, roster: &Roster) -> TravelTimes {
    let locator = whole.locator();
    let positions = Places::new(roster, |party| match party.place {
        Some(Place::Point(point)) => locator.locate(point, None, 500.0).ok(),
        _ => None,
    });
    whole.travel_times(&positions.map(Option::as_ref)).unwrap()
}

fn plain_router(streets: StreetMap) -> StreetRouter {
    StreetRouter::new(streets, Preparation::for_searches(0))
}

/// A day by a map that is opened anew, as a morning's run does, and the long steps that it took.
fn morning(desk: &Desk, roster: &Input, closed: &[&str]) -> (Day, Vec<&'static str>) {
    let steps = Arc::new(Mutex::new(Vec::new()));
    let heard = Arc::clone(&steps);
    let progress = Progress::new(move |update| {
        if let Update::Began(step) = update {
            heard.lock().unwrap().push(step);
        }
    });
    let map = PreparedMap::open(desk.path("region.osm")).unwrap();
    let map = map
        .with_cache_in(desk.path("cache"))
        .with_progress(progress);
    let mut options = DayOptions::default();
    options.closed = closed.iter().map(ToString::to_string).collect();
    let day = Day::read(&map, std::slice::from_ref(roster), &options).unwrap();
    (day, steps.lock().unwrap().clone())
}

fn cache_bytes(desk: &Desk) -> u64 {
    let files = fs::read_dir(desk.path("cache")).unwrap();
    files
        .map(|file| file.unwrap().metadata().unwrap().len())
        .sum()
}

#[test]
fn each_morning_has_the_whole_maps_times_and_prepares_only_what_is_new() {
    const READING: &str = "Reading the streets";
    const PREPARING: &str = "Preparing the map";
    let desk = Desk::new();
    desk.write("region.osm", region());
    let mut streets = Extract::open(&desk.path("region.osm"))
        .unwrap()
        .streets()
        .unwrap();
    let whole = plain_router(streets.clone());

    let far_off = roster([[200.5, 200.0], [205.5, 203.0]]);
    let (day, steps) = morning(&desk, &far_off, &[]);
    assert_eq!(day.times(), &plain_times(&whole, day.roster()));
    assert!(steps.contains(&READING) && steps.contains(&PREPARING));

    let before = cache_bytes(&desk);
    let (day, steps) = morning(&desk, &roster([[201.5, 200.0], [204.5, 202.0]]), &[]);
    assert_eq!(day.times(), &plain_times(&whole, day.roster()));
    assert!(
        !steps.contains(&READING) && !steps.contains(&PREPARING),
        "{steps:?}"
    );
    assert_eq!(cache_bytes(&desk), before);

    let across_the_wall = roster([[28.5, 2.0], [32.5, 2.0]]);
    let (by_ring, steps) = morning(&desk, &across_the_wall, &[]);
    assert_eq!(by_ring.times(), &plain_times(&whole, by_ring.roster()));
    assert!(!steps.contains(&READING));

    let (by_gate, steps) = morning(&desk, &across_the_wall, &["Ring"]);
    let mut rules = streets.rules().clone();
    rules.close(&streets.find_closure("Ring").unwrap());
    streets.put_in_force(&rules);
    assert_eq!(
        by_gate.times(),
        &plain_times(&plain_router(streets), by_gate.roster())
    );
    assert!(!steps.contains(&READING));
    let time = |day: &Day| day.times().home_to_customer.get(0, 0).unwrap();
    assert!(
        time(&by_ring) < time(&by_gate),
        "the ring road is the quickest route"
    );
}
