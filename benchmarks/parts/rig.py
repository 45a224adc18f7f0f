"""Running the release build, and what the parts share."""

import csv
import json
import subprocess
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from statistics import mean
from typing import Any, TypeVar

ROOT = Path(__file__).resolve().parents[2]
PROGRAMS = ROOT / "target/release"
RESULTS = ROOT / "target/benchmarks"

# An object that the program prints with --json.
Json = dict[str, Any]
# A row of a table of best-known scores.
Row = dict[str, str]
# x, y and score.
Point = tuple[float, float, float]
Item = TypeVar("Item")
Result = TypeVar("Result")


@dataclass
class Rig:
    data: Path
    jobs: int
    # What the command line has chosen in place of a part's own sample.
    every: int | None = None
    seeds: int | None = None
    only: str | None = None
    first_release: Path | None = None

    def table(self, name: str) -> Path:
        return self.data / f"{name}-best-known.csv"

    def best_known(self, name: str) -> dict[str, float]:
        return {row["instance"]: float(row["best_known"]) for row in read_table(self.table(name))}

    def side_by_side(self, work: Callable[[Item], Result], cases: Iterable[Item]) -> list[Result]:
        with ThreadPoolExecutor(self.jobs) as pool:
            return list(pool.map(work, cases))

    def bench(self, folder: str | Path, table: str, *flags: object) -> list[Json]:
        """The runs of `orienteer bench`."""
        flags = ("--best-known", self.table(table), "--jobs", self.jobs, *flags)
        return list(json.loads(run("orienteer", "bench", self.data / folder, *flags, "--json"))["runs"])


def read_table(path: Path) -> list[Row]:
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


def solve(mission: Path, *flags: object, program: str | Path = "orienteer") -> Json:
    return dict(json.loads(run(program, "solve", mission, *flags, "--json")))


def run(program: str | Path, *arguments: object) -> bytes:
    return subprocess.run([PROGRAMS / program, *map(str, arguments)], check=True, stdout=subprocess.PIPE).stdout


def scratch(name: str) -> Path:
    RESULTS.mkdir(parents=True, exist_ok=True)
    return RESULTS / name


def save(name: str, value: object) -> None:
    scratch(f"{name}.json").write_text(json.dumps(value))


def load(name: str) -> Any:
    return json.loads(scratch(f"{name}.json").read_text())


def gap(runs: list[Json]) -> float:
    return mean(float(run["gap_percent"]) for run in runs)


def hits(runs: list[Json]) -> str:
    """Best-known scores reached by one seed, on average."""
    seeds = len({run["seed"] for run in runs})
    count = sum(run["gap_percent"] <= 0 for run in runs) / seeds
    return f"{round(count, 1):g} of {len(runs) // seeds}"


def read_chao(path: Path) -> tuple[int, float, list[Point]]:
    """The vehicles, the budget and the points."""
    rows = [line.replace(";", " ").split() for line in path.read_text().splitlines() if line.strip()]
    return int(rows[1][1]), float(rows[2][1]), [(float(x), float(y), float(score)) for x, y, score in rows[3:]]


def markdown(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)
