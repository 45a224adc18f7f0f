//! Reading back what `orienteer export` wrote, whose features each have a `kind`.

use std::ops::Range;

use super::properties::Opened;
use super::{ABOVE_GROUND, ELEVATION, Fix, Map, Point, Role, Shape, number};
use crate::Error;
use crate::mission::{Area, Position};

/// What an export says of a plan, and the next plan has no use for.
const OF_THE_PLAN: [&str; 15] = [
    "kind",
    "vehicle",
    "sortie",
    "order",
    "arrive",
    "wait",
    "leave",
    "arrive_clock",
    "leave_clock",
    "paid",
    "name",
    "description",
    "folder",
    ELEVATION,
    ABOVE_GROUND,
];

/// What an export's features stand for. It is heeded only in a file that has an export's start.
#[derive(Default)]
pub(super) struct Marks {
    starts: Vec<Fix>,
    ends: Vec<Fix>,
    drawings: Vec<Drawing>,
}

/// The polygons of one feature.
struct Drawing {
    shapes: Range<usize>,
    /// None for the disc round a stop.
    role: Option<Role>,
    /// What the polygons only come near.
    circle: Option<Area>,
}

impl Marks {
    pub(super) fn note_point(&mut self, point: &Point<'_>) -> Result<(), Error> {
        let properties = point.properties.open()?;
        if let Some(kind) = properties.text("kind")?
            && properties.text("vehicle")?.is_some()
            && properties.text("score")?.is_none()
        {
            self.add(&kind, point.fix);
        }
        Ok(())
    }

    pub(super) fn add(&mut self, kind: &str, fix: Fix) {
        let bases = match kind {
            "start" => &mut self.starts,
            "end" => &mut self.ends,
            _ => return,
        };
        // Two that differ are enough to know that there is no common one.
        if bases.len() < 2 && bases.first() != Some(&fix) {
            bases.push(fix);
        }
    }

    pub(super) fn note_shapes(
        &mut self,
        shapes: Range<usize>,
        properties: &Opened<'_>,
    ) -> Result<(), Error> {
        let role = match properties.text("kind")?.as_deref() {
            Some("zone") => Some(Role::Zone),
            Some("fence") => Some(Role::Fence),
            Some("disc") => None,
            _ => return Ok(()),
        };
        let value = |key| Ok::<_, Error>(properties.text(key)?.as_deref().and_then(number));
        let circle =
            (value("lat")?.zip(value("lon")?).zip(value("radius")?)).map(|((lat, lon), radius)| {
                let centre = Position::geographic(lat, lon);
                Area::Circle { centre, radius }
            });
        self.drawings.push(Drawing {
            shapes,
            role,
            circle,
        });
        Ok(())
    }

    /// Leaves an export's stops as its only points, and its zones and fence as its shapes.
    pub(super) fn apply(self, mut map: Map<'_>) -> Result<Map<'_>, Error> {
        if self.starts.is_empty() {
            return Ok(map);
        }
        let common = |bases: &[Fix]| bases.first().copied().filter(|_| bases.len() == 1);
        map.start = common(&self.starts);
        map.end = common(&self.ends).filter(|&end| map.start != Some(end));
        for point in std::mem::take(&mut map.points) {
            let kind = point.properties.open()?.text("kind")?;
            let is_stop = !matches!(kind.as_deref(), Some("start" | "end" | "served"));
            map.points.extend(is_stop.then_some(point));
        }
        let mut shapes = Vec::from_iter(map.shapes.drain(..).map(Some));
        for Drawing {
            shapes: own,
            role,
            circle,
        } in self.drawings
        {
            let kept = role.map_or(0, |_| if circle.is_some() { 1 } else { own.len() });
            for (index, slot) in shapes[own].iter_mut().enumerate() {
                *slot = slot.take().filter(|_| index < kept).map(|shape| Shape {
                    role,
                    area: circle.clone().unwrap_or(shape.area),
                    ..shape
                });
            }
        }
        map.shapes.extend(shapes.into_iter().flatten());
        (map.others, map.incidental, map.heights_are_unstated) = (0, &OF_THE_PLAN, false);
        map.is_export = true;
        map.point_warnings.push(Error::input(
            "this is an exported plan, which lacks much of its mission: windows, service times, the \
             clearance, and in GPX the zones and the fence too",
        ));
        Ok(map)
    }
}
