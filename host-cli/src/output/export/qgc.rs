//! QGroundControl's `.plan` format.

use serde_json::{Value, json};

use super::fix::Fix;
use super::flight::Flight;
use super::geofence::{Geofence, Shape};
use super::mavlink::{Frame, Item};
use crate::base::text::printable_json;

/// `MAV_AUTOPILOT_GENERIC`: the items are common to PX4 and ArduPilot.
const ANY_FIRMWARE: u8 = 0;
/// `MAV_TYPE_QUADROTOR`: only a vehicle that hovers obeys hold times.
const MULTIROTOR: u8 = 2;
const RELATIVE_ALTITUDE: u8 = 1;

pub(super) fn write(flight: &Flight<'_>) -> String {
    let items: Vec<Value> = flight.items.iter().zip(1..).map(simple_item).collect();
    let mut plan = json!({
        "fileType": "Plan",
        "version": 1,
        "groundStation": "orienteer",
        "geoFence": geofence(&flight.geofence),
        "rallyPoints": {"version": 2, "points": []},
        "mission": {
            "version": 2,
            "firmwareType": ANY_FIRMWARE,
            "vehicleType": MULTIROTOR,
            "globalPlanAltitudeMode": RELATIVE_ALTITUDE,
            "cruiseSpeed": flight.speed,
            "hoverSpeed": flight.speed,
            "plannedHomePosition": flight.home,
            "items": items,
        },
    });
    // No item holds a name or a launch time. Ground stations pass over a key that they do not know.
    let stops = flight.stops.iter();
    let stops = stops.map(|(item, stop)| json!({"item": item, "id": stop.id, "score": stop.score}));
    plan["orienteer"] = json!({"stops": Vec::from_iter(stops)});
    if let Some(launch) = flight.launch {
        plan["orienteer"]["launch"] = json!(launch);
    }
    printable_json(format!("{plan:#}\n"))
}

fn geofence(geofence: &Geofence) -> Value {
    let (mut circles, mut polygons) = (Vec::new(), Vec::new());
    let pair = |fix: &Fix| [fix.lat, fix.lon];
    for border in &geofence.borders {
        let mut object = json!({"version": 1, "inclusion": border.is_inclusion});
        match &border.shape {
            Shape::Polygon(corners) => {
                object["polygon"] = json!(Vec::from_iter(corners.iter().map(pair)));
                polygons.push(object);
            }
            Shape::Circle(centre, radius) => {
                object["circle"] = json!({"center": pair(centre), "radius": radius});
                circles.push(object);
            }
        }
    }
    json!({"version": 2, "circles": circles, "polygons": polygons})
}

fn simple_item((item, number): (&Item, usize)) -> Value {
    // A NaN among the parameters becomes `null`, which is how the format spells it.
    let mut object = json!({
        "type": "SimpleItem",
        "doJumpId": number,
        "command": item.command as u16,
        "frame": item.frame as u8,
        "params": item.params,
        "autoContinue": true,
    });
    if item.frame == Frame::AboveHome {
        object["Altitude"] = json!(item.params[6]);
        object["AltitudeMode"] = json!(RELATIVE_ALTITUDE);
        object["AMSLAltAboveTerrain"] = Value::Null;
    }
    object
}
