//! Planning on a map that is far larger than the roster.
