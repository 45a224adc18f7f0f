//! Any bytes as a plan to check, and as a state to apply: to a plain mission, a fleet, zones and roads.

#![no_main]

use std::sync::LazyLock;

use orienteer::{Mission, formats};

static MISSIONS: LazyLock<[Mission; 4]> = LazyLock::new(|| {
    let plain = include_str!("../../tests/fixtures/samples/json/planar.json");
    let fleet = include_str!("../seeds/json/fleet.json");
    let zones = include_str!("../seeds/json/zones.json");
    let roads = include_str!("../seeds/json/roads.json");
    [plain, fleet, zones, roads].map(|text| orienteer_fuzz::load(text.as_bytes()).unwrap())
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for mission in &*MISSIONS {
        if let Ok(plan) = formats::parse_plan(bytes) {
            _ = orienteer::check(mission, &plan);
        }
        if let Ok(state) = formats::parse_state(bytes, mission) {
            mission.after(&state).unwrap();
        }
    }
});
