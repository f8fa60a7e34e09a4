//! What the tags of one element say about addresses.

use crate::osm::element::Tags;

/// Keys whose values are further names, also with a language behind them as in `name:sv`.
const NAME_KEYS: &[&str] = &[
    "name",
    "alt_name",
    "official_name",
    "short_name",
    "loc_name",
    "reg_name",
    "nat_name",
    "int_name",
    "old_name",
];
/// Behind such a key, these say something about the name, and give none.
const NO_NAMES: &[&str] = &[
    "etymology",
    "pronunciation",
    "prefix",
    "suffix",
    "signed",
    "source",
    "note",
    "wikidata",
    "wikipedia",
];
/// The most names of one thing that are kept.
const MOST_NAMES: usize = 400;

const FIELDS: usize = Field::OtherStreetNames as usize + 1;

#[derive(Clone, Copy)]
pub(super) enum Field {
    Number,
    /// In Czechia and Slovakia, the number along the street,
    StreetNumber,
    /// and the one within the village.
    ConscriptionNumber,
    Street,
    /// Where houses are numbered without streets.
    Place,
    City,
    District,
    Postcode,
    HouseName,
    /// The name of a firm at the address.
    Tenant,
    /// The street's names in other languages, parted by `;`.
    OtherStreetNames,
}

/// The address of one element. A region has millions, so its fields share one text.
pub(super) struct Label {
    text: Box<str>,
    /// Where each field ends.
    ends: [u16; FIELDS],
}

impl Label {
    /// `None` unless the element is a house with a number or a name, or a firm on a street.
    pub(super) fn of_house(tags: Tags) -> Option<Self> {
        let has_address = tags.0.iter().any(|(key, _)| key.starts_with("addr:"));
        if !has_address && tags.get("building").is_none() {
            return None;
        }
        let telling = [
            "addr:housenumber",
            "addr:streetnumber",
            "addr:conscriptionnumber",
            "addr:housename",
            "name",
        ];
        tags.first(&telling).map(|_| Self::new(tags))
    }

    pub(super) fn new(tags: Tags) -> Self {
        let text = |keys: &[&str]| tags.first(keys).unwrap_or_default();
        let names_building = tags.get("building").is_some() && text(&["addr:housename"]).is_empty();
        let (house_name, tenant) = if names_building {
            (text(&["name"]), "")
        } else {
            (text(&["addr:housename"]), text(&["name"]))
        };
        let fields = [
            text(&["addr:housenumber"]),
            text(&["addr:streetnumber"]),
            text(&["addr:conscriptionnumber", "addr:provisionalnumber"]),
            text(&["addr:street"]),
            text(&["addr:place"]),
            without_state(text(&["addr:city", "addr:town"])),
            text(&["addr:suburb", "addr:hamlet", "addr:district", "addr:place"]),
            bare_postcode(text(&["addr:postcode"])),
            house_name,
            tenant,
            &values_of(tags, &["addr:street"]).join(";"),
        ];
        let mut text = String::with_capacity(fields.iter().map(|field| field.len()).sum());
        let mut ends = [0; FIELDS];
        for (field, end) in fields.into_iter().zip(&mut ends) {
            // No true address is so long that a field has to be left out.
            if u16::try_from(text.len() + field.len()).is_ok() {
                text += field.trim();
            }
            *end = text.len() as u16;
        }
        Self {
            text: text.into(),
            ends,
        }
    }

    /// Empty where the element lacks it.
    pub(super) fn get(&self, field: Field) -> &str {
        let start = self.ends[..field as usize].last().copied().unwrap_or(0);
        &self.text[usize::from(start)..usize::from(self.ends[field as usize])]
    }
}

/// `Columbus` of `Columbus, OH`.
fn without_state(city: &str) -> &str {
    let city = city.split(',').next().unwrap_or_default();
    if city.contains(char::is_alphabetic) {
        city
    } else {
        ""
    }
}

/// `94607` of `CA 94607` and of `94607-1234`.
fn bare_postcode(postcode: &str) -> &str {
    match postcode.split_once([' ', '-']) {
        Some((state, code))
            if state.len() <= 2 && state.chars().all(char::is_alphabetic) && code.len() == 5 =>
        {
            code
        }
        Some((code, more)) if code.len() == 5 && more.len() == 4 => code,
        _ => postcode,
    }
}

/// The main name, and then those in other languages and the like.
pub(super) fn names(tags: Tags) -> Vec<String> {
    let mut names: Vec<&str> = tags.get("name").into_iter().collect();
    // In bilingual towns, one name holds both: `Rue Haute - Hoogstraat`.
    for mark in [" - ", " / "] {
        if let Some(both) = tags.get("name").filter(|name| name.contains(mark)) {
            names.extend(both.split(mark));
        }
    }
    for other in values_of(tags, NAME_KEYS) {
        if !names.contains(&other) && names.len() < MOST_NAMES {
            names.push(other);
        }
    }
    names.into_iter().map(str::to_owned).collect()
}

/// The values of these keys in every language.
fn values_of<'a>(tags: Tags<'a>, keys: &[&str]) -> Vec<&'a str> {
    let mut found = Vec::new();
    for (key, values) in tags.0 {
        let rest = keys.iter().find_map(|wanted| key.strip_prefix(wanted));
        let Some(rest) = rest.filter(|rest| rest.is_empty() || rest.starts_with(':')) else {
            continue;
        };
        if *key != "addr:street" && !rest.split(':').any(|part| NO_NAMES.contains(&part)) {
            found.extend(values.split(';').map(str::trim).filter(|it| !it.is_empty()));
        }
    }
    found
}
