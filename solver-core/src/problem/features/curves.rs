//! Scores that change with time: a line through a few points, which is level outside them.

use bytemuck::{Pod, Zeroable};

use super::tables::{Part, TableSize};
use crate::problem::quotient;
use crate::{
    CapacityError, Feature, Problem, ProblemBuffer, ProblemError, Resource, Score, StopId, Ticks,
};

pub(super) const fn table(score_points: usize) -> TableSize {
    TableSize {
        per_stop: 2 * score_points,
        per_vehicle: 0,
        once: 0,
    }
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Knot {
    /// Its time plus one, so that a spare entry of zeros lies before every time.
    past: i32,
    score: i32,
}

/// One stop's points, and any spare entries behind them.
#[derive(Clone, Copy)]
pub(crate) struct Curve<'a>(&'a [Knot]);

impl Curve<'_> {
    /// The points on either side of a time; the same one twice where the curve is level.
    #[inline]
    fn around(self, time: i32) -> Option<[Knot; 2]> {
        let mut earlier = *self.0.first().filter(|first| first.past > 0)?;
        for &knot in self.0.iter().take_while(|knot| knot.past > 0) {
            if knot.past > time + 1 {
                return Some([earlier, knot]);
            }
            earlier = knot;
        }
        Some([earlier; 2])
    }

    /// `None` if it has no points.
    #[inline]
    pub(crate) fn at(self, time: i32) -> Option<u32> {
        let [from, to] = self.around(time)?;
        let (mut score, rise) = (from.score, to.score - from.score);
        if rise != 0 {
            let elapsed = u64::from((time + 1 - from.past) as u32);
            let span = (to.past - from.past) as u32;
            let change = quotient(u64::from(rise.unsigned_abs()) * elapsed, span)?;
            score += rise.signum() * change as i32;
        }
        Some(score as u32)
    }

    /// What it gains in a tick, just after a time.
    #[inline]
    pub(crate) fn slope(self, time: i32) -> f32 {
        self.around(time).map_or(0.0, |[from, to]| {
            (to.score - from.score) as f32 / (to.past - from.past).max(1) as f32
        })
    }
}

/// All stops' curves.
#[derive(Clone, Copy)]
pub(crate) struct Curves<'a> {
    knots: &'a [Knot],
    each: usize,
}

impl<'a> Curves<'a> {
    #[inline]
    pub(crate) fn of(&self, stop: usize) -> Curve<'a> {
        let knots = self.knots.get(stop * self.each..(stop + 1) * self.each);
        Curve(knots.unwrap_or_default())
    }

    pub(in crate::problem) fn points_each(&self) -> usize {
        self.each
    }
}

impl<'a> Problem<'a> {
    /// The points of a stop's score over time, in order; none if its score is constant.
    pub fn score_points(&self, stop: StopId) -> impl Iterator<Item = (Ticks, Score)> + use<'a> {
        let knots = self.curves().of(stop.index()).0.iter();
        knots
            .take_while(|knot| knot.past > 0)
            .map(|knot| (Ticks(knot.past as u32 - 1), Score(knot.score as u64)))
    }

    /// What a stop pays if its service starts at `time`; nothing if there is no such stop.
    #[inline]
    pub fn score_at(&self, stop: StopId, time: Ticks) -> Score {
        let Some(details) = self.stops().get(stop.index()) else {
            return Score(0);
        };
        let curve = self.curves().of(stop.index());
        let score = curve.at(time.min(Ticks::MAX).signed());
        score.map_or(details.score(), |score| Score(score.into()))
    }

    #[inline]
    pub(crate) fn curves(&self) -> Curves<'a> {
        let knots = self.rows(Feature::ScoreOverTime, Part::Stops);
        let each = usize::from(self.layout.score_points);
        Curves {
            knots,
            each: if knots.is_empty() { 0 } else { each },
        }
    }
}

impl<S: AsRef<[u32]> + AsMut<[u32]>> ProblemBuffer<S> {
    /// Adds a point to a stop's score over time, later than those that it has. The score is linear
    /// between the points and level outside them, and is read when service starts; nobody waits for
    /// it to rise. The stop's [own score](crate::Stop::score) becomes the highest of them. Needs room
    /// by [`Shape::with_score_points`](crate::Shape::with_score_points).
    pub fn add_score_point(
        &mut self,
        id: StopId,
        time: Ticks,
        score: Score,
    ) -> Result<(), ProblemError> {
        self.ensure_room(Feature::ScoreOverTime)?;
        let stop = self.stop(id)?;
        if time > Ticks::MAX {
            return Err(ProblemError::TimeTooLarge);
        }
        if score > Score::MAX_PER_STOP {
            return Err(ProblemError::ScoreTooLarge);
        }
        let (mut count, mut highest) = (0, score);
        for (earlier, paid) in self.problem().score_points(id) {
            if earlier >= time {
                return Err(ProblemError::TimesOutOfOrder);
            }
            (count, highest) = (count + 1, highest.max(paid));
        }
        let room = self.capacity().score_points();
        CapacityError::ensure(Resource::ScorePoints, count + 1, room)?;
        self.rows_mut(Feature::ScoreOverTime, Part::Stops)?[id.index() * room + count] = Knot {
            past: time.signed() + 1,
            score: score.0 as i32,
        };
        self.put_stop(id, stop.with_score(highest));
        Ok(())
    }
}
