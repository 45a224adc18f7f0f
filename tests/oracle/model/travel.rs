//! How long a vehicle takes from place to place.

use std::sync::LazyLock;

use geographiclib_rs::{DirectGeodesic, Geodesic, InverseGeodesic};
use serde_json::Value;

use super::list;

static EARTH: LazyLock<Geodesic> = LazyLock::new(Geodesic::wgs84);

/// By how much the product may overestimate a geographic leg in still air.
const GEODESIC_ALLOWANCE: f64 = 1e-3;

/// The places of a mission. A place is an index, in the order in which they were added.
pub(super) struct Map<'a> {
    mission: &'a Value,
    /// The speed of the air, and the bearing that it moves towards, in radians.
    wind: (f64, f64),
    positions: Vec<&'a Value>,
}

impl<'a> Map<'a> {
    pub(super) fn new(mission: &'a Value, wind: &Value) -> Self {
        let towards = (number(wind, "from") + 180.0).to_radians();
        Self {
            mission,
            wind: (number(wind, "speed"), towards),
            positions: Vec::new(),
        }
    }

    pub(super) fn add(&mut self, position: &'a Value) -> usize {
        self.positions.push(position);
        self.positions.len() - 1
    }

    /// By place of departure, then of arrival; infinite where there is no way.
    pub(super) fn times(&self, vehicle: &Value) -> Vec<Vec<f64>> {
        let (places, speed) = (|| self.positions.iter(), self.speed(vehicle));
        let row = |from| places().map(|to| self.time(speed, from, to)).collect();
        places().map(|from| row(from)).collect()
    }

    /// The share by which the product may overestimate this vehicle's legs.
    ///
    /// On the globe it plans with one wind vector, and takes from the airspeed as much as the true
    /// one differs between places. Either can cost that much ground speed.
    pub(super) fn allowance(&self, vehicle: &Value) -> f64 {
        if vehicle["start"].get("lat").is_none() {
            return 0.0;
        }
        let winds = Vec::from_iter(self.positions.iter().map(|at| self.wind_in_space(at)));
        let apart =
            |a: &[f64; 3], b: &[f64; 3]| (a[0] - b[0]).hypot(a[1] - b[1]).hypot(a[2] - b[2]);
        let pairs = winds.iter().flat_map(|a| winds.iter().map(|b| apart(a, b)));
        let turn = pairs.fold(0.0, f64::max);
        let upwind = self.speed(vehicle) - self.wind.0;
        (1.0 + GEODESIC_ALLOWANCE) * upwind / (upwind - 2.0 * turn).max(f64::MIN_POSITIVE) - 1.0
    }

    fn wind_in_space(&self, at: &Value) -> [f64; 3] {
        let [(sin_lat, cos_lat), (sin_lon, cos_lon)] =
            ["lat", "lon"].map(|key| number(at, key).to_radians().sin_cos());
        let (east, north) = self.wind.1.sin_cos();
        let (outward, polar) = (-north * sin_lat, north * cos_lat);
        let x = outward * cos_lon - east * sin_lon;
        let y = outward * sin_lon + east * cos_lon;
        [x, y, polar].map(|axis| axis * self.wind.0)
    }

    fn speed(&self, vehicle: &Value) -> f64 {
        let own = vehicle["speed"].as_f64();
        own.or(self.mission["speed"].as_f64()).unwrap_or(1.0)
    }

    fn time(&self, speed: f64, from: &Value, to: &Value) -> f64 {
        if let Some(travel) = self.mission.get("travel") {
            let index = |at: &Value| list(&travel["ids"]).iter().position(|id| *id == at["id"]);
            let time = &travel["times"][index(from).unwrap()][index(to).unwrap()];
            return time.as_f64().unwrap_or(f64::INFINITY) / speed;
        }
        let (wind, towards) = self.wind;
        let (ground, bearing, climb) = displacement(from, to);
        let length = ground.hypot(climb);
        if wind == 0.0 || length == 0.0 {
            return length / speed;
        }
        // The wind triangle: the vehicle spends on its course what the crosswind leaves it.
        let tailwind = wind * (bearing() - towards).cos() * ground / length;
        let crosswind_squared = wind * wind - tailwind * tailwind;
        length / (tailwind + (speed * speed - crosswind_squared).sqrt())
    }
}

/// The distance over the ground, the bearing in radians halfway along, and the climb.
fn displacement(from: &Value, to: &Value) -> (f64, Box<dyn Fn() -> f64>, f64) {
    let gain = |key| number(to, key) - number(from, key);
    if from.get("lat").is_none() {
        let (east, north) = (gain("x"), gain("y"));
        return (
            east.hypot(north),
            Box::new(move || east.atan2(north)),
            gain("z"),
        );
    }
    let (lat, lon) = (number(from, "lat"), number(from, "lon"));
    let (ground, outset, _, _): (f64, f64, f64, f64) =
        EARTH.inverse(lat, lon, number(to, "lat"), number(to, "lon"));
    let halfway = move || {
        let (_, _, bearing): (f64, f64, f64) = EARTH.direct(lat, lon, outset, ground / 2.0);
        bearing.to_radians()
    };
    (ground, Box::new(halfway), gain("alt"))
}

fn number(item: &Value, key: &str) -> f64 {
    item[key].as_f64().unwrap_or(0.0)
}
