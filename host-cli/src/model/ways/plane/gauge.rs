//! How long a way is for a vehicle in a steady wind.
//!
//! Its time is a length in a plane that is squeezed across the wind, plus a term that depends only
//! on the two ends. So the quickest way is the shortest by that length, in both directions.

use std::f64::consts::TAU;
use std::sync::OnceLock;

use geo::Coord;

use super::vector::{cross, dot, heading};

const STEPS: usize = 2048;
const STEP: f64 = TAU / STEPS as f64;

pub(crate) struct Gauge {
    /// The wind's velocity over the airspeed.
    drift: Coord,
    /// At each step round the unit circle, its length so far and the rate of that.
    circle: OnceLock<Vec<(f64, f64)>>,
}

impl Gauge {
    pub(crate) fn new(drift: Coord) -> Self {
        Self {
            drift,
            circle: OnceLock::new(),
        }
    }

    fn measure_circle(&self) -> Vec<(f64, f64)> {
        let mut circle: Vec<(f64, f64)> = Vec::new();
        for step in 0..=STEPS {
            let across = dot(self.drift, heading(step as f64 * STEP));
            let rate = (1.0 - across * across).sqrt();
            let so_far = circle
                .last()
                .map(|last| last.0 + STEP * last.1.midpoint(rate));
            circle.push((so_far.unwrap_or(0.0), rate));
        }
        circle
    }

    /// At most the plain length.
    pub(crate) fn length(&self, run: Coord) -> f64 {
        let across = cross(self.drift, run);
        (dot(run, run) - across * across).sqrt()
    }

    /// The distance through the air on a way of this `length` whose ends are `apart`.
    pub(crate) fn air_distance(&self, length: f64, apart: Coord, climb: f64) -> f64 {
        let squeeze = self.squeeze();
        ((length * length + squeeze * climb * climb).sqrt() - dot(self.drift, apart)) / squeeze
    }

    /// The length that adds one to the distance through the air.
    pub(super) fn squeeze(&self) -> f64 {
        1.0 - dot(self.drift, self.drift)
    }

    /// The length of an arc between two angles of its normal.
    pub(super) fn arc(&self, radius: f64, from: f64, to: f64) -> f64 {
        if radius == 0.0 || self.drift == Coord::zero() {
            return radius * (to - from).abs();
        }
        radius * (self.round_to(to) - self.round_to(from)).abs()
    }

    fn round_to(&self, angle: f64) -> f64 {
        let circle = self.circle.get_or_init(|| self.measure_circle());
        let turns = (angle / TAU).floor();
        let steps = (angle - turns * TAU) / STEP;
        let step = (steps as usize).min(STEPS - 1);
        let (share, (so_far, rate)) = (steps - step as f64, circle[step]);
        let mean_rate = rate + (circle[step + 1].1 - rate) * share / 2.0;
        turns * circle[STEPS].0 + so_far + share * STEP * mean_rate
    }
}
