//! How long a vehicle takes from place to place.

use std::sync::LazyLock;

use geographiclib_rs::{DirectGeodesic, Geodesic, InverseGeodesic};
use serde_json::{Value, json};

use super::{Airspace, Roads, number, point, roads};

pub(crate) static EARTH: LazyLock<Geodesic> = LazyLock::new(Geodesic::wgs84);

/// By how much the product may overestimate a geographic leg in still air.
const GEODESIC_ALLOWANCE: f64 = 1e-3;

/// The places of a mission. A place is an index, in the order in which they were added.
pub(super) struct Map<'a> {
    mission: &'a Value,
    /// The speed of the air, and the bearing that it moves towards, in radians.
    wind: (f64, f64),
    positions: Vec<&'a Value>,
    roads: Option<Roads>,
    pub(super) airspace: Option<Airspace>,
}

impl<'a> Map<'a> {
    pub(super) fn new(mission: &'a Value, wind: &Value) -> Self {
        let towards = (number(wind, "from") + 180.0).to_radians();
        let roads = mission.get("travel").map(Roads::new);
        Self {
            mission,
            airspace: Airspace::new(mission),
            roads: roads.map(|it| {
                if goes_through(mission) {
                    it.closed()
                } else {
                    it
                }
            }),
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
        let (places, speed) = (|| self.positions.iter(), airspeed(self.mission, vehicle));
        if let Some(airspace) = &self.airspace {
            return self.times_round(airspace, speed);
        }
        let row = |from| places().map(|to| self.time(speed, from, to)).collect();
        places().map(|from| row(from)).collect()
    }

    /// The quickest ways bend only at corners. An even climb is right only in still air.
    fn times_round(&self, airspace: &Airspace, speed: f64) -> Vec<Vec<f64>> {
        let places = self.positions.iter().map(|at| point(at));
        let nodes = Vec::from_iter(places.chain(airspace.corners()));
        let on_ground = Vec::from_iter(nodes.iter().map(|[x, y]| json!({"x": x, "y": y})));
        let mut times = vec![vec![f64::INFINITY; nodes.len()]; nodes.len()];
        for (a, b) in (0..nodes.len()).flat_map(|a| (0..=a).map(move |b| (a, b))) {
            if airspace.is_free(nodes[a], nodes[b]) {
                times[a][b] = self.time(speed, &on_ground[a], &on_ground[b]);
                times[b][a] = self.time(speed, &on_ground[b], &on_ground[a]);
            }
        }
        roads::close(&mut times);
        let heights = Vec::from_iter(self.positions.iter().map(|at| number(at, "z") / speed));
        let row = |(level, from): (&Vec<f64>, &f64)| {
            (level.iter().zip(&heights))
                .map(|(time, to)| time.hypot(to - from))
                .collect()
        };
        times.iter().zip(&heights).map(row).collect()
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
        let upwind = airspeed(self.mission, vehicle) - self.wind.0;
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

    fn time(&self, speed: f64, from: &Value, to: &Value) -> f64 {
        if let Some(roads) = &self.roads {
            return roads.time(&from["id"], &to["id"]) / speed;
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

pub(crate) fn airspeed(mission: &Value, vehicle: &Value) -> f64 {
    let own = vehicle["speed"].as_f64();
    own.or(mission["speed"].as_f64()).unwrap_or(1.0)
}

pub(super) fn goes_through(mission: &Value) -> bool {
    mission["travel"]["through"] == true || mission["travel"]["links"].is_array()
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
