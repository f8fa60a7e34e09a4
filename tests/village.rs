//! A roads table and a roster that are small enough to plan by hand.
//!
//! | minutes | direct | detour for Rossi | detour for Verdi |
//! |---|---|---|---|
//! | Ana | 7 | 3 | 13 |
//! | Bo | 9 | 9 | 2 |
//! | Cy | 8 | 7 | 11 |
//!
//! That is by North; by South each takes 2 more. Ana reaches Rossi at 08:02 and North at 08:07.
//! No road joins the island to the rest.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::desk::{Desk, Outcome};

const ROADS: &str = "from,to,minutes
ana,hub,4
bo,hub,6
cy,hub,5
ana,rossi,2
cy,rossi,7
rossi,hub,4
bo,verdi,1
cy,verdi,9
verdi,hub,6
hub,centre,3
hub,north,1
north,centre,3
hub,south,2
south,centre,4
island,reef,1
";

const PARTIES: [(&str, &str); 8] = [
    ("rep", "Ana"),
    ("rep", "Bo"),
    ("rep", "Cy"),
    ("customer", "Rossi"),
    ("customer", "Verdi"),
    ("station", "North"),
    ("station", "South"),
    ("office", "Centre"),
];

/// A party's name, a column, and what stands in that cell.
pub(crate) type Cell<'a> = (&'a str, &'a str, &'a str);

pub(crate) struct Village(pub(crate) Desk);

impl Village {
    /// The columns of `cells` follow `role`, `name` and `node` in the order of the alphabet.
    pub(crate) fn with(cells: &[Cell]) -> Self {
        let columns = BTreeSet::from_iter(
            cells
                .iter()
                .map(|cell| cell.1)
                .filter(|&column| column != "node"),
        );
        let mut lines = vec![
            Vec::from_iter(["role", "name", "node"].into_iter().chain(columns.clone())).join(","),
        ];
        for (role, name) in PARTIES {
            let cell = |column| {
                cells
                    .iter()
                    .find(|cell| (cell.0, cell.1) == (name, column))
                    .map(|cell| cell.2)
            };
            let home = name.to_lowercase();
            let rules = columns
                .iter()
                .map(|&column| cell(column).unwrap_or_default());
            lines.push(
                Vec::from_iter(
                    [role, name, cell("node").unwrap_or(&home)]
                        .into_iter()
                        .chain(rules),
                )
                .join(","),
            );
        }
        let desk = Desk::new();
        desk.write("roads.csv", ROADS)
            .write("roster.csv", lines.join("\n"));
        Self(desk)
    }

    /// Runs a command such as `plan --without Ana`.
    pub(crate) fn run(&self, command: &str) -> Outcome {
        self.0
            .run(&Vec::from_iter(command.split_whitespace().chain([
                "--map",
                "roads.csv",
                "roster.csv",
            ])))
    }

    #[track_caller]
    pub(crate) fn json(&self, command: &str, code: i32) -> Value {
        self.run(&format!("{command} --format json"))
            .exits(code)
            .json()
    }
}

/// Each pickup of a plan, as in `Ana Rossi North 08:10`.
pub(crate) fn pickups(plan: &Value) -> Vec<String> {
    let trips = plan["trips"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|trip| !trip["customer"].is_null());
    trips
        .map(|trip| {
            ["rep", "customer", "station", "arrival"]
                .map(|it| trip[it].as_str().unwrap())
                .join(" ")
        })
        .collect()
}
