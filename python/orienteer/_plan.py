"""Plans, and the verdicts on them."""

import json
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from . import _native
from ._errors import Error
from ._messages import Messages
from ._reading import Task
from ._records import Route, Skipped
from ._values import Distance, FilePath, spell


@dataclass(frozen=True)
class ExportedFile:
    """One file for a ground station or a map."""

    name: str
    contents: str = field(repr=False)
    launch: float | None
    """When to launch this flight, in seconds from the mission's start, if its vehicle has a shift or sorties."""


class Result:
    """What has a file, a report and a picture."""

    _json: str

    def to_json(self) -> str:
        """The file, as the program prints it with `--json`."""
        return self._json

    def to_dict(self) -> dict[str, Any]:
        """The content of the file."""
        return dict(json.loads(self._json))

    def to_svg(self) -> str:
        raise NotImplementedError

    def save(self, path: FilePath) -> None:
        """Writes the JSON file, whole or not at all."""
        with Messages():
            _native.save(self._json, path)

    def plot(self, path: FilePath) -> None:
        """Writes the picture to an SVG file."""
        with Messages():
            _native.save_picture(self.to_svg(), path)

    def _repr_svg_(self) -> str:
        return self.to_svg()

    def __eq__(self, other: object) -> bool:
        return self._json == other._json if isinstance(other, Result) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._json)

    @cached_property
    def _file(self) -> dict[str, Any]:
        return self.to_dict()


class Plan(Result):
    """A plan that has been checked against its mission, from `solve`, `replan`, `check` or `tradeoff`.

    It pickles with its mission. The copy's report and picture are those of `check`, which say nothing of the search.
    """

    seconds: float | None
    """How long set-up, search and check took, if it is the plan of a search."""

    def __init__(self, task: Task, file: str, native: _native.Plan | None = None, seconds: float | None = None) -> None:
        self._task, self._json, self._checked, self.seconds = task, file, native, seconds

    @property
    def score(self) -> float:
        """The total score."""
        score: float = self._file["score"]
        return score

    @cached_property
    def routes(self) -> list[Route]:
        """One for each vehicle, in the vehicles' order."""
        return [Route(route) for route in self._file["routes"]]

    @cached_property
    def skipped(self) -> list[Skipped] | None:
        """The stops that are left out, and why. None unless it is from `solve` or `replan`."""
        return [Skipped(stop) for stop in self._file["skipped"]] if "skipped" in self._file else None

    @property
    def optimal(self) -> bool:
        """Whether it is proved that no plan scores more."""
        return bool(self._file.get("optimal"))

    @property
    def kept_old_plan(self) -> bool:
        """Whether replanning gained nothing, so that the old plan stands."""
        return bool(self._file.get("kept_old_plan"))

    @property
    def seed(self) -> int | None:
        """The seed of its search."""
        return self._file.get("seed")

    @property
    def steps(self) -> int | None:
        """The steps that replay its search, with the other options unchanged and no time limit."""
        return self._file.get("steps")

    @property
    def cost(self) -> float | None:
        """What it costs, if it is a point of a `Front`."""
        return self._file.get("cost")

    def timetable(self) -> list[dict[str, Any]]:
        """A row for each visit, ready for `pandas.DataFrame`: its vehicle, any sortie from 1, and the `Visit`."""
        rows = []
        for route in self.routes:
            flights = enumerate(route.sorties or [], 1)
            sorties = {stop: {"sortie": number} for number, sortie in flights for stop in sortie.stops}
            for visit in route.timetable:
                row = {"vehicle": route.vehicle, **sorties.get(visit.stop, {}), **visit, **(visit.at or {})}
                row.pop("at", None)
                rows.append(row)
        return rows

    def to_svg(self) -> str:
        """The picture, as the text of a self-contained SVG file."""
        with Messages():
            return self._in_library().to_svg()

    def export(
        self,
        format: Literal["qgc", "wpl", "geojson", "gpx", "kml"],
        folder: FilePath | None = None,
        *,
        altitude: Distance | None = None,
        datum: Literal["home", "sea"] | None = None,
    ) -> list[ExportedFile]:
        """The files of `orienteer export`, which are also written if there is a `folder`.

        `altitude` is the height in metres for the take-off and for stops with no `alt`, and `datum` the level from
        which `alt` counts. What a pilot must know comes as warnings.
        """
        with Messages() as messages:
            height = None if altitude is None else spell(altitude)
            files, warnings = self._in_library().export(format, height, datum, folder)
            messages.warn(warnings)
        return [ExportedFile(*file) for file in files]

    def __str__(self) -> str:
        """The report for people, as the program prints it."""
        with Messages():
            return self._in_library().to_report().rstrip("\n")

    def __repr__(self) -> str:
        visits = [len(route.stops) for route in self.routes]
        parts = [
            *([] if self.cost is None else [f"cost {self.cost:.10g}"]),
            f"score {self.score:.10g}{' (optimal)' if self.optimal else ''}",
            f"stops {sum(visits)}" + ("" if self.skipped is None else f" of {sum(visits) + len(self.skipped)}"),
            f"vehicles {sum(map(bool, visits))} of {len(visits)}",
        ]
        return f"<Plan {', '.join(parts)}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return Plan, (self._task, self._json, None, self.seconds)

    def _in_library(self) -> _native.Plan:
        if self._checked is None:
            verdict, self._checked, _ = self._task.mission.check(self._json.encode())
            if self._checked is None:
                raise Error(f"the plan no longer passes its check: {verdict}")
        return self._checked


@dataclass(frozen=True)
class Verdict:
    """The outcome of `check`, which is true if the plan is feasible."""

    plan: Plan | None
    """The plan with its score and timetables worked out, if it is feasible."""
    violations: list[str]
    """Each rule that it breaks."""
    _json: str = field(repr=False)

    @property
    def feasible(self) -> bool:
        """Whether it breaks no rule."""
        return self.plan is not None

    @property
    def score(self) -> float | None:
        """Its score, if it is feasible."""
        return self.plan.score if self.plan else None

    def to_dict(self) -> dict[str, Any]:
        """What `orienteer check --json` prints."""
        return dict(json.loads(self._json))

    def __bool__(self) -> bool:
        return self.feasible
