//! Towns by their borders, and postal towns that cover their suburbs.

use super::addresses::{doubted, refused, sure};
use super::sketch::{At, Sketch};

/// A rectangle of two ways, of which the extract may lack the western.
fn boundary(map: &mut Sketch, (west, south): At, (east, north): At, is_whole: bool, tags: &str) {
    let [a, b, c, d] = [(west, north), (east, north), (east, south), (west, south)];
    let [a, b, c, d] = [a, b, c, d].map(|at| map.node(at, ""));
    let eastern = map.way(&[a, b, c, d], "");
    let western = if is_whole { map.way(&[a, d], "") } else { 9999 };
    let members = [("way", eastern, "outer"), ("way", western, "outer")];
    map.relation(&members, &format!("type=boundary|{tags}"));
}

fn town(name: &str, level: u8) -> String {
    format!("boundary=administrative|admin_level={level}|name={name}")
}

#[test]
fn a_border_decides_where_the_nearest_centre_would_mislead() {
    let mut map = Sketch::default();
    map.node((0, 0), "place=town|name=Aston");
    map.node((9000, 0), "place=town|name=Burley");
    boundary(
        &mut map,
        (-2000, -2000),
        (8000, 2000),
        true,
        &town("Aston", 8),
    );
    boundary(
        &mut map,
        (8000, -2000),
        (20_000, 2000),
        true,
        &town("Burley", 8),
    );
    boundary(
        &mut map,
        (-9000, -9000),
        (30_000, 9000),
        true,
        &town("Aston", 6),
    );
    let postcode = "boundary=postal_code|postal_code=22222";
    boundary(&mut map, (8000, -2000), (20_000, 2000), true, postcode);
    map.house("Elm Road", "1", (7900, 0), "");
    let book = map.house("Elm Road", "1", (19_000, 0), "").addresses();
    sure(&book, &["1 Elm Road, Aston"], (7900, 0));
    sure(
        &book,
        &["1 Elm Road, Burley", "1 Elm Road, 22222"],
        (19_000, 0),
    );
    let candidates = refused(&book, "1 Elm Road", "in 2 places");
    assert_eq!(
        candidates,
        ["Elm Road 1, Aston (Burley)", "Elm Road 1, Burley"]
    );
}

#[test]
fn a_border_that_the_extract_cuts_still_shuts_a_house_out() {
    let mut map = Sketch::default();
    map.node((0, 0), "place=city|name=Grandton");
    boundary(
        &mut map,
        (-9000, -2000),
        (3000, 2000),
        false,
        &town("Grandton", 6),
    );
    map.house("Elm Road", "1", (2900, 0), "");
    let book = map.house("Oak Road", "1", (3100, 0), "").addresses();
    sure(&book, &["1 Elm Road, Grandton"], (2900, 0));
    doubted(&book, "1 Oak Road, Grandton", (3100, 0), "does not confirm");
}

#[test]
fn a_postal_town_covers_its_suburbs() {
    let mut map = Sketch::default();
    map.node((0, 0), "place=city|name=Grandton");
    map.node((10_000, 0), "place=village|name=Dunby");
    let postal = "addr:city=Grandton|addr:postcode=21222";
    map.house("Elm Road", "1", (11_000, 0), postal);
    map.house("Oak Road", "1", (9900, 0), "");
    map.house("Ash Road", "1", (40_000, 0), "addr:postcode=21222");
    let book = map.addresses();
    sure(
        &book,
        &["1 Oak Road, Grandton", "1 Oak Road, Dunby"],
        (9900, 0),
    );
    sure(&book, &["1 Elm Road, Dunby"], (11_000, 0));
    sure(&book, &["1 Ash Road, Grandton"], (40_000, 0));
}

#[test]
fn the_only_house_of_its_number_is_placed_on_any_stretch_of_its_street() {
    let mut map = Sketch::default();
    map.house("Long Road", "1", (0, 0), "addr:city=Grandton");
    map.node((6000, 0), "place=suburb|name=Dunby");
    map.house("Long Road", "9001", (12_000, 0), "addr:city=Burley");
    let book = map.house("Long Road", "701", (6000, 0), "").addresses();
    doubted(
        &book,
        "9001 Long Road, Grandton",
        (12_000, 0),
        "does not confirm",
    );
    doubted(
        &book,
        "701 Long Road, Grandton",
        (6000, 0),
        "does not confirm",
    );
}
