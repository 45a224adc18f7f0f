//! The points between which ways are tabled: bases, stops, and a sample of each stop's disc.

use std::collections::HashMap;
use std::f64::consts::TAU;

use geo::Coord;

use super::{Airspace, Obstacle};
use crate::mission::{Position, Stop};
use crate::model::ways::plane::{Terminal, length};

/// The points on the rims of all discs together, unless that leaves each too few or too many.
const RIM_POINTS: usize = 1_200;
const FEWEST_ON_A_RIM: usize = 3;
const MOST_ON_A_RIM: usize = 12;

/// The most bases from which a stop may be served because they are on its disc.
const MAX_BASES_ON_A_DISC: usize = 2;

pub(super) struct Places {
    /// The bases come last, so that each has all stops in its own row of a table.
    pub(super) terminals: Vec<Terminal>,
    indices: HashMap<[u64; 2], usize>,
    /// By stop: the free positions that the search may serve it from.
    spots: Vec<Vec<Position>>,
    /// No free point of a rim is further along it from a spot than half this angle.
    pub(super) step: f64,
}

impl Places {
    fn new(airspace: &Airspace) -> Self {
        let discs = airspace.stops.iter().filter(|stop| stop.has_disc()).count();
        let step = TAU / (RIM_POINTS / discs.max(1)).clamp(FEWEST_ON_A_RIM, MOST_ON_A_RIM) as f64;
        let spots = Vec::from_iter(
            airspace
                .stops
                .iter()
                .map(|stop| airspace.sample(stop, step)),
        );
        let bases = airspace
            .bases
            .iter()
            .map(|base| airspace.exit(base).unwrap_or(base));
        let (mut terminals, mut indices) = (Vec::new(), HashMap::new());
        for point in spots
            .iter()
            .flatten()
            .chain(bases)
            .filter_map(|it| airspace.chart.point(it))
        {
            indices.entry(key(point)).or_insert_with(|| {
                terminals.push(Terminal::new(point));
                terminals.len() - 1
            });
        }
        Self {
            terminals,
            indices,
            spots,
            step,
        }
    }

    pub(super) fn index(&self, point: Coord) -> Option<usize> {
        self.indices.get(&key(point)).copied()
    }

    pub(super) fn terminal(&self, point: Coord) -> Option<&Terminal> {
        Some(&self.terminals[self.index(point)?])
    }
}

fn key(point: Coord) -> [u64; 2] {
    [point.x, point.y].map(|axis| (axis + 0.0).to_bits())
}

impl Airspace {
    pub(super) fn places(&self) -> &Places {
        self.places.get_or_init(|| Places::new(self))
    }

    /// The free positions that the search may serve a stop from: its own, or some of its disc.
    pub(crate) fn spots(&self, stop: usize) -> &[Position] {
        &self.places().spots[stop]
    }

    /// What forbids a stop, and all of its disc.
    pub(crate) fn ban(&self, stop: usize) -> Option<&Obstacle> {
        self.spots(stop)
            .is_empty()
            .then(|| self.obstruction(&self.stops[stop].position))?
    }

    fn sample(&self, stop: &Stop, step: f64) -> Vec<Position> {
        let (position, radius) = (&stop.position, stop.radius);
        let mut spots = Vec::from_iter(self.free_point(position).map(|_| position.clone()));
        let Some(centre) = self.chart.point(position).filter(|_| radius > 0.0) else {
            return spots;
        };
        let space = &self.graph.space;
        let mut points = Vec::from_iter(
            spots
                .is_empty()
                .then(|| space.exits(centre, centre, radius).next())
                .flatten(),
        );
        // A little less keeps a point on its disc when it is written as a position.
        points.extend(space.rim(centre, (radius - space.touch()).max(0.0), step));
        let others = points.into_iter().map(|point| self.chart.position(point));
        let is_on_disc = |base: &&Position| {
            self.free_point(base)
                .is_some_and(|it| length(it - centre) <= radius)
        };
        let mut bases = Vec::from_iter(self.bases.iter().filter(is_on_disc).cloned());
        bases.dedup();
        for spot in others.chain(bases.into_iter().take(MAX_BASES_ON_A_DISC)) {
            let spot = spot.at_height(position.height());
            if !spots.contains(&spot)
                && self.free_point(&spot).is_some()
                && stop.objection_to(&spot).is_none()
            {
                spots.push(spot);
            }
        }
        spots
    }
}
