//! A budget that is given as a distance.

use super::fault::quote;
use super::number::Notation;
use super::units::{Quantity, amount_and_unit};
use super::{ReadOptions, parsed};
use crate::Error;
use crate::base::text::number;
use crate::mission::{Draft, Stop};

/// The metres of a budget such as `5km`, or `None` if its unit is no length.
pub(crate) fn range(text: &str, notation: Notation) -> Result<Option<f64>, String> {
    let (amount, unit) = amount_and_unit(text);
    let amount = amount.trim();
    if unit.eq_ignore_ascii_case("m") && notation.parse(amount).is_ok() {
        return Err(format!(
            "{} may be minutes or metres; write {amount}min or {amount}metres",
            quote(text)
        ));
    }
    let is_length =
        Quantity::Distance.unit(unit).is_some() && !amount.contains(char::is_alphabetic);
    match is_length.then(|| Quantity::Distance.parse(text, notation, 1.0)) {
        Some(Ok(..0.0)) => Err(format!("{} must not be negative", quote(text))),
        metres => metres.transpose(),
    }
}

/// Gives each vehicle that has a range the time in which it covers that. `unit` is the metres in a
/// unit of the positions, if that is known.
pub(super) fn from_ranges(
    ranges: &[Option<f64>],
    unit: Option<f64>,
    draft: &mut Draft,
    options: &ReadOptions,
) -> Result<(), Error> {
    let Some(first) = ranges.iter().flatten().next() else {
        return Ok(());
    };
    let refusal = |cause: &str| {
        Error::input(format!(
            "the budget of {} m is a distance, but {cause}",
            number(*first)
        ))
    };
    if draft.travel.is_some() || !draft.links.is_empty() {
        return Err(refusal(
            "the mission has only travel times; give it in their unit",
        ));
    }
    let unit = unit.ok_or_else(|| {
        refusal("x and y have no unit; give it as a bare number, which is a distance at speed 1")
    })?;
    if let Some(what) = more_than_distance(draft, options) {
        return Err(refusal(&format!(
            "{what}, so a distance does not say how long a vehicle may be out; give a time, such as 15min"
        )));
    }
    for (vehicle, range) in draft.vehicles.iter_mut().zip(ranges) {
        let speed = vehicle.speed.unwrap_or(draft.speed);
        // Any other speed is about to be refused in its own name.
        if let Some(range) = range.filter(|_| speed > 0.0) {
            vehicle.budget = range / unit / speed;
        }
    }
    Ok(())
}

/// What, beside the distance flown, takes from a budget.
fn more_than_distance(draft: &Draft, options: &ReadOptions) -> Option<String> {
    if draft.wind.is_some_and(|wind| wind.speed > 0.0) {
        return Some("there is wind".into());
    }
    let takes_time = |stop: &Stop| {
        let what = match stop.service {
            0.0 => stop
                .hours()
                .iter()
                .any(|hours| hours.open > 0.0)
                .then_some("a window to wait for")?,
            _ => "a service time",
        };
        Some(format!("stop {} has {what}", quote(&stop.id)))
    };
    let stops = draft.stops.iter();
    stops
        .filter(|stop| !parsed::only_marks_a_base(stop, options))
        .find_map(takes_time)
}
