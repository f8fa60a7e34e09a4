//! What an export holds beside a roster, and what tomorrow's brings that today's did not.

use acm_model::tables::guess_layout;
use acm_model::{Place, RepId};
use proptest::prelude::*;

use super::{CLEAN, as_guessed, assert_says, guess, lines, mistakes, names, read_day, sources};
use crate::mutation::{mutated, seeded};

const BASE: (&str, &str) = (
    "base.csv",
    "role,name,address\noffice,Centre,x\nrep,Ana Roth,x",
);

const TICKETS: &str = "\
Ticket;Kunde;Adresse;Datum;Status;Priorität
1;Rossi;Markt 1;22.12.2026;offen;hoch
2;Verdi;Markt 2;22.12.2026;erledigt;normal
";

#[test]
fn a_note_that_looks_like_a_rule_gets_a_warning_and_all_notes_one_line() {
    let customers = "name,address,phone,From,Day,Assigned to,Done,Status,Level,price\n\
                     Rossi,x,0815,9:00,22.12.2026,ana roth,no,cancelled,high,8.30";
    let loaded = read_day(None, &[BASE, ("customers.csv", customers)]).unwrap();
    let expected = [
        "`From` holds times of day",
        "`Day` holds dates",
        "`Assigned to` holds names of reps",
        "`Done` holds yes and no",
        "`Status` holds words for closed or absent",
        "`Level` holds priorities",
    ];
    assert_says(&lines(&loaded.warnings), &expected);
    assert_says(
        &loaded.notes,
        &["`phone`, `From`, `Day`, `Assigned to`, `Done`, `Status`"],
    );
}

#[test]
fn a_formula_s_error_is_a_mistake_in_a_name_or_rule_and_a_warning_in_a_note() {
    let found = mistakes("role,name,address,needs\ncustomer,#REF!,x\ncustomer,Rossi,x,#NV");
    assert_says(
        &found,
        &[
            "B2): name: `#REF!` is a formula's",
            "D3): needs: `#NV` is a formula's",
        ],
    );
    let loaded = read_day(None, &[("customers.csv", "name,address,phone\n#7,x,#N/A")]).unwrap();
    assert_says(
        &lines(&loaded.warnings),
        &["C2): phone: `#N/A` is a formula's"],
    );
}

#[test]
fn a_row_of_totals_is_passed_over_but_not_a_customer_of_that_name() {
    let text = "name,address,minutes\nTotal,1 Elm Rd,5\nSubtotal,,5\nRossi,x,5\n,,10";
    let loaded = read_day(None, &[("customers.csv", text)]).unwrap();
    assert_eq!(names(&loaded.value), ["Total", "Rossi"]);
    assert_says(&lines(&loaded.warnings), &["row 3: passed over"]);
    assert!(loaded.warnings[0].message.ends_with("likewise in row 5"));
}

#[test]
fn job_titles_are_no_roles_but_a_mistyped_role_is_a_mistake() {
    let staff = |role: &str| format!("name,address,role\nBo,x,{role}\nCy,x,Rep");
    let loaded = read_day(None, &[BASE, ("staff.csv", &staff("Technician"))]).unwrap();
    assert_eq!(loaded.value.reps.len(), 3);
    let found = read_day(None, &[BASE, ("staff.csv", &staff("ofice"))]).unwrap_err();
    assert_says(&found, &["did you mean `office`?"]);
}

#[test]
fn times_on_several_days_are_said_or_chosen_by_the_date() {
    let text = "name,address,earliest\nRossi,x,2026-12-22 08:15\nVerdi,x,29.12.2026 08:15";
    let loaded = read_day(None, &[("customers.csv", text)]).unwrap();
    assert_eq!(names(&loaded.value), ["Rossi"]);
    let (roster, warnings) = super::read(&[("customers.csv", text.as_bytes())]).unwrap();
    assert_eq!(roster.customers.len(), 2);
    assert_says(
        &warnings,
        &["on 2 different days, from 2026-12-22 to 2026-12-29"],
    );
}

#[test]
fn an_export_without_a_layout_gets_one_message() {
    let found = read_day(None, &[("export.csv", TICKETS)]).unwrap_err();
    assert_says(&found, &["let `acm init --map MAP FILE...` work out"]);
}

#[test]
fn tomorrow_s_export_may_have_another_name_order_and_new_words() {
    let layout = guess(&[("monday.csv", TICKETS)]);
    let tomorrow = "Status,Kunde,Ticket,ADRESSE,Prioritat,Datum\n\
                    storniert,A,3,x,hoch,22.12.26\nwartend,B,4,x,dringend,22.12.26\noffen,C,5,x,,";
    let loaded = read_day(Some(&layout), &[BASE, ("tuesday.csv", tomorrow)]).unwrap();
    assert_eq!(
        names(&loaded.value),
        ["Ana Roth", "B (4)", "C (5)", "Centre"]
    );
    assert_eq!(loaded.value.customers[0].priority, 2);
    let expected = [
        "`storniert` is new, and the row is left out",
        "`wartend` is new, and the row counts",
        "`dringend` is new, and counts as `2`",
        "the row has no date",
    ];
    assert_says(&lines(&loaded.warnings), &expected);
}

#[test]
fn a_column_that_has_gone_is_a_mistake() {
    let layout = guess(&[("monday.csv", TICKETS)]);
    let renamed = [("monday.csv", TICKETS.replace("Status", "Statut"))];
    let found = read_day(Some(&layout), &renamed).unwrap_err();
    assert_says(&found, &["has no column `Status`; did you mean `Statut`?"]);
}

#[test]
fn a_date_that_could_be_two_days_is_doubted_or_refused() {
    let slashes = [("monday.csv", TICKETS.replace("22.12.2026", "01/12/2026"))];
    let order = guess(&slashes).tables.remove(0).date_order.unwrap();
    assert!(order.doubt.is_some());
    let found = read_day(Some(&guess(&[("monday.csv", TICKETS)])), &slashes).unwrap_err();
    assert_says(&found, &["`01/12/2026` could be either of two days"]);
}

#[test]
fn a_customer_who_is_tied_to_an_absent_rep_gets_no_other() {
    let staff = ("staff.csv", "name,address,active\nBo,x,no\nCy,x,yes");
    let tickets = ("tickets.csv", "name,address,technician\nRossi,x,Bo");
    let loaded = as_guessed(&[BASE, staff, tickets]);
    assert_eq!(loaded.value.customers[0].avoid, [0, 1].map(RepId::new));
    assert_says(
        &lines(&loaded.warnings),
        &["`Bo` is left out today (active is `no`)"],
    );
}

#[test]
fn one_is_the_first_priority_in_a_ticket_system_and_the_last_in_a_roster() {
    let first_goes_first = |text: &str| {
        let customers = as_guessed(&[("customers.csv", text)]).value.customers;
        customers[0].priority > customers[1].priority
    };
    assert!(first_goes_first(
        "ticket,name,address,priority\n7,A,x,1\n8,B,x,3"
    ));
    assert!(!first_goes_first("name,address,priority\nA,x,1\nB,x,3"));
}

#[test]
fn a_guess_changes_nothing_in_a_roster_that_was_written_for_acm() {
    for text in [CLEAN, super::roster::RULES] {
        let files = [("day.csv", text)];
        assert_eq!(
            as_guessed(&files).value,
            read_day(None, &files).unwrap().value
        );
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn a_damaged_export_is_valid_or_refused(bytes in mutated(TICKETS)) {
        let files = [("export.csv", bytes)];
        if let Ok(layout) = guess_layout(&sources(&files))
            && let Ok(roster) = read_day(Some(&layout.value), &files)
        {
            prop_assert!(roster.value.validate().is_ok());
        }
    }
}

#[test]
fn a_ticket_system_s_own_columns_are_told_from_the_rules() {
    let export = "number,opened_at,caller_id,priority,assigned_to,location,Due date,\
                  Custom field (Pickup date)\n\
                  7,18/Dec/26 9:12 AM,Okafor,1 - Critical,Helpdesk,7 Quince Avenue,\
                  23/Dec/26 8:00 AM,22/Dec/26 12:00 AM";
    let roster = as_guessed(&[BASE, ("export.csv", export)]).value;
    let customer = &roster.customers[0];
    assert_eq!(customer.party.name, "Okafor (7)");
    assert_eq!(
        customer.party.place,
        Some(Place::Address("7 Quince Avenue".into()))
    );
    assert_eq!((customer.priority, customer.rep), (2, None));
    assert_eq!((customer.stop.earliest, customer.stop.latest), (None, None));
}

#[test]
fn a_date_that_is_not_the_visit_s_leaves_no_row_out() {
    let loaded = as_guessed(&[("tickets.csv", "name,address,Order date\nRossi,x,18.12.2026")]);
    assert_eq!(names(&loaded.value), ["Rossi"]);
    assert_says(&lines(&loaded.warnings), &["`Order date` holds dates"]);
}

#[test]
fn a_yes_under_sick_needs_no_warning_on_the_first_day_that_it_appears() {
    let staff = |sick| format!("name,address,Role,Sick\nBo,x,Technician,{sick}");
    let layout = guess(&[("staff-by-job.csv", staff(""))]);
    let loaded = read_day(Some(&layout), &[BASE, ("staff-by-job.csv", &staff("yes"))]).unwrap();
    assert_eq!(names(&loaded.value), ["Ana Roth", "Centre"]);
    assert_says(&lines(&loaded.warnings), &[]);
}
