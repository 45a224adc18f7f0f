"""Host and boards must find the same plans."""

from collections import Counter
from itertools import product
from pathlib import Path

from . import problems
from .tools import BOARDS, Finding, Report, cross_check, expect, on_board, run, side_by_side

ALGORITHMS = ["anneal", "classic", "greedy"]
ANNEAL_STEPS = 500


def run_all(cases: list[problems.Case]) -> list[Report]:
    """The report of each case with each algorithm on each board. A disagreement is a failure."""

    def compare(job: tuple[tuple[int, problems.Case], str, str]) -> Report:
        (seed, case), board, algorithm = job
        memory = "compact" if board == "microbit" else "standard"
        steps = ["--steps", ANNEAL_STEPS] if algorithm == "anneal" else []
        return cross_check(board, *case.arguments, "--algorithm", algorithm, "--memory", memory, "--seed", seed, *steps)

    runs = side_by_side(compare, product(enumerate(cases), BOARDS, ALGORITHMS))
    expect(searched(runs) > len(runs) / 2, "most of the problems are too trivial to show anything")
    return runs


def searched(runs: list[Report]) -> int:
    return sum(1 for report in runs if report["device"]["score"] and report["device"]["steps"])


def summary(cases: list[problems.Case], runs: list[Report]) -> Finding:
    kinds = ", ".join(f"{count} {kind}" for kind, count in Counter(case.kind for case in cases).items())
    return (
        f"{len(cases)} problems ({kinds}), each with 3 algorithms on 3 boards",
        f"all {len(runs)} runs identical to the host's; {searched(runs)} took steps and scored",
    )


def wrong_seed_fails(folder: Path) -> Finding:
    """Checking that a different seed is noticed."""
    file = problems.stand_in(folder, 60, 3)
    done = run(
        "orienteer", "cross-check", file, *on_board("netduinoplus2"), "--steps", 50, "--device-seed", 2, statuses=(1,)
    )
    expect("search state: host" in done.stderr, f"the difference is not shown:\n{done.stderr}")
    return "seed 1 on the host, seed 2 on the device", "fails with status 1 and shows the difference, as it must"
