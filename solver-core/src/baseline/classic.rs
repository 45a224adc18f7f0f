//! Three annealing runs from the greedy plan, each replacing one stop at a time.

use heapless::Vec;

use super::Greedy;
use crate::memory::{Arena, words_for};
use crate::search::{Node, Search, Stored};
use crate::{Score, Settings, Shape};

const ITERATIONS: u16 = 1_000;
const COOLING: f32 = 0.99;
/// An iteration gives up after this many infeasible moves.
const MAX_DRAWS: u32 = 100;

/// The outcome of one of the classic method's runs.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ClassicRun {
    /// The starting temperature, in the user's units.
    pub temperature: f32,
    /// The best score that the run saw; 0 if it saw no feasible plan.
    pub score: Score,
    /// The moves that it evaluated, feasible or not.
    pub evaluations: u32,
}

pub(crate) struct Classic<'a> {
    greedy: Greedy,
    greedy_plan: &'a mut [Node],
    runs: Vec<ClassicRun, 3>,
    iterations_left: u16,
    temperature: f32,
}

impl<'a> Classic<'a> {
    pub(crate) const fn words(shape: &Shape) -> usize {
        words_for::<Node>(shape.stored_len())
    }

    pub(crate) fn new(shape: &Shape, arena: &mut Arena<'a>) -> Self {
        Self {
            greedy: Greedy::default(),
            greedy_plan: arena.take(shape.stored_len()),
            runs: Vec::new(),
            iterations_left: 0,
            temperature: 0.0,
        }
    }

    pub(crate) fn runs(&self) -> &[ClassicRun] {
        &self.runs
    }

    pub(crate) fn is_done(&self) -> bool {
        self.runs.is_full() && self.iterations_left == 0
    }

    /// One turn of the greedy method, or one iteration of a run.
    #[inline(never)]
    pub(crate) fn step(&mut self, search: &mut Search<'_>, settings: &Settings) {
        if !self.greedy.is_done(search) {
            return self.greedy.step(search);
        }
        if self.iterations_left == 0 {
            self.begin_run(search, settings);
        }
        let Some(run) = self.runs.last_mut() else {
            return;
        };
        let before = search.plan.committed().score;
        if draw_feasible_move(search, &mut run.evaluations) {
            let gain = (search.plan.totals().score as i64 - before as i64) as i32 as f32;
            let chance = libm::expf(gain / (settings.score_per_unit() * self.temperature));
            if gain >= 0.0 || (search.random.bits() as f32) < chance * u32::MAX as f32 {
                search.commit();
            } else {
                search.plan.roll_back();
            }
        }
        if search.is_complete() {
            run.score = run.score.max(Score(search.plan.committed().score));
        }
        self.temperature *= COOLING;
        self.iterations_left -= 1;
    }

    fn begin_run(&mut self, search: &mut Search<'_>, settings: &Settings) {
        if self.runs.is_empty() {
            search.plan.store(self.greedy_plan);
        } else {
            search.load(Stored::Other(self.greedy_plan));
        }
        let problem = search.plan.legs().problem();
        let longest = problem
            .vehicles()
            .iter()
            .map(|vehicle| vehicle.budget().0)
            .max()
            .unwrap_or(0);
        self.temperature = 10.0
            * match self.runs.len() {
                0 => (problem.stops().len() as u32 + 2) as f32,
                1 => problem.vehicles().len() as u32 as f32,
                _ => longest as f32 / settings.ticks_per_unit(),
            };
        let score = Score(if search.is_complete() {
            search.plan.committed().score
        } else {
            0
        });
        let pushed = self.runs.push(ClassicRun {
            temperature: self.temperature,
            score,
            evaluations: 0,
        });
        debug_assert!(pushed.is_ok());
        self.iterations_left = ITERATIONS;
    }
}

/// Puts an unused stop in the place of a random stop of a random route, until that is feasible.
fn draw_feasible_move(search: &mut Search<'_>, evaluations: &mut u32) -> bool {
    let Search {
        plan,
        roster,
        random,
        ..
    } = search;
    if roster.visited().is_empty() {
        return false;
    }
    for _ in 0..MAX_DRAWS {
        let Some(unused) = random.pick(roster.unvisited()) else {
            break;
        };
        let route = random.below(plan.count());
        let position = random.below(plan.size(route));
        let after = (0..position).fold(plan.start(route), |node, _| plan.next(node));
        let old = plan.next(after);
        if plan
            .stops()
            .get(old.index())
            .is_none_or(|stop| stop.is_required())
            || plan.stop(unused).is_idle()
            || plan.rival(unused).is_some_and(|rival| rival != old)
        {
            continue;
        }
        *evaluations += 1;
        plan.remove(old);
        plan.aim(unused, after);
        plan.insert(unused, after);
        if plan.is_feasible(route) {
            plan.refresh_all();
            return true;
        }
        plan.roll_back();
    }
    false
}
