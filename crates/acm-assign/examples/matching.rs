//! The plain assignment problem: three jobs, four workers, and pairs that are barred.
//!
//! Run it with `cargo run -p acm-assign --example matching`.

use std::error::Error;
use std::io::{self, Write};

fn main() -> Result<(), Box<dyn Error>> {
    let (jobs, workers) = (["paint", "wire", "plumb"], ["Ana", "Bo", "Cy", "Di"]);
    let hours = [
        [Some(4), Some(2), Some(8), None],
        [None, Some(3), None, Some(7)],
        [Some(5), None, Some(6), None],
    ];
    let matching =
        acm_assign::cheapest_matching(jobs.len(), workers.len(), |job, worker| hours[job][worker])?;

    let mut out = io::stdout();
    for (job, worker) in jobs.iter().zip(&matching.columns) {
        writeln!(
            out,
            "{job}: {}",
            worker.map_or("nobody", |worker| workers[worker])
        )?;
    }
    Ok(writeln!(out, "{} hours in all", matching.total)?)
}
