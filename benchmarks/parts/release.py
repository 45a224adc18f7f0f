"""Today's program beside the first release's, each on a core of its own at the same time."""

import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from .rig import PROGRAMS, ROOT, Rig, gap, markdown, scratch, solve

RELEASE = "7db85d9"
STEPS = 100_000
SETS: list[tuple[str, str, str, float, int, list[object]]] = [
    ("Chao hard", "chao", "chao-hard", 0.1, 3, []),
    ("Dang", "dang", "dang", 0.5, 2, []),
    ("OPLib medium", "oplib", "oplib-medium", 0.5, 1, []),
    ("TOPTW", "toptw", "toptw", 0.5, 3, ["--literature-rounding"]),
]


def build_release() -> Path:
    folder = scratch("first-release")
    folder.mkdir(exist_ok=True)
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, check=True, stdout=subprocess.PIPE).stdout
    subprocess.run(["tar", "-x"], cwd=folder, input=archive, check=True)
    subprocess.run(["cargo", "build", "--release", "--locked", "--target-dir", "target"], cwd=folder, check=True)
    return folder / "target/release/orienteer"


def equal_steps(rig: Rig, programs: list[Path]) -> list[object]:
    """The programs take turns, and each run counts with the quickest of three."""
    names = list(rig.best_known("chao-hard"))[::8]
    seconds, same = [0.0, 0.0], 0
    for name in names:
        routes: list[list[list[str]]] = [[], []]
        quickest = [float("inf")] * 2
        for side in (0, 1, 1, 0, 0, 1):
            began = time.perf_counter()
            plan = solve(rig.data / f"chao/{name}.txt", "--steps", STEPS, program=programs[side])
            quickest[side] = min(quickest[side], time.perf_counter() - began)
            routes[side] = [route["stops"] for route in plan["routes"]]
        if routes[0] == routes[1]:
            same += 1
            seconds = [total + run for total, run in zip(seconds, quickest, strict=True)]
    label = f"Chao hard, every 8th: the {same} of {len(names)} that get the same routes"
    return [label, f"{STEPS:,} steps", *(f"{total / same:.3f} s" for total in seconds)]


def measure(rig: Rig) -> str:
    programs = [build_release(), PROGRAMS / "orienteer"]
    rows = [equal_steps(rig, programs)]
    for name, folder, table, seconds, seeds, extra in SETS:
        flags = ["--time-limit", seconds, "--seeds", seeds, *extra]
        with ThreadPoolExecutor(len(programs)) as pool:
            sides = [pool.submit(rig.bench, folder, table, *flags, jobs=1, program=program) for program in programs]
        effort = f"{seconds:g} s" + (f", {seeds} seeds" if seeds > 1 else "")
        rows.append([name, effort, *(f"{gap(side.result()):.3f}%" for side in sides)])
    return markdown(["set", "effort", "first release", "today"], rows)
