//! The mission of a postcard file that has no notes: the device's own view, in ids and ticks.

use solver_core::{Disc, Load, Metric, PlaceId, Problem, Skills, StopId, Ticks, VehicleId};

use crate::Error;
use crate::mission::{
    Airborne, DistanceRule, Draft, End, Position, Prefer, Stop, TravelMatrix, Vehicle, Wind, Window,
};

/// The most places whose legs are written out, where no distance rule gives them: 32 MB.
const MAX_TABULATED: usize = 2_000;

pub(super) fn draft(problem: &Problem<'_>) -> Result<Draft, Error> {
    if problem.vehicles().is_empty() {
        return Err(Error::input("the file has no vehicles"));
    }
    if (0..problem.stops().len() as u16).any(|id| problem.disc(StopId(id)) != Disc::NONE) {
        return Err(Error::input(
            "a stop has a radius, which only a device reads from a postcard file without names; write the file without --bare",
        ));
    }
    let rule = match problem.metric() {
        Metric::RoundUp { padding: 0 } => Some((DistanceRule::Ceiling, 1)),
        Metric::RoundNearest { unit } => Some((DistanceRule::Nearest, unit)),
        Metric::RoundDown { unit } => Some((DistanceRule::RoundDown(0), unit)),
        _ => None,
    };
    let wind = wind(problem);
    let position = |place: PlaceId| {
        let point = || problem.points()[place.index()].coordinates().map(f64::from);
        let [x, y, z] = match (wind, rule) {
            (Some((_, axes)), _) => axes.map(|axis| dot(axis, point())),
            (None, Some((_, unit))) => point().map(|at| at / f64::from(unit)),
            (None, None) => return Position::Id(place_id(place)),
        };
        Position::Planar {
            x,
            y,
            z: (z != 0.0).then_some(z),
        }
    };
    let stops =
        (0..problem.stops().len() as u16).filter_map(|id| stop(problem, StopId(id), position));
    let vehicles =
        (0..problem.vehicles().len() as u16).map(|id| vehicle(problem, VehicleId(id), position));
    let mut draft = Draft::new(stops.collect(), vehicles.collect());
    match (wind, rule) {
        (Some((wind, _)), _) => draft.wind = Some(wind),
        (None, Some((rule, _))) => draft.distance_rule = rule,
        (None, None) => draft.travel = Some(tabulate(problem)?),
    }
    if problem.prefer() == solver_core::Prefer::Soonest {
        draft.prefer = Prefer::Soonest;
    }
    Ok(draft)
}

/// `None` for one that no plan can have.
fn stop(problem: &Problem<'_>, id: StopId, position: impl Fn(PlaceId) -> Position) -> Option<Stop> {
    let given = &problem.stops()[id.index()];
    if given.is_retired() || given.open() > given.close() && !given.is_required() {
        return None;
    }
    let mut stop = Stop::new(
        id.0.to_string(),
        position(given.place()),
        given.score().0 as f64,
    );
    let windows = problem
        .windows(id)
        .map(|(open, close)| Window::new(time(open), time(close)));
    match Vec::from_iter(windows) {
        windows if windows.len() > 1 => stop.windows = windows,
        only => stop.window = only.first().copied().filter(|_| given.has_window()),
    }
    Some(Stop {
        service: time(given.service()),
        required: given.is_required(),
        load: problem.load(id).0.into(),
        needs: words(problem.needs(id)),
        group: problem.group(id).map(|group| format!("group-{}", group.0)),
        score_over_time: problem
            .score_points(id)
            .map(|(at, score)| (time(at), score.0 as f64))
            .collect(),
        ..stop
    })
}

fn vehicle(
    problem: &Problem<'_>,
    id: VehicleId,
    position: impl Fn(PlaceId) -> Position,
) -> Vehicle {
    let given = &problem.vehicles()[id.index()];
    let (distance, ticks) = problem.speed(id).ratio();
    let limit = |load: Load| (load != Load::UNLIMITED).then_some(f64::from(load.0));
    let (capacity, left) = (
        limit(problem.capacity(id)),
        limit(problem.capacity_left(id)),
    );
    let mut vehicle = Vehicle {
        end: given
            .end()
            .map_or(End::Anywhere, |end| End::At(position(end))),
        speed: (distance != ticks).then(|| f64::from(distance) / f64::from(ticks)),
        capacity,
        capacity_left: left.filter(|_| left != capacity),
        skills: words(problem.skills(id)),
        departure: time(given.departure()),
        lost: given.is_lost(),
        ..Vehicle::new(
            id.0.to_string(),
            position(given.start()),
            time(given.deadline()),
        )
    };
    if let Some(shift) = problem.shift(id) {
        vehicle.budget = time(shift.battery());
        vehicle.sorties = (shift.sorties() > 1).then_some(shift.sorties().into());
        vehicle.turnaround = time(shift.turnaround());
        vehicle.shift = Some(Window::new(
            vehicle.departure,
            time(shift.close().max(given.departure())),
        ));
        if shift.is_airborne() {
            vehicle.airborne = Some(Airborne {
                home: position(shift.home()),
                budget_left: time(given.budget()),
                earlier_sorties: 0,
            });
        } else {
            vehicle.departure = 0.0;
        }
    }
    vehicle
}

/// The wind, if there is any, and the axes in which it is level. On the globe those of the file
/// are Earth-centred, and the wind may point anywhere in them.
fn wind(problem: &Problem<'_>) -> Option<(Wind, [[f64; 3]; 3])> {
    let (displacement, ticks) = problem.wind().ratio();
    let [x, y, z] = displacement
        .coordinates()
        .map(|axis| f64::from(axis) / f64::from(ticks));
    let speed = dot([x, y, z], [x, y, z]).sqrt();
    let heading = libm::atan2(x, y);
    let ((sin, cos), (rise, level)) = (
        libm::sincos(heading),
        (z / speed, libm::hypot(x, y) / speed),
    );
    let (from, axes) = if z == 0.0 {
        (
            heading.to_degrees() + 180.0,
            [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]],
        )
    } else {
        let downwind = [level * sin, level * cos, rise];
        (
            180.0,
            [
                [cos, -sin, 0.0],
                downwind,
                [-rise * sin, -rise * cos, level],
            ],
        )
    };
    (speed > 0.0).then_some((Wind::new(speed, from), axes))
}

fn dot(a: [f64; 3], b: [f64; 3]) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn words(skills: Skills) -> Vec<String> {
    let bits = (0..u64::BITS).filter(|bit| skills.0 >> bit & 1 != 0);
    bits.map(|bit| format!("skill-{bit}")).collect()
}

fn tabulate(problem: &Problem<'_>) -> Result<TravelMatrix, Error> {
    let count = problem.shape().places();
    if count > MAX_TABULATED {
        return Err(Error::input(format!(
            "a postcard file without names may have {MAX_TABULATED} places, not {count}"
        )));
    }
    let places = || (0..count as u16).map(PlaceId);
    let row = |from| places().map(move |to| problem.leg(from, to).map_or(f64::INFINITY, time));
    Ok(TravelMatrix::new(
        places().map(place_id).collect(),
        places().flat_map(row).collect(),
    )?)
}

fn place_id(place: PlaceId) -> String {
    format!("place {}", place.0)
}

fn time(ticks: Ticks) -> f64 {
    ticks.0.into()
}
