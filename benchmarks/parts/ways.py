"""Time and memory until the search can start, among zones and on roads."""

import json
import subprocess
from pathlib import Path

from .rig import PROGRAMS, Rig, markdown, run, scratch

STARS = ("--zone-corners", 20, "--circles", 0)
CASES: list[tuple[int, str, tuple[object, ...]]] = [
    (500, "100 zones of 20 corners", ("--zones", 100, *STARS)),
    (500, "the same with a clearance", ("--zones", 100, *STARS, "--clearance", 3)),
    (
        500,
        "the same in latitude and longitude, with wind",
        ("--zones", 100, *STARS, "--clearance", 3, "--geo", "47.4,8.5", "--wind", "0.3,250"),
    ),
    (500, "100 small zones, which hide little", ("--zones", 100, *STARS, "--zone-cover", 0.02)),
    (500, "1,000 zones of 20 corners", ("--zones", 1000, *STARS)),
    (5_000, "1,000 zones of 20 corners", ("--zones", 1000, *STARS)),
    (500, "{links:,} links", ("--roads", 224)),
    (500, "{links:,} links", ("--roads", 707)),
    (4_990, "{links:,} links", ("--roads", 219)),
]


def cost(*arguments: object) -> tuple[bytes, str, str]:
    """What the program prints, and its processor time and peak memory."""
    command: list[str | Path] = ["time", "--format=%U %S %M", PROGRAMS / "orienteer", *map(str, arguments)]
    done = subprocess.run(command, check=True, capture_output=True)
    user, system, kilobytes = map(float, done.stderr.split()[-3:])
    return done.stdout, f"{user + system:.2f} s", f"{kilobytes / 1000:.0f} MB"


def measure(_rig: Rig) -> str:
    mission, plan = scratch("ways.json"), scratch("ways-plan.json")
    rows = []
    for stops, among, flags in CASES:
        mission.write_bytes(run("instance-gen", "--stops", stops, "--vehicles", 4, "--format", "json", *flags))
        links = len(json.loads(mission.read_bytes()).get("travel", {}).get("links", []))
        found, ready, memory = cost("solve", mission, "--steps", 0, "--json")
        plan.write_bytes(found)
        _, checked, _ = cost("check", mission, plan)
        rows.append([f"{stops:,}", among.format(links=links), ready, memory, checked])
    return markdown(["stops", "among", "reading, set-up and a first plan", "peak memory", "`check` of that plan"], rows)
