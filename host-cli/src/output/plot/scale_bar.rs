//! The note in the map's corner that says what its lengths mean.

use super::geometry::{Point, Rect, round_down};
use super::projection::Scale;
use super::svg::{Anchor, Font, MUTED, Svg, stroke};
use crate::base::text::number;

/// `zoom` is in pixels per unit. Returns the room that it takes.
pub(super) fn draw(svg: &mut Svg, frame: Rect, scale: Scale, zoom: f64) -> Rect {
    let at = Point::new(frame.left + 16.0, frame.bottom() - 14.0);
    if scale == Scale::Estimated {
        let note = "Not a map: places are arranged by their travel times";
        svg.text(at, Font::NOTE, Anchor::Start, note);
    } else if scale == Scale::PartlyEstimated {
        let note = "Places with no position are arranged by travel times";
        svg.text(at, Font::NOTE, Anchor::Start, note);
    } else if zoom > 0.0 {
        let length = round_down(130.0 / zoom);
        let caption = match scale {
            Scale::Metres if length >= 1e3 => {
                format!("{} km, north is up", number(length / 1e3))
            }
            Scale::Metres => format!("{} m, north is up", number(length)),
            _ => number(length),
        };
        let end = at.moved(length * zoom, 0.0);
        svg.line(
            &[at.moved(0.0, -5.0), at, end, end.moved(0.0, -5.0)],
            &stroke(MUTED, 1.2),
        );
        svg.text(end.moved(7.0, 1.0), Font::NOTE, Anchor::Start, &caption);
    }
    Rect::new(at.x, at.y - 12.0, 320.0, 16.0)
}
