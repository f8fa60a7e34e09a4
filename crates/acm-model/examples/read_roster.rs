//! Reads a roster as a spreadsheet saves it, and shows what a faulty one is told.
//!
//!     cargo run -p acm-model --example read_roster

use std::io::{self, Write};

use acm_model::tables::{Source, read_roster};

const STAFF: &str = "\
Role;Name;Latitude;Longitude;Leaves
office;Centre;45,4642;9,1900;
rep;Ana;45,4810;9,2105;7:45 AM
rep;Bo;45,4508;9,1703;08.10
";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut out = io::stdout();
    let roster = read_roster(&[Source::new("staff.csv", STAFF.as_bytes())], None)?.value;
    for rep in &roster.reps {
        let leaves = rep.leaves.unwrap_or(acm_model::Clock::START);
        writeln!(
            out,
            "{} leaves for {} at {leaves}",
            rep.party.name, roster[rep.office].party.name
        )?;
    }

    let faulty = STAFF.replace("rep;Bo", "rap;Bo").replace("7:45", "7:75");
    if let Err(mistakes) = read_roster(&[Source::new("faulty.csv", faulty.as_bytes())], None) {
        writeln!(out, "{mistakes}")?;
    }
    Ok(())
}
