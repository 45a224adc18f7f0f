"""The gap on each public set."""

from .records import bench_and_keep
from .rig import Json, Rig, gap, hits, markdown, save

CHAO_SECONDS = [0.001, 0.003, 0.01, 0.03, 0.1]
OTHERS: list[tuple[str, str, int, list[object]]] = [
    ("Dang", "dang", 10, []),
    ("OPLib medium", "oplib-medium", 2, []),
    ("OPLib large, every 8th", "oplib-large", 30, ["--every", 8]),
    ("TOPTW", "toptw", 2, ["--literature-rounding"]),
]


def row(name: str, effort: str, runs: list[Json]) -> list[object]:
    return [name, effort, f"{gap(runs):.3f}%", hits(runs), sum(run["gap_percent"] < 0 for run in runs)]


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
        rows.append(row(name, f"{seconds} s", runs))
    return markdown(["set", "effort", "mean gap", "best known reached", "runs above it"], rows)
