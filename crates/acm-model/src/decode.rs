//! From a file's bytes to text, whatever saved them.

use std::borrow::Cow;
use std::str::Utf8Chunk;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

/// Decoded text.
pub(crate) struct Decoded<'a> {
    pub(crate) text: Cow<'a, str>,
    /// The legacy code page, if one had to be guessed.
    pub(crate) guessed: Option<&'static str>,
}

/// Reads UTF-8, UTF-16 and UTF-32 as marked, unmarked UTF-16 by its zero bytes, and anything else
/// as the likeliest legacy code page.
pub(crate) fn decode(bytes: &[u8]) -> Decoded<'_> {
    let certain = |text| Decoded {
        text,
        guessed: None,
    };
    match bytes {
        [0xFF, 0xFE, 0, 0, rest @ ..] => return certain(utf32(rest, u32::from_le_bytes)),
        [0, 0, 0xFE, 0xFF, rest @ ..] => return certain(utf32(rest, u32::from_be_bytes)),
        _ => {}
    }
    if let Some((encoding, mark)) =
        Encoding::for_bom(bytes).or_else(|| Some((unmarked_utf16(bytes)?, 0)))
    {
        return certain(encoding.decode_without_bom_handling(&bytes[mark..]).0);
    }
    if let Ok(text) = std::str::from_utf8(bytes) {
        return certain(text.into());
    }
    // A few stray bytes must not garble every accent of a UTF-8 file.
    let tally = |(accents, strays), chunk: Utf8Chunk| {
        (
            accents + chunk.valid().chars().filter(|c| !c.is_ascii()).count(),
            strays + chunk.invalid().len(),
        )
    };
    let (accents, strays) = bytes.utf8_chunks().fold((0, 0), tally);
    if accents > strays {
        return certain(String::from_utf8_lossy(bytes));
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    let encoding = detector.guess(None, Utf8Detection::Deny);
    Decoded {
        text: encoding.decode_without_bom_handling(bytes).0,
        guessed: Some(encoding.name()),
    }
}

fn utf32(bytes: &[u8], read: fn([u8; 4]) -> u32) -> Cow<'static, str> {
    let character = |unit: &[u8]| char::from_u32(read(unit.try_into().ok()?));
    bytes
        .chunks(4)
        .map(|unit| character(unit).unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect()
}

/// Digits and separators have a zero high byte in UTF-16, which no other text has.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(512)];
    let zeros = |side: usize| {
        head.iter()
            .skip(side)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    let (even, odd) = (zeros(0), zeros(1));
    (even.max(odd) * 6 > head.len() && even.min(odd) * 8 <= even.max(odd))
        .then_some(if odd > even { UTF_16LE } else { UTF_16BE })
}

/// White space, and the marks that editors leave in a file unseen.
pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace()
        || matches!(
            c,
            '\u{FEFF}' | '\u{200B}' | '\u{2060}' | '\u{200E}' | '\u{200F}' | '\u{1A}'
        )
}
