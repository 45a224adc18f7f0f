"""The exceptions, and the category of warnings."""


class Error(Exception):
    """Any error of Orienteer. One of no narrower class is a bug in it."""


class InputError(Error, ValueError):
    """A mission, plan, state or option is not valid, or a file cannot be used."""

    file: str | None = None
    """The file at fault, if there is one."""
    line: int | None = None
    """The line of that file, counted from 1."""
    place: str | None = None
    """The place in what was passed, such as `mission.stops[2].score` or `stops.loc[7]`, if it is known."""


class NoPlanError(Error):
    """A vehicle cannot get to its end, or the required stops do not fit."""

    proved: bool = False
    """Whether no plan exists. If not, a longer search may find one."""


class MissionWarning(UserWarning):
    """Something was ignored or assumed, or must be known before a plan is flown."""
