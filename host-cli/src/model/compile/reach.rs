//! The part of a mission that vehicles might get to. It alone decides the scale.

use super::clock;
use super::places::Places;
use crate::Mission;

/// A box around some points.
#[derive(Clone, Copy)]
pub(crate) struct Bounds {
    pub(crate) low: [f64; 3],
    pub(crate) high: [f64; 3],
}

impl Bounds {
    pub(crate) fn of(mut points: impl Iterator<Item = [f64; 3]>) -> Self {
        let first = points.next().unwrap_or_default();
        points.fold(
            Self {
                low: first,
                high: first,
            },
            |bounds, point| Self {
                low: [0, 1, 2].map(|axis| bounds.low[axis].min(point[axis])),
                high: [0, 1, 2].map(|axis| bounds.high[axis].max(point[axis])),
            },
        )
    }

    /// The box with room for discs of `radius` around all its points.
    pub(super) fn widened(self, radius: f64) -> Self {
        let moved = |[x, y, z]: [f64; 3], by: f64| [x + by, y + by, z];
        Self {
            low: moved(self.low, -radius),
            high: moved(self.high, radius),
        }
    }

    pub(super) fn centre(&self) -> [f64; 3] {
        [0, 1, 2].map(|axis| self.low[axis].midpoint(self.high[axis]))
    }

    pub(crate) fn widest_axis(&self) -> usize {
        let width = |axis: &usize| self.high[*axis] - self.low[*axis];
        (0..3)
            .max_by(|a, b| width(a).total_cmp(&width(b)))
            .unwrap_or(0)
    }

    pub(crate) fn nearest_to(&self, point: [f64; 3]) -> [f64; 3] {
        [0, 1, 2].map(|axis| point[axis].clamp(self.low[axis], self.high[axis]))
    }

    pub(super) fn diagonal(&self) -> f64 {
        straight_line(self.low, self.high)
    }
}

pub(crate) fn straight_line(a: [f64; 3], b: [f64; 3]) -> f64 {
    libm::hypot(libm::hypot(a[0] - b[0], a[1] - b[1]), a[2] - b[2])
}

/// For each place, whether some vehicle's budget may cover the way there.
pub(super) struct Reach(Vec<bool>);

impl Reach {
    /// No straight line between `points`, one for each place, may be longer than the real leg.
    pub(super) fn new(mission: &Mission, places: &Places, points: &[[f64; 3]]) -> Self {
        let spheres: Vec<([f64; 3], f64)> = (mission.vehicles().iter().zip(&places.vehicles))
            .filter(|(vehicle, _)| vehicle.is_active())
            .flat_map(|(vehicle, bases)| {
                let downwind = mission.speed_of(vehicle) + mission.wind_speed();
                let range = vehicle.longest_flight() * downwind;
                let home = (bases.home != bases.start).then_some(bases.home);
                let launches = [bases.start].into_iter().chain(home);
                launches.map(move |place| (points[place.index()], 1.001 * range))
            })
            .collect();
        let mut radii = vec![0.0; points.len()];
        for (stop, place) in mission.stops().iter().zip(&places.stops) {
            radii[place.index()] = stop.radius;
        }
        let is_near = |(point, radius): (&[f64; 3], f64)| {
            spheres.iter().any(|(centre, range)| {
                let square = |axis: usize| (point[axis] - centre[axis]).powi(2);
                square(0) + square(1) + square(2) <= (range + radius).powi(2)
            })
        };
        Self(points.iter().zip(radii).map(is_near).collect())
    }

    /// The entries of the places within reach, from a list with one for each place.
    pub(super) fn select<T: Copy>(&self, by_place: &[T]) -> impl Iterator<Item = T> {
        by_place
            .iter()
            .zip(&self.0)
            .filter_map(|(&entry, &near)| near.then_some(entry))
    }

    pub(super) fn includes(&self, place: usize) -> bool {
        self.0[place]
    }

    /// [`clock::horizon`] of the stops within reach.
    pub(super) fn horizon(&self, mission: &Mission, places: &Places, longest_leg: f64) -> f64 {
        let stops = mission.stops().iter().zip(&places.stops);
        let near = stops.filter_map(|(stop, place)| self.0[place.index()].then_some(stop));
        clock::horizon(mission, near, longest_leg)
    }
}
