//! The places of an instance and the travel between them.

use orienteer::mission::{Draft, Invalid, Position, TravelMatrix};

use crate::airspace::{Airspace, MAX_DETOUR};
use crate::random::{Random, Topic};
use crate::roads::Network;
use crate::spot::{Precision, Spot};
use crate::{Ends, Error, Recipe, Space, globe};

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
    travel: Travel,
}

enum Travel {
    Straight,
    /// With whether each place is well away from all that is forbidden.
    Round(Airspace, Vec<bool>),
    /// Times, row after row.
    Table(Vec<f64>),
    Roads(Network),
}

impl<'a> World<'a> {
    pub(crate) fn new(recipe: &'a Recipe) -> Result<Self, Error> {
        let clock = Precision::for_span(recipe.size / recipe.speed);
        let mut world = Self {
            recipe,
            spots: Vec::new(),
            bases: Vec::new(),
            clock,
            travel: Travel::Straight,
        };
        world.place_stops();
        world.place_bases();
        world.travel = match recipe.space {
            Space::Matrix {
                detour,
                missing_links,
            } => Travel::Table(world.uneven_times(detour, missing_links)),
            Space::Roads(roads) => Travel::Roads(Network::new(recipe, roads, &world.spots, clock)),
            _ if recipe.zones == 0 && !recipe.fence => Travel::Straight,
            _ => {
                let airspace = Airspace::new(recipe, &world.spots[recipe.stops..])?;
                let is_clear = world.spots.iter().map(|&spot| airspace.is_clear(spot));
                let is_clear = is_clear.collect();
                Travel::Round(airspace, is_clear)
            }
        };
        Ok(world)
    }

    /// The most that a vehicle of this own `speed`, if it has one, may need. Infinite if no way
    /// is sure.
    pub(crate) fn time(&self, speed: Option<f64>, from: usize, to: usize) -> f64 {
        let speed = speed.unwrap_or(self.recipe.stated_speed());
        match &self.travel {
            Travel::Straight => self.straight_time(speed, from, to),
            Travel::Round(_, is_clear) if is_clear[from] && is_clear[to] => {
                self.upwind_time(speed, from, to) * MAX_DETOUR
            }
            Travel::Round(..) => f64::INFINITY,
            Travel::Table(table) => table[from * self.spots.len() + to] / speed,
            Travel::Roads(network) => network.time(from, to) / speed,
        }
    }

    fn upwind_time(&self, speed: f64, from: usize, to: usize) -> f64 {
        let wind = self.recipe.wind.map_or(0.0, |wind| wind.speed);
        self.spots[from].distance(self.spots[to]) / (speed - wind) * globe::MAX_STRETCH
    }

    fn straight_time(&self, speed: f64, from: usize, to: usize) -> f64 {
        if let Space::Geographic { .. } = self.recipe.space {
            // North turns across the square, so the wind may be dead ahead on any leg.
            return self.upwind_time(speed, from, to);
        }
        let (from, to) = (self.spots[from], self.spots[to]);
        let distance = from.distance(to);
        match self.recipe.wind {
            Some(wind) => {
                let (east, north) = libm::sincos(wind.from.to_radians());
                let head = wind.speed * (east * (to.x - from.x) + north * (to.y - from.y));
                let spare = speed * speed - wind.speed * wind.speed;
                (libm::sqrt(head * head + spare * distance * distance) + head) / spare
            }
            None => distance / speed,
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
        match self.recipe.has_positions() {
            true => self.site(place),
            false => Position::Id(self.id(place)),
        }
    }

    fn site(&self, place: usize) -> Position {
        let Spot { x, y, z } = self.spots[place];
        self.coordinates(x, y, (self.recipe.height > 0.0).then_some(z))
    }

    fn coordinates(&self, x: f64, y: f64, z: Option<f64>) -> Position {
        match self.recipe.space {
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
            _ => Position::Planar { x, y, z },
        }
    }

    /// Tells `draft` how its vehicles travel.
    pub(crate) fn describe(&self, draft: &mut Draft) -> Result<(), Invalid> {
        let places = 0..self.spots.len();
        draft.speed = self.recipe.stated_speed();
        match &self.travel {
            Travel::Straight => {}
            Travel::Round(airspace, _) => {
                let round = |value| self.recipe.lengths().nearest(value);
                let position = |spot: Spot| self.coordinates(round(spot.x), round(spot.y), None);
                draft.zones = airspace.zones(position);
                draft.fence.extend(airspace.fence(position));
                draft.clearance = self.recipe.clearance;
            }
            Travel::Table(times) => {
                let ids = places.map(|place| self.id(place)).collect();
                draft.travel = Some(TravelMatrix::new(ids, times.clone())?);
                draft.through = self.recipe.through;
            }
            Travel::Roads(network) => {
                draft.links = network.links(|place| self.id(place));
                draft.sites = places.map(|it| (self.id(it), self.site(it))).collect();
            }
        }
        Ok(())
    }

    fn add(&mut self, [x, y]: [f64; 2], z: f64) -> usize {
        let size = self.recipe.size;
        let round = |value| self.recipe.lengths().nearest(value);
        let [x, y, z] = [x * size, y * size, z].map(round);
        self.spots.push(Spot { x, y, z });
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
            let time = self.straight_time(self.recipe.speed, from, to);
            let time = time * detours.between(1.0, 1.0 + detour);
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
