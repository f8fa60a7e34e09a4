//! A file as the readers take it.

use std::borrow::Cow;

use crate::decode::decode;

/// A file's name and content. The content decides how it is read, not the extension.
#[derive(Clone, Copy, Debug)]
pub struct Source<'a> {
    pub(super) name: &'a str,
    pub(super) bytes: &'a [u8],
}

impl<'a> Source<'a> {
    /// The name appears in messages, and can give a roster's rows their role.
    pub fn new(name: &'a str, bytes: &'a [u8]) -> Self {
        Self { name, bytes }
    }

    /// The content as text, in whatever encoding it was saved.
    pub fn text(&self) -> Cow<'a, str> {
        decode(self.bytes).text
    }
}
