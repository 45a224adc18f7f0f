//! No-fly zones and the fence.
//!
//! Each zone, and each notch of the fence, lies in a disc of its own that holds no start or end.
//! The discs keep apart, so there is always a way between two places outside them.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use orienteer::mission::{Area, Position, Zone};

use crate::random::{Random, Topic};
use crate::spot::Spot;
use crate::{Error, Recipe};

/// The way round a disc is at most this many times as long as the way through it.
pub(crate) const MAX_DETOUR: f64 = FRAC_PI_2;

/// Covers rounding, the Earth's curve, and the corners that a planner puts round a circle.
const MARGIN: f64 = 1.05;
const TRIES_PER_ZONE: usize = 200;
/// How much of the square's side a notch may take, and how far the fence stays off the square.
const NOTCH_DEPTH: f64 = 0.25;
const FENCE_OFFSET: f64 = 0.02;

#[derive(Clone, Copy)]
struct Disc {
    centre: Spot,
    radius: f64,
}

#[derive(Default)]
pub(crate) struct Airspace {
    /// Around all that is forbidden, with the clearance.
    discs: Vec<Disc>,
    /// Each with its corners; a circle has none.
    zones: Vec<(Disc, Vec<Spot>)>,
    fence: Vec<Spot>,
}

impl Airspace {
    /// Leaves `bases` free.
    pub(crate) fn new(recipe: &Recipe, bases: &[Spot]) -> Result<Self, Error> {
        let mut airspace = Self::default();
        if recipe.fence {
            airspace.add_fence(recipe, bases);
        }
        let mut random = Random::new(recipe.seed, Topic::Zones);
        let mut shapes = Random::new(recipe.seed, Topic::ZoneShapes);
        let circles = shapes.share_of(recipe.zones, recipe.circles);
        for index in 0..recipe.zones {
            let disc = airspace.find_room(recipe, bases, &mut random)?;
            airspace.reserve(recipe, disc);
            let corners = match circles.contains(&index) {
                true => Vec::new(),
                false => star(disc, recipe.zone_corners, &mut shapes),
            };
            airspace.zones.push((disc, corners));
        }
        Ok(airspace)
    }

    /// Whether `spot` is well away from all that is forbidden.
    pub(crate) fn is_clear(&self, spot: Spot) -> bool {
        (self.discs.iter()).all(|disc| disc.centre.ground_distance(spot) >= disc.radius)
    }

    pub(crate) fn zones(&self, position: impl Fn(Spot) -> Position) -> Vec<Zone> {
        let zone = |(index, (disc, corners)): (usize, &(Disc, Vec<Spot>))| {
            let area = match corners[..] {
                [] => Area::Circle {
                    centre: position(disc.centre),
                    radius: disc.radius,
                },
                _ => Area::polygon(corners.iter().copied().map(&position).collect()),
            };
            Zone::new(format!("zone{}", index + 1), area)
        };
        self.zones.iter().enumerate().map(zone).collect()
    }

    pub(crate) fn fence(&self, position: impl Fn(Spot) -> Position) -> Option<Area> {
        let outline = Vec::from_iter(self.fence.iter().copied().map(position));
        (!outline.is_empty()).then(|| Area::polygon(outline))
    }

    /// A square a little larger than that of the stops, with a notch in each side that has room.
    fn add_fence(&mut self, recipe: &Recipe, bases: &[Spot]) {
        let mut random = Random::new(recipe.seed, Topic::Fence);
        let half = recipe.size / 2.0;
        let reach = half + FENCE_OFFSET * recipe.size + MARGIN * recipe.clearance;
        for (east, north) in [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)] {
            let spot = |along: f64, inward: f64| {
                let out = reach - inward;
                let (x, y) = (east * along + north * out, north * along - east * out);
                Spot::on_ground(half + x, half + y)
            };
            self.fence.push(spot(-reach, 0.0));
            let along = random.between(-0.2, 0.2) * recipe.size;
            let centre = spot(along, 0.0);
            let to_next_side = (half - along.abs()) / MARGIN - recipe.clearance;
            let room = self.room(recipe, bases, centre).min(to_next_side);
            let radius = (0.99 * room).min(NOTCH_DEPTH * recipe.size);
            if radius > FENCE_OFFSET * recipe.size {
                self.reserve(recipe, Disc { centre, radius });
                let [before, after] = [-0.5, 0.5].map(|side| spot(along + side * radius, 0.0));
                self.fence.extend([before, spot(along, radius), after]);
            }
        }
    }

    /// A zone shrinks with each place that is tried in vain.
    fn find_room(
        &self,
        recipe: &Recipe,
        bases: &[Spot],
        random: &mut Random,
    ) -> Result<Disc, Error> {
        let mean = recipe.size * libm::sqrt(recipe.zone_cover / (PI * recipe.zones as f64));
        let mut radius = random.around(mean, 0.3);
        for _ in 0..TRIES_PER_ZONE {
            let edge = MARGIN * (radius + recipe.clearance);
            let mut inside = || random.between(edge, recipe.size - edge);
            let centre = Spot::on_ground(inside(), inside());
            if 2.0 * edge < recipe.size && radius < self.room(recipe, bases, centre) {
                let radius = recipe.lengths().span(radius);
                return Ok(Disc { centre, radius });
            }
            radius *= 0.99;
        }
        Err(Error::new(format!(
            "only {} of {} zones have room beside the starts and ends, with a clearance of {}",
            self.zones.len(),
            recipe.zones,
            recipe.clearance
        )))
    }

    /// The radius of the largest zone around `centre`.
    fn room(&self, recipe: &Recipe, bases: &[Spot], centre: Spot) -> f64 {
        let to_bases = bases.iter().map(|&base| centre.ground_distance(base));
        let to_discs = (self.discs.iter()).map(|it| centre.ground_distance(it.centre) - it.radius);
        to_bases.chain(to_discs).fold(f64::INFINITY, f64::min) / MARGIN - recipe.clearance
    }

    fn reserve(&mut self, recipe: &Recipe, disc: Disc) {
        let radius = MARGIN * (disc.radius + recipe.clearance);
        self.discs.push(Disc { radius, ..disc });
    }
}

/// Corners in turn near the edge of the disc and well inside it. From six on, that is concave.
fn star(disc: Disc, corners: usize, random: &mut Random) -> Vec<Spot> {
    let turned = random.unit();
    let corner = |index: usize| {
        let share = turned + (index as f64 + random.between(-0.1, 0.1)) / corners as f64;
        let (low, high) = [(0.8, 1.0), (0.2, 0.3)][index % 2];
        let out = disc.radius * random.between(low, high);
        let (sin, cos) = libm::sincos(TAU * share);
        Spot::on_ground(disc.centre.x + out * cos, disc.centre.y + out * sin)
    };
    (0..corners).map(corner).collect()
}
