"""Host and boards must find the same plans."""

from collections import Counter
from itertools import product
from pathlib import Path

from . import problems
from .tools import QEMU_IMAGES, SMALL_IMAGES, Finding, Report, cross_check, expect, on_board, run, side_by_side

ALGORITHMS = ["anneal", "classic", "greedy"]
ANNEAL_STEPS = 500
# Its emulator does some ten million a second.
PICO_INSTRUCTIONS, FEWER_PICO_INSTRUCTIONS = 40_000_000, 16_000_000


def run_all(cases: list[problems.Case]) -> list[Report]:
    """The report of each case with each algorithm on each image for QEMU that has its features."""

    def compare(job: tuple[tuple[int, problems.Case], str, str]) -> Report:
        (seed, case), image, algorithm = job
        memory = "compact" if image in SMALL_IMAGES else "standard"
        steps = ["--steps", ANNEAL_STEPS] if algorithm == "anneal" else []
        return cross_check(image, *case.arguments, "--algorithm", algorithm, "--memory", memory, "--seed", seed, *steps)

    jobs = product(enumerate(cases), QEMU_IMAGES, ALGORITHMS)
    runs = side_by_side(compare, [job for job in jobs if not (job[0][1].needs_features and job[1] in SMALL_IMAGES)])
    expect(searched(runs) > len(runs) / 2, "most of the problems are too trivial to show anything")
    return runs


def run_on_pico(cases: list[problems.Case], instructions: int) -> list[Report]:
    """The cases with features and every 4th other, on both ports in turn. Some get a second algorithm."""
    chosen = [case for index, case in enumerate(cases) if case.needs_features or index % 4 == 0]
    jobs = [(case, "anneal") for case in chosen]
    jobs += [(case, "classic") for case in chosen[0::7]] + [(case, "greedy") for case in chosen[3::7]]

    def compare(job: tuple[int, tuple[problems.Case, str]]) -> Report:
        seed, (case, algorithm) = job
        flags = ["--algorithm", algorithm, "--seed", seed, "--instructions", instructions]
        # Plans and replans alternate, so the ports change less often.
        return cross_check("pico", *case.arguments, *flags, usb=seed % 4 >= 2)

    runs = side_by_side(compare, enumerate(jobs))
    expect(searched(runs) > len(runs) / 2, "most of the Pico's runs are too short to show anything")
    return runs


def pico_summary(runs: list[Report], instructions: int) -> Finding:
    steps = sum(report["device"]["steps"] for report in runs)
    return (
        f"`pico.uf2` on such problems, over the UART and USB in turn, for {instructions:,} instructions each",
        f"all {len(runs)} runs identical to the host's; {searched(runs)} took steps and scored, {steps:,} steps in all",
    )


def searched(runs: list[Report]) -> int:
    return sum(1 for report in runs if report["device"]["score"] and report["device"]["steps"])


def summary(cases: list[problems.Case], runs: list[Report]) -> Finding:
    kinds = "; ".join(f"{kind}: {count}" for kind, count in Counter(case.kind for case in cases).items())
    return (
        f"{len(cases)} problems ({kinds}), each with 3 algorithms on every image for QEMU that has its features",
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
