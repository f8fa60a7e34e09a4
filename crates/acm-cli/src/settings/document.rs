//! A TOML file whose values know their lines, so that each mistake is shown at its own.

use std::cell::RefCell;
use std::fmt::Display;
use std::ops::Range;

use acm_model::tables::{Stated, closest};
use acm_model::{Finding, InputError, Location};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

pub(super) struct Document<'a> {
    name: &'a str,
    text: &'a str,
    mistakes: RefCell<Vec<Finding>>,
}

/// A key and its value.
#[derive(Clone, Copy)]
pub(super) struct Entry<'a> {
    document: &'a Document<'a>,
    pub(super) key: &'a str,
    value: &'a Spanned<DeValue<'a>>,
}

impl<'a> Document<'a> {
    pub(super) fn new(name: &'a str, text: &'a str) -> Self {
        let mistakes = RefCell::default();
        Self {
            name,
            text,
            mistakes,
        }
    }

    pub(super) fn parse(&self) -> Result<DeTable<'a>, InputError> {
        let table = DeTable::parse(self.text).map_err(|error| {
            let number = self.line_number(error.span().unwrap_or_default());
            let line = self.text.lines().nth(number - 1).unwrap_or_default().trim();
            let advice = if line.contains(['“', '”', '„', '‘', '’']) {
                "; use straight quotation marks"
            } else if line.contains('\\') {
                "; write a path with / or between single quotation marks"
            } else if !line.contains(['"', '\'']) && line.contains('=') {
                "; text and times stand between quotation marks"
            } else {
                ""
            };
            let cause = error.message();
            self.line(number)
                .says(format!("cannot read `{line:.80}`: {cause}{advice}"))
        })?;
        Ok(table.into_inner())
    }

    /// The entries of a table, in the order of the file.
    pub(super) fn entries(&'a self, table: &'a DeTable<'a>) -> Vec<Entry<'a>> {
        let mut entries = Vec::new();
        for (key, value) in table {
            entries.push(Entry {
                document: self,
                key: key.get_ref(),
                value,
            });
        }
        entries.sort_by_key(|entry| entry.value.span().start);
        entries
    }

    /// Fails with all the mistakes that were noted.
    pub(super) fn finish(&self) -> Result<(), InputError> {
        InputError::unless_empty(self.mistakes.take())
    }

    fn line_number(&self, span: Range<usize>) -> usize {
        let before = self.text.bytes().take(span.start);
        1 + before.filter(|&byte| byte == b'\n').count()
    }

    fn line(&self, number: usize) -> Location {
        Location::file(&format!("{}, line {number}", self.name))
    }
}

impl<'a> Entry<'a> {
    pub(super) fn location(&self) -> Location {
        self.document
            .line(self.document.line_number(self.value.span()))
    }

    /// Notes a mistake in this entry, and gives no value.
    pub(super) fn refuse<T>(&self, cause: impl Display) -> Option<T> {
        let mistake = self.location().says(format!("{}: {cause}", self.key));
        self.document.mistakes.borrow_mut().push(mistake);
        None
    }

    /// Notes that the key is none of `known`.
    pub(super) fn refuse_key(&self, known: &[&str]) {
        let advice = match closest(self.key, known.iter().copied()) {
            Some(key) => format!("did you mean `{key}`?"),
            None => format!("choose from {}", known.join(", ")),
        };
        self.refuse::<()>(format!("there is no such setting; {advice}"));
    }

    /// `value`, with this entry's line.
    pub(super) fn stated<T>(&self, value: T) -> Stated<T> {
        let mut stated = Stated::new(value);
        stated.origin = Some(self.location());
        stated
    }

    /// A string, or a number, truth or time as it was typed: quotation marks are easily forgotten.
    pub(super) fn text(&self) -> Option<&'a str> {
        match self.value.get_ref() {
            DeValue::String(text) => Some(text),
            DeValue::Array(_) | DeValue::Table(_) => {
                self.refuse("give one value here, not several")
            }
            _ => self.document.text.get(self.value.span()),
        }
    }

    pub(super) fn parse<T, E: Display>(
        &self,
        parse: impl FnOnce(&str) -> Result<T, E>,
    ) -> Option<T> {
        match parse(self.text()?) {
            Ok(value) => Some(value),
            Err(cause) => self.refuse(cause),
        }
    }

    /// The value that goes with the word in this entry.
    pub(super) fn choice<T: Copy>(&self, choices: &[(&str, T)]) -> Option<T> {
        let text = self.text()?;
        let mut words = Vec::new();
        for &(word, value) in choices {
            if word.eq_ignore_ascii_case(text.trim()) {
                return Some(value);
            }
            words.push(format!("\"{word}\""));
        }
        self.refuse(format!(
            "`{text}` is not known; write {}",
            words.join(" or ")
        ))
    }

    /// The items of a list. A single value is a list of one.
    pub(super) fn items(&self) -> Vec<Self> {
        match self.value.get_ref() {
            DeValue::Array(items) => items.iter().map(|value| Self { value, ..*self }).collect(),
            _ => vec![*self],
        }
    }

    pub(super) fn texts(&self) -> Vec<String> {
        let texts = self.items().into_iter().filter_map(|item| item.text());
        texts.map(str::to_owned).collect()
    }

    pub(super) fn is_table(&self) -> bool {
        self.value.get_ref().is_table()
    }

    /// The entries of a table. If it is none, `example` shows what it should look like.
    pub(super) fn entries(&self, example: &str) -> Vec<Self> {
        match self.value.get_ref() {
            DeValue::Table(table) => self.document.entries(table),
            _ => self
                .refuse(format!("write it like {example}"))
                .unwrap_or_default(),
        }
    }
}
