"""Missions and states as typed classes. Their fields are the keys of the files, and are judged when they are used."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, Literal, TypeAlias, Unpack

from ._documents import labelled
from ._errors import InputError
from ._flags import READING, ReadOptions, refuse_unknown
from ._messages import Messages
from ._reading import load
from ._values import Array, Clock, Distance, Duration, FilePath, Frame, Id, Moment, Part, Period, Speed, is_frame, spell


@dataclass(repr=False)
class Position(Part):
    """Either `x` and `y`, or `lat` and `lon`. With `Travel`, the `id` of a place, and perhaps where that is."""

    x: float | None = None
    y: float | None = None
    z: float | None = None
    _: KW_ONLY
    lat: float | None = None
    lon: float | None = None
    alt: float | None = None
    id: Id | None = None


@dataclass(repr=False)
class Stop(Part):
    """A place worth visiting, at `x` and `y`, at `lat` and `lon`, or at a place of `Travel`."""

    id: Id
    _: KW_ONLY
    x: float | None = None
    y: float | None = None
    z: float | None = None
    lat: float | None = None
    lon: float | None = None
    alt: float | None = None
    place: Id | None = None
    """Its place in `Travel`, if that is not its id."""
    score: float | None = None
    decay: float | None = None
    """The score lost in each unit of time, down to 0."""
    score_over_time: Sequence[Sequence[Moment]] | None = None
    """Pairs of time and score, in place of `score`: linear between them, level outside."""
    group: Id | None = None
    """At most one stop of a group is visited."""
    radius: Distance = 0
    """It counts as visited from within this distance."""
    service: Duration = 0
    """How long a visit takes."""
    window: Period | None = None
    """The earliest and the latest start of service."""
    windows: Sequence[Period] | None = None
    """Several, in place of `window`."""
    load: float = 0
    """What it takes of a capacity."""
    needs: Sequence[Id] = ()
    """The skills that its vehicle must have."""
    required: bool = False


@dataclass(repr=False)
class Vehicle(Part):
    """One of the team. With no id, it has its number in the list, from 1."""

    id: Id | None = None
    _: KW_ONLY
    start: Position
    budget: Duration
    """The time by which it is at its end; with `shift` or `sorties`, the longest flight. Or a distance: "5km"."""
    end: Position | Literal["anywhere"] | None = None
    """By default its start."""
    speed: Speed | None = None
    """In place of the mission's."""
    shift: Period | None = None
    """It may launch from the opening, and is at its end by the close."""
    sorties: int | None = None
    """The most flights, each with a full budget and capacity."""
    turnaround: Duration = 0
    """The least time on the ground between two sorties."""
    capacity: float | None = None
    """The most load of one sortie."""
    skills: Sequence[Id] = ()


@dataclass(repr=False)
class Wind(Part):
    """A steady wind, from a bearing in degrees clockwise from north, or from +y. Speeds are then airspeeds."""

    speed: Speed
    from_: float


@dataclass(repr=False)
class Area(Part):
    """A zone or a fence: a `polygon` and perhaps its `holes`, or a `centre` and a `radius`."""

    id: Id | None = None
    _: KW_ONLY
    polygon: Sequence[Position] | None = None
    holes: Sequence[Sequence[Position]] = ()
    centre: Position | None = None
    radius: Distance | None = None


@dataclass(repr=False)
class Link(Part):
    """A road between two places."""

    from_: Id
    to: Id
    time: Duration
    one_way: bool = False


@dataclass(repr=False)
class Travel(Part):
    """Travel times in place of distances: a matrix of `ids` and `times`, or a network of `links`."""

    ids: Sequence[Id] | Array | None = None
    times: Sequence[Sequence[float | None]] | Array | Frame | None = None
    """Row = from, column = to. None, NaN and infinity are no way."""
    _: KW_ONLY
    through: bool | None = None
    """Whether a leg may pass through any places, serving none. With links it always may."""
    links: Sequence[Link] | Frame | None = None
    places: Sequence[Position] | Frame = ()
    """Where places are, for pictures and exports."""

    def _members(self) -> dict[str, Any]:
        members = super()._members()
        if is_frame(self.times):
            labels, members["times"] = labelled("travel.times", self.times)
            ids = members.setdefault("ids", self.times.index)
            if labels and [spell(place) for place in ids] != labels:
                raise InputError("travel.ids differ from the index of travel.times; leave them out")
        return members


@dataclass(repr=False)
class Mission(Part):
    """Stops, a team, and the world that they are in. Either list may be a frame, which is read as a table is."""

    stops: list[Stop] | Frame
    vehicles: list[Vehicle] | Frame = field(default_factory=list)
    _: KW_ONLY
    speed: Speed = 1
    """Distance per unit of time; m/s with latitude and longitude."""
    begins: Clock | None = None
    """The clock at time 0. With it times are seconds, and may be given by the clock."""
    wind: Wind | None = None
    zones: Sequence[Area] = ()
    """No leg enters them, at any height."""
    fence: Sequence[Position] | Sequence[Area] = ()
    """No leg leaves it: the corners of one polygon, or areas."""
    clearance: Distance = 0
    """The distance kept from zones and fence."""
    travel: Travel | None = None
    distance: Literal["exact", "nearest", "ceiling", "tsplib_att", "tsplib_geo"] | Mapping[str, int] = "exact"
    """How x/y distances are rounded; also as `{"round_down": DECIMALS}`."""
    prefer: Literal["shortest", "soonest"] = "shortest"
    """What decides between plans of equal score."""
    depot_score: float = 0
    """A score that every plan collects."""

    def to_json(self) -> str:
        """The mission file, as `orienteer convert --to json` writes it."""
        with Messages():
            return load(self, {}).mission.to_json()

    def to_dict(self) -> dict[str, Any]:
        """The content of the mission file."""
        return dict(json.loads(self.to_json()))

    def to_lp(self) -> str:
        """The integer program in the CPLEX LP format, for any MIP solver."""
        with Messages():
            return load(self, {}).mission.to_lp()

    def __repr__(self) -> str:
        members = self._members()
        sizes = (f"{key}: {len(members.pop(key, ()))}" for key in ("stops", "vehicles"))
        return f"<Mission {', '.join([*sizes, *members])}>"


@dataclass(repr=False)
class VehicleState(Part):
    """A vehicle under way. It needs `elapsed` or `budget_left`."""

    id: Id
    at: Position
    _: KW_ONLY
    elapsed: Moment | None = None
    """The time on the mission's clock."""
    budget_left: Duration | None = None
    """By default the budget less `elapsed`. With a shift or sorties, needed in the air."""
    sorties_left: int | None = None
    """The launches still possible, not counting a flight under way."""
    capacity_left: float | None = None
    """The load that the flight under way can still take."""
    landed: bool | None = None
    """Whether it is on the ground at its home."""
    ready: Moment | None = None
    """When it can launch from the ground."""


@dataclass(repr=False, kw_only=True)
class State(Part):
    """All that has happened since the mission began."""

    visited: Sequence[Id] = ()
    cancelled: Sequence[Id] = ()
    added: Sequence[Stop] = ()
    lost: Sequence[Id] = ()
    """The vehicles that are out of the mission."""
    vehicles: Sequence[VehicleState] = ()
    """Those under way. One that is not listed has not left yet."""
    wind: Wind | None = None
    """In place of the mission's."""
    zones: Sequence[Area] = ()
    """Beside the mission's."""


AnyMission: TypeAlias = FilePath | Mapping[str, Any] | Mission | Frame
AnyState: TypeAlias = FilePath | Mapping[str, Any] | State

# The class of the objects under each key of a mission file.
_CLASSES: dict[str, type[Part]] = {
    "stops": Stop,
    "vehicles": Vehicle,
    "wind": Wind,
    "travel": Travel,
    "links": Link,
    "zones": Area,
    "fence": Area,
    **dict.fromkeys(["start", "end", "centre", "polygon", "holes", "places"], Position),
}


def read(mission: AnyMission, **options: Unpack[ReadOptions]) -> Mission:
    """Reads a mission, with the options applied, into the typed classes.

    `mission` is a file of any format that the program reads, a dict as in a mission file, a Mission, or a frame of
    stops. Raises InputError if it is not valid.
    """
    refuse_unknown(options, READING)
    with Messages():
        file = json.loads(load(mission, options).mission.to_json())
    del file["version"]
    return Mission(**_fields(file))


def _fields(members: dict[str, Any]) -> dict[str, Any]:
    return {
        "from_" if key == "from" else key: _typed(_CLASSES[key], value) if key in _CLASSES else value
        for key, value in members.items()
    }


def _typed(kind: type[Part], value: Any) -> Any:
    if isinstance(value, list):
        return [_typed(kind, item) for item in value]
    if isinstance(value, dict):
        is_corner = kind is Area and not value.keys() & {"polygon", "centre"}
        return (Position if is_corner else kind)(**_fields(value))
    return value
