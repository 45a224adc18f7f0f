//! What is to be solved: places, stops and vehicles, in integers.

mod buffer;
mod change;
mod error;
mod features;
mod geo;
mod metric;
mod prefer;
mod quotient;
mod root;
mod shape;
mod stop;
mod units;
mod vehicle;

pub use buffer::ProblemBuffer;
pub use change::{Change, Location};
pub use error::ProblemError;
pub(crate) use features::Curves;
pub use features::{Disc, Feature, Load, Shift, Skills, Speed, Spot, Wind};
pub(crate) use features::{Drift, Duty, Gap};
use features::{Features, Layout};
pub use geo::{GeoError, GeoFrame};
pub use metric::{Metric, Point};
pub use prefer::Prefer;
pub(crate) use quotient::quotient;
pub(crate) use root::IS_NARROW;
pub use shape::Shape;
pub use stop::Stop;
pub use units::{GroupId, PlaceId, Score, StopId, Ticks, VehicleId};
pub use vehicle::Vehicle;

/// A missing link in the matrix.
const NO_WAY: u32 = u32::MAX;

/// A valid problem: a cheap, read-only view of a [`ProblemBuffer`].
#[derive(Clone, Copy, Debug)]
pub struct Problem<'a> {
    stops: &'a [Stop],
    vehicles: &'a [Vehicle],
    points: &'a [Point],
    matrix: &'a [u32],
    metric: Metric,
    places: u16,
    stride: u16,
    /// The features' data, where it lies, and which of it has been set.
    tables: &'a [u32],
    layout: Layout,
    used: Features,
    prefer: Prefer,
    #[cfg(feature = "discs")]
    spots: &'a [Spot],
}

impl<'a> Problem<'a> {
    /// The stops, by [`StopId`].
    pub fn stops(&self) -> &'a [Stop] {
        self.stops
    }

    /// The vehicles, by [`VehicleId`].
    pub fn vehicles(&self) -> &'a [Vehicle] {
        self.vehicles
    }

    /// The points, by [`PlaceId`]; empty where travel comes from a matrix.
    pub fn points(&self) -> &'a [Point] {
        self.points
    }

    /// Where travel times come from.
    pub fn metric(&self) -> Metric {
        self.metric
    }

    /// What decides between plans of equal score.
    pub fn prefer(&self) -> Prefer {
        self.prefer
    }

    /// The problem's size, and the features that it uses.
    pub fn shape(&self) -> Shape {
        let several_windows = self.uses(Feature::SeveralWindows);
        Shape::new(self.stops.len(), self.vehicles.len())
            .with_features(self.used)
            .with_extra_sorties(self.extra_sorties())
            .with_windows_per_stop(self.gaps().1 + 1)
            .with_score_points(self.curves().points_each())
            .with_places(usize::from(self.places))
            .with_matrix(self.metric == Metric::Matrix)
            .with_windows(several_windows || self.stops.iter().any(Stop::has_window))
    }

    /// The travel time between two places, at the nominal speed and in still air. `None` if there
    /// is no way, if it is longer than [`Ticks::MAX`], or if a place is unknown.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    #[cfg_attr(target_os = "none", inline)]
    pub fn leg(&self, from: PlaceId, to: PlaceId) -> Option<Ticks> {
        let time = if from == to && from.0 < self.places {
            0
        } else if let (Some(a), Some(b)) =
            (self.points.get(from.index()), self.points.get(to.index()))
        {
            self.metric.straight_leg(a, b)
        } else if from.0.max(to.0) < self.places {
            self.matrix[from.index() * usize::from(self.stride) + to.index()]
        } else {
            NO_WAY
        };
        (time <= Ticks::MAX.0).then_some(Ticks(time))
    }

    pub(crate) fn place_count(&self) -> usize {
        usize::from(self.places)
    }
}
