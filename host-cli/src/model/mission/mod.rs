//! Missions in the user's own units and names.
//!
//! Fill in a [`Draft`], and [`Mission::new`] validates it once; whatever takes a [`Mission`]
//! relies on that.
//!
//! ```
//! use orienteer::mission::{Draft, Mission, Position, Stop, Vehicle};
//!
//! let mut mast = Stop::new("mast", Position::planar(3.0, 4.0), 10.0);
//! mast.service = 2.0;
//! let rover = Vehicle::new("rover", Position::planar(0.0, 0.0), 12.0);
//! let mission = Mission::new(Draft::new(vec![mast], vec![rover]))?;
//! assert_eq!(mission.stop_index("mast"), Some(0));
//! # Ok::<(), orienteer::Error>(())
//! ```

mod begins;
mod curve;
mod disc;
mod distance;
mod group;
mod invalid;
mod legs;
mod link;
mod matrix;
mod position;
mod prefer;
mod state;
mod stop;
mod subject;
mod validate;
mod vehicle;
mod vehicle_state;
mod wind;
mod zone;

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};

use crate::model::ways::Ways;
pub use begins::Begins;
pub use distance::DistanceRule;
use group::Groups;
pub use invalid::{Invalid, Item};
pub use link::Link;
pub use matrix::TravelMatrix;
pub use position::Position;
pub use prefer::Prefer;
pub use state::State;
pub use stop::{Stop, Window};
pub(crate) use subject::Subject;
pub(crate) use vehicle::{Airborne, Flight};
pub use vehicle::{End, Vehicle};
pub use vehicle_state::VehicleState;
pub use wind::Wind;
pub use zone::{Area, Zone};

/// The most stops that a mission may have.
pub const MAX_STOPS: usize = 60_000;
/// The most vehicles that a mission may have.
pub const MAX_VEHICLES: usize = 1_000;
/// The most windows that a stop may have.
pub const MAX_WINDOWS: usize = 32;
/// The most points of a stop's score over time.
pub const MAX_SCORE_POINTS: usize = 32;
/// The most distinct skills that a mission's stops may need.
pub const MAX_SKILLS: usize = 64;
/// The most sorties that a vehicle may have.
pub const MAX_SORTIES: usize = 100;
/// The most sorties that a team may have beyond each vehicle's first.
pub const MAX_EXTRA_SORTIES: usize = 1_500;

/// The most corners that zones and fence may have together. A circle counts as ten.
pub const MAX_CORNERS: usize = 50_000;
/// The most stops to plan among zones or in a fence, and the most places in use on roads.
pub const MAX_ROUTED_PLACES: usize = 5_000;

/// The parts of a [`Mission`], not yet validated.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Draft {
    /// The places worth visiting.
    pub stops: Vec<Stop>,
    /// The team: at least one vehicle.
    pub vehicles: Vec<Vehicle>,
    /// Distance per unit of time; metres per second for geographic positions.
    pub speed: f64,
    /// Travel times, when positions are [`Position::Id`]s.
    pub travel: Option<TravelMatrix>,
    /// How distances between planar positions are rounded.
    pub distance_rule: DistanceRule,
    /// A score that every plan collects: OPLib counts the depot's.
    pub depot_score: f64,
    /// What decides between plans of equal score.
    pub prefer: Prefer,
    /// A steady wind.
    pub wind: Option<Wind>,
    /// What no leg enters.
    pub zones: Vec<Zone>,
    /// What no leg leaves. With several areas, it stays within each.
    pub fence: Vec<Area>,
    /// The distance kept from zones and fence.
    pub clearance: f64,
    /// A road network, in place of `travel`.
    pub links: Vec<Link>,
    /// Whether a leg may pass through any places of `travel`. With `links` it always may.
    pub through: bool,
    /// Where places of `travel` or `links` are, by their ids, for pictures and exports alone.
    pub sites: BTreeMap<String, Position>,
    /// The clock at time 0.
    pub begins: Option<Begins>,
}

impl Draft {
    /// A draft with speed 1, exact distances and no depot score.
    pub fn new(stops: Vec<Stop>, vehicles: Vec<Vehicle>) -> Self {
        Self {
            stops,
            vehicles,
            speed: 1.0,
            travel: None,
            distance_rule: DistanceRule::Exact,
            depot_score: 0.0,
            prefer: Prefer::Shortest,
            wind: None,
            zones: Vec::new(),
            fence: Vec::new(),
            clearance: 0.0,
            links: Vec::new(),
            through: false,
            sites: BTreeMap::new(),
            begins: None,
        }
    }

    /// What [`Mission::new`] and [`Mission::into_draft`] would give, without the index between them.
    pub(crate) fn validated(mut self) -> Result<Self, Invalid> {
        validate::draft(&self)?;
        Ways::new(&self)?;
        self.settle_stops();
        Ok(self)
    }

    fn settle_stops(&mut self) {
        for stop in &mut self.stops {
            stop.merge_windows();
            stop.take_highest_score();
        }
    }

    /// Whether times between named places stand in for coordinates.
    pub(crate) fn has_named_places(&self) -> bool {
        self.travel.is_some() || !self.links.is_empty()
    }

    /// Each position of a stop or a vehicle, with whose it is and the field that it is in.
    pub(crate) fn places(&self) -> impl Iterator<Item = (Subject<'_>, &'static str, &Position)> {
        let stops = self.stops.iter().enumerate().map(|(index, stop)| {
            (
                Subject::new(Item::Stop(index), &stop.id),
                "position",
                &stop.position,
            )
        });
        let bases = self
            .vehicles
            .iter()
            .enumerate()
            .flat_map(|(index, vehicle)| {
                let subject = Subject::new(Item::Vehicle(index), &vehicle.id);
                vehicle
                    .bases()
                    .map(move |(field, base)| (subject, field, base))
            });
        bases.chain(stops)
    }
}

/// A valid mission: unique ids, finite numbers in range, and one kind of position.
#[derive(Clone, Debug, PartialEq)]
pub struct Mission {
    parts: Draft,
    stop_indices: HashMap<String, usize>,
    groups: Groups,
    ways: Ways,
}

impl Mission {
    /// Validates a draft. The error names the first item and field at fault.
    pub fn new(draft: Draft) -> Result<Self, Invalid> {
        validate::draft(&draft)?;
        let ways = Ways::new(&draft)?;
        Ok(Self::indexed(draft, ways))
    }

    fn indexed(mut parts: Draft, ways: Ways) -> Self {
        parts.settle_stops();
        let ids = parts.stops.iter().map(|stop| stop.id.clone());
        let stop_indices = ids.zip(0..).collect();
        Self {
            groups: Groups::of(&parts.stops),
            parts,
            stop_indices,
            ways,
        }
    }

    /// Takes the mission apart, to change it and validate it again.
    pub fn into_draft(self) -> Draft {
        self.parts
    }

    /// A copy that keeps the ways found so far. The `change` must leave it valid, with the same zones
    /// or roads and no place that they do not know.
    pub(crate) fn adjusted(&self, change: impl FnOnce(&mut Draft)) -> Self {
        let mut parts = self.parts.clone();
        change(&mut parts);
        Self::indexed(parts, self.ways.clone())
    }

    /// The mission with a share of each vehicle's remaining budget held back.
    pub(crate) fn with_reserve(&self, percent: f64) -> Cow<'_, Self> {
        let mut mission = Cow::Borrowed(self);
        if percent > 0.0 {
            for vehicle in &mut mission.to_mut().parts.vehicles {
                vehicle.reserve(percent);
            }
        }
        mission
    }

    /// The stops, in the file's order.
    pub fn stops(&self) -> &[Stop] {
        &self.parts.stops
    }

    /// The vehicles, in the file's order. There is at least one.
    pub fn vehicles(&self) -> &[Vehicle] {
        &self.parts.vehicles
    }

    /// Distance per unit of time, for a vehicle with no speed of its own.
    pub fn speed(&self) -> f64 {
        self.parts.speed
    }

    /// A vehicle's own speed, or else the mission's. In wind it is the airspeed.
    pub fn speed_of(&self, vehicle: &Vehicle) -> f64 {
        vehicle.speed.unwrap_or(self.speed())
    }

    /// What decides between plans of equal score.
    pub fn prefer(&self) -> Prefer {
        self.parts.prefer
    }

    /// The wind, if the mission gives one.
    pub fn wind(&self) -> Option<Wind> {
        self.parts.wind
    }

    /// What no leg enters.
    pub fn zones(&self) -> &[Zone] {
        &self.parts.zones
    }

    /// The areas that every leg stays within; mostly none or one.
    pub fn fence(&self) -> &[Area] {
        &self.parts.fence
    }

    /// The distance kept from zones and fence.
    pub fn clearance(&self) -> f64 {
        self.parts.clearance
    }

    /// The road network, if the mission has one.
    pub fn links(&self) -> &[Link] {
        &self.parts.links
    }

    /// Whether a leg may pass through other places, serving none.
    pub fn goes_through(&self) -> bool {
        self.parts.through || !self.links().is_empty()
    }

    /// Where places of the matrix or the road network are, by their ids.
    pub fn sites(&self) -> &BTreeMap<String, Position> {
        &self.parts.sites
    }

    /// A position as coordinates: itself, or the site of its id if that is known.
    pub fn locate<'a>(&'a self, position: &'a Position) -> Option<&'a Position> {
        match position {
            Position::Id(id) => self.sites().get(id),
            _ => Some(position),
        }
    }

    /// The clock at time 0, if the mission gives it.
    pub fn begins(&self) -> Option<Begins> {
        self.parts.begins
    }

    /// The vehicles that have a part in what is left of the mission.
    pub(crate) fn active_vehicles(&self) -> impl Iterator<Item = &Vehicle> {
        self.vehicles().iter().filter(|vehicle| vehicle.is_active())
    }

    /// The speeds of the slowest and of the fastest active vehicle.
    pub(crate) fn speed_range(&self) -> (f64, f64) {
        let speeds = self.active_vehicles().map(|vehicle| self.speed_of(vehicle));
        speeds
            .map(|speed| (speed, speed))
            .reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
            .unwrap_or((self.speed(), self.speed()))
    }

    pub(crate) fn in_still_air(&self) -> Self {
        let mut calm = self.clone();
        calm.parts.wind = None;
        calm
    }

    /// 0 in still air.
    pub(crate) fn wind_speed(&self) -> f64 {
        self.wind().map_or(0.0, |wind| wind.speed)
    }

    /// The travel times, if the mission has them in place of coordinates.
    pub fn travel(&self) -> Option<&TravelMatrix> {
        self.parts.travel.as_ref()
    }

    /// How distances between planar positions are rounded.
    pub fn distance_rule(&self) -> DistanceRule {
        self.parts.distance_rule
    }

    /// The score that every plan collects, whatever it visits.
    pub fn depot_score(&self) -> f64 {
        self.parts.depot_score
    }

    /// Whether positions are latitudes and longitudes.
    pub fn is_geographic(&self) -> bool {
        matches!(self.vehicles()[0].start, Position::Geographic { .. })
    }

    /// Where the stop with this id stands in [`stops`](Self::stops).
    pub fn stop_index(&self, id: &str) -> Option<usize> {
        self.stop_indices.get(id).copied()
    }

    /// Where the vehicle with this id stands in [`vehicles`](Self::vehicles).
    pub fn vehicle_index(&self, id: &str) -> Option<usize> {
        self.vehicles().iter().position(|vehicle| vehicle.id == id)
    }
}
