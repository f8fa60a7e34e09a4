//! The entries and the record of a plan in JSON.

use serde_json::Value;

use super::clock_text;
use super::entries::{Cited, Entry, Recorded, Shown};
use super::numbers::number;
use super::record::{Record, span};
use crate::tables::values::is_dash;
use crate::{Clock, Finding, Location};

/// A customer of a trip, and when the stop there begins.
struct Collection {
    customer: Option<Cited>,
    at: Option<Clock>,
}

pub(super) fn read(text: &str, name: &str) -> Result<(Vec<Entry>, Record), Finding> {
    let file = Location::file(name);
    let plan: Value = serde_json::from_str(text)
        .map_err(|error| file.says(format!("this is not valid JSON: {error}")))?;
    if let Some(version) = plan.get("version")
        && number(version) != Some(1.0)
    {
        let cause = format!("the plan has version {version}, and this acm reads version 1");
        return Err(file.says(cause));
    }
    let trips = plan["trips"].as_array().ok_or_else(|| {
        file.says("there is no list `trips`; give a plan that `acm plan` wrote as JSON")
    })?;
    let record = Record::from_json(&plan).map_err(|cause| file.says(cause))?;

    let recorded = Recorded::new(&record.trips);
    let mut entries = Vec::new();
    for (at, trip) in trips.iter().enumerate() {
        let location = Location::file(&format!("{name}, trip {}", at + 1));
        entries.extend(entries_of(trip, &recorded, &location)?);
    }
    Ok((entries, record))
}

fn entries_of(
    trip: &Value,
    recorded: &Recorded,
    location: &Location,
) -> Result<Vec<Entry>, Finding> {
    let missing =
        |field| location.says(format!("there is no field `{field}`; give a name or null"));
    if trip.get("rep").is_none() {
        return Err(missing("rep"));
    }
    if trip.get("customer").is_none() && trip.get("pickups").is_none() {
        return Err(missing("customer"));
    }
    let rep = name(trip, "rep", location)?;
    let station = name(trip, "station", location)?;
    let decided = rep.as_ref().and_then(|rep| recorded.of(&rep.name));
    let first_decided = decided.and_then(|trip| trip.pickups.first());
    let first_decided = first_decided.map(|pickup| pickup.customer.as_str());

    let mut shown = Shown {
        from_office: trip["start"] == "office",
        leaves: clock(&trip["leaves"]),
        at_customer: None,
        at_station: clock(&trip["at_station"]),
        arrival: clock(&trip["arrival"]),
        direct: span(&trip["direct_seconds"]),
    };
    let mut entries = Vec::new();
    for Collection { customer, at } in collections(trip, first_decided, location)? {
        shown.at_customer = at;
        entries.push(Entry {
            rep: rep.clone(),
            customer,
            station: station.clone(),
            shown,
        });
        // As in a table, only the first entry holds the trip's own times.
        shown = Shown::default();
    }
    Ok(entries)
}

/// At least one, which for a direct commute has no customer.
///
/// The first customer stands twice, in `customer` and in `pickups`, and a program may have edited
/// either. Where they differ, the edit is the one that is no longer `first_decided`.
fn collections(
    trip: &Value,
    first_decided: Option<&str>,
    location: &Location,
) -> Result<Vec<Collection>, Finding> {
    let single = Collection {
        customer: name(trip, "customer", location)?,
        at: clock(&trip["at_customer"]),
    };
    let items = match &trip["pickups"] {
        Value::Null => return Ok(vec![single]),
        Value::Array(items) => items,
        _ => return Err(location.says("`pickups` must be a list")),
    };
    let mut listed = Vec::new();
    for item in items {
        let Some(customer) = name(item, "customer", location)? else {
            return Err(location.says("each of `pickups` needs the name of a `customer`"));
        };
        listed.push(Collection {
            customer: Some(customer),
            at: clock(&item["at"]),
        });
    }
    if listed.is_empty() {
        listed.push(Collection {
            customer: None,
            at: None,
        });
    }

    let [in_field, in_list] = [&single, &listed[0]].map(|it| it.customer.as_ref());
    let [in_field, in_list] = [in_field, in_list].map(|it| it.map(|it| it.name.as_str()));
    let list_was_edited = in_field == first_decided && in_list != first_decided;
    if trip.get("customer").is_none() || in_field == in_list || list_was_edited {
        return Ok(listed);
    }
    if single.customer.is_none() {
        return Ok(vec![single]);
    }
    listed[0] = single;
    Ok(listed)
}

/// `None` for null, a dash, or a field that is missing.
fn name(object: &Value, field: &str, location: &Location) -> Result<Option<Cited>, Finding> {
    let name = match &object[field] {
        Value::Null => return Ok(None),
        Value::String(name) if is_dash(name.trim()) => return Ok(None),
        Value::String(name) => name.clone(),
        Value::Number(name) => name.to_string(),
        _ => return Err(location.says(format!("`{field}` must be a name or null"))),
    };
    Ok(Some(Cited {
        name,
        location: location.clone(),
    }))
}

fn clock(value: &Value) -> Option<Clock> {
    clock_text::read(value.as_str()?)
}
