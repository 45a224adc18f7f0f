//! The `QGC WPL 110` format of Mission Planner and MAVProxy: home, then an item a line.

use super::flight::{self, Item, MOST_ITEMS};
use super::{Map, Origin, Role, Shape};
use crate::Error;
use crate::formats::ReadOptions;
use crate::formats::lines::{self, Line};
use crate::mission::Area;

/// Values of `MAV_CMD`, for corners and circles of a geofence.
const FENCE_CORNER: u64 = 5001;
const ZONE_CORNER: u64 = 5002;
const FENCE_CIRCLE: u64 = 5003;
const ZONE_CIRCLE: u64 = 5004;

pub(crate) fn recognises(text: &str) -> bool {
    lines::head(text).next().is_some_and(|line| {
        let mut words = line.fields().map(str::to_uppercase);
        words.by_ref().take(2).eq(["QGC", "WPL"])
    })
}

pub(crate) fn read(text: &str, options: &ReadOptions) -> Result<Map<'static>, Error> {
    let mut items = Vec::new();
    for line in lines::of(text, options.decimal).skip(1) {
        items.push(item(line)?);
        Origin::Line(line.number).within(items.len(), MOST_ITEMS, "items")?;
    }
    let (geofence, items): (Vec<_>, Vec<_>) =
        (items.into_iter()).partition(|item| (FENCE_CORNER..=ZONE_CIRCLE).contains(&item.command));
    // PX4's tools begin with the first real item, whose height is above home.
    let is_home =
        |item: &Item<'_>| item.number == 0 && item.frame == 0 && [0, 16].contains(&item.command);
    let mut map = match items.split_first() {
        Some((home, rest)) if is_home(home) => {
            let [.., lat, lon, alt] = home.params;
            flight::read(rest, Some([lat, lon, alt]), None)?
        }
        _ => flight::read(&items, None, None)?,
    };
    let mut rest = &geofence[..];
    while !rest.is_empty() {
        map.add_shape(Ok(next_shape(&mut rest)?));
    }
    map.broken_shape.take().map_or(Ok(map), Err)
}

fn item(line: Line<'_>) -> Result<Item<'static>, Error> {
    let layout =
        "index current frame command, four parameters, latitude longitude altitude autocontinue";
    let [number, _, frame, command, fields @ .., _] = line.exactly::<12>(layout)?;
    let whole = |name, field| Ok::<_, Error>(line.count(name, field, 0, MOST_ITEMS)? as u64);
    let names = [
        "param1",
        "param2",
        "param3",
        "param4",
        "latitude",
        "longitude",
        "altitude",
    ];
    let mut params = [f64::NAN; 7];
    for ((param, field), name) in params.iter_mut().zip(fields).zip(names) {
        if !field.trim_start_matches('-').eq_ignore_ascii_case("nan") {
            *param = line.value(name, field)?;
        }
    }
    Ok(Item {
        origin: Origin::Line(line.number),
        number: whole("the index", number)?,
        command: whole("the command", command)?,
        frame: whole("the frame", frame)?,
        params,
    })
}

/// Takes a circle, or the corners of a polygon, each of which says how many there are.
fn next_shape(items: &mut &[Item<'static>]) -> Result<Shape<'static>, Error> {
    let Item {
        origin,
        command,
        params: [size, ..],
        ..
    } = items[0];
    let position = |item: &Item<'_>| item.origin.on_the_ground(item.params[4], item.params[5]);
    let is_circle = [FENCE_CIRCLE, ZONE_CIRCLE].contains(&command);
    let count = if is_circle { 1 } else { size as usize };
    let is_whole = |own: &[Item<'_>]| {
        size > 0.0
            && own
                .iter()
                .all(|item| (item.command, item.params[0]) == (command, size))
    };
    let Some((own, rest)) = items
        .split_at_checked(count)
        .filter(|(own, _)| is_whole(own))
    else {
        return Err(origin.fault(
            "param1 must be the circle's radius, or the number of corners that the polygon has",
        ));
    };
    *items = rest;
    let area = if is_circle {
        Area::Circle {
            centre: position(&own[0])?,
            radius: size,
        }
    } else {
        Area::polygon(origin.ring(own.iter().map(position).collect::<Result<_, _>>()?)?)
    };
    let is_zone = [ZONE_CORNER, ZONE_CIRCLE].contains(&command);
    let role = Some(if is_zone { Role::Zone } else { Role::Fence });
    Ok(Shape {
        origin,
        name: None,
        area,
        role,
    })
}
