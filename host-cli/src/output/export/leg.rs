//! The way from one stop to the next.

use super::fix::Fix;
use crate::Error;
use crate::base::text::tidy;
use crate::mission::{Mission, Position, Vehicle};

pub(super) struct Leg {
    from: Fix,
    /// What it passes. Only a place of a network has a height of its own.
    pub(super) via: Vec<Fix>,
    pub(super) to: Fix,
    /// Metres a second; through the air, if there is wind.
    pub(super) speed: f64,
}

impl Leg {
    /// The plan gives it `seconds`.
    pub(super) fn new(
        mission: &Mission,
        vehicle: &Vehicle,
        (from, via, to): (&Position, &[Position], &Position),
        seconds: f64,
    ) -> Result<Self, Error> {
        let mut leg = Self {
            from: Fix::of(mission, from)?,
            via: Fix::all(mission, via)?,
            to: Fix::of(mission, to)?,
            speed: mission.speed_of(vehicle),
        };
        if mission.is_geographic() {
            leg.via.iter_mut().for_each(|corner| corner.alt = None);
        } else {
            // Beside a matrix, a vehicle's speed is only a factor.
            let length: f64 = leg.pieces().sum();
            leg.speed = whole_centimetres(length / seconds).unwrap_or(0.0);
        }
        Ok(leg)
    }

    /// The length of each straight piece.
    fn pieces(&self) -> impl Iterator<Item = f64> {
        let starts = [&self.from].into_iter().chain(&self.via);
        let ends = self.via.iter().chain([&self.to]);
        starts.zip(ends).map(|(from, &to)| from.distance(to))
    }

    /// What it passes, at heights that change evenly between those of its ends.
    pub(super) fn corners(&self, from: Option<f64>, to: Option<f64>) -> Vec<Fix> {
        let length = self.pieces().sum::<f64>().max(f64::MIN_POSITIVE);
        let mut covered = 0.0;
        let raised = |(&corner, piece): (&Fix, f64)| {
            covered += piece;
            let even = from
                .zip(to)
                .map(|(from, to)| tidy(from + (to - from) * covered / length));
            Fix {
                alt: corner.alt.or(even),
                ..corner
            }
        };
        self.via.iter().zip(self.pieces()).map(raised).collect()
    }
}

/// A speed rounded up, so that rounding makes nothing late. `None` if it is no speed.
pub(super) fn whole_centimetres(speed: f64) -> Option<f64> {
    (speed > 0.0 && speed.is_normal()).then(|| tidy(speed * 100.0).ceil() / 100.0)
}
