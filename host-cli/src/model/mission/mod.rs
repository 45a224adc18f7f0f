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

mod distance;
mod invalid;
mod matrix;
mod position;
mod state;
mod stop;
mod validate;
mod vehicle;

use std::borrow::Cow;
use std::collections::HashMap;

pub use distance::DistanceRule;
pub use invalid::{Invalid, Item};
pub use matrix::TravelMatrix;
pub use position::Position;
pub use state::{State, VehicleState};
pub use stop::{Stop, Window};
pub use vehicle::{End, Vehicle};

/// The most stops that a mission may have.
pub const MAX_STOPS: usize = 60_000;
/// The most vehicles that a mission may have.
pub const MAX_VEHICLES: usize = 1_000;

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
        }
    }
}

/// A valid mission: unique ids, finite numbers in range, and one kind of position.
#[derive(Clone, Debug, PartialEq)]
pub struct Mission {
    parts: Draft,
    stop_indices: HashMap<String, usize>,
}

impl Mission {
    /// Validates a draft. The error names the first item and field at fault.
    pub fn new(draft: Draft) -> Result<Self, Invalid> {
        validate::draft(&draft)?;
        Ok(Self::indexed(draft))
    }

    fn indexed(parts: Draft) -> Self {
        let ids = parts.stops.iter().map(|stop| stop.id.clone());
        let stop_indices = ids.zip(0..).collect();
        Self {
            parts,
            stop_indices,
        }
    }

    /// Takes the mission apart, to change it and validate it again.
    pub fn into_draft(self) -> Draft {
        self.parts
    }

    /// The mission with a share of each vehicle's remaining budget held back.
    pub(crate) fn with_reserve(&self, percent: f64) -> Cow<'_, Self> {
        let mut mission = Cow::Borrowed(self);
        if percent > 0.0 {
            for vehicle in &mut mission.to_mut().parts.vehicles {
                let usable = (vehicle.budget - vehicle.departure) * (100.0 - percent) / 100.0;
                vehicle.budget = vehicle.departure + usable;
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

    /// Distance per unit of time.
    pub fn speed(&self) -> f64 {
        self.parts.speed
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

    /// The length of a leg, or `None` if there is no way. Divide by the speed for its time.
    ///
    /// Geographic legs follow the WGS84 geodesic, and climb evenly along it. A missing `z` or
    /// `alt` counts as 0.
    pub fn distance(&self, from: &Position, to: &Position) -> Option<f64> {
        match (from, to) {
            (Position::Id(from), Position::Id(to)) => {
                let travel = self.travel()?;
                travel.time(travel.index(from)?, travel.index(to)?)
            }
            _ => distance::between(from, to, self.distance_rule()),
        }
    }
}
