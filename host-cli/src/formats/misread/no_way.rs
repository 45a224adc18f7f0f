//! A huge travel time that stands for "no way".

use crate::Mission;
use crate::base::text::{counted, number};
use crate::formats::fault::quote;
use crate::mission::{Invalid, Item};

pub(super) fn doubt(mission: &Mission) -> Option<Invalid> {
    let travel = mission.travel()?;
    let size = travel.ids().len();
    let legs = || {
        let pairs = (0..size).flat_map(|from| (0..size).map(move |to| (from, to)));
        pairs.filter_map(|(from, to)| Some((from, to, travel.time(from, to)?)))
    };
    let longest_ordinary = legs().fold(0.0, |longest, (.., time)| {
        if time > longest && lead_of_a_marker(time).is_none() {
            time
        } else {
            longest
        }
    });
    let mut markers = legs().filter(|&(.., time)| {
        time > longest_ordinary
            && lead_of_a_marker(time).is_some_and(|lead| time >= lead * longest_ordinary)
    });
    let (from, to, time) = markers.next().filter(|_| longest_ordinary > 0.0)?;
    let cause = format!(
        "{} from {} to {} looks like a mark for \"no way\", but is read as a travel time; if there \
         is no way, write null ({} in all)",
        number(time),
        quote(&travel.ids()[from]),
        quote(&travel.ids()[to]),
        counted(1 + markers.count(), "such cell"),
    );
    Some(Invalid::new(Item::TravelRow(from), "times", cause))
}

/// For a value that people write for infinity: how many times the longest ordinary time it must
/// be. 9999 and 65535 are seldom measured, but 10000 may be.
fn lead_of_a_marker(time: f64) -> Option<f64> {
    if time >= 1e9 {
        return Some(10.0);
    }
    let whole = time as u32;
    let is_power_of_ten = |value: u32| value >= 1_000 && value == 10u32.pow(value.ilog10());
    if is_power_of_ten(whole + 1) || whole >= 32_767 && (whole + 1).is_power_of_two() {
        Some(2.0)
    } else {
        (is_power_of_ten(whole) && time.fract() == 0.0).then_some(10.0)
    }
}
