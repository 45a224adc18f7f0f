"""The score that a fixed number of instructions buys on the STM32F405."""

import csv
from itertools import product
from pathlib import Path
from statistics import mean

from . import figures, tools

SEEDS = [1, 2, 3]


def measure(data: Path, instructions: int) -> None:
    table = data / "chao-hard-best-known.csv"
    if not table.is_file():
        raise tools.Missing(f"there is no {table}")
    with table.open(newline="") as file:
        best_known = {row["instance"]: float(row["best_known"]) for row in list(csv.DictReader(file))[::4]}
    tools.build("netduinoplus2")

    def score(job: tuple[str, int]) -> float:
        name, seed = job
        flags = ["--instructions", instructions, "--seed", seed]
        return float(tools.cross_check("netduinoplus2", data / f"chao/{name}.txt", *flags)["device"]["score"] or 0)

    jobs = list(product(best_known, SEEDS))
    scores = dict(zip(jobs, tools.side_by_side(score, jobs), strict=True))
    gaps = {(name, seed): 1 - found / best_known[name] for (name, seed), found in scores.items()}
    rows: list[figures.Row] = [
        [
            name,
            *(f"{scores[name, seed]:g}" for seed in SEEDS),
            f"{best:g}",
            f"{mean(gaps[name, seed] for seed in SEEDS):.2%}",
        ]
        for name, best in best_known.items()
    ]
    print(figures.table(["instance", *(f"seed {seed}" for seed in SEEDS), "best known", "mean gap"], rows))
    by_seed = ", ".join(f"{mean(gaps[name, seed] for name in best_known):.3%}" for seed in SEEDS)
    print(
        f"Mean gap {mean(gaps.values()):.3%} ({by_seed} by seed) on {len(best_known)} instances, "
        f"{sum(gap <= 0 for gap in gaps.values())} of {len(gaps)} runs at the best known, after "
        f"{instructions:,} instructions each on the emulated STM32F405, set-up included."
    )
