//! What every format shows: a plan with its ids turned into names and its reasons into words.

use std::cell::OnceCell;
use std::collections::HashSet;

use acm_assign::Verdict;
use acm_model::Plan;
use anyhow::Result;

use super::changes::{Changes, Move, Notice};
use super::row::Row;
use super::standing::Standing;
use super::who::Who;
use crate::day::{Day, Drive, Warning};

pub(super) struct Content<'a> {
    pub(super) day: &'a Day,
    pub(super) plan: &'a Plan,
    /// In the order of the plan's trips.
    pub(super) rows: Vec<Row<'a>>,
    pub(super) unserved: Vec<Omission<'a>>,
    /// The reps who cannot drive.
    pub(super) left_out: Vec<Omission<'a>>,
    pub(super) standing: Standing,
    /// `None` unless there is another plan to compare with.
    pub(super) changes: Option<Changes<'a>>,
    /// `None` unless the plan is one that was checked.
    pub(super) verdict: Option<&'a Verdict>,
    /// The rules that a checked plan breaks.
    pub(super) violations: Vec<String>,
    pub(super) warnings: Vec<Warning>,
    drives: OnceCell<Vec<Drive>>,
}

/// Someone whom the plan does not use, and why.
pub(super) struct Omission<'a> {
    pub(super) who: Who<'a>,
    pub(super) reason: String,
}

impl<'a> Content<'a> {
    pub(super) fn of_plan(day: &'a Day, plan: &'a Plan) -> Self {
        let mut content = Self::new(day, plan);
        if let Some(earlier) = day.earlier() {
            let changes = acm_assign::changes(day.roster(), earlier, &plan.assignments());
            content.changes = Some(Changes {
                moves: Move::list(day.roster(), &changes),
                to_tell: Notice::list(day, &content.rows),
            });
        }
        content
    }

    pub(super) fn of_verdict(day: &'a Day, verdict: &'a Verdict) -> Self {
        let mut content = Self::new(day, &verdict.plan);
        content.verdict = Some(verdict);
        content.standing = Standing::of_verdict(verdict, day.settings().fair);
        content.changes = Some(Changes {
            moves: Move::list(day.roster(), &verdict.changes),
            to_tell: Vec::new(),
        });
        for violation in &verdict.violations {
            let words = acm_assign::describe_violation(day.roster(), violation);
            content.violations.push(words);
        }
        content
    }

    fn new(day: &'a Day, plan: &'a Plan) -> Self {
        let unserved = plan.unserved.iter().map(|unserved| Omission {
            who: Who::customer(day, unserved.customer),
            reason: day.why_unserved(unserved),
        });
        let left_out = plan.stranded.iter().map(|&rep| Omission {
            who: Who::rep(day, rep),
            reason: day.why_left_out(rep),
        });
        Self {
            day,
            plan,
            rows: plan.trips.iter().map(|trip| Row::new(day, trip)).collect(),
            unserved: unserved.collect(),
            left_out: left_out.collect(),
            standing: Standing::of_proof(&plan.proof),
            changes: None,
            verdict: None,
            violations: Vec::new(),
            warnings: day.warnings_with(plan),
            drives: OnceCell::new(),
        }
    }

    /// The unserved customers, and then the reps who are left out.
    pub(super) fn omissions(&self) -> impl Iterator<Item = &Omission<'a>> {
        self.unserved.iter().chain(&self.left_out)
    }

    /// The changes that `--keep` made. Those of a checked plan are not meant: nobody has made them.
    pub(super) fn changes_to_earlier_plan(&self) -> Option<&Changes<'a>> {
        self.changes.as_ref().filter(|_| self.verdict.is_none())
    }

    /// The warnings that belong in a file, which must not depend on the machine that made it.
    pub(super) fn warnings_of_the_plan(&self) -> impl Iterator<Item = &Warning> {
        self.warnings.iter().filter(|it| it.concerns_the_plan())
    }

    /// Everyone who takes part today or is visited all the same, by role and name.
    pub(super) fn parties(&self) -> Vec<Who<'a>> {
        let mut visited = HashSet::new();
        for row in &self.rows {
            visited.extend(row.destinations().iter().map(|who| who.key));
        }
        let mut parties = Who::everyone(self.day);
        parties.retain(|who| who.takes_part(self.day) || visited.contains(&who.key));
        parties
    }

    /// A drive for each row, found when a format first needs them.
    pub(super) fn drives(&self) -> Result<&[Drive]> {
        if let Some(drives) = self.drives.get() {
            return Ok(drives);
        }
        let drives = self.day.drives(self.plan)?;
        Ok(self.drives.get_or_init(|| drives))
    }
}
