"""Host and boards must find the same plans."""

from collections import Counter
from itertools import product
from pathlib import Path

from . import problems
from .tools import IMAGE_NAMES, SMALL_IMAGES, Finding, Report, cross_check, expect, on_board, run, side_by_side

ALGORITHMS = ["anneal", "classic", "greedy"]
ANNEAL_STEPS = 500


def run_all(cases: list[problems.Case]) -> list[Report]:
    """The report of each case with each algorithm on each image that has its features. A disagreement is a failure."""

    def compare(job: tuple[tuple[int, problems.Case], str, str]) -> Report:
        (seed, case), image, algorithm = job
        memory = "compact" if image in SMALL_IMAGES else "standard"
        steps = ["--steps", ANNEAL_STEPS] if algorithm == "anneal" else []
        return cross_check(image, *case.arguments, "--algorithm", algorithm, "--memory", memory, "--seed", seed, *steps)

    jobs = product(enumerate(cases), IMAGE_NAMES, ALGORITHMS)
    runs = side_by_side(compare, [job for job in jobs if not (job[0][1].needs_features and job[1] in SMALL_IMAGES)])
    expect(searched(runs) > len(runs) / 2, "most of the problems are too trivial to show anything")
    return runs


def searched(runs: list[Report]) -> int:
    return sum(1 for report in runs if report["device"]["score"] and report["device"]["steps"])


def summary(cases: list[problems.Case], runs: list[Report]) -> Finding:
    kinds = ", ".join(f"{count} {kind}" for kind, count in Counter(case.kind for case in cases).items())
    return (
        f"{len(cases)} problems ({kinds}), each with 3 algorithms on every image that has its features",
        f"all {len(runs)} runs identical to the host's; {searched(runs)} took steps and scored",
    )


def small_images_refuse(folder: Path) -> Finding:
    """Checking that the small images name the features that they lack."""
    for feature, flags in problems.FEATURES.items():
        file = problems.generate(folder, f"{feature}.json", f"--stops 10 --vehicles 2 --budget-share 3 {flags}")
        for image in SMALL_IMAGES:
            said = run("orienteer", "cross-check", file, *on_board(image), "--memory", "compact", statuses=(2,)).stderr
            expect(f'"{feature}"' in said, f"{image} does not refuse {feature} by name:\n{said}")
    return f"each feature, on {' and '.join(SMALL_IMAGES)}", "refused by its name"


def wrong_seed_fails(folder: Path) -> Finding:
    """Checking that a different seed is noticed."""
    file = problems.stand_in(folder, 60, 3)
    done = run(
        "orienteer", "cross-check", file, *on_board("netduinoplus2"), "--steps", 50, "--device-seed", 2, statuses=(1,)
    )
    expect("search state: host" in done.stderr, f"the difference is not shown:\n{done.stderr}")
    return "seed 1 on the host, seed 2 on the device", "fails with status 1 and shows the difference, as it must"
