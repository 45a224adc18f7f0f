//! Building the team, or changing the file's, as [`ReadOptions`] say.

use std::collections::HashSet;

use super::fault::quote;
use super::table::fleet::Member;
use super::{Place, ReadOptions, angle, budget, limits};
use crate::Error;
use crate::mission::{DistanceRule, Draft, End, Position, Vehicle, Window};

/// `count` copies of a vehicle, with the ids 1, 2 and so on.
pub(super) fn numbered(vehicle: &Vehicle, count: usize) -> Vec<Vehicle> {
    (1..=count)
        .map(|number| Vehicle {
            id: number.to_string(),
            ..vehicle.clone()
        })
        .collect()
}

pub(super) fn all_alike(vehicles: &[Vehicle]) -> bool {
    vehicles.windows(2).all(|pair| {
        let (a, b) = (&pair[0], &pair[1]);
        let twin = Vehicle {
            id: a.id.clone(),
            end: a.end.clone(),
            ..b.clone()
        };
        *a == twin && a.end_position() == b.end_position()
    })
}

/// Whether a state has been applied, which no mission file can express.
pub(super) fn under_way(vehicles: &[Vehicle]) -> bool {
    vehicles.iter().any(|vehicle| {
        !vehicle.is_active()
            || vehicle.departure != 0.0
            || vehicle.airborne.is_some()
            || vehicle.capacity_left.is_some()
    })
}

/// What is known of a file's coordinates.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub(super) geographic: bool,
    /// The metres in a unit of distance.
    pub(super) unit: Option<f64>,
}

/// Applies the options. `ranges` are those of the file's own vehicles.
pub(super) fn apply(
    options: &ReadOptions,
    draft: &mut Draft,
    Frame { geographic, unit }: Frame,
    mut ranges: Vec<Option<f64>>,
) -> Result<(), Error> {
    let flags = Terms::new(options, "--", draft, geographic)?;
    if let Some(fleet) = &options.fleet {
        let vehicle = |(index, member)| {
            enlist(member, &flags, draft, geographic).map_err(|error| fleet.blame(index, error))
        };
        draft.vehicles = fleet
            .members
            .iter()
            .enumerate()
            .map(vehicle)
            .collect::<Result<_, _>>()?;
        let of_member = |member: &Member| range(&member.terms, options.range);
        ranges = fleet.members.iter().map(of_member).collect();
    } else {
        if draft.vehicles.is_empty() {
            let first = new_vehicle("1", flags.start.clone(), has_budget(options), geographic);
            let lacking =
                |flags| Error::input(format!("the file has stops but no vehicles; give {flags}"));
            draft.vehicles = vec![first.map_err(lacking)?];
        }
        draft
            .vehicles
            .iter_mut()
            .for_each(|vehicle| flags.impose_on(vehicle));
        ranges.resize(draft.vehicles.len(), None);
        ranges
            .iter_mut()
            .for_each(|own| *own = range(options, *own));
    }
    draft.speed = options.speed.unwrap_or(draft.speed);
    draft.wind = options.wind.or(draft.wind);
    budget::from_ranges(&ranges, unit, draft, options)?;
    if let Some(count) = options.vehicles {
        resize(&mut draft.vehicles, count)?;
    }
    draft.prefer = options.prefer.unwrap_or(draft.prefer);
    if let Some(decimals) = options.round_down {
        if !matches!(
            draft.distance_rule,
            DistanceRule::Exact | DistanceRule::RoundDown(_)
        ) {
            return Err(Error::input(
                "--round-down does not apply: the file has its own rule for distances",
            ));
        }
        draft.distance_rule = DistanceRule::RoundDown(decimals);
    }
    Ok(())
}

fn has_budget(given: &ReadOptions) -> bool {
    given.budget.is_some() || given.range.is_some()
}

/// The range that is given, or else `otherwise`, unless a time is given in its place.
fn range(given: &ReadOptions, otherwise: Option<f64>) -> Option<f64> {
    given.range.or(otherwise.filter(|_| given.budget.is_none()))
}

/// What flags say of every vehicle, or a row of a fleet of one, with its places looked up.
struct Terms<'a> {
    given: &'a ReadOptions,
    start: Option<Position>,
    end: Option<End>,
    shift: Option<Window>,
}

impl<'a> Terms<'a> {
    /// Messages put `prefix` before the name of a setting.
    fn new(
        given: &'a ReadOptions,
        prefix: &str,
        draft: &Draft,
        geographic: bool,
    ) -> Result<Self, Error> {
        let resolve = |name, place| position(&format!("{prefix}{name}"), place, draft, geographic);
        let start = given
            .start
            .as_ref()
            .map(|place| resolve("start", place))
            .transpose()?;
        let end = match &given.end {
            None => None,
            Some(Place::Anywhere) => Some(End::Anywhere),
            Some(place) => Some(match resolve("end", place) {
                Err(_) if matches!(place, Place::Id(id) if id.eq_ignore_ascii_case("start")) => {
                    End::Start
                }
                position => End::At(position?),
            }),
        };
        let hours = given.hours.as_ref().map(|hours| hours.window(draft.begins));
        let hours = hours
            .transpose()
            .map_err(|cause| Error::input(format!("{prefix}shift {cause}")))?;
        Ok(Self {
            given,
            start,
            end,
            shift: hours.or(given.shift),
        })
    }

    fn impose_on(&self, vehicle: &mut Vehicle) {
        let given = self.given;
        vehicle.start = self.start.clone().unwrap_or_else(|| vehicle.start.clone());
        vehicle.end = self.end.clone().unwrap_or_else(|| vehicle.end.clone());
        vehicle.budget = given.budget.unwrap_or(vehicle.budget);
        vehicle.shift = self.shift.or(vehicle.shift);
        vehicle.sorties = given.sorties.or(vehicle.sorties);
        vehicle.turnaround = given.turnaround.unwrap_or(vehicle.turnaround);
        vehicle.capacity = given.capacity.or(vehicle.capacity);
    }
}

/// The vehicle of a fleet's row, with what it lacks from `flags`.
fn enlist(
    member: &Member,
    flags: &Terms<'_>,
    draft: &Draft,
    geographic: bool,
) -> Result<Vehicle, Error> {
    let own = Terms::new(&member.terms, "", draft, geographic)?;
    let start = own.start.clone().or_else(|| flags.start.clone());
    let budget = has_budget(&member.terms) || has_budget(flags.given);
    let mut vehicle = new_vehicle(&member.id, start, budget, geographic).map_err(|flags| {
        Error::input(format!(
            "vehicle {} is incomplete; fill in its row, or give {flags}",
            quote(&member.id)
        ))
    })?;
    flags.impose_on(&mut vehicle);
    own.impose_on(&mut vehicle);
    vehicle.speed = member.terms.speed;
    vehicle.skills.clone_from(&member.skills);
    Ok(vehicle)
}

/// One whose budget is still to be set. The error names the flags that are missing.
fn new_vehicle(
    id: &str,
    start: Option<Position>,
    has_budget: bool,
    geographic: bool,
) -> Result<Vehicle, String> {
    let start_flag = format!("--start {} (or a stop's id)", coordinates(geographic));
    match (start, has_budget) {
        (Some(start), true) => Ok(Vehicle::new(id, start, 0.0)),
        (Some(_), false) => Err("--budget".to_owned()),
        (None, true) => Err(start_flag),
        (None, false) => Err(format!("{start_flag} and --budget")),
    }
}

fn coordinates(geographic: bool) -> &'static str {
    if geographic { "LAT,LON" } else { "X,Y" }
}

fn position(flag: &str, place: &Place, draft: &Draft, geographic: bool) -> Result<Position, Error> {
    match *place {
        Place::Coordinates(lat, lon, alt) if geographic => {
            Ok(Position::Geographic { lat, lon, alt })
        }
        Place::Coordinates(x, y, z) => Ok(Position::Planar { x, y, z }),
        Place::Anywhere => Err(Error::input(format!(
            "{flag} cannot be anywhere; only --end can"
        ))),
        Place::Id(ref id) => {
            let stop = draft
                .stops
                .iter()
                .find(|stop| stop.id == *id)
                .map(|stop| stop.position.clone());
            let in_matrix = draft
                .travel
                .as_ref()
                .is_some_and(|matrix| matrix.index(id).is_some());
            let on_road = draft
                .links
                .iter()
                .any(|link| link.from == *id || link.to == *id);
            let named = (in_matrix || on_road).then(|| Position::Id(id.clone()));
            let in_degrees = || angle::position(id).filter(|_| geographic);
            stop.or(named).or_else(in_degrees).ok_or_else(|| {
                let other = if draft.travel.is_some() {
                    "in the travel matrix"
                } else if !draft.links.is_empty() {
                    "in the road network"
                } else {
                    coordinates(geographic)
                };
                Error::input(format!(
                    "{flag} {} is neither a stop's id nor {other}",
                    quote(id)
                ))
            })
        }
    }
}

fn resize(vehicles: &mut Vec<Vehicle>, count: usize) -> Result<(), Error> {
    if !(1..=limits::VEHICLES).contains(&count) {
        return Err(Error::input(format!(
            "--vehicles must be from 1 to the limit of {}, not {count}",
            limits::VEHICLES
        )));
    }
    let present = vehicles.len();
    if count > present && !all_alike(vehicles) {
        return Err(Error::input(format!(
            "--vehicles {count} would add to {present} vehicles that differ; add the others to the file"
        )));
    }
    let taken: HashSet<String> = vehicles.iter().map(|vehicle| vehicle.id.clone()).collect();
    let free_ids = (present + 1..)
        .map(|number| number.to_string())
        .filter(|id| !taken.contains(id));
    let model = vehicles[0].clone();
    vehicles.extend(
        free_ids
            .take(count.saturating_sub(present))
            .map(|id| Vehicle {
                id,
                ..model.clone()
            }),
    );
    vehicles.truncate(count);
    Ok(())
}
