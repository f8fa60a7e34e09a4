//! The four parts that a party can play.

use std::fmt;

/// What a party is. Roles are ordered as a trip passes them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Role {
    /// Drives to work, and may collect computers on the way.
    Rep,
    /// Has a computer to collect.
    Customer,
    /// Takes computers.
    Station,
    /// Is where reps work.
    Office,
}

impl Role {
    /// Every role, in order: `Role::ALL[role as usize]` is `role`.
    pub const ALL: [Self; 4] = [Self::Rep, Self::Customer, Self::Station, Self::Office];

    /// The word for it in rosters and messages: `rep`, `customer`, `station` or `office`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Rep => "rep",
            Self::Customer => "customer",
            Self::Station => "station",
            Self::Office => "office",
        }
    }
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
