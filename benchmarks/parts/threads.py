"""Two threads against one that gets 1.7 times as long."""

from functools import partial

from . import duel
from .records import solve_and_keep
from .rig import Rig, markdown
from .tables import Case

SECONDS = 3
HANDICAP = 1.7


def gap(case: Case, threads: int, seconds: float, seed: int) -> float:
    return case.gap(solve_and_keep(case, "--threads", threads, "--time-limit", seconds, "--seed", seed))


def measure(rig: Rig) -> str:
    sample, longer = duel.Sample.of(rig, "oplib-large", every=4, seeds=2), HANDICAP * SECONDS
    gaps = []
    for case in sample.cases:
        alone = rig.side_by_side(partial(gap, case, 1, longer), sample.seeds)
        gaps.append(list(zip(alone, [gap(case, 2, SECONDS, seed) for seed in sample.seeds], strict=True)))
    header = ["instances", f"one thread, {longer:g} s", f"two threads, {SECONDS} s", *duel.HEADER]
    return markdown(header, [[sample.label, *duel.comparison(gaps)]])
