//! Many short texts in one allocation, so that a region's names load at once.

use foldhash::HashMap;

/// A text's position in its [`Texts`]. The default is the empty text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct TextId(u32);

impl TextId {
    pub(super) fn is_empty(self) -> bool {
        self.0 == 0
    }
}

#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct Texts {
    all: String,
    /// Where in `all` each text starts, but for the empty one.
    starts: Vec<usize>,
}

impl Texts {
    pub(super) fn get(&self, id: TextId) -> &str {
        let Some(position) = (id.0 as usize).checked_sub(1) else {
            return "";
        };
        let end = self.starts.get(position + 1).copied();
        &self.all[self.starts[position]..end.unwrap_or(self.all.len())]
    }
}

/// Gives equal texts one id.
#[derive(Default)]
pub(super) struct Interner {
    pub(super) texts: Texts,
    ids: HashMap<Box<str>, TextId>,
}

impl Interner {
    pub(super) fn id(&mut self, text: &str) -> TextId {
        if text.is_empty() {
            return TextId::default();
        }
        if let Some(&id) = self.ids.get(text) {
            return id;
        }
        self.texts.starts.push(self.texts.all.len());
        self.texts.all += text;
        let id = TextId(self.texts.starts.len() as u32);
        self.ids.insert(text.into(), id);
        id
    }
}
