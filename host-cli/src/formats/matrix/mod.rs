//! Travel times from a file of their own.

mod csv;
mod osrm;

use super::fault::quote;
use super::{ReadOptions, decode, detect, limits};
use crate::Error;
use crate::mission::{Position, Stop, TravelMatrix};

/// A square of travel times, from [`read_matrix`](super::read_matrix).
#[derive(Clone, Debug, PartialEq)]
pub struct Matrix {
    /// What messages call the file.
    pub(super) name: String,
    pub(super) warnings: Vec<Error>,
    /// Empty if the rows have no names.
    ids: Vec<String>,
    /// Latitude and longitude of each row, or of none.
    locations: Vec<[f64; 2]>,
    /// Row after row.
    times: Vec<f64>,
}

pub(super) fn read(bytes: &[u8], options: &ReadOptions) -> Result<Matrix, Error> {
    let text = decode::decode(bytes, options.encoding.as_deref())?;
    let mut matrix = Matrix {
        name: "the matrix".into(),
        warnings: Vec::from_iter(text.warning),
        ids: Vec::new(),
        locations: Vec::new(),
        times: Vec::new(),
    };
    if text.content.trim_start().starts_with('{') {
        osrm::read(&text.content, &mut matrix)?;
    } else {
        csv::read(&text.content, options, &mut matrix)
            .map_err(|error| detect::title_above_json(&text.content).unwrap_or(error))?;
    }
    if matrix.ids.is_empty() {
        let cause = "the matrix has no ids, so its rows are taken in the order of the stops";
        matrix.warnings.push(Error::input(cause));
    }
    Ok(matrix)
}

impl Matrix {
    /// Takes the times row after row (row = from), with [`f64::INFINITY`] where there is no way.
    /// With no ids, the rows are the stops in order, perhaps with `start` before and `end` after.
    ///
    /// # Errors
    /// If the times are no square, or too many. Their values are judged with the mission.
    pub fn new(ids: Vec<String>, times: Vec<f64>) -> Result<Self, Error> {
        let (name, places) = ("the matrix".to_owned(), times.len().isqrt());
        if places * places != times.len() || places > limits::MATRIX_PLACES {
            let cause = format!(
                "it must be a square of at most {} places, but has {} times",
                limits::MATRIX_PLACES,
                times.len()
            );
            return Err(Error::input(cause).in_file(name));
        }
        let ids = ids.iter().map(|id| decode::name(id));
        let ids = ids.collect::<Result<_, _>>();
        Ok(Self {
            ids: ids.map_err(|cause| Error::input(format!("an id {cause}")).in_file(&name))?,
            name,
            warnings: Vec::new(),
            locations: Vec::new(),
            times,
        })
    }

    /// How many places it has.
    pub fn places(&self) -> usize {
        self.times.len().isqrt()
    }

    /// The times for a mission of these stops. Rows that have no names are the stops in order,
    /// perhaps with a `start` before or after them, or with `start` before and `end` after.
    pub(super) fn travel(&self, stops: &[Stop]) -> Result<TravelMatrix, Error> {
        let ids = if self.ids.is_empty() {
            self.ids_in_order(stops)
        } else {
            Ok(self.ids.clone())
        };
        ids.and_then(|ids| Ok(TravelMatrix::new(ids, self.times.clone())?))
            .map_err(|error| error.in_file(&self.name))
    }

    /// Where the places of `travel` are, if the file says.
    pub(super) fn sites(&self, travel: &TravelMatrix) -> impl Iterator<Item = (String, Position)> {
        let positions = self
            .locations
            .iter()
            .map(|&[lat, lon]| Position::geographic(lat, lon));
        travel.ids().iter().cloned().zip(positions)
    }

    fn ids_in_order(&self, stops: &[Stop]) -> Result<Vec<String>, Error> {
        let (places, count) = (self.places(), stops.len());
        let first = match places.checked_sub(count) {
            Some(0) => 0,
            Some(1) if self.misfit(stops, 0) < self.misfit(stops, 1) => 0,
            Some(1 | 2) => 1,
            _ => {
                return Err(Error::input(format!(
                    "the matrix has {places} rows with no ids, for {count} stops; it needs a row for \
                     each stop in their order, and may have the start before and the end after them"
                )));
            }
        };
        self.check_order(stops, first)?;
        let before = ["start"].into_iter().take(first);
        let after = if first == 0 { "start" } else { "end" };
        let ids = before
            .chain(stops.iter().map(|stop| &*stop.id))
            .chain([after]);
        Ok(ids.take(places).map(String::from).collect())
    }

    /// How far the stops are, in all, from the rows that begin at `first`.
    fn misfit(&self, stops: &[Stop], first: usize) -> f64 {
        let pairs = stops.iter().zip(self.locations.iter().skip(first));
        pairs
            .filter_map(|(stop, &location)| metres(stop, location))
            .sum()
    }

    /// A router moves each point to the nearest road, so no other row's can be much nearer.
    fn check_order(&self, stops: &[Stop], first: usize) -> Result<(), Error> {
        const SLACK: f64 = 50.0;
        for (stop, row) in stops.iter().zip(first..self.locations.len()) {
            let from = |row: usize| metres(stop, self.locations[row]).unwrap_or(0.0);
            let own = from(row);
            if own > SLACK
                && let Some(nearer) =
                    (0..self.locations.len()).find(|&other| 2.0 * from(other) + SLACK < own)
            {
                return Err(Error::input(format!(
                    "row {} should be the stop {}, but is {own:.0} m from it, and row {} is nearer; \
                     ask for the table with the stops in the order of their file, each as LON,LAT",
                    row + 1,
                    quote(&stop.id),
                    nearer + 1
                )));
            }
        }
        Ok(())
    }
}

/// Roughly, as on a flat map.
fn metres(stop: &Stop, location: [f64; 2]) -> Option<f64> {
    const DEGREE: f64 = 111_195.0;
    let Position::Geographic { lat, lon, .. } = stop.position else {
        return None;
    };
    let east = ((location[1] - lon + 180.0).rem_euclid(360.0) - 180.0) * lat.to_radians().cos();
    Some(DEGREE * east.hypot(location[0] - lat))
}
