"""The score that a fixed number of instructions buys on the STM32F405."""

import csv
from pathlib import Path
from statistics import mean

from . import figures, tools


def measure(data: Path, instructions: int) -> None:
    table = data / "chao-hard-best-known.csv"
    if not table.is_file():
        raise tools.Missing(f"there is no {table}")
    with table.open(newline="") as file:
        instances = list(csv.DictReader(file))[::4]
    tools.build("netduinoplus2")

    def solve(instance: dict[str, str]) -> tuple[str, int, float, float]:
        name, best = instance["instance"], float(instance["best_known"])
        found = tools.cross_check("netduinoplus2", data / f"chao/{name}.txt", "--instructions", instructions)["device"]
        return name, found["steps"], found["score"] or 0, best

    results = tools.side_by_side(solve, instances)
    gaps = [1 - score / best for _, _, score, best in results]
    rows: list[figures.Row] = [
        [name, steps, f"{score:g}", f"{best:g}", f"{gap:.2%}"]
        for (name, steps, score, best), gap in zip(results, gaps, strict=True)
    ]
    print(figures.table(["instance", "steps", "score", "best known", "gap"], rows))
    print(
        f"Mean gap {mean(gaps):.3%} on {len(gaps)} instances, {sum(gap <= 0 for gap in gaps)} at the best known, after "
        f"{instructions:,} instructions each on the emulated STM32F405, set-up included."
    )
