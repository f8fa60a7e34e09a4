//! The columns that say where a party is.

use super::columns::Column::{self, Address, City, Lat, Lon, Node, Number, Postcode, Street};
use super::table::{Record, Table};
use super::{Findings, Roads, values};
use crate::{Place, Point};

/// The parts of an address, which reports show as they were typed.
pub(super) const ADDRESS: [Column; 5] = [Address, Street, Number, Postcode, City];

/// Notes it unless the table can place its rows on this kind of map.
pub(super) fn require(table: &Table, roads: Option<&Roads>, findings: &mut Findings) -> bool {
    if roads.is_some() {
        return table.require(
            &[Node],
            "the map is a roads table, so each row needs the name of its node",
            findings,
        );
    }
    let advice = "on a city map each row needs `lat` and `lon`, or an `address`";
    let addressed = table.has(Address) || table.has(Street);
    (addressed && table.has(Lat) == table.has(Lon)) || table.require(&[Lat, Lon], advice, findings)
}

/// Coordinates win over an address.
pub(super) fn read(
    record: &Record,
    roads: Option<&Roads>,
    findings: &mut Findings,
) -> Option<Place> {
    if let Some(roads) = roads {
        findings.keep(record.required(Node))?;
        let suggest = findings.are_few();
        return record
            .value(Node, findings, |name| roads.find(name, suggest))
            .map(Place::Node);
    }
    if record.text(Lat).is_some() || record.text(Lon).is_some() {
        return point(record, findings).map(Place::Point);
    }
    let part = |&column: &Column| record.text(column).map(values::without_decimals);
    let joined = |columns: &[Column]| Vec::from_iter(columns.iter().filter_map(part)).join(" ");
    let house = match record.text(Address) {
        Some(address) if address.contains(|c: char| c.is_ascii_digit()) => address.to_owned(),
        Some(_) => joined(&[Address, Number]),
        None => joined(&[Street, Number]),
    };
    if house.is_empty() {
        findings.mistakes.push(
            record
                .location()
                .says("the row has no place; give `lat` and `lon`, or an `address`"),
        );
        return None;
    }
    let town = joined(&[Postcode, City]);
    Some(Place::Address(if town.is_empty() {
        house
    } else {
        format!("{house}, {town}")
    }))
}

fn point(record: &Record, findings: &mut Findings) -> Option<Point> {
    let [lat, lon] = [(Lat, ['N', 'S']), (Lon, ['E', 'W'])].map(|(column, sides)| {
        findings.keep(record.required(column))?;
        record.value(column, findings, |text| values::degrees(text, sides))
    });
    let (lat, lon) = (lat?, lon?);
    findings.keep(
        Point::new(lat, lon).ok_or_else(|| match Point::new(lon, lat) {
            Some(_) => record.says(
                Lat,
                format!("{lat} is not within ±90; latitude and longitude look swapped"),
            ),
            None if lat.abs() > 90.0 => record.says(
                Lat,
                format!("{lat} is not within ±90; was the decimal mark lost?"),
            ),
            None => record.says(
                Lon,
                format!("{lon} is not within ±180; was the decimal mark lost?"),
            ),
        }),
    )
}
