//! The points and polygons of KML.

use crate::Error;
use crate::formats::fault::quote;
use crate::formats::limits;
use crate::formats::map::{ABOVE_GROUND, ELEVATION, Fix, Origin, Shape, number};
use crate::formats::xml::{Element, Xml};
use crate::mission::{Area, Position};

/// The property that says what it counts from, and the metres.
pub(super) type Height = (&'static str, f64);

pub(super) fn point(
    xml: &mut Xml<'_>,
    point: &Element<'_>,
) -> Result<(Fix, Option<Height>), Error> {
    let (mut text, mut mode) = (String::new(), String::new());
    while let Some(child) = xml.child(point)? {
        match child.name() {
            "coordinates" => text = xml.text(&child)?,
            "altitudeMode" => mode = xml.text(&child)?.to_lowercase(),
            _ => {}
        }
    }
    let origin = Origin::Line(point.line);
    let [(lon, lat, height)] = tuples(&text, origin)?[..] else {
        return Err(point.fault("needs one longitude,latitude as its coordinates"));
    };
    let key = match mode.as_str() {
        "absolute" => Some(ELEVATION),
        "relativetoground" | "relativetoseafloor" if height != Some(0.0) => Some(ABOVE_GROUND),
        // It lies on the ground, whatever its third number.
        _ => None,
    };
    Ok((
        Fix {
            lat,
            lon,
            alt: None,
        },
        key.zip(height),
    ))
}

pub(super) struct Ring {
    is_hole: bool,
    line: usize,
    coordinates: String,
}

pub(super) fn rings(xml: &mut Xml<'_>, polygon: &Element<'_>) -> Result<Vec<Ring>, Error> {
    let (mut rings, mut is_hole) = (Vec::new(), false);
    while let Some(element) = xml.descendant(polygon)? {
        match element.name() {
            "outerBoundaryIs" => is_hole = false,
            "innerBoundaryIs" => is_hole = true,
            "coordinates" => {
                let (line, coordinates) = (element.line, xml.text(&element)?);
                rings.push(Ring {
                    is_hole,
                    line,
                    coordinates,
                });
                Origin::Line(line).within(rings.len(), limits::AREAS, "holes")?;
            }
            _ => {}
        }
    }
    Ok(rings)
}

pub(super) fn polygon(element: &Element<'_>, rings: &[Ring]) -> Result<Shape<'static>, Error> {
    let (mut outlines, mut holes, mut count) = (Vec::new(), Vec::new(), 0);
    for ring in rings {
        let origin = Origin::Line(ring.line);
        let corners = tuples(&ring.coordinates, origin)?.into_iter();
        count += corners.len();
        origin.within(count, limits::CORNERS, "corners")?;
        let corners = corners.map(|(lon, lat, _)| origin.on_the_ground(lat, lon));
        let corners = origin.ring(corners.collect::<Result<Vec<Position>, _>>()?)?;
        if ring.is_hole {
            &mut holes
        } else {
            &mut outlines
        }
        .push(corners);
    }
    let Ok([outline]) = <[_; 1]>::try_from(outlines) else {
        return Err(element.fault("needs one outer boundary"));
    };
    Ok(Shape {
        origin: Origin::Line(element.line),
        name: None,
        area: Area::Polygon { outline, holes },
        role: None,
    })
}

/// Longitude, latitude and perhaps height. Google Earth allows spaces beside the commas.
fn tuples(text: &str, origin: Origin<'_>) -> Result<Vec<(f64, f64, Option<f64>)>, Error> {
    let (mut tuples, mut tuple) = (Vec::new(), String::new());
    let mut words = text.split_whitespace().peekable();
    while let Some(word) = words.next() {
        tuple.push_str(word);
        if words
            .peek()
            .is_some_and(|next| word.ends_with(',') || next.starts_with(','))
        {
            continue;
        }
        let numbers = tuple.trim_end_matches(',').split(',').take(4).map(number);
        tuples.push(match numbers.collect::<Option<Vec<f64>>>().as_deref() {
            Some(&[lon, lat]) => (lon, lat, None),
            Some(&[lon, lat, height]) => (lon, lat, Some(height)),
            _ => {
                return Err(origin.fault(format!(
                    "the coordinates {} are not longitude,latitude[,altitude] with decimal points",
                    quote(&tuple)
                )));
            }
        });
        origin.within(tuples.len(), limits::CORNERS, "corners")?;
        tuple.clear();
    }
    Ok(tuples)
}
