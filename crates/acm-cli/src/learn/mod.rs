//! Learns a city's speeds from tables of real drives, as `acm learn` does.
//!
//! ```
//! use acm_cli::learn::{LearnOptions, Lesson};
//! use acm_cli::{Input, PreparedMap};
//!
//! # let examples = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/examples");
//! let map = PreparedMap::open(format!("{examples}/town.osm"))?;
//! let logbook = Input::read(format!("{examples}/logbook.csv"))?;
//! let lesson = Lesson::learn(&map, &[logbook], &LearnOptions::default())?;
//! assert!(lesson.trial.after.error < lesson.trial.before.error / 2.0);
//!
//! // What `DayOptions::speeds` takes.
//! let speeds = Input::new("speeds.json", lesson.speeds.to_json());
//! # anyhow::Ok(())
//! ```

mod left_out;
mod lesson;
mod placing;
mod summary;

pub use left_out::{LeftOut, Rows};
pub use lesson::{LearnOptions, LearnWarning, Lesson, TooFewDrives};
