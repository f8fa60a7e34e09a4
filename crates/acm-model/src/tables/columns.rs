//! The columns that acm knows, and how people spell their headers.

use super::sheet::Row;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Column {
    Role,
    Name,
    Lat,
    Lon,
    Coordinates,
    Address,
    Street,
    Number,
    Postcode,
    City,
    Node,
    Office,
    Leaves,
    MaxDetour,
    ArriveBy,
    Skills,
    Carries,
    Capacity,
    Needs,
    Priority,
    Rep,
    Avoid,
    Station,
    Minutes,
    Earliest,
    Latest,
    Customer,
    From,
    To,
    Oneway,
}

/// Headers that are a letter or two from a known one, and mean something else.
const INNOCENT: &[&str] = &[
    "note", "notes", "code", "mode", "ref", "rule", "room", "date", "state", "status", "officer",
    "game", "log", "lot", "late", "last", "member",
];

impl Column {
    /// The manual's spelling first. Case, spaces, punctuation and a unit in brackets do not count.
    fn spellings(self) -> &'static [&'static str] {
        match self {
            Self::Role => &["role"],
            Self::Name => &["name", "fullname"],
            Self::Lat => &["lat", "latitude"],
            Self::Lon => &["lon", "longitude", "lng", "long"],
            Self::Coordinates => &[
                "coordinates",
                "coords",
                "latlon",
                "latlng",
                "gps",
                "maplink",
            ],
            Self::Address => &[
                "address",
                "addr",
                "streetaddress",
                "fulladdress",
                "homeaddress",
            ],
            Self::Street => &["street", "streetname"],
            Self::Number => &["number", "housenumber", "houseno", "streetnumber"],
            Self::Postcode => &["postcode", "postalcode", "zip", "zipcode"],
            Self::City => &["city", "town"],
            Self::Node => &["node", "nodeid"],
            Self::Office => &["office", "officename"],
            Self::Leaves => &[
                "leaves",
                "leavesat",
                "leavetime",
                "departure",
                "departuretime",
                "departs",
            ],
            Self::MaxDetour => &[
                "max_detour",
                "maximumdetour",
                "maxdetourminutes",
                "maxdetourmin",
            ],
            Self::ArriveBy => &["arrive_by", "arrivesby"],
            Self::Skills => &["skills", "skill"],
            Self::Carries => &["carries"],
            Self::Capacity => &["capacity"],
            Self::Needs => &["needs", "need", "requires", "requiredskills"],
            Self::Priority => &["priority", "prio"],
            Self::Rep => &["rep", "representative", "repname"],
            Self::Avoid => &["avoid"],
            Self::Station => &["station", "stations", "stationname"],
            Self::Minutes => &["minutes", "mins", "stopminutes"],
            Self::Earliest => &["earliest", "earliesttime"],
            Self::Latest => &["latest", "latesttime"],
            Self::Customer => &["customer", "customername", "client"],
            Self::From => &["from"],
            Self::To => &["to"],
            Self::Oneway => &["oneway"],
        }
    }

    /// Words that suggest this column wherever they stand in a header, but are too vague to act on.
    fn hints(self) -> &'static [&'static str] {
        match self {
            Self::Leaves => &["leave", "leaves", "leaving", "departure", "start"],
            Self::MaxDetour => &["detour"],
            Self::ArriveBy => &["arrive", "arrival"],
            Self::Skills => &["skill", "skills"],
            Self::Needs => &["needs", "required"],
            Self::Priority => &["priority"],
            Self::Avoid => &["avoid"],
            Self::Minutes => &["minutes", "duration"],
            Self::Earliest => &["earliest", "window", "opens"],
            Self::Latest => &["latest", "deadline", "closes"],
            _ => &[],
        }
    }

    /// Whether `header` has a word that suggests this column, as `Latest pickup` does.
    pub(super) fn is_hinted_by(self, header: &str) -> bool {
        let name = without_unit(header).to_lowercase();
        let words = Vec::from_iter(name.split(|c: char| !c.is_alphabetic()));
        !has_passed_through(header)
            && !words.contains(&"date")
            && words.iter().any(|word| self.hints().contains(word))
    }

    pub(super) fn name(self) -> &'static str {
        self.spellings()[0]
    }

    /// Which of `wanted` the header stands for.
    pub(super) fn of(header: &str, wanted: &[Self]) -> Option<Self> {
        if has_passed_through(header) {
            return None;
        }
        let header = bare(header);
        let spells = |spelling: &&str| spelling.chars().filter(|&c| c != '_').eq(header.chars());
        wanted
            .iter()
            .copied()
            .find(|column| column.spellings().iter().any(spells))
    }

    /// How many of `wanted` a row holds as headers.
    pub(super) fn count_in(row: &Row, wanted: &[Self]) -> usize {
        let found: Vec<Self> = row
            .cells
            .iter()
            .filter_map(|(_, header)| Self::of(header, wanted))
            .collect();
        wanted
            .iter()
            .filter(|column| found.contains(column))
            .count()
    }

    /// Whether `header` looks like this column's, mistyped.
    pub(super) fn resembles(self, header: &str) -> bool {
        let (passed_through, header) = (has_passed_through(header), bare(header));
        let near = |spelling: &&str| {
            let spelling = bare(spelling);
            strsim::osa_distance(&spelling, &header) <= if spelling.len() > 6 { 2 } else { 1 }
        };
        !passed_through
            && (3..40).contains(&header.len())
            && !INNOCENT.contains(&header.as_str())
            && self.spellings().iter().any(near)
    }
}

/// Whether a header's brackets name a unit other than minutes, as in `Max detour (km)`.
pub(super) fn has_other_unit(header: &str) -> bool {
    let units = [
        "s", "sec", "secs", "seconds", "h", "hr", "hrs", "hours", "km", "mi", "miles", "metres",
        "meters", "%",
    ];
    let brackets = header
        .split_once(['(', '['])
        .map_or(String::new(), |(_, rest)| rest.to_lowercase());
    brackets
        .split([' ', '.', ')', ']'])
        .any(|word| units.contains(&word))
}

/// A saved plan heads the columns that passed through like `customer: #`.
fn has_passed_through(header: &str) -> bool {
    header.contains(": ")
}

fn without_unit(header: &str) -> &str {
    header
        .split_once(['(', '['])
        .map_or(header, |(name, _)| name)
}

pub(super) fn bare(header: &str) -> String {
    without_unit(header)
        .chars()
        .filter(|c| c.is_alphanumeric())
        .flat_map(char::to_lowercase)
        .collect()
}
