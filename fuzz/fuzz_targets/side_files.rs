//! Any bytes as zones, a fence and a matrix, each of which is then given to a list of stops.

#![no_main]

use orienteer::formats::{self, Place, ReadOptions};

const STOPS: &[u8] =
    b"id,lat,lon,score\nelm,47.401,8.551,1\nfir,47.404,8.546,1\noak,47.397,8.556,1";

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut options = ReadOptions::default();
    (options.start, options.budget) = (Some(Place::Id("elm".into())), Some(900.0));
    let zones = formats::parse_zones(bytes, &options).ok();
    options.fence = formats::parse_fence(bytes, &options).ok();
    options.matrix = formats::parse_matrix(bytes, &options).ok();
    options.zones.extend(zones);
    if options.zones.is_empty() && options.fence.is_none() && options.matrix.is_none() {
        return;
    }
    for stops in [STOPS, bytes] {
        if let Ok(loaded) = formats::parse(stops, &options) {
            let given = options.zones.iter().map(|zones| zones.zones().len());
            assert!(loaded.mission.zones().len() >= given.sum());
        }
    }
});
