use acm_model::osm::Error;
use acm_model::{DirectedStreet, StreetClass, StreetMap};

use super::sketch::Sketch;

/// A way of 10 km, with a node in its middle. `None` if it is no road.
fn road(tags: &str, node_tags: &str) -> Option<StreetMap> {
    let mut map = Sketch::default();
    let nodes = [
        map.node((0, 0), ""),
        map.node((5000, 0), node_tags),
        map.node((10_000, 0), ""),
    ];
    map.way(&nodes, tags);
    match map.streets() {
        Err(Error::NoRoads) => None,
        streets => Some(streets.unwrap()),
    }
}

/// To drive the first street forward, and backward.
fn seconds(map: &StreetMap) -> [f64; 2] {
    let ([forward, backward], last) = (
        DirectedStreet::both(0),
        map.shape(&map.streets()[0]).len() - 1,
    );
    [
        map.elapsed(forward, last).seconds(),
        map.elapsed(backward, 0).seconds(),
    ]
}

fn kmh(tags: &str) -> [f64; 2] {
    seconds(&road(tags, "").expect(tags)).map(|seconds| (360_000.0 / seconds).round() / 10.0)
}

#[test]
fn each_class_has_its_speed() {
    let roads = [
        ("motorway", 90, 45),
        ("trunk", 85, 40),
        ("primary", 65, 30),
        ("secondary", 55, 25),
        ("tertiary", 40, 20),
    ];
    for (class, road, link) in roads {
        assert_eq!(
            kmh(&format!("highway={class}")),
            [f64::from(road); 2],
            "{class}"
        );
        assert_eq!(
            kmh(&format!("highway={class}_link")),
            [f64::from(link); 2],
            "{class}"
        );
    }
    for (class, speed) in [
        ("unclassified", 25.0),
        ("residential", 25.0),
        ("service", 15.0),
        ("living_street", 10.0),
    ] {
        assert_eq!(kmh(&format!("highway={class}")), [speed; 2], "{class}");
    }
}

#[test]
fn four_fifths_of_a_limit_replace_the_class_speed() {
    let limits = [
        ("30", 24.0),
        ("100", 80.0),
        ("50 km/h", 40.0),
        ("25 mph", 32.2),
        ("none", 112.0),
        ("IT:urban", 40.0),
        ("FR:rural", 64.0),
        ("NO:trunk", 88.0),
        ("IT:motorway", 104.0),
        ("signals", 65.0),
        ("0", 65.0),
        ("-5", 65.0),
    ];
    for (limit, speed) in limits {
        assert_eq!(
            kmh(&format!("highway=primary|maxspeed={limit}")),
            [speed; 2],
            "{limit}"
        );
    }
    assert_eq!(
        kmh("highway=primary|maxspeed=50|maxspeed:forward=100"),
        [80.0, 40.0]
    );
    assert_eq!(kmh("highway=primary|maxspeed:backward=30"), [65.0, 24.0]);
}

#[test]
fn a_surface_caps_the_speed_and_never_raises_it() {
    let caps: [(&[&str], f64); 7] = [
        (&["asphalt"], 90.0),
        (&["compacted", "fine_gravel"], 80.0),
        (&["paving_stones"], 60.0),
        (&["sett", "gravel", "unpaved", "ground", "dirt"], 40.0),
        (&["cobblestone"], 30.0),
        (&["earth", "sand"], 20.0),
        (&["mud"], 10.0),
    ];
    for (surfaces, cap) in caps {
        for surface in surfaces {
            assert_eq!(
                kmh(&format!("highway=motorway|surface={surface}")),
                [cap; 2],
                "{surface}"
            );
        }
    }
    assert_eq!(kmh("highway=residential|surface=gravel"), [25.0; 2]);
    assert_eq!(
        kmh("highway=residential|surface=gravel|maxspeed=100"),
        [40.0; 2]
    );
}

#[test]
fn one_ways_are_tagged_or_implied() {
    let ways: [(&[&str], [bool; 2]); 3] = [
        (
            &[
                "primary|oneway=yes",
                "primary|oneway=1",
                "primary|oneway=true",
                "motorway",
                "primary|junction=roundabout",
                "primary|junction=circular",
            ],
            [true, false],
        ),
        (&["primary|oneway=-1", "motorway|oneway=-1"], [false, true]),
        (
            &[
                "primary",
                "motorway_link",
                "motorway|oneway=no",
                "primary|junction=roundabout|oneway=no",
                "primary|oneway=alternating",
            ],
            [true, true],
        ),
    ];
    for (all, open) in ways {
        for tags in all {
            assert_eq!(
                road(&format!("highway={tags}"), "").unwrap().streets()[0].open,
                open,
                "{tags}"
            );
        }
    }
}

#[test]
fn the_most_specific_access_tag_decides() {
    let private = |tags: &str| {
        road(&format!("highway=residential|{tags}"), "").map(|map| map.streets()[0].private)
    };
    for value in [
        "no",
        "agricultural",
        "forestry",
        "emergency",
        "psv",
        "bus",
        "taxi",
        "military",
    ] {
        assert_eq!(private(&format!("access={value}")), None, "{value}");
    }
    for value in ["private", "destination", "delivery", "customers"] {
        assert_eq!(private(&format!("access={value}")), Some(true), "{value}");
    }
    for keys in ["access", "vehicle", "motor_vehicle", "motorcar"].windows(2) {
        assert_eq!(
            private(&format!("{}=no|{}=yes", keys[0], keys[1])),
            Some(false),
            "{keys:?}"
        );
        assert_eq!(
            private(&format!("{}=yes|{}=no", keys[0], keys[1])),
            None,
            "{keys:?}"
        );
    }
    assert_eq!(private("access=agricultural;destination"), Some(true));
}

#[test]
fn some_ways_are_no_roads() {
    let ways = [
        "footway",
        "track",
        "construction",
        "proposed",
        "service|area=yes",
        "service|service=emergency_access",
    ];
    for tags in ways.into_iter().chain([
        "primary|oneway=reversible",
        "primary|maxheight=1.8",
        "primary|construction=yes",
    ]) {
        assert!(road(&format!("highway={tags}"), "").is_none(), "{tags}");
    }
    assert_eq!(kmh("highway=track|motor_vehicle=yes"), [10.0; 2]);
}

#[test]
fn a_barrier_parts_a_road_unless_it_lets_cars_in() {
    for tags in [
        "bollard",
        "wall",
        "kerb",
        "gate|access=no",
        "cattle_grid|motorcar=no",
    ] {
        let map = road("highway=residential", &format!("barrier={tags}")).unwrap();
        let [first, second] = map.streets() else {
            panic!("{tags}")
        };
        assert!(
            first.ends.iter().all(|end| !second.ends.contains(end)),
            "{tags}"
        );
    }
    let open = [
        "cattle_grid",
        "toll_booth",
        "border_control",
        "entrance",
        "sally_port",
        "arch",
        "kerb|kerb=lowered",
    ];
    for tags in open.into_iter().chain([
        "bollard|bollard=rising",
        "bollard|motorcar=yes",
        "gate|access=yes",
    ]) {
        assert_eq!(
            seconds(&road("highway=residential", &format!("barrier={tags}")).unwrap()),
            [1440.0; 2],
            "{tags}"
        );
    }
}

#[test]
fn gates_signals_and_stop_signs_take_time() {
    let delay =
        |tags| seconds(&road("highway=residential", tags).unwrap()).map(|seconds| seconds - 1440.0);
    assert_eq!(
        ["barrier=gate", "barrier=lift_gate"].map(delay),
        [[60.0; 2]; 2]
    );
    assert_eq!(
        ["highway=traffic_signals", "highway=stop"].map(delay),
        [[2.0; 2]; 2]
    );
    assert_eq!(delay("highway=stop|direction=backward"), [0.0, 2.0]);
}

#[test]
fn a_ferry_takes_its_duration_or_goes_at_walking_pace() {
    for (duration, expected) in [
        ("25", 1500.0),
        ("01:30", 5400.0),
        ("0:20:30", 1230.0),
        ("PT1H5M", 3900.0),
        ("soon", 7200.0),
    ] {
        let map = road(&format!("route=ferry|duration={duration}"), "").unwrap();
        assert_eq!(
            (seconds(&map), map.streets()[0].class),
            ([expected; 2], StreetClass::Ferry),
            "{duration}"
        );
    }
    assert!(road("route=ferry|motor_vehicle=no", "").is_none());
}

#[test]
fn roundabouts_show_on_which_side_traffic_keeps() {
    let keeps_left = |corners: &[(i32, i32)]| {
        let mut map = Sketch::default();
        map.line(corners, "highway=primary|junction=roundabout");
        map.streets().unwrap().keeps_left()
    };
    assert!(!keeps_left(&[(0, 0), (20, 0), (20, 20), (0, 20)]));
    assert!(keeps_left(&[(0, 20), (20, 20), (20, 0), (0, 0)]));
}
