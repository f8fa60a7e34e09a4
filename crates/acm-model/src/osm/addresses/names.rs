//! Which streets, houses and towns the runs of typed words stand for.

use std::ops::Range;

use super::book::AddressBook;
use super::records::{Area, House, Naming, Site};
use super::spelling::Name;
use super::typed::{Run, Typed};
use super::vocabulary::COMPASS;
use super::words::words;

/// Some words that name a street, in one town or in several.
#[derive(Clone)]
pub(super) struct StreetName<'b> {
    pub(super) words: Range<usize>,
    pub(super) naming: Naming,
    pub(super) streets: Vec<&'b Site>,
}

pub(super) struct AreaName<'b> {
    pub(super) words: Range<usize>,
    pub(super) area: &'b Area,
}

pub(super) struct HouseName<'b> {
    pub(super) words: Range<usize>,
    pub(super) houses: &'b [House],
}

/// All that the map knows among the typed words. Names may overlap; each list is in the order of
/// [`Typed::runs`].
pub(super) struct Names<'b> {
    pub(super) streets: Vec<StreetName<'b>>,
    pub(super) areas: Vec<AreaName<'b>>,
    pub(super) houses: Vec<HouseName<'b>>,
}

impl Names<'_> {
    pub(super) fn is_area(&self, words: &Range<usize>) -> bool {
        self.areas.iter().any(|name| name.words == *words)
    }
}

impl AddressBook {
    pub(super) fn names_in(&self, typed: &Typed) -> Names<'_> {
        let mut names = Names {
            streets: Vec::new(),
            areas: Vec::new(),
            houses: Vec::new(),
        };
        for run in &typed.runs {
            for naming in [Naming::Main, Naming::Other, Naming::CutShort, Naming::Bare] {
                let streets = self.streets_named(typed, run, naming);
                if !streets.is_empty() {
                    names.streets.push(StreetName {
                        words: run.words.clone(),
                        naming,
                        streets,
                    });
                }
            }
            let Some(page) = self.page(&run.key) else {
                continue;
            };
            let own = &typed.words[run.words.clone()];
            // So few digits are the number of a flat.
            let is_flat = matches!(own, [word] if word.is_number() && word.text.len() <= 3);
            if let Some(area) = page.area.as_deref().filter(|_| !is_flat && !run.has_comma) {
                let words = run.words.clone();
                names.areas.push(AreaName { words, area });
            }
            let is_wordy = own.iter().any(|it| !it.has_digits() && !it.is_letter());
            if is_wordy && !page.named_houses.is_empty() {
                names.houses.push(HouseName {
                    words: run.words.clone(),
                    houses: &page.named_houses,
                });
            }
        }
        names
    }

    fn streets_named(&self, typed: &Typed, run: &Run, naming: Naming) -> Vec<&Site> {
        // `7 E 3rd Ave` is not number 7e on West Third Avenue.
        let before = typed.straight_before(run.words.start);
        let may_be_shortened = !run.has_comma && !before.is_some_and(|it| it.is_in(&COMPASS));
        // A number or a letter alone is more likely that of a house.
        let own = &typed.words[run.words.clone()];
        let is_number = matches!(own, [word] if word.is_number() || word.is_letter());
        match naming {
            Naming::Main => self.streets_of(&run.key),
            Naming::Other => self.linked(&run.key, naming),
            Naming::CutShort if may_be_shortened => self.streets_cut_short(run),
            Naming::Bare if may_be_shortened && !is_number => self.linked(&run.key, naming),
            _ => Vec::new(),
        }
    }

    pub(super) fn streets_of(&self, key: &str) -> Vec<&Site> {
        let page = self.page(key);
        page.into_iter().flat_map(|page| &page.streets).collect()
    }

    fn streets_cut_short(&self, run: &Run) -> Vec<&Site> {
        let Some(outline) = run.name.outline() else {
            return Vec::new();
        };
        let mut streets = self.linked(&outline, Naming::CutShort);
        streets.retain(|street| {
            let full = Name::new(&words(self.text(street.name)));
            full.key() != run.key && run.name.cuts_short(&full)
        });
        streets
    }
}
