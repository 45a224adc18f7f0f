//! Zones and fences from files of their own.

use std::collections::{HashMap, HashSet};

use super::detect::{self, Content};
use super::json::{Object, area};
use super::map::{Map, Role, Shape};
use super::table::points;
use super::{ReadOptions, source};
use crate::base::text::counted;
use crate::mission::{Area, Zone};
use crate::{Error, Mission};

/// The zones of one file, from [`read_zones`](super::read_zones).
#[derive(Clone, Debug, PartialEq)]
pub struct Zones {
    zones: Vec<Zone>,
    pub(super) notes: Notes,
}

impl Zones {
    /// The zones, in the file's order.
    pub fn zones(&self) -> &[Zone] {
        &self.zones
    }
}

/// The fence of a file, from [`read_fence`](super::read_fence).
#[derive(Clone, Debug, PartialEq)]
pub struct Fence {
    areas: Vec<Area>,
    pub(super) notes: Notes,
}

impl Fence {
    /// The areas, within each of which every leg stays.
    pub fn areas(&self) -> &[Area] {
        &self.areas
    }
}

/// What there is to say about such a file, once it is known what else the mission is given.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Notes {
    pub(super) file: String,
    warnings: Vec<String>,
    unused: Unused,
}

impl Notes {
    pub(super) fn warnings(&self, mission: &Mission) -> Vec<String> {
        let areas = mission
            .zones()
            .iter()
            .map(|zone| &zone.area)
            .chain(mission.fence());
        let unused = self.unused.warning(areas).map(|unused| unused.to_string());
        let all = self.warnings.iter().chain(&unused);
        all.map(|warning| source::about(&self.file, warning))
            .collect()
    }
}

/// Areas of a file that count only if an option takes them from it too.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Unused {
    /// It stands for them all.
    first: Option<(Area, Option<Role>)>,
    count: usize,
}

impl Unused {
    pub(super) fn among<'s, 'a: 's>(shapes: impl Iterator<Item = &'s Shape<'a>>) -> Self {
        Self::of(shapes.map(|shape| (&shape.area, shape.role)))
    }

    fn of<'a>(mut areas: impl Iterator<Item = (&'a Area, Option<Role>)>) -> Self {
        let first = areas.next().map(|(area, role)| (area.clone(), role));
        let count = 1 + areas.count();
        Self { first, count }
    }

    pub(super) fn is_among<'a>(&self, mut taken: impl Iterator<Item = &'a Area>) -> bool {
        (self.first.as_ref()).is_some_and(|(first, _)| taken.any(|area| area == first))
    }

    pub(super) fn warning<'a>(&self, taken: impl Iterator<Item = &'a Area>) -> Option<Error> {
        let (_, role) = self.first.as_ref().filter(|_| !self.is_among(taken))?;
        let (noun, advice) = match role {
            None => (
                "polygon",
                "--zones too, to keep out (or to --fence, to stay inside)",
            ),
            Some(Role::Zone) => ("zone", "--zones too, to keep out"),
            Some(Role::Fence) => ("fence", "--fence too, to stay inside"),
        };
        let areas = counted(self.count, noun);
        Some(Error::input(format!(
            "ignored {areas}; give this file to {advice}"
        )))
    }
}

/// The areas of the options' zones and fence.
pub(super) fn given(options: &ReadOptions) -> impl Iterator<Item = &Area> {
    let zones = options.zones.iter().flat_map(Zones::zones);
    (zones.map(|zone| &zone.area)).chain(options.fence.iter().flat_map(Fence::areas))
}

pub(super) fn zones(bytes: &[u8], options: &ReadOptions) -> Result<Zones, Error> {
    let (zones, notes) = read(bytes, options, Role::Zone)?;
    Ok(Zones { zones, notes })
}

pub(super) fn fence(bytes: &[u8], options: &ReadOptions) -> Result<Fence, Error> {
    let (zones, mut notes) = read(bytes, options, Role::Fence)?;
    let areas: Vec<Area> = zones.into_iter().map(|zone| zone.area).collect();
    (notes.warnings).extend(several_fences(&areas).as_ref().map(Error::to_string));
    Ok(Fence { areas, notes })
}

/// Some autopilots, and a map's MultiPolygon, mean any one of them.
pub(super) fn several_fences(areas: &[Area]) -> Option<Error> {
    (areas.len() > 1).then(|| {
        Error::input(format!(
            "the fence has {} areas, and vehicles stay where all of them overlap; if any one will \
             do, join them into one polygon",
            areas.len()
        ))
    })
}

/// Zones with ids that differ: a shape's name, numbered if it comes again, or its place in the file.
pub(super) fn named<'s, 'a: 's>(shapes: impl Iterator<Item = &'s Shape<'a>>) -> Vec<Zone> {
    let (mut taken, mut uses) = (HashSet::new(), HashMap::new());
    let zone = |(shape, place): (&Shape<'_>, usize)| {
        let name = shape.name.clone().unwrap_or_else(|| place.to_string());
        let (mut id, count) = (name.clone(), uses.entry(name.clone()).or_insert(1));
        while !taken.insert(id.clone()) {
            *count += 1;
            id = format!("{name} ({count})");
        }
        Zone::new(id, shape.area.clone())
    };
    shapes.zip(1..).map(zone).collect()
}

fn read(bytes: &[u8], options: &ReadOptions, role: Role) -> Result<(Vec<Zone>, Notes), Error> {
    let ((zones, unused), warnings) = detect::read(bytes, options, |content, _| {
        let mut warnings = Vec::new();
        let found = match content {
            Content::Map(_, map) => of_map(map, role, options, &mut warnings)?,
            Content::Json(root) => of_mission(&root, role, &mut warnings)?,
            Content::Text(text) => {
                return Err(detect::title_above_json(text).unwrap_or_else(other_kind));
            }
            Content::Workbook(_) => return Err(other_kind()),
        };
        Ok((found, warnings.iter().map(Error::to_string).collect()))
    })?;
    if zones.is_empty() {
        return Err(Error::input(match (unused.first, role) {
            (None, _) => "the file has no polygon, and no point with a radius",
            (_, Role::Zone) => "the file has a fence but no zones; give it to --fence",
            (_, Role::Fence) => "the file has zones but no fence; give it to --zones",
        }));
    }
    let file = format!(
        "the file of the {}",
        if role == Role::Zone { "zones" } else { "fence" }
    );
    Ok((
        zones,
        Notes {
            file,
            warnings,
            unused,
        },
    ))
}

fn other_kind() -> Error {
    Error::input(
        "zones and fences are read from GeoJSON, KML, KMZ, a .plan or WPL file's geofence or a \
         mission file, and this is none of those",
    )
}

fn of_map(
    mut map: Map<'_>,
    role: Role,
    options: &ReadOptions,
    warnings: &mut Vec<Error>,
) -> Result<(Vec<Zone>, Unused), Error> {
    map.broken_shape.take().map_or(Ok(()), Err)?;
    let mut bare = Vec::new();
    for point in &map.points {
        if !points::is_scored(point, options)? {
            let circle = point.circle()?;
            bare.extend(circle.is_none().then_some(point.origin));
            map.shapes.extend(circle);
        }
    }
    // In a file with a home, or where no point needs a score, they are the stops.
    let are_stops = map.start.is_some() || points::need_no_scores(options);
    if let Some(first) = bare.first().filter(|_| !are_stops) {
        let points = counted(bare.len(), "point");
        warnings.push(first.fault(format!("ignored {points} with no radius")));
    }
    warnings.append(&mut map.warnings);
    if map.others > 0 {
        let lines = counted(map.others, "line");
        let cause =
            format!("ignored {lines}; only a polygon, or a point with a radius, is an area");
        warnings.push(Error::input(cause));
    }
    let is_wanted = |shape: &&Shape<'_>| shape.role.is_none_or(|own| own == role);
    let unused = Unused::among(map.shapes.iter().filter(|shape| !is_wanted(shape)));
    Ok((named(map.shapes.iter().filter(is_wanted)), unused))
}

fn of_mission(
    root: &Object<'_>,
    role: Role,
    warnings: &mut Vec<Error>,
) -> Result<(Vec<Zone>, Unused), Error> {
    let zones = root
        .optional("zones", |list| area::zones(list, 0))?
        .unwrap_or_default();
    let fence = root.optional("fence", area::fence)?.unwrap_or_default();
    let clearance = root.get("clearance")?;
    warnings
        .extend(clearance.map(|node| node.fault("is not taken from this file; give --clearance")));
    Ok(match role {
        Role::Zone => (
            zones,
            Unused::of(fence.iter().map(|area| (area, Some(Role::Fence)))),
        ),
        Role::Fence => (
            fence.into_iter().map(|area| Zone::new("", area)).collect(),
            Unused::of(zones.iter().map(|zone| (&zone.area, Some(Role::Zone)))),
        ),
    })
}
