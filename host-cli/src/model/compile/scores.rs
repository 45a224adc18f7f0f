//! The user's scores as integers.

use solver_core::Score;

use super::decimal::{is_whole, largest_exponent, power_of_ten};
use crate::base::text::number;
use crate::{Error, Mission};

#[derive(Clone, Copy)]
pub(super) struct ScoreScale(f64);

impl ScoreScale {
    /// The least power of ten that makes every score whole, or else the greatest that fits.
    /// A score that changes takes every value between its points.
    pub(super) fn of(mission: &Mission) -> Result<Self, Error> {
        let stops = mission.stops();
        let Some(highest) = stops.iter().max_by(|a, b| a.score.total_cmp(&b.score)) else {
            return Ok(Self(1.0));
        };
        let finest = largest_exponent(highest.score, Score::MAX_PER_STOP.0 as f64);
        let coarsest = if mission.has_changing_scores() {
            finest
        } else {
            0
        };
        let exact = (coarsest..finest)
            .map(power_of_ten)
            .find(|factor| stops.iter().all(|stop| is_whole(stop.score * factor)));
        let scale = Self(exact.unwrap_or_else(|| power_of_ten(finest)));
        match stops
            .iter()
            .find(|stop| stop.score > 0.0 && scale.apply(stop.score) == Score(0))
        {
            None => Ok(scale),
            Some(lowest) => Err(Error::input(format!(
                "stop \"{}\": its score of {} is too small to count beside the {} of stop \"{}\"; \
                 raise it to {} or set it to 0",
                lowest.id,
                number(lowest.score),
                number(highest.score),
                highest.id,
                number(1.0 / scale.0)
            ))),
        }
    }

    pub(super) fn factor(self) -> f64 {
        self.0
    }

    pub(super) fn apply(self, score: f64) -> Score {
        Score((score * self.0).round() as u64)
    }
}
