//! Learns a city's speeds from tables of drives.
