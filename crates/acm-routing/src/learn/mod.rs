//! Learns a city's speeds from real drives.
