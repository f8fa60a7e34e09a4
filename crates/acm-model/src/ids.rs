//! Positions in lists, each kind a type of its own so that they cannot be mixed up.

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $name {
            /// The id of this position, counted from 0. One past 32 bits names nothing.
            #[inline]
            pub const fn new(index: usize) -> Self {
                Self(if index > u32::MAX as usize { u32::MAX } else { index as u32 })
            }

            /// The position, counted from 0.
            #[inline]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

id!(/** A node of a [`Network`](crate::Network). */ NodeId);
id!(/** A rep of a [`Roster`](crate::Roster). */ RepId);
id!(/** A customer of a [`Roster`](crate::Roster). */ CustomerId);
id!(/** A station of a [`Roster`](crate::Roster). */ StationId);
id!(/** An office of a [`Roster`](crate::Roster). */ OfficeId);
