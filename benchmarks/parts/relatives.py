"""Scores that fall with time, groups and discs, against the best scores published for their instances."""

import json
import math
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from statistics import mean

from .rig import Json, Rig, markdown, read_table, scratch, solve

Row = dict[str, str]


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


@dataclass
class Set:
    name: str
    seconds: int
    mission: Callable[[Path, Row], Json]


SETS = (Set("decreasing", 1, decreasing), Set("groups", 2, groups), Set("discs", 10, discs))


def measure_set(rig: Rig, instances: Set) -> list[object]:
    rows = [row for row in read_table(rig.table(instances.name)) if row.get("proven") != "no"]

    def gap(index: int) -> float:
        path = scratch(f"{instances.name}-{index}.json")
        path.write_text(json.dumps({"version": 1, **instances.mission(rig.data, rows[index])}))
        score = float(solve(path, "--time-limit", instances.seconds)["score"])
        return 100 * (1 - round(score, 3) / float(rows[index]["best_known"]))

    gaps = rig.side_by_side(gap, range(len(rows)))
    counts = sum(gap <= 0 for gap in gaps), sum(gap < 0 for gap in gaps)
    return [
        f"{instances.name} ({len(rows)})",
        f"{instances.seconds} s",
        f"{mean(gaps):.3f}%",
        f"{max(gaps):.2f}%",
        *counts,
    ]


def measure(rig: Rig) -> str:
    header = ["set", "time", "mean gap", "worst", "at or above the best known", "above it"]
    return markdown(header, [measure_set(rig, instances) for instances in SETS])
