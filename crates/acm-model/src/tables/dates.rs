//! Dates as exports write them: `2026-12-22`, `22.12.26`, `12/22/2026`, `Tue, 22 Dec 2026`.
//!
//! `01/02/2026` is either of two days. Another date of its column may settle which, or a setting;
//! it is never guessed here.

use super::words::key;
use crate::Date;

/// Which number comes first in a date such as `01/02/2026`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DateOrder {
    /// The first of February.
    DayFirst,
    /// The second of January.
    MonthFirst,
}

/// The day that a text names, under each order in which it names one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct WrittenDay {
    day_first: Option<Date>,
    month_first: Option<Date>,
}

impl WrittenDay {
    fn certain(date: Option<Date>) -> Self {
        Self {
            day_first: date,
            month_first: date,
        }
    }

    /// `None` if it is no day in this order, or without an order either of two.
    pub(super) fn resolve(self, order: Option<DateOrder>) -> Option<Date> {
        match (order, self.day_first, self.month_first) {
            (Some(DateOrder::DayFirst), date, _) | (Some(DateOrder::MonthFirst), _, date) => date,
            (None, Some(one), Some(other)) if one != other => None,
            (None, one, other) => one.or(other),
        }
    }
}

/// A text that begins with a date.
pub(super) struct Dated<'a> {
    pub(super) day: WrittenDay,
    /// What follows it, such as a time of day.
    pub(super) rest: &'a str,
}

/// The months in English, German, French, Italian, Spanish and Portuguese, without accents.
const MONTHS: [&str; 12] = [
    "january januar janner janvier gennaio enero janeiro",
    "february februar fevrier febbraio febrero fevereiro",
    "march marz mrz mars marzo marco",
    "april avril aprile abril",
    "may mai maggio mayo maio",
    "june juni juin giugno junio junho",
    "july juli juillet luglio julio julho",
    "august aout agosto",
    "september septembre settembre septiembre setembro",
    "october oktober octobre ottobre octubre outubro",
    "november novembre noviembre novembro",
    "december dezember decembre dicembre diciembre dezembro",
];

fn month(word: &str) -> Option<u32> {
    let word = key(word);
    let begins_so = |names: &&str| names.split(' ').any(|name| name.starts_with(&word));
    let at = MONTHS.iter().position(begins_so)?;
    (word.len() >= 3).then_some(at as u32 + 1)
}

/// A run of digits, and what stands between it and the one before.
struct Number<'a> {
    before: &'a str,
    digits: &'a str,
    after: &'a str,
}

impl<'a> Number<'a> {
    fn first_in(text: &'a str) -> Option<Self> {
        let (before, rest) = text.split_at(text.find(|c: char| c.is_ascii_digit())?);
        let after = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        let digits = &rest[..rest.len() - after.len()];
        (digits.len() <= 4).then_some(Self {
            before,
            digits,
            after,
        })
    }

    fn value(&self) -> u32 {
        self.digits.parse().unwrap_or_default()
    }

    /// The month that is named last in front of it. A weekday such as `mar.` comes earlier.
    fn month_before(&self) -> Option<u32> {
        self.before
            .rsplit(|c: char| !c.is_alphabetic())
            .find_map(month)
    }

    fn date(&self, month: u32, day: u32) -> Option<Date> {
        let year = match self.digits.len() {
            2 => 2000 + self.value(),
            4 => self.value(),
            _ => return None,
        };
        Date::new(year as i16, month.try_into().ok()?, day.try_into().ok()?)
    }
}

pub(super) fn split(text: &str) -> Option<Dated<'_>> {
    /// Room for a weekday and a month.
    const LONGEST_LEAD: usize = 24;
    let first = Number::first_in(text).filter(|it| it.before.len() <= LONGEST_LEAD)?;
    let second = Number::first_in(first.after)?;
    let mark = second.before.trim();

    let (day, after) = if let Some(month) = second.month_before() {
        (
            WrittenDay::certain(second.date(month, first.value())),
            second.after,
        )
    } else if ["-", "/", "."].contains(&mark) {
        let third = Number::first_in(second.after).filter(|it| it.before.trim() == mark)?;
        (numeric_day(&first, &second, &third), third.after)
    } else if second.digits.len() == 4 {
        let date = second.date(first.month_before()?, first.value());
        (WrittenDay::certain(date), second.after)
    } else {
        return None;
    };
    day.day_first.or(day.month_first)?;
    let rest = after.trim_start_matches(|c: char| c.is_whitespace() || "T,".contains(c));
    Some(Dated { day, rest })
}

fn numeric_day(first: &Number, second: &Number, third: &Number) -> WrittenDay {
    if first.digits.len() == 4 {
        return WrittenDay::certain(first.date(second.value(), third.value()));
    }
    let day_first = third.date(second.value(), first.value());
    // Nobody who writes points puts the month first.
    if second.before.trim() == "." {
        return WrittenDay::certain(day_first);
    }
    WrittenDay {
        day_first,
        month_first: third.date(first.value(), second.value()),
    }
}

/// The day in a column that is known to hold days, where it may also be a bare number: `20261222`,
/// or a spreadsheet's count of days.
pub(super) fn day(text: &str) -> Option<WrittenDay> {
    if let Some(dated) = split(text) {
        return Some(dated.day);
    }
    let number = text.replace(',', ".").parse::<f64>().ok()? as i64;
    let date = match number {
        36_526..=73_050 => Date::new(1899, 12, 30)?.plus_days(number),
        20_000_101..=20_991_231 => Date::new(
            (number / 10_000) as i16,
            (number / 100 % 100) as i8,
            (number % 100) as i8,
        ),
        _ => None,
    };
    Some(WrittenDay::certain(Some(date?)))
}

/// The order that the first telling date among `texts` is in, as `22/12/2026` is.
pub(super) fn order_of<'a>(texts: impl IntoIterator<Item = &'a str>) -> Option<DateOrder> {
    for dated in texts.into_iter().filter_map(split) {
        match (dated.day.day_first, dated.day.month_first) {
            (Some(_), None) => return Some(DateOrder::DayFirst),
            (None, Some(_)) => return Some(DateOrder::MonthFirst),
            _ => {}
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_day_reads_as_each_country_writes_it() {
        let forms = [
            "2026-12-22",
            "2026/12/22",
            "22.12.2026",
            "22.12.26",
            "Di, 22. 12. 2026",
            "22/12/2026",
            "12/22/26",
            "22-Dec-26",
            "Tuesday, December 22nd, 2026",
            "mar. 22 déc. 2026",
            "22 de diciembre de 2026",
            "22. Dezember 2026",
            "46378",
            "20261222",
        ];
        for text in forms {
            let date = day(text).and_then(|day| day.resolve(None));
            assert_eq!(date, Date::new(2026, 12, 22), "{text}");
        }
        assert_eq!(split("2026-12-22T08:15").unwrap().rest, "08:15");
    }

    #[test]
    fn a_day_that_could_be_two_needs_an_order() {
        let day = day("01/02/2026").unwrap();
        assert_eq!(day.resolve(None), None);
        let order = order_of(["01/02/2026", "01/13/2026"]);
        assert_eq!(day.resolve(order), Date::new(2026, 1, 2));
    }

    #[test]
    fn times_phones_and_houses_are_no_days() {
        for text in [
            "8:15:30",
            "08.15.30",
            "06221-55-50",
            "31.02.2026",
            "Via Roma 12, 20121",
        ] {
            assert!(day(text).is_none(), "{text}");
        }
    }
}
