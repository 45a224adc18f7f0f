"""Instances with capacities, against the scores that SISR was measured to get on them."""

import json
from pathlib import Path
from statistics import mean

from .rig import Rig, markdown, read_table, scratch, solve

SECONDS = 2
SEEDS = (1, 2, 3)


def as_mission(instance: Path) -> Path:
    rows = [line.split() for line in instance.read_text().splitlines() if line.strip()]
    header = {row[0]: row[1:] for row in rows if row[0].isalpha()}
    customers = [map(float, row) for row in rows if not row[0].isalpha()]
    vehicle = {
        "start": dict(zip("xy", map(float, header["DEPOT"]), strict=True)),
        "budget": float(header["MAXDURATION"][0]),
        "capacity": float(header["MAXCAPACITY"][0]),
    }
    mission = {
        "version": 1,
        "vehicles": [{"id": f"v{number}", **vehicle} for number in range(int(header["MAXVEHICLES"][0]))],
        "stops": [
            {"id": str(number), **dict(zip(("x", "y", "load", "service", "score"), fields, strict=True))}
            for number, fields in enumerate(customers, 1)
        ],
    }
    path = scratch(f"loads-{instance.stem}.json")
    path.write_text(json.dumps(mission))
    return path


def measure(rig: Rig) -> str:
    rival = {row["instance"]: float(row["best_known"]) for row in read_table(rig.data / "loads-rival.csv")}

    def score(name: str) -> float:
        mission = as_mission(rig.data / f"loads/{name}.txt")
        return mean(float(solve(mission, "--time-limit", SECONDS, "--seed", seed)["score"]) for seed in SEEDS)

    ours = rig.side_by_side(score, rival)
    ahead = sum(own >= other for own, other in zip(ours, rival.values(), strict=True))
    return markdown(
        ["solver", "effort", "mean score", "at or above SISR"],
        [
            ["Orienteer", f"{SECONDS} s, mean of {len(SEEDS)} seeds", f"{mean(ours):.1f}", f"{ahead} of {len(ours)}"],
            ["SISR", "about 10 s", f"{mean(rival.values()):.1f}", ""],
        ],
    )
