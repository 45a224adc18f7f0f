"""Measures a plan's paths against a planar mission's zones and fence with shapely, and prints JSON.

Shapely draws a round shape with corners on its edge. So its zones are a little too small, and its
shortest ways a little too short.
"""

import json
import sys
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

Json = dict[str, Any]
Xy = tuple[float, float]

QUARTER_SEGMENTS = 12
TOUCH = 1e-7


def xy(position: Json) -> Xy:
    return position["x"], position["y"]


def free_space(mission: Json) -> shapely.Geometry:
    def grown(zone: Json) -> shapely.Geometry:
        shape = shapely.Polygon(map(xy, zone["polygon"])) if "polygon" in zone else shapely.Point(xy(zone["centre"]))
        return shape.buffer(zone.get("radius", 0) + mission["clearance"], QUARTER_SEGMENTS)

    fence = shapely.Polygon(map(xy, mission["fence"])).buffer(-mission["clearance"], QUARTER_SEGMENTS)
    return fence.difference(shapely.union_all([grown(zone) for zone in mission["zones"]]))


def all_shortest(points: NDArray[np.float64], room: shapely.Geometry) -> NDArray[np.float64]:
    """Floyd and Warshall's method on all free lines between the points."""
    first, second = np.triu_indices(len(points), 1)
    lines = shapely.linestrings(np.stack([points[first], points[second]], axis=1))
    lengths = np.zeros((len(points), len(points)))
    lengths[first, second] = lengths[second, first] = np.where(room.covers(lines), shapely.length(lines), np.inf)
    for by in range(len(points)):
        np.minimum(lengths, lengths[:, by, None] + lengths[by], out=lengths)
    return lengths


def measure(mission: Json, route: Json) -> Json:
    free = free_space(mission)
    room = free.buffer(TOUCH, join_style="mitre")
    shapely.prepare(room)
    places = [xy(mission["vehicles"][0]["start"]), *map(xy, mission["stops"])]
    shortest = all_shortest(np.vstack([places, shapely.get_coordinates(free)]), room)

    path = [xy(position) for position in route["path"]]
    ends = [index for index, point in enumerate(path) if point in places]
    legs = [path[first : last + 1] for first, last in pairwise(ends)]
    shares = [shapely.LineString(leg).length / shortest[places.index(leg[0]), places.index(leg[-1])] for leg in legs]
    return {
        "bent_legs": sum(len(leg) > 2 for leg in legs),
        "lines_inside": sum(not room.covers(shapely.LineString(line)) for line in pairwise(path)),
        "reachable": int(np.isfinite(shortest[0, 1 : len(places)]).sum()),
        "greatest_excess": max(shares) - 1,
    }


mission, plan = (json.loads(Path(name).read_text()) for name in sys.argv[1:])
print(json.dumps(measure(mission, plan["routes"][0])))
