"""The outcome of a trade-off."""

import csv
import json
from functools import cached_property
from typing import Any

from ._plan import Plan, Result
from ._reading import Task


class Front(Result):
    """The plans worth having, from `tradeoff`: none that was found scores as much for less."""

    def __init__(self, task: Task, file: str, table: str, report: str, chart: str) -> None:
        self._task, self._json, self._table, self._report, self._chart = task, file, table, report, chart

    @cached_property
    def points(self) -> list[Plan]:
        """At least one. `cost` and `score` both rise strictly from each to the next."""
        files = ({"version": self._file["version"], **point} for point in self._file["points"])
        return [Plan(self._task, json.dumps(file, indent=2, ensure_ascii=False) + "\n") for file in files]

    @property
    def against(self) -> str:
        """What the costs are."""
        return str(self._file["against"])

    @property
    def steps(self) -> int:
        """The steps that replay the search, with the other options unchanged and no time limit."""
        return int(self._file["steps"])

    @property
    def thinned(self) -> bool:
        """Whether points were left out to bound the memory."""
        return bool(self._file["thinned"])

    def within(self, cost: float) -> Plan | None:
        """The plan with the most score that costs no more than this."""
        pairs = zip(self.points, self._file["points"], strict=True)
        return next((plan for plan, point in reversed(list(pairs)) if point["cost"] <= cost), None)

    def rows(self) -> list[dict[str, Any]]:
        """The figures of each point, ready for `pandas.DataFrame`."""
        rows = csv.DictReader(self._table.splitlines())
        return [{heading: json.loads(cell) for heading, cell in row.items()} for row in rows]

    def to_svg(self) -> str:
        """The chart of score against cost, as the text of a self-contained SVG file."""
        return self._chart

    def __str__(self) -> str:
        """The table for people, as the program prints it."""
        return self._report.rstrip("\n")

    def __repr__(self) -> str:
        points = self._file["points"]
        cost, score = (f"{points[0][key]:.10g} to {points[-1][key]:.10g}" for key in ("cost", "score"))
        return f"<Front {self.against} {cost}, score {score}, points {len(points)}>"
