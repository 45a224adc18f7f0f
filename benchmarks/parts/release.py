"""Today's program against the first release's, which gets several times as long."""

import subprocess
from dataclasses import dataclass
from pathlib import Path

from . import duel
from .records import keep, solve_and_keep
from .rig import ROOT, Rig, markdown, scratch, solve
from .tables import Case

RELEASE = "7db85d9"


@dataclass
class Race:
    title: str
    seconds: float
    # How many times as long the release gets.
    handicap: int
    every: int
    seeds: int


# By table. The samples add up to about 16 minutes on two cores.
RACES = {
    "chao-hard": Race("Chao hard", 0.03, 2, every=1, seeds=20),
    "dang": Race("Dang", 0.5, 2, every=1, seeds=4),
    "toptw-wide": Race("TOPTW, wide windows", 1, 5, every=1, seeds=3),
    "oplib-large": Race("OPLib large", 3, 10, every=6, seeds=1),
}


def build_release() -> Path:
    folder = scratch("first-release")
    folder.mkdir(exist_ok=True)
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, check=True, stdout=subprocess.PIPE).stdout
    subprocess.run(["tar", "-x"], cwd=folder, input=archive, check=True)
    subprocess.run(["cargo", "build", "--release", "--locked", "--target-dir", "target"], cwd=folder, check=True)
    return folder / "target/release/orienteer"


def row(rig: Rig, table: str, release: Path) -> list[object]:
    race = RACES[table]
    sample, longer = duel.Sample.of(rig, table, race.every, race.seeds), race.handicap * race.seconds

    # One right after the other, so that both meet the machine in the same state.
    def gaps(trial: tuple[Case, int]) -> tuple[float, float]:
        case, seed = trial
        theirs = solve(case.mission, *case.flags, "--seed", seed, "--time-limit", longer, program=release)
        keep(case, theirs)
        return case.gap(theirs), case.gap(solve_and_keep(case, "--seed", seed, "--time-limit", race.seconds))

    pairs = rig.side_by_side(gaps, [(case, seed) for seed in sample.seeds for case in sample.cases])
    by_instance = [pairs[index :: len(sample.cases)] for index in range(len(sample.cases))]
    return [race.title, sample.label, f"{longer:g} s, {race.seconds:g} s", *duel.comparison(by_instance)]


def measure(rig: Rig) -> str:
    release = rig.first_release.resolve() if rig.first_release else build_release()
    rows = [row(rig, table, release) for table in RACES if rig.only in (None, table)]
    return markdown(["set", "instances", "time limits", "first release", "today", *duel.HEADER], rows)
