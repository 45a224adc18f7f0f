//! The format of Chao's and Dang's benchmarks: `n`, `m` and `tmax`, then `x y score` for each point.

use std::fmt::Write;

use super::lines::{self, Line};
use super::{Parsed, ReadOptions, limits, team};
use crate::mission::{DistanceRule, Draft, End, Position, Prefer, Stop, Vehicle};
use crate::{Error, Mission};

const KEYS: [&str; 3] = ["n", "m", "tmax"];

pub(super) fn recognises(text: &str) -> bool {
    lines::head(text).any(|line| header_key(line).is_some())
}

/// Such a file is no table, even if its points have headings.
pub(super) fn has_whole_header(text: &str) -> bool {
    (0..KEYS.len()).all(|key| lines::head(text).any(|line| header_key(line) == Some(key)))
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Parsed<'static>, Error> {
    let below_title =
        lines::of(text, options.decimal).skip_while(|&line| header_key(line).is_none());
    let mut lines = below_title.peekable();
    let mut header = [None; 3];
    while let Some(line) = lines.next_if(|&line| header_key(line).is_some()) {
        if header_key(line).is_some_and(|key| header[key].replace(line).is_some()) {
            return Err(line.fault(format!("{} is given twice", line.key_and_value().0)));
        }
    }
    let [n, m, tmax] = [0, 1, 2].map(|key| {
        header[key].ok_or_else(|| {
            let cause = format!(
                "the line \"{} VALUE\" is missing; a Chao file starts with n, m and tmax",
                KEYS[key]
            );
            match lines.peek() {
                Some(line) => line.fault(cause),
                None => Error::input(cause),
            }
        })
    });
    let (n, m, tmax) = (n?, m?, tmax?);
    let count = n.count(
        "n, the number of points,",
        n.key_and_value().1,
        2,
        limits::STOPS + 2,
    )?;
    let vehicles = m.count(
        "m, the number of vehicles,",
        m.key_and_value().1,
        1,
        limits::VEHICLES,
    )?;
    let budget = tmax.amount("tmax", tmax.key_and_value().1)?;

    lines.next_if(|line| line.fields().map(str::to_lowercase).eq(["x", "y", "score"]));
    let points = lines::counted_rows(lines, (n, count), point)?;
    let (start, between, end) = (&points[0], &points[1..count - 1], &points[count - 1]);
    let mut vehicle = Vehicle::new("", start.position.clone(), budget);
    vehicle.end = End::At(end.position.clone());
    let stop = |(point, id): (&Point, usize)| {
        Stop::new(id.to_string(), point.position.clone(), point.score)
    };
    let stops = between.iter().zip(2..).map(stop).collect();

    let draft = Draft::new(stops, team::numbered(&vehicle, vehicles));
    let mut parsed = Parsed::with_stop_lines(
        draft,
        between.iter().map(|point| point.line.number).collect(),
    );
    for point in [start, end].into_iter().filter(|point| point.score != 0.0) {
        parsed.warnings.push(
            point
                .line
                .fault("the score of the start or end point is not counted"),
        );
    }
    Ok(parsed)
}

struct Point<'a> {
    line: Line<'a>,
    position: Position,
    score: f64,
}

fn point(line: Line<'_>) -> Result<Point<'_>, Error> {
    let [x, y, score] = line.exactly("x y score")?;
    let position = Position::planar(line.value("x", x)?, line.value("y", y)?);
    Ok(Point {
        line,
        position,
        score: line.amount("score", score)?,
    })
}

fn header_key(line: Line<'_>) -> Option<usize> {
    let (key, value) = line.key_and_value();
    // A title such as "n = 100 points" has more words.
    let is_title = key.len() == 1 && value.contains(char::is_whitespace);
    KEYS.iter()
        .position(|known| known.eq_ignore_ascii_case(key))
        .filter(|_| !is_title)
}

/// Writes a mission as a Chao file, which numbers stops and vehicles in place of their ids.
///
/// # Errors
/// If the mission has anything else that the format cannot hold; the error names it.
pub fn to_chao(mission: &Mission) -> Result<String, Error> {
    let refusal = |what: &str| {
        Error::input(format!(
            "a Chao file cannot hold {what}; convert to json instead"
        ))
    };
    if let Some(what) = beyond_the_format(mission) {
        return Err(refusal(what));
    }
    let vehicle = &mission.vehicles()[0];
    let end = vehicle
        .end_position()
        .ok_or_else(|| refusal("a route that ends anywhere"))?;
    let stops = mission
        .stops()
        .iter()
        .map(|stop| (&stop.position, stop.score));

    let (n, m) = (mission.stops().len() + 2, mission.vehicles().len());
    let mut text = format!("n {n}\nm {m}\ntmax {}\n", vehicle.budget);
    for (position, score) in [(&vehicle.start, 0.0)]
        .into_iter()
        .chain(stops)
        .chain([(end, 0.0)])
    {
        match position {
            Position::Planar { x, y, z: None } => _ = writeln!(text, "{x}\t{y}\t{score}"),
            Position::Planar { .. } => return Err(refusal("heights")),
            Position::Geographic { .. } => return Err(refusal("latitudes and longitudes")),
            Position::Id(_) => return Err(refusal("a travel matrix")),
        }
    }
    Ok(text)
}

/// Whether the mission's ids are the numbers that [`to_chao`] replaces them with.
pub fn chao_keeps_ids(mission: &Mission) -> bool {
    let mut stops = mission.stops().iter().map(|stop| &stop.id).zip(2..);
    let mut vehicles = mission
        .vehicles()
        .iter()
        .map(|vehicle| &vehicle.id)
        .zip(1..);
    let numbered = |(id, number): (&String, usize)| *id == number.to_string();
    stops.all(numbered) && vehicles.all(numbered)
}

fn beyond_the_format(mission: &Mission) -> Option<&'static str> {
    let any_stop = |has: fn(&Stop) -> bool| mission.stops().iter().any(has);
    let any_vehicle = |has: fn(&Vehicle) -> bool| mission.vehicles().iter().any(has);
    let features = [
        (mission.is_geographic(), "latitudes and longitudes"),
        (any_stop(|stop| stop.service != 0.0), "service times"),
        (any_stop(Stop::has_window), "time windows"),
        (any_stop(|stop| !stop.needs.is_empty()), "stops' needs"),
        (any_vehicle(|vehicle| !vehicle.skills.is_empty()), "skills"),
        (any_vehicle(|vehicle| vehicle.sorties.is_some()), "sorties"),
        (any_vehicle(|vehicle| vehicle.shift.is_some()), "a shift"),
        (
            any_vehicle(|vehicle| vehicle.turnaround > 0.0),
            "a turnaround",
        ),
        (
            any_vehicle(|vehicle| vehicle.speed.is_some()),
            "a vehicle's speed",
        ),
        (any_stop(|stop| stop.load != 0.0), "loads"),
        (
            any_vehicle(|vehicle| vehicle.capacity.is_some()),
            "a capacity",
        ),
        (
            any_stop(|stop| !stop.score_over_time.is_empty()),
            "scores that change with time",
        ),
        (any_stop(|stop| stop.group.is_some()), "groups"),
        (any_stop(|stop| stop.radius != 0.0), "a stop's radius"),
        (!mission.zones().is_empty(), "zones"),
        (!mission.fence().is_empty(), "a fence"),
        (mission.clearance() != 0.0, "a clearance"),
        (!mission.links().is_empty(), "a road network"),
        (
            mission.begins().is_some(),
            "the clock time at which a mission begins",
        ),
        (mission.wind().is_some(), "wind"),
        (
            mission.prefer() != Prefer::Shortest,
            "a preference for the soonest plan",
        ),
        (any_stop(|stop| stop.required), "required stops"),
        (
            team::under_way(mission.vehicles()),
            "vehicles that are under way or lost",
        ),
        (!team::all_alike(mission.vehicles()), "vehicles that differ"),
        (mission.speed() != 1.0, "a speed"),
        (
            mission.distance_rule() != DistanceRule::Exact,
            "rounded distances",
        ),
        (mission.depot_score() != 0.0, "a score for the depot"),
    ];
    features
        .into_iter()
        .find_map(|(present, name)| present.then_some(name))
}
