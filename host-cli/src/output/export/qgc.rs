//! QGroundControl's `.plan` format.

use serde_json::{Value, json};

use super::flight::Flight;
use super::mavlink::{Frame, Item};

/// `MAV_AUTOPILOT_GENERIC`: the items are common to PX4 and ArduPilot.
const ANY_FIRMWARE: u8 = 0;
/// `MAV_TYPE_QUADROTOR`: only a vehicle that hovers obeys hold times.
const MULTIROTOR: u8 = 2;
const RELATIVE_ALTITUDE: u8 = 1;

pub(super) fn write(flight: &Flight) -> String {
    let items: Vec<Value> = flight.items.iter().zip(1..).map(simple_item).collect();
    let mut plan = json!({
        "fileType": "Plan",
        "version": 1,
        "groundStation": "orienteer",
        "geoFence": {"version": 2, "circles": [], "polygons": []},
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
    // No mission item holds a launch time. Ground stations pass over a key that they do not know.
    if let Some(launch) = flight.launch {
        plan["orienteer"] = json!({"launch": launch});
    }
    format!("{plan:#}\n")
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
