//! A morning that has begun: who has left, and what that leaves to plan.
//!
//! The planner is told only of trips that stay as they are, and of when and where each other rep
//! can start. So the rest is an ordinary morning, and its plan is as good as any.
//!
//! A rep who has left without a pickup can go out again from their office. For routing, each such
//! office gets a *stand-in*: one more rep, who lives there. The stand-in's times to the customers
//! then take the place of the rep's own.

use std::collections::BTreeMap;

use acm_assign::Options;
use acm_model::tables::{RosterNames, SavedPlan};
use acm_model::{
    Clock, Duration, Leg, OfficeId, Plan, RepId, Roster, TimeTable, TravelTimes, Trip,
};
use anyhow::Result;

use super::departed::{
    Departed, computers_in_car, keep_despite_absences, pickups_of, restore_closed_tickets,
};
use super::warning::Warning;

/// What has happened by some time of the morning.
#[derive(Debug, Default)]
pub(super) struct UnderWay {
    /// The reps who have left with pickups.
    on_errands: Vec<Departed>,
    /// The reps who have left without, and can start from their office.
    at_offices: BTreeMap<RepId, Departed>,
    stand_ins: BTreeMap<OfficeId, RepId>,
    /// For those of `at_offices` whose way there is known, that way.
    commutes: BTreeMap<RepId, Trip>,
}

impl UnderWay {
    /// Sorts the reps by where they are at `now`, and lets none of the others leave sooner. A
    /// customer or station of a trip under way who has left the roster is put back into it.
    pub(super) fn new(
        saved: &SavedPlan,
        now: Clock,
        roster: &mut Roster,
        options: &mut Options,
        warnings: &mut Vec<Warning>,
    ) -> Self {
        let mut names = RosterNames::new(roster);
        let planned_at = saved.settings.as_ref().and_then(|settings| settings.now);
        let mut under_way = Self::default();
        for trip in &saved.trips {
            let rep = names.rep(&trip.rep);
            let usual = rep.and_then(|rep| roster[rep].leaves);
            let leaves = trip.leaves.or(usual).unwrap_or(options.start);
            let Some(rep) = rep.filter(|rep| !options.without_reps.contains(rep)) else {
                warnings.extend(computers_in_car(trip, leaves, now));
                continue;
            };
            let mut departed = Departed {
                rep,
                leaves,
                from_office: trip.from_office,
                pickups: Vec::new(),
                times: trip.times.clone(),
            };
            // A trip has no times once it is edited. If its rep had left before the plan was even
            // made, the edit cannot be what they left with.
            let was_edited_en_route =
                trip.times.is_none() && planned_at.is_some_and(|it| leaves < it);
            if leaves < now && !was_edited_en_route {
                restore_closed_tickets(trip, &mut names, roster, options);
                departed.pickups = pickups_of(trip, rep, &names);
            }
            if !departed.pickups.is_empty() {
                warnings.extend(keep_despite_absences(&departed, roster, options));
                under_way.on_errands.push(departed);
            } else if leaves < now || trip.from_office {
                under_way.at_offices.insert(rep, departed);
            }
        }
        for rep in &mut roster.reps {
            rep.leaves = Some(rep.leaves.unwrap_or(options.start).max(now));
        }
        under_way
    }

    /// Whether a trip under way has two pickups, so that times between customers are needed.
    pub(super) fn has_second_pickups(&self) -> bool {
        self.on_errands.iter().any(|it| it.pickups.len() > 1)
    }

    /// When each rep who has left did so.
    pub(super) fn departures(&self) -> impl Iterator<Item = Clock> {
        let departed = self.on_errands.iter().chain(self.at_offices.values());
        departed.map(|it| it.leaves)
    }

    /// `roster` with the stand-ins after its reps; `None` if it needs none.
    pub(super) fn with_stand_ins(&mut self, roster: &Roster) -> Option<Roster> {
        let from_office = self.on_errands.iter().filter(|it| it.from_office);
        let mut extended = None;
        for departed in from_office.chain(self.at_offices.values()) {
            let office = roster[departed.rep].office;
            let extended = extended.get_or_insert_with(|| roster.clone());
            let add_stand_in = || extended.add_rep(roster[office].party.clone(), office);
            self.stand_ins.entry(office).or_insert_with(add_stand_in);
        }
        extended
    }

    /// Turns the times of the roster with stand-ins into those of the rest of the morning, and
    /// tells the planner of the trips under way.
    pub(super) fn settle(
        &mut self,
        now: Clock,
        roster: &mut Roster,
        times: &mut TravelTimes,
        options: &mut Options,
    ) -> Result<()> {
        for (&rep, departed) in &self.at_offices {
            let commute = departed.commute(times);
            let at_office = commute.as_ref().map_or(departed.leaves, |it| it.arrives);
            roster[rep].leaves = Some(at_office.max(now));
            self.commutes.extend(commute.map(|trip| (rep, trip)));
        }
        self.start_from_offices(roster, times)?;

        let driven_anew = self.drive_anew(roster, times, options)?;
        for departed in &self.on_errands {
            let is_exact = departed.times.as_ref().is_some_and(|it| it.exact);
            let anew = driven_anew.iter().find(|trip| trip.rep == departed.rep);
            let anew = anew.filter(|trip| trip.pickups().count() == departed.pickups.len());
            match anew {
                Some(trip) if !is_exact => options.under_way.push(trip.clone()),
                _ => options.under_way.extend(departed.as_saved()),
            }
        }
        Ok(())
    }

    fn start_from_offices(&self, roster: &Roster, times: &mut TravelTimes) -> Result<()> {
        if self.stand_ins.is_empty() {
            return Ok(());
        }
        let mut origins: Vec<usize> = (0..roster.reps.len()).collect();
        let from_office = self.on_errands.iter().filter(|it| it.from_office);
        for departed in from_office.chain(self.at_offices.values()) {
            let rep = departed.rep.index();
            origins[rep] = self.stand_ins[&roster[departed.rep].office].index();
            times.home_to_office[rep] = Leg::new(Duration::ZERO)?;
        }
        let leg = |rep: usize, customer| times.home_to_customer.get(origins[rep], customer);
        times.home_to_customer = TimeTable::from_fn(origins.len(), roster.customers.len(), leg)?;
        times.home_to_office.truncate(origins.len());
        Ok(())
    }

    /// The trips under way on this run's times, for a plan that does not hold its own exactly.
    fn drive_anew(
        &self,
        roster: &Roster,
        times: &TravelTimes,
        options: &Options,
    ) -> Result<Vec<Trip>> {
        let mut roster = roster.clone();
        let mut lines = Vec::new();
        for departed in &self.on_errands {
            roster[departed.rep].leaves = Some(departed.leaves);
            roster[departed.rep].carries = Some(departed.pickups.len() as u8);
            lines.extend(&departed.pickups);
        }
        Ok(acm_assign::drive(&roster, times, options, &lines)?)
    }

    /// A rep who is not sent out from their office is shown with their way there. That way is past
    /// and no plan can change it, so the gap stays, and the bound is the new total less the gap.
    pub(super) fn restore_commutes(&self, plan: &mut Plan) {
        for trip in &mut plan.trips {
            if let (None, Some(commute)) = (&trip.pickup, self.commutes.get(&trip.rep)) {
                plan.proof.bound = plan.proof.bound + commute.time() - trip.time();
                *trip = commute.clone();
            }
        }
    }

    /// The stand-in for the rep of a trip that starts at the office.
    pub(super) fn stand_in(&self, roster: &Roster, trip: &Trip) -> Option<RepId> {
        let is_sent_out = self.at_offices.contains_key(&trip.rep)
            && (trip.pickup.is_some() || !self.commutes.contains_key(&trip.rep));
        let went_out = |it: &Departed| it.rep == trip.rep && it.from_office;
        let starts_there = is_sent_out || self.on_errands.iter().any(went_out);
        starts_there.then(|| self.stand_ins[&roster[trip.rep].office])
    }
}
