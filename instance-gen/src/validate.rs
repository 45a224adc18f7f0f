//! The ranges that a recipe must keep to.

use std::fmt;
use std::ops::RangeInclusive;

use orienteer::mission::{Invalid, MAX_SKILLS, MAX_SORTIES, MAX_STOPS, MAX_VEHICLES, MAX_WINDOWS};

use crate::{Budget, Capacity, Recipe, Space};

/// A table grows with the square of the number of places.
const MAX_MATRIX_STOPS: usize = 2_000;
const MAX_ROAD_STOPS: usize = 10_000;
const MAX_JUNCTIONS_A_SIDE: usize = 1_000;
const MAX_ZONES: usize = 2_000;
const ZONE_CORNERS: RangeInclusive<usize> = 3..=100;
/// Discs that are dropped at random hardly cover more than half.
const ZONE_COVER: RangeInclusive<f64> = 0.01..=0.5;
const MAX_GEOGRAPHIC_SIZE: f64 = 1e6;

const SHARE: RangeInclusive<f64> = 0.0..=1.0;
/// A vehicle must keep some speed.
const SPEED_SPREAD: RangeInclusive<f64> = 0.0..=0.9;
const FACTOR: RangeInclusive<f64> = 0.0..=1e3;
const AMOUNT: RangeInclusive<f64> = 0.0..=1e12;
const POSITIVE: RangeInclusive<f64> = 1e-6..=1e12;

/// Why a [`Recipe`] gives no mission.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(String);

impl Error {
    pub(crate) fn new(message: String) -> Self {
        Self(message)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

impl From<Invalid> for Error {
    fn from(invalid: Invalid) -> Self {
        Self(invalid.to_string())
    }
}

pub(crate) fn recipe(recipe: &Recipe) -> Result<(), Error> {
    within("stops", recipe.stops, 0..=MAX_STOPS)?;
    within("vehicles", recipe.vehicles, 1..=MAX_VEHICLES)?;
    within("required", recipe.required, 0..=recipe.stops)?;
    within("size", recipe.size, POSITIVE)?;
    within("height", recipe.height, AMOUNT)?;
    within("speed", recipe.speed, POSITIVE)?;
    within("service", recipe.service, AMOUNT)?;
    within("windows", recipe.windows, SHARE)?;
    within("window width", recipe.window_width, SHARE)?;
    within("budget spread", recipe.budget_spread, SHARE)?;
    match recipe.budget {
        Budget::Each(budget) => within("budget", budget, AMOUNT)?,
        Budget::TourShare(share) => within("budget share", share, FACTOR)?,
    }
    fleet(recipe)?;
    within("groups", recipe.groups, SHARE)?;
    within("group size", recipe.group_size, 1..=MAX_STOPS)?;
    within("changing scores", recipe.changing_scores, SHARE)?;
    within("radius", recipe.radius, AMOUNT)?;
    within("discs", recipe.discs, SHARE)?;
    airspace(recipe)?;
    meaning_in_space(recipe)?;
    wind(recipe)?;
    match recipe.space {
        Space::Plane => Ok(()),
        Space::Geographic { lat, lon } => {
            within("latitude", lat, -90.0..=90.0)?;
            within("longitude", lon, -180.0..=180.0)?;
            within(
                "the size of a geographic mission",
                recipe.size,
                1.0..=MAX_GEOGRAPHIC_SIZE,
            )
        }
        Space::Matrix {
            detour,
            missing_links,
        } => {
            within("the stops of a matrix", recipe.stops, 0..=MAX_MATRIX_STOPS)?;
            within("detour", detour, FACTOR)?;
            within("missing links", missing_links, SHARE)
        }
        Space::Roads(roads) => {
            within("the stops on roads", recipe.stops, 0..=MAX_ROAD_STOPS)?;
            within("junctions", roads.junctions, 1..=MAX_JUNCTIONS_A_SIDE)?;
            within("detour", roads.detour, FACTOR)?;
            within("missing links", roads.missing_links, SHARE)?;
            within("one-way links", roads.one_way, SHARE)
        }
    }
}

fn airspace(recipe: &Recipe) -> Result<(), Error> {
    within("zones", recipe.zones, 0..=MAX_ZONES)?;
    within("zone cover", recipe.zone_cover, ZONE_COVER)?;
    within("zone corners", recipe.zone_corners, ZONE_CORNERS)?;
    within("circles", recipe.circles, SHARE)?;
    within("clearance", recipe.clearance, 0.0..=recipe.size)?;
    if recipe.clearance > 0.0 && recipe.zones == 0 && !recipe.fence {
        return Err(Error("a clearance needs zones or a fence".into()));
    }
    Ok(())
}

fn meaning_in_space(recipe: &Recipe) -> Result<(), Error> {
    if recipe.through && recipe.has_positions() {
        return Err(Error("through needs a matrix".into()));
    }
    let lack = match recipe.space {
        Space::Plane | Space::Geographic { .. } => return Ok(()),
        Space::Matrix { .. } => "a matrix has none",
        Space::Roads(_) => "roads go by their times alone",
    };
    let features = [
        (recipe.wind.is_some(), "wind"),
        (recipe.radius > 0.0, "a radius"),
        (recipe.zones > 0, "a zone"),
        (recipe.fence, "a fence"),
    ];
    match features.into_iter().find(|&(is_asked, _)| is_asked) {
        Some((_, name)) => Err(Error(format!("{name} needs positions, and {lack}"))),
        None => Ok(()),
    }
}

fn fleet(recipe: &Recipe) -> Result<(), Error> {
    within("windows per stop", recipe.windows_per_stop, 1..=MAX_WINDOWS)?;
    within("skills", recipe.skills, 0..=MAX_SKILLS)?;
    within("needs", recipe.needs, SHARE)?;
    within("speed spread", recipe.speed_spread, SPEED_SPREAD)?;
    within("shifts", recipe.shifts, SHARE)?;
    within("sorties", recipe.sorties.unwrap_or(1), 1..=MAX_SORTIES)?;
    within("turnaround", recipe.turnaround, AMOUNT)?;
    within("capacity spread", recipe.capacity_spread, SHARE)?;
    match recipe.capacity {
        Capacity::Each(capacity) => within("capacity", capacity, AMOUNT),
        Capacity::LoadShare(share) => within("capacity share", share, FACTOR),
    }
}

fn wind(recipe: &Recipe) -> Result<(), Error> {
    let Some(wind) = recipe.wind else {
        return Ok(());
    };
    within("the wind's speed", wind.speed, AMOUNT)?;
    within("the wind's bearing", wind.from, 0.0..=360.0)?;
    let slowest = recipe.speed * (1.0 - recipe.speed_spread);
    if wind.speed >= slowest {
        return Err(Error(format!(
            "the wind's speed must be below {slowest}, the least that a vehicle may have, not {}",
            wind.speed
        )));
    }
    Ok(())
}

fn within<T>(name: &str, value: T, range: RangeInclusive<T>) -> Result<(), Error>
where
    T: PartialOrd + fmt::Display,
{
    if range.contains(&value) {
        return Ok(());
    }
    let (low, high) = range.into_inner();
    Err(Error(format!(
        "{name} must be from {low} to {high}, not {value}"
    )))
}
