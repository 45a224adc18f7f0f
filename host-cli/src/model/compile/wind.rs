//! The wind as one vector in the core's axes.
//!
//! A vehicle can fly any course in a wind that is off by some speed, if its airspeed is higher by
//! as much. So the core gets airspeeds that are lower by the most that its wind can be off.

use solver_core::{Point, Wind};

use crate::Mission;

/// The core's wind is a displacement in this many ticks, rounded to whole steps.
const TICKS: f64 = 1e9;

#[derive(Clone, Copy)]
pub(super) struct Breeze {
    velocity: [f64; 3],
    /// The most by which the core's wind differs from that of any leg.
    pub(super) doubt: f64,
}

impl Breeze {
    /// `None` in still air.
    pub(super) fn on_plane(mission: &Mission) -> Option<Self> {
        Self::new(mission, [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], 0.0)
    }

    /// In Earth-centred axes, for a frame around `lat` and `lon` across which it turns by `turn`.
    pub(super) fn on_globe(mission: &Mission, lat: f64, lon: f64, turn: f64) -> Option<Self> {
        let (sin_lat, cos_lat) = libm::sincos(lat.to_radians());
        let (sin_lon, cos_lon) = libm::sincos(lon.to_radians());
        let north = [-sin_lat * cos_lon, -sin_lat * sin_lon, cos_lat];
        Self::new(mission, [-sin_lon, cos_lon, 0.0], north, turn)
    }

    fn new(mission: &Mission, east: [f64; 3], north: [f64; 3], turn: f64) -> Option<Self> {
        let is_felt = mission.wind_speed() > 0.0 && mission.active_vehicles().next().is_some();
        let wind = mission.wind().filter(|_| is_felt)?;
        let [eastward, northward] = wind.velocity();
        Some(Self {
            velocity: [0, 1, 2].map(|axis| eastward * east[axis] + northward * north[axis]),
            doubt: wind.speed * turn + 2.0 * mission.speed_range().1 / TICKS,
        })
    }

    /// For points that are scaled to the speed `nominal`.
    pub(super) fn compile(self, nominal: f64) -> Wind {
        let [x, y, z] = self
            .velocity
            .map(|speed| (speed / nominal * TICKS).round() as i32);
        Wind::new(Point::new(x, y, z), TICKS as u32)
    }
}
