"""Time and memory as generated instances grow."""

import json
import subprocess
import time
from pathlib import Path

from .rig import PROGRAMS, Json, Rig, markdown, run, scratch

LONG_STEPS = 500_000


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


def measure(_rig: Rig) -> str:
    rows = []
    for stops, vehicles in [(100, 4), (1_000, 10), (10_000, 20)]:
        path = scratch(f"uniform-{stops}.txt")
        path.write_bytes(run("instance-gen", "--stops", stops, "--vehicles", vehicles))
        _, set_up, _ = solve(path, "--steps", 0)
        long, seconds, megabytes = solve(path, "--steps", LONG_STEPS)
        row = [
            f"{stops:,}",
            vehicles,
            f"{1000 * set_up:.0f} ms",
            f"{(seconds - set_up) / long['steps'] * 1e6:.1f} µs",
            f"{megabytes:.0f} MB",
        ]
        for limit in (0.1, 1):
            plan, seconds, _ = solve(path, "--time-limit", limit)
            row.append(f"{plan['score'] / long['score']:.1%} after {seconds:.3f} s")
        rows.append(row)
    return markdown(
        ["stops", "vehicles", "reading and set-up", "a step", "peak memory", "limit of 0.1 s", "limit of 1 s"], rows
    )
