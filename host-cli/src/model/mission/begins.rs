//! The clock at a mission's time 0.

use std::fmt;

use jiff::civil::{Date, Time};
use jiff::tz::Offset;

/// The time of day at which a mission begins, and perhaps the date. With it, times are seconds.
///
/// ```
/// let begins: orienteer::mission::Begins = "22:30".parse()?;
/// assert_eq!(begins.clock(600.0), "22:40:00");
/// assert_eq!(begins.clock(7200.0), "00:30:00+1d");
/// # Ok::<(), orienteer::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Begins {
    pub(crate) date: Option<Date>,
    pub(crate) time: Time,
    /// From UTC. It holds for the whole mission.
    pub(crate) offset: Option<Offset>,
}

impl Begins {
    /// In seconds.
    pub(crate) const DAY: f64 = 86_400.0;

    /// What the clock shows so many seconds into the mission. After the first midnight it comes
    /// with the date, or else with the number of days that have turned.
    pub fn clock(&self, seconds: f64) -> String {
        let total = (self.since_midnight() + seconds).round();
        let days = total.div_euclid(Self::DAY) as i64;
        let of_day = jiff::SignedDuration::from_secs(total.rem_euclid(Self::DAY) as i64);
        let time = Time::midnight().wrapping_add(of_day);
        let later = |date: Date| {
            date.checked_add(jiff::Span::new().try_days(days).ok()?)
                .ok()
        };
        match self.date.and_then(later) {
            _ if days == 0 => time.to_string(),
            Some(date) => format!("{date}T{time}"),
            None => format!("{time}{days:+}d"),
        }
    }

    /// In seconds.
    pub(crate) fn since_midnight(&self) -> f64 {
        self.time.duration_since(Time::midnight()).as_secs_f64()
    }
}

/// As ISO 8601 has it, such as `09:00:00` or `2027-03-01T09:00:00+01:00`.
impl fmt::Display for Begins {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(date) = self.date {
            write!(f, "{date}T")?;
        }
        write!(f, "{}", self.time)?;
        let Some(minutes) = self.offset.map(|offset| offset.seconds() / 60) else {
            return Ok(());
        };
        let sign = if minutes < 0 { '-' } else { '+' };
        write!(
            f,
            "{sign}{:02}:{:02}",
            minutes.abs() / 60,
            minutes.abs() % 60
        )
    }
}
