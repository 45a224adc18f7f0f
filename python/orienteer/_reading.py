"""From whatever the caller passed to a valid mission of the library."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from . import _native
from ._documents import Document, Table, Tree, square
from ._flags import READING, flags
from ._messages import Messages
from ._values import Part, is_frame, is_path

# The files that may be in memory, and what the library calls each.
_PARTS = {
    "table": "the stops",
    "fleet": "the fleet",
    "zones": "the file of the zones",
    "fence": "the file of the fence",
    "matrix": "the matrix",
}


@dataclass(frozen=True)
class Task:
    """A valid mission, and the state file that has been applied to it."""

    mission: _native.Mission
    state: bytes | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        with Messages():
            return _unpickle, (self.mission.to_json().encode(), self.state)


def _unpickle(file: bytes, state: bytes | None) -> Task:
    with Messages():
        mission, _already_shown = _native.read(file, [], {}, None)
        return Task(mission if state is None else mission.after(state), state)


def load(source: object, options: Mapping[str, Any], state: object = None) -> Task:
    """Reads a mission, shows its warnings, and applies any state."""
    options = {name: value for name, value in options.items() if value is not None}
    with Messages() as messages:
        parts: dict[str, Document] = {}
        main = source if is_path(source) else _take_mission(source, options, parts)
        _take_files(options, parts)
        times = square(options.pop("matrix")) if "matrix" in options and not is_path(options["matrix"]) else None

        messages.main = main if isinstance(main, Tree) else parts.get("table")
        messages.named = {_PARTS[name]: part for name, part in parts.items()}
        contents = {name: part.content for name, part in parts.items()}
        given = main.content if isinstance(main, Tree) else main
        mission, warnings = _native.read(given, flags(options, READING), contents, times)
        messages.warn(warnings)
    if state is None:
        return Task(mission)
    with Messages(file := document("state", state)):
        return Task(mission.after(file.content), file.content)


def document(name: str, source: object) -> Document:
    """A plan or a state."""
    if is_path(source):
        return Document.load(source)
    if not isinstance(source, Part | Mapping):
        raise TypeError(f"a {name} is a path, a dict or a {name.title()}, not {type(source).__name__}")
    with Messages():
        return Tree(name, source)


def _take_mission(source: object, options: dict[str, Any], parts: dict[str, Document]) -> Tree | None:
    """The mission without its frames, unless a frame is all of it. Those go to `parts` and `options`."""
    if is_frame(source):
        members: dict[str, Any] = {"stops": source}
    elif isinstance(source, Part | Mapping):
        members = source._members() if isinstance(source, Part) else dict(source)
    else:
        raise TypeError(f"a mission is a path, a dict, a Mission or a frame of stops, not {type(source).__name__}")
    if isinstance(options.get("vehicles"), list | tuple):
        members["vehicles"] = options.pop("vehicles")
    if is_frame(members.get("vehicles")):
        options.setdefault("fleet", members.pop("vehicles"))
    if is_frame(members.get("stops")):
        parts["table"] = Table("stops", members["stops"], options.get("columns", {}))
        members["stops"] = []
    return None if "table" in parts and len(members) == 1 else Tree("mission", members)


def _take_files(options: dict[str, Any], parts: dict[str, Document]) -> None:
    """Moves to `parts` the options that have a file's content in place of its path."""
    if is_frame(options.get("fleet")):
        parts["fleet"] = Table("vehicles", options.pop("fleet"), {})
    if isinstance(options.get("matrix"), Mapping):
        parts["matrix"] = Tree("matrix", options.pop("matrix"))
    for name in ("zones", "fence"):
        value = options.get(name, [])
        if not is_path(value) and not (isinstance(value, list | tuple) and all(map(is_path, value))):
            parts[name] = _areas(name, options.pop(name))


def _areas(name: str, value: Any) -> Tree:
    """GeoJSON, or else what a mission has under this key."""
    value = getattr(value, "__geo_interface__", value)
    if isinstance(value, Mapping) and value.keys() & {"type", name}:
        return Tree(name, value)
    return Tree("", {name: [value] if isinstance(value, Part | Mapping) else value})
