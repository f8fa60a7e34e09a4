//! Reads the value of a `*:conditional` tag, such as `no @ (Mo-Fr 07:00-09:00 AND weight>3.5)`.
//!
//! What depends on the vehicle is settled here, for one driver in a car on a dry road. What depends
//! on the time is kept. A clause that cannot be read is left out, as one that never holds is.

use super::profile;
use super::{hours, units};
use crate::osm::element::look_up;
use crate::streets::conditional::{Clause, Condition};

/// Purposes that a driver has who starts or stops on the street.
const VISITING: &[&str] = &["destination", "delivery", "customers", "customer"];
/// States of the road and kinds of vehicle that are always ours.
const ALWAYS: &[&str] = &["dry", "motorcar", "motor_vehicle"];

/// The clauses that can hold for a car, in the order written.
pub(super) fn clauses(text: &str) -> Vec<Clause<&str>> {
    // Hours hold semicolons too, often without brackets. So the text is cut at each `@`, and what
    // stands after the last semicolon before one is a value.
    let mut parts = text.split('@').peekable();
    let mut value = parts.next().unwrap_or_default();
    let mut clauses = Vec::new();
    while let Some(part) = parts.next() {
        let (condition, next_value) = match (parts.peek(), part.rfind(')')) {
            (None, _) => (part, ""),
            (_, Some(end)) if part[end + 1..].trim_start().starts_with([';', ',']) => {
                (&part[..=end], &part[end + 1..].trim_start()[1..])
            }
            _ => part.rsplit_once(';').unwrap_or((part, "")),
        };
        if let Some(condition) = read_condition(condition) {
            let value = value.trim();
            clauses.push(Clause { value, condition });
        }
        value = next_value;
    }
    clauses
}

/// `None` if it never holds, or cannot be read.
fn read_condition(text: &str) -> Option<Condition> {
    let mut condition = Condition::default();
    for part in text.replace(" and ", " AND ").split(" AND ") {
        let part = without_brackets(part);
        if part
            .split([';', ','])
            .any(|it| VISITING.contains(&it.trim()))
        {
            condition.only_visitors = true;
        } else if part.contains(['<', '>', '=']) {
            if !fits_car(part)? {
                return None;
            }
        } else if !ALWAYS.contains(&part) {
            condition.schedules.push(hours::schedule(part)?);
        }
    }
    Some(condition)
}

/// Brackets need not be in pairs. Those of `(sunrise+01:00)` stay.
fn without_brackets(text: &str) -> &str {
    let count = |text: &str, bracket| text.matches(bracket).count();
    let mut text = text.trim().trim_end_matches(';').trim_end();
    text = text.strip_prefix('(').unwrap_or(text).trim_start();
    while text.starts_with('(') && count(text, '(') > count(text, ')') {
        text = text[1..].trim_start();
    }
    while text.ends_with(')') && count(text, ')') > count(text, '(') {
        text = text[..text.len() - 1].trim_end();
    }
    text
}

/// Whether a comparison such as `weight>7.5` is true of a car.
fn fits_car(comparison: &str) -> Option<bool> {
    let (property, rest) = comparison.split_at(comparison.find(['<', '>', '='])?);
    let amount = rest.trim_start_matches(['<', '>', '=']);
    let property = property.trim();
    let car = look_up(
        profile::CAR,
        property.strip_prefix("max").unwrap_or(property),
    )?;
    let amount = units::amount(amount, car.units)?;
    Some(
        (rest.contains('<') && car.amount < amount)
            || (rest.contains('>') && car.amount > amount)
            || (rest.contains('=') && car.amount == amount),
    )
}
