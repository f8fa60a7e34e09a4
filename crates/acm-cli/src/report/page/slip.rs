//! A trip's slip, with its message and the QR code of its link.

use fast_qr::{ECL, QRBuilder};
use rayon::prelude::*;

use crate::report::content::Content;
use crate::report::job::Job;
use crate::report::row::Row;

pub(super) struct Slip<'a> {
    pub(super) row: &'a Row<'a>,
    pub(super) job: Job<'a>,
    pub(super) message: String,
    pub(super) code: Option<QrCode>,
}

/// What `templates/script/qr.js` draws.
pub(super) struct QrCode {
    /// How many modules, the small squares, make a row.
    pub(super) side: usize,
    /// Row by row, four to a hexadecimal digit, the first in its highest bit; 1 is dark.
    pub(super) modules: String,
}

impl<'a> Slip<'a> {
    /// One for each row.
    pub(super) fn list(content: &'a Content) -> Vec<Self> {
        let day = content.day;
        let jobs: Vec<Job> = content.rows.iter().map(|row| Job::new(day, row)).collect();
        let codes: Vec<Option<QrCode>> = jobs.par_iter().map(QrCode::of_job).collect();
        let mut slips = Vec::new();
        for ((row, job), code) in content.rows.iter().zip(jobs).zip(codes) {
            slips.push(Self {
                row,
                message: job.message(day.settings().date),
                job,
                code,
            });
        }
        slips
    }
}

impl QrCode {
    fn of_job(job: &Job) -> Option<Self> {
        // Level M survives a crease. A link of four stops is far below what a code can hold.
        let code = QRBuilder::new(job.link.as_deref()?)
            .ecl(ECL::M)
            .build()
            .ok()?;
        let mut modules = String::new();
        for four in code.data[..code.size * code.size].chunks(4) {
            let mut digit = 0;
            for (at, module) in four.iter().enumerate() {
                digit |= u32::from(module.value()) << (3 - at);
            }
            modules.extend(char::from_digit(digit, 16));
        }
        Some(Self {
            side: code.size,
            modules,
        })
    }
}
