//! The places of an instance and the travel between them.

use orienteer::mission::{Invalid, Position, TravelMatrix};

use crate::random::{Random, Topic};
use crate::spot::{Precision, Spot};
use crate::{Ends, Recipe, Space, globe};

/// The places where one vehicle starts and ends.
#[derive(Clone, Copy)]
pub(crate) struct Bases {
    pub(crate) start: usize,
    pub(crate) end: Option<usize>,
}

pub(crate) struct World<'a> {
    recipe: &'a Recipe,
    /// The stops, then the starts and ends. A place is an index into this.
    pub(crate) spots: Vec<Spot>,
    /// One entry per vehicle.
    pub(crate) bases: Vec<Bases>,
    /// The precision of times.
    pub(crate) clock: Precision,
    /// Travel times row after row, if the mission is to have a matrix.
    table: Option<Vec<f64>>,
}

impl<'a> World<'a> {
    pub(crate) fn new(recipe: &'a Recipe) -> Self {
        let clock = Precision::for_span(recipe.size / recipe.speed);
        let mut world = Self {
            recipe,
            spots: Vec::new(),
            bases: Vec::new(),
            clock,
            table: None,
        };
        world.place_stops();
        world.place_bases();
        if let Space::Matrix {
            detour,
            missing_links,
        } = recipe.space
        {
            world.table = Some(world.uneven_times(detour, missing_links));
        }
        world
    }

    /// For a vehicle of this own `speed`, if it has one. Infinite if there is no way.
    pub(crate) fn time(&self, speed: Option<f64>, from: usize, to: usize) -> f64 {
        if let Some(table) = &self.table {
            return table[from * self.spots.len() + to] / speed.unwrap_or(1.0);
        }
        let (from, to) = (self.spots[from], self.spots[to]);
        let (distance, speed) = (from.distance(to), speed.unwrap_or(self.recipe.speed));
        match (self.recipe.space, self.recipe.wind) {
            // North turns across the square, so the wind may be dead ahead on any leg.
            (Space::Geographic { .. }, wind) => {
                distance / (speed - wind.map_or(0.0, |wind| wind.speed)) * globe::MAX_STRETCH
            }
            (_, Some(wind)) => {
                let (east, north) = libm::sincos(wind.from.to_radians());
                let head = wind.speed * (east * (to.x - from.x) + north * (to.y - from.y));
                let spare = speed * speed - wind.speed * wind.speed;
                (libm::sqrt(head * head + spare * distance * distance) + head) / spare
            }
            (_, None) => distance / speed,
        }
    }

    /// The time from a place to a vehicle's end.
    pub(crate) fn time_to_end(&self, speed: Option<f64>, from: usize, bases: Bases) -> f64 {
        bases.end.map_or(0.0, |end| self.time(speed, from, end))
    }

    pub(crate) fn id(&self, place: usize) -> String {
        match place.checked_sub(self.recipe.stops) {
            None => (place + 2).to_string(),
            Some(base) => format!("base{}", base + 1),
        }
    }

    pub(crate) fn position(&self, place: usize) -> Position {
        let Spot { x, y, z } = self.spots[place];
        let z = (self.recipe.height > 0.0).then_some(z);
        match self.recipe.space {
            Space::Plane => Position::Planar { x, y, z },
            Space::Matrix { .. } => Position::Id(self.id(place)),
            Space::Geographic { lat, lon } => {
                let half = self.recipe.size / 2.0;
                let (lat, lon) = globe::offset(lat, lon, x - half, y - half);
                let degrees = Precision::decimals(7);
                Position::Geographic {
                    lat: degrees.nearest(lat),
                    lon: degrees.nearest(lon),
                    alt: z,
                }
            }
        }
    }

    pub(crate) fn into_travel(self) -> Result<Option<TravelMatrix>, Invalid> {
        let ids = (0..self.spots.len()).map(|place| self.id(place)).collect();
        self.table
            .map(|times| TravelMatrix::new(ids, times))
            .transpose()
    }

    fn add(&mut self, [x, y]: [f64; 2], z: f64) -> usize {
        let size = self.recipe.size;
        let round = |value| Precision::for_span(size).nearest(value);
        self.spots.push(Spot {
            x: round(x * size),
            y: round(y * size),
            z: round(z),
        });
        self.spots.len() - 1
    }

    fn place_stops(&mut self) {
        let Recipe {
            seed,
            layout,
            stops,
            height,
            ..
        } = *self.recipe;
        let mut heights = Random::new(seed, Topic::Heights);
        for point in layout.points(stops, &mut Random::new(seed, Topic::Layout)) {
            self.add(point, heights.between(height / 4.0, height));
        }
    }

    fn place_bases(&mut self) {
        let Recipe {
            seed,
            vehicles,
            own_starts,
            ends,
            ..
        } = *self.recipe;
        let mut starts = Random::new(seed, Topic::Starts);
        let mut own_ends = Random::new(seed, Topic::Ends);
        let depot = if ends == Ends::Separate {
            [0.25, 0.5]
        } else {
            [0.5, 0.5]
        };
        let depot = (!own_starts).then(|| self.add(depot, 0.0));
        let goal = (ends == Ends::Separate).then(|| self.add([0.75, 0.5], 0.0));
        for vehicle in 0..vehicles {
            let start = depot.unwrap_or_else(|| self.add([starts.unit(), starts.unit()], 0.0));
            let end = match (ends, vehicle % 3) {
                (Ends::Shared, _) | (Ends::Mixed, 0) => Some(start),
                (Ends::Separate, _) => goal,
                (Ends::Mixed, 1) => Some(self.add([own_ends.unit(), own_ends.unit()], 0.0)),
                (Ends::Anywhere | Ends::Mixed, _) => None,
            };
            self.bases.push(Bases { start, end });
        }
    }

    fn uneven_times(&self, detour: f64, missing_links: f64) -> Vec<f64> {
        let mut detours = Random::new(self.recipe.seed, Topic::Detours);
        let mut missing = Random::new(self.recipe.seed, Topic::MissingLinks);
        let places = self.spots.len();
        let link = |cell| {
            let (from, to) = (cell / places, cell % places);
            let time = self.time(None, from, to) * detours.between(1.0, 1.0 + detour);
            let may_be_missing = from != to && from.min(to) < self.recipe.stops;
            if missing.chance(missing_links) && may_be_missing {
                f64::INFINITY
            } else {
                self.clock.up(time)
            }
        };
        (0..places * places).map(link).collect()
    }
}
