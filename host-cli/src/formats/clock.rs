//! Clock times and dates as people write them: `9:30`, `9:30 pm`, `2027-03-01T09:30+01:00`.

use std::str::FromStr;

use jiff::SignedDuration;
use jiff::civil::{Date, Time};
use jiff::tz::Offset;

use super::duration::with_colons;
use super::fault::quote;
use crate::Error;
use crate::mission::Begins;

/// What a clock or a calendar shows.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Clock {
    written: String,
    date: Option<Date>,
    /// Seconds since midnight; `None` for a date alone.
    time: Option<f64>,
    /// As in `01:00+1d`: the midnights since the mission began.
    days: Option<u16>,
    offset: Option<Offset>,
}

impl Clock {
    /// Whether the text is meant as one, and not as a number or a duration.
    pub(super) fn is_meant(text: &str) -> bool {
        let text = text.trim().to_lowercase();
        let is_year =
            |part: &str| part.len() == 4 && part.bytes().all(|byte| byte.is_ascii_digit());
        let has_year = |mark| {
            let parts = text.split(mark);
            parts.clone().count() == 3 && parts.into_iter().any(is_year)
        };
        text.contains(':')
            || half_of_day(&text).is_some()
            || ['-', '/', '.'].into_iter().any(has_year)
    }

    /// The error reads on from the name of the value.
    pub(super) fn parse(text: &str) -> Result<Self, String> {
        Self::read(text.trim()).ok_or_else(|| {
            format!(
                "{} is no clock time or date such as 09:30, 9:30 pm or 2027-03-01 09:30 (the year comes first)",
                quote(text)
            )
        })
    }

    fn read(written: &str) -> Option<Self> {
        let text = written.to_lowercase();
        let (first, rest) = text.split_once(['t', ' ']).unwrap_or((&text, ""));
        let date = date(first);
        let rest = if date.is_some() { rest.trim() } else { &text };
        let (time, suffix) = rest.split_at(rest.find(['+', '-', 'z', 'u']).unwrap_or(rest.len()));
        let (days, offset) = match suffix.strip_suffix('d') {
            _ if suffix.is_empty() => (None, None),
            Some(days) if date.is_none() => (Some(days.parse().ok()?), None),
            _ => (None, Some(offset(suffix)?)),
        };
        let time = match date {
            Some(_) if rest.is_empty() => None,
            _ => Some(time_of_day(time.trim())?),
        };
        Some(Self {
            written: written.to_owned(),
            date,
            time,
            days,
            offset,
        })
    }

    /// Whether it says nothing of its day.
    pub(super) fn is_daily(&self) -> bool {
        self.date.is_none() && self.days.is_none() && self.time <= Some(Begins::DAY)
    }

    pub(super) fn is_whole_day(&self) -> bool {
        self.time.is_none()
    }

    /// The seconds since `begins`. A time with no day is taken on the day of `begins`.
    pub(super) fn since(&self, begins: Option<Begins>) -> Result<f64, String> {
        let written = quote(&self.written);
        let begins = begins.ok_or_else(|| {
            format!(
                "{written} looks like a clock time or a date, but the mission does not say when it begins; give \
                 --begins (in a mission file, \"begins\"), or the time since its start, such as 15min"
            )
        })?;
        let lacking = |what, example| {
            format!("{written} has {what}, so begins needs one too, as in {example}")
        };
        let days = match (self.date, begins.date) {
            (Some(date), Some(first)) => date.duration_since(first).as_secs_f64(),
            (Some(_), None) => return Err(lacking("a date", "2027-03-01T09:00")),
            (None, _) => f64::from(self.days.unwrap_or(0)) * Begins::DAY,
        };
        let ahead = match (self.offset, begins.offset) {
            (None, _) => 0,
            (Some(own), _) if own.is_negative() && self.date.is_none() => {
                return Err(format!("{written} must be one time, not a range"));
            }
            (Some(own), Some(local)) => own.seconds() - local.seconds(),
            (Some(_), None) => return Err(lacking("an offset from UTC", "2027-03-01T09:00+01:00")),
        };
        let time = self.time.unwrap_or(0.0) - f64::from(ahead);
        let time = match self.offset {
            Some(_) if self.is_daily() => time.rem_euclid(Begins::DAY),
            _ => time,
        };
        Ok(days + time - begins.since_midnight())
    }
}

/// Reads `09:00`, `9 am`, `2027-03-01 09:00`, `2027-03-01T09:00:00+01:00`, or a date for its midnight.
impl FromStr for Begins {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let clock = Clock::parse(text).map_err(Error::input)?;
        let seconds = clock.time.unwrap_or(0.0);
        if seconds >= Self::DAY || clock.days.is_some() {
            let cause = format!("{} must be a time before 24:00", quote(text));
            return Err(Error::input(cause));
        }
        let milliseconds = SignedDuration::from_millis((seconds * 1e3).round() as i64);
        Ok(Self {
            date: clock.date,
            time: Time::midnight().saturating_add(milliseconds),
            offset: clock.offset,
        })
    }
}

/// 03/01/2027 is not read, as its month may come first or second.
fn date(text: &str) -> Option<Date> {
    let mut formats = ["%Y-%m-%d", "%Y/%m/%d", "%d.%m.%Y"].into_iter();
    formats.find_map(|format| {
        Date::strptime(format, text)
            .ok()
            .filter(|date| date.year() >= 1000)
    })
}

/// The time before `am` or `pm`, and the seconds from midnight to that half of the day.
fn half_of_day(text: &str) -> Option<(&str, f64)> {
    let noon = Begins::DAY / 2.0;
    let mut halves = [("am", 0.0), ("a.m.", 0.0), ("pm", noon), ("p.m.", noon)].into_iter();
    halves.find_map(|(word, start)| Some((text.strip_suffix(word)?.trim(), start)))
}

fn time_of_day(text: &str) -> Option<f64> {
    const HOUR: f64 = 3_600.0;
    let Some((time, start)) = half_of_day(text) else {
        return with_colons(text, HOUR).filter(|_| text.contains(':'));
    };
    let time = with_colons(time, HOUR).filter(|time| (HOUR..13.0 * HOUR).contains(time))?;
    Some(start + time % (12.0 * HOUR))
}

fn offset(text: &str) -> Option<Offset> {
    if ["z", "utc"].contains(&text) {
        return Some(Offset::UTC);
    }
    let mut formats = ["%:z", "%z", "%:::z"].into_iter();
    let offset = formats.find_map(|format| jiff::fmt::strtime::parse(format, text).ok()?.offset());
    offset.filter(|offset| offset.seconds() % 60 == 0)
}
