//! Annealing along the front, with no limit on the cost: a plan is the better the less it falls
//! short of the front. It finds what probes pass over, such as plans that leave time unused.

use std::sync::Arc;

use super::archive::Find;
use super::dice::Dice;
use super::edit::Draft;
use super::gauge::{Gauge, Reading, Sketch};
use super::pace::Scout;
use super::staircase::{Mark, Staircase};
use super::{Against, tuning};

pub(super) struct Walk<'a> {
    gauge: Gauge<'a>,
    finds: Staircase<Find>,
    dice: Dice,
    steps: u64,
    hop: Option<Hop>,
}

/// A stretch of the walk, from one point of the front.
struct Hop {
    origin: Arc<Sketch>,
    draft: Draft,
    readings: Vec<Reading>,
    mark: Mark,
    temperature: f64,
    steps_left: usize,
}

impl<'a> Walk<'a> {
    pub(super) fn new(gauge: Gauge<'a>, finds: Staircase<Find>, seed: u64) -> Self {
        Self {
            gauge,
            finds,
            dice: Dice::new(seed),
            steps: 0,
            hop: None,
        }
    }

    /// `None` if the point that is drawn does not fit in this gauge's ticks.
    fn begin_hop(&mut self) -> Option<Hop> {
        let stairs = self.finds.stairs();
        let origin = Arc::clone(&stairs[self.dice.below(stairs.len())].plan.sketch);
        let readings = (self.gauge.with_spots(&origin.spots)).read_all(&origin.routes)?;
        let top = stairs[stairs.len() - 1].mark;
        let mean_score = top.score / top.effort[2].max(1.0);
        let doublings = if self.gauge.problem.stops().len() <= tuning::FEW_STOPS {
            tuning::SHORT_HOP_DOUBLINGS
        } else {
            tuning::HOP_DOUBLINGS
        };
        Some(Hop {
            draft: Draft::new(&origin.routes),
            mark: self.gauge.mark(&readings),
            readings,
            origin,
            temperature: mean_score / f64::from(2 << self.dice.below(tuning::COOLINGS)),
            steps_left: 1 << self.dice.below(doublings),
        })
    }

    fn step(&mut self, hop: &mut Hop) {
        let gauge = self.gauge.with_spots(&hop.origin.spots);
        for _ in 0..=self.dice.streak(tuning::FURTHER_EDIT_PERCENT, 3) {
            hop.draft.edit(&gauge, &mut self.dice);
        }
        let mut readings = hop.readings.clone();
        let fits = hop.draft.changed().all(|(vehicle, route)| {
            let reading = gauge.read(vehicle, route);
            reading.map(|reading| readings[vehicle] = reading).is_some()
        });
        let required = |all: &[Reading]| all.iter().map(|it| it.required).sum::<usize>();
        if !fits || required(&readings) < required(&hop.readings) {
            return hop.draft.undo();
        }
        let (mark, routes) = (gauge.mark(&readings), hop.draft.routes());
        let weight = Sketch::weight(routes, gauge.problem.stops().len());
        self.finds.offer(mark, weight, || {
            Find::new(Sketch {
                routes: routes.to_vec(),
                spots: hop.origin.spots.clone(),
            })
        });
        let loss = self.shortfall(&mark) - self.shortfall(&hop.mark);
        if loss <= -hop.temperature * libm::log(self.dice.share()) {
            (hop.mark, hop.readings) = (mark, readings);
            hop.draft.keep();
        } else {
            hop.draft.undo();
        }
    }

    /// The score by which a plan lies below the line through the front's points.
    fn shortfall(&self, plan: &Mark) -> f64 {
        let stairs = self.finds.stairs();
        let (first, last) = (stairs[0].mark, stairs[stairs.len() - 1].mark);
        let slope = if last.cost > 0.0 {
            last.score / last.cost
        } else {
            0.0
        };
        let within = self.finds.count_within(plan.cost);
        let below = stairs[..within].last().map_or(first, |stair| stair.mark);
        let rise = match stairs.get(within).filter(|_| within > 0) {
            Some(above) => (above.mark.score - below.score) / (above.mark.cost - below.cost),
            None => slope,
        };
        // The longest flight says nothing of the others, which should stay short too.
        let others = match self.gauge.against {
            Against::Budget => {
                tuning::PRICE * slope * plan.effort[1] / self.gauge.problem.vehicles().len() as f64
            }
            Against::Length | Against::Vehicles => 0.0,
        };
        below.score + rise * (plan.cost - below.cost) + others - plan.score
    }
}

impl Scout for Walk<'_> {
    fn run_to(&mut self, steps: u64) {
        while self.steps < steps && !self.is_over() {
            let under_way = self.hop.take().filter(|hop| hop.steps_left > 0);
            if let Some(mut hop) = under_way.or_else(|| self.begin_hop()) {
                self.step(&mut hop);
                hop.steps_left -= 1;
                self.hop = Some(hop);
            }
            self.steps += 1;
        }
    }

    fn is_over(&self) -> bool {
        self.finds.stairs().is_empty()
    }

    fn finds(&self) -> &Staircase<Find> {
        &self.finds
    }
}
