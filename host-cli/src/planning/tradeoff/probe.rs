//! A run of the core under tighter limits, which notes every plan worth having that it passes.

use solver_core::{
    Change, Glimpse, Location, Prefer, ProblemBuffer, ProblemError, Score, Settings, Solver,
    Status, Table, Ticks, VehicleId, schedule,
};

use super::aim::{Aim, Allowance};
use super::archive::Find;
use super::gauge::{Gauge, Sketch};
use super::pace::Scout;
use super::staircase::{Mark, Staircase};
use super::{Against, tuning};
use crate::Error;

type Buffer = ProblemBuffer<Vec<u32>>;

/// A table of distances pays if the probe takes a step for this many of its entries.
const TABLE_WORDS_PER_STEP: u64 = 200;
/// The largest table: 64 MB.
const MAX_TABLE_WORDS: u64 = 16 << 20;

/// The problem and the memory that a [`Probe`] borrows.
pub(super) struct Kit<'a> {
    buffer: Buffer,
    memory: Vec<u32>,
    settings: Settings,
    start: Option<&'a Sketch>,
}

impl<'a> Kit<'a> {
    pub(super) fn new(
        gauge: &Gauge<'_>,
        aim: &Aim<'a>,
        settings: Settings,
        steps: u64,
    ) -> Result<Self, Error> {
        let mut buffer = gauge.compiled.to_buffer();
        if gauge.against == Against::Length {
            buffer.set_prefer(Prefer::Shortest);
        }
        for (&allowance, id) in aim.allowances.iter().zip((0..).map(VehicleId)) {
            restrict(&mut buffer, gauge, id, allowance).map_err(Error::input)?;
        }
        let shape = buffer.problem().shape();
        let words = |table| shape.solver_words(settings.profile(), table);
        let table_words = (words(Table::Square) - words(Table::None)) as u64;
        let pays = table_words <= MAX_TABLE_WORDS.min(steps * TABLE_WORDS_PER_STEP);
        Ok(Self {
            memory: vec![0; words(if pays { Table::Square } else { Table::None })],
            buffer,
            settings,
            start: aim.start,
        })
    }
}

fn restrict(
    buffer: &mut Buffer,
    gauge: &Gauge<'_>,
    id: VehicleId,
    allowance: Allowance,
) -> Result<(), ProblemError> {
    let (vehicle, shift) = (
        gauge.problem.vehicles()[id.index()],
        gauge.problem.shift(id),
    );
    let (budget, most) = match allowance {
        Allowance::Flights { budget, most } if !vehicle.is_lost() => (budget, most),
        Allowance::Idle => return buffer.apply(Change::Lose(id)),
        _ => return Ok(()),
    };
    let cap = Ticks((budget * gauge.compiled.ticks_per_unit() - gauge.spent(id.index())) as u32);
    buffer.apply(Change::Move {
        vehicle: id,
        at: Location::Place(vehicle.start()),
        elapsed: vehicle.departure(),
        budget_left: vehicle.budget().min(cap),
    })?;
    // A move leaves a vehicle in the air, and its own shift puts it back where it was.
    if let Some(mut shift) = shift {
        if shift.is_airborne() {
            shift = shift.airborne_from(shift.home(), shift.battery().min(cap));
        } else {
            shift = shift.with_sorties(most.min(shift.sorties().into()) as u16);
        }
        buffer.set_shift(id, shift)?;
    }
    // A share of the length that does not even cover the direct way leaves a vehicle just that.
    let goes_straight = |problem| schedule(&problem, id, std::iter::empty(), drop, drop).is_ok();
    if gauge.against == Against::Length
        && !goes_straight(buffer.problem())
        && goes_straight(gauge.problem)
    {
        buffer.apply(Change::Lose(id))?;
    }
    Ok(())
}

pub(super) struct Probe<'a> {
    solver: Solver<'a>,
    notes: Notes<'a>,
}

struct Notes<'a> {
    gauge: Gauge<'a>,
    finds: Staircase<Find>,
    /// The score and the travel of the last plan, by which a refused step is told.
    last_seen: Option<(Score, u64)>,
    /// No vehicle covers less in a tick, as a share of what the fastest does in still air.
    least_pace: f64,
}

impl<'a> Probe<'a> {
    pub(super) fn new(
        kit: &'a mut Kit<'_>,
        gauge: Gauge<'a>,
        finds: Staircase<Find>,
    ) -> Result<Self, Error> {
        let problem = kit.buffer.problem();
        let spots = kit.start.map_or(&[][..], |start| &start.spots);
        let mut solver = Solver::new(problem.with_spots(spots), kit.settings, &mut kit.memory)
            .map_err(Error::input)?;
        if let Some(start) = kit.start {
            let routes = start.routes.iter().zip(problem.vehicles());
            solver.start_from(routes.map(|(route, vehicle)| {
                let is_flown = !vehicle.is_lost();
                route.iter().copied().filter(move |_| is_flown)
            }));
        }
        let (slowest, fastest) = gauge.mission.speed_range();
        let notes = Notes {
            // A sortie's launch, and so its time, can depend on its budget.
            gauge: match gauge.against {
                Against::Budget => gauge.on(problem),
                Against::Length | Against::Vehicles => gauge,
            },
            finds,
            last_seen: None,
            least_pace: (slowest - gauge.mission.wind_speed()) / fastest,
        };
        Ok(Self { solver, notes })
    }
}

impl Notes<'_> {
    fn look_at(&mut self, plan: &Glimpse<'_, '_>) {
        let seen = Some((plan.score(), plan.travel()));
        if std::mem::replace(&mut self.last_seen, seen) == seen {
            return;
        }
        let (gauge, compiled) = (&self.gauge, self.gauge.compiled);
        let team = (0..gauge.problem.vehicles().len() as u16).map(VehicleId);
        let time = |ticks: f64| ticks / compiled.ticks_per_unit();
        let at_best = Mark {
            cost: match gauge.against {
                Against::Budget => time(plan.longest_flight().0.into()),
                Against::Length => time(plan.travel() as f64 * self.least_pace),
                Against::Vehicles => {
                    let is_used = |&id: &VehicleId| plan.route(id).next().is_some();
                    team.clone().filter(is_used).count() as f64
                }
            },
            score: plan.score().0 as f64 / compiled.score_per_unit(),
            effort: [0.0, time(plan.travel() as f64), 0.0],
        };
        if self.finds.admits(&at_best) {
            self.note(Sketch {
                routes: team.map(|id| plan.route(id).collect()).collect(),
                spots: plan.spots().collect(),
            });
        }
    }

    fn note(&mut self, sketch: Sketch) {
        Find::offer(&mut self.finds, &self.gauge, sketch);
    }
}

impl Scout for Probe<'_> {
    fn prepare(&mut self) -> bool {
        self.solver.status() != Status::Preparing || self.solver.step() != Status::Preparing
    }

    fn run_to(&mut self, steps: u64) {
        let stops = self.notes.gauge.problem.stops().len() as u64;
        let stride = 1 + stops / tuning::STOPS_PER_SKIPPED_LOOK;
        loop {
            if self.solver.steps().is_multiple_of(stride)
                && let Some(plan) = self.solver.glimpse()
            {
                self.notes.look_at(&plan);
            }
            if self.solver.steps() >= steps || self.is_over() {
                return;
            }
            self.solver.step();
        }
    }

    fn is_over(&self) -> bool {
        self.solver.status().is_final()
    }

    fn finds(&self) -> &Staircase<Find> {
        &self.notes.finds
    }

    /// The best plan may have come and gone between two looks.
    fn conclude(&mut self) {
        if let Some(plan) = self.solver.plan() {
            self.notes.note(Sketch {
                routes: plan.routes().map(Iterator::collect).collect(),
                spots: plan.spots().to_vec(),
            });
        }
    }
}
