//! House numbers: their keys, and the lists and ranges in which a map gives them.

use super::records::Source;
use super::spelling::without_zeros;
use super::vocabulary::NUMBER_SUFFIXES;
use super::words::{Gap, Kind, Word, words};

/// The most numbers that one range in a map stands for.
const WIDEST_RANGE: usize = 100;
/// The most numbers between two nodes of an interpolation line.
const LONGEST_RUN: u32 = 1000;
/// One building spans numbers that differ by no more than this.
const ONE_BUILDING: u32 = 10;

/// The key of a house number: `12a` for `12 A` and `12/A`, and `64-66` for `64/66`.
pub(super) fn number_key(words: &[Word]) -> String {
    let mut key = String::new();
    for (at, word) in words.iter().enumerate() {
        if let Some(before) = words[..at].last() {
            let is_marked = matches!(word.gap, Gap::Dash | Gap::Slash);
            if word.kind == Kind::Fraction {
                key.push(' ');
            } else if (word.has_digits() && before.has_digits())
                || (is_marked && !before.has_digits())
            {
                key.push('-');
            }
        }
        let suffix = NUMBER_SUFFIXES.short_form(&word.text);
        key += suffix.unwrap_or(without_zeros(&word.text));
    }
    key
}

/// The digits that a number's key starts with, and the rest.
pub(super) fn split_number(key: &str) -> Option<(u32, &str)> {
    let (digits, rest) = key.split_at(key.bytes().take_while(u8::is_ascii_digit).count());
    Some((digits.parse().ok()?, rest))
}

/// Whether two numbers can be the ends of one building, as in `64/66`.
pub(super) fn are_one_building(first: &str, last: &str) -> bool {
    match (split_number(first), split_number(last)) {
        (Some((low, _)), Some((high, _))) => {
            low < high && high - low <= ONE_BUILDING && (high - low) % 2 == 0
        }
        _ => false,
    }
}

/// The keys from one number to another, both included: `12` to `16`, or `12a` to `12c`.
/// Without a `step`, two even or two odd ends keep to their side of the street.
pub(super) fn numbers_between(first: &str, last: &str, step: Option<u32>) -> Option<Vec<String>> {
    let (low, low_rest) = split_number(first)?;
    let (high, high_rest) = split_number(last).unwrap_or((low, last));
    let mut numbers = Vec::new();
    match (low_rest.as_bytes(), high_rest.as_bytes()) {
        ([], []) if low < high => {
            let step = step.unwrap_or(2 - (high - low) % 2).max(1);
            if (high - low) / step > LONGEST_RUN {
                return None;
            }
            numbers.extend((low..=high).step_by(step as usize).map(|it| it.to_string()));
        }
        (from @ ([] | [b'a'..=b'z']), &[to @ b'a'..=b'z']) if low == high => {
            if from.is_empty() {
                numbers.push(low.to_string());
            }
            for letter in *from.first().unwrap_or(&b'a')..=to {
                numbers.push(format!("{low}{}", char::from(letter)));
            }
        }
        _ => return None,
    }
    Some(numbers)
}

/// One of the numbers that a house answers to.
pub(super) struct Number {
    pub(super) key: String,
    pub(super) source: Source,
}

/// What a map's `addr:housenumber` stands for: its list's items, and then what lies in them.
pub(super) fn house_numbers(text: &str) -> Vec<Number> {
    // Most of a region's houses have plain digits, and need not be cut into words.
    if !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit()) {
        let (key, source) = (without_zeros(text).to_owned(), Source::Number);
        return vec![Number { key, source }];
    }
    let items = list_items(text);
    let source = match items.len() {
        1 => Source::Number,
        _ => Source::List,
    };
    let mut numbers = Vec::new();
    let mut add = |key: &str, source| {
        let key = key.to_owned();
        numbers.push(Number { key, source });
    };
    for key in &items {
        add(key, source);
    }
    for (first, last) in items.iter().filter_map(|key| key.split_once('-')) {
        let is_range = !text.contains('/') || are_one_building(first, last);
        match numbers_between(first, last, None) {
            Some(range) if is_range && range.len() <= WIDEST_RANGE => {
                for key in range {
                    add(&key, Source::Range);
                }
            }
            // `12/1` may be a part of 12. In `1440/5`, either half is a number of the house.
            _ if text.contains('/') => {
                add(first, Source::Half);
                if first.len() >= 3 {
                    add(last, Source::Half);
                }
            }
            _ => {}
        }
    }
    numbers
}

fn list_items(text: &str) -> Vec<String> {
    let mut items: Vec<String> = Vec::new();
    for item in text.split([';', ',', '+', '&']).map(words) {
        let key = number_key(&item);
        let previous = items.last().and_then(|last| split_number(last));
        match (&item[..], previous) {
            ([], _) => {}
            // The `b` of `12a,b`.
            ([letter], Some((digits, _))) if letter.is_suffix() => {
                items.push(format!("{digits}{key}"));
            }
            // A remark, as in `6, 2nd floor`.
            (_, Some(_)) if !item.iter().all(|it| it.is_number() || it.is_suffix()) => break,
            _ => items.push(key),
        }
    }
    items
}
