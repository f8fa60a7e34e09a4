//! Two pickups a rep, and stations that fill up.
