//! Reduces the many ways to write a name to one key.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::short_forms::{ARTICLES, COMPASS, ENDINGS, LEADING, NUMBER_SUFFIXES, WORDS};

static SHORT: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
    WORDS
        .iter()
        .flat_map(|line| line.iter().map(|&word| (word, line[0])))
        .collect()
});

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
        self.after != ','
            && (self.is_in(NUMBER_SUFFIXES) || matches!(self.text.as_bytes(), [b'a'..=b'z']))
    }
}

pub(super) fn words(text: &str) -> Vec<Word> {
    let text = deunicode::deunicode(&text.replace(['°', 'º', 'ª'], " ").replace('\n', ","))
        .to_lowercase()
        .replace("sant'", "sant ")
        .replace(['\'', '`'], "");
    let (mut words, mut after) = (Vec::new(), ' ');
    for chunk in text.split_inclusive([' ', ',']) {
        // Dots inside a short form, as in `p.za` and `n.w.`, do not part words.
        let undotted = chunk.replace('.', "");
        let is_short = SHORT.contains_key(undotted.trim_end_matches([' ', ',']));
        let mut rest = if is_short && chunk.starts_with(char::is_alphabetic) {
            &undotted
        } else {
            chunk
        };
        while let Some(first) = rest.chars().next() {
            let run = |text: &str, same: fn(&u8) -> bool| text.bytes().take_while(same).count();
            let length = run(rest, u8::is_ascii_digit)
                .max(run(rest, u8::is_ascii_alphabetic))
                .max(usize::from(first == '#'));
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
            let ordinal = ["st", "nd", "rd", "th"]
                .contains(&&tail[..run(tail, u8::is_ascii_alphabetic)])
                && first.is_ascii_digit();
            words.push(Word {
                text: word.to_owned(),
                after,
                is_number: first.is_ascii_digit() && !ordinal,
            });
            (rest, after) = (if ordinal { &tail[2..] } else { tail }, ' ');
        }
    }
    words
}

/// The words of a name in their short forms. After a word such as `Rua`, articles are left out.
pub(super) fn short_words(words: &[Word]) -> Vec<String> {
    let short = |word: &Word| match SHORT.get(word.text.as_str()) {
        Some(&short) => short.to_owned(),
        // A spreadsheet drops the zeros in front of a postcode.
        None if word.is_number => word.text.trim_start_matches('0').to_owned(),
        None => {
            let text = without_umlaut_e(&word.text);
            let ending = |line: &&[&str]| {
                line[1..]
                    .iter()
                    .find_map(|long| Some([text.strip_suffix(long)?, line[0]].concat()))
            };
            ENDINGS.iter().find_map(ending).unwrap_or(text)
        }
    };
    let has_articles = words
        .first()
        .is_some_and(|first| LEADING.contains(&short(first).as_str()));
    let counts = |&(at, word): &(usize, &Word)| {
        !has_articles || at + 1 == words.len() || !word.is_in(ARTICLES)
    };
    words
        .iter()
        .enumerate()
        .filter(counts)
        .map(|(_, word)| short(word))
        .collect()
}

/// Makes `Muehlweg` meet `Mühlweg`, whose accent is gone.
fn without_umlaut_e(text: &str) -> String {
    let mut kept = String::new();
    for letter in text.chars() {
        kept.extend((letter != 'e' || !kept.ends_with(['a', 'o', 'u'])).then_some(letter));
    }
    kept
}

/// The key of a street's or a town's name: short forms, and spaces only between numbers.
pub(super) fn name_key(words: &[Word]) -> String {
    let mut key = String::new();
    for word in short_words(words) {
        if key.ends_with(|c: char| c.is_ascii_digit())
            && word.starts_with(|c: char| c.is_ascii_digit())
        {
            key.push(' ');
        }
        key += &word;
    }
    key
}

/// What people keep of a name when they cut it short: `Via Verdi` of `Via Giuseppe Verdi`, and
/// `High St` of `North High Street`.
pub(super) fn outline(words: &[Word]) -> Option<String> {
    match &short_words(words)[..] {
        [kind, .., last] if LEADING.contains(&kind.as_str()) => Some(format!("{kind}{last}")),
        words => {
            let kept = Vec::from_iter(
                words
                    .iter()
                    .map(String::as_str)
                    .filter(|word| !COMPASS.contains(word)),
            );
            (kept.len() >= 2).then(|| kept.concat())
        }
    }
}
