//! `acm init`: looks at exports, and writes the settings for them.

use std::path::PathBuf;

use acm_cli::settings::{Proposal, Settings};
use anyhow::Result;
use clap::Args;

use crate::outcome::Outcome;
use crate::terminal::{self, Messages};

#[derive(Args)]
#[command(after_help = "\
It guesses from headers and cells, in English, German, French, Italian, Spanish and Portuguese.
It never writes over an acm.toml that exists.

Example:
  acm init --map city.osm.pbf staff.xlsx tickets.csv
  acm plan --date tomorrow")]
pub(crate) struct InitArgs {
    /// An OpenStreetMap extract, or a table from,to,minutes[,oneway]
    #[arg(long)]
    map: PathBuf,
    /// Exports (.xlsx or delimited text) of reps, customers, stations and offices
    #[arg(required = true, value_name = "FILE")]
    exports: Vec<PathBuf>,
}

pub(crate) fn run(args: &InitArgs, messages: &Messages) -> Result<Outcome> {
    let proposal = Proposal::guess(&args.map, &args.exports)?;
    proposal.write_new(Settings::FILE_NAME)?;
    for finding in proposal.mistakes().iter().chain(proposal.warnings()) {
        messages.warn(finding);
    }

    let next = match proposal.doubts() {
        _ if !proposal.mistakes().is_empty() => {
            "Before `acm plan` can run, mend what the warnings name, there or in the tables.".into()
        }
        0 => "Now run `acm plan`.".into(),
        1 => "Check the guess marked CONFIRM there, then run `acm plan`.".into(),
        count => format!("Check the {count} guesses marked CONFIRM there, then run `acm plan`."),
    };
    let text = format!(
        "{}\nWrote {}. {next}\n",
        proposal.summary(),
        Settings::FILE_NAME
    );
    terminal::print(text.as_bytes())?;
    Ok(Outcome::complete_if(proposal.mistakes().is_empty()))
}
