//! Stops that count as visited from anywhere on a disc around them.

use bytemuck::{Pod, Zeroable};

use super::tables::{Part, TableSize};
use crate::{Feature, Metric, Point, Problem, ProblemBuffer, ProblemError, StopId};

pub(super) const TABLE: TableSize = TableSize {
    per_stop: 6,
    per_vehicle: 0,
    once: 0,
};

/// The way from a stop to the edge of its disc, in the east and in the north. The two say how the
/// disc lies among the points' axes, and should be of one length and at right angles.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub struct Disc([Point; 2]);

impl Disc {
    /// No disc: the stop is served at its place.
    pub const NONE: Self = Self::level(0);

    /// A disc that lies along x and y. For latitude and longitude, see
    /// [`GeoFrame::disc`](crate::GeoFrame::disc).
    pub const fn level(radius: u32) -> Self {
        let radius = if radius > i32::MAX as u32 {
            i32::MAX
        } else {
            radius as i32
        };
        Self::new(Point::new(radius, 0, 0), Point::new(0, radius, 0))
    }

    /// A disc that lies any way.
    pub const fn new(east: Point, north: Point) -> Self {
        Self([east, north])
    }

    /// The way to its edge in the east, and in the north.
    pub const fn axes(&self) -> [Point; 2] {
        self.0
    }

    /// The point for a spot, to the nearest whole coordinates.
    #[inline]
    pub fn point(&self, centre: Point, spot: Spot) -> Point {
        const EDGE: i64 = Spot::EDGE as i64;
        let (centre, [east, north]) = (centre.coordinates(), self.0.map(|it| it.coordinates()));
        let along = |axis: usize| {
            let offset = i64::from(east[axis]) * i64::from(spot.east)
                + i64::from(north[axis]) * i64::from(spot.north);
            centre[axis].wrapping_add(((offset + offset.signum() * (EDGE / 2)) / EDGE) as i32)
        };
        Point::new(along(0), along(1), along(2))
    }
}

/// Where on its disc a stop is served, in shares of the radius.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub struct Spot {
    /// How far to the east; [`Spot::EDGE`] is the whole radius.
    pub east: i16,
    /// How far to the north.
    pub north: i16,
}

impl Spot {
    /// The whole radius.
    pub const EDGE: i16 = i16::MAX;
    /// At the stop's own place.
    pub const CENTRE: Self = Self { east: 0, north: 0 };

    /// Whether it is within the radius.
    pub const fn is_on_disc(self) -> bool {
        let [east, north] = [self.east.unsigned_abs(), self.north.unsigned_abs()];
        (east as u32).pow(2) + (north as u32).pow(2) <= (Self::EDGE as u32).pow(2)
    }
}

impl<'a> Problem<'a> {
    /// The stop's disc; by default [`Disc::NONE`].
    pub fn disc(&self, stop: StopId) -> Disc {
        self.row(Feature::Discs, Part::Stops, stop.index())
    }

    /// The same problem with its stops served at these spots, by stop; any further ones at their
    /// centres. Give it a plan's [`spots`](crate::Plan::spots) to [`check`](crate::check) that
    /// plan, or to make a solver that [starts from](crate::Solver::start_from) it.
    #[must_use]
    #[cfg_attr(not(feature = "discs"), expect(unused_variables))]
    pub fn with_spots(self, spots: &'a [Spot]) -> Self {
        Self {
            #[cfg(feature = "discs")]
            spots,
            ..self
        }
    }

    /// Where [`with_spots`](Self::with_spots) has a stop served.
    pub fn spot(&self, stop: StopId) -> Spot {
        #[cfg(feature = "discs")]
        let spots = self.spots;
        #[cfg(not(feature = "discs"))]
        let spots: &[Spot] = &[];
        spots.get(stop.index()).copied().unwrap_or_default()
    }

    /// The point of that spot, if the stop has a disc.
    #[inline]
    pub(crate) fn point_on_disc(&self, stop: StopId) -> Option<Point> {
        let disc = self.discs().get(stop.index())?;
        let centre = self.points()[self.stops()[stop.index()].place().index()];
        (*disc != Disc::NONE).then(|| disc.point(centre, self.spot(stop)))
    }

    #[inline]
    pub(crate) fn discs(&self) -> &'a [Disc] {
        self.rows(Feature::Discs, Part::Stops)
    }
}

impl<S: AsRef<[u32]> + AsMut<[u32]>> ProblemBuffer<S> {
    /// Lets a stop be served from anywhere on a disc. A spot's point is rounded, so for real
    /// distances raise the padding of [`Metric::RoundUp`] to 7; no other metric will do. Needs room
    /// for [`Feature::Discs`].
    pub fn set_disc(&mut self, stop: StopId, disc: Disc) -> Result<(), ProblemError> {
        self.ensure_room(Feature::Discs)?;
        let (place, problem) = (self.stop(stop)?.place(), self.problem());
        if !matches!(problem.metric(), Metric::RoundUp { .. }) {
            return Err(ProblemError::DiscWithoutPoints);
        }
        let parts = [problem.points()[place.index()], disc.0[0], disc.0[1]];
        for axis in 0..3 {
            let reach = parts.map(|part| u64::from(part.coordinates()[axis].unsigned_abs()));
            if reach.iter().sum::<u64>() > Point::MAX_COORDINATE as u64 {
                return Err(ProblemError::CoordinateTooLarge);
            }
        }
        *self.stop_row(Feature::Discs, stop)? = disc;
        Ok(())
    }
}
