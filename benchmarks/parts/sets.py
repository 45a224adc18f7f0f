"""The gap on each public set, in all and on the rows that automatic tuning never saw."""

from .records import bench_and_keep
from .rig import Json, Rig, gap, hits, markdown, save

CHAO_SECONDS = [0.001, 0.003, 0.01, 0.03, 0.1]
OTHERS: list[tuple[str, str, int, list[object]]] = [
    ("Dang", "dang", 10, []),
    ("OPLib medium", "oplib-medium", 2, []),
    ("OPLib large, every 8th", "oplib-large", 30, ["--every", 8]),
    ("TOPTW", "toptw", 2, ["--literature-rounding"]),
]


def row(name: str, effort: str, runs: list[Json], tuned_on: bool = True) -> list[object]:
    order = list(dict.fromkeys((run["instance"], run["vehicles"]) for run in runs))
    unseen = set(order[1::2] if tuned_on else order)
    held_out = [run for run in runs if (run["instance"], run["vehicles"]) in unseen]
    above = sum(run["gap_percent"] < 0 for run in runs)
    return [name, effort, f"{gap(runs):.3f}%", f"{gap(held_out):.3f}%", hits(runs), above]


def best_of_seeds(runs: list[Json]) -> list[Json]:
    best: dict[str, Json] = {}
    for run in runs:
        best[run["instance"]] = min(best.get(run["instance"], run), run, key=lambda each: each["gap_percent"])
    return [{**run, "seed": 0} for run in best.values()]


def measure(rig: Rig) -> str:
    chao = {
        seconds: bench_and_keep(rig, "chao-hard", "--time-limit", seconds, "--seeds", 3) for seconds in CHAO_SECONDS
    }
    ten_seeds = bench_and_keep(rig, "chao-hard", "--time-limit", 1, "--seeds", 10)
    save("chao-ten-seeds", ten_seeds)
    chao[1] = [run for run in ten_seeds if run["seed"] <= 3]
    save("orienteer", {seconds: gap(runs) for seconds, runs in chao.items()})

    rows = [row("Chao hard", f"{seconds:g} s, mean of 3 seeds", chao[seconds]) for seconds in (0.01, 0.1, 1)]
    rows.append(row("Chao hard", "1 s, best of 10 seeds", best_of_seeds(ten_seeds)))
    for name, table, seconds, flags in OTHERS:
        runs = bench_and_keep(rig, table, "--time-limit", seconds, *flags)
        save(table, runs)
        rows.append(row(name, f"{seconds} s", runs, tuned_on=table != "oplib-large"))
    return markdown(["set", "effort", "mean gap", "on held-out rows", "best known reached", "runs above it"], rows)
