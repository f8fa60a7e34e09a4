//! A small page and a calendar file for each rep with a pickup.

mod calendar;
mod folder;
mod names;

use std::path::Path;

use acm_model::{Date, Role};
use anyhow::Result;
use askama::Template;
use jiff::ZonedDateTime;

use self::calendar::{Occasion, calendar};
use self::folder::{File, seal};
use super::caption::Caption;
use super::content::Content;
use super::job::{Job, links};

const STYLE: &str = include_str!("../../../templates/style/handout.css");

/// For each rep with a pickup, `NAME.html` and `NAME.ics`, with their job and nobody else's.
#[derive(Clone, Debug)]
pub struct Handouts {
    files: Vec<File>,
    assumed_date: Option<Date>,
}

#[derive(Template)]
#[template(path = "handout.html", whitespace = "minimize")]
struct PhonePage<'a> {
    job: &'a Job<'a>,
    caption: &'a Caption,
    /// The names of the streets that are closed today.
    closed: &'a [&'a str],
    seal: String,
}

impl Handouts {
    pub(super) fn new(content: &Content, made: &ZonedDateTime) -> Result<Self> {
        let day = content.day;
        let caption = Caption::new(content, made);
        let closed: Vec<&str> = day.closures().iter().map(|it| &*it.name).collect();
        let occasion = Occasion {
            date: day.settings().date.unwrap_or_else(crate::day::today),
            date_is_assumed: day.settings().date.is_none(),
            made,
        };
        // All reps count, so that a file's name does not depend on who has a pickup.
        let reps = day.roster().parties_of(Role::Rep);
        let stems = names::file_stems(&reps.map(|rep| &*rep.name).collect::<Vec<_>>());

        let mut files = Vec::new();
        for row in content.rows.iter().filter(|row| row.has_pickup()) {
            let job = Job::new(day, row);
            let stem = &stems[row.trip.rep.index()];

            let name = format!("{stem}.html");
            let page = PhonePage {
                job: &job,
                caption: &caption,
                closed: &closed,
                seal: seal(&name),
            };
            let text = page.render()?;
            files.push(File { name, text });

            let name = format!("{stem}.ics");
            let text = calendar(&job, &occasion, &seal(&name))?;
            files.push(File { name, text });
        }
        let is_assumed = occasion.date_is_assumed && !files.is_empty();
        Ok(Self {
            files,
            assumed_date: is_assumed.then_some(occasion.date),
        })
    }

    /// Each file's name and text.
    pub fn files(&self) -> impl Iterator<Item = (&str, &str)> {
        self.files.iter().map(|file| (&*file.name, &*file.text))
    }

    /// Today, if the calendar files are for today only because the plan has no date.
    pub fn assumed_date(&self) -> Option<Date> {
        self.assumed_date
    }

    /// Refuses, before any work is done, a path that cannot be a folder.
    pub fn check_folder(folder: &Path) -> Result<()> {
        folder::check(folder)
    }

    /// Writes the files into `folder`, which is created if need be, and removes the handouts of
    /// earlier runs. No other file is touched: if one is in the way, nothing is written.
    pub fn write_to(&self, folder: &Path) -> Result<()> {
        folder::replace(folder, &self.files)
    }
}
