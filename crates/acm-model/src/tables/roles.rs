//! The four roles, and who has which.

use super::columns::Column;
use super::names::{Names, closest, folded};
use super::values::quoted;
use crate::{CustomerId, RepId, Roster, StationId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Rep,
    Customer,
    Station,
    Office,
}

impl Role {
    pub(super) const ALL: [Self; 4] = [Self::Rep, Self::Customer, Self::Station, Self::Office];

    /// Each also counts with an `s` at its end.
    fn words(self) -> &'static [&'static str] {
        match self {
            Self::Rep => &["rep", "representative", "staff"],
            Self::Customer => &["customer", "client", "request"],
            Self::Station => &["station"],
            Self::Office => &["office"],
        }
    }

    pub(super) fn name(self) -> &'static str {
        self.words()[0]
    }

    /// The column that is headed by the role's own name.
    pub(super) fn column(self) -> Column {
        [
            Column::Rep,
            Column::Customer,
            Column::Station,
            Column::Office,
        ][self as usize]
    }

    /// The rule columns that mean something in its rows.
    pub(super) fn rules(self) -> &'static [Column] {
        use Column::*;
        match self {
            Self::Rep => &[Office, Leaves, MaxDetour, ArriveBy, Skills, Carries],
            Self::Customer => &[
                Needs, Priority, Rep, Avoid, Station, Minutes, Earliest, Latest,
            ],
            Self::Station => &[Minutes, Earliest, Latest, Capacity],
            Self::Office => &[],
        }
    }

    fn of_word(word: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|role| {
            role.words()
                .contains(&word.strip_suffix('s').unwrap_or(word))
        })
    }

    pub(super) fn parse(text: &str) -> Result<Self, String> {
        Self::of_word(&folded(text)).ok_or_else(|| match closest(text, Self::ALL.map(Self::name)) {
            Some(role) => format!("{} is not a role; did you mean `{role}`?", quoted(text)),
            None => format!(
                "{} is not a role; write `rep`, `customer`, `station` or `office`",
                quoted(text)
            ),
        })
    }

    /// The one role that the name of a sheet or a file speaks of, as `customers-monday` does.
    pub(super) fn of_title(title: &str) -> Option<Self> {
        let title = title.to_lowercase();
        let mut roles = title
            .split(|c: char| !c.is_alphabetic())
            .filter_map(Self::of_word);
        roles
            .next()
            .filter(|&first| roles.all(|other| other == first))
    }

    /// The names in this role.
    pub(super) fn names(self, roster: &Roster) -> Names {
        match self {
            Self::Rep => Names::of(roster.reps.iter().map(|it| &it.party.name)),
            Self::Customer => Names::of(roster.customers.iter().map(|it| &it.party.name)),
            Self::Station => Names::of(roster.stations.iter().map(|it| &it.party.name)),
            Self::Office => Names::of(roster.offices.iter().map(|it| &it.party.name)),
        }
    }
}

/// Someone who can be left out of a morning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Member {
    /// A rep.
    Rep(RepId),
    /// A customer.
    Customer(CustomerId),
    /// A station.
    Station(StationId),
}

/// No one member has the name.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct NameError(String);

/// The rep, customer or station whom `typed` names, as `NAME` or as `rep:NAME`.
pub fn find_member(roster: &Roster, typed: &str) -> Result<Member, NameError> {
    let roles = [Role::Rep, Role::Customer, Role::Station];
    let member = |role, at| match role {
        Role::Rep => Member::Rep(RepId::new(at)),
        Role::Customer => Member::Customer(CustomerId::new(at)),
        _ => Member::Station(StationId::new(at)),
    };
    let prefixed = typed.split_once(':').and_then(|(role, name)| {
        Some((
            Role::parse(role).ok().filter(|it| roles.contains(it))?,
            name,
        ))
    });
    let found = Vec::from_iter(
        roles
            .into_iter()
            .filter_map(|role| Some((role, role.names(roster).get(typed)?))),
    );
    match (&found[..], prefixed) {
        (&[(role, at)], _) => Ok(member(role, at)),
        (_, Some((role, name))) => role
            .names(roster)
            .find(role.name(), name, true)
            .map(|at| member(role, at)),
        ([], None) => {
            let reps = roster.reps.iter().map(|it| &it.party.name);
            let others = roster
                .customers
                .iter()
                .map(|it| &it.party.name)
                .chain(roster.stations.iter().map(|it| &it.party.name));
            Err(Names::of(reps.chain(others)).unknown("rep, customer or station", typed, true))
        }
        (_, None) => {
            let choices = Vec::from_iter(
                found
                    .iter()
                    .map(|(role, _)| format!("`{}:{typed}`", role.name())),
            );
            Err(format!(
                "that name is in more than one role; write {}",
                choices.join(" or ")
            ))
        }
    }
    .map_err(NameError)
}
