//! A mission's zones and fence, put on its chart.

use std::ops::Index;

use geo::Coord;

use super::chart::Chart;
use crate::base::text::number;
use crate::mission::{Area, Draft, Invalid, Item, Position};
use crate::model::compile::Bounds;
use crate::model::ways::plane::{Figure, Region, Space, Tolerance};

/// In metres. An edge along a parallel bends away from its neighbour's by some centimetres.
const ON_THE_GLOBE: Tolerance = Tolerance {
    touch: 1e-5,
    seam: 0.1,
};

/// As a share of the largest coordinate: some hundred times its last bit.
const ON_A_PLANE: f64 = 1e-13;

/// An area narrower than this share of the largest coordinate could be crossed unnoticed.
const NARROWEST: f64 = 1e-9;

/// In metres. A zone that lies wholly further away is of no concern.
const FAR: f64 = 3e6;

/// A zone, or a part of the fence.
pub(crate) struct Obstacle {
    /// The zone's place in its list, and its id.
    zone: Option<(usize, String)>,
    area: Area,
    clearance: f64,
}

/// By the regions of the free space.
pub(super) struct Obstacles(Vec<Obstacle>);

impl Obstacle {
    pub(crate) fn is_fence(&self) -> bool {
        self.zone.is_none()
    }

    /// Where a position is that it forbids.
    pub(crate) fn whereabouts(&self) -> String {
        self.in_words(["inside", "outside"], "within")
    }

    /// What a line does that it forbids.
    pub(super) fn entered(&self) -> String {
        self.in_words(["enters", "leaves"], "comes within")
    }

    fn in_words(&self, [zone, fence]: [&str; 2], near: &str) -> String {
        let mut words = match &self.zone {
            Some((_, id)) => format!("{zone} zone \"{id}\""),
            None => format!("{fence} the fence"),
        };
        if self.clearance > 0.0 {
            words += &format!(" or {near} its clearance of {}", number(self.clearance));
        }
        words
    }

    fn fault(&self, cause: &str) -> Invalid {
        match &self.zone {
            Some((index, id)) => Invalid::new(
                Item::Zone(*index),
                "polygon",
                format!("zone \"{id}\": {cause}"),
            ),
            None => Invalid::new(Item::Mission, "fence", format!("the fence: {cause}")),
        }
    }

    /// On a plane, with its clearance. An outline that encloses nothing is left to a later test.
    fn width(&self) -> f64 {
        let own = match &self.area {
            Area::Circle { radius, .. } => 2.0 * radius,
            Area::Polygon { outline, .. } => {
                let Bounds { low, high } =
                    Bounds::of(outline.iter().filter_map(Position::coordinates));
                (high[0] - low[0]).max(high[1] - low[1])
            }
        };
        if own > 0.0 {
            own + 2.0 * self.clearance
        } else {
            f64::INFINITY
        }
    }

    /// `None` for a zone of no concern.
    fn figure(&self, chart: &Chart) -> Result<Option<Figure>, Invalid> {
        let (figure, is_far) = match &self.area {
            Area::Circle { centre, radius } => {
                let charted = chart
                    .point(centre)
                    .map(|it| chart.circle(it, *radius, self.is_fence()));
                (
                    charted.map(|(centre, radius)| Figure::Circle { centre, radius }),
                    *radius < FAR,
                )
            }
            Area::Polygon { outline, holes } => {
                let ring = |ring: &Vec<Position>| {
                    ring.iter()
                        .map(|it| chart.point(it))
                        .collect::<Option<Vec<Coord>>>()
                };
                let rings: Option<_> = [outline].into_iter().chain(holes).map(ring).collect();
                let mut corners = outline.iter().filter_map(|corner| chart.point(corner));
                (
                    rings.map(Figure::Polygon),
                    corners.all(|corner| chart.remoteness(corner) > FAR),
                )
            }
        };
        if figure.is_none() && (self.is_fence() || !is_far) {
            return Err(self.fault("it reaches more than 8,000 km from the first vehicle's start; are latitude and longitude swapped?"));
        }
        Ok(figure)
    }
}

impl Obstacles {
    /// For vehicles that go no further than `range`.
    pub(super) fn new(draft: &Draft, chart: &Chart, range: f64) -> Result<(Self, Space), Invalid> {
        let zones = draft
            .zones
            .iter()
            .enumerate()
            .map(|(index, zone)| (Some((index, zone.id.clone())), &zone.area));
        let (mut obstacles, mut regions) = (Vec::new(), Vec::new());
        for (zone, area) in zones.chain(draft.fence.iter().map(|area| (None, area))) {
            let obstacle = Obstacle {
                zone,
                area: area.clone(),
                clearance: draft.clearance,
            };
            if let Some(figure) = obstacle.figure(chart)? {
                regions.push(Region {
                    figure,
                    is_fence: obstacle.is_fence(),
                });
                obstacles.push(obstacle);
            }
        }
        let tolerance = match chart {
            Chart::Gnomonic(_) => ON_THE_GLOBE,
            Chart::Planar => {
                let largest = largest_coordinate(draft, range);
                if let Some(speck) = obstacles.iter().find(|it| it.width() < NARROWEST * largest) {
                    let cause = format!(
                        "it is too small beside a coordinate or a radius of {}",
                        number(largest)
                    );
                    return Err(speck.fault(&cause));
                }
                let touch = ON_A_PLANE * largest;
                Tolerance { touch, seam: touch }
            }
        };
        let space = Space::new(&regions, draft.clearance, tolerance)
            .map_err(|(region, cause)| obstacles[region].fault(&cause))?;
        Ok((Self(obstacles), space))
    }

    pub(super) fn fence(&self) -> Option<&Obstacle> {
        self.0.last().filter(|obstacle| obstacle.is_fence())
    }

    /// A corner in the very numbers that it was given in, with no height.
    pub(super) fn corner(&self, [region, ring, place]: [usize; 3]) -> Position {
        match &self[region].area {
            Area::Polygon { outline, .. } if ring == 0 => &outline[place],
            Area::Polygon { holes, .. } => &holes[ring - 1][place],
            Area::Circle { centre, .. } => centre,
        }
        .at_height(None)
    }
}

impl Index<usize> for Obstacles {
    type Output = Obstacle;

    fn index(&self, region: usize) -> &Obstacle {
        &self.0[region]
    }
}

/// Of the areas, and of the places that are within `range` of a vehicle.
fn largest_coordinate(draft: &Draft, range: f64) -> f64 {
    fn largest<'a>(positions: impl Iterator<Item = &'a Position>) -> f64 {
        let points = positions.filter_map(Position::coordinates);
        points.fold(0.0, |largest, [x, y, _]| largest.max(x.abs()).max(y.abs()))
    }
    let bases = largest(
        draft
            .vehicles
            .iter()
            .flat_map(|it| it.bases().map(|(_, base)| base)),
    );
    let stops = largest(draft.stops.iter().map(|stop| &stop.position)).min(bases + range);
    let areas = draft
        .zones
        .iter()
        .map(|zone| &zone.area)
        .chain(&draft.fence);
    let areas = areas.map(|area| match area {
        Area::Circle { radius, .. } => largest(area.positions()) + radius,
        Area::Polygon { .. } => largest(area.positions()),
    });
    areas.fold(bases.max(stops), f64::max)
}
