//! Cells, lists and rows as messages show them.

/// A cell's text for a message, cut if it is long.
pub(super) fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((at, _)) => format!("`{}…`", &text[..at]),
        None => format!("`{text}`"),
    }
}

/// At most `most` of the texts, each quoted.
pub(super) fn listed(texts: &[impl AsRef<str>], most: usize) -> String {
    let mut shown = Vec::new();
    for text in texts.iter().take(most) {
        shown.push(quoted(text.as_ref()));
    }
    if texts.len() > most {
        shown.push("…".to_owned());
    }
    shown.join(", ")
}

/// `row 4`, `rows 4, 7 to 9, 12`, and of a long list the beginning and a count.
pub(super) fn rows_in_words(rows: &[usize]) -> String {
    const MOST_RUNS: usize = 8;
    let mut runs = Vec::new();
    let mut shown = 0;
    for run in rows.chunk_by(|a, b| a + 1 == *b).take(MOST_RUNS) {
        shown += run.len();
        runs.push(match run {
            [first, _, .., last] => format!("{first} to {last}"),
            [first, second] => format!("{first}, {second}"),
            _ => run[0].to_string(),
        });
    }
    let noun = if rows.len() == 1 { "row" } else { "rows" };
    match rows.len() - shown {
        0 => format!("{noun} {}", runs.join(", ")),
        more => format!("{noun} {} and {more} more", runs.join(", ")),
    }
}
