//! The places of a morning, without its rules.

use acm_model::{OfficeId, Party, Roster, limits};

use crate::Error;
use crate::terminal::Terminal;

/// Where everyone in a roster is, as a router's own kind of place `P`. Lists are in the roster's order.
#[derive(Clone, Debug)]
pub struct Places<P> {
    pub(crate) homes: Vec<P>,
    pub(crate) customers: Vec<P>,
    pub(crate) stations: Vec<P>,
    pub(crate) offices: Vec<P>,
    pub(crate) office_of: Vec<OfficeId>,
}

impl<P> Places<P> {
    /// Asks `locate` where each party is: reps, customers, stations and then offices.
    pub fn new<'a>(roster: &'a Roster, mut locate: impl FnMut(&'a Party) -> P) -> Self {
        Self {
            homes: roster.reps.iter().map(|rep| locate(&rep.party)).collect(),
            customers: roster
                .customers
                .iter()
                .map(|customer| locate(&customer.party))
                .collect(),
            stations: roster
                .stations
                .iter()
                .map(|station| locate(&station.party))
                .collect(),
            offices: roster
                .offices
                .iter()
                .map(|office| locate(&office.party))
                .collect(),
            office_of: roster.reps.iter().map(|rep| rep.office).collect(),
        }
    }

    /// The same parties, each with its place converted.
    pub fn map<'a, Q>(&'a self, mut convert: impl FnMut(&'a P) -> Q) -> Places<Q> {
        let [homes, customers, stations, offices] = self
            .lists()
            .map(|list| list.iter().map(&mut convert).collect());
        Places {
            homes,
            customers,
            stations,
            offices,
            office_of: self.office_of.clone(),
        }
    }

    /// The places of the reps' homes, the customers, the stations and the offices.
    pub fn lists(&self) -> [&[P]; 4] {
        [&self.homes, &self.customers, &self.stations, &self.offices]
    }

    /// The places that `trip` calls at: home, any customer and station, and the office.
    ///
    /// # Panics
    /// If the trip belongs to another roster.
    pub fn along(&self, trip: &acm_model::Trip) -> Vec<&P> {
        let rep = trip.rep.index();
        let stops = trip.pickup.iter().flat_map(|it| {
            [
                &self.customers[it.customer.index()],
                &self.stations[it.station.index()],
            ]
        });
        [&self.homes[rep]]
            .into_iter()
            .chain(stops)
            .chain([&self.offices[self.office_of[rep].index()]])
            .collect()
    }
}

impl<P: Copy> Places<Option<P>> {
    /// Places whose homes are the customers, so that their times are those between customers.
    #[doc(hidden)]
    pub fn between_customers(&self) -> Self {
        Self {
            homes: self.customers.clone(),
            customers: self.customers.clone(),
            stations: Vec::new(),
            offices: vec![None],
            office_of: vec![OfficeId::new(0); self.customers.len()],
        }
    }

    /// Checks the places, and joins each to the graph.
    pub(crate) fn terminals(
        &self,
        terminal: impl Fn(P) -> Result<Terminal, Error>,
    ) -> Result<Places<Terminal>, Error> {
        limits::check_counts(
            self.homes.len(),
            self.customers.len(),
            self.stations.len(),
            self.offices.len(),
        )?;
        if let Some(&office) = self
            .office_of
            .iter()
            .find(|office| office.index() >= self.offices.len())
        {
            return Err(Error::UnknownOffice(office));
        }
        let join = |place: &Option<P>| place.map_or_else(|| Ok(Terminal::default()), &terminal);
        let [homes, customers, stations, offices] = self
            .lists()
            .map(|list| list.iter().map(join).collect::<Result<Vec<_>, _>>());
        let office_of = self.office_of.clone();
        Ok(Places {
            homes: homes?,
            customers: customers?,
            stations: stations?,
            offices: offices?,
            office_of,
        })
    }
}
