//! Windows that are over when the mission begins, or that have come to lie on the next day.

use super::greatest;
use crate::Mission;
use crate::base::text::counted;
use crate::formats::fault::quote;
use crate::mission::{Begins, Invalid, Item, Stop, Vehicle};

pub(super) fn doubt(mission: &Mission) -> Option<Invalid> {
    let begins = mission.begins()?;
    // A vehicle whose shift never closes would wait for any day.
    let end = greatest(mission, Vehicle::deadline).min(Begins::DAY / 2.0);
    let tomorrow = end.max(Begins::DAY - begins.since_midnight());
    let is_elsewhen = |stop: &Stop| {
        let open = stop.hours()[0].open;
        stop.last_window().close == 0.0
            || begins.date.is_none() && (tomorrow..Begins::DAY).contains(&open)
    };
    let mut stops = mission
        .stops()
        .iter()
        .enumerate()
        .filter(|(_, stop)| is_elsewhen(stop));
    let (index, stop) = stops.next()?;
    let reading = match stop.hours()[0].open {
        0.0 => "so it is read as closing at time 0".to_owned(),
        open => format!("so it is next open at {}", begins.clock(open)),
    };
    let cause = format!(
        "the window of stop {} is over when the mission begins at {begins}, {reading} ({} in all); a time \
         with a colon is a clock time, and one since the start is written as in 5min",
        quote(&stop.id),
        counted(1 + stops.count(), "such stop"),
    );
    Some(Invalid::new(Item::Stop(index), "window", cause))
}
