//! House numbers, and their lists and ranges.

use super::spelling::{Word, words};

/// The most numbers that one range in a map stands for.
const WIDEST_RANGE: usize = 100;
/// The most numbers between two nodes of an interpolation line.
const LONGEST_RUN: u32 = 1000;

/// The key of a house number: `12a` for `12 A` and `12/A`.
pub(super) fn number_key(words: &[Word]) -> String {
    let mut key = String::new();
    for (at, word) in words.iter().enumerate() {
        if at > 0 && (word.after == '-' && (word.is_number || !words[at - 1].is_number)) {
            key.push('-');
        } else if at > 0 && word.is_number && words[at - 1].is_number {
            key.push('/');
        }
        key += if word.is_number && word.text.len() > 1 {
            word.text.trim_start_matches('0')
        } else {
            &word.text
        };
    }
    key
}

/// The digits that a number's key starts with, and the rest.
pub(super) fn split_number(key: &str) -> Option<(u32, &str)> {
    let (digits, rest) = key.split_at(key.bytes().take_while(u8::is_ascii_digit).count());
    Some((digits.parse().ok()?, rest))
}

/// The keys from one number to another, both included: `12` to `16`, or `12a` to `12c`.
/// Without a `step`, two even or two odd ends keep to their side of the street.
pub(super) fn numbers_between(first: &str, last: &str, step: Option<u32>) -> Option<Vec<String>> {
    let (low, low_rest) = split_number(first)?;
    let (high, high_rest) = split_number(last).unwrap_or((low, last));
    match (low_rest.as_bytes(), high_rest.as_bytes()) {
        ([], []) if low < high => {
            let step = step.unwrap_or(2 - (high - low) % 2).max(1);
            ((high - low) / step <= LONGEST_RUN).then(|| {
                (low..=high)
                    .step_by(step as usize)
                    .map(|it| it.to_string())
                    .collect()
            })
        }
        (from @ ([] | [b'a'..=b'z']), &[to @ b'a'..=b'z']) if low == high => {
            let lettered = (*from.first().unwrap_or(&b'a')..=to)
                .map(|letter| format!("{low}{}", char::from(letter)));
            Some(
                from.is_empty()
                    .then(|| low.to_string())
                    .into_iter()
                    .chain(lettered)
                    .collect(),
            )
        }
        _ => None,
    }
}

/// The keys that a map's `addr:housenumber` stands for: its list's items, and then what lies in its ranges.
pub(super) fn house_numbers(text: &str) -> [Vec<String>; 2] {
    let mut items: Vec<String> = Vec::new();
    for item in text.split([';', ',']).map(words) {
        let (key, previous) = (
            number_key(&item),
            items.last().and_then(|last| split_number(last)),
        );
        match (&item[..], previous) {
            // The `b` of `12a,b`.
            ([letter], Some((digits, _))) if letter.is_suffix() => {
                items.push(format!("{digits}{key}"))
            }
            // A remark, as in `6, 2nd floor`.
            (_, Some(_)) if !item.iter().all(|word| word.is_number || word.is_suffix()) => break,
            _ => items.extend((!key.is_empty()).then_some(key)),
        }
    }
    let ranges = items
        .iter()
        .filter_map(|key| key.split_once('-'))
        .filter_map(|(first, last)| numbers_between(first, last, None));
    let within = ranges
        .filter(|numbers| numbers.len() <= WIDEST_RANGE)
        .flatten()
        .collect();
    [items, within]
}
