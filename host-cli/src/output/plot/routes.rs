//! Routes on the map: their lines, arrows, starts, ends and numbers.

use super::geometry::{Point, Rect};
use super::marks::{BASE_RADIUS, Dashes, Pen, arrowhead, badge_frame};
use super::svg::{INK, Svg};

/// One flight on the page.
pub(super) struct Path {
    pub(super) points: Vec<Point>,
    pen: Pen,
    dashes: Dashes,
    badge: Option<String>,
}

impl Path {
    /// `sortie` counts from 1, and is `None` for a vehicle without sorties.
    pub(super) fn new(
        points: Vec<Point>,
        pen: Pen,
        sortie: Option<usize>,
        vehicles: usize,
    ) -> Self {
        let vehicle = pen.0 + 1;
        let (dashes, badge) = match (sortie, Pen::needs_numbers(vehicles)) {
            (None, false) => (pen.dashes(), None),
            (None, true) => (pen.dashes(), Some(vehicle.to_string())),
            (Some(sortie), false) => (Dashes(sortie - 1), Some(sortie.to_string())),
            (Some(sortie), true) => (pen.dashes(), Some(format!("{vehicle}.{sortie}"))),
        };
        Self {
            points,
            pen,
            dashes,
            badge,
        }
    }
}

/// Line and arrows grow with `stop_radius`, the size of the largest stops.
pub(super) fn line(svg: &mut Svg, flight: &Path, stop_radius: f64) {
    const ARROW_SPACING: f64 = 70.0;
    let (pen, path) = (flight.pen, &flight.points);
    pen.line(svg, path, (0.9 + stop_radius / 8.0).min(2.2), flight.dashes);
    let size = (3.2 + stop_radius / 4.0).min(6.0);
    let length = |leg: &[Point]| leg[0].distance(leg[1]);
    // Stops would hide an arrow on a short leg, but a route of only such legs needs one too.
    let longest = path.windows(2).map(length).fold(1.0, f64::max);
    let roomy = (2.0 * size + 1.6 * stop_radius).min(longest);
    let mut since_arrow = ARROW_SPACING;
    for leg in path.windows(2) {
        since_arrow += length(leg);
        // A winding way has no long legs, and its corners hide nothing.
        let is_overdue = since_arrow >= 3.0 * ARROW_SPACING && length(leg) >= 1.5 * size;
        if since_arrow >= ARROW_SPACING && length(leg) >= roomy || is_overdue {
            // Out and back along one line, two arrows would meet in the middle.
            let turns_back = path.windows(2).any(|other| other == [leg[1], leg[0]]);
            let to = leg[0].towards(leg[1], if turns_back { 0.7 } else { 1.0 });
            arrowhead(svg, leg[0], to, size, pen.colour());
            since_arrow = 0.0;
        }
    }
}

/// Marks each place once, in its vehicle's colour unless several share it. Each of `lists` has a
/// place or none for every vehicle. Returns the room taken.
pub(super) fn bases(
    svg: &mut Svg,
    lists: &[&[Option<Point>]],
    mark: fn(&mut Svg, Point, &str),
) -> Vec<Rect> {
    let places = lists.iter().flat_map(|list| list.iter().enumerate());
    let places = Vec::from_iter(places.filter_map(|(vehicle, at)| Some((vehicle, (*at)?))));
    let mut taken = Vec::new();
    for (index, &(vehicle, at)) in places.iter().enumerate() {
        if places[..index].iter().all(|&(_, other)| other != at) {
            let is_shared = (places.iter()).any(|&(owner, other)| other == at && owner != vehicle);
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

/// Numbers each flight on a leg that is long, so as to hide no stop, and far out, where routes part.
pub(super) fn numbers(svg: &mut Svg, paths: &[Path], taken: &mut Vec<Rect>) {
    for flight in paths {
        let (Some(text), path) = (&flight.badge, &flight.points) else {
            continue;
        };
        let middle = |leg: &[Point]| leg[0].towards(leg[1], 0.5);
        let merit = |leg: &[Point]| {
            leg[0].distance(leg[1]).min(48.0) * middle(leg).distance(path[0]).sqrt()
        };
        let mut legs: Vec<_> = path.windows(2).collect();
        legs.sort_by(|a, b| merit(b).total_cmp(&merit(a)));
        let room = |at| badge_frame(at, text, 2.0);
        let spots = |share| legs.iter().map(move |leg| leg[0].towards(leg[1], share));
        if let Some(at) = [0.5, 0.75, 0.25]
            .into_iter()
            .flat_map(spots)
            .find(|&at| !taken.iter().any(|rect| rect.overlaps(room(at))))
        {
            flight.pen.badge(svg, at, text);
            taken.push(room(at));
        }
    }
}
