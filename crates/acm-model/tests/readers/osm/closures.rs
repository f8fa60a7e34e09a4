//! Finding the streets that a dispatcher wants closed.

use acm_model::StreetMap;

use super::sketch::{At, Sketch, point};

/// Two villages with a Mill Lane each. High Street is in three parts, with a square between.
fn map() -> StreetMap {
    let mut map = Sketch::default();
    map.node((0, 0), "place=village|name=Aston");
    map.node((9000, 0), "place=village|name=Bury");
    let mut street = |corners: &[At], tags: &str| {
        map.line(corners, &format!("highway=residential|{tags}"));
    };
    street(&[(0, 0), (300, 0)], "name=Mill Lane");
    street(&[(9000, 0), (9300, 0)], "name=Mill Lane");
    for start in [0, 400, 800] {
        street(
            &[(start, 500), (start + 300, 500)],
            "name=High Street|ref=B 12;E5",
        );
    }
    street(
        &[(0, 900), (300, 900)],
        "name=Mühlstraße|name:fr=Rue du Moulin",
    );
    street(&[(0, 1500), (300, 1500)], "name=Via Giuseppe Verdi");
    map.streets().unwrap()
}

fn degrees(at: At) -> String {
    format!("{},{}", point(at).lat(), point(at).lon())
}

#[test]
fn a_street_is_found_by_any_of_its_names_however_it_is_typed() {
    let map = map();
    for typed in ["High Street", " high  street ", "High St", "B12", "E 5"] {
        assert_eq!(map.find_closure(typed).unwrap().shapes.len(), 3, "{typed}");
    }
    for typed in [
        "Muhlstrasse",
        "Muehlstrasse",
        "Mühlstr.",
        "MÜHLSTRASSE, Aston",
    ] {
        assert_eq!(map.find_closure(typed).unwrap().name, "Mühlstraße");
    }
    assert_eq!(map.find_closure("Rue du Moulin").unwrap().shapes.len(), 1);
}

#[test]
fn a_point_closes_only_the_stretch_there() {
    let closure = map().find_closure(&degrees((550, 510))).unwrap();
    assert_eq!(closure.shapes, [[point((400, 500)), point((700, 500))]]);
    let link = format!("geo:{}", degrees((550, 510)));
    assert_eq!(map().find_closure(&link), Ok(closure));
    let error = map().find_closure(&degrees((5000, 0))).unwrap_err();
    assert!(error.cause.contains("no road is within 100 m"), "{error}");
}

#[test]
fn a_name_in_two_towns_needs_its_town_or_a_point() {
    let map = map();
    let candidates = map.find_closure("Mill Lane").unwrap_err().candidates;
    assert_eq!(candidates, ["Mill Lane, Aston", "Mill Lane, Bury"]);
    for place in ["bury".to_owned(), degrees((8000, 0))] {
        let closure = map.find_closure(&format!("Mill Lane, {place}")).unwrap();
        assert_eq!(closure.shapes, [[point((9000, 0)), point((9300, 0))]]);
    }
    let error = map.find_closure("Mill Lane, Crewe").unwrap_err();
    assert_eq!(error.candidates, candidates);
}

#[test]
fn a_name_that_fits_nothing_gets_candidates() {
    let candidates = |typed| map().find_closure(typed).unwrap_err().candidates;
    assert_eq!(candidates("Hihg Street"), ["High Street"]);
    assert_eq!(candidates("Mill"), ["Mill Lane"]);
    assert_eq!(candidates("Mill Lane Aston"), ["Mill Lane"]);
    assert_eq!(candidates("Via Verdi"), ["Via Giuseppe Verdi"]);
    assert_eq!(candidates(""), [""; 0]);
}

#[test]
fn a_closure_is_lifted_with_the_rules_that_held_it() {
    let mut map = map();
    let closed = |map: &StreetMap| {
        map.streets()
            .iter()
            .filter(|it| it.open == [false; 2])
            .count()
    };
    let usual = map.rules().clone();
    let mut today = usual.clone();
    today.close(&map.find_closure("High Street").unwrap());
    map.put_in_force(&today);
    assert_eq!(closed(&map), 3);
    map.put_in_force(&usual);
    assert_eq!(closed(&map), 0);
}
