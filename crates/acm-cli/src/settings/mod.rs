//! The settings file, `acm.toml`.
