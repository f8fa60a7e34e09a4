//! Chooses among the sites of one name by the towns and postcodes that were typed.

use std::borrow::Borrow;

use super::answer::NotFound;
use super::book::AddressBook;
use super::records::{Area, Site};
use super::sites::ONE_STREET;
use super::towns::{Fit, coordinates};

const CANDIDATES: usize = 5;

/// The sites that agree best with what was typed.
pub(super) struct Narrowed<'b, S> {
    pub(super) sites: Vec<S>,
    /// The worst of their fits to the areas.
    pub(super) fit: Fit,
    /// The areas that they are not known to lie in.
    pub(super) unconfirmed: Vec<&'b Area>,
}

impl AddressBook {
    /// Each area in turn keeps the sites that fit it best.
    pub(super) fn narrow<'b, S: Borrow<Site>>(
        &self,
        sites: Vec<S>,
        areas: &[&'b Area],
    ) -> Narrowed<'b, S> {
        let mut narrowed = Narrowed {
            sites,
            fit: Fit::Named,
            unconfirmed: Vec::new(),
        };
        for &area in areas {
            let sites = &mut narrowed.sites;
            let fits: Vec<Fit> = sites.iter().map(|it| self.fit(it.borrow(), area)).collect();
            let best = fits.iter().copied().min().unwrap_or(Fit::Elsewhere);
            let mut fits = fits.into_iter();
            sites.retain(|_| fits.next() == Some(best));
            // Of those that do not name the area, one that is far nearer wins.
            if best != Fit::Named && sites.len() > 1 {
                let distances = sites.iter().map(|site| area.metres_to(site.borrow()));
                let least = distances.fold(f64::INFINITY, f64::min);
                sites.retain(|site| area.metres_to(site.borrow()) <= 2.0 * least + ONE_STREET);
            }
            narrowed.fit = narrowed.fit.max(best);
            if best > Fit::Within {
                narrowed.unconfirmed.push(area);
            }
        }
        narrowed
    }

    /// A doubt for each of `areas`.
    pub(super) fn not_confirmed(&self, areas: &[&Area]) -> Vec<String> {
        let names = areas.iter().map(|area| self.text(area.name));
        names
            .map(|name| format!("the map does not confirm that it is in {name}"))
            .collect()
    }

    pub(super) fn ambiguous(
        &self,
        sites: &[impl Borrow<Site>],
        number: &str,
        areas: &[&Area],
    ) -> NotFound {
        let advice = match areas {
            [] => "add the town or postcode, or paste its coordinates",
            _ => "paste its coordinates",
        };
        NotFound {
            cause: format!("the map has it in {} places; {advice}", sites.len()),
            candidates: self.candidates(sites, number),
        }
    }

    /// The first few sites in words, with coordinates where the words are the same.
    pub(super) fn candidates(&self, sites: &[impl Borrow<Site>], number: &str) -> Vec<String> {
        let sites: Vec<&Site> = sites.iter().take(CANDIDATES).map(Borrow::borrow).collect();
        let names: Vec<String> = sites.iter().map(|it| self.describe(it, number)).collect();
        let mut candidates = Vec::new();
        for (name, site) in names.iter().zip(sites) {
            if names.iter().filter(|&other| other == name).count() > 1 {
                candidates.push(format!("{name} {}", coordinates(site.samples[0])));
            } else {
                candidates.push(name.clone());
            }
        }
        candidates
    }
}
