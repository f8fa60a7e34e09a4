//! Numbers and street names, as people of several countries type them.

use super::addresses::{doubted, find, refused, sure};
use super::sketch::Sketch;

/// A road that runs east, with a house for each of `numbers` 200 m apart, the first at (0, 10).
pub(super) fn street(name: &str, numbers: &[&str]) -> Sketch {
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
fn a_point_of_the_compass_before_a_postcode_is_no_state() {
    let book = Sketch::default()
        .house("Elm Road", "12", (0, 0), "addr:postcode=12345")
        .addresses();
    doubted(&book, "12 Elm Road NE 12345", (0, 0), "`NE` was ignored");
    sure(&book, &["12 Elm Road, NE 12345"], (0, 0));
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
            "Gran Via de les Corts",
            ["Gran Via Corts 7", "Gran Vía de les Corts #7"],
        ),
        (
            "Passatge de Sant Joan",
            ["Ptge. St. Joan 7", "Pérez S.L. Pje. San Joan 7"],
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
    doubted(&book, "Hoogstarat 5", (50, 10), "a slip for Rue Haute");
    refused(&book, "Mont Royal 5", "no street of that name");
}
