//! A shift in hours of the day, where times count from the mission's start.

use crate::Mission;
use crate::base::text::number;
use crate::formats::fault::quote;
use crate::mission::{Invalid, Item};

/// No vehicle has a battery for ten times its whole day.
const BUDGET_OVER_SHIFT: f64 = 10.0;

pub(super) fn doubt(mission: &Mission) -> Option<Invalid> {
    mission.vehicles().iter().enumerate().find_map(|(index, vehicle)| {
        let shift = vehicle.shift.filter(|shift| {
            (1.0..=24.0).contains(&shift.close)
                && vehicle.budget >= BUDGET_OVER_SHIFT * 24.0
                && (mission.is_geographic() || vehicle.budget % 60.0 == 0.0)
        })?;
        let cause = format!(
            "the shift of vehicle {}, {} to {}, looks like hours, but is far shorter than its budget of {}; \
             times count from the mission's start, so write eight hours as 0 to \"8h\", or {}clock times such as \"17:00\"",
            quote(&vehicle.id),
            number(shift.open),
            number(shift.close),
            number(vehicle.budget),
            if mission.begins().is_some() { "" } else { "give --begins and " },
        );
        Some(Invalid::new(Item::Vehicle(index), "shift", cause))
    })
}
