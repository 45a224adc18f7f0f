//! The arcs that a shortest way can bend along. At a corner with no clearance the radius is 0.

use std::f64::consts::{E, PI, TAU};

use geo::Coord;
use rstar::AABB;

use super::barrier::{Barrier, Shape};
use super::border::{Border, Circle};
use super::space::Space;
use super::vector::{angle, cross, dot, heading, right};

/// A tangent may miss an arc by this angle. Whether it is free is tested anyway.
pub(super) const ANGLE_NOISE: f64 = 1e-6;

/// A free part of a circle. Angles are those of the outward normal.
pub(super) struct Bend {
    pub(super) circle: Circle,
    begins: f64,
    /// Counterclockwise.
    pub(super) sweep: f64,
    /// Whether it is the whole circle, so that a way can go on past its end.
    pub(super) is_closed: bool,
    middle: Coord,
    /// The least dot product of `middle` with a normal of the arc.
    spread: f64,
    /// The normals at its two ends.
    ends: [Coord; 2],
    /// The region, ring and place in it of the corner that it goes round.
    pub(super) corner: Option<[usize; 3]>,
}

/// A point of a bend, and the sense in which a way goes round there.
#[derive(Clone, Copy)]
pub(super) struct Touch {
    pub(super) bend: u32,
    pub(super) turns_left: bool,
    /// The angle since the end of the bend at which such a way could first join it.
    pub(super) progress: f64,
}

impl Bend {
    /// The bends of one barrier.
    pub(super) fn all_of(space: &Space, barrier: &Barrier) -> Vec<Self> {
        let circle = barrier.shape.pivot(space.clearance);
        let (begins, sweep, corner) = match barrier.shape {
            Shape::Wall(wall) if !wall.is_convex() => return Vec::new(),
            Shape::Wall(wall) => {
                let (into, onward) = (wall.from - wall.before, wall.to - wall.from);
                let sweep = libm::atan2(cross(into, onward).abs(), dot(into, onward));
                let corner = [barrier.region, wall.corner.0, wall.corner.1];
                (angle(right(into)), sweep, Some(corner))
            }
            Shape::Disc(_) => (0.0, TAU, None),
        };
        let mut parts = free_parts(space, circle, begins, sweep);
        // A circle has no ends, so its first and last parts may be one.
        if let [(0.0, first_ends), .., (last_begins, TAU)] = parts[..] {
            parts.pop();
            parts[0] = (last_begins, first_ends + TAU);
        }
        let bend = |(from, to): (f64, f64)| Self {
            circle,
            begins: begins + from,
            sweep: to - from,
            is_closed: to - from == TAU,
            middle: heading(begins + from.midpoint(to)),
            spread: libm::cos(((to - from) / 2.0 + ANGLE_NOISE).min(PI)) - 1e-14,
            ends: [from - ANGLE_NOISE, to + ANGLE_NOISE].map(|end| heading(begins + end)),
            corner,
        };
        parts.into_iter().map(bend).collect()
    }

    pub(super) fn faces(&self, normal: Coord) -> bool {
        self.is_closed || dot(self.middle, normal) >= self.spread
    }

    /// Whether a box is well before or well behind both its outermost tangents, so that none gets there.
    pub(super) fn misses(&self, bounds: &AABB<[f64; 2]>) -> bool {
        let (low, high) = (Coord::from(bounds.lower()), Coord::from(bounds.upper()));
        let (middle, half) = ((low + high) / 2.0 - self.circle.centre, (high - low) / 2.0);
        let [first, last] = self.ends.map(|normal| {
            let (ahead, depth) = (
                dot(normal, middle),
                half.x * normal.x.abs() + half.y * normal.y.abs(),
            );
            if ahead.abs() > depth + self.circle.radius {
                ahead
            } else {
                0.0
            }
        });
        first * last > 0.0 && self.sweep < PI - 2.0 * ANGLE_NOISE
    }

    /// The progress at a normal that it [faces](Self::faces).
    pub(super) fn progress(&self, normal: Coord, turns_left: bool) -> f64 {
        let aside = libm::atan2(cross(self.middle, normal), dot(self.middle, normal));
        (self.sweep / 2.0 + if turns_left { aside } else { -aside }).clamp(0.0, self.sweep)
    }

    /// The angle of the normal after some progress.
    pub(super) fn angle(&self, progress: f64, turns_left: bool) -> f64 {
        self.begins
            + if turns_left {
                progress
            } else {
                self.sweep - progress
            }
    }

    /// The progress, from `joined` on, of a way that leaves at `leaves`; `None` if that is behind it.
    pub(super) fn onward(&self, joined: f64, leaves: f64) -> Option<f64> {
        if leaves >= joined - ANGLE_NOISE {
            Some(leaves.max(joined))
        } else {
            self.is_closed.then_some(leaves + TAU)
        }
    }
}

impl Space {
    /// Points on the free parts of a circle, none of which is further along them than `step / 2`
    /// from one, as an angle.
    pub(crate) fn rim(&self, centre: Coord, radius: f64, step: f64) -> Vec<Coord> {
        let parts = free_parts(self, Circle { centre, radius }, 0.0, TAU);
        let points = parts.into_iter().flat_map(|(from, to)| {
            let count = ((to - from) / step - ANGLE_NOISE).ceil().max(1.0);
            let angle = move |at: usize| from + (to - from) * (at as f64 + 0.5) / count;
            (0..count as usize).map(move |at| centre + heading(angle(at)) * radius)
        });
        points.collect()
    }
}

/// The free stretches of an arc, as angles from where it `begins`.
fn free_parts(space: &Space, circle: Circle, begins: f64, sweep: f64) -> Vec<(f64, f64)> {
    let own = Border::Circle(circle);
    let mut cuts = vec![0.0, sweep];
    if circle.radius > 0.0 {
        let crossings = space
            .borders(own.envelope())
            .flat_map(|other| own.crossings(other));
        let angles = crossings.map(|point| (angle(point - circle.centre) - begins).rem_euclid(TAU));
        cuts.extend(angles.filter(|&cut| cut < sweep));
        cuts.sort_by(f64::total_cmp);
    }
    let mut parts: Vec<(f64, f64)> = Vec::new();
    for cut in cuts.windows(2) {
        // Not halfway, where an arc inside a square may just touch its edge.
        let sample = heading(begins + cut[0] + (cut[1] - cut[0]) / E);
        if space.is_free(circle.centre + sample * circle.radius) {
            match parts.last_mut() {
                Some(last) if last.1 == cut[0] => last.1 = cut[1],
                _ => parts.push((cut[0], cut[1])),
            }
        }
    }
    parts
}
