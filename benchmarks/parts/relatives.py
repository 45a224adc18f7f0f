"""Scores that fall with time, groups and discs, against the best scores published for their instances."""

from statistics import mean

from .records import solve_and_keep
from .rig import Rig, markdown
from .tables import TABLES

SECONDS = {"decreasing": 1, "groups": 2, "discs": 10}


def measure_set(rig: Rig, name: str, seconds: int) -> list[object]:
    cases = [case for case in TABLES[name].cases(rig) if case.row.get("proven") != "no"]
    gaps = rig.side_by_side(lambda case: case.gap(solve_and_keep(case, "--time-limit", seconds)), cases)
    counts = sum(gap <= 0 for gap in gaps), sum(gap < 0 for gap in gaps)
    return [f"{name} ({len(cases)})", f"{seconds} s", f"{mean(gaps):.3f}%", f"{max(gaps):.2f}%", *counts]


def measure(rig: Rig) -> str:
    header = ["set", "time", "mean gap", "worst", "at or above the best known", "above it"]
    return markdown(header, [measure_set(rig, name, seconds) for name, seconds in SECONDS.items()])
