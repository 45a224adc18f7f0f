"""Time and memory as generated instances grow."""

import json
import subprocess
import time
from pathlib import Path
from statistics import median

from .rig import PROGRAMS, Json, Rig, markdown, run, scratch

# Stops and vehicles.
SIZES = [(1_000, 10), (10_000, 20), (60_000, 20)]
LONG_SECONDS = 20
LIMITS = (0.1, 1)
# A short run is easily disturbed, so it counts with the median of these.
SEEDS = (1, 2, 3)


def solve(path: Path, *flags: object) -> tuple[Json, float, float]:
    """The plan, and the seconds and megabytes of the whole program."""
    started = time.perf_counter()
    done = subprocess.run(
        ["time", "--format=%M", PROGRAMS / "orienteer", "solve", path, "--json", *map(str, flags)],
        check=True,
        capture_output=True,
    )
    seconds = time.perf_counter() - started
    return json.loads(done.stdout), seconds, int(done.stderr.split()[-1]) / 1000


def row(stops: int, vehicles: int) -> list[object]:
    path = scratch(f"uniform-{stops}.txt")
    path.write_bytes(run("instance-gen", "--stops", stops, "--vehicles", vehicles))
    set_up = median(solve(path, "--steps", 0)[1] for _ in SEEDS)
    long, seconds, megabytes = solve(path, "--time-limit", LONG_SECONDS)
    shares = []
    for limit in LIMITS:
        runs = [solve(path, "--time-limit", limit, "--seed", seed) for seed in SEEDS]
        share = median(plan["score"] for plan, _, _ in runs) / long["score"]
        shares.append(f"{share:.1%} after {median(taken for _, taken, _ in runs):.3f} s")
    return [
        f"{stops:,}",
        vehicles,
        f"{1000 * set_up:.0f} ms, {set_up / stops * 1e6:.1f} µs a stop",
        f"{(seconds - set_up) / long['steps'] * 1e6:.1f} µs",
        f"{megabytes:.0f} MB",
        *shares,
    ]


def measure(_rig: Rig) -> str:
    header = ["stops", "vehicles", "reading, set-up and report", "a step", "peak memory"]
    return markdown(header + [f"limit of {limit:g} s" for limit in LIMITS], [row(*size) for size in SIZES])
