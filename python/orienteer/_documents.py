"""What the caller passed, as a file for the library, and the way back from a line of it."""

import csv
import io
import json
import math
import os
import re
from array import array
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import _native
from ._errors import InputError
from ._values import FilePath, Frame, is_frame, simplify, spell


@dataclass
class Document:
    """The content of a file."""

    name: str
    content: bytes

    @staticmethod
    def load(path: FilePath) -> "Document":
        try:
            return Document(os.fspath(path), Path(path).read_bytes())
        except OSError as cause:
            error = InputError(f"{os.fspath(path)}: cannot be read: {cause.strerror}")
            error.file = os.fspath(path)
            raise error from cause

    def place(self, line: int | None) -> str:
        return f"{self.name}: line {line}" if line else self.name

    def about(self, line: int | None, cause: str) -> str:
        """A message of the library about a line."""
        return f"{self.place(line)}: {cause}"


class Tree(Document):
    """Dicts and lists, as JSON with a value in each line."""

    def __init__(self, name: str, value: object) -> None:
        super().__init__(name, _native.encode(value, name, simplify))

    def place(self, line: int | None) -> str:
        steps: list[str | int] = []
        for text in self.content.decode().split("\n", line or 1)[: line or 1]:
            key = re.match(r'("(?:[^"\\]|\\.)*"):', text)
            if steps:
                steps[-1] = json.loads(key[1]) if key else int(steps[-1]) + 1
            here = list(steps)
            for bracket in re.findall(r"[][{}]", re.sub(r'"(?:[^"\\]|\\.)*"', "", text)):
                steps = [*steps, -1] if bracket in "[{" else steps[:-1]
        return (self.name + "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in here)).lstrip(".")

    def about(self, line: int | None, cause: str) -> str:
        place = self.place(line)
        # A cause may begin with a shorter name of the value, or with that of one around it.
        subject, _, rest = re.sub("^the file ", f"{self.name} ", cause).partition(" ")
        if subject.rpartition(".")[2] == place.rpartition(".")[2]:
            return f"{place} {rest}"
        around, found, _ = place.partition(subject)
        if found and (not around or around.endswith(".")) and place.startswith((".", "["), len(around + found)):
            return f"{around}{subject} {rest}"
        return f"{place}: {cause}"


class Table(Document):
    """A frame, as CSV with a row in each line. Its index gives the ids if no column does."""

    def __init__(self, name: str, frame: Frame, chosen: Mapping[str, object]) -> None:
        self.labels = list(frame.index)
        columns = [_cells(heading, column.tolist()) for heading, column in frame.items()]
        has_ids = any(_native.field_of(spell(heading)) == "id" for heading in [*frame.columns, *chosen])
        # A fleet's vehicles are numbered from 1, unless the index has names for them.
        is_numbered = name == "vehicles" and not all(isinstance(label, str) for label in self.labels)
        if not has_ids and not is_numbered:
            columns.append(_cells("id", self.labels))
        text = io.StringIO()
        csv.writer(text, lineterminator="\n").writerows(zip(*columns, strict=True))
        super().__init__(name, text.getvalue().encode(errors="backslashreplace"))

    def place(self, line: int | None) -> str:
        return f"{self.name}.loc[{self.labels[line - 2]!r}]" if line and 1 < line <= len(self.labels) + 1 else self.name

    def about(self, line: int | None, cause: str) -> str:
        cause = re.sub(r"(?<= in )line (\d+)", lambda found: self.place(int(found[1])), cause)
        return super().about(line, cause)


def _cells(heading: object, values: list[object]) -> list[str]:
    cells = [spell(value).replace("\r", " ").replace("\n", " ") for value in [heading, *values]]
    is_limit = _native.field_of(cells[0]) == "close" or cells[0].lower() == "capacity"
    return ["" if is_limit and cell == "inf" else cell for cell in cells]


def labelled(name: str, frame: Any) -> tuple[list[str], Any]:
    """The ids of a square frame, unless it has only pandas' numbers, and its values with the columns in that order."""
    rows, columns = ([spell(label) for label in labels] for labels in (frame.index, frame.columns))
    if sorted(rows) != sorted(columns):
        raise InputError(f"{name}: the index and the columns must list the same places")
    order = {label: number for number, label in enumerate(columns)}
    is_numbered = rows == [str(number) for number in range(len(rows))]
    return [] if is_numbered else rows, frame.to_numpy()[:, [order[label] for label in rows]]


def square(matrix: Any) -> tuple[list[str], bytes]:
    """The ids, if it has any, and the times row after row as native doubles."""
    ids, matrix = labelled("matrix", matrix) if is_frame(matrix) else ([], matrix)
    if hasattr(matrix, "dtype"):
        if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
            raise InputError(f"matrix: it must be square, but its shape is {matrix.shape}")
        if matrix.dtype.kind in "iuf":
            doubles = matrix.astype("=f8", copy=False)
            return ids, (doubles.filled(math.inf) if hasattr(doubles, "filled") else doubles).tobytes()
        matrix = simplify(matrix)
    if not isinstance(matrix, Sequence):
        raise TypeError(f"matrix must be a path, an array, a frame or a list of rows, not {type(matrix).__name__}")
    times = array("d")
    for origin, row in enumerate(matrix):
        if not hasattr(row, "__len__") or len(row) != len(matrix):
            raise InputError(f"matrix[{origin}] must list {len(matrix)} times, one for each row")
        times.extend(_time(cell, origin, goal) for goal, cell in enumerate(row))
    return ids, times.tobytes()


def _time(cell: Any, origin: int, goal: int) -> float:
    try:
        return math.inf if cell is None else float(cell)
    except (TypeError, ValueError, OverflowError):
        if simplify(cell) is None:
            return math.inf
        raise InputError(f"matrix[{origin}][{goal}] must be a number, or None for no way, not {cell!r}") from None
