//! The figures and tag values of the driving model. They follow the car profile of OSRM 26.

use crate::StreetClass::{self, Collector, Highway, Main, Minor, Service};

/// Each `highway` that is a road for cars, with its speed in km/h.
pub(super) const HIGHWAYS: &[(&str, (StreetClass, f64))] = &[
    ("motorway", (Highway, 90.0)),
    ("motorway_link", (Highway, 45.0)),
    ("trunk", (Highway, 85.0)),
    ("trunk_link", (Highway, 40.0)),
    ("primary", (Main, 65.0)),
    ("primary_link", (Main, 30.0)),
    ("secondary", (Main, 55.0)),
    ("secondary_link", (Main, 25.0)),
    ("tertiary", (Collector, 40.0)),
    ("tertiary_link", (Collector, 20.0)),
    ("unclassified", (Minor, 25.0)),
    ("residential", (Minor, 25.0)),
    ("living_street", (Minor, 10.0)),
    ("service", (Service, 15.0)),
];

/// These are no roads for cars unless a tag lets cars in, and then slow ones.
pub(super) const BY_PERMISSION: &[&str] = &["track", "road", "pedestrian"];
pub(super) const BY_PERMISSION_KMH: f64 = 10.0;
pub(super) const FERRY_KMH: f64 = 5.0;

/// The share of a speed limit that a driver averages.
pub(super) const SHARE_OF_LIMIT: f64 = 0.8;
pub(super) const KM_PER_MILE: f64 = 1.609;

/// Limits in km/h that are given by a word: whole, or else by the part after the country.
pub(super) const ZONES: &[(&str, f64)] = &[
    ("none", 140.0),
    ("urban", 50.0),
    ("rural", 90.0),
    ("trunk", 110.0),
    ("motorway", 130.0),
    ("nsl_single", 96.0),
    ("nsl_dual", 112.0),
];

/// The most km/h that a value of each of these keys allows.
pub(super) const CAPS: &[(&str, &[(&str, f64)])] = &[
    (
        "surface",
        &[
            ("cement", 80.0),
            ("compacted", 80.0),
            ("fine_gravel", 80.0),
            ("paving_stones", 60.0),
            ("metal", 60.0),
            ("bricks", 60.0),
            ("sett", 40.0),
            ("gravel", 40.0),
            ("unpaved", 40.0),
            ("ground", 40.0),
            ("dirt", 40.0),
            ("grass", 40.0),
            ("wood", 40.0),
            ("pebblestone", 40.0),
            ("cobblestone", 30.0),
            ("earth", 20.0),
            ("stone", 20.0),
            ("sand", 20.0),
            ("mud", 10.0),
        ],
    ),
    (
        "tracktype",
        &[
            ("grade1", 60.0),
            ("grade2", 40.0),
            ("grade3", 30.0),
            ("grade4", 25.0),
            ("grade5", 20.0),
        ],
    ),
    (
        "smoothness",
        &[
            ("intermediate", 80.0),
            ("bad", 40.0),
            ("very_bad", 20.0),
            ("horrible", 10.0),
            ("very_horrible", 5.0),
        ],
    ),
];

/// The first of these that is present decides.
pub(super) const ACCESS_KEYS: &[&str] = &["motorcar", "motor_vehicle", "vehicle", "access"];
pub(super) const CLOSED: &[&str] = &[
    "no",
    "agricultural",
    "forestry",
    "emergency",
    "psv",
    "bus",
    "taxi",
    "share_taxi",
    "minibus",
    "military",
    "official",
    "restricted",
    "foot",
];
pub(super) const PRIVATE: &[&str] = &[
    "private",
    "destination",
    "delivery",
    "customers",
    "permit",
    "residents",
];

/// A way with one of these tags is no road.
pub(super) const NOT_ROADS: &[(&str, &[&str])] = &[
    ("area", &["yes"]),
    ("service", &["emergency_access"]),
    ("oneway", &["reversible"]),
    ("impassable", &["yes"]),
    ("smoothness", &["impassable"]),
];
/// Works that leave a road open.
pub(super) const MINOR_WORKS: &[&str] = &["no", "widening", "minor"];

/// A way is closed if one of these keys is below the car's size, in metres or tonnes.
pub(super) const CAR: &[(&str, f64)] = &[
    ("maxheight", 2.0),
    ("maxwidth", 1.9),
    ("maxlength", 4.8),
    ("maxweight", 2.0),
];

/// Barriers that let a car pass though no access tag says so, and the seconds that they take.
pub(super) const PASSABLE: &[(&str, u8)] = &[
    ("no", 0),
    ("cattle_grid", 0),
    ("toll_booth", 0),
    ("border_control", 0),
    ("entrance", 0),
    ("sally_port", 0),
    ("arch", 0),
    ("height_restrictor", 0),
    ("gate", 60),
    ("lift_gate", 60),
];
/// A barrier with one of these tags lets a car pass, too.
pub(super) const LOWERED: &[(&str, &[&str])] =
    &[("bollard", &["rising"]), ("kerb", &["lowered", "flush"])];

/// The seconds lost at a node with this `highway`.
pub(super) const DELAYS: &[(&str, u8)] = &[("traffic_signals", 2), ("stop", 2), ("give_way", 1)];

pub(super) fn look_up<T: Copy>(table: &[(&str, T)], key: &str) -> Option<T> {
    table
        .iter()
        .find(|(name, _)| *name == key)
        .map(|&(_, value)| value)
}
