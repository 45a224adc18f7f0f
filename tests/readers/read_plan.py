"""Prints, as JSON, the mission items that MAVSDK would upload from a `.plan` file.

With `geofence` after the name of the file, it prints the items of that.
"""

import json
import math
import sys

from mavsdk import ComponentType, Configuration, Mavsdk, log_subscribe
from mavsdk.plugins.mission_raw import MissionRaw
from pymavlink.dialects.v20 import common as mavlink


def autopilot(station):
    """MAVSDK imports only for a vehicle, so it is handed one's heartbeat. No socket is opened."""
    station.add_any_connection("raw://")
    sender = mavlink.MAVLink(None, srcSystem=1, srcComponent=mavlink.MAV_COMP_ID_AUTOPILOT1)
    heartbeat = sender.heartbeat_encode(mavlink.MAV_TYPE_QUADROTOR, mavlink.MAV_AUTOPILOT_PX4, 0, 0, 0)
    station.pass_received_raw_bytes(heartbeat.pack(sender))
    return station.first_autopilot(timeout_s=60)


def described(item):
    return {
        "command": mavlink.enums["MAV_CMD"][item.command].name,
        "frame": mavlink.enums["MAV_FRAME"][item.frame].name,
        "current": item.current,
        "params": [item.param1, item.param2],
        "free_yaw": math.isnan(item.param4),
        "at": [item.x / 1e7, item.y / 1e7, item.z],
    }


# Its log would go to standard output.
log_subscribe(lambda *_: True)
with Mavsdk(Configuration.create_with_component_type(ComponentType.GROUND_STATION)) as station:
    imported = MissionRaw(autopilot(station)).import_qgroundcontrol_mission(sys.argv[1])
items = imported.geofence_items if sys.argv[2:] == ["geofence"] else imported.mission_items
print(json.dumps([described(item) for item in items]))
