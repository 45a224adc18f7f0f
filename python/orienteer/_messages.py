"""The library's errors and warnings as Python's, and in terms of what the caller passed."""

import re
import sys
import warnings
from collections.abc import Iterable
from types import FrameType

from . import _native
from ._documents import Document, Table, Tree
from ._errors import Error, InputError, MissionWarning, NoPlanError
from ._flags import as_keywords


class Messages:
    """Within `with`, the native module's failures become exceptions."""

    def __init__(self, main: Document | None = None) -> None:
        # What a line with no file is in.
        self.main = main
        # By what the library calls them.
        self.named: dict[str, Document] = {}

    def __enter__(self) -> "Messages":
        return self

    def __exit__(self, _class: object, failure: BaseException | None, _traceback: object) -> None:
        if isinstance(failure, _native.Failure):
            raise self._exception(*failure.args) from None

    def warn(self, texts: Iterable[str]) -> None:
        for text in texts:
            warnings.warn(self._reword(text), MissionWarning, stacklevel=_level_of_caller())

    def _exception(self, kind: str, text: str, file: str | None, line: int | None) -> Error:
        message = self._reword(text)
        if kind == "other":
            return Error(message)
        if kind != "input":
            no_plan = NoPlanError(message)
            no_plan.proved = kind == "no_plan_exists"
            return no_plan
        error = InputError(message)
        document = self.named.get(file) if file else self.main if line else None
        if isinstance(document, Tree | Table):
            error.place = document.place(line) if line else None
        elif document:
            error.file, error.line = document.name, line
        else:
            error.file, error.line = file, line
        return error

    def _reword(self, text: str) -> str:
        text = as_keywords(text)
        file, _, rest = text.partition(": ")
        document, rest = (self.named[file], rest) if file in self.named else (self.main, text)
        line = re.match(r"line (\d+): ", rest)
        if document and line:
            return document.about(int(line[1]), rest[line.end() :])
        if document and file in self.named:
            return document.about(None, rest)
        return re.sub("^the file has ", "the mission has ", text) if isinstance(document, Tree | Table) else text


def _level_of_caller() -> int:
    """The stack level of the nearest frame outside this package, for this function's caller."""
    frame: FrameType | None = sys._getframe(1)
    level = 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    return level
