//! Problems to test with: random ones that mix every feature, and small ones spelled out.

use proptest::prelude::*;
use rand_core::Rng;
use rand_pcg::Pcg32;
use solver_core::{
    Algorithm, Change, Disc, Feature, GroupId, Load, Location, Metric, PlaceId, Point, Prefer,
    ProblemBuffer, Profile, Score, Settings, Shape, Shift, Skills, Speed, Stop, StopId, Ticks,
    Vehicle, VehicleId, Wind,
};

pub(crate) type Buffer = ProblemBuffer<Vec<u32>>;

pub(crate) fn empty(shape: Shape, metric: Metric) -> Buffer {
    let shape = shape.with_matrix(metric == Metric::Matrix);
    ProblemBuffer::new(vec![0; shape.problem_words()], shape, metric).unwrap()
}

/// Round trips from place 0 at the origin, and stops of `(x, score)` on a line.
pub(crate) fn on_a_line(
    budgets: &[u32],
    stops: &[(i32, u64)],
    adjust: impl Fn(usize, Stop) -> Stop,
) -> Buffer {
    let mut buffer = empty(
        Shape::new(stops.len(), budgets.len()),
        Metric::RoundUp { padding: 0 },
    );
    let base = buffer.add_point(Point::default()).unwrap();
    for &budget in budgets {
        buffer
            .add_vehicle(Vehicle::new(base, Ticks(budget)))
            .unwrap();
    }
    for (index, &(x, score)) in stops.iter().enumerate() {
        let place = buffer.add_point(Point::new(x, 0, 0)).unwrap();
        buffer
            .add_stop(adjust(index, Stop::new(place, Score(score))))
            .unwrap();
    }
    buffer
}

/// Vehicles from place 0 to place 1, a stop of score 1 at every other place, and only these links.
pub(crate) fn network(places: u16, budgets: &[u32], links: &[(u16, u16, u32)]) -> Buffer {
    let mut buffer = empty(Shape::new(places.into(), budgets.len()), Metric::Matrix);
    for place in 0..places {
        let id = buffer.add_matrix_place().unwrap();
        if place >= 2 {
            buffer.add_stop(Stop::new(id, Score(1))).unwrap();
        }
    }
    for &(from, to, time) in links {
        buffer
            .set_leg(PlaceId(from), PlaceId(to), Some(Ticks(time)))
            .unwrap();
    }
    for &budget in budgets {
        buffer
            .add_vehicle(Vehicle::new(PlaceId(0), Ticks(budget)).with_end(Some(PlaceId(1))))
            .unwrap();
    }
    buffer
}

/// What a random problem is made from.
#[derive(Clone, Debug)]
pub(crate) struct Case {
    seed: u64,
    stops: usize,
    vehicles: usize,
    metric: Metric,
    /// The side of the field, in ticks.
    size: u32,
    top_score: u32,
    pub(crate) settings: Settings,
}

pub(crate) fn cases() -> impl Strategy<Value = Case> {
    let metrics = prop::sample::select(vec![
        Metric::RoundUp { padding: 0 },
        Metric::RoundUp { padding: 2 },
        Metric::RoundNearest { unit: 1 },
        Metric::RoundDown { unit: 2 },
        Metric::Matrix,
        Metric::Matrix,
    ]);
    let stops = prop_oneof![0..10_usize, 10..40_usize, 40..130_usize];
    let sizes = prop::sample::select(vec![3, 100, 10_000, Ticks::MAX.0]);
    let scores = prop::sample::select(vec![1, 30, Score::MAX_PER_STOP.0 as u32]);
    let algorithms = prop_oneof![6 => Just(Algorithm::Anneal), 1 => Just(Algorithm::Classic), 1 => Just(Algorithm::Greedy)];
    let profiles = prop::sample::select(vec![Profile::Standard, Profile::Compact]);
    (
        any::<u64>(),
        stops,
        0..6_usize,
        metrics,
        sizes,
        scores,
        algorithms,
        profiles,
    )
        .prop_map(
            |(seed, stops, vehicles, metric, size, top_score, algorithm, profile)| {
                let settings = Settings::new()
                    .with_seed(seed)
                    .with_algorithm(algorithm)
                    .with_profile(profile);
                Case {
                    seed,
                    stops,
                    vehicles,
                    metric,
                    size,
                    top_score,
                    settings,
                }
            },
        )
}

impl Case {
    /// The problem, in a buffer with room for `spare` more stops and vehicles.
    pub(crate) fn build(&self, spare: usize) -> Buffer {
        let mut stream = Pcg32::new(self.seed, 0);
        let mut upto = |most: u32| stream.next_u32() % (most + 1);
        let shape = Shape::new(self.stops + spare + 2, self.vehicles + spare);
        let built = Feature::ALL.iter().filter(|feature| feature.is_built());
        let shape = built.fold(shape, |shape, &feature| match feature {
            Feature::SeveralWindows => shape.with_windows_per_stop(3 + spare),
            Feature::Shifts => shape.with_extra_sorties(3 * self.vehicles + spare),
            Feature::ScoreOverTime => shape.with_score_points(4 + spare),
            _ => shape.with(feature),
        });
        let mut buffer = empty(shape, self.metric);
        let (size, places) = (self.size, self.stops as u16 + 2);
        let horizon = size.saturating_mul(2 + upto(6)).min(Ticks::MAX.0);
        let [windows, service, required, sparse, symmetric, alike] = [(); 6].map(|()| upto(2) == 0);
        for place in 0..places {
            if self.metric != Metric::Matrix {
                buffer
                    .add_point(Point::new(
                        upto(size) as i32,
                        upto(size) as i32,
                        upto(1) as i32,
                    ))
                    .unwrap();
                continue;
            }
            let new = buffer.add_matrix_place().unwrap();
            for old in (0..place).map(PlaceId) {
                let [forth, back] =
                    [(); 2].map(|()| Some(Ticks(upto(size))).filter(|_| !sparse || upto(2) > 0));
                buffer.set_leg(old, new, forth).unwrap();
                buffer
                    .set_leg(new, old, if symmetric { forth } else { back })
                    .unwrap();
            }
        }
        for place in (2..places).map(PlaceId) {
            let mut stop = Stop::new(place, Score(upto(self.top_score).into()))
                .with_service(Ticks(if service { upto(size / 3) } else { 0 }))
                .with_required(required && upto(12) == 0)
                .with_retired(upto(30) == 0);
            if windows && upto(2) > 0 {
                let open = upto(horizon / 2);
                stop = stop.with_window(Ticks(open), Ticks(open + upto(horizon / 2)));
            }
            buffer.add_stop(stop).unwrap();
        }
        for _ in 0..self.vehicles {
            let mut vehicle = Vehicle::new(PlaceId(0), Ticks(horizon)).with_end(Some(PlaceId(1)));
            if !alike {
                let [start, end] = [(); 2].map(|()| PlaceId(upto(u32::from(places) - 1) as u16));
                vehicle = Vehicle::new(start, Ticks(horizon / 2 + upto(horizon / 4)))
                    .with_end([Some(start), Some(end), None][upto(2) as usize])
                    .with_departure(Ticks(upto(horizon / 4)))
                    .with_lost(upto(9) == 0);
            }
            buffer.add_vehicle(vehicle).unwrap();
        }
        if upto(1) == 0 {
            add_features(&mut buffer, horizon, &mut upto);
        }
        if upto(1) == 0 {
            self.add_relatives(&mut buffer, horizon, &mut upto);
        }
        buffer
    }

    fn add_relatives(&self, buffer: &mut Buffer, horizon: u32, upto: &mut impl FnMut(u32) -> u32) {
        let [groups, curves, discs] = [Feature::Groups, Feature::ScoreOverTime, Feature::Discs]
            .map(|feature| upto(1) == 0 && feature.is_built());
        for id in (0..self.stops as u16).map(StopId) {
            if groups && upto(3) > 0 {
                buffer
                    .set_group(id, GroupId(upto(self.stops as u32 / 3) as u16))
                    .unwrap();
            }
            let mut time = 0;
            for _ in 0..if curves { upto(4) } else { 0 } {
                time += upto(horizon / 5);
                let score = Score((upto(self.top_score) * upto(2).min(1)).into());
                buffer.add_score_point(id, Ticks(time), score).unwrap();
                time += 1;
            }
            if discs && upto(3) > 0 && matches!(self.metric, Metric::RoundUp { .. }) {
                let [long, tilt] = [upto(self.size / 3) as i32, upto(3) as i32];
                let disc = Disc::new(Point::new(long, tilt, 0), Point::new(0, long, tilt));
                buffer.set_disc(id, disc).unwrap();
            }
        }
    }
}

fn add_features(buffer: &mut Buffer, horizon: u32, upto: &mut impl FnMut(u32) -> u32) {
    let soonest = upto(1) == 0;
    let [windows, skills, speeds, wind, shifts, loads] = [
        Feature::SeveralWindows,
        Feature::Skills,
        Feature::Speeds,
        Feature::Wind,
        Feature::Shifts,
        Feature::Loads,
    ]
    .map(|feature| upto(1) == 0 && feature.is_built());
    let shape = buffer.problem().shape();
    if soonest {
        buffer.set_prefer(Prefer::Soonest);
    }
    for id in (0..shape.stops() as u16).map(StopId) {
        for _ in 0..if windows { upto(2) } else { 0 } {
            let open = buffer.problem().stops()[id.index()].close().0 + 1 + upto(horizon / 2);
            let close = open + upto(horizon / 8);
            let added = buffer.add_window(id, Ticks(open), Ticks(close));
            assert_eq!(added.is_ok(), close <= Ticks::MAX.0);
        }
        if loads {
            buffer.set_load(id, Load(upto(9))).unwrap();
        }
        if skills {
            buffer
                .set_needs(id, Skills((upto(7) & upto(7)).into()))
                .unwrap();
        }
    }
    for id in (0..shape.vehicles() as u16).map(VehicleId) {
        if skills {
            buffer
                .set_skills(id, Skills((upto(7) | upto(7)).into()))
                .unwrap();
        }
        if loads && upto(5) > 0 {
            buffer.set_capacity(id, Load(upto(40))).unwrap();
            let load = Load(upto(60)).min(buffer.problem().capacity(id));
            buffer
                .apply(Change::CapacityLeft { vehicle: id, load })
                .unwrap();
        }
        if speeds {
            buffer.set_speed(id, Speed::new(4 + upto(6), 7)).unwrap();
        }
        if shifts && upto(3) > 0 {
            add_shift(buffer, id, horizon, upto);
        }
    }
    if wind && matches!(buffer.problem().metric(), Metric::RoundUp { .. }) {
        let [x, y] = [(); 2].map(|()| upto(6) as i32 - 3);
        buffer.set_wind(Wind::new(Point::new(x, y, 0), 8)).unwrap();
    }
}

fn add_shift(buffer: &mut Buffer, id: VehicleId, horizon: u32, upto: &mut impl FnMut(u32) -> u32) {
    let vehicle = buffer.problem().vehicles()[id.index()];
    let close = (vehicle.departure().0 + upto(4 * horizon)).min(Ticks::MAX.0);
    let shift = Shift::new(&vehicle)
        .with_sorties(1 + upto(3) as u16)
        .with_turnaround(Ticks(upto(horizon / 8)))
        .with_close(if upto(1) == 0 {
            Ticks(close)
        } else {
            Ticks::MAX
        });
    buffer.set_shift(id, shift).unwrap();
    if upto(2) == 0 {
        let airborne = Change::Move {
            vehicle: id,
            at: Location::Place(PlaceId(upto(1) as u16)),
            elapsed: Ticks(upto(horizon / 4)),
            budget_left: vehicle.budget().min(Ticks(horizon / 2)),
        };
        buffer.apply(airborne).unwrap();
    }
}
