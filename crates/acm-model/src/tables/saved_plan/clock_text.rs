//! Times of day in a saved plan. Unlike those of a roster, they count on past midnight.

use crate::{Clock, Duration};

/// `HH:MM`, followed by the seconds if there are any.
pub(super) fn write(clock: Clock) -> String {
    let tenths = clock.since_midnight().tenths();
    let minutes = tenths / 600;
    let whole = format!("{:02}:{:02}", minutes / 60, minutes % 60);
    match tenths % 600 {
        0 => whole,
        rest if rest % 10 == 0 => format!("{whole}:{:02}", rest / 10),
        rest => format!("{whole}:{:02}.{}", rest / 10, rest % 10),
    }
}

/// What [`write`] gives, or a time as a person types it.
pub(super) fn read(text: &str) -> Option<Clock> {
    counted(text).or_else(|| text.parse().ok())
}

fn counted(text: &str) -> Option<Clock> {
    let (hours, rest) = text.split_once(':')?;
    let (minutes, seconds) = rest.split_once(':').unwrap_or((rest, "0"));
    let has_both_digits = minutes.len() == 2;
    let hours: u16 = hours.parse().ok()?;
    let minutes: u8 = minutes.parse().ok()?;
    let seconds: f64 = seconds.parse().ok()?;
    if !has_both_digits || minutes >= 60 || !(0.0..60.0).contains(&seconds) {
        return None;
    }
    let minutes = f64::from(hours) * 60.0 + f64::from(minutes) + seconds / 60.0;
    Some(Clock::new(0, 0) + Duration::from_minutes_f64(minutes)?)
}

#[cfg(test)]
mod tests {
    use super::{read, write};

    #[test]
    fn a_clock_reads_back_exactly_even_past_midnight() {
        for text in ["08:00", "08:05:09", "08:05:09.7", "25:10"] {
            assert_eq!(read(text).map(write).as_deref(), Some(text));
        }
        assert_eq!(read("7.45 am").map(write).as_deref(), Some("07:45"));
        assert_eq!(["8:5", "8:60", "-1:00", "8:00:nan"].map(read), [None; 4]);
    }
}
