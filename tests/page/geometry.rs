//! The lines that the page carries for its map, in metres.

use serde_json::Value;

use super::in_town;
use crate::desk::Desk;

fn map_data(desk: &Desk) -> Value {
    let page = desk.read("plan.html");
    let (_, rest) = page.split_once(r#"type="application/json">"#).unwrap();
    serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap()
}

fn points(steps: &Value) -> Vec<[f64; 2]> {
    let steps: Vec<f64> = serde_json::from_value(steps.clone()).unwrap();
    let walk = |at: &mut [f64; 2], step: &[f64]| {
        *at = [at[0] + step[0], at[1] + step[1]];
        Some(*at)
    };
    steps.chunks(2).scan([0.0; 2], walk).collect()
}

fn near(a: [f64; 2], b: [f64; 2]) -> bool {
    (a[0] - b[0]).hypot(a[1] - b[1]) < 60.0
}

#[test]
fn each_route_and_each_replaced_commute_leads_from_the_home_to_the_office() {
    let (desk, plan) = in_town();
    let map = map_data(&desk);
    for (at, trip) in plan["trips"].as_array().unwrap().iter().enumerate() {
        let drawn = &map["trips"][at];
        let stops = drawn["stops"]
            .as_array()
            .unwrap()
            .iter()
            .map(|it| &map["places"][it.as_u64().unwrap() as usize]);
        let names = ["rep", "customer", "station", "office"].map(|role| &trip[role]);
        assert!(
            stops
                .clone()
                .map(|it| &it["name"])
                .eq(names.into_iter().filter(|it| !it.is_null())),
            "{trip}"
        );

        let stops: Vec<_> = stops.map(|it| points(&it["at"])[0]).collect();
        let lines = [points(&drawn["route"]), points(&drawn["direct"])];
        assert_eq!(lines[1].is_empty(), trip["customer"].is_null());
        for line in lines.iter().filter(|line| !line.is_empty()) {
            assert!(
                near(line[0], stops[0]) && near(line[line.len() - 1], stops[stops.len() - 1]),
                "{trip}"
            );
        }
    }
}

#[test]
fn a_street_is_one_line_across_its_junctions_and_far_streets_are_left_out() {
    let nodes = [
        (0.0, 0.0),
        (0.0, 0.01),
        (0.0, 0.02),
        (0.01, 0.02),
        (0.0, 1.0),
        (0.0, 1.01),
    ];
    let nodes = nodes
        .iter()
        .zip(1..)
        .map(|((lat, lon), id)| format!(r#"<node id="{id}" lat="{lat}" lon="{lon}"/>"#));
    let ways = [
        (2, 3, "Bend"),
        (2, 1, "Bend"),
        (4, 3, "Bend"),
        (5, 6, "Far"),
    ]
    .into_iter()
    .zip(1..);
    let ways = ways.map(|((from, to, name), id)| {
        let tags = format!(r#"<tag k="highway" v="primary"/><tag k="name" v="{name}"/>"#);
        format!(r#"<way id="{id}"><nd ref="{from}"/><nd ref="{to}"/>{tags}</way>"#)
    });
    let desk = Desk::new();
    desk.write(
        "map.osm",
        format!(
            r#"<osm version="0.6">{}</osm>"#,
            nodes.chain(ways).collect::<String>()
        ),
    );
    desk.write(
        "roster.csv",
        "role,name,lat,lon\noffice,Centre,0,0.015\nrep,Ana,0,0.005\n",
    );
    desk.run(&["plan", "--map", "map.osm", "roster.csv", "-o", "plan.html"])
        .exits(0);

    let streets = map_data(&desk)["streets"]["main"].take();
    assert_eq!(
        (
            streets.as_object().unwrap().len(),
            streets["Bend"].as_array().unwrap().len()
        ),
        (1, 1)
    );
    let mut corners = points(&streets["Bend"][0]);
    if corners[0][0] > 0.0 {
        corners.reverse();
    }
    assert_eq!(corners, [[-1112.0, 0.0], [1112.0, 0.0], [1112.0, -1112.0]]);
}

#[test]
fn only_a_place_far_from_its_road_is_tied_to_it() {
    let desk = Desk::new();
    let nodes = r#"<node id="1" lat="0" lon="0"/><node id="2" lat="0" lon="0.02"/>"#;
    let way = r#"<way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="primary"/></way>"#;
    desk.write(
        "map.osm",
        format!(r#"<osm version="0.6">{nodes}{way}</osm>"#),
    );
    desk.write(
        "roster.csv",
        "role,name,lat,lon\noffice,Centre,0.0001,0.015\nrep,Ana,0.002,0.005\n",
    );
    desk.run(&["plan", "--map", "map.osm", "roster.csv", "-o", "plan.html"])
        .exits(0);

    let map = map_data(&desk);
    let (home, office) = (&map["places"][0], &map["places"][1]);
    assert_eq!(
        points(&home["road"])[0],
        points(&map["trips"][0]["route"])[0]
    );
    assert!(office["name"] == "Centre" && office["road"].is_null());
}
