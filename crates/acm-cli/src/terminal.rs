//! Standard output and standard error. Users' text reaches neither as a control sequence.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};

use acm_model::InputError;
use acm_model::contest::SyntaxError;
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use anyhow::{Context, Result};
use clap::builder::styling::{AnsiColor, Style};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// Whether a character would steer a terminal, break a line or turn the text round.
fn steers(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// `text` on one line, with every character that steers spelled out.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    let shown = |c: char| match c {
        '\n' | '\t' => " ".to_owned(),
        c if steers(c) => format!("\\u{:04x}", u32::from(c)),
        c => c.to_string(),
    };
    if text.contains(steers) {
        text.chars().map(shown).collect()
    } else {
        text.into()
    }
}

/// Writes a result. A reader who has left is no error.
pub(crate) fn print(bytes: &[u8]) -> Result<()> {
    let mut out = io::stdout().lock();
    let written = match out.is_terminal() {
        // CSV and JSON carry names unchanged, which suits a file but not a screen.
        true => String::from_utf8_lossy(bytes)
            .lines()
            .try_for_each(|line| writeln!(out, "{}", printable(line))),
        false => out.write_all(bytes),
    };
    match written.and_then(|()| out.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        other => other.context("cannot write to standard output"),
    }
}

fn say(label: &str, colour: AnsiColor, message: impl Display) {
    let style = Style::new().bold().fg_color(Some(colour.into()));
    let line = format!(
        "{style}{label}{style:#}: {}\n",
        printable(&message.to_string())
    );
    // With standard error closed there is nobody left to tell.
    _ = anstream::stderr().write_all(line.as_bytes());
}

/// Says why a contest case has no answer.
pub(crate) fn report_no_plan(case: usize, why: &str) {
    say(&format!("case {case} has no plan"), AnsiColor::Yellow, why);
}

pub(crate) fn report_error(error: &anyhow::Error) {
    if let Some(input) = error.downcast_ref::<InputError>() {
        input
            .mistakes()
            .iter()
            .for_each(|mistake| say("error", AnsiColor::Red, mistake));
    } else if let Some(syntax) = error.downcast_ref::<SyntaxError>() {
        _ = writeln!(anstream::stderr(), "{}", marked(syntax, &error.to_string()));
    } else {
        say("error", AnsiColor::Red, format_args!("{error:#}"));
    }
}

/// The line of a contest file, with a mark under the spot.
fn marked(error: &SyntaxError, file: &str) -> String {
    let SyntaxError { excerpt, span, .. } = error;
    let [before, spot, after] = [
        &excerpt[..span.start],
        &excerpt[span.clone()],
        &excerpt[span.end..],
    ]
    .map(printable);
    let mark = AnnotationKind::Primary.span(before.len()..before.len() + spot.len());
    // At the end of the file, the mark needs something to stand under.
    let room = if spot.is_empty() { " " } else { "" };
    let line = Snippet::source(format!("{before}{spot}{room}{after}"))
        .line_start(error.line)
        .annotation(mark);
    let title = printable(&format!("{file}, {error}")).into_owned();
    Renderer::styled().render(&[Level::ERROR.primary_title(title).element(line)])
}

/// Warnings and progress, which `--quiet` turns off.
pub(crate) struct Messages {
    quiet: bool,
}

impl Messages {
    pub(crate) fn new(quiet: bool) -> Self {
        Self { quiet }
    }

    pub(crate) fn warn(&self, message: impl Display) {
        if !self.quiet {
            say("warning", AnsiColor::Yellow, message);
        }
    }

    /// A line that shows, on a terminal only, until it is dropped.
    pub(crate) fn progress(&self) -> Progress {
        if self.quiet || !io::stderr().is_terminal() {
            return Progress(ProgressBar::hidden());
        }
        let bar = ProgressBar::new_spinner().with_finish(ProgressFinish::AndClear);
        bar.enable_steady_tick(std::time::Duration::from_millis(100));
        Progress(bar)
    }
}

pub(crate) struct Progress(ProgressBar);

impl Progress {
    const STEPS: u64 = 1000;

    /// Begins work of unknown length.
    pub(crate) fn begin(&self, what: &'static str) {
        self.0.set_style(ProgressStyle::default_spinner());
        self.0.set_message(what);
    }

    /// Begins work that reports its share done, from 0 to 1, to the function returned.
    pub(crate) fn measure(&self, what: &'static str) -> impl Fn(f64) + Send + Sync + use<> {
        self.0.set_style(
            ProgressStyle::with_template("{spinner} {msg} {bar:30} {percent}%")
                .expect("the template is valid"),
        );
        self.0.set_message(what);
        self.0.set_length(Self::STEPS);
        let bar = self.0.clone();
        move |share| bar.set_position((share * Self::STEPS as f64) as u64)
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}
