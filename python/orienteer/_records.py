"""The objects of a plan file."""

from typing import TYPE_CHECKING, Any


class Record(dict[str, Any]):
    """A dict whose keys are attributes too. One that the mission has no use for is None."""

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            if name in self or name in type(self).__annotations__:
                return self.get(name)
            raise AttributeError(f"{type(self).__name__} has no attribute {name!r}")

        def __dir__(self) -> list[str]:
            return [*super().__dir__(), *type(self).__annotations__]


class Visit(Record):
    """A row of a timetable. Service starts at `arrive + wait`."""

    stop: str
    arrive: float
    wait: float
    leave: float
    arrive_clock: str | None
    leave_clock: str | None
    paid: float | None
    """The score that it earns, where scores change with time."""
    at: dict[str, float] | None
    """Where a stop with a radius is served."""
    via: list[str] | None
    """The places passed on the way there."""


class Sortie(Record):
    """One flight of a vehicle."""

    stops: list[str]
    depart: float
    finish: float
    depart_clock: str | None
    finish_clock: str | None
    via: list[str] | None
    """The places passed on the way home."""


class Route(Record):
    """What one vehicle does."""

    vehicle: str
    stops: list[str]
    """In visiting order, without start and end."""
    score: float
    length: float
    depart: float
    finish: float
    depart_clock: str | None
    finish_clock: str | None
    margin: float
    """The time that it has to spare."""
    lost: bool | None
    sorties: list[Sortie] | None
    timetable: list[Visit]
    via: list[str] | None
    """The places passed on the way to the end."""
    path: list[dict[str, float]] | None
    """Every position from start to end, where there are zones, a fence or a radius."""

    def __init__(self, members: dict[str, Any]) -> None:
        super().__init__(members, timetable=[Visit(visit) for visit in members["timetable"]])
        if "sorties" in members:
            self["sorties"] = [Sortie(sortie) for sortie in members["sorties"]]


class Skipped(Record):
    """A stop that no route visits."""

    stop: str
    reason: str
    """Such as "out_of_reach" or "lost_to_better_stops"."""
