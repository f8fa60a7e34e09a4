//! A settings file that has been read.

use std::path::{Path, PathBuf};

use acm_model::Location;
use acm_model::tables::{Layout, Stated};
use anyhow::{Result, bail};

use super::document::{Document, Entry};
use super::{options, tables};
use crate::day::DayOptions;
use crate::input::Input;

/// What a settings file says. Its paths are relative to its own folder.
#[derive(Clone, Debug)]
pub struct Settings {
    path: PathBuf,
    map: Option<Stated<PathBuf>>,
    speeds: Option<Stated<PathBuf>>,
    rosters: Vec<Stated<PathBuf>>,
    options: DayOptions,
    layout: Layout,
}

impl Settings {
    /// The name of the file that `acm` looks for in the folder where it is run.
    pub const FILE_NAME: &str = "acm.toml";

    /// Reads the file at `path`. Its mistakes come as one [`acm_model::InputError`], each with its
    /// line.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let input = Input::read(path)?;
        let text = input
            .source()
            .text()
            .replace("\r\n", "\n")
            .replace('\r', "\n");
        // A no-break space looks like a space, and comes along when a line is copied from a page.
        let text = text
            .trim_end_matches(['\0', '\u{1A}'])
            .replace('\u{A0}', " ");
        let document = Document::new(&input.name, &text);
        let top = document.parse()?;

        let mut settings = Self {
            path: path.to_owned(),
            map: None,
            speeds: None,
            rosters: Vec::new(),
            options: DayOptions::default(),
            layout: Layout::default(),
        };
        for entry in document.entries(&top) {
            settings.take(&entry);
            if settings.speeds.is_some() && settings.options.city_traffic == Some(true) {
                entry.refuse::<()>("give `speeds` or traffic = \"city\", not both");
                settings.speeds = None;
            }
        }
        document.finish()?;
        Ok(settings)
    }

    fn take(&mut self, entry: &Entry) {
        match entry.key {
            "map" => self.map = self.path_in(entry),
            "speeds" => self.speeds = self.path_in(entry),
            "table" => {
                for table in entry.items() {
                    self.take_table(&table);
                }
            }
            key if tables::KEYS.contains(&key) && key != "date" => {
                entry.refuse::<()>("this is for one table; move it below a line [[table]]");
            }
            _ => options::take(entry, &mut self.options),
        }
    }

    fn take_table(&mut self, table: &Entry) {
        let Some((layout, file)) = tables::read(table, &options::KEYS) else {
            return;
        };
        if let Some(path) = self.path_in(&file)
            && self.rosters.iter().all(|other| other.value != path.value)
            && (!layout.skip || layout.sheet.is_some())
        {
            self.rosters.push(path);
        }
        self.layout.tables.push(layout);
    }

    fn path_in(&self, entry: &Entry) -> Option<Stated<PathBuf>> {
        let folder = self.path.parent().unwrap_or(Path::new(""));
        Some(entry.stated(folder.join(entry.text()?)))
    }

    /// Where the settings were read from.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The map's file. It is an error if the settings name none, or one that is not there.
    pub fn map(&self) -> Result<&Path> {
        match &self.map {
            Some(map) => existing(map),
            None => bail!(
                "{} names no map; add map = \"FILE\" at its top, or give --map",
                self.path.display()
            ),
        }
    }

    /// The files of the tables. It is an error if there are none, or one is not there.
    pub fn rosters(&self) -> Result<Vec<&Path>> {
        if self.rosters.is_empty() {
            bail!(
                "{} has no [[table]]; add one, or name a roster",
                self.path.display()
            );
        }
        self.rosters.iter().map(existing).collect()
    }

    /// The file of learned speeds, which need not be there yet.
    pub fn speeds(&self) -> Option<&Path> {
        Some(&self.speeds.as_ref()?.value)
    }

    /// How many metres a place may be from a road, if the file says.
    pub fn snap_limit(&self) -> Option<f64> {
        self.options.snap_limit
    }

    /// How to read the tables.
    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// The options of a day, with the layout and the content of the file of speeds.
    pub fn options(&self) -> Result<DayOptions> {
        let mut options = self.options.clone();
        options.layout = Some(self.layout.clone());
        if let Some(speeds) = &self.speeds {
            options.speeds = Some(Input::read(existing(speeds)?)?);
        }
        Ok(options)
    }
}

fn existing(path: &Stated<PathBuf>) -> Result<&Path> {
    if !path.value.exists() {
        let origin = path
            .origin
            .clone()
            .unwrap_or_else(|| Location::file(Settings::FILE_NAME));
        bail!("{origin}: there is no file {}", path.value.display());
    }
    Ok(&path.value)
}
