"""Solving, replanning, checking and trading off."""

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from time import perf_counter
from typing import Any, Literal, TypeAlias, Unpack

from . import _native
from ._documents import Document
from ._flags import READING, SEARCHING, ReadOptions, SolveOptions, flags, refuse_unknown
from ._front import Front
from ._messages import Messages
from ._mission import AnyMission, AnyState
from ._plan import Plan, Verdict
from ._reading import document, load
from ._values import FilePath


@dataclass(frozen=True)
class Progress:
    """How far a search has come."""

    share_done: float
    """How near it is to its first limit, from 0 to 1."""
    steps: int
    """The steps of the thread that has taken the most."""
    best_score: float | None
    """The best score so far, once there is a plan."""


AnyPlan: TypeAlias = FilePath | Mapping[str, Any] | Plan
Watcher: TypeAlias = Callable[[Progress], object]


def solve(mission: AnyMission, *, progress: Watcher | None = None, **options: Unpack[SolveOptions]) -> Plan:
    """Plans a mission: a path, a dict as in a mission file, a Mission, or a frame of stops.

    The options are the flags of `orienteer solve`, such as `time_limit=1`, `seed=2` or `budget="10min"`.
    `progress` is called on this thread about every 50 ms. If it returns True, the search ends with its best plan.
    Other threads run meanwhile, and Ctrl-C raises KeyboardInterrupt.

    Raises InputError if the mission or an option is not valid, and NoPlanError if no feasible plan is found.
    """
    return _solve(mission, None, None, progress, options)


def replan(
    mission: AnyMission,
    plan: AnyPlan,
    state: AnyState,
    *,
    progress: Watcher | None = None,
    **options: Unpack[SolveOptions],
) -> Plan:
    """Repairs and improves a plan in flight, with the options and exceptions of `solve`.

    `mission` is as it was first planned, and `state` has all that has happened since. The new plan lists and scores
    only what is still to do.
    """
    return _solve(mission, _plan_file(plan), {} if state is None else state, progress, options)


def check(mission: AnyMission, plan: AnyPlan, state: AnyState | None = None, **options: Unpack[ReadOptions]) -> Verdict:
    """Checks a plan, of which only `routes[].stops` must be there. One from `replan` needs its `state`.

    A plan that breaks a rule gives a false Verdict. Raises InputError if mission, plan or state cannot be read.
    """
    refuse_unknown(options, READING)
    task, file = load(mission, options, state), _plan_file(plan)
    with Messages(file) as messages:
        verdict, checked, warnings = task.mission.check(file.content)
        messages.warn(warnings)
    passed = Plan(task, checked.to_json(), checked) if checked else None
    return Verdict(passed, json.loads(verdict)["violations"], verdict)


def tradeoff(
    mission: AnyMission,
    against: Literal["budget", "length", "vehicles"],
    *,
    progress: Watcher | None = None,
    **options: Unpack[SolveOptions],
) -> Front:
    """Finds the best score for every budget, total length or number of vehicles, up to the mission's own.

    It has the options and exceptions of `solve`.
    """
    started = perf_counter()
    refuse_unknown(options, READING | SEARCHING)
    task, watch = load(mission, options), _watch(progress)
    with Messages() as messages:
        search = flags(options, SEARCHING)
        texts, warnings = _native.tradeoff(task.mission, against, search, perf_counter() - started, watch)
        messages.warn(warnings)
    return Front(task, *texts)


def _solve(
    mission: AnyMission, old: Document | None, state: object, progress: Watcher | None, options: SolveOptions
) -> Plan:
    started = perf_counter()
    refuse_unknown(options, READING | SEARCHING)
    task, watch = load(mission, options, state), _watch(progress)
    with Messages(old) as messages:
        search, old_plan = flags(options, SEARCHING), old.content if old else None
        plan, seconds, warnings = _native.solve(task.mission, old_plan, search, perf_counter() - started, watch)
        messages.warn(warnings)
    return Plan(task, plan.to_json(), plan, seconds)


def _plan_file(plan: AnyPlan) -> Document:
    return Document("plan", plan.to_json().encode()) if isinstance(plan, Plan) else document("plan", plan)


def _watch(progress: Watcher | None) -> Callable[[float, int, float | None], bool] | None:
    if progress is None:
        return None
    if not callable(progress):
        raise TypeError(f"progress must be a function that takes a Progress, not {type(progress).__name__}")

    def stops(share_done: float, steps: int, best_score: float | None) -> bool:
        answer = progress(Progress(share_done, steps, best_score))
        # NumPy has a True of its own. A count, such as `write` returns, is no request.
        return type(answer).__name__ in ("bool", "bool_") and bool(answer)

    return stops
