//! A stop's score over time.

use super::subject::Subject;
use super::{Invalid, MAX_SCORE_POINTS, Mission, Stop};
use crate::base::text::distinct_numbers;

const FIELD: &str = "score_over_time";

impl Stop {
    /// What a visit pays if its service starts at `time`.
    pub fn score_at(&self, time: f64) -> f64 {
        let points = &self.score_over_time;
        let (past, future) = points.split_at(points.partition_point(|point| point.0 <= time));
        match (past.last(), future.first()) {
            (Some(&(since, from)), Some(&(until, to))) => {
                from + (to - from) * ((time - since) / (until - since))
            }
            (Some(&(_, level)), None) | (None, Some(&(_, level))) => level,
            (None, None) => self.score,
        }
    }

    /// The most that it pays for a start from `earliest` to `latest`.
    pub(crate) fn best_score(&self, earliest: f64, latest: f64) -> f64 {
        let at_ends = self.score_at(earliest).max(self.score_at(latest));
        (self.score_over_time.iter())
            .filter(|point| (earliest..latest).contains(&point.0))
            .fold(at_ends, |best, point| best.max(point.1))
    }

    /// Whether it matters to its score when it is served.
    pub(crate) fn has_changing_score(&self) -> bool {
        (self.score_over_time.windows(2)).any(|pair| pair[0].1 != pair[1].1)
    }

    pub(crate) fn has_rising_score(&self) -> bool {
        (self.score_over_time.windows(2)).any(|pair| pair[0].1 < pair[1].1)
    }

    pub(super) fn take_highest_score(&mut self) {
        let scores = self.score_over_time.iter().map(|point| point.1);
        self.score = scores.reduce(f64::max).unwrap_or(self.score);
    }
}

impl Mission {
    pub(crate) fn has_changing_scores(&self) -> bool {
        self.stops().iter().any(Stop::has_changing_score)
    }
}

pub(super) fn validate(stop: &Stop, subject: &Subject<'_>) -> Result<(), Invalid> {
    let points = &stop.score_over_time;
    if points.is_empty() {
        return subject.amount("score", stop.score);
    }
    if points.len() > MAX_SCORE_POINTS {
        let cause = format!(
            "{FIELD} has {} points, more than the limit of {MAX_SCORE_POINTS}",
            points.len()
        );
        return Err(subject.fault(FIELD, &cause));
    }
    for &(time, score) in points {
        subject.named_amount(FIELD, "a time of score_over_time", time)?;
        subject.named_amount(FIELD, "a score of score_over_time", score)?;
    }
    let Some(pair) = points.windows(2).find(|pair| pair[1].0 <= pair[0].0) else {
        return Ok(());
    };
    let (first, second) = distinct_numbers(pair[0].0, pair[1].0);
    let cause = format!("the times of {FIELD} must rise, but {second} follows {first}");
    Err(subject.fault(FIELD, &cause))
}
