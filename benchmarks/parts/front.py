"""One front of a family's largest instance, read at each budget of the family."""

import csv
from statistics import mean

from .rig import Rig, markdown, read_chao, run

FAMILIES = ("p4.2", "p7.3")
SECONDS = (1, 20)
SEEDS = (1, 2, 3)


def gaps(rig: Rig, family: str, *flags: object) -> tuple[int, list[float]]:
    """The size of the front, and its gap in percent at each budget that has a best-known score."""
    folder = rig.data / "chao"
    table = run("orienteer", "tradeoff", folder / f"{family}.t.txt", "--against", "budget", "--csv", *flags)
    points = [(float(row["cost"]), float(row["score"])) for row in csv.DictReader(table.decode().splitlines())]
    found = []
    for name, best in rig.best_known("chao").items():
        if name.startswith(family) and best > 0:
            _, budget, _ = read_chao(folder / f"{name}.txt")
            score = max((score for cost, score in points if cost <= budget), default=0)
            found.append(100 * (best - score) / best)
    return len(points), found


def row(rig: Rig, family: str, seconds: int) -> list[object]:
    runs = rig.side_by_side(lambda seed: gaps(rig, family, "--time-limit", seconds, "--seed", seed), SEEDS)
    every = [gap for _, found in runs for gap in found]
    reached = sum(gap <= 0 for gap in every) / len(SEEDS)
    return [
        f"{family}.t",
        f"{seconds} s",
        round(mean(size for size, _ in runs)),
        f"{mean(every):.3f}%",
        f"{max(every):.2f}%",
        f"{round(reached, 1):g} of {len(every) // len(SEEDS)}",
    ]


def measure(rig: Rig) -> str:
    header = ["front of", "time", "points", "mean gap", "worst gap", "best known reached"]
    return markdown(header, [row(rig, family, seconds) for family in FAMILIES for seconds in SECONDS])
