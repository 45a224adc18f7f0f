//! Phrases that reports and pictures share.

use crate::Mission;
use crate::base::text::number;

/// What follows a time: only a geographic mission has known units.
pub(super) fn seconds(mission: &Mission) -> &'static str {
    if mission.is_geographic() { " s" } else { "" }
}

/// Such as `5 m/s from 270°`.
pub(super) fn wind(mission: &Mission) -> Option<String> {
    let unit = if mission.is_geographic() { " m/s" } else { "" };
    let wind = mission.wind()?;
    let [speed, from] = [wind.speed, wind.from].map(number);
    Some(format!("{speed}{unit} from {from}°"))
}
