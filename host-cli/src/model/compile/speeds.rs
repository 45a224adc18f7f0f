//! The vehicles' speeds as shares of the fastest, for which the points are scaled.

use solver_core::Speed;

use super::decimal::{largest_exponent, power_of_ten, snapped};
use super::wind::Breeze;
use crate::base::text::number;
use crate::mission::Vehicle;
use crate::{Error, Mission};

/// Beyond this, a tick of the fastest vehicle is too coarse for the slowest.
const MAX_RATIO: f64 = 1e6;

#[derive(Clone, Copy)]
pub(super) struct Speeds {
    /// What the core takes for the speed of the fastest vehicle.
    pub(super) nominal: f64,
    /// What it takes for the least speed over the ground.
    pub(super) upwind: f64,
    /// By how much it takes each vehicle to be slower than it is.
    pub(super) doubt: f64,
    pub(super) are_alike: bool,
}

impl Speeds {
    pub(super) fn of(mission: &Mission, breeze: Option<Breeze>) -> Result<Self, Error> {
        let (slowest, fastest) = mission.speed_range();
        let doubt = breeze.map_or(0.0, |breeze| breeze.doubt);
        let upwind = slowest - doubt - mission.wind_speed();
        let mut team = mission.active_vehicles();
        let slow = team.find(|vehicle| mission.speed_of(vehicle) == slowest);
        if let Some(slow) = slow.filter(|_| upwind * MAX_RATIO < fastest) {
            let cause = if slowest * MAX_RATIO < fastest {
                format!(
                    "less than a millionth of the fastest vehicle's {}",
                    number(fastest)
                )
            } else {
                format!(
                    "too near the wind's {} to plan with",
                    number(mission.wind_speed())
                )
            };
            return Err(Error::input(format!(
                "vehicle \"{}\": its speed of {} is {cause}",
                slow.id,
                number(slowest)
            )));
        }
        Ok(Self {
            nominal: fastest - doubt,
            upwind,
            doubt,
            are_alike: slowest == fastest,
        })
    }

    /// Exact for speeds of up to nine digits, and else rounded down.
    pub(super) fn compile(self, mission: &Mission, vehicle: &Vehicle) -> Speed {
        let own = mission.speed_of(vehicle) - self.doubt;
        if own == self.nominal {
            return Speed::NOMINAL;
        }
        let scale = power_of_ten(largest_exponent(self.nominal, 4e9));
        let scaled = |speed: f64| snapped(speed * scale, speed * scale);
        Speed::new(
            scaled(own).floor() as u32,
            scaled(self.nominal).ceil() as u32,
        )
    }
}
