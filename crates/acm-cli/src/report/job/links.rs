//! Links for a rep's phone. They are built from coordinates and digits alone, so that no text of a
//! roster can decide where a tap leads.

use acm_model::Point;

/// What a word in the header of a column of phone numbers begins with.
const PHONE_WORDS: [&str; 14] = [
    "tel", "tél", "tlf", "fon", "mobil", "móvil", "movil", "cel", "handy", "portable", "ruf",
    "festnetz", "contact", "kontakt",
];
/// The shortest local number, and the longest that E.164 allows after a prefix such as 00.
const DIGITS: std::ops::RangeInclusive<usize> = 5..=17;
/// Beside a slash, fewer digits are an area code and not a number of their own.
const DIGITS_OF_A_WHOLE_NUMBER: usize = 7;

/// Opens Google Maps, or its website, with a drive through `stops` from wherever the phone is.
pub(super) fn navigation(stops: &[Point]) -> Option<String> {
    let (&last, on_the_way) = stops.split_last()?;
    let mut link = format!(
        "https://www.google.com/maps/dir/?api=1&travelmode=driving&destination={}",
        coordinates(last)
    );
    if !on_the_way.is_empty() {
        let waypoints: Vec<String> = on_the_way.iter().copied().map(coordinates).collect();
        link.push_str("&waypoints=");
        link.push_str(&waypoints.join("%7C"));
    }
    Some(link)
}

pub(crate) fn apple_maps(stop: Point) -> String {
    format!(
        "https://maps.apple.com/?dirflg=d&daddr={}",
        coordinates(stop)
    )
}

/// Android offers every map app that it has. Without the query, some would show no pin.
pub(crate) fn any_app(stop: Point) -> String {
    format!("geo:{0}?q={0}", coordinates(stop))
}

/// To about a metre.
fn coordinates(point: Point) -> String {
    format!("{:.5},{:.5}", point.lat(), point.lon())
}

/// The numbers in a note that can be dialled: digits, perhaps after a `+`.
pub(super) fn phone_numbers(header: &str, value: &str) -> Vec<String> {
    if !holds_phone_numbers(header, value) {
        return Vec::new();
    }
    // The zero of `+49 (0) 6221` is not dialled.
    let value = if value.contains('+') {
        value.replace("(0)", "")
    } else {
        value.to_owned()
    };
    let is_in_number = |c: char| c.is_ascii_digit() || " \u{a0}+-–‑./()".contains(c);
    let mut numbers = Vec::new();
    for run in value.split(|c| !is_in_number(c)) {
        let is_list = run
            .split('/')
            .all(|part| count_digits(part) >= DIGITS_OF_A_WHOLE_NUMBER);
        if is_list {
            numbers.extend(run.split('/').filter_map(dialled));
        } else {
            numbers.extend(dialled(run));
        }
    }
    numbers
}

/// A ticket's number looks like a phone's, so the header must say so, or else a leading `+`.
fn holds_phone_numbers(header: &str, value: &str) -> bool {
    let header = header.to_lowercase();
    if header.contains("fax") {
        return false;
    }
    let mut words = header.split(|c: char| !c.is_alphabetic());
    value.starts_with('+')
        || header.contains("phone")
        || header.contains("telefon")
        || words.any(|word| PHONE_WORDS.iter().any(|start| word.starts_with(start)))
}

fn dialled(text: &str) -> Option<String> {
    if !DIGITS.contains(&count_digits(text)) {
        return None;
    }
    let before_digits = text.split(|c: char| c.is_ascii_digit()).next()?;
    let mut number = String::from(if before_digits.contains('+') { "+" } else { "" });
    number.extend(text.chars().filter(char::is_ascii_digit));
    Some(number)
}

fn count_digits(text: &str) -> usize {
    text.chars().filter(char::is_ascii_digit).count()
}

#[cfg(test)]
mod tests {
    use super::phone_numbers;

    #[test]
    fn numbers_are_dialled_as_people_write_them() {
        let cases: [(&str, &str, &[&str]); 9] = [
            ("phone", "555-0142", &["5550142"]),
            ("Tel.", "06221 / 12 34 56", &["06221123456"]),
            ("Kundentelefon", "+49 (0) 6221 1234", &["+4962211234"]),
            ("Mobile", "555 0142 / 555 0143", &["5550142", "5550143"]),
            ("phone", "(410) 555-0142 ext. 12", &["4105550142"]),
            ("remark", "+39 02 556", &["+3902556"]),
            ("ticket", "20261222", &[]),
            ("Hotel", "1234567", &[]),
            ("Telefax", "+49 6221 1234", &[]),
        ];
        for (header, value, numbers) in cases {
            assert_eq!(phone_numbers(header, value), numbers, "{header} {value}");
        }
    }
}
