//! Finding a name however it was typed, and suggesting one when there is none.

use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;

use super::values::quoted;
use crate::decode::is_blank;

/// A name with single spaces and composed accents: the same for all texts that look the same.
pub(super) fn tidy(name: &str) -> String {
    let spaced = Vec::from_iter(name.split(is_blank).filter(|word| !word.is_empty())).join(" ");
    if spaced.is_ascii() {
        spaced
    } else {
        spaced.nfc().collect()
    }
}

/// The same for all names that differ only in case, or in the width of their letters.
pub(super) fn folded(name: &str) -> String {
    let name = tidy(name);
    if name.is_ascii() {
        name
    } else {
        name.nfkc().collect()
    }
    .to_lowercase()
}

/// The one of `names` that `typed` most likely stands for, if any is close.
pub(super) fn closest<'a>(
    typed: &str,
    names: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let typed = folded(typed);
    let comparable = names
        .into_iter()
        .filter(|name| name.len().max(typed.len()) < 200);
    let distances =
        comparable.map(|name| (strsim::osa_distance(&typed, &name.to_lowercase()), name));
    distances
        .min()
        .filter(|&(distance, _)| distance <= typed.chars().count().div_ceil(3))
        .map(|(_, name)| name)
}

/// The names of one role, by position.
#[derive(Clone, Debug, Default)]
pub(super) struct Names {
    names: Vec<String>,
    by_folded: HashMap<String, Vec<usize>>,
}

impl Names {
    pub(super) fn of<'a>(names: impl IntoIterator<Item = &'a String>) -> Self {
        let mut all = Self::default();
        names
            .into_iter()
            .for_each(|name| _ = all.push(name.clone()));
        all
    }

    pub(super) fn push(&mut self, name: String) -> usize {
        self.by_folded
            .entry(folded(&name))
            .or_default()
            .push(self.names.len());
        self.names.push(name);
        self.names.len() - 1
    }

    pub(super) fn name(&self, at: usize) -> Option<&str> {
        self.names.get(at).map(String::as_str)
    }

    fn alike(&self, typed: &str) -> &[usize] {
        self.by_folded
            .get(&folded(typed))
            .map_or(&[], Vec::as_slice)
    }

    /// The first with exactly this name.
    pub(super) fn exactly(&self, name: &str) -> Option<usize> {
        self.alike(name)
            .iter()
            .copied()
            .find(|&at| self.names[at] == name)
    }

    /// Case counts only where it tells two names apart. An apostrophe in front is how a CSV keeps
    /// a name that starts with `=` from becoming a formula.
    pub(super) fn get(&self, typed: &str) -> Option<usize> {
        match self.alike(typed) {
            [] => self.exactly(typed.strip_prefix('\'')?),
            [only] => Some(*only),
            _ => self.exactly(&tidy(typed)),
        }
    }

    /// [`Self::get`], or the cause for a message. To `suggest` a name takes a look at each.
    pub(super) fn find(&self, role: &str, typed: &str, suggest: bool) -> Result<usize, String> {
        self.get(typed)
            .ok_or_else(|| self.unknown(role, typed, suggest))
    }

    pub(super) fn unknown(&self, role: &str, typed: &str, suggest: bool) -> String {
        let advice = match suggest
            .then(|| closest(typed, self.names.iter().map(String::as_str)))
            .flatten()
        {
            Some(name) => format!("; did you mean `{name}`?"),
            None if (1..=6).contains(&self.names.len()) => {
                format!("; choose from `{}`", self.names.join("`, `"))
            }
            None => String::new(),
        };
        format!("there is no {role} {}{advice}", quoted(typed))
    }

    /// A list split at `;`, unless all of it is one name.
    pub(super) fn find_all(
        &self,
        role: &str,
        typed: &str,
        suggest: bool,
    ) -> Result<Vec<usize>, String> {
        match self.get(typed) {
            Some(only) => Ok(vec![only]),
            None => typed
                .split([';', '\n'])
                .map(str::trim)
                .filter(|name| !name.is_empty())
                .map(|name| self.find(role, name, suggest))
                .collect(),
        }
    }
}
