//! Points in a mission's time, given since its start or by the clock, and the day that a clock time
//! falls on.

use std::str::FromStr;

use super::clock::Clock;
use super::number::Notation;
use crate::Error;
use crate::base::text::tidy;
use crate::mission::{Begins, Window};

const DAY: f64 = Begins::DAY;

/// When something happens. Errors read on from the name of the value.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Moment {
    Elapsed(f64),
    Clock(Clock),
}

impl Moment {
    /// A bare number counts `unit` seconds.
    pub(super) fn parse(text: &str, notation: Notation, unit: f64) -> Result<Self, String> {
        if Clock::is_meant(text) {
            Clock::parse(text).map(Self::Clock)
        } else {
            notation.parse_time(text, unit).map(Self::Elapsed)
        }
    }

    /// The time since the mission's start. A clock time is on the first day, or on the first that
    /// does not put it more than 12 hours before `previous`.
    pub(super) fn following(&self, previous: f64, begins: Option<Begins>) -> Result<f64, String> {
        let clock = match self {
            Self::Elapsed(time) => return Ok(*time),
            Self::Clock(clock) => clock,
        };
        let time = clock.since(begins)?;
        let days = ((previous - DAY / 2.0 - time) / DAY).ceil().max(0.0);
        Ok(tidy(if clock.is_daily() {
            time + days * DAY
        } else {
            time
        }))
    }

    fn clock(&self) -> Option<&Clock> {
        match self {
            Self::Elapsed(_) => None,
            Self::Clock(clock) => Some(clock),
        }
    }
}

/// A window or a shift whose sides may be clock times, such as `09:00,17:00`.
#[derive(Clone, Debug, PartialEq)]
pub struct Period {
    pub(super) open: Option<Moment>,
    pub(super) close: Option<Moment>,
}

impl Period {
    /// The period with these sides, if either is given.
    pub(super) fn between(open: Option<Moment>, close: Option<Moment>) -> Option<Self> {
        (open.is_some() || close.is_some()).then_some(Self { open, close })
    }

    /// Reads two sides, of which an empty one is left open.
    pub(super) fn parse(sides: [&str; 2], notation: Notation, unit: f64) -> Result<Self, String> {
        let [open, close] = sides.map(|side| match side.trim() {
            "" | "null" => Ok(None),
            time => Moment::parse(time, notation, unit).map(Some),
        });
        Ok(Self {
            open: open?,
            close: close?,
        })
    }

    /// What is left of it when the mission begins. One that is over by then closes at 0.
    pub(crate) fn window(&self, begins: Option<Begins>) -> Result<Window, String> {
        let time = |side: &Option<Moment>, unbounded| {
            side.as_ref()
                .map_or(Ok(unbounded), |side| side.following(0.0, begins))
        };
        let mut open = time(&self.open, Window::ALWAYS.open)?;
        let mut close = time(&self.close, Window::ALWAYS.close)?;
        let clocks = [&self.open, &self.close].map(|side| side.as_ref()?.clock());
        match clocks {
            // Daily hours: those under way, or else the next.
            [Some(opens), Some(closes)] if opens.is_daily() && closes.is_daily() => {
                let next = |time: f64| if time < 0.0 { time + DAY } else { time };
                close = closes.since(begins)?;
                let length = next(close - opens.since(begins)?);
                close = tidy(next(close));
                open = tidy(close - length);
            }
            [_, Some(closes)] if closes.is_daily() && open != 0.0 => {
                close = tidy(open + (close - open).rem_euclid(DAY));
            }
            [_, Some(closes)] if closes.is_whole_day() => close += DAY,
            _ => {}
        }
        if open > close && clocks[0].is_some() && close < 0.0 {
            return Err("closes before it opens".into());
        }
        let from_start = |time: f64, clock: Option<_>| clock.map_or(time, |_| time.max(0.0));
        Ok(Window::new(
            from_start(open, clocks[0]),
            from_start(close, clocks[1]),
        ))
    }
}

/// Reads `OPEN,CLOSE`, such as `0,1h` or `09:00,17:00`. A side that is empty is left open.
impl FromStr for Period {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let sides = text
            .split_once(',')
            .filter(|(_, close)| !close.contains(','));
        let (open, close) = sides.ok_or_else(|| {
            Error::input(
                "expected OPEN,CLOSE, such as 0,1h or 09:00,17:00; leave CLOSE empty for no limit",
            )
        })?;
        let period = Self::parse([open, close], Notation::PLAIN, 1.0).map_err(Error::input)?;
        let is_negative = |side: &Option<Moment>| matches!(side, Some(Moment::Elapsed(..0.0)));
        if is_negative(&period.open) || is_negative(&period.close) {
            return Err(Error::input("it must not be negative"));
        }
        Ok(period)
    }
}

/// A score over time from the mission's start on, where clock times may lie before that.
pub(super) fn curve(
    points: &[(Moment, f64)],
    begins: Option<Begins>,
) -> Result<Vec<(f64, f64)>, String> {
    let mut curve: Vec<(f64, f64)> = Vec::new();
    for (moment, score) in points {
        let previous = curve.last().map_or(0.0, |&(time, _)| time);
        curve.push((moment.following(previous, begins)?, *score));
    }
    let past = curve.iter().take_while(|&&(time, _)| time < 0.0).count();
    // Anything else is left for the mission to refuse.
    let is_sound = curve.is_sorted_by(|a, b| a.0 < b.0)
        && points[..past]
            .iter()
            .all(|(moment, score)| moment.clock().is_some() && *score >= 0.0);
    if past > 0 && is_sound {
        let (from, score) = curve[past - 1];
        let now = match curve.get(past) {
            None => Some(score),
            Some((0.0, _)) => None,
            Some(&(to, next)) => Some(tidy((score * to - next * from) / (to - from))),
        };
        curve.splice(..past, now.map(|score| (0.0, score)));
    }
    Ok(curve)
}

/// The score over time of a stop that loses `decay` of its `score` in each unit of time.
pub(super) fn decaying(score: f64, decay: f64) -> Result<Vec<(f64, f64)>, String> {
    if decay < 0.0 {
        return Err("must not be negative; a score that rises needs score_over_time".into());
    }
    Ok(if decay > 0.0 && score > 0.0 {
        vec![(0.0, score), (score / decay, 0.0)]
    } else {
        Vec::new()
    })
}
