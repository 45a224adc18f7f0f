//! The mission's zones and fence, as an autopilot holds them for one flight.
//!
//! An autopilot keeps a vehicle within every inclusion and out of every exclusion, and knows no
//! holes. A fence's hole is an exclusion. A flight in the hole of a zone can never leave it, so
//! for that flight the hole is an inclusion; for any other, the zone has none.

use super::areas::surrounds_any;
use super::course::Course;
use super::fix::Fix;
use super::mavlink::{Command, Item};
use crate::Error;
use crate::mission::{Area, Position};

#[derive(Default)]
pub(super) struct Geofence {
    pub(super) borders: Vec<Border>,
    /// The names of what a vehicle in the air is on the wrong side of. They would stop it there.
    pub(super) left_out: Vec<String>,
}

pub(super) struct Border {
    pub(super) is_inclusion: bool,
    pub(super) shape: Shape,
}

pub(super) enum Shape {
    /// The first corner is not repeated.
    Polygon(Vec<Fix>),
    Circle(Fix, f64),
}

impl Geofence {
    pub(super) fn new(course: &Course<'_>) -> Result<Self, Error> {
        let (track, mission) = (course.track, course.track.mission);
        let ring = |corners: &[Position]| {
            let mut ring = Fix::all(mission, corners)?;
            ring.dedup_by(|a, b| a.is_above_or_below(*b));
            let first = ring[0];
            ring.pop_if(|last| last.is_above_or_below(first));
            Ok::<_, Error>(ring)
        };
        let mut flown = Vec::from_iter(course.legs.iter().map(|leg| leg.to));
        flown.push(course.start);

        let mut geofence = Self::default();
        let fences = mission.fence().iter().map(|area| (area, None));
        let zones = (mission.zones().iter()).map(|zone| (&zone.area, Some(&zone.id)));
        for (area, zone) in fences.chain(zones) {
            let mut add = |is_inclusion, shape: Shape| {
                if track.is_under_way() && shape.covers(course.start) != is_inclusion {
                    let name = zone.map_or("the fence".into(), |id| format!("zone \"{id}\""));
                    geofence.left_out.push(name);
                } else {
                    geofence.borders.push(Border {
                        is_inclusion,
                        shape,
                    });
                }
            };
            match area {
                Area::Circle { centre, radius } => {
                    add(
                        zone.is_none(),
                        Shape::Circle(Fix::of(mission, centre)?, *radius),
                    );
                }
                Area::Polygon { outline, holes } => {
                    let holes = holes.iter().map(|hole| ring(hole));
                    let mut holes = holes.collect::<Result<Vec<_>, _>>()?.into_iter();
                    if zone.is_none() {
                        add(true, Shape::Polygon(ring(outline)?));
                        holes.for_each(|hole| add(false, Shape::Polygon(hole)));
                    } else if let Some(hole) = holes.find(|hole| surrounds_any(hole, &flown)) {
                        add(true, Shape::Polygon(hole));
                    } else {
                        add(false, Shape::Polygon(ring(outline)?));
                    }
                }
            }
        }
        Ok(geofence)
    }

    /// One for each corner and each circle, as they are uploaded.
    pub(super) fn items(&self) -> Vec<Item> {
        self.borders.iter().flat_map(Border::items).collect()
    }
}

impl Border {
    fn items(&self) -> Vec<Item> {
        let (corner, circle) = if self.is_inclusion {
            (Command::InclusionCorner, Command::InclusionCircle)
        } else {
            (Command::ExclusionCorner, Command::ExclusionCircle)
        };
        match &self.shape {
            Shape::Polygon(corners) => {
                let item = |&fix| Item::border(corner, fix, corners.len() as f64);
                corners.iter().map(item).collect()
            }
            &Shape::Circle(centre, radius) => vec![Item::border(circle, centre, radius)],
        }
    }
}

impl Shape {
    fn covers(&self, fix: Fix) -> bool {
        match self {
            Self::Polygon(corners) => surrounds_any(corners, &[fix]),
            Self::Circle(centre, radius) => centre.distance(fix) <= *radius,
        }
    }
}
