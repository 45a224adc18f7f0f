//! Seeded missions at absurd magnitudes: what fits in ticks must fit in the user's units.

use rand_core::Rng;
use rand_pcg::Pcg32;

use crate::mission::{
    DistanceRule, Draft, End, Position, Stop, TravelMatrix, Vehicle, VehicleState, Window,
};
use crate::{ErrorKind, Mission, SolveOptions, State, replan, solve};

const STOPS: usize = 6;

struct Maker {
    random: Pcg32,
    /// The size of the mission, in its unit of distance.
    size: f64,
    origin: f64,
    /// Whether numbers are round, so that routes often equal their budgets.
    on_grid: bool,
    kind: u32,
}

impl Maker {
    fn new(seed: u64) -> Self {
        let mut maker = Self {
            random: Pcg32::new(seed, 1),
            size: 1.0,
            origin: 0.0,
            on_grid: seed.is_multiple_of(2),
            kind: (seed / 2 % 4) as u32,
        };
        maker.size = maker.pick(&[1e-30, 1e-3, 1.0, 10.0, 1e3, 1e5, 1e7, 1e40]);
        maker.origin = maker.size * maker.pick(&[0.0, 0.0, 1e3, 5e6, 1e12]);
        maker
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.next_u32() as usize % choices.len()]
    }

    /// Up to `most` times the mission's size, and now and then out of all proportion.
    fn length(&mut self, most: f64) -> f64 {
        let share = most * f64::from(self.random.next_u32()) / f64::from(u32::MAX);
        let outlier = if self.random.next_u32().is_multiple_of(25) {
            self.pick(&[0.0, 1e-9, 1e9])
        } else {
            1.0
        };
        outlier * self.size * if self.on_grid { share.round() } else { share }
    }

    fn position(&mut self) -> Position {
        let (a, b) = (self.length(4.0), self.length(4.0));
        match self.kind {
            0 => Position::Id((self.random.next_u32() as usize % STOPS).to_string()),
            1 => Position::Geographic {
                lat: (60.0 - a / 1e5).max(-90.0),
                lon: (359.999 + b / 1e5) % 360.0 - 180.0,
                alt: Some(self.length(0.1)),
            },
            _ => Position::planar(self.origin + a, self.origin - b),
        }
    }

    fn mission(&mut self) -> Mission {
        use DistanceRule::*;
        let mut draft = Draft::new(Vec::new(), Vec::new());
        if self.kind == 0 {
            let times = (0..STOPS * STOPS).map(|_| self.length(5.0)).collect();
            draft.travel =
                TravelMatrix::new((0..STOPS).map(|id| id.to_string()).collect(), times).ok();
        } else {
            draft.speed = self.pick(&[1.0, 1.0, 0.3, 8.0, 1e-6, 1e9]);
        }
        if self.kind == 2 {
            draft.distance_rule = self.pick(&[
                Nearest,
                Ceiling,
                RoundDown(1),
                RoundDown(9),
                TsplibAtt,
                TsplibGeo,
            ]);
        }
        for id in 0..STOPS {
            let mut stop = Stop::new(
                id.to_string(),
                self.position(),
                self.pick(&[0.001, 1.0, 7.5]),
            );
            stop.service = self.length(1.0) / draft.speed;
            let open = self.length(6.0) / draft.speed;
            let window = Window::new(open, open + self.length(4.0) / draft.speed);
            stop.window = self.pick(&[None, Some(window)]);
            draft.stops.push(stop);
        }
        for id in ["a", "b"] {
            let mut vehicle = Vehicle::new(
                id,
                self.position(),
                (5.0 * self.size + self.length(9.0)) / draft.speed,
            );
            vehicle.end = [End::Start, End::Anywhere, End::At(self.position())]
                [self.pick(&[0, 1, 2])]
            .clone();
            draft.vehicles.push(vehicle);
        }
        Mission::new(draft).unwrap()
    }
}

#[test]
fn at_any_magnitude_plans_pass_the_check_and_replans_gain_or_stand() {
    let options = SolveOptions {
        steps: Some(60),
        ..SolveOptions::default()
    };
    let reseeded = SolveOptions {
        seed: 2,
        ..options.clone()
    };
    let mut visits = 0;
    for seed in 0..2_000 {
        let mut maker = Maker::new(seed);
        let mission = maker.mission();
        let mut state = State::default();
        state.vehicles.push(VehicleState::new(
            "a",
            maker.position(),
            maker.length(2.0) / mission.speed(),
        ));

        let outcome = solve(&mission, &options).and_then(|first| {
            visits += STOPS - first.skipped.len();
            let old_plan = first.plan.to_plan();
            let again = replan(&mission, &old_plan, &State::default(), &reseeded)?;
            assert!(
                again.score() > first.score() || again.plan == first.plan,
                "seed {seed}"
            );
            replan(&mission, &old_plan, &state, &options)
        });
        if let Err(error) = outcome {
            assert_eq!(
                error.kind(),
                ErrorKind::NoPlan,
                "seed {seed}: {error}\n{mission:?}"
            );
        }
    }
    assert!(visits > 3_000, "only {visits} stops were visited");
}
