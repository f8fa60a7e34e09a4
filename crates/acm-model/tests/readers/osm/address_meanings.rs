//! Addresses that are more or less than a street and a number: firms, names, corners and slips.

use acm_model::osm::AddressBook;

use super::address_forms::street;
use super::addresses::{doubted, find, refused, sure};
use super::sketch::{Sketch, point};

#[test]
fn firms_buildings_and_floors_may_stand_before_the_street() {
    let mut map = street("Elm Road", &["3", "12"]);
    map.node((9000, 0), "place=town|name=Burley");
    let book = map.addresses();
    let spellings = [
        "Acme Ltd, 12 Elm Road",
        "Acme Ltd 12 Elm Road Aston",
        "Müller GmbH & Co. KG Elm Road 12",
        "Burley Bakery Ltd, 12 Elm Road",
        "c/o Smith, Elm Road 12",
        "3rd floor 12 Elm Road",
        "Floor 3 Elm Road 12",
        "Building B, Ground Floor, 12 Elm Road",
        "Studio 3 Elm Road 12",
        "Acme Ltd 12 Elm Road #3",
    ];
    sure(&book, &spellings, (200, 10));
    for typed in ["Acme Elm Road 12", "Acme 12 Elm Road", "Acme - Elm Road 12"] {
        doubted(&book, typed, (200, 10), "`Acme` was ignored");
    }
    for typed in [
        "Old Elm Road 12",
        "Karl-Elm-Road 12",
        "12 Slippery Elm Road",
    ] {
        refused(&book, typed, "no street of that name");
    }
}

#[test]
fn a_house_is_found_by_its_name() {
    let mut map = street("Elm Road", &["2", "4"]);
    map.node(
        (500, 10),
        "addr:street=Elm Road|addr:housename=Pippin Cottage",
    );
    map.node(
        (700, 10),
        "addr:street=Elm Road|addr:housename=Teasel Court",
    );
    map.ring((900, 30), "building=yes|name=The Old Forge");
    map.house("Elm Road", "30", (1100, 10), "name=Acme");
    map.road("Oak Road", (0, 900), (100, 900));
    let book = map.addresses();
    sure(
        &book,
        &["Pippin Cottage, Elm Road", "Pippin Cottage Elm Rd Aston"],
        (500, 10),
    );
    sure(
        &book,
        &["4 Teasel Court, Elm Road", "Flat 2 Teasel Ct Elm Rd"],
        (700, 10),
    );
    sure(&book, &["The Old Forge, Elm Road"], (900, 30));
    sure(&book, &["Acme, Elm Road", "Acme 30 Elm Road"], (1100, 10));
    assert!(find(&book, "Acme, 30b Elm Road", (1100, 10)).approximate);
    doubted(&book, "Pippin Cottage", (500, 10), "taken as");
    let elsewhere = doubted(&book, "Pippin Cottage, Oak Road", (50, 900), "was ignored");
    assert!(elsewhere.approximate);
    refused(
        &book,
        "Pippin Cottage, Nowhere Lane",
        "no street of that name",
    );
}

fn crossroads() -> AddressBook {
    let mut map = Sketch::default();
    let [west, corner, east, north] =
        [(0, 0), (500, 0), (900, 0), (500, 700)].map(|at| map.node(at, ""));
    map.way(&[west, corner, east], "highway=residential|name=Elm Road");
    map.way(&[corner, north], "highway=residential|name=5th Avenue");
    let bend = map.node((450, -300), "");
    map.way(
        &[west, bend, east],
        "highway=residential|name=Bow and Arrow Lane",
    );
    map.road("Oak Road", (0, 2000), (100, 2000));
    map.node((0, 100), "place=town|name=Aston");
    map.house("Elm Road", "3", (100, 10), "").addresses()
}

#[test]
fn a_corner_is_where_its_two_streets_meet() {
    let book = crossroads();
    let spellings = [
        "Elm Road & 5th Avenue",
        "Fifth Ave and Elm Rd, Aston",
        "Elm Rd / 5th Ave",
        "Corner of Elm Road and 5th Avenue",
        "Elm Road Ecke 5th Avenue",
        "Elm Rd @ 5th Ave",
    ];
    sure(&book, &spellings, (500, 0));
    doubted(
        &book,
        "5th & Elm",
        (500, 0),
        "taken to be 5th Avenue & Elm Road",
    );
    find(&book, "3 Elm Road & 5th Avenue", (100, 10));
    refused(&book, "Elm Road & Oak Road", "do not meet");
    refused(&book, "Elm Road & Bow and Arrow Lane", "in 2 places");
    refused(&book, "Elm Road & Nowhere Lane", "no street of that name");
}

#[test]
fn a_slip_is_mended_only_if_one_street_has_the_house() {
    let mut map = street("Hauptstraße", &["5"]);
    map.house("Bergstraße", "1", (0, 500), "")
        .house("Bergstraße", "2", (20, 500), "");
    map.house("Burgstraße", "2", (0, 1000), "")
        .house("Burgstraße", "3", (20, 1000), "");
    map.house("West 15th Street", "5", (0, 1500), "");
    let book = map
        .house("Rohrbacher Straße", "5", (0, 2000), "")
        .addresses();
    for typed in [
        "Huaptstraße 5",
        "Hauptstrase 5",
        "Haubtstr. 5, Aston",
        "Hauptsrase 5",
    ] {
        doubted(&book, typed, (0, 10), "a slip for Hauptstraße");
    }
    doubted(
        &book,
        "Rorbachr Str. 5",
        (0, 2000),
        "`Rorbachr Str` is taken",
    );
    doubted(&book, "Borgstraße 3", (20, 1000), "a slip for Burgstraße");
    assert!(find(&book, "Bergstraße 3", (0, 500)).approximate);
    let unclear = [
        "Borgstraße 2",
        "Huaptstraße 7",
        "Rohrbacher Weg 5",
        "5 West 16th Street",
    ];
    for typed in unclear {
        refused(&book, typed, "no street of that name");
    }
}

#[test]
fn a_slip_may_be_beside_a_number_or_in_the_town() {
    let mut map = street("Via 25 Aprile", &["61"]);
    map.house("West First Avenue", "5", (0, 900), "addr:city=Aston");
    map.house("West First Avenue", "5", (9000, 0), "addr:city=Burley");
    let book = map.addresses();
    doubted(
        &book,
        "Via 25 Aprle 61",
        (0, 10),
        "a slip for Via 25 Aprile",
    );
    doubted(
        &book,
        "5 West First Aveue, Aston",
        (0, 900),
        "a slip for West",
    );
    doubted(&book, "5 W 1st Ave, Burly", (9000, 0), "a slip for Burley");
    sure(&book, &["5 1st Ave W, Burley"], (9000, 0));
}

#[test]
fn a_piece_of_an_address_is_not_taken_for_its_street() {
    let mut map = street("Via Roma", &["5"]);
    map.road("Bergstraße", (0, 900), (100, 900));
    map.road("Calle Ramón y Cajal", (0, 2000), (100, 2000));
    map.road("Calle Ramón", (0, 3000), (100, 3000));
    let book = map.road("Calle Cajal", (0, 3000), (0, 3100)).addresses();
    for typed in [
        "Via Nuova 5, Roma",
        "Via Nuova 5, 00100 Roma",
        "Via Roma Nuova 5",
        "Via Nuova, Bergstraße",
    ] {
        refused(&book, typed, "no street of that name");
    }
    doubted(
        &book,
        "Bäckerei Kolb Bergstraße 3",
        (50, 900),
        "was ignored",
    );
    assert!(doubted(&book, "Calle Ramón y Cajal 3", (50, 2000), "no number").approximate);
}

#[test]
fn coordinates_are_measured_against_what_the_map_knows() {
    let book = street("Elm Road", &["2"]).addresses();
    let metres = |typed| book.metres_from(typed, point((1500, 10))).map(f64::round);
    assert_eq!(metres("2 Elm Road, Aston"), Some(1500.0));
    assert_eq!(metres("400 Elm Road, Aston"), Some(10.0));
    assert_eq!(metres("2 Elm Road, Carlton"), None);
    assert_eq!(metres("2 Oak Road"), None);
}

#[test]
fn a_book_in_parts_reads_few_of_them_and_notices_a_lost_one() {
    use std::sync::Arc;
    use std::sync::atomic::{AtomicUsize, Ordering};

    let mut map = Sketch::default();
    for row in 0..2000 {
        map.house(&format!("Row {row} Lane"), "1-99", (0, row * 10), "");
    }
    let whole = map.addresses();
    let parts: Vec<_> = whole.parts().cloned().collect();
    assert!(parts.len() > 20);
    let reads = Arc::new(AtomicUsize::new(0));
    let counter = Arc::clone(&reads);
    let book = AddressBook::from_index(whole.index().clone(), move |number| {
        counter.fetch_add(1, Ordering::Relaxed);
        Some(parts[number].clone())
    });
    sure(&book, &["5 Row 77 Lane"], (0, 770));
    assert!(reads.load(Ordering::Relaxed) <= 12 && !book.is_damaged());

    let lost = AddressBook::from_index(whole.index().clone(), |_| None);
    assert!(lost.find("5 Row 77 Lane").is_err() && lost.is_damaged());
}

const PIECES: &str = "(Elm|Road|5th|Ave|Aston|ul|[0-9]{1,11}|[-/,&#°½'. a]|geo:|\\PC){0,14}";

proptest::proptest! {
    #[test]
    fn no_text_panics(text in PIECES) {
        static BOOK: std::sync::LazyLock<AddressBook> = std::sync::LazyLock::new(crossroads);
        if let Ok(found) = BOOK.find(&text) {
            assert!(!found.approximate || !found.doubts.is_empty());
        }
        BOOK.metres_from(&text, point((0, 0)));
    }
}

#[test]
fn a_street_that_is_mapped_with_its_number_does_not_take_the_flat_for_a_house() {
    let book = Sketch::default()
        .road("Elm Road", (0, -10), (300, -10))
        .house("Elm Road", "33", (0, 0), "")
        .house("Elm Road 33", "2", (200, 0), "")
        .addresses();
    sure(&book, &["Elm Road 33 #14", "Elm Road 33"], (0, 0));
}
