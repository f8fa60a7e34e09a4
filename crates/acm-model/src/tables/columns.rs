//! The columns that acm knows, and how people spell their headers.

use super::row::Row;

/// A title and remarks may take up the rows above the header, but not more than this.
pub(super) const HEADER_WITHIN: usize = 50;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Column {
    Role,
    Name,
    /// One of several columns that a layout joins into the name.
    NamePart,
    /// A ticket number that a layout puts behind the name.
    Id,
    /// `earliest` and `latest` in one cell; only a layout names it.
    Window,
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
    FromLat,
    FromLon,
    ToLat,
    ToLon,
    Origin,
    Destination,
    Date,
    Left,
    Arrived,
    Took,
    Seconds,
}

/// The columns that a roster has by their headers alone.
pub(super) const ROSTER_COLUMNS: &[Column] = {
    use Column::*;
    &[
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
    ]
};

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
            Self::Name | Self::NamePart => &["name", "fullname"],
            Self::Id => &["id"],
            Self::Window => &["window"],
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
            Self::FromLat => &[
                "from_lat",
                "fromlatitude",
                "startlat",
                "startlatitude",
                "pickuplat",
                "pickuplatitude",
                "originlat",
                "originlatitude",
            ],
            Self::FromLon => &[
                "from_lon",
                "fromlng",
                "fromlongitude",
                "startlon",
                "startlng",
                "startlongitude",
                "pickuplon",
                "pickuplng",
                "pickuplongitude",
                "originlon",
                "originlng",
                "originlongitude",
            ],
            Self::ToLat => &[
                "to_lat",
                "tolatitude",
                "endlat",
                "endlatitude",
                "dropofflat",
                "dropofflatitude",
                "destinationlat",
                "destinationlatitude",
            ],
            Self::ToLon => &[
                "to_lon",
                "tolng",
                "tolongitude",
                "endlon",
                "endlng",
                "endlongitude",
                "dropofflon",
                "dropofflng",
                "dropofflongitude",
                "destinationlon",
                "destinationlng",
                "destinationlongitude",
            ],
            Self::Origin => &[
                "from",
                "fromaddress",
                "startaddress",
                "startlocation",
                "origin",
            ],
            Self::Destination => &[
                "to",
                "toaddress",
                "endaddress",
                "endlocation",
                "destination",
            ],
            Self::Date => &["date", "startdate", "tripdate"],
            Self::Left => &[
                "left",
                "leftat",
                "start",
                "started",
                "starttime",
                "departed",
                "departure",
                "departuretime",
                "pickupdatetime",
            ],
            Self::Arrived => &[
                "arrived",
                "arrivedat",
                "end",
                "ended",
                "endtime",
                "arrival",
                "arrivaltime",
                "dropoffdatetime",
            ],
            Self::Took => &[
                "minutes",
                "mins",
                "duration",
                "durationmin",
                "durationminutes",
                "drivingtime",
                "traveltime",
            ],
            Self::Seconds => &[
                "seconds",
                "secs",
                "durations",
                "durationsec",
                "durationseconds",
            ],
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
        let words: Vec<&str> = name.split(|c: char| !c.is_alphabetic()).collect();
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
            .filter_map(|cell| Self::of(&cell.text, wanted))
            .collect();
        wanted
            .iter()
            .filter(|column| found.contains(column))
            .count()
    }

    /// Whether `header` looks like this column's, mistyped.
    pub(super) fn resembles(self, header: &str) -> bool {
        if has_passed_through(header) {
            return false;
        }
        let header = bare(header);
        if !(3..40).contains(&header.len()) || INNOCENT.contains(&header.as_str()) {
            return false;
        }
        self.spellings().iter().any(|spelling| {
            let spelling = bare(spelling);
            let most_slips = if spelling.len() > 6 { 2 } else { 1 };
            // A short word with another first letter is another word: `Von` is no `lon`.
            let begins_alike = spelling.len() > 4 || header.starts_with(&spelling[..1]);
            begins_alike && strsim::osa_distance(&spelling, &header) <= most_slips
        })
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

pub(super) fn without_unit(header: &str) -> &str {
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
