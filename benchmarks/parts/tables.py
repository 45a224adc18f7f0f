"""The tables of best-known results: how a row becomes a mission, and how a plan compares with it."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from . import missions
from .rig import Json, Rig, Row, read_table, scratch


@dataclass(frozen=True)
class Table:
    name: str
    folder: str
    # Whose results it holds.
    credit: str
    # For a format that the program does not read.
    mission: Callable[[Path, Row], Json] | None = None

    @property
    def is_of_finishes(self) -> bool:
        return self.name == "soonest"

    def cases(self, rig: Rig) -> list["Case"]:
        return [Case(rig.data, self, row) for row in read_table(rig.table(self.name))]


OPLIB = "the better of Santini (2019) and He, Hao and Wu (2023)"
TOPTW = "the literature on Righini and Salani (2009) and Montemanni and Gambardella (2009), second hand"
TABLES = {
    table.name: table
    for table in (
        Table("chao-hard", "chao", "Hammami, Rekik and Coelho (2020)"),
        Table("dang", "dang", "Hammami, Rekik and Coelho (2020), and Chaigneau, Bostel and Grimault (2024)"),
        Table("oplib-medium", "oplib", OPLIB),
        Table("oplib-large", "oplib", OPLIB),
        Table("toptw", "toptw", TOPTW),
        Table("toptw-wide", "toptw", TOPTW),
        Table("soonest", "soonest", "He and Hao (2022)"),
        Table("decreasing", "decreasing", "Yu, Cheng et al.", missions.decreasing),
        Table("groups", "groups", "Nguyen et al. (2025), second hand", missions.groups),
        Table("discs", "discs", "Qian, Wang and Boyle (2024)", missions.discs),
    )
}


@dataclass
class Case:
    """One row of a table."""

    data: Path
    table: Table
    row: Row

    @property
    def name(self) -> str:
        """Tells it from the other rows of its table."""
        variant = "".join(f"-{key[0]}{self.row[key]}" for key in ("vehicles", "budget") if key in self.row)
        return self.row["instance"] + variant

    @property
    def best_known(self) -> float:
        return float(self.row["soonest" if self.table.is_of_finishes else "best_known"])

    @cached_property
    def mission(self) -> Path:
        if self.table.mission is None:
            (path,) = (self.data / self.table.folder).glob(f"{self.row['instance']}.*")
            return path
        path = scratch(f"{self.table.name}-{self.name}.json")
        path.write_text(json.dumps({"version": 1, **self.table.mission(self.data, self.row)}))
        return path

    @property
    def flags(self) -> list[str]:
        """Those that read the mission as the table means it."""
        flags = ["--vehicles", self.row["vehicles"]] if "vehicles" in self.row and not self.table.mission else []
        if self.table.folder == "toptw":
            flags += ["--round-down", "2" if self.row["instance"].startswith("pr") else "1"]
        return flags + (["--prefer", "soonest"] if self.table.is_of_finishes else [])

    def result(self, plan: Json) -> float:
        """What the table would say of a plan that `solve` or `check` has printed, to the table's decimals."""
        if not self.table.is_of_finishes:
            return round(float(plan["score"]), 3)
        # The file begins with its number of points, of which two are the start and the end.
        stops = int(self.mission.read_text().split()[1]) - 2
        if sum(len(route["stops"]) for route in plan["routes"]) < stops:
            return float("inf")
        return round(max(float(route["finish"]) for route in plan["routes"]), 2)

    def gap(self, plan: Json) -> float:
        """In percent; below 0 for a plan that beats the table."""
        excess = self.result(plan) / self.best_known - 1
        return 100 * (excess if self.table.is_of_finishes else -excess)
