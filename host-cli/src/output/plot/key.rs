//! The key to the map's symbols.

use super::geometry::{Point, Rect};
use super::ground::{CLEARANCE, ROAD, ZONE_FILL, fence_line};
use super::map::Map;
use super::marks;
use super::palette::{SKIPPED, ZONE};
use super::svg::{Anchor, Font, INK, MUTED, Svg, fill, outlined, stroke};
use crate::mission::Stop;

const LINE: f64 = 22.0;

/// Draws a symbol around a point.
type Symbol = fn(&mut Svg, Point);

/// Only the symbols that `map` uses, in lines of `width`. Returns the height of all but the first.
pub(super) fn draw(svg: &mut Svg, corner: Point, width: f64, map: &Map<'_>) -> f64 {
    let mut at = corner;
    for (_, caption, symbol) in entries(map).into_iter().filter(|entry| entry.0) {
        let room = 26.0 + Font::NOTE.width(caption);
        if at.x + room > corner.x + width {
            at = Point::new(corner.x, at.y + LINE);
        }
        symbol(svg, at.moved(10.0, 0.0));
        svg.text(at.moved(26.0, 4.0), Font::NOTE, Anchor::Start, caption);
        at.x += room + 20.0;
    }
    at.y - corner.y
}

/// Whether each is used, its caption, and its symbol.
fn entries(map: &Map<'_>) -> [(bool, &'static str, Symbol); 14] {
    let (mission, ground) = (map.mission, &map.ground);
    let any_stop = |has: fn(&Stop) -> bool| mission.stops().iter().any(has);
    let has_end = (mission.vehicles().iter()).any(|vehicle| vehicle.end_position().is_some());
    [
        (true, "start", |svg, at| {
            marks::start(svg, at.moved(0.0, 1.0), INK)
        }),
        (has_end, "end", |svg, at| {
            marks::end(svg, at.moved(0.0, 1.0), INK)
        }),
        (true, "visited, sized by score", |svg, at| {
            svg.circle(at.moved(-7.0, 0.0), 3.0, &fill(MUTED));
            svg.circle(at.moved(4.0, 0.0), 6.0, &fill(MUTED));
        }),
        (
            any_stop(Stop::has_changing_score),
            "share of its score (paid)",
            |svg, at| {
                svg.group(&fill(MUTED), |svg| {
                    marks::paid(svg, at.moved(3.0, 0.0), 7.0, 0.65)
                });
            },
        ),
        (!map.plan.skipped().is_empty(), "skipped", |svg, at| {
            svg.circle(at.moved(4.0, 0.0), 6.0, &fill(SKIPPED));
        }),
        (any_stop(|stop| stop.required), "required", |svg, at| {
            svg.circle(at.moved(3.0, 0.0), 5.0, &fill(MUTED));
            marks::required(svg, at.moved(3.0, 0.0), 5.0);
        }),
        (any_stop(Stop::has_disc), "radius", |svg, at| {
            marks::disc(svg, at.moved(2.0, 0.0), 8.0, MUTED, 1.0);
        }),
        (any_stop(Stop::has_disc), "served here", |svg, at| {
            marks::served(svg, at.moved(5.0, 0.0), 4.5, MUTED);
        }),
        (map.stops.shows_groups(), "one of a group", |svg, at| {
            svg.line(&across(at), &marks::group_line());
        }),
        (ground.has_zones(), "no-fly zone", |svg, at| {
            svg.rect(patch(at), &outlined(ZONE_FILL, ZONE, 0.9));
        }),
        (ground.has_fence(), "fence", |svg, at| {
            svg.line(&across(at), &fence_line())
        }),
        (ground.has_clearance(), "clearance", |svg, at| {
            svg.rect(patch(at), &fill(CLEARANCE))
        }),
        (ground.has_roads(), "road", |svg, at| {
            svg.line(&across(at), &stroke(ROAD, 5.0))
        }),
        (!map.passed.is_empty(), "passed", |svg, at| {
            marks::passed(svg, at.moved(6.0, 0.0))
        }),
    ]
}

fn across(at: Point) -> [Point; 2] {
    [at.moved(-9.0, 0.0), at.moved(10.0, 0.0)]
}

fn patch(at: Point) -> Rect {
    Rect::new(at.x - 7.0, at.y - 6.0, 17.0, 12.0)
}
