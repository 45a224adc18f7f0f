//! The arrow in the map's corner that shows the wind.

use super::geometry::{Point, Rect};
use super::marks::arrowhead;
use super::svg::{Anchor, Font, INK, RULE, Svg, outlined, stroke};
use crate::Mission;
use crate::output::wording;

const RADIUS: f64 = 15.0;

/// The arrow flies with the wind. Returns the room that it takes, if there is any wind.
pub(super) fn draw(svg: &mut Svg, frame: Rect, mission: &Mission) -> Option<Rect> {
    let caption = format!("wind {}", wording::wind(mission)?);
    let centre = Point::new(frame.right() - RADIUS - 8.0, frame.bottom() - RADIUS - 6.0);
    let (east, north) = mission.wind()?.from.to_radians().sin_cos();
    let upwind = |pixels: f64| centre.moved(pixels * east, -pixels * north);
    svg.with_tip(&caption, |svg| {
        svg.circle(centre, RADIUS, &outlined("#fff", RULE, 1.0));
        svg.line(&[upwind(10.0), upwind(-5.0)], &stroke(INK, 1.8));
        arrowhead(svg, centre, upwind(-12.0), 6.0, INK);
    });
    let at = Point::new(centre.x - RADIUS - 7.0, frame.bottom() - 13.0);
    svg.text(at, Font::NOTE, Anchor::End, &caption);
    let left = at.x - Font::NOTE.width(&caption);
    let top = centre.y - RADIUS;
    Some(Rect::new(
        left,
        top,
        frame.right() - left,
        frame.bottom() - top,
    ))
}
