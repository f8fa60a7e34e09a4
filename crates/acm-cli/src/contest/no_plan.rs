//! Says why a contest case has no plan. A contest wants all reps at work and all customers served.

use acm_model::{Party, Plan, Reason, Roster};

/// One line for each cause; none if the plan is an answer.
pub(super) fn obstacles(roster: &Roster, plan: &Plan) -> Vec<String> {
    let (reps, customers) = (roster.reps.len(), roster.customers.len());
    let mut causes = Vec::new();
    if customers > reps {
        causes.push(format!(
            "more customers ({customers}) than reps ({reps}), and a rep visits one at most"
        ));
    } else if reps == 0 {
        causes.push("there are no reps, so there is no average arrival".into());
    }
    causes.extend(plan.stranded.iter().map(|&rep| {
        format!(
            "rep {} has no route from home to the office",
            roster[rep].party.name
        )
    }));

    let mut shortages = Vec::new();
    for unserved in &plan.unserved {
        match &unserved.reason {
            // The first line has said so.
            Reason::NoReps if reps == 0 => {}
            Reason::Shortage {
                customers: these,
                reps: those,
                ..
            } if these.len() == customers && those.len() == reps => {}
            Reason::Shortage { customers, .. } if shortages.contains(&customers) => {}
            Reason::Shortage {
                customers, reps, ..
            } => {
                shortages.push(customers);
                let customers = list("customer", customers.iter().map(|&id| &roster[id].party));
                let reps = list("rep", reps.iter().map(|&id| &roster[id].party));
                causes.push(format!("{customers} can only be served by {reps}"));
            }
            reason => {
                let why = match reason {
                    Reason::Barred(_) => {
                        "no rep has a route by them and a station to the office".into()
                    }
                    _ => acm_assign::describe_reason(roster, unserved),
                };
                causes.push(format!(
                    "customer {} cannot be served: {why}",
                    roster[unserved.customer].party.name
                ));
            }
        }
    }
    causes
}

fn list<'a>(role: &str, parties: impl Iterator<Item = &'a Party>) -> String {
    let names: Vec<&str> = parties.map(|party| party.name.as_str()).collect();
    format!(
        "{role}{} {}",
        if names.len() == 1 { "" } else { "s" },
        names.join(", ")
    )
}
