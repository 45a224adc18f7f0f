"""Missions for the public instances whose formats the program does not read."""

import math
from pathlib import Path

from .rig import Json, Row


def numbers(text: str) -> list[list[float]]:
    return [[float(field) for field in line.split()] for line in text.splitlines() if line.strip()]


def team(count: int, start: Json, budget: float) -> list[Json]:
    return [{"id": f"v{number}", "start": start, "budget": budget} for number in range(count)]


def decreasing(data: Path, row: Row) -> Json:
    _, *points, (budget,) = numbers((data / f"decreasing/{row['instance']}.txt").read_text())
    ids = [str(number) for number in range(len(points))]
    return {
        "travel": {"ids": ids, "times": [[round(math.dist(a[:2], b[:2]), 2) for b in points] for a in points]},
        "vehicles": team(int(row["vehicles"]), {"id": ids[0]}, budget),
        "stops": [
            {"id": name, "score": score, "decay": rate, "service": service}
            for name, (_, _, score, rate, service, _) in zip(ids[1:], points[1:], strict=True)
        ],
    }


def groups(data: Path, row: Row) -> Json:
    text = (data / f"groups/{row['instance']}.sop").read_text().split("NODE_COORD_SECTION")[1]
    coordinates, sets = text.split("GTSP_SET_SECTION")
    points = {number: {"x": x, "y": y} for number, x, y in numbers(coordinates)}
    (_, _, depot), *others = numbers(sets.partition("\n")[2])
    return {
        "distance": "ceiling",
        "vehicles": team(int(row["vehicles"]), points[depot], float(row["budget"])),
        "stops": [
            {"id": f"{member:g}", **points[member], "score": score, "group": f"set {number:g}"}
            for number, score, *members in others
            for member in members
        ],
    }


def discs(data: Path, row: Row) -> Json:
    start, end, *rest = numbers((data / f"discs/{row['instance']}.ceop").read_text())
    (vehicle,) = team(1, {"x": start[0], "y": start[1]}, float(row["budget"]))
    return {
        "vehicles": [{**vehicle, "end": {"x": end[0], "y": end[1]}}],
        "stops": [
            {"id": str(number), "x": x, "y": y, "radius": radius, "score": score}
            for number, (x, y, _, radius, score) in enumerate(rest)
        ],
    }
