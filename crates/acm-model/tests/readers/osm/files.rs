use std::io::Write;
use std::sync::LazyLock;

use acm_model::osm::{AddressBook, Error, Extract};
use acm_model::{Point, StreetMap};
use proptest::prelude::*;

use super::sketch::{Sketch, point, with_extract};
use crate::mutation::{mutated, seeded};

fn xml() -> String {
    let mut map = Sketch::default();
    let nodes = [
        map.node((0, 0), "addr:street=Elm Road|addr:housenumber=2-6"),
        map.node((1000, 0), "addr:housenumber=20"),
    ];
    let road = map.way(&nodes, "highway=residential|name=Elm Road|maxspeed=30");
    map.way(&nodes, "addr:interpolation=even");
    map.relation(
        &[
            ("way", road, "from"),
            ("node", nodes[1], "via"),
            ("way", road, "to"),
        ],
        "restriction=no_u_turn",
    );
    map.xml()
}

fn varint(value: u64) -> Vec<u8> {
    if value < 128 {
        vec![value as u8]
    } else {
        [vec![value as u8 | 128], varint(value >> 7)].concat()
    }
}

/// A protobuf field that holds a number.
fn number(field: u8, value: u64) -> Vec<u8> {
    [vec![field << 3], varint(value)].concat()
}

/// A protobuf field that holds bytes.
fn nested(field: u8, parts: &[&[u8]]) -> Vec<u8> {
    [
        vec![field << 3 | 2],
        varint(parts.concat().len() as u64),
        parts.concat(),
    ]
    .concat()
}

fn blob(kind: &str, content: &[&[u8]]) -> Vec<u8> {
    framed(kind, nested(1, content))
}

fn framed(kind: &str, blob: Vec<u8>) -> Vec<u8> {
    let header = [nested(1, &[kind.as_bytes()]), number(3, blob.len() as u64)].concat();
    [(header.len() as u32).to_be_bytes().to_vec(), header, blob].concat()
}

/// The road of [`xml`], with one plain node and one dense. Signed numbers are written doubled.
fn pbf(feature: &str) -> Vec<u8> {
    let strings = nested(
        1,
        &[
            &nested(1, &[]),
            &nested(1, &[b"highway"]),
            &nested(1, &[b"residential"]),
        ],
    );
    let plain = nested(1, &[&number(1, 2), &number(8, 0), &number(9, 0)]);
    let east = varint(2 * (point((1000, 0)).lon() * 1e7).round() as u64);
    let dense = nested(
        2,
        &[
            &nested(1, &[&[4]]),
            &nested(8, &[&[0]]),
            &nested(9, &[&east]),
        ],
    );
    let way = nested(
        3,
        &[
            &number(1, 3),
            &nested(2, &[&[1]]),
            &nested(3, &[&[2]]),
            &nested(8, &[&[2, 2]]),
        ],
    );
    let data = blob(
        "OSMData",
        &[
            &strings,
            &nested(2, &[&plain]),
            &nested(2, &[&dense]),
            &nested(2, &[&way]),
        ],
    );
    [
        blob("OSMHeader", &[&nested(4, &[feature.as_bytes()])]),
        data,
    ]
    .concat()
}

fn gzip(text: &str) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(text.as_bytes()).unwrap();
    packer.finish().unwrap()
}

fn forms() -> [Vec<u8>; 4] {
    let mut packer = bzip2::write::BzEncoder::new(Vec::new(), bzip2::Compression::fast());
    packer.write_all(xml().as_bytes()).unwrap();
    [
        xml().trim().into(),
        gzip(&xml()),
        packer.finish().unwrap(),
        pbf("DenseNodes"),
    ]
}

fn shapes(bytes: impl AsRef<[u8]>) -> Result<Vec<Vec<Point>>, Error> {
    let map: StreetMap = with_extract(bytes.as_ref(), Extract::streets)?;
    Ok(map
        .streets()
        .iter()
        .map(|street| map.shape(street).to_vec())
        .collect())
}

#[test]
fn each_format_is_told_by_its_content_and_gives_the_same_street() {
    for bytes in forms()
        .into_iter()
        .chain([format!("\u{feff}{}", xml()).into()])
    {
        assert_eq!(shapes(bytes).unwrap(), [[point((0, 0)), point((1000, 0))]]);
    }
    assert!(matches!(
        shapes("from,to,minutes"),
        Err(Error::NotAnExtract)
    ));
}

#[test]
fn a_file_that_is_cut_off_anywhere_is_refused() {
    for bytes in forms() {
        for end in 0..bytes.len() {
            assert!(shapes(&bytes[..end]).is_err(), "{end} of {bytes:?}");
        }
        assert!(matches!(
            shapes(&bytes[..bytes.len() - 9]),
            Err(Error::Damaged(_))
        ));
    }
}

#[test]
fn other_kinds_of_file_are_named() {
    let message = |bytes: &[u8]| shapes(bytes).unwrap_err().to_string();
    assert!(message(b"<html><body>Not found</body></html>").contains("`<html>`"));
    let legacy: Vec<_> = xml()
        .replace("UTF-8", "latin1")
        .replace("Elm", "Élm")
        .chars()
        .map(|c| c as u8)
        .collect();
    assert!(message(&legacy).contains("XML in latin1 and not in UTF-8"));
    assert!(message(&pbf("HistoricalInformation")).contains("`HistoricalInformation`"));
    assert!(message(xml().replace("residential", "footway").as_bytes()).contains("no roads"));
    assert!(
        message(xml().replacen("lat=\"0\"", "lat=\"north\"", 1).as_bytes())
            .contains("`north` is not a number")
    );
}

#[test]
fn sizes_that_a_file_claims_or_unpacks_to_are_not_trusted() {
    let header = [nested(1, &[b"OSMData"]), number(3, 2_000_000_000)].concat();
    let claim = [(header.len() as u32).to_be_bytes().to_vec(), header].concat();
    let endless = gzip(&format!(
        "<osm><node id=\"{}\"/></osm>",
        "1".repeat(17 << 20)
    ));
    let deep = format!("<osm>{}{}</osm>", "<a>".repeat(100), "</a>".repeat(100));
    for bytes in [claim, endless, deep.into()] {
        assert!(matches!(shapes(bytes), Err(Error::Damaged(_))));
    }
}

#[test]
fn ways_may_come_first_and_name_nodes_that_are_missing_or_deleted() {
    let node = |id, more| format!(r#"<node id="{id}" lat="0" lon="0.00{id}" {more}/>"#);
    let refs: String = (1..=7).map(|id| format!(r#"<nd ref="{id}"/>"#)).collect();
    let nodes = [
        node(7, r#"action="delete""#),
        node(6, ""),
        node(5, ""),
        node(2, ""),
        node(1, ""),
        node(4, ""),
    ]
    .concat();
    let found = shapes(format!(
        r#"<osm><way id="1">{refs}<tag k="highway" v="service"/></way>{nodes}</osm>"#
    ))
    .unwrap();
    let ids = found.iter().map(|shape| {
        shape
            .iter()
            .map(|point| (point.lon() * 1000.0).round())
            .collect::<Vec<_>>()
    });
    assert_eq!(
        ids.collect::<Vec<_>>(),
        [vec![1.0, 2.0], vec![4.0, 5.0, 6.0]]
    );
}

#[test]
fn a_server_s_error_refuses_the_map_and_its_other_remarks_do_not() {
    let ending = |text: &str| shapes(xml().replace("</osm>", &format!("{text}</osm>")));
    let timed_out = "<remark> runtime error: Query timed out in &quot;print&quot; </remark>";
    let message = ending(timed_out).unwrap_err().to_string();
    assert!(message.contains("(runtime error: Query timed out in \"print\")"));
    let broke_off = ending("<error>Lost the database</error>");
    assert!(matches!(broke_off, Err(Error::Incomplete(_))));
    assert!(ending("<remark>runtime remark: Timeout is 180</remark>").is_ok());
}

#[test]
fn two_versions_of_one_object_are_a_history() {
    for twice in [
        r#"<way id="9" version="1"/><way id="8"/><way id="9" version="2" visible="false"/>"#,
        r#"<node id="9" version="1" lat="1" lon="1"/><node id="9" version="2" lat="2" lon="1"/>"#,
    ] {
        let error = shapes(xml().replace("</osm>", &format!("{twice}</osm>"))).unwrap_err();
        assert!(error.to_string().contains("history"), "{error}");
    }
}

#[test]
fn ways_may_carry_the_locations_of_their_nodes() {
    let expected = [[
        Point::new(0.0, 0.0).unwrap(),
        Point::new(0.0, 1e-6).unwrap(),
    ]];
    for [first, second] in [[r#"ref="1""#, r#"ref="2""#], ["", ""]] {
        let nodes = format!(r#"<nd {first} lat="0" lon="0"/><nd {second} lat="0" lon="1e-6"/>"#);
        let way = format!(r#"<way id="1">{nodes}<tag k="highway" v="service"/></way>"#);
        assert_eq!(shapes(format!("<osm>{way}</osm>")).unwrap(), expected);
    }
    let strings = [&b""[..], b"highway", b"service"].map(|it| nested(1, &[it]));
    let lists = [
        (2, &[1][..]),
        (3, &[2]),
        (8, &[2, 2]),
        (9, &[0, 0]),
        (10, &[0, 20]),
    ];
    let lists = lists.map(|(field, list)| nested(field, &[list])).concat();
    let way = nested(3, &[&number(1, 1), &lists]);
    let header = blob("OSMHeader", &[&nested(5, &[b"LocationsOnWays"])]);
    let data = blob(
        "OSMData",
        &[&nested(1, &[&strings.concat()]), &nested(2, &[&way])],
    );
    assert_eq!(shapes([header, data].concat()).unwrap(), expected);
}

#[test]
fn a_bare_copy_of_a_node_does_not_erase_its_tags() {
    let mut map = Sketch::default();
    let nodes = [(0, ""), (9, "barrier=bollard"), (20, "")].map(|(x, it)| map.node((x, 0), it));
    map.way(&nodes, "highway=service");
    let copy = format!(
        r#"<node id="2" lat="0" lon="{}"/></osm>"#,
        point((9, 0)).lon()
    );
    assert_eq!(shapes(map.xml().replace("</osm>", &copy)).unwrap().len(), 2);
}

#[test]
fn a_block_is_read_skipped_or_refused_by_its_kind() {
    let with = |blob: Vec<u8>| shapes([pbf("DenseNodes"), blob].concat());
    assert!(with(blob("MyIndex", &[b"abc"])).is_ok());

    let member = [nested(8, &[&[0]]), nested(9, &[&[2]]), nested(10, &[&[7]])].concat();
    let block = nested(2, &[&nested(4, &[&number(1, 1), &member])]);
    let packed = |field, bytes: &[u8]| {
        let size = number(2, block.len() as u64);
        let error = with(framed("OSMData", [size, nested(field, &[bytes])].concat()));
        error.unwrap_err().to_string()
    };
    assert!(packed(1, &block).contains("a member of no known type"));
    // One token, and then as many literal bytes as its upper half says.
    let lz4 = [&[0xF0, block.len() as u8 - 15], &block[..]].concat();
    assert!(packed(6, &lz4).contains("a member of no known type"));
    assert!(packed(7, &block).contains("compressed with Zstandard"));
}

#[test]
fn other_formats_of_map_are_named() {
    let examples: [(&[u8], &str); 4] = [
        (br#"{"version": 0.6, "elements": []}"#, "JSON"),
        (b"\xFF\xE0\x04o5m2", "o5m"),
        (b"\xFD7zXZ\0", "xz"),
        (&gzip("\0\0\0\x0D"), "compressed once more"),
    ];
    for (bytes, name) in examples {
        assert!(shapes(bytes).unwrap_err().to_string().contains(name));
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn a_damaged_map_gives_whole_streets_or_an_error(
        bytes in prop_oneof![mutated(xml()), mutated(pbf("DenseNodes"))]
    ) {
        prop_assert!(shapes(&bytes).iter().flatten().all(|shape| shape.len() >= 2));
        let book = with_extract(&bytes, Extract::addresses).ok();
        let found = book.and_then(|book| book.find("Elm Road 8").ok());
        prop_assert!(found.is_none_or(|found| !found.approximate || !found.doubts.is_empty()));
    }

    #[test]
    fn whatever_is_typed_an_estimate_comes_with_a_doubt(
        typed in mutated("Flat 3, 11 a Elm Rd., 12345 Aston")
    ) {
        static BOOK: LazyLock<AddressBook> =
            LazyLock::new(|| with_extract(xml().as_bytes(), Extract::addresses).unwrap());
        let found = BOOK.find(&String::from_utf8_lossy(&typed)).ok();
        prop_assert!(found.is_none_or(|found| !found.approximate || !found.doubts.is_empty()));
    }
}
