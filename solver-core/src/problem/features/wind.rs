//! Travel in a steady wind.
//!
//! This is the search's only use of floats. It keeps to the operations that IEEE 754 rounds
//! exactly, so every target gets the same ticks.

use bytemuck::{Pod, Zeroable};

use super::tables::{Part, TableSize};
use crate::{
    Feature, Metric, PlaceId, Point, Problem, ProblemBuffer, ProblemError, Speed, Ticks, VehicleId,
};

pub(super) const TABLE: TableSize = TableSize {
    per_stop: 0,
    per_vehicle: 0,
    once: 4,
};

/// How the air moves, everywhere and all the time.
///
/// ```
/// use solver_core::{Point, Wind};
///
/// // Towards +x, at a quarter of the nominal speed.
/// let wind = Wind::new(Point::new(1, 0, 0), 4);
/// assert_ne!(wind, Wind::CALM);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub struct Wind {
    displacement: Point,
    ticks: u32,
}

impl Wind {
    /// No wind.
    pub const CALM: Self = Self::new(Point::new(0, 0, 0), 1);

    /// The wind that carries the air by `displacement`, in the points' axes and unit, in `ticks`.
    pub const fn new(displacement: Point, ticks: u32) -> Self {
        Self {
            displacement,
            ticks,
        }
    }

    /// The displacement, and the ticks that it takes.
    pub const fn ratio(self) -> (Point, u32) {
        (self.displacement, self.ticks)
    }
}

/// A wind that is not calm, made ready for working out legs.
#[derive(Clone, Copy)]
pub(crate) struct Drift {
    velocity: [f64; 3],
    speed: f64,
}

impl Drift {
    fn of(wind: Wind) -> Option<Self> {
        let axes = wind.displacement.coordinates();
        let velocity = axes.map(|axis| f64::from(axis) / f64::from(wind.ticks));
        (axes != [0; 3]).then(|| Self {
            velocity,
            speed: libm::sqrt(dot(velocity, velocity)),
        })
    }

    pub(super) fn is_outrun_by(&self, speed: Speed) -> bool {
        speed.per_tick() > self.speed
    }

    /// The wind's velocity, as a share of an airspeed.
    pub(crate) fn over(&self, speed: Speed) -> [f32; 3] {
        self.velocity.map(|axis| (axis / speed.per_tick()) as f32)
    }

    /// A speed over the ground that no course is slower than.
    pub(crate) fn against(&self, speed: Speed) -> f64 {
        speed.per_tick() - self.speed
    }

    #[inline]
    pub(crate) fn leg(
        &self,
        problem: &Problem<'_>,
        speed: Speed,
        from: PlaceId,
        to: PlaceId,
    ) -> Option<Ticks> {
        let point = |place: PlaceId| problem.points().get(place.index());
        let (a, b) = (point(from)?, point(to)?);
        if from == to {
            return Some(Ticks(0));
        }
        self.time(problem.metric(), speed, a, b)
    }

    #[inline]
    pub(crate) fn time(&self, metric: Metric, speed: Speed, a: &Point, b: &Point) -> Option<Ticks> {
        let (a, b, airspeed) = (a.coordinates(), b.coordinates(), speed.per_tick());
        let (Metric::RoundUp { padding }, true) = (metric, airspeed > self.speed) else {
            return None;
        };
        let way = [
            f64::from(b[0] - a[0]),
            f64::from(b[1] - a[1]),
            f64::from(b[2] - a[2]),
        ];
        let (squared, tailwind) = (dot(way, way), dot(self.velocity, way));
        let (slowest, fastest) = (airspeed - self.speed, airspeed + self.speed);
        let root = libm::sqrt(tailwind * tailwind + slowest * fastest * squared);
        // The padding stands for a distance in an unknown direction, so it is flown upwind.
        let time = (root - tailwind + f64::from(padding) * fastest) / (slowest * fastest);
        // Half a tick more than rounding up needs keeps the triangle inequality despite the floats.
        Some(Ticks((time + 1.5) as u32)).filter(|&time| time <= Ticks::MAX)
    }
}

#[inline(always)]
fn dot(a: [f64; 3], b: [f64; 3]) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

impl Problem<'_> {
    /// The wind; by default [`Wind::CALM`].
    pub fn wind(&self) -> Wind {
        let wind = self.rows(Feature::Wind, Part::Once).first();
        wind.copied().unwrap_or(Wind::CALM)
    }

    #[inline]
    pub(crate) fn drift(&self) -> Option<Drift> {
        self.uses(Feature::Wind).then(|| Drift::of(self.wind()))?
    }
}

impl<S: AsRef<[u32]> + AsMut<[u32]>> ProblemBuffer<S> {
    /// Sets the wind. It must be slower than every vehicle that is not lost, so set their speeds
    /// first. Needs [`Metric::RoundUp`], and room for [`Feature::Wind`].
    pub fn set_wind(&mut self, wind: Wind) -> Result<(), ProblemError> {
        self.ensure_room(Feature::Wind)?;
        let problem = self.problem();
        if !matches!(problem.metric(), Metric::RoundUp { .. }) {
            return Err(ProblemError::WindWithoutBearings);
        }
        if wind.ticks == 0 {
            return Err(ProblemError::ZeroUnit);
        }
        if let Some(drift) = Drift::of(wind) {
            let mut team = problem.vehicles().iter().zip((0..).map(VehicleId));
            let too_slow = team.find(|(vehicle, id)| {
                !vehicle.is_lost() && !drift.is_outrun_by(problem.speed(*id))
            });
            if let Some((_, id)) = too_slow {
                return Err(ProblemError::WindTooStrong(id));
            }
        }
        self.rows_mut(Feature::Wind, Part::Once)?[0] = wind;
        Ok(())
    }
}
