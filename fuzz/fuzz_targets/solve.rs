//! Any bytes as a mission to solve, and then to replan. Every plan must pass the check.

#![no_main]

use orienteer_fuzz::{load, mutate, solve_and_replan};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Some(mission) = load(bytes) {
        solve_and_replan(&mission, bytes.len(), 40);
    }
});

libfuzzer_sys::fuzz_mutator!(|bytes: &mut [u8], size: usize, most: usize, seed: u32| {
    mutate(bytes, size, most, seed)
});
