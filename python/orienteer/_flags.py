"""Keyword arguments, which are the program's flags and go through its parser."""

import difflib
import os
import re
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal, TypedDict

from ._values import Array, Clock, Distance, Duration, FilePath, Frame, Geometry, Id, Part, Period, Speed, spell

if TYPE_CHECKING:
    from ._mission import Area, Position, Vehicle, Wind


class ReadOptions(TypedDict, total=False):
    """How to read a mission. Each is the program's flag of that name, and overrides the mission."""

    vehicles: "int | Sequence[Vehicle] | None"
    """Their number; or, unless the mission is a path, the team itself."""
    budget: Duration | None
    start: "Id | Sequence[float] | Position | None"
    end: "Id | Sequence[float] | Position | None"
    speed: Speed | None
    begins: Clock | None
    shift: Period | str | None
    sorties: int | None
    turnaround: Duration | None
    capacity: float | None
    fleet: FilePath | Frame | None
    wind: "Wind | tuple[Speed, float] | str | None"
    zones: "FilePath | Geometry | Mapping[str, Any] | Sequence[FilePath | Area | Mapping[str, Any]] | None"
    fence: "FilePath | Geometry | Area | Mapping[str, Any] | Sequence[Position | Area | Mapping[str, Any]] | None"
    clearance: Distance | None
    matrix: FilePath | Frame | Array | Sequence[Sequence[float | None]] | Mapping[str, Any] | None
    through: bool | None
    prefer: Literal["shortest", "soonest"] | None
    round_down: int | None
    columns: Mapping[str, str | int | None] | None
    sheet: str | None
    encoding: str | None
    decimal: Literal["point", "comma"] | None


class SolveOptions(ReadOptions, total=False):
    """How to read a mission, and how to search. Each is the program's flag of that name."""

    algorithm: Literal["anneal", "classic", "greedy"] | None
    time_limit: Duration | None
    steps: int | None
    seed: int | None
    threads: int | None
    memory: Literal["standard", "compact"] | None
    reserve: float | str | None


READING = ReadOptions.__optional_keys__
SEARCHING = SolveOptions.__optional_keys__ - READING
_KEYWORDS = "|".join(
    name.replace("_", "-") for name in [*READING, *SEARCHING, "against", "format", "altitude", "datum"]
)


def refuse_unknown(options: Mapping[str, object], known: frozenset[str]) -> None:
    for name in options.keys() - known:
        advice = "".join(f"; did you mean {near!r}?" for near in difflib.get_close_matches(name, known, 1))
        raise TypeError(f"unexpected keyword argument {name!r}{advice}")


def flags(options: Mapping[str, Any], names: frozenset[str]) -> list[str]:
    """The flags for those of the options that have these names."""
    given = ((name, value) for name, value in options.items() if name in names and value is not None)
    return [flag for name, value in given for flag in _flags(name, value)]


def _flags(name: str, value: Any) -> list[str]:
    if name == "columns":
        if not isinstance(value, Mapping):
            raise TypeError('columns must be a dict such as {"score": "Value"}')
        return [f"--column={field}={spell(heading)}" for field, heading in value.items()]
    if name == "through":
        return ["--through"] if value else []
    if name in ("zones", "fence") and isinstance(value, list | tuple):
        return [f"--{name}={os.fspath(path)}" for path in value]
    if isinstance(value, Part | Mapping):
        members = value._members() if isinstance(value, Part) else value
        keys = ("speed", "from") if name == "wind" else ("x", "y", "z", "lat", "lon", "alt")
        if unknown := members.keys() - {*keys, "id"}:
            raise TypeError(f"{name} cannot have the key {unknown.pop()!r}")
        value = members.get("id", [members[key] for key in keys if key in members])
    return [f"--{name.replace('_', '-')}={os.fspath(value) if isinstance(value, os.PathLike) else spell(value)}"]


def as_keywords(message: str) -> str:
    """Turns the flags that a message names into keyword arguments."""
    message = re.sub(r"--column (\w+)=(\w*|'[^']*'|\"[^\"]*\")(?!\w|['\"])", _as_columns, message)
    message = message.replace("} columns={", ", ")
    message = re.sub(rf"'--({_KEYWORDS})(?: <[^>]*>)?'", lambda flag: flag[1].replace("-", "_"), message)
    value = r"(?: ([A-Z][A-Z,\[\]]*(?!\w))| (sea|home|point|comma|qgc)\b)?"
    return re.sub(rf"(?<![\w\"-])--({_KEYWORDS})\b{value}", _as_keyword, message)


def _as_columns(flag: re.Match[str]) -> str:
    heading = flag[2].strip("'\"")
    return f"columns={ ({flag[1]: heading or None}) }"


def _as_keyword(flag: re.Match[str]) -> str:
    return f"{flag[1].replace('-', '_')}={repr(flag[3]) if flag[3] else flag[2] or ''}"
