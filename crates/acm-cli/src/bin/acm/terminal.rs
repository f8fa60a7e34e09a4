//! Standard output and standard error. Users' text reaches neither as a control sequence.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::{Mutex, PoisonError};

use acm_cli::{Progress, Update, printable};
use acm_model::InputError;
use acm_model::contest::SyntaxError;
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use anyhow::{Context, Result};
use clap::builder::styling::{AnsiColor, Style};
use indicatif::{ProgressBar, ProgressStyle};

/// Writes a result. A reader who has left is no error.
pub(crate) fn print(bytes: &[u8]) -> Result<()> {
    let mut out = io::stdout().lock();
    let written = if out.is_terminal() {
        // CSV and JSON carry names unchanged, which suits a file but not a screen.
        let text = String::from_utf8_lossy(bytes);
        text.lines()
            .try_for_each(|line| writeln!(out, "{}", printable(line)))
    } else {
        out.write_all(bytes)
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
        for mistake in input.mistakes() {
            say("error", AnsiColor::Red, mistake);
        }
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

    /// Tells of something that is in order, but worth knowing.
    pub(crate) fn note(&self, message: impl Display) {
        if !self.quiet {
            say("note", AnsiColor::Cyan, message);
        }
    }

    /// Shows each long step on one line, on a terminal only, until the step ends.
    pub(crate) fn progress(&self) -> Progress {
        if self.quiet || !io::stderr().is_terminal() {
            return Progress::default();
        }
        let line = Mutex::new(ProgressBar::hidden());
        Progress::new(move |update| {
            show(
                &mut line.lock().unwrap_or_else(PoisonError::into_inner),
                update,
            )
        })
    }
}

/// A step starts as a spinner, and gets a bar once it says how far it is.
fn show(line: &mut ProgressBar, update: Update) {
    const STEPS: u64 = 1000;
    match update {
        Update::Began(what) => {
            line.finish_and_clear();
            *line = ProgressBar::new_spinner().with_message(what);
            line.enable_steady_tick(std::time::Duration::from_millis(100));
        }
        Update::Reached(share) => {
            if line.length().is_none() {
                let style = ProgressStyle::with_template("{spinner} {msg} {bar:30} {percent}%");
                line.set_style(style.expect("the template is valid"));
                line.set_length(STEPS);
            }
            line.set_position((share * STEPS as f64) as u64);
        }
        _ => line.finish_and_clear(),
    }
}
