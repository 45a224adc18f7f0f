//! Where vehicles may not go.

use super::subject::{LARGEST, Subject};
use super::{DistanceRule, Draft, Invalid, Item, MAX_CORNERS, Position};
use crate::base::text::number;

/// A circle costs as much as this many corners.
const CORNERS_PER_CIRCLE: usize = 10;

/// A part of the ground, and all the air above it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Area {
    /// Straight edges, which may make it concave.
    Polygon {
        /// The corners in order. The first need not be repeated.
        outline: Vec<Position>,
        /// The outlines of the parts that do not belong to it.
        holes: Vec<Vec<Position>>,
    },
    /// All within a horizontal distance of a point.
    Circle {
        /// The point.
        centre: Position,
        /// The distance; in metres for geographic positions.
        radius: f64,
    },
}

impl Area {
    /// A polygon with no holes.
    pub fn polygon(outline: Vec<Position>) -> Self {
        Self::Polygon {
            outline,
            holes: Vec::new(),
        }
    }

    /// All its corners, or its centre.
    pub(crate) fn positions(&self) -> impl Iterator<Item = &Position> {
        let (first, holes) = match self {
            Self::Polygon { outline, holes } => (outline.as_slice(), holes.as_slice()),
            Self::Circle { centre, .. } => (std::slice::from_ref(centre), &[][..]),
        };
        first.iter().chain(holes.iter().flatten())
    }

    /// The field at fault and the cause, if one of its values is wrong beside `start`.
    fn flaw(&self, start: &Position) -> Option<(&'static str, String)> {
        match self {
            Self::Polygon { .. } => self.positions().enumerate().find_map(|(index, corner)| {
                Some((
                    "polygon",
                    format!("corner {}: {}", index + 1, corner.flaw_beside(start)?),
                ))
            }),
            Self::Circle { radius, .. } if !(f64::MIN_POSITIVE..=LARGEST).contains(radius) => {
                let cause = format!(
                    "radius must be above 0 and at most 1e100, not {}",
                    number(*radius)
                );
                Some(("radius", cause))
            }
            Self::Circle { centre, .. } => Some((
                "centre",
                format!("its centre: {}", centre.flaw_beside(start)?),
            )),
        }
    }

    fn corners(&self) -> usize {
        match self {
            Self::Polygon { .. } => self.positions().count(),
            Self::Circle { .. } => CORNERS_PER_CIRCLE,
        }
    }
}

/// An area that no leg enters.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Zone {
    /// The name in messages and pictures.
    pub id: String,
    /// What it covers.
    pub area: Area,
}

impl Zone {
    /// A zone of this name and area.
    pub fn new(id: impl Into<String>, area: Area) -> Self {
        Self {
            id: id.into(),
            area,
        }
    }
}

/// Validates the single values of zones, fence and clearance, in a draft whose vehicles are valid.
pub(super) fn validate(draft: &Draft) -> Result<(), Invalid> {
    let (mission, start) = (Subject::new(Item::Mission, ""), &draft.vehicles[0].start);
    mission.amount("clearance", draft.clearance)?;
    let (field, subject) = match (draft.zones.is_empty(), draft.fence.is_empty()) {
        (false, _) => ("zones", "zones do"),
        (_, false) => ("fence", "a fence does"),
        _ if draft.clearance > 0.0 => ("clearance", "a clearance does"),
        _ => return Ok(()),
    };
    let areas = draft
        .zones
        .iter()
        .map(|zone| &zone.area)
        .chain(&draft.fence);
    let corners: usize = areas.map(Area::corners).sum();
    let objection = if draft.has_named_places() {
        Some(format!(
            "{subject} not go with a travel matrix or links, whose legs have no shape"
        ))
    } else if draft.distance_rule != DistanceRule::Exact {
        Some(format!(
            "{subject} not go with a rule that rounds distances"
        ))
    } else {
        (corners > MAX_CORNERS).then(|| format!(
            "zones and fence have {corners} corners, more than the limit of {MAX_CORNERS}; a circle counts as {CORNERS_PER_CIRCLE}"
        ))
    };
    if let Some(cause) = objection {
        return Err(mission.fault(field, &cause));
    }
    for (index, zone) in draft.zones.iter().enumerate() {
        if let Some((field, cause)) = zone.area.flaw(start) {
            return Err(Subject::new(Item::Zone(index), &zone.id).fault(field, &cause));
        }
    }
    let flaw = draft.fence.iter().find_map(|area| area.flaw(start));
    flaw.map_or(Ok(()), |(_, cause)| {
        Err(mission.fault("fence", &format!("the fence: {cause}")))
    })
}
