//! A shortest way as straight lines, which go round the outside of its arcs.

use std::f64::consts::FRAC_PI_2;

use geo::Coord;

use super::bend::Bend;
use super::gauge::Gauge;
use super::search::{Taut, Terminal};
use super::space::Space;
use super::tangents::Tangents;
use super::vector::heading;

/// The most that straight lines add to the time of a way with arcs.
pub(crate) const DRAWING_SHARE: f64 = 1e-3;

/// No way needs its arcs in smaller steps for its length.
const FINEST_STEP: f64 = 1e-3;

#[derive(Clone, Copy)]
pub(crate) struct Corner {
    pub(crate) point: Coord,
    /// The region, ring and place in it, if it is an obstacle's own corner.
    pub(crate) given: Option<[usize; 3]>,
    /// From the centre of its arc.
    outward: Coord,
}

impl Tangents {
    /// The corners of the shortest way, as few as [`DRAWING_SHARE`] allows. Where there is room, each
    /// arc is widened by the share that `margin` gives for a point.
    pub(crate) fn way(
        &self,
        gauge: &Gauge,
        from: &Terminal,
        to: &Terminal,
        margin: impl Fn(Coord) -> f64,
    ) -> Option<Vec<Corner>> {
        let taut = self.taut(gauge, from, to)?;
        let lines = |corners: &[Corner]| {
            let points = corners.iter().map(|corner| corner.point);
            let points = Vec::from_iter([from.point].into_iter().chain(points).chain([to.point]));
            (1..points.len()).map(move |end| (points[end - 1], points[end]))
        };
        let allowed = DRAWING_SHARE
            * gauge.air_distance(taut.length, to.point - from.point, 0.0)
            * gauge.squeeze();
        let excess = |corners: &[Corner]| {
            lines(corners)
                .map(|(a, b)| gauge.length(b - a))
                .sum::<f64>()
                - taut.length
        };
        let mut step = FRAC_PI_2;
        while step > FINEST_STEP && excess(&corners(&taut, step, None)) > 0.7 * allowed {
            step *= 0.8;
        }
        let is_free = |(from, to)| self.space.crossing(from, to).is_none();
        let tight = corners(&taut, step, Some(&self.space));
        let wide = Vec::from_iter(tight.iter().map(|&corner| Corner {
            point: corner.point + corner.outward * margin(corner.point),
            ..corner
        }));
        let has_room = excess(&wide) <= 0.9 * allowed && lines(&wide).all(is_free);
        Some(if has_room { wide } else { tight })
    }
}

/// With a `space`, gaps in it get as many more corners as they need.
fn corners(taut: &Taut<'_>, step: f64, space: Option<&Space>) -> Vec<Corner> {
    let mut corners = Vec::new();
    for &(bend, from, to) in &taut.arcs {
        if bend.circle.radius == 0.0 {
            corners.push(Corner {
                point: bend.circle.centre,
                given: bend.corner,
                outward: Coord::zero(),
            });
            continue;
        }
        let count = ((to - from).abs() / step).ceil();
        let angle = |part: usize| from + (to - from) * (part as f64 / count);
        for part in 0..count as usize {
            wrap(bend, angle(part), angle(part + 1), space, &mut corners);
        }
    }
    corners
}

/// Adds the corner at which the tangents at two angles meet, or more if that is in the way.
fn wrap(bend: &Bend, from: f64, to: f64, space: Option<&Space>, corners: &mut Vec<Corner>) {
    let (centre, radius, middle) = (bend.circle.centre, bend.circle.radius, from.midpoint(to));
    let reach = radius / libm::cos((to - from) / 2.0);
    let fits = |space: &Space| {
        // Half of what counts as touching is left for the error of later tests.
        let beyond = centre + heading(middle) * (reach + space.touch() / 2.0);
        let is_clear = |angle| {
            space
                .crossing(centre + heading(angle) * radius, beyond)
                .is_none()
        };
        reach - radius <= space.touch() / 16.0 || is_clear(from) && is_clear(to)
    };
    if space.is_none_or(fits) {
        let outward = heading(middle) * reach;
        corners.push(Corner {
            point: centre + outward,
            given: None,
            outward,
        });
    } else {
        wrap(bend, from, middle, space, corners);
        wrap(bend, middle, to, space, corners);
    }
}
