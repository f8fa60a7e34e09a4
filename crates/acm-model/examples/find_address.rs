//! Looks up each line of standard input in an OpenStreetMap extract.
//!
//!     echo "12 Mill Lane" |
//!         cargo run -p acm-model --features osm --example find_address -- city.osm.pbf

use std::io::{self, Write};
use std::path::PathBuf;

use acm_model::osm::Extract;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let map = PathBuf::from(
        std::env::args_os()
            .nth(1)
            .ok_or("name an OpenStreetMap extract")?,
    );
    let book = Extract::open(&map)?.addresses()?;
    for line in io::stdin().lines() {
        let typed = line?;
        let answer = match book.find(&typed) {
            Ok(found) => {
                let place = format!(
                    "{:.6}, {:.6} on {}",
                    found.point.lat(),
                    found.point.lon(),
                    found.street
                );
                [vec![place], found.doubts].concat().join("; ")
            }
            Err(error) => format!("not found: {error}"),
        };
        writeln!(io::stdout(), "{typed}: {answer}")?;
    }
    Ok(())
}
