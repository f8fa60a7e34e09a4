//! A workbook as the archive of XML parts that it is, for what calamine does not tell.

use std::collections::{HashMap, HashSet};
use std::fmt::Display;
use std::io::{self, Cursor, Read};

use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use crate::decode::decode;

/// The most that a workbook may unpack to, and the most text that its cells may hold.
pub(super) const UNPACKED_LIMIT: u64 = 256 << 20;

#[derive(Debug, thiserror::Error)]
pub(in crate::tables) enum Error {
    #[error("this is not a readable .xlsx workbook ({0}); save it again as .xlsx or CSV")]
    Damaged(String),
    #[error("the workbook unpacks to more than the limit of {} MB", UNPACKED_LIMIT >> 20)]
    TooLarge,
}

impl Error {
    pub(super) fn damaged(cause: impl Display) -> Self {
        Self::Damaged(cause.to_string())
    }
}

/// A cell's row from 1 and its column from 0, as in a `Location`.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Position {
    pub(super) row: usize,
    pub(super) column: usize,
}

pub(super) struct Merged {
    pub(super) first: Position,
    pub(super) last: Position,
}

/// What a sheet holds beside its values.
#[derive(Default)]
pub(super) struct Markup {
    pub(super) hidden_rows: HashSet<usize>,
    pub(super) formulas: HashSet<Position>,
    pub(super) merged: Vec<Merged>,
    /// Whether the workbook asks to have all formulas calculated when it is opened.
    pub(super) awaits_calculation: bool,
}

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

pub(super) struct Package<'a> {
    archive: Archive<'a>,
    /// The path of each sheet's part, by the sheet's name.
    parts: HashMap<String, String>,
    awaits_calculation: bool,
}

impl<'a> Package<'a> {
    pub(super) fn open(bytes: &'a [u8]) -> Result<Self, Error> {
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(Error::damaged)?;
        check_size(&mut archive)?;

        let mut book = "xl/workbook.xml".to_owned();
        visit(&read_part(&mut archive, "_rels/.rels")?, |_, element| {
            if attribute(element, "Type").is_some_and(|kind| kind.ends_with("/officeDocument")) {
                book = attribute(element, "Target").unwrap_or_default();
            }
        })?;
        let (folder, file) = book.rsplit_once('/').unwrap_or(("", &book));

        let mut targets = HashMap::new();
        let links = read_part(&mut archive, &format!("{folder}/_rels/{file}.rels"))?;
        visit(&links, |_, link| {
            if let (Some(id), Some(target)) = (attribute(link, "Id"), attribute(link, "Target")) {
                let is_whole = target.starts_with('/') || target.starts_with("xl/");
                targets.insert(
                    id,
                    if is_whole {
                        target
                    } else {
                        format!("{folder}/{target}")
                    },
                );
            }
        })?;

        let mut parts = HashMap::new();
        let mut awaits_calculation = false;
        visit(&read_part(&mut archive, &book)?, |tag, element| {
            if tag == "calcPr" {
                awaits_calculation = is_set(element, "fullCalcOnLoad");
            } else if tag == "sheet"
                && let Some(name) = attribute(element, "name")
                && let Some(target) = attribute(element, "id").and_then(|id| targets.get(&id))
            {
                parts.insert(name, target.clone());
            }
        })?;
        Ok(Self {
            archive,
            parts,
            awaits_calculation,
        })
    }

    pub(super) fn markup(&mut self, sheet: &str) -> Result<Markup, Error> {
        let mut markup = Markup {
            awaits_calculation: self.awaits_calculation,
            ..Markup::default()
        };
        let Some(part) = self.parts.get(sheet) else {
            return Ok(markup);
        };
        let xml = read_part(&mut self.archive, part)?;
        // Most sheets have none of it, and a search is far quicker than parsing.
        let signs = [
            "<f",
            ":f",
            "mergeCell",
            "hidden=\"1",
            "hidden=\"t",
            "hidden='",
        ];
        if !signs.iter().any(|sign| xml.contains(sign)) {
            return Ok(markup);
        }
        // A row or cell that does not say where it is follows the one before.
        let mut next = Position::default();
        let mut cell = next;
        visit(&xml, |tag, element| match tag {
            "row" => {
                let number = attribute(element, "r").and_then(|text| text.parse::<u32>().ok());
                next.row = number.map_or(next.row + 1, |number| number as usize);
                next.column = 0;
                if is_set(element, "hidden") {
                    markup.hidden_rows.insert(next.row);
                }
            }
            "c" => {
                let given = element.try_get_attribute("r").ok().flatten();
                cell = given.and_then(|it| position(&it.value)).unwrap_or(next);
                next.column = cell.column + 1;
            }
            "f" => _ = markup.formulas.insert(cell),
            "mergeCell" => markup.merged.extend(merged(element)),
            _ => {}
        })?;
        Ok(markup)
    }
}

/// An archive's own word for its sizes refuses at once, but only unpacking can accept.
fn check_size(archive: &mut Archive) -> Result<(), Error> {
    let mut room = UNPACKED_LIMIT;
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(Error::damaged)?;
        if entry.size() > room {
            return Err(Error::TooLarge);
        }
        let size = io::copy(&mut entry.take(room + 1), &mut io::sink()).map_err(Error::damaged)?;
        room = room.checked_sub(size).ok_or(Error::TooLarge)?;
    }
    Ok(())
}

/// The text of a part. It is empty if there is none: to miss a part is left to calamine.
fn read_part(archive: &mut Archive, path: &str) -> Result<String, Error> {
    let plain = |path: &str| path.replace('\\', "/").trim_matches('/').to_lowercase();
    let path = plain(path);
    let found = archive
        .file_names()
        .position(|name| name.is_ok_and(|name| plain(&name) == path));
    let mut bytes = Vec::new();
    if let Some(index) = found {
        let mut part = archive.by_index(index).map_err(Error::damaged)?;
        part.read_to_end(&mut bytes).map_err(Error::damaged)?;
    }
    Ok(String::from_utf8(bytes).unwrap_or_else(|error| decode(error.as_bytes()).text.into_owned()))
}

/// Shows `visitor` each element, with its tag.
fn visit(xml: &str, mut visitor: impl FnMut(&str, &BytesStart)) -> Result<(), Error> {
    let mut reader = quick_xml::Reader::from_str(xml);
    reader.config_mut().check_end_names = false;
    loop {
        match reader.read_event().map_err(Error::damaged)? {
            Event::Start(element) | Event::Empty(element) => {
                visitor(element.local_name().as_ref(), &element);
            }
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    for attribute in element.attributes().with_checks(false) {
        let attribute = attribute.ok()?;
        if attribute.key.local_name().as_ref() == name {
            let value = attribute.normalized_value(XmlVersion::Implicit1_0).ok()?;
            return Some(value.into_owned());
        }
    }
    None
}

fn is_set(element: &BytesStart, name: &str) -> bool {
    attribute(element, name).is_some_and(|value| value == "1" || value == "true")
}

fn merged(element: &BytesStart) -> Option<Merged> {
    let range = attribute(element, "ref")?;
    let (first, last) = range.split_once(':')?;
    Some(Merged {
        first: position(first)?,
        last: position(last)?,
    })
}

/// Reads a reference such as `AB12`.
fn position(reference: &str) -> Option<Position> {
    let digits = reference.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let letters = &reference[..reference.len() - digits.len()];
    if !(1..=3).contains(&letters.len()) {
        return None;
    }
    let mut column = 0;
    for letter in letters.bytes() {
        column = column * 26 + usize::from(letter.to_ascii_uppercase() - b'A') + 1;
    }
    Some(Position {
        row: digits.parse().ok()?,
        column: column - 1,
    })
}
