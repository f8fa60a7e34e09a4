//! Reduces the many ways to write a name to one key, and to the keys of its shortened forms.

use super::vocabulary::{
    ARTICLES, COMPASS, ENDINGS, LEADING_KINDS, SHORT_FORMS, TRAILING_KINDS, UNSAID_KINDS,
};
use super::words::{Kind, Word, words};

/// A name's words in their short forms, without those that people write or drop at will.
pub(super) struct Name {
    pub(super) words: Vec<String>,
    /// Whether it starts with a word such as `Rua`.
    pub(super) has_leading_kind: bool,
}

impl Name {
    pub(super) fn new(words: &[Word]) -> Self {
        let leading_kind = match words {
            // `St` is more often a saint than a Romanian street, and `C Street` is a letter.
            [first, _, ..] if first.text == "st" => None,
            [first, second, ..] if first.is_letter() && second.is_in(&TRAILING_KINDS) => None,
            [first, _, ..] => LEADING_KINDS.short_form(&first.text),
            _ => None,
        };
        let compass_name = compass_name(words);
        // The kind comes second in `Gran Via de les Corts`.
        let has_articles =
            leading_kind.is_some() || words.get(1).is_some_and(|it| it.text == "via");
        let mut short = Vec::with_capacity(words.len());
        for (at, word) in words.iter().enumerate() {
            let is_article = word.kind == Kind::ElidedArticle || word.is_in(&ARTICLES);
            let is_optional =
                word.is_in(&UNSAID_KINDS) || (has_articles && is_article && at + 1 < words.len());
            match leading_kind {
                Some(kind) if at == 0 => short.push(kind.to_owned()),
                _ if is_optional => {}
                _ if compass_name == Some(at) => short.push(word.text.clone()),
                // `St.` is also short for the Catalan `Sant`.
                Some(_) if short_form(word) == "st" => short.push("s".to_owned()),
                _ => short.push(short_form(word)),
            }
        }
        Self {
            words: short,
            has_leading_kind: leading_kind.is_some(),
        }
    }

    /// Equal for all spellings of the name.
    pub(super) fn key(&self) -> String {
        joined(&self.words)
    }

    /// The key of `S St` for `South Street`, which is another street if the map has both.
    pub(super) fn key_with_letter(&self) -> String {
        let shortest = |word: &String| COMPASS.short_form(word).unwrap_or(word).to_owned();
        joined(&self.words.iter().map(shortest).collect::<Vec<_>>())
    }

    /// The key of `High St N` for `North High Street`, and the other way round.
    pub(super) fn key_with_compass_moved(&self) -> Option<String> {
        let mut words = self.words.clone();
        match &self.words[..] {
            [first, _, _, ..] if COMPASS.has(first) && !COMPASS.has(words.last()?) => {
                words.rotate_left(1)
            }
            [first, _, .., last] if COMPASS.has(last) && !COMPASS.has(first) => {
                words.rotate_right(1)
            }
            _ => return None,
        }
        (!self.has_leading_kind).then(|| joined(&words))
    }

    /// What people keep of a name when they cut it short: `Via Verdi` of `Via Giuseppe Verdi`, and
    /// `High St` of `North High Street`.
    pub(super) fn outline(&self) -> Option<String> {
        if let [kind, .., last] = &self.words[..]
            && self.has_leading_kind
        {
            return Some(format!("{kind}{last}"));
        }
        let kept = self.without_compass();
        (kept.len() >= 2).then(|| joined(&kept))
    }

    /// The keys without the kind of street: `Comte Arnau` of `Carrer del Comte Arnau`.
    pub(super) fn bare_keys(&self) -> Vec<String> {
        if self.has_leading_kind {
            return vec![joined(&self.words[1..])];
        }
        let mut keys = Vec::new();
        for words in [self.words.clone(), self.without_compass()] {
            if let Some((last, rest)) = words.split_last()
                && TRAILING_KINDS.has(last)
            {
                keys.push(joined(rest));
            }
        }
        keys
    }

    /// Without points of the compass, but for one that is the name itself.
    fn without_compass(&self) -> Vec<String> {
        let is_plain = |word: &String| COMPASS.has(word) || TRAILING_KINDS.has(word);
        let kind = self.words.iter().position(|word| TRAILING_KINDS.has(word));
        let name = kind.filter(|_| self.words.iter().all(is_plain));
        let mut kept = Vec::new();
        for (at, word) in self.words.iter().enumerate() {
            if !COMPASS.has(word) || name == Some(at + 1) {
                kept.push(word.clone());
            }
        }
        kept
    }

    /// Whether each of its words begins a word of `full`, in order.
    pub(super) fn cuts_short(&self, full: &Self) -> bool {
        let mut full = full.words.iter();
        self.words
            .iter()
            .all(|word| full.any(|other| other.starts_with(word)))
    }
}

/// The [`Name::key`] of a street or a town.
pub(crate) fn name_key(name: &str) -> String {
    Name::new(&words(name)).key()
}

/// Where a point of the compass is the name itself, as in `South Street NW` and `Avenue N`.
fn compass_name(words: &[Word]) -> Option<usize> {
    let is_kind = |word: &Word| word.is_in(&TRAILING_KINDS);
    if !words.iter().all(|it| is_kind(it) || it.is_in(&COMPASS)) {
        return None;
    }
    let kind = words.iter().position(is_kind)?;
    Some(kind.checked_sub(1).unwrap_or(1))
}

fn short_form(word: &Word) -> String {
    if word.is_number() {
        // A spreadsheet drops the zeros in front of a postcode.
        return without_zeros(&word.text).to_owned();
    }
    let listed = SHORT_FORMS.short_form(&word.text);
    if let Some(short) = listed.or_else(|| TRAILING_KINDS.short_form(&word.text)) {
        return short.to_owned();
    }
    let text = without_umlaut_e(&word.text);
    match split_ending(&text) {
        Some((stem, short)) => format!("{stem}{short}"),
        None => text,
    }
}

pub(super) fn without_zeros(digits: &str) -> &str {
    match digits.trim_start_matches('0') {
        "" => "0",
        rest => rest,
    }
}

/// `Haupt` and the short form of `straße`.
pub(super) fn split_ending(word: &str) -> Option<(&str, &'static str)> {
    for (short, endings) in ENDINGS {
        if let Some(stem) = endings.iter().find_map(|it| word.strip_suffix(it)) {
            return Some((stem, short));
        }
    }
    None
}

/// Makes `Muehlweg` meet `Mühlweg`, whose accent is gone.
pub(super) fn without_umlaut_e(text: &str) -> String {
    let mut kept = String::with_capacity(text.len());
    for letter in text.chars() {
        if letter != 'e' || !kept.ends_with(['a', 'o', 'u']) {
            kept.push(letter);
        }
    }
    kept
}

/// Spaces count only between numbers.
fn joined(words: &[String]) -> String {
    let mut key = String::new();
    for word in words {
        if key.ends_with(|c: char| c.is_ascii_digit())
            && word.starts_with(|c: char| c.is_ascii_digit())
        {
            key.push(' ');
        }
        key += word;
    }
    key
}
