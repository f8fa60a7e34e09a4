use acm_model::osm::{AddressBook, Found};

use super::sketch::{At, Sketch, point};

impl Sketch {
    pub(super) fn road(&mut self, name: &str, from: At, to: At) -> &mut Self {
        self.line(&[from, to], &format!("highway=residential|name={name}"));
        self
    }

    pub(super) fn house(&mut self, street: &str, number: &str, at: At, tags: &str) -> &mut Self {
        self.node(
            at,
            &format!("addr:street={street}|addr:housenumber={number}|{tags}"),
        );
        self
    }
}

#[track_caller]
pub(super) fn find(book: &AddressBook, typed: &str, at: At) -> Found {
    let found = book
        .find(typed)
        .unwrap_or_else(|error| panic!("{typed}: {error}"));
    assert!(found.point.metres_to(point(at)) < 1.0, "{typed}: {found:?}");
    found
}

#[track_caller]
pub(super) fn sure(book: &AddressBook, spellings: &[&str], at: At) {
    for typed in spellings {
        let found = find(book, typed, at);
        assert!(
            !found.approximate && found.doubts.is_empty(),
            "{typed}: {found:?}"
        );
    }
}

#[track_caller]
pub(super) fn doubted(book: &AddressBook, typed: &str, at: At, doubt: &str) -> Found {
    let found = find(book, typed, at);
    assert!(
        found.doubts.iter().any(|it| it.contains(doubt)),
        "{typed}: {found:?}"
    );
    found
}

#[track_caller]
pub(super) fn refused(book: &AddressBook, typed: &str, cause: &str) -> Vec<String> {
    let error = book.find(typed).expect_err(typed);
    assert!(error.cause.contains(cause), "{typed}: {error}");
    error.candidates
}

#[test]
fn a_german_address_is_found_however_it_is_typed() {
    let town = "addr:city=Süßen|addr:postcode=07307";
    let book = Sketch::default()
        .house("Mühlstraße", "12", (0, 0), town)
        .house("Mühlstraße", "12a", (30, 0), town)
        .addresses();
    let spellings = [
        "Mühlstraße 12a",
        "12a Mühlstraße",
        "MUEHLSTRASSE 12 A",
        "muhlstr.12a",
        "Mu\u{308}hl Str. Nr. 12/A",
        "Mühlstr. 12a, Whg. 3, 07307 Suessen",
        "Mühlstr. 12a, 7307 Süßen",
        "Süßen, Mühlstraße 12 a",
        "Mühlstraße 12a\n07307 Süßen",
    ];
    sure(&book, &spellings, (30, 0));
    sure(
        &book,
        &[
            "Mühlstraße 12",
            "Mühlstraße 12, 2. OG",
            "Mühlstraße 12/3",
            "Mühlstraße 012",
            "Mühlstraße 12 - 07307 Süßen",
        ],
        (0, 0),
    );
}

#[test]
fn an_american_address_is_found_however_it_is_typed() {
    let town = "addr:city=Elmford, OH|addr:postcode=43210";
    let mut map = Sketch::default();
    map.house("North High Street", "120", (0, 100), town).house(
        "South High Street",
        "120",
        (0, -100),
        town,
    );
    let book = map
        .house("West Third Avenue", "7", (500, 0), town)
        .addresses();
    sure(
        &book,
        &[
            "120 N High St",
            "120 N. High St., Apt 4B, Elmford, OH 43210",
            "Suite 200, 120 north high street",
            "120 N High St, Elmford, Ohio 43210-1234, USA",
        ],
        (0, 100),
    );
    sure(&book, &["120 S High St #12"], (0, -100));
    sure(&book, &["7 W 3rd Ave.", "West Third Av 7"], (500, 0));
    assert_eq!(refused(&book, "120 High St", "in 2 places").len(), 2);
    doubted(
        &book,
        "7 3rd Ave",
        (500, 0),
        "taken to be West Third Avenue",
    );
    refused(&book, "7 E 3rd Ave", "no street of that name");
}

#[test]
fn articles_are_free_and_a_dropped_first_name_is_a_doubt() {
    let mut map = Sketch::default();
    map.house("Rua de Santa Clara", "40", (0, 0), "").house(
        "Viale Giuseppe Verdi",
        "3",
        (900, 0),
        "",
    );
    let book = map.house("Via Sant'Anna", "4bis", (0, 900), "").addresses();
    sure(
        &book,
        &["R. Sta. Clara, 40, 3º Esq", "Rua de Santa Clara n.º 40"],
        (0, 0),
    );
    sure(&book, &["V.le Giuseppe Verdi, 3"], (900, 0));
    sure(&book, &["via S. Anna 4 bis"], (0, 900));
    doubted(
        &book,
        "Viale Verdi 3",
        (900, 0),
        "taken to be Viale Giuseppe Verdi",
    );
    doubted(
        &book,
        "V.le G. Verdi 3",
        (900, 0),
        "taken to be Viale Giuseppe Verdi",
    );
    refused(&book, "Viale Anita Verdi 3", "no street of that name");
}

#[test]
fn streets_and_towns_answer_to_their_other_names() {
    let mut map = Sketch::default();
    map.line(
        &[(0, 0), (200, 0)],
        "highway=residential|name=Kirkkokatu|name:sv=Kyrkogatan",
    );
    map.node((0, 500), "place=town|name=Kaarela|name:sv=Karlby");
    map.node((0, 100), "place=suburb|name=Il-Ranta");
    let book = map
        .house("Kirkkokatu", "5", (50, 10), "addr:city=Kaarela")
        .addresses();
    sure(
        &book,
        &[
            "Kyrkogatan 5, Karlby",
            "Kirkkokatu 5, Il-Ranta",
            "Kirkkokatu 5, Ranta",
        ],
        (50, 10),
    );
    assert_eq!(book.find("Kyrkogatan 5").unwrap().street, "Kirkkokatu");
}

#[test]
fn a_house_can_be_a_building_a_multipolygon_or_a_member_of_its_street() {
    let mut map = Sketch::default();
    map.ring(
        (100, 0),
        "building=yes|addr:street=Elm Road|addr:housenumber=1",
    );
    let (outer, inner) = (map.ring((200, 0), ""), map.ring((205, 0), ""));
    map.relation(
        &[("way", outer, "outer"), ("way", inner, "inner")],
        "addr:street=Elm Road|addr:housenumber=3",
    );
    let (node, way) = (
        map.node((300, 0), "addr:housenumber=5"),
        map.ring((400, 0), "addr:housenumber=7"),
    );
    map.relation(
        &[("node", node, "house"), ("way", way, "house")],
        "type=associatedStreet|name=Elm Road",
    );
    let book = map.addresses();
    for (typed, east) in [
        ("1 Elm Rd", 100),
        ("3 Elm Rd", 200),
        ("5 Elm Rd", 300),
        ("7 Elm Rd", 400),
    ] {
        sure(&book, &[typed], (east, 0));
    }
}

#[test]
fn a_hamlet_numbers_its_houses_without_a_street() {
    let mut map = Sketch::default();
    map.node((0, 0), "place=hamlet|name=Oberhof");
    map.node(
        (40, 0),
        "addr:place=Oberhof|addr:housenumber=3|addr:city=Au",
    );
    sure(&map.addresses(), &["Oberhof 3", "3 Oberhof, Au"], (40, 0));
}

#[test]
fn lists_and_ranges_stand_for_each_of_their_numbers() {
    let mut map = Sketch::default();
    for (number, east) in [
        ("1;3", 0),
        ("5, 7", 50),
        ("11-17", 100),
        ("15", 150),
        ("20a-c", 200),
        ("22a,b", 250),
    ] {
        map.house("Elm Road", number, (east, 0), "");
    }
    let book = map
        .house("Elm Road", "30, 2. floor", (300, 0), "")
        .addresses();
    for (number, east) in [
        ("3", 0),
        ("7", 50),
        ("13", 100),
        ("11-17", 100),
        ("15", 150),
        ("20b", 200),
        ("22b", 250),
        ("30", 300),
    ] {
        sure(&book, &[&format!("Elm Road {number}")], (east, 0));
    }
    assert!(
        book.find("Elm Road 12").unwrap().approximate,
        "an odd range has no even numbers"
    );
    assert!(
        find(&book, "Elm Road 2", (0, 0)).approximate,
        "a floor is no house number"
    );
}

#[test]
fn an_interpolation_line_spreads_its_numbers_along_its_bends() {
    let mut map = Sketch::default();
    let mut line = |ends: [&str; 2], north, tags: &str, street: &str| {
        let first = map.node(
            (0, north),
            &format!("addr:housenumber={}|{street}", ends[0]),
        );
        let bend = map.node((100, north), "");
        let last = map.node(
            (100, north + 100),
            &format!("addr:housenumber={}|{street}", ends[1]),
        );
        map.way(&[first, bend, last], tags);
    };
    line(
        ["2", "10"],
        0,
        "addr:interpolation=even",
        "addr:street=Elm Road",
    );
    line(
        ["25", "21"],
        200,
        "addr:interpolation=all|addr:street=Elm Road",
        "",
    );
    line(
        ["7a", "7e"],
        400,
        "addr:interpolation=alphabetic",
        "addr:street=Elm Road",
    );
    let book = map.addresses();
    for (number, at) in [
        ("4", (50, 0)),
        ("8", (100, 50)),
        ("25", (0, 200)),
        ("22", (100, 250)),
        ("7c", (100, 400)),
    ] {
        sure(&book, &[&format!("{number} Elm Road")], at);
    }
}

#[test]
fn an_unknown_number_is_placed_by_its_neighbours_and_marked() {
    let mut map = Sketch::default();
    map.road("Elm Road", (0, 0), (2000, 0))
        .house("Elm Road", "5", (900, -10), "");
    let book = map
        .house("Elm Road", "2", (100, 10), "")
        .house("Elm Road", "10", (500, 10), "")
        .addresses();
    assert!(doubted(&book, "4 Elm Road", (200, 10), "between 2 and 10").approximate);
    assert!(doubted(&book, "10b Elm Road", (500, 10), "at number 10").approximate);
    assert!(doubted(&book, "14 Elm Road", (500, 10), "at number 10").approximate);
    assert!(doubted(&book, "400 Elm Road", (980, 0), "up to 1050 m off").approximate);
    assert!(doubted(&book, "Elm Road", (980, 0), "there is no house number").approximate);
}

#[test]
fn a_short_street_stands_for_its_houses_even_if_no_car_may_use_it() {
    let mut map = Sketch::default();
    map.line(&[(0, 0), (100, 0)], "highway=pedestrian|name=Fish Lane");
    let book = map.addresses();
    for typed in [
        "9 Fish Lane",
        "Fish Ln",
        "Fish Lane, Nowhere",
        "Rose Court, 9 Fish Lane",
    ] {
        assert!(doubted(&book, typed, (50, 0), "middle of this short street").approximate);
    }
}

#[test]
fn a_number_that_stands_twice_in_one_block_is_a_doubt() {
    let book = Sketch::default()
        .house("Elm Road", "3", (0, 0), "")
        .house("Elm Road", "3", (10, 0), "")
        .house("Elm Road", "3", (245, 0), "")
        .addresses();
    doubted(
        &book,
        "3 Elm Road",
        (10, 0),
        "also has this number 235 m away",
    );
}

#[test]
fn words_around_the_street_do_not_silently_change_the_house() {
    let book = Sketch::default()
        .house("Elm Road", "3", (0, 0), "")
        .house("Elm Road", "12", (90, 0), "")
        .addresses();
    sure(
        &book,
        &[
            "3, Elm Road 12",
            "12, Elm Road",
            "12, Elm Road, 3",
            "12 Elm Road 3",
        ],
        (90, 0),
    );
    doubted(&book, "12 Elm Road N, Apt 3", (90, 0), "`N` was ignored");
}

#[test]
fn dots_between_digits_do_not_join_them() {
    let book = Sketch::default()
        .house("Elm Road", "1", (0, 0), "")
        .house("Elm Road", "10", (90, 0), "")
        .addresses();
    sure(&book, &["Elm Road 1.0"], (0, 0));
}
