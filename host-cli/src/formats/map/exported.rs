//! Reading back what `orienteer export` wrote, whose features each have a `kind`.

use super::properties::Opened;
use super::{Above, Fix, Map, Point, Role};
use crate::Error;

/// What an export says of a plan, and the next plan has no use for.
const OF_THE_PLAN: [&str; 13] = [
    "kind",
    "vehicle",
    "sortie",
    "order",
    "arrive",
    "wait",
    "leave",
    "paid",
    "description",
    "desc",
    "type",
    "folder",
    super::ELEVATION,
];

/// The starts and ends of an export. Any other file has none.
#[derive(Default)]
pub(super) struct Marks {
    starts: Vec<Fix>,
    ends: Vec<Fix>,
}

impl Marks {
    pub(super) fn role(properties: &Opened<'_>) -> Result<Option<Role>, Error> {
        Ok(match properties.text("kind")?.as_deref() {
            Some("zone") => Some(Role::Zone),
            Some("fence") => Some(Role::Fence),
            Some("disc") => Some(Role::Drawing),
            _ => None,
        })
    }

    pub(super) fn note(&mut self, point: &Point<'_>) -> Result<(), Error> {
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

    /// Leaves an export's stops as its only points, and gives any other file's shapes no role.
    pub(super) fn apply(self, mut map: Map<'_>) -> Result<Map<'_>, Error> {
        if self.starts.is_empty() {
            map.shapes.iter_mut().for_each(|shape| shape.role = None);
            return Ok(map);
        }
        map.shapes.retain(|shape| shape.role != Some(Role::Drawing));
        let common = |bases: &[Fix]| bases.first().copied().filter(|_| bases.len() == 1);
        map.start = common(&self.starts);
        map.end = common(&self.ends).filter(|&end| map.start != Some(end));
        for mut point in std::mem::take(&mut map.points) {
            let kind = point.properties.open()?.text("kind")?;
            if matches!(kind.as_deref(), Some("stop" | "skipped") | None) {
                point.fix.alt = point.fix.alt.map(|(alt, _)| (alt, Above::Home));
                map.points.push(point);
            }
        }
        (map.others, map.incidental) = (0, &OF_THE_PLAN);
        map.point_warnings.push(Error::input(
            "this is an exported plan, which lacks its mission's windows, service times and the like",
        ));
        Ok(map)
    }
}
