//! Building a problem in the caller's memory.

use bytemuck::{cast_slice, cast_slice_mut};

use super::{
    Feature, Features, Layout, Metric, NO_WAY, PlaceId, Point, Prefer, Problem, ProblemError,
    Score, Shape, Stop, StopId, Ticks, Vehicle, VehicleId,
};
use crate::memory::{CapacityError, Resource, words_for};

/// A problem under construction, or under way. Each part is validated as it is added, so the
/// buffer always holds a valid problem.
///
/// The storage is any slice of words: `&mut [u32]` on a chip, `Vec<u32>` on a host. The
/// [crate's example](crate#example) builds one.
#[derive(Clone, Debug)]
pub struct ProblemBuffer<S> {
    /// Stops, then vehicles, then points or the matrix, then the features' tables.
    storage: S,
    capacity: Shape,
    metric: Metric,
    stops: u16,
    vehicles: u16,
    places: u16,
    used: Features,
    prefer: Prefer,
}

impl<S> ProblemBuffer<S> {
    /// What the buffer has room for.
    pub fn capacity(&self) -> Shape {
        self.capacity
    }

    /// The problem, given the words that this buffer filled.
    pub(crate) fn problem_in<'a>(&self, words: &'a [u32]) -> Problem<'a> {
        let words = &words[..self.capacity.problem_words()];
        let layout = Layout::of(&self.capacity);
        let (words, tables) = words.split_at(words.len() - layout.words());
        let (stops, rest) = words.split_at(words_for::<Stop>(self.capacity.stops()));
        let (vehicles, travel) = rest.split_at(words_for::<Vehicle>(self.capacity.vehicles()));
        let (points, matrix) = if self.capacity.has_matrix() {
            (&[][..], travel)
        } else {
            (&cast_slice(travel)[..usize::from(self.places)], &[][..])
        };
        Problem {
            stops: &cast_slice(stops)[..usize::from(self.stops)],
            vehicles: &cast_slice(vehicles)[..usize::from(self.vehicles)],
            points,
            matrix,
            metric: self.metric,
            places: self.places,
            stride: self.capacity.places() as u16,
            tables,
            layout,
            used: self.used,
            prefer: self.prefer,
            #[cfg(feature = "discs")]
            spots: &[],
        }
    }

    /// The same buffer over other storage, to which its words have been or will be moved.
    pub(crate) fn moved_to<T>(&self, storage: T) -> ProblemBuffer<T> {
        ProblemBuffer {
            storage,
            capacity: self.capacity,
            metric: self.metric,
            stops: self.stops,
            vehicles: self.vehicles,
            places: self.places,
            used: self.used,
            prefer: self.prefer,
        }
    }

    /// Sets what decides between plans of equal score.
    pub fn set_prefer(&mut self, prefer: Prefer) {
        self.prefer = prefer;
    }

    /// Returns whether the problem did not use the feature before.
    pub(super) fn start_using(&mut self, feature: Feature) -> bool {
        let is_new = !self.used.contains(feature);
        self.used = self.used.with(feature, true);
        is_new
    }
}

impl<S: AsRef<[u32]>> ProblemBuffer<S> {
    /// An empty problem with room for `capacity`, in storage of at least
    /// [`capacity.problem_words()`](Shape::problem_words).
    pub fn new(storage: S, capacity: Shape, metric: Metric) -> Result<Self, ProblemError> {
        CapacityError::ensure(Resource::Stops, capacity.stops(), Shape::MAX_STOPS)?;
        CapacityError::ensure(Resource::Vehicles, capacity.vehicles(), Shape::MAX_VEHICLES)?;
        CapacityError::ensure(Resource::Places, capacity.places(), Shape::MAX_PLACES)?;
        CapacityError::ensure(
            Resource::Windows,
            capacity.windows_per_stop(),
            Shape::MAX_WINDOWS,
        )?;
        CapacityError::ensure(
            Resource::Sorties,
            capacity.extra_sorties(),
            Shape::MAX_EXTRA_SORTIES,
        )?;
        CapacityError::ensure(
            Resource::ScorePoints,
            capacity.score_points(),
            Shape::MAX_SCORE_POINTS,
        )?;
        if let Some(&feature) = Feature::ALL
            .iter()
            .find(|&&it| capacity.has(it) && !it.is_built())
        {
            return Err(ProblemError::NotBuilt(feature));
        }
        if capacity.has_matrix() != (metric == Metric::Matrix) {
            return Err(ProblemError::WrongMetric);
        }
        if let Metric::RoundNearest { unit: 0 } | Metric::RoundDown { unit: 0 } = metric {
            return Err(ProblemError::ZeroUnit);
        }
        CapacityError::ensure(
            Resource::Words,
            capacity.problem_words(),
            storage.as_ref().len(),
        )?;
        Ok(Self {
            storage,
            capacity,
            metric,
            stops: 0,
            vehicles: 0,
            places: 0,
            used: Features::NONE,
            prefer: Prefer::Shortest,
        })
    }

    /// The problem as it stands.
    pub fn problem(&self) -> Problem<'_> {
        self.problem_in(self.storage.as_ref())
    }

    /// Gives the storage back.
    pub fn into_storage(self) -> S {
        self.storage
    }

    pub(super) fn stop(&self, id: StopId) -> Result<Stop, ProblemError> {
        let stop = self.problem().stops().get(id.index());
        stop.copied().ok_or(ProblemError::UnknownStop(id))
    }

    pub(crate) fn vehicle(&self, id: VehicleId) -> Result<Vehicle, ProblemError> {
        let vehicle = self.problem().vehicles().get(id.index());
        vehicle.copied().ok_or(ProblemError::UnknownVehicle(id))
    }

    pub(super) fn ensure_place(&self, place: PlaceId) -> Result<(), ProblemError> {
        if place.0 < self.places {
            Ok(())
        } else {
            Err(ProblemError::UnknownPlace(place))
        }
    }
}

impl<S: AsRef<[u32]> + AsMut<[u32]>> ProblemBuffer<S> {
    /// Adds a place at a point.
    pub fn add_point(&mut self, point: Point) -> Result<PlaceId, ProblemError> {
        let place = self.next_place()?;
        self.put_point(place, point)?;
        self.places += 1;
        Ok(place)
    }

    /// Adds a place to the matrix, with no way to or from it until [`set_leg`](Self::set_leg).
    pub fn add_matrix_place(&mut self) -> Result<PlaceId, ProblemError> {
        let place = self.next_place()?;
        let stride = self.capacity.places();
        let matrix = self.matrix_mut()?;
        for other in 0..=place.index() {
            matrix[place.index() * stride + other] = NO_WAY;
            matrix[other * stride + place.index()] = NO_WAY;
        }
        self.places += 1;
        Ok(place)
    }

    /// Sets the matrix's travel time in one direction. `None`, or a time beyond [`Ticks::MAX`],
    /// means that there is no way.
    pub fn set_leg(
        &mut self,
        from: PlaceId,
        to: PlaceId,
        time: Option<Ticks>,
    ) -> Result<(), ProblemError> {
        self.ensure_place(from)?;
        self.ensure_place(to)?;
        let cell = from.index() * self.capacity.places() + to.index();
        self.matrix_mut()?[cell] = time.map_or(NO_WAY, |time| time.0);
        Ok(())
    }

    /// Adds a stop at a place that has been added.
    pub fn add_stop(&mut self, stop: Stop) -> Result<StopId, ProblemError> {
        let id = StopId(self.stops);
        CapacityError::ensure(Resource::Stops, id.index() + 1, self.capacity.stops())?;
        self.ensure_place(stop.place())?;
        if stop.score() > Score::MAX_PER_STOP {
            return Err(ProblemError::ScoreTooLarge);
        }
        if stop.service().max(stop.open()).max(stop.close()) > Ticks::MAX {
            return Err(ProblemError::TimeTooLarge);
        }
        if !Feature::Windows.is_built() && stop.has_window() {
            return Err(ProblemError::NotBuilt(Feature::Windows));
        }
        self.put_stop(id, stop);
        self.stops += 1;
        Ok(id)
    }

    /// Adds a vehicle whose start and end have been added.
    pub fn add_vehicle(&mut self, vehicle: Vehicle) -> Result<VehicleId, ProblemError> {
        let id = VehicleId(self.vehicles);
        CapacityError::ensure(Resource::Vehicles, id.index() + 1, self.capacity.vehicles())?;
        self.put_vehicle(id, vehicle)?;
        self.vehicles += 1;
        Ok(id)
    }

    pub(super) fn put_stop(&mut self, id: StopId, stop: Stop) {
        cast_slice_mut(self.parts_mut().0)[id.index()] = stop;
    }

    pub(super) fn put_vehicle(
        &mut self,
        id: VehicleId,
        vehicle: Vehicle,
    ) -> Result<(), ProblemError> {
        self.ensure_place(vehicle.start())?;
        self.ensure_place(vehicle.end().unwrap_or(vehicle.start()))?;
        if vehicle.deadline() > Ticks::MAX {
            return Err(ProblemError::TimeTooLarge);
        }
        cast_slice_mut(self.parts_mut().1)[id.index()] = vehicle;
        Ok(())
    }

    pub(super) fn put_point(&mut self, place: PlaceId, point: Point) -> Result<(), ProblemError> {
        if self.capacity.has_matrix() {
            return Err(ProblemError::WrongMetric);
        }
        let limit = -Point::MAX_COORDINATE..=Point::MAX_COORDINATE;
        if !point
            .coordinates()
            .iter()
            .all(|coordinate| limit.contains(coordinate))
        {
            return Err(ProblemError::CoordinateTooLarge);
        }
        cast_slice_mut(self.parts_mut().2)[place.index()] = point;
        Ok(())
    }

    fn next_place(&self) -> Result<PlaceId, CapacityError> {
        let place = PlaceId(self.places);
        CapacityError::ensure(Resource::Places, place.index() + 1, self.capacity.places())?;
        Ok(place)
    }

    fn matrix_mut(&mut self) -> Result<&mut [u32], ProblemError> {
        if self.capacity.has_matrix() {
            // It is asked for each cell, and where the tables begin takes long to work out.
            let start = words_for::<Stop>(self.capacity.stops())
                + words_for::<Vehicle>(self.capacity.vehicles());
            Ok(&mut self.storage.as_mut()[start..])
        } else {
            Err(ProblemError::WrongMetric)
        }
    }

    pub(super) fn tables_mut(&mut self) -> &mut [u32] {
        let (start, end) = (self.tables_start(), self.capacity.problem_words());
        &mut self.storage.as_mut()[start..end]
    }

    fn tables_start(&self) -> usize {
        self.capacity.problem_words() - Layout::of(&self.capacity).words()
    }

    fn parts_mut(&mut self) -> (&mut [u32], &mut [u32], &mut [u32]) {
        let end = self.tables_start();
        let words = &mut self.storage.as_mut()[..end];
        let (stops, rest) = words.split_at_mut(words_for::<Stop>(self.capacity.stops()));
        let (vehicles, travel) = rest.split_at_mut(words_for::<Vehicle>(self.capacity.vehicles()));
        (stops, vehicles, travel)
    }
}
