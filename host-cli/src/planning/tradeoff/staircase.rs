//! Plans of which none beats another, in order of cost, within a bound on their memory.

/// Numbers that differ by less than this share are one number, summed in two orders.
const NOISE: f64 = 1e-11;

/// How a plan compares with others.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Mark {
    pub(super) cost: f64,
    pub(super) score: f64,
    /// Decides at equal cost and score, least first: the finish if it counts, travel, visits.
    pub(super) effort: [f64; 3],
}

pub(super) struct Stair<T> {
    pub(super) mark: Mark,
    /// What it takes of the staircase's room.
    weight: usize,
    pub(super) plan: T,
}

pub(super) struct Staircase<T> {
    stairs: Vec<Stair<T>>,
    weight: usize,
    room: usize,
    /// There is room for this many plans, however heavy they are.
    fewest: usize,
    /// What a new stair must add to the score. It is 0 until room runs out.
    grain: f64,
}

fn exceeds(a: f64, b: f64) -> bool {
    a > b + NOISE * b
}

impl<T> Staircase<T> {
    pub(super) fn new(room: usize, fewest: usize, grain: f64) -> Self {
        Self {
            stairs: Vec::new(),
            weight: 0,
            room,
            fewest,
            grain,
        }
    }

    pub(super) fn stairs(&self) -> &[Stair<T>] {
        &self.stairs
    }

    pub(super) fn into_stairs(self) -> Vec<Stair<T>> {
        self.stairs
    }

    pub(super) fn weight(&self) -> usize {
        self.weight
    }

    pub(super) fn grain(&self) -> f64 {
        self.grain
    }

    /// How many stairs cost no more than this.
    pub(super) fn count_within(&self, cost: f64) -> usize {
        (self.stairs).partition_point(|stair| !exceeds(stair.mark.cost, cost))
    }

    pub(super) fn admits(&self, new: &Mark) -> bool {
        let within = self.count_within(new.cost);
        let Some(below) = self.stairs[..within].last().map(|stair| &stair.mark) else {
            return true;
        };
        let costs_more = exceeds(new.cost, below.cost);
        if !exceeds(new.score, below.score) {
            return !costs_more && !exceeds(below.score, new.score) && new.effort < below.effort;
        }
        let above = self.stairs.get(within);
        !costs_more
            || new.score > below.score + self.grain
            || above.is_none_or(|above| !exceeds(above.mark.score, new.score))
    }

    /// Keeps a plan if it is [admitted](Self::admits), in place of those that it beats.
    pub(super) fn offer(&mut self, mark: Mark, weight: usize, plan: impl FnOnce() -> T) {
        if !self.admits(&mark) {
            return;
        }
        let first = (self.stairs).partition_point(|stair| exceeds(mark.cost, stair.mark.cost));
        let beaten = self.stairs[first..].partition_point(|it| !exceeds(it.mark.score, mark.score));
        let plan = plan();
        let gone = (self.stairs).splice(first..first + beaten, [Stair { mark, weight, plan }]);
        self.weight = self.weight + weight - gone.map(|stair| stair.weight).sum::<usize>();
        self.room = self.room.max(self.fewest * weight);
        if self.weight > self.room {
            self.make_room();
        }
    }

    /// Coarsens the grain until a quarter of the room is free. Both ends stay.
    fn make_room(&mut self) {
        let top = self.stairs[self.stairs.len() - 1].mark.score;
        let mean_rise = (top - self.stairs[0].mark.score) / self.stairs.len() as f64;
        loop {
            let mut kept = f64::NEG_INFINITY;
            self.stairs.retain(|stair| {
                let stays = stair.mark.score > kept + self.grain || stair.mark.score == top;
                kept = if stays { stair.mark.score } else { kept };
                stays
            });
            self.weight = self.stairs.iter().map(|stair| stair.weight).sum();
            if self.weight <= self.room / 4 * 3 || self.stairs.len() <= 2 {
                return;
            }
            self.grain = (1.25 * self.grain).max(mean_rise / 2.0);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn offer(stairs: &mut Staircase<()>, cost: f64, score: f64, travel: f64) {
        let effort = [0.0, travel, 0.0];
        let mark = Mark {
            cost,
            score,
            effort,
        };
        stairs.offer(mark, 1, || ());
    }

    fn marks(stairs: &Staircase<()>) -> Vec<[f64; 3]> {
        let marks = stairs.stairs().iter().map(|stair| stair.mark);
        marks.map(|it| [it.cost, it.score, it.effort[1]]).collect()
    }

    #[test]
    fn a_plan_displaces_those_that_it_beats_and_noise_is_no_gain() {
        let mut stairs = Staircase::new(100, 2, 0.0);
        for (cost, score) in [(0.3, 1.0), (5.0, 4.0), (7.0, 6.0), (9.0, 8.0), (8.0, 5.0)] {
            offer(&mut stairs, cost, score, 9.0);
        }
        offer(&mut stairs, 4.0, 6.0, 9.0);
        offer(&mut stairs, 0.1 + 0.2, 2.0, 9.0);
        offer(&mut stairs, 10.0, 8.0 + 1e-14, 1.0);
        offer(&mut stairs, 9.0, 8.0, 7.0);
        offer(&mut stairs, 9.0, 8.0, 8.0);
        let expected = [[0.1 + 0.2, 2.0, 9.0], [4.0, 6.0, 9.0], [9.0, 8.0, 7.0]];
        assert_eq!(marks(&stairs), expected);
    }

    #[test]
    fn a_full_staircase_keeps_its_ends_and_stays_even() {
        let mut stairs = Staircase::new(100, 2, 0.0);
        for n in (0..10_000).map(|n| f64::from(n * 7_919 % 10_000)) {
            offer(&mut stairs, n, n, 0.0);
        }
        let scores = Vec::from_iter(marks(&stairs).iter().map(|mark| mark[1]));
        assert!((40..=100).contains(&scores.len()), "{scores:?}");
        assert_eq!((scores[0], scores[scores.len() - 1]), (0.0, 9_999.0));
        assert!(scores.windows(2).all(|pair| pair[1] - pair[0] < 400.0));
    }
}
