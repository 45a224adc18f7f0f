//! As `solve`, with so many copies of the stops that the sketch and the search for long routes run.

#![no_main]

use orienteer::Mission;
use orienteer::mission::Position;
use orienteer_fuzz::{load, mutate, solve_and_replan};

const STOPS: usize = 420;
const STEPS: u64 = 300;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // A lone vehicle comes to the search for long routes in its first round.
    let is_alone = bytes.len() % 5 < 3;
    if let Some(mission) = load(bytes).and_then(|mission| crowded(mission, is_alone)) {
        // An even variant is `anneal`.
        solve_and_replan(&mission, 2 * bytes.len(), STEPS);
    }
});

libfuzzer_sys::fuzz_mutator!(|bytes: &mut [u8], size: usize, most: usize, seed: u32| {
    mutate(bytes, size, most, seed)
});

/// Each copy lies somewhere between its original and another stop.
fn crowded(mission: Mission, is_alone: bool) -> Option<Mission> {
    let mut draft = mission.into_draft();
    if is_alone {
        draft.vehicles.truncate(1);
    }
    let count = draft.stops.len();
    for number in count..STOPS {
        let mut copy = draft.stops.get(number.checked_rem(count)?)?.clone();
        let other = &draft.stops[number * number / 7 % number];
        approach(
            &mut copy.position,
            &other.position,
            (number % 11) as f64 / 11.0,
        );
        (copy.id, copy.required) = (format!("copy {number}"), false);
        draft.stops.push(copy);
    }
    Mission::new(draft).ok()
}

fn approach(position: &mut Position, other: &Position, share: f64) {
    use Position::{Geographic, Planar};
    if let (
        Planar { x, y, .. },
        Planar {
            x: to_x, y: to_y, ..
        },
    )
    | (
        Geographic { lon: x, lat: y, .. },
        Geographic {
            lon: to_x,
            lat: to_y,
            ..
        },
    ) = (position, other)
    {
        *x += share * (to_x - *x);
        *y += share * (to_y - *y);
    }
}
