//! The page and the calendar file for each rep.
