use acm_model::contest::{Case, Input, SyntaxError};
use acm_model::{Network, Place, Roster};
use proptest::prelude::*;

use crate::mutation::{mutated, seeded};

const CLEAN: &str = "1\n4 3\n1 2 5\n2 3 0\n3 4 16\n2\n1 4\n2 4\n1\n3\n1\n2\n";

fn cases(bytes: impl AsRef<[u8]>) -> Result<Vec<Case>, SyntaxError> {
    Input::new(bytes.as_ref()).cases().collect()
}

fn content(bytes: impl AsRef<[u8]>) -> Vec<(Network, Roster)> {
    cases(bytes)
        .unwrap()
        .into_iter()
        .map(|case| (case.network, case.roster))
        .collect()
}

/// The message, and the text under the mark.
fn mistake(text: &str) -> (String, String) {
    let error = cases(text).unwrap_err();
    (error.to_string(), error.excerpt[error.span].to_owned())
}

#[test]
fn a_case_gives_roads_and_parties() {
    let case = cases(CLEAN).unwrap().remove(0);
    let roads = case.network.roads().iter().map(|it| {
        (
            case.number(it.from),
            case.number(it.to),
            it.time().minutes(),
        )
    });
    assert_eq!(
        roads.collect::<Vec<_>>(),
        [(1, 2, 5.0), (2, 3, 0.0), (3, 4, 16.0)]
    );
    let parties = case.roster.parties().map(|party| match party.place {
        Some(Place::Node(node)) => (party.name.as_str(), case.number(node)),
        _ => panic!("{party:?}"),
    });
    assert_eq!(
        parties.collect::<Vec<_>>(),
        [("1", 1), ("2", 2), ("1", 3), ("1", 2), ("4", 4)]
    );
}

#[test]
fn white_space_and_encoding_make_no_difference() {
    let spaces = ["\t", "  ", "\u{a0}", "\u{3000}"].map(|space| CLEAN.replace(' ', space));
    let ends = ["\r\n", "\r", "\n\n", " "].map(|end| CLEAN.replace('\n', end));
    for text in spaces
        .iter()
        .chain(&ends)
        .chain([&format!("\u{feff}{CLEAN}\u{1a}"), &CLEAN.trim().to_owned()])
    {
        assert_eq!(content(text), content(CLEAN), "{text:?}");
    }
    for text in [CLEAN.to_owned(), format!("\u{feff}{CLEAN}")] {
        for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_eq!(
                content(text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()),
                content(CLEAN)
            );
        }
    }
    let no_break = |byte| if byte == b' ' { 0xA0 } else { byte };
    assert_eq!(
        content(CLEAN.bytes().map(no_break).collect::<Vec<_>>()),
        content(CLEAN)
    );
}

#[test]
fn a_mistake_names_its_line_its_case_and_what_was_expected() {
    let node =
        "line 4, case 1: expected the second node of road 2, a whole number from 1 to 4; found";
    for word in ["five", "5", "0", "3.0"] {
        assert_eq!(
            mistake(&CLEAN.replace("2 3 0", &format!("2 {word} 0"))),
            (format!("{node} `{word}`"), word.into())
        );
    }
    let time =
        "line 5, case 1: expected the minutes of road 3, a whole number from 0 to 10000; found";
    for word in ["-1", "10001", "99999999999999999999999"] {
        assert_eq!(
            mistake(&CLEAN.replace("16", word)),
            (format!("{time} `{word}`"), word.into())
        );
    }
    assert!(
        mistake(&CLEAN[..CLEAN.len() - 2])
            .0
            .starts_with("line 11, case 1: the file ends here; expected the node of station 1")
    );
    assert!(
        mistake("")
            .0
            .starts_with("line 1: the file ends here; expected the number of cases")
    );
    let (message, marked) = mistake(&format!("{CLEAN}7 7"));
    assert!(
        message.starts_with("line 13, case 1: expected the end of the file") && marked == "7",
        "{message}"
    );
}

#[test]
fn memory_follows_the_file_and_not_its_header() {
    assert!(mistake("4000000000 2 1").0.contains("the file ends here"));
    assert!(
        mistake("1 100000000 1000000000 1 2 3")
            .0
            .contains("the file ends here")
    );
    assert_eq!(mistake("1 4000000000 1").1, "4000000000");
    assert!(
        mistake(&format!("1 1 0 2 1 1 1 1 {}", 50_000_001))
            .0
            .contains("rep-customer pairs")
    );
    let case = cases("1 50000000 1 1 50000000 3 1 1 50000000 0 0")
        .unwrap()
        .remove(0);
    assert_eq!(
        (
            case.network.node_count(),
            case.number(case.network.roads()[0].to)
        ),
        (2, 50_000_000)
    );
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn a_damaged_file_gives_valid_cases_or_a_mark_within_its_excerpt(bytes in mutated(CLEAN)) {
        match cases(bytes) {
            Ok(cases) => prop_assert!(cases.iter().all(|case| case.roster.validate().is_ok())),
            Err(error) => prop_assert!(error.excerpt.get(error.span).is_some()),
        }
    }
}
