//! GPX 1.0 and 1.1: the waypoints, or if there are none the points of the routes.

use std::collections::HashSet;

use super::exported::Marks;
use super::{ELEVATION, Fix, Map, Origin, Point, Properties, number};
use crate::Error;
use crate::base::text::counted;
use crate::formats::fault::quote;
use crate::formats::xml::{Element, Xml};

const TEXTS: [&str; 5] = ["desc", "cmt", "type", "sym", ELEVATION];

pub(crate) fn read(mut xml: Xml<'_>, root: &Element<'_>) -> Result<Map<'static>, Error> {
    let is_export = root.attribute("creator")?.as_deref() == Some("orienteer");
    let (mut waypoints, mut routed) = (Map::default(), Map::default());
    let (mut marks, mut seen) = (Marks::default(), HashSet::new());
    let (mut routes, mut tracks) = (0, 0);
    while let Some(child) = xml.child(root)? {
        match child.name() {
            "wpt" => waypoints.add_point(point(&mut xml, &child, is_export)?)?,
            "trk" => tracks += 1,
            "rte" => {
                routes += 1;
                while let Some(element) = xml.child(&child)? {
                    if element.name() != "rtept" {
                        continue;
                    }
                    let point = point(&mut xml, &element, is_export)?;
                    let properties = point.properties.open()?;
                    let place = [point.fix.lat, point.fix.lon].map(f64::to_bits);
                    if is_export {
                        marks.add(&properties.text("kind")?.unwrap_or_default(), point.fix);
                    } else if waypoints.points.is_empty()
                        && seen.insert((place, properties.text("name")?))
                    {
                        // A round trip has its first point twice.
                        routed.add_point(point)?;
                    }
                }
            }
            _ => {}
        }
    }
    xml.close()?;
    let mut map = match (waypoints.points.len(), routed.points.len()) {
        (0, 0) if tracks > 0 => {
            return Err(root.fault(
                "has only a recorded track; mark the stops as waypoints, or save them as a route",
            ));
        }
        (0, _) => routed,
        (_, _) if routes == 0 || is_export => waypoints,
        (_, _) => {
            let cause = format!(
                "took the waypoints, and ignored {}",
                counted(routes, "route")
            );
            waypoints.point_warnings.push(Error::input(cause));
            waypoints
        }
    };
    (map.others, map.incidental) = (tracks, &TEXTS);
    marks.apply(map)
}

fn point(
    xml: &mut Xml<'_>,
    element: &Element<'_>,
    is_export: bool,
) -> Result<Point<'static>, Error> {
    let origin = Origin::Line(element.line);
    let numeric = |name: &str, text: &str| {
        let cause = || {
            format!(
                "has {name} {}, which is not a number with a decimal point",
                quote(text)
            )
        };
        number(text).ok_or_else(|| element.fault(cause()))
    };
    let degrees = |name| match element.attribute(name)? {
        Some(text) => numeric(name, &text),
        None => Err(element.fault(format!("needs the attribute {name}"))),
    };
    let (lat, lon, mut alt) = (degrees("lat")?, degrees("lon")?, None);
    let mut properties = Properties::default();
    while let Some(child) = xml.child(element)? {
        if child.name() == "extensions" {
            xml.for_each_leaf(&child, |leaf, text| {
                properties.add(leaf.name(), text, origin)
            })?;
            continue;
        }
        let text = xml.text(&child)?;
        match child.name() {
            _ if text.is_empty() => {}
            // An export writes the mission's own alt there, whatever it counts from.
            "ele" if is_export => alt = Some(numeric("ele", &text)?),
            "ele" => properties.add_number(ELEVATION, numeric("ele", &text)?),
            "type" if is_export => properties.add("kind", &text, origin)?,
            "desc" if is_export => {
                let score = text
                    .strip_prefix("score ")
                    .and_then(|rest| rest.split(',').next());
                if let Some(score) = score.and_then(number) {
                    properties.add_number("score", score);
                }
            }
            key if key == "name" || TEXTS.contains(&key) => properties.add(key, &text, origin)?,
            _ => {}
        }
    }
    let fix = Fix { lat, lon, alt };
    Ok(Point {
        origin,
        id: None,
        fix,
        properties,
    })
}
