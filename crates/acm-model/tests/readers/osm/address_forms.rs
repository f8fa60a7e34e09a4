//! Numbers, corners, house names and slips, as people of several countries type them.

use acm_model::osm::AddressBook;

use super::addresses::{doubted, find, refused, sure};
use super::sketch::{Sketch, point};

/// A road that runs east, with a house for each of `numbers` 200 m apart, the first at (0, 10).
fn street(name: &str, numbers: &[&str]) -> Sketch {
    let mut map = Sketch::default();
    map.road(name, (0, 0), (2000, 0));
    for (number, east) in numbers.iter().zip((0..).step_by(200)) {
        map.house(name, number, (east, 10), "addr:city=Aston");
    }
    map
}

#[test]
fn either_half_of_a_czech_number_finds_the_house() {
    let mut map = street("Lipová", &["812/3"]);
    let halves = "addr:conscriptionnumber=1440|addr:streetnumber=5|addr:place=Lhota";
    map.house("Lipová", "1440/5", (200, 10), halves);
    let halves = "addr:conscriptionnumber=5|addr:streetnumber=41";
    let book = map.house("Lipová", "5/41", (400, 10), halves).addresses();
    let spellings = [
        "Lipová 1440/5",
        "Lipová 5/1440",
        "Lipová 5",
        "Lhota č.p. 1440",
    ];
    sure(&book, &spellings, (200, 10));
    doubted(&book, "Lipová 1440", (200, 10), "taken as Lipová 1440/5");
    doubted(&book, "Lipová 3", (0, 10), "taken as Lipová 812/3");
}

#[test]
fn a_half_number_is_a_house_of_its_own() {
    let book = street("Elm Road", &["1", "2", "535", "535 1/2", "537½"]).addresses();
    sure(&book, &["535 Elm Road"], (400, 10));
    let spellings = [
        "535 1/2 Elm Road",
        "535½ Elm Rd",
        "535-1/2 Elm Rd",
        "Elm Road 535 ½",
    ];
    sure(&book, &spellings, (600, 10));
    sure(&book, &["537 1/2 Elm Road"], (800, 10));
    assert!(find(&book, "2 1/2 Elm Road", (200, 10)).approximate);
}

#[test]
fn a_flat_in_front_of_the_number_is_not_the_house() {
    let book = street("Elm Road", &["3", "42"]).addresses();
    let spellings = [
        "3/42 Elm Road",
        "Unit 3/42 Elm Road",
        "U3/42 Elm Road",
        "3A/42 Elm Road",
        "#3-42 Elm Road",
        "Flat 3 42 Elm Road",
        "Flat 3, 42 Elm Road",
        "Flat 2/3, 42 Elm Road",
        "Apt 3B 42 Elm Road",
    ];
    sure(&book, &spellings, (200, 10));
    doubted(&book, "3-42 Elm Road", (200, 10), "taken as Elm Road 42");
    sure(&book, &["Elm Road 3/42"], (0, 10));
}

#[test]
fn double_hyphenated_and_lettered_numbers_keep_their_parts() {
    let numbers = [
        "64-66", "37-05", "12", "12/1", "N64W237", "5 к2", "22", "9 rosso",
    ];
    let book = street("Elm Road", &numbers).addresses();
    sure(
        &book,
        &["Elm Road 64/66", "64-66 Elm Road", "Elm Road 66"],
        (0, 10),
    );
    sure(&book, &["37-05 Elm Road", "37-5 Elm Road"], (200, 10));
    doubted(&book, "3705 Elm Road", (200, 10), "taken as Elm Road 37-05");
    sure(&book, &["Elm Road 12", "Elm Road 12, 1. OG"], (400, 10));
    sure(&book, &["Elm Road 12/1"], (600, 10));
    sure(&book, &["N64W237 Elm Road"], (800, 10));
    sure(
        &book,
        &["Elm Road, д. 5, корп. 2", "Elm Road 5к2"],
        (1000, 10),
    );
    sure(&book, &["20-22 Elm Road", "Elm Road 22-24"], (1200, 10));
    sure(&book, &["Elm Road 9/R"], (1400, 10));
}

#[test]
fn a_street_named_by_a_letter_is_not_a_point_of_the_compass() {
    let mut map = Sketch::default();
    let names = [
        "S Street Northwest",
        "South Street Northwest",
        "Avenue N",
        "Avenue North",
    ];
    for (name, north) in names.into_iter().zip([0, 200, 400, 600]) {
        map.house(name, "5", (0, north), "");
    }
    map.house("West Street", "5", (0, 800), "");
    let book = map.house("C Street", "5", (0, 1000), "").addresses();
    sure(&book, &["5 S St. NW", "5 S Street N.W."], (0, 0));
    sure(&book, &["5 South St NW"], (0, 200));
    sure(&book, &["5 Ave N"], (0, 400));
    sure(&book, &["5 Ave North"], (0, 600));
    sure(&book, &["5 W St"], (0, 800));
    sure(&book, &["5 C St"], (0, 1000));
    doubted(&book, "5 S St", (0, 0), "taken to be S Street Northwest");
    refused(&book, "5 T St NW", "no street of that name");
}

#[test]
fn spanish_and_catalan_short_forms_are_known() {
    for (name, spellings) in [
        (
            "Calle de Elvira Montoro",
            ["C/ Elvira Montoro 7, 6ª planta", "CL Elvira Montoro, nº 7"],
        ),
        (
            "Carrer d'Aragó",
            ["c/ Aragó, 7, 3r 2a", "Calle Aragó 7 5º 1ª"],
        ),
        (
            "Passeig de Gràcia",
            ["Pg. de Gràcia 7, àtic", "Pº Gracia 7, bajo izq."],
        ),
        (
            "Plaça dels Àngels",
            ["Pl. Àngels 7", "Pça. dels Angels, núm. 7"],
        ),
        (
            "Avinguda del Paral·lel",
            ["Av. Paral.lel 7", "Avda. del Parallel 7, Spain"],
        ),
        (
            "Carretera de Ribes",
            ["Ctra. Ribes 7", "Crta. de Ribes 7, esc. B"],
        ),
    ] {
        sure(
            &street(name, &["1", "7"]).addresses(),
            &spellings,
            (200, 10),
        );
    }
    let book = street("Carrer del Comte Arnau", &["7"]).addresses();
    doubted(
        &book,
        "Comte Arnau 7",
        (0, 10),
        "taken to be Carrer del Comte Arnau",
    );
    refused(&book, "Plaça Comte Arnau 7", "no street of that name");
    refused(&book, "Carrer Nou 7, Comte Arnau", "no street of that name");
}

#[test]
fn every_name_of_a_street_counts() {
    let mut map = Sketch::default();
    let names = "name=Rue Haute - Hoogstraat|name:sr-Latn=Visoka|old_name:fr=Rue du Roi\
                 |name:zh-Hant=高街|name:etymology=Mont Royal";
    map.line(&[(0, 0), (200, 0)], &format!("highway=residential|{names}"));
    map.house("Hoogstraat", "5", (50, 10), "addr:street:de=Hohe Straße");
    let book = map.addresses();
    let spellings = [
        "Rue Haute 5",
        "ul. Visoka 5",
        "5 rue du Roi",
        "高街 5",
        "Hohe Str. 5",
    ];
    sure(&book, &spellings, (50, 10));
    refused(&book, "Mont Royal 5", "no street of that name");
}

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

proptest::proptest! {
    #[test]
    fn no_text_panics(text in "(Elm|Road|5th|Ave|Aston|ul|[0-9]{1,11}|[-/,&#°½'. a]|geo:|\\PC){0,14}") {
        static BOOK: std::sync::LazyLock<AddressBook> = std::sync::LazyLock::new(crossroads);
        if let Ok(found) = BOOK.find(&text) {
            assert!(!found.approximate || !found.doubts.is_empty());
        }
        BOOK.metres_from(&text, point((0, 0)));
    }
}
