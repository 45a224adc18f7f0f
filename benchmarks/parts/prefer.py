"""How short, and how soon, the plans are when every stop fits."""

from functools import partial
from statistics import mean

from .records import solve_and_keep
from .rig import Json, Rig, Row, markdown, read_table, solve
from .tables import TABLES, Case

SECONDS = 2
SEEDS = (1, 2, 3)
# A row of a table, and a seed.
Trial = tuple[Row, int]


def with_every_stop(plan: Json) -> list[Json]:
    if plan["skipped"]:
        raise ValueError(f"a plan skips {len(plan['skipped'])} stops, although all fit")
    return list(plan["routes"])


def over_shortest(rig: Rig, trial: Trial) -> float:
    row, seed = trial
    (path,) = (rig.data / "oplib").glob(f"{row['instance']}.*")
    best = float(row["shortest"])
    plan = solve(path, "--budget", 3 * best, "--time-limit", SECONDS, "--seed", seed)
    return sum(float(route["length"]) for route in with_every_stop(plan)) / best - 1


def over_soonest(rig: Rig, trial: Trial) -> float:
    row, seed = trial
    plan = solve_and_keep(Case(rig.data, TABLES["soonest"], row), "--time-limit", SECONDS, "--seed", seed)
    return max(float(route["finish"]) for route in with_every_stop(plan)) / float(row["soonest"]) - 1


def measure(rig: Rig) -> str:
    rows = []
    for name, over in (("shortest", over_shortest), ("soonest", over_soonest)):
        table = read_table(rig.table(name))
        excess = rig.side_by_side(partial(over, rig), [(row, seed) for row in table for seed in SEEDS])
        # The table of finishes has two decimals.
        reached = sum(share < 5e-5 for share in excess) / len(SEEDS)
        rows.append([f"`{name}`", f"{mean(excess):.3%}", f"{max(excess):.2%}", f"{reached:.1f} of {len(table)}"])
    return markdown(["`prefer`", "mean excess", "worst run", "table reached"], rows)
