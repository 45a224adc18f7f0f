"""Chao hard again, turned, scaled and shuffled."""

import math
import random
from statistics import stdev

from .rig import Point, Rig, gap, markdown, read_chao, scratch

STEPS, SEEDS = 10_000, 5
ANGLE, FACTOR = 0.7, 37

# The budget and the points.
Instance = tuple[float, list[Point]]


def unchanged(budget: float, points: list[Point]) -> Instance:
    return budget, points


def rotated(budget: float, points: list[Point]) -> Instance:
    cos, sin = math.cos(ANGLE), math.sin(ANGLE)
    # Rounded coordinates would otherwise cost the grid instances their routes of exactly the budget.
    return budget * (1 + 1e-5), [(x * cos - y * sin, x * sin + y * cos, score) for x, y, score in points]


def rescaled(budget: float, points: list[Point]) -> Instance:
    return budget * FACTOR, [(x * FACTOR, y * FACTOR, score) for x, y, score in points]


def shuffled(budget: float, points: list[Point]) -> Instance:
    stops = points[1:-1]
    random.Random(1).shuffle(stops)
    return budget, [points[0], *stops, points[-1]]


def measure(rig: Rig) -> str:
    rows = []
    for change in (unchanged, rotated, rescaled, shuffled):
        folder = scratch(change.__name__)
        folder.mkdir(exist_ok=True)
        for name in rig.best_known("chao-hard"):
            vehicles, budget, points = read_chao(rig.data / f"chao/{name}.txt")
            budget, points = change(budget, points)
            lines = [f"n {len(points)}", f"m {vehicles}", f"tmax {budget:.12g}"]
            lines += [" ".join(f"{value:.12g}" for value in point) for point in points]
            (folder / f"{name}.txt").write_text("\n".join(lines))
        runs = rig.bench(folder, "chao-hard", "--steps", STEPS, "--seeds", SEEDS)
        by_seed = [gap([run for run in runs if run["seed"] == seed]) for seed in range(1, SEEDS + 1)]
        rows.append([change.__name__, f"{gap(runs):.3f}% ± {stdev(by_seed) / math.sqrt(SEEDS):.3f}"])
    return markdown(["instances", "mean gap and its standard error"], rows)
