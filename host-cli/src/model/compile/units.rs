//! What the core's integers stand for, as a device with no host needs to know it.

use jiff::civil::date;
use solver_core::wire::Unit;

use super::Compiled;
use super::clock::MAX_BUDGET;
use super::geographic::{LEAST_RADIUS, wind_turn};
use crate::Mission;
use crate::mission::Begins;

/// A vehicle may be outside the frame by this share of its radius, and by so many metres more.
const SPARE_SHARE: f64 = 0.25;
const SPARE_RANGE: f64 = 2_000.0;
/// The metres by which it may be lower than all of the mission's places.
const DEPTH: f64 = 500.0;

/// How positions became points.
#[derive(Clone, Copy)]
pub(super) enum Chart {
    Plane {
        origin: [f64; 3],
    },
    Globe {
        origin: [f64; 3],
        radius: f64,
        climb: f64,
    },
}

impl Compiled {
    pub(crate) fn units(&self, mission: &Mission) -> Vec<Unit> {
        let scale = Unit::Scale {
            epoch: self.clock.moment(Default::default()),
            ticks_per_unit: self.ticks_per_unit(),
            last_tick: MAX_BUDGET.0,
            score_per_unit: self.score_per_unit(),
        };
        let mut units = vec![scale];
        units.extend(mission.begins().map(begins_unit));
        let steps = self.clock.ticks_per_distance();
        // What one unit of length takes at most.
        let slowest = self.ticks_per_unit() / self.speeds.upwind;
        match self.chart {
            None => {}
            // Points that needed no rounding have no padding, and a fix is rounded on three axes.
            Some(Chart::Plane { origin }) => units.push(Unit::Plane {
                origin,
                steps_per_unit: steps,
                margin: (0.87 / steps * slowest).ceil() as u32,
            }),
            Some(Chart::Globe {
                origin,
                radius,
                climb,
            }) => {
                let beyond = SPARE_SHARE * radius + SPARE_RANGE;
                // Downwind a vehicle covers less than twice its own distance.
                let longest_leg =
                    (2.0 * radius + beyond).min(2.0 * f64::from(MAX_BUDGET.0) / steps);
                let windiness = mission.wind_speed() / self.speeds.upwind;
                let share = error_per_metre(origin[0], radius, beyond, windiness);
                units.push(Unit::Globe {
                    origin,
                    radius,
                    ticks_per_metre: steps,
                });
                units.push(Unit::Leeway {
                    beyond,
                    below: DEPTH,
                    ceiling: climb,
                    ticks_per_metre: share * longest_leg * slowest,
                });
            }
        }
        units
    }
}

/// The most by which a leg's time falls short, as a share, for each metre that its start is outside
/// the frame. A lower or a longer chord is further from its arc, and the wind has turned more.
fn error_per_metre(lat: f64, radius: f64, beyond: f64, windiness: f64) -> f64 {
    let [inside, outside] = [radius, radius + beyond].map(|range| wind_turn(lat, range, 0.0));
    // The turn grows ever faster, and at a pole all at once.
    let turn = (outside - inside) / if outside < 2.0 { beyond } else { 1.0 };
    (1.0 + windiness) / LEAST_RADIUS + windiness * turn
}

fn begins_unit(begins: Begins) -> Unit {
    let time_of_day = begins.since_midnight();
    let unix_time = begins.date.zip(begins.offset).map(|(day, offset)| {
        let midnight = day.duration_since(date(1970, 1, 1)).as_secs_f64();
        midnight + time_of_day - f64::from(offset.seconds())
    });
    Unit::Begins {
        time_of_day,
        unix_time,
    }
}
