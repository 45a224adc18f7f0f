"""Python's, NumPy's and pandas' values as a file or a flag spells them. Neither library is imported."""

import datetime
import json
import math
import os
from collections.abc import Iterable, Mapping, Sequence, Set, ValuesView
from decimal import Decimal
from numbers import Real
from typing import Any, ClassVar, Protocol, TypeAlias, TypeGuard

FilePath: TypeAlias = str | os.PathLike[str]
Id: TypeAlias = str | int
# Each is a number, or a text with a unit: "15min", "50m", "30km/h".
Duration: TypeAlias = float | str | datetime.timedelta
Distance: TypeAlias = float | str
Speed: TypeAlias = float | str
Clock: TypeAlias = str | datetime.time | datetime.date
Moment: TypeAlias = Duration | Clock
# Open and close; None leaves a side open.
Period: TypeAlias = Sequence[Moment | None]


class Frame(Protocol):
    """A pandas DataFrame."""

    @property
    def columns(self) -> Any: ...
    @property
    def index(self) -> Any: ...
    @property
    def loc(self) -> Any: ...
    def items(self) -> Iterable[tuple[Any, Any]]: ...


class Array(Protocol):
    """A NumPy array."""

    @property
    def shape(self) -> Any: ...
    def tolist(self) -> Any: ...


class Geometry(Protocol):
    """Shapes in longitude and latitude that can give themselves as GeoJSON, as those of GeoPandas can."""

    @property
    def __geo_interface__(self) -> Any: ...


class Part:
    """A dataclass that stands for an object of a file, and has its keys."""

    _defaults: ClassVar[dict[str, object]]

    def __init_subclass__(cls) -> None:
        cls._defaults = {name: vars(cls)[name] for name in cls.__annotations__ if name in vars(cls)}

    def _members(self) -> dict[str, Any]:
        default = self._defaults.get
        members = {key: value for key, value in vars(self).items() if value is not None and value is not default(key)}
        if "from_" in members:
            members["from"] = members.pop("from_")
        return members

    def __repr__(self) -> str:
        shown = (f"{'from_' if key == 'from' else key}={value!r}" for key, value in self._members().items())
        return f"{type(self).__name__}({', '.join(shown)})"


def is_frame(value: object) -> TypeGuard[Frame]:
    return hasattr(value, "columns") and hasattr(value, "loc")


def is_path(value: object) -> TypeGuard[FilePath]:
    return isinstance(value, str | os.PathLike)


def simplify(value: Any) -> Any:
    """Takes a value one step towards JSON's types, or gives NotImplemented."""
    if isinstance(value, Part):
        return value._members()
    if type(value).__name__ in ("NAType", "NaTType"):
        return None
    if isinstance(value, datetime.timedelta):
        return f"{_digits(value.total_seconds())}s"
    if isinstance(value, datetime.time) and not value.second and not value.microsecond:
        # With its seconds, it could be read as a duration.
        return value.isoformat("minutes")
    if isinstance(value, datetime.time | datetime.date):
        return value.isoformat()
    if is_frame(value):
        cells = ([(name, cell) for cell in column.tolist()] for name, column in value.items())
        return [dict(row) for row in zip(*cells, strict=True)]
    if (kind := getattr(getattr(value, "dtype", None), "kind", "")) in ("m", "M") and not hasattr(value, "index"):
        # In nanoseconds, NumPy would give bare integers.
        return value.astype(f"{kind}8[us]").tolist()
    if isinstance(value, Real | Decimal) and kind in ("", "f"):
        return float(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, Sequence | ValuesView) and not isinstance(value, bytes | bytearray):
        return list(value)
    if isinstance(value, Set):
        return sorted(value, key=str)
    return NotImplemented


def spell(value: object) -> str:
    """A value as the text of a cell or a flag. One of an unknown type spells itself."""
    if isinstance(value, str):
        return value
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int):
        return str(value)
    if isinstance(value, float):
        return "" if math.isnan(value) else _digits(value)
    if isinstance(value, list | tuple):
        if any(isinstance(item, list | tuple) or getattr(item, "ndim", 0) for item in value):
            return json.dumps([_sides(pair) for pair in value])
        return ",".join(_sides(value))
    plainer = simplify(value)
    return str(value) if plainer is NotImplemented or isinstance(plainer, dict) else spell(plainer)


def _sides(items: Any) -> list[str]:
    """The texts of a list, in which a second that is endless is left open."""
    texts = [spell(item) for item in (items if isinstance(items, Iterable) else [items])]
    return [texts[0], ""] if texts[1:] == ["inf"] else texts


def _digits(number: float) -> str:
    """Exact, with no exponent, and with no fraction if it is whole."""
    text = repr(float(number))
    return (format(Decimal(text), "f") if "e" in text else text).removesuffix(".0")
