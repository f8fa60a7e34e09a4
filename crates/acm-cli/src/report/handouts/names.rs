//! Turns reps' names into file names that are safe on Windows, macOS and Linux.

use std::collections::{HashMap, HashSet};

/// In characters, of which each may take four of the 255 bytes that a file name can have.
const LONGEST: usize = 48;

/// A file name without its extension for each of `names`. No two are equal, even ignoring case.
///
/// Names that would share a file each get a mark made from the name. A counter would not do: when
/// the roster's order changed, one rep's file would pass to another.
pub(super) fn file_stems(names: &[&str]) -> Vec<String> {
    let plain: Vec<String> = names.iter().map(|name| plain_stem(name)).collect();
    let mut uses: HashMap<String, usize> = HashMap::new();
    for stem in &plain {
        *uses.entry(folded(stem)).or_default() += 1;
    }

    let mut taken = HashSet::new();
    let mut stems = Vec::new();
    for (name, mut stem) in names.iter().zip(plain) {
        if uses[&folded(&stem)] > 1 {
            stem = format!("{stem}_{}", &blake3::hash(name.as_bytes()).to_hex()[..6]);
        }
        // A roster that was made in code can hold the very same name twice.
        while !taken.insert(folded(&stem)) {
            stem.push('_');
        }
        stems.push(stem);
    }
    stems
}

/// The name's words, joined by hyphens.
fn plain_stem(name: &str) -> String {
    let words = name.split(|c: char| !c.is_alphanumeric());
    let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
    let stem: String = words.join("-").chars().take(LONGEST).collect();
    if stem.is_empty() {
        "rep".into()
    } else if is_device(&stem) {
        format!("rep-{stem}")
    } else {
        stem
    }
}

/// Through capitals, since some file systems take `ß` for `ss`.
fn folded(stem: &str) -> String {
    stem.to_uppercase().to_lowercase()
}

/// Windows takes these for devices, whatever the extension.
fn is_device(stem: &str) -> bool {
    let stem = stem.to_ascii_lowercase();
    match stem.trim_end_matches(char::is_numeric) {
        "com" | "lpt" => stem.chars().count() == 4,
        _ => ["con", "prn", "aux", "nul"].contains(&stem.as_str()),
    }
}

#[cfg(test)]
mod tests {
    use super::file_stems;

    #[test]
    fn a_name_becomes_a_harmless_file_name() {
        let names = ["Zoë O'Neil", "../../etc", "Con", "COM1", "🚗", "李雷"];
        let stems = ["Zoë-O-Neil", "etc", "rep-Con", "rep-COM1", "rep", "李雷"];
        assert_eq!(file_stems(&names), stems);
        assert_eq!(file_stems(&[&"x".repeat(300)])[0].len(), 48);
    }

    #[test]
    fn names_that_would_share_a_file_keep_their_own_in_any_order() {
        let stems = file_stems(&["Ana B", "ana/b"]);
        assert_ne!(stems[0].to_lowercase(), stems[1].to_lowercase());
        assert_eq!(file_stems(&["ana/b", "Ana B"]), [&*stems[1], &*stems[0]]);
        let twins = file_stems(&["Bo", "Bo"]);
        assert_ne!(twins[0], twins[1]);
    }
}
