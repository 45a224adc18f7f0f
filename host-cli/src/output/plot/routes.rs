//! Routes on the map: their lines, arrows, starts, ends and numbers.

use super::geometry::{Point, Rect};
use super::marks::{BASE_RADIUS, Pen};
use super::svg::{INK, Svg};

/// Line and arrows grow with `stop_radius`, the size of the largest stops.
pub(super) fn line(svg: &mut Svg, pen: Pen, path: &[Point], stop_radius: f64) {
    const ARROW_SPACING: f64 = 70.0;
    pen.line(svg, path, (0.9 + stop_radius / 8.0).min(2.2));
    let size = (3.2 + stop_radius / 4.0).min(6.0);
    let length = |leg: &[Point]| leg[0].distance(leg[1]);
    // Stops would hide an arrow on a short leg, but a route of only such legs needs one too.
    let longest = path.windows(2).map(length).fold(1.0, f64::max);
    let roomy = (2.0 * size + 1.6 * stop_radius).min(longest);
    let mut since_arrow = ARROW_SPACING;
    for (index, leg) in path.windows(2).enumerate() {
        since_arrow += length(leg);
        if since_arrow >= ARROW_SPACING && length(leg) >= roomy {
            // Out and back along one line, two arrows would meet in the middle.
            let turns_back =
                path.get(index + 2) == Some(&leg[0]) || (index > 0 && path[index - 1] == leg[1]);
            let to = leg[0].towards(leg[1], if turns_back { 0.7 } else { 1.0 });
            pen.arrow(svg, leg[0], to, size);
            since_arrow = 0.0;
        }
    }
}

/// Marks each place once, in its vehicle's colour unless several share it. Returns the room taken.
pub(super) fn bases(
    svg: &mut Svg,
    places: &[Option<Point>],
    mark: fn(&mut Svg, Point, &str),
) -> Vec<Rect> {
    let mut taken = Vec::new();
    for (vehicle, place) in places.iter().enumerate() {
        if let Some(at) = place.filter(|_| !places[..vehicle].contains(place)) {
            let is_shared = places[vehicle + 1..].contains(place);
            mark(
                svg,
                at,
                if is_shared {
                    INK
                } else {
                    Pen(vehicle).colour()
                },
            );
            taken.push(Rect::around(at, BASE_RADIUS + 2.0));
        }
    }
    taken
}

/// Numbers each route on a leg that is long, so as to hide no stop, and far out, where routes part.
pub(super) fn numbers(svg: &mut Svg, paths: &[Vec<Point>], taken: &mut Vec<Rect>) {
    for (vehicle, path) in paths.iter().enumerate() {
        let middle = |leg: &[Point]| leg[0].towards(leg[1], 0.5);
        let merit = |leg: &[Point]| {
            leg[0].distance(leg[1]).min(48.0) * middle(leg).distance(path[0]).sqrt()
        };
        let mut legs: Vec<_> = path.windows(2).collect();
        legs.sort_by(|a, b| merit(b).total_cmp(&merit(a)));
        let room = |at| Rect::around(at, 10.0);
        if let Some(at) = legs
            .into_iter()
            .map(middle)
            .find(|&at| !taken.iter().any(|rect| rect.overlaps(room(at))))
        {
            Pen(vehicle).number(svg, at);
            taken.push(room(at));
        }
    }
}
