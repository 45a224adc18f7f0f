"""Prints, as JSON, what a reader that is not ours finds in one of our files."""

import json
import math
import sys
from pathlib import Path
from xml.etree import ElementTree

import geojson
import gpxpy
from pymavlink import mavutil, mavwp


def waypoints(path):
    loader = mavwp.MAVWPLoader()
    loader.load(str(path))
    enums = mavutil.mavlink.enums
    return [
        {
            "command": enums["MAV_CMD"][item.command].name,
            "frame": enums["MAV_FRAME"][item.frame].name,
            "current": item.current,
            "params": [item.param1, item.param2],
            "free_yaw": math.isnan(item.param4),
            "at": [item.x, item.y, item.z],
        }
        for item in loader.wpoints
    ]


def gpx(path):
    parsed = gpxpy.parse(path.read_text(encoding="utf-8"))
    return {
        "version": parsed.version,
        "waypoints": [point.name for point in parsed.waypoints],
        "routes": {
            route.name: [[p.latitude, p.longitude, p.elevation] for p in route.points] for route in parsed.routes
        },
    }


def features(path):
    parsed = geojson.loads(path.read_text(encoding="utf-8"))
    assert parsed.is_valid, parsed.errors()
    return parsed


def svg(path):
    elements = list(ElementTree.parse(path).iter())
    return {
        "tags": sorted({element.tag.rpartition("}")[2] for element in elements}),
        "texts": [element.text for element in elements if (element.text or "").strip()],
    }


def kml(path: Path) -> list[dict[str, object]]:
    space = {"": "http://www.opengis.net/kml/2.2"}
    root = ElementTree.parse(path).getroot()
    balloons = {
        f"#{style.get('id')}": style.findtext("BalloonStyle/text", None, space)
        for style in root.iterfind(".//Style", space)
    }
    return [
        {
            "name": mark.findtext("name", None, space),
            "description": mark.findtext("description", None, space),
            "balloon": balloons[mark.findtext("styleUrl", "", space)],
            "data": {data.get("name"): data.findtext("value", None, space) for data in mark.iterfind(".//Data", space)},
        }
        for mark in root.iterfind(".//Placemark", space)
    ]


READERS = {".waypoints": waypoints, ".txt": waypoints, ".gpx": gpx, ".geojson": features, ".kml": kml, ".svg": svg}

path = Path(sys.argv[1])
print(json.dumps(READERS[path.suffix](path)))
