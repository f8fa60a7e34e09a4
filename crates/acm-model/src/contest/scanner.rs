//! Whole numbers between white space, and errors that point at them.

use std::ops::{Range, RangeInclusive};

use crate::decode::is_blank;

/// How many characters of a long line an error keeps on each side of the spot.
const CONTEXT: usize = 60;

/// A mistake in a contest file.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}{}: {message}", case.map(|case| format!(", case {case}")).unwrap_or_default())]
#[non_exhaustive]
pub struct SyntaxError {
    /// The line, counted from 1.
    pub line: usize,
    /// The case, counted from 1; `None` before the first.
    pub case: Option<usize>,
    /// What was expected, and what was found.
    pub message: String,
    /// The text of the line around the spot.
    pub excerpt: String,
    /// The bytes of `excerpt` that are at fault; empty at the end of the file.
    pub span: Range<usize>,
}

pub(super) struct Scanner<'a> {
    text: &'a str,
    /// Just past the last number that was read.
    at: usize,
    /// The case being read, counted from 1.
    pub(super) case: usize,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self {
            text,
            at: 0,
            case: 0,
        }
    }

    pub(super) fn most_numbers_left(&self) -> usize {
        (self.text.len() - self.at) / 2
    }

    pub(super) fn count(&mut self, what: &str, limit: usize) -> Result<usize, SyntaxError> {
        self.number(0..=limit, || what.to_owned())
    }

    #[inline(always)]
    pub(super) fn number(
        &mut self,
        range: RangeInclusive<usize>,
        what: impl Fn() -> String,
    ) -> Result<usize, SyntaxError> {
        match self.short_number() {
            Some((value, end)) if range.contains(&value) => {
                self.at = end;
                Ok(value)
            }
            _ => self.any_number(range, &what),
        }
    }

    /// The usual case, without a branch for each digit: one separator, up to six digits, and
    /// another separator, all in the next eight bytes. They are treated as one word, a technique
    /// known as SWAR. Gives the number and where it ends.
    #[inline(always)]
    fn short_number(&self) -> Option<(usize, usize)> {
        let bytes = *self.text.as_bytes().get(self.at..)?.first_chunk::<8>()?;
        // Past the first separator, a digit's byte becomes its value. Any other byte is then above
        // 9, so it has a bit in its upper half, at the latest when 6 is added.
        let digits = (u64::from_le_bytes(bytes) >> 8) ^ 0x3030_3030_3030_3030;
        let others = (digits | digits.wrapping_add(0x0606_0606_0606_0606)) & 0xF0F0_F0F0_F0F0_F0F0;
        let length = others.trailing_zeros() as usize / 8;
        let separates = |byte: u8| matches!(byte, b' ' | b'\n');
        if length == 0 || !separates(bytes[0]) || !separates(*bytes.get(length + 1)?) {
            return None;
        }
        // Fold neighbouring digits into pairs, the pairs into fours, and those into the number.
        let digits = digits << (64 - 8 * length);
        let pairs = (digits * 10 + (digits >> 8)) & 0x00FF_00FF_00FF_00FF;
        let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_FFFF_0000_FFFF;
        let value = (fours.wrapping_mul(10_000) + (fours >> 32)) as u32;
        Some((value as usize, self.at + 1 + length))
    }

    #[inline(never)]
    fn any_number(
        &mut self,
        range: RangeInclusive<usize>,
        what: &dyn Fn() -> String,
    ) -> Result<usize, SyntaxError> {
        let span = self.next_word();
        let word = &self.text[span.clone()];
        if let Some(value) = word.parse().ok().filter(|value| range.contains(value)) {
            self.at = span.end;
            return Ok(value);
        }
        let (what, least, most) = (what(), range.start(), range.end());
        let expected = if range.is_empty() {
            format!("{what}, but the case has no nodes")
        } else {
            format!("{what}, a whole number from {least} to {most}")
        };
        Err(match word {
            "" => self.error(
                self.at..self.at,
                format!("the file ends here; expected {expected}"),
            ),
            _ => self.error(span, format!("expected {expected}; found `{}`", head(word))),
        })
    }

    /// Checks that nothing follows the last case.
    pub(super) fn end(&self, cases: usize) -> Result<(), SyntaxError> {
        let span = self.next_word();
        let message = format!(
            "expected the end of the file after this case; the first number announces only {cases}"
        );
        if span.is_empty() {
            Ok(())
        } else {
            Err(self.error(span, message))
        }
    }

    /// Blames the number that was read last.
    pub(super) fn refuse(&self, cause: impl ToString) -> SyntaxError {
        let start = self.text[..self.at]
            .trim_end_matches(|c| !is_blank(c))
            .len();
        self.error(start..self.at, cause.to_string())
    }

    fn next_word(&self) -> Range<usize> {
        let rest = self.text[self.at..].trim_start_matches(is_blank);
        let start = self.text.len() - rest.len();
        start..start + rest.find(is_blank).unwrap_or(rest.len())
    }

    #[cold]
    fn error(&self, span: Range<usize>, message: String) -> SyntaxError {
        let ends_line = |c| matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}');
        let before = &self.text[..span.start];
        let line = 1 + before.matches(ends_line).count() - before.matches("\r\n").count();
        let left = tail(before.rsplit(ends_line).next().unwrap_or_default());
        let word = head(&self.text[span.clone()]);
        let after = &self.text[span.start + word.len()..];
        let right = head(after.split(ends_line).next().unwrap_or_default());
        SyntaxError {
            line,
            case: (self.case > 0).then_some(self.case),
            message,
            excerpt: [left, word, right].concat(),
            span: left.len()..left.len() + word.len(),
        }
    }
}

fn head(text: &str) -> &str {
    let cut = text.char_indices().nth(CONTEXT);
    cut.map_or(text, |(at, _)| &text[..at])
}

fn tail(text: &str) -> &str {
    let cut = text.char_indices().nth_back(CONTEXT);
    cut.map_or(text, |(at, _)| &text[at..])
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 20_000,
            rng_seed: proptest::test_runner::RngSeed::Fixed(1),
            ..Default::default()
        })]

        #[test]
        fn the_short_way_reads_what_the_plain_way_reads(
            text in "[ \n1][0-9]{0,8}[ \n/:é\u{a0}-][0-9 \u{7f}ÿ]{8}",
        ) {
            let mut scanner = Scanner::new(&text);
            if let Some((value, end)) = scanner.short_number() {
                prop_assert_eq!(scanner.any_number(0..=usize::MAX, &String::new), Ok(value));
                prop_assert_eq!(scanner.at, end);
            }
        }
    }

    #[test]
    fn the_short_way_takes_up_to_six_digits() {
        assert_eq!(
            Scanner::new(" 987654\n1").short_number(),
            Some((987_654, 7))
        );
        assert_eq!(Scanner::new(" 9876543\n").short_number(), None);
    }
}
