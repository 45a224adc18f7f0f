//! What to generate.

use orienteer::mission::{Prefer, Wind};

use crate::spot::Precision;
use crate::{Layout, Roads};

/// Everything that decides an instance. Start from [`Recipe::new`] and set the fields you need.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Recipe {
    /// Number of stops, not counting starts and ends.
    pub stops: usize,
    /// Number of vehicles.
    pub vehicles: usize,
    /// Picks one of the instances that fit the other fields.
    pub seed: u64,
    /// How the stops are spread.
    pub layout: Layout,
    /// Side of the square that holds everything; metres if geographic.
    pub size: f64,
    /// Greatest `z` or altitude of a stop; 0 for a flat mission.
    pub height: f64,
    /// How places and travel are stated.
    pub space: Space,
    /// Distance per unit of time.
    pub speed: f64,
    /// What the stops pay.
    pub scores: Scores,
    /// Gives scores two decimals.
    pub fractional_scores: bool,
    /// Longest service time; each stop draws its own from 0 to this.
    pub service: f64,
    /// Share of the stops that have a time window.
    pub windows: f64,
    /// Mean width of a stop's windows together, as a share of a vehicle's day: its budget, or its
    /// shift, or else all its sorties and turnarounds.
    pub window_width: f64,
    /// Number of required stops. They are stops that fit alone, where there are enough of those;
    /// together they may not fit.
    pub required: usize,
    /// How much time the vehicles have.
    pub budget: Budget,
    /// Each vehicle's budget is off the common one by up to this share, either way.
    pub budget_spread: f64,
    /// Gives each vehicle a start of its own.
    pub own_starts: bool,
    /// Where the vehicles finish.
    pub ends: Ends,
    /// Which of two plans with the same score is better.
    pub prefer: Prefer,
    /// A steady wind. It must be slower than every vehicle, and needs positions.
    pub wind: Option<Wind>,
    /// How many windows a stop has, if it has any. Those that overlap become one.
    pub windows_per_stop: usize,
    /// Greatest load; each stop draws a whole number from 1 to this. 0 for no loads and no
    /// capacities.
    pub load: u32,
    /// How much a vehicle carries in one sortie, if there are loads.
    pub capacity: Capacity,
    /// Each vehicle's capacity is off the common one by up to this share, either way.
    pub capacity_spread: f64,
    /// Number of distinct skills. Each is had by one vehicle for sure, and by half of the others.
    pub skills: usize,
    /// Share of the stops that need one or two skills, if there are any. Some vehicle has both.
    pub needs: f64,
    /// Each vehicle's speed is off the common one by up to this share, either way.
    pub speed_spread: f64,
    /// Share of the vehicles that have a shift.
    pub shifts: f64,
    /// How many flights each vehicle may make.
    pub sorties: Option<usize>,
    /// The least time on the ground between two sorties.
    pub turnaround: f64,
    /// Share of the stops that are in a group, of which at most one stop is visited.
    pub groups: f64,
    /// Number of stops in a group; the last may have fewer. They are near each other.
    pub group_size: usize,
    /// Share of the stops whose score changes with time.
    pub changing_scores: f64,
    /// How those scores change.
    pub trend: Trend,
    /// Greatest radius; a stop draws its own from half of this up to this. It needs positions.
    pub radius: f64,
    /// Share of the stops that have a radius, if that is more than 0.
    pub discs: f64,
    /// Number of no-fly zones. They need positions, keep apart, and leave starts and ends free.
    pub zones: usize,
    /// Share of the square that the circles around the zones cover, if they have the room.
    pub zone_cover: f64,
    /// Number of corners of a zone that is no circle. From 6 on, it is concave.
    pub zone_corners: usize,
    /// Share of the zones that are circles.
    pub circles: f64,
    /// Puts a fence round the square, with notches that reach into it. It needs positions.
    pub fence: bool,
    /// The distance kept from zones and fence.
    pub clearance: f64,
    /// Lets a leg pass through any places of a matrix.
    pub through: bool,
}

impl Recipe {
    /// A plain instance: uniform stops with random scores, and one depot in the middle.
    pub const fn new(stops: usize, vehicles: usize) -> Self {
        Self {
            stops,
            vehicles,
            seed: 1,
            layout: Layout::Uniform,
            size: 1000.0,
            height: 0.0,
            space: Space::Plane,
            speed: 1.0,
            scores: Scores::Random,
            fractional_scores: false,
            service: 0.0,
            windows: 0.0,
            window_width: 0.25,
            required: 0,
            budget: Budget::TourShare(0.6),
            budget_spread: 0.0,
            own_starts: false,
            ends: Ends::Shared,
            prefer: Prefer::Shortest,
            wind: None,
            windows_per_stop: 1,
            load: 0,
            capacity: Capacity::LoadShare(0.6),
            capacity_spread: 0.0,
            skills: 0,
            needs: 0.5,
            speed_spread: 0.0,
            shifts: 0.0,
            sorties: None,
            turnaround: 0.0,
            groups: 0.0,
            group_size: 3,
            changing_scores: 0.0,
            trend: Trend::Falling,
            radius: 0.0,
            discs: 1.0,
            zones: 0,
            zone_cover: 0.25,
            zone_corners: 8,
            circles: 0.25,
            fence: false,
            clearance: 0.0,
            through: false,
        }
    }

    /// Whether travel times come from coordinates.
    pub(crate) fn has_positions(&self) -> bool {
        matches!(self.space, Space::Plane | Space::Geographic { .. })
    }

    /// The common speed in the mission. A matrix and roads have it in their times already.
    pub(crate) fn stated_speed(&self) -> f64 {
        if self.has_positions() {
            self.speed
        } else {
            1.0
        }
    }

    /// The precision of coordinates and distances.
    pub(crate) fn lengths(&self) -> Precision {
        Precision::for_span(self.size)
    }

    /// How many flights the whole team may make.
    pub(crate) fn flights(&self) -> f64 {
        (self.vehicles * self.sorties.unwrap_or(1)) as f64
    }
}

/// How places and travel are stated.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Space {
    /// `x` and `y`.
    Plane,
    /// Latitude and longitude.
    Geographic {
        /// Latitude of the square's centre, in degrees.
        lat: f64,
        /// Longitude of the square's centre, in degrees.
        lon: f64,
    },
    /// A table of travel times and no positions.
    Matrix {
        /// Each direction of each link is longer than the straight line by a share of its own,
        /// up to this. Above 0 the table is asymmetric and breaks the triangle inequality.
        detour: f64,
        /// Share of the links that do not exist. The way from a start to an end always does.
        missing_links: f64,
    },
    /// A road network. Stops, starts and ends keep `x` and `y` for pictures.
    Roads(Roads),
}

/// How a score changes with time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Trend {
    /// From the stop's score down to 0.
    Falling,
    /// From 0 up to the stop's score.
    Rising,
    /// From 0 up to the stop's score, and down again.
    Peaking,
    /// Any of the three, with equal chance.
    Mixed,
}

/// What the stops pay.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Scores {
    /// 1 each.
    Constant,
    /// From 1 to 100, with equal chance.
    Random,
    /// From 1 at a start to 100 at the stop farthest from any start.
    Distance,
}

/// How much time the vehicles have.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Budget {
    /// This much for each flight.
    Each(f64),
    /// The team's flights split this share of the time of one tour that serves every stop. A vehicle that
    /// ends away from its start gets the direct way there on top.
    TourShare(f64),
}

/// How much a vehicle carries in one sortie.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Capacity {
    /// This much in each flight.
    Each(f64),
    /// The team's flights split this share of all loads, and round it up.
    LoadShare(f64),
}

/// Where the vehicles finish.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Ends {
    /// Back at the start.
    Shared,
    /// At one place, across the square from the start.
    Separate,
    /// At the last stop.
    Anywhere,
    /// In turn back at the start, at a place of the vehicle's own, and anywhere.
    Mixed,
}
