//! Reduces the many ways to write a name or a house number to one key.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::short_forms::{ENDINGS, NUMBER_SUFFIXES, WORDS};

/// The most numbers that one range in a map stands for.
const WIDEST_RANGE: u32 = 100;

static SHORT: LazyLock<HashMap<&str, &str>> =
    LazyLock::new(|| WORDS.iter().flat_map(|line| line.iter().map(|&word| (word, line[0]))).collect());

/// A run of letters or of digits, in lower-case ASCII.
#[derive(Clone, Debug)]
pub(super) struct Word {
    pub(super) text: String,
    /// The strongest mark before it: `,`, `-`, `/` or a space.
    pub(super) after: char,
    /// Digits that can be a house number; not those of `5th`.
    pub(super) is_number: bool,
}

impl Word {
    pub(super) fn is_in(&self, list: &[&str]) -> bool {
        list.contains(&self.text.as_str())
    }

    /// Whether it can follow the digits of a house number, as in `12 A` and `12 bis`.
    pub(super) fn is_suffix(&self) -> bool {
        self.after != ',' && (self.is_in(NUMBER_SUFFIXES) || matches!(self.text.as_bytes(), [b'a'..=b'z']))
    }
}

pub(super) fn words(text: &str) -> Vec<Word> {
    let text = deunicode::deunicode(&text.replace(['°', 'º', 'ª'], " ").replace('\n', ","))
        .to_lowercase()
        .replace(['\'', '`'], "");
    let (mut words, mut after) = (Vec::new(), ' ');
    for chunk in text.split_inclusive([' ', ',']) {
        // Dots inside a short form, as in `p.za` and `n.w.`, do not part words.
        let undotted = chunk.replace('.', "");
        let mut rest = if SHORT.contains_key(undotted.trim_end_matches([' ', ','])) { &undotted } else { chunk };
        while let Some(first) = rest.chars().next() {
            let run = |text: &str, same: fn(&u8) -> bool| text.bytes().take_while(same).count();
            let length =
                run(rest, u8::is_ascii_digit).max(run(rest, u8::is_ascii_alphabetic)).max(usize::from(first == '#'));
            if length == 0 {
                after = match first {
                    ',' | ';' | '(' | ')' => ',',
                    '-' | '/' if after != ',' => first,
                    _ => after,
                };
                rest = &rest[first.len_utf8()..];
                continue;
            }
            let (word, tail) = rest.split_at(length);
            let ordinal = ["st", "nd", "rd", "th"].contains(&&tail[..run(tail, u8::is_ascii_alphabetic)])
                && first.is_ascii_digit();
            words.push(Word { text: word.to_owned(), after, is_number: first.is_ascii_digit() && !ordinal });
            (rest, after) = (if ordinal { &tail[2..] } else { tail }, ' ');
        }
    }
    words
}

/// The key of a street's or a town's name: short forms, and no spaces.
pub(super) fn name_key(words: &[Word]) -> String {
    let mut key = String::new();
    for word in words {
        let text = SHORT.get(word.text.as_str()).copied().unwrap_or(&word.text);
        if key.ends_with(|c: char| c.is_ascii_digit()) && text.starts_with(|c: char| c.is_ascii_digit()) {
            key.push(' ');
        }
        let ending =
            |line: &&[&'static str]| line[1..].iter().find_map(|long| Some([text.strip_suffix(long)?, line[0]]));
        key.extend(ENDINGS.iter().find_map(ending).unwrap_or([text, ""]));
    }
    key
}

/// A key under which `Mühlweg` and `Muehlweg` meet.
pub(super) fn without_umlaut_e(key: &str) -> String {
    key.replace("ae", "a").replace("oe", "o").replace("ue", "u")
}

/// The key of a house number: `12a` for `12 A` and `12/A`.
pub(super) fn number_key(words: &[Word]) -> String {
    let mut key = String::new();
    for (at, word) in words.iter().enumerate() {
        if at > 0 && (word.after == '-' && (word.is_number || !words[at - 1].is_number)) {
            key.push('-');
        } else if at > 0 && word.is_number && words[at - 1].is_number {
            key.push('/');
        }
        key += if word.is_number && word.text.len() > 1 { word.text.trim_start_matches('0') } else { &word.text };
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
            ((high - low) / step <= WIDEST_RANGE * 10)
                .then(|| (low..=high).step_by(step as usize).map(|it| it.to_string()).collect())
        }
        (from @ ([] | [b'a'..=b'z']), &[to @ b'a'..=b'z']) if low == high => {
            let lettered = (*from.first().unwrap_or(&b'a')..=to).map(|letter| format!("{low}{}", char::from(letter)));
            Some(from.is_empty().then(|| low.to_string()).into_iter().chain(lettered).collect())
        }
        _ => None,
    }
}

/// The keys that a map's `addr:housenumber` stands for: its list's items, and then what lies in its ranges.
pub(super) fn house_numbers(text: &str) -> [Vec<String>; 2] {
    let items =
        Vec::from_iter(text.split([';', ',']).map(|item| number_key(&words(item))).filter(|key| !key.is_empty()));
    let ranges = items
        .iter()
        .filter_map(|key| key.split_once('-'))
        .filter_map(|(first, last)| numbers_between(first, last, None));
    let within = ranges.filter(|numbers| numbers.len() <= WIDEST_RANGE as usize).flatten().collect();
    [items, within]
}
