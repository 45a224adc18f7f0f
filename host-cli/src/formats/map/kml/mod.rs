//! KML 2.2, as Google Earth, My Maps and GIS programs write it.

mod geometry;
pub(crate) mod kmz;

use super::exported::Marks;
use super::properties::shortened;
use super::{ABOVE_GROUND, ELEVATION, Fix, Map, Origin, Point, Properties, number};
use crate::Error;
use crate::base::text::counted;
use crate::formats::fault::{self, quote};
use crate::formats::limits;
use crate::formats::xml::{Element, Xml};
use geometry::{Height, point, polygon, rings};

pub(crate) fn recognises(root: &Element<'_>) -> bool {
    ["kml", "Document", "Folder", "Placemark"].contains(&root.name())
}

pub(crate) fn read(xml: Xml<'_>, root: &Element<'_>) -> Result<Map<'static>, Error> {
    let mut kml = Kml::default();
    let links = kml.add(xml, root)?;
    kml.finish(&links)
}

/// What has been read of one document, or of the several in a KMZ file.
#[derive(Default)]
struct Kml {
    map: Map<'static>,
    marks: Marks,
    links: Vec<Link>,
    /// The line of each placemark that has no geometry.
    unplaced: Vec<usize>,
}

/// A `NetworkLink`, which stands for the content of another file.
struct Link {
    line: usize,
    address: String,
}

/// The parts of one placemark.
#[derive(Default)]
struct Geometry {
    points: Vec<(Fix, Option<Height>)>,
    /// The index of its first shape in the map.
    first_shape: usize,
    has_polygon: bool,
    has_other: bool,
}

impl Kml {
    /// Reads a document, and hands back its links.
    fn add(&mut self, mut xml: Xml<'_>, root: &Element<'_>) -> Result<Vec<Link>, Error> {
        self.feature(&mut xml, root, "")?;
        xml.close()?;
        Ok(std::mem::take(&mut self.links))
    }

    /// `outside` are the links that lead out of the file.
    fn finish(mut self, outside: &[Link]) -> Result<Map<'static>, Error> {
        let is_empty = self.map.points.is_empty() && self.map.shapes.is_empty();
        let mut gaps = Vec::new();
        if let Some(Link { line, address }) = outside.first() {
            let cause = format!(
                "{} not followed ({}), as nothing outside the file is read; save the linked map \
                 itself, in My Maps without \"Keep data up to date\"",
                counted(outside.len(), "NetworkLink"),
                quote(address)
            );
            gaps.push(fault::at(*line, cause));
        }
        if let Some(&line) = self.unplaced.first() {
            let placemarks = counted(self.unplaced.len(), "placemark");
            let cause =
                format!("ignored {placemarks} with no coordinates; an address is not looked up");
            gaps.push(fault::at(line, cause));
        }
        if is_empty && !gaps.is_empty() {
            return Err(gaps.remove(0));
        }
        self.map.warnings.append(&mut gaps);
        self.map.incidental = &["description", "folder", ELEVATION, ABOVE_GROUND];
        self.marks.apply(self.map)
    }

    fn feature(
        &mut self,
        xml: &mut Xml<'_>,
        feature: &Element<'_>,
        folder: &str,
    ) -> Result<(), Error> {
        match feature.name() {
            "kml" | "Document" | "Folder" => {
                let mut folder = folder.to_owned();
                while let Some(child) = xml.child(feature)? {
                    match child.name() {
                        "name" => folder = shortened(&xml.text(&child)?),
                        _ => self.feature(xml, &child, &folder)?,
                    }
                }
            }
            "Placemark" => self.placemark(xml, feature, folder)?,
            "NetworkLink" => {
                let (line, mut address) = (feature.line, String::new());
                while let Some(element) = xml.descendant(feature)? {
                    if element.name() == "href" {
                        address = xml.text(&element)?;
                    }
                }
                self.links.push(Link { line, address });
                Origin::Line(line).within(self.links.len(), limits::COLUMNS, "links")?;
            }
            _ => {}
        }
        Ok(())
    }

    fn placemark(
        &mut self,
        xml: &mut Xml<'_>,
        placemark: &Element<'_>,
        folder: &str,
    ) -> Result<(), Error> {
        let origin = Origin::Line(placemark.line);
        let mut properties = Properties::default();
        let mut geometry = Geometry {
            first_shape: self.map.shapes.len(),
            ..Geometry::default()
        };
        while let Some(child) = xml.child(placemark)? {
            match child.name() {
                key @ ("name" | "description") => {
                    properties.add(key, &xml.text(&child)?, origin)?
                }
                "ExtendedData" => extended_data(xml, &child, &mut properties)?,
                _ => self.geometry(xml, &child, &mut geometry)?,
            }
        }
        // A point beside a polygon is where its label goes.
        if geometry.has_polygon {
            let properties = properties.open()?;
            let (name, own) = (
                properties.name()?,
                geometry.first_shape..self.map.shapes.len(),
            );
            for shape in &mut self.map.shapes[own.clone()] {
                shape.name.clone_from(&name);
            }
            return self.marks.note_shapes(own, &properties);
        }
        let (mut fix, height) = match geometry.points[..] {
            [only] => only,
            [] if geometry.has_other => {
                self.map.others += 1;
                return Ok(());
            }
            [] => {
                self.unplaced.push(placemark.line);
                return Ok(());
            }
            _ => {
                return Err(placemark.fault("has several points; give each a placemark of its own"));
            }
        };
        if !folder.is_empty() {
            properties.add("folder", folder, origin)?;
        }
        // An export draws heights as a map needs them, and keeps the mission's own as data.
        let opened = properties.open()?;
        if let (Some(_), Some(alt)) = (opened.text("kind")?, opened.text("alt")?) {
            fix.alt = number(&alt);
        } else if let Some((key, metres)) = height {
            properties.add_number(key, metres);
        }
        let point = Point {
            origin,
            id: None,
            fix,
            properties,
        };
        self.marks.note_point(&point)?;
        self.map.add_point(point)
    }

    fn geometry(
        &mut self,
        xml: &mut Xml<'_>,
        element: &Element<'_>,
        found: &mut Geometry,
    ) -> Result<(), Error> {
        match element.name() {
            "MultiGeometry" => {
                while let Some(part) = xml.child(element)? {
                    self.geometry(xml, &part, found)?;
                }
            }
            "Point" if found.points.len() < 2 => found.points.push(point(xml, element)?),
            "Polygon" | "LinearRing" => {
                found.has_polygon = true;
                let rings = rings(xml, element)?;
                if self.map.takes_shapes() {
                    self.map.add_shape(polygon(element, &rings));
                }
            }
            "LineString" | "Track" | "MultiTrack" | "Model" => found.has_other = true,
            _ => {}
        }
        Ok(())
    }
}

fn extended_data(
    xml: &mut Xml<'_>,
    data: &Element<'_>,
    properties: &mut Properties<'_>,
) -> Result<(), Error> {
    while let Some(field) = xml.descendant(data)? {
        let mut value = String::new();
        match field.name() {
            "SimpleData" => value = xml.text(&field)?,
            "Data" => {
                while let Some(child) = xml.child(&field)? {
                    if child.name() == "value" {
                        value = xml.text(&child)?;
                    }
                }
            }
            _ => continue,
        }
        let key = field.attribute("name")?.unwrap_or_default();
        properties.add(&key, &value, Origin::Line(field.line))?;
    }
    Ok(())
}
