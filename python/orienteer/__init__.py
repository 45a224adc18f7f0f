"""Plan routes for a team of vehicles: a Team Orienteering solver.

Stops have scores, each vehicle has a budget, and the team's total is to be as high as possible.

>>> import orienteer
>>> stops = [{"id": "mast", "x": 3, "y": 4, "score": 10}, {"id": "weir", "x": -4, "y": 0, "score": 6}]
>>> plan = orienteer.solve({"stops": stops}, start=(0, 0), budget=12)
>>> plan.score, plan.routes[0].stops
(10, ['mast'])
"""

from ._errors import Error, InputError, MissionWarning, NoPlanError
from ._flags import ReadOptions, SolveOptions
from ._front import Front
from ._mission import Area, Link, Mission, Position, State, Stop, Travel, Vehicle, VehicleState, Wind, read
from ._native import VERSION
from ._plan import ExportedFile, Plan, Verdict
from ._planning import Progress, check, replan, solve, tradeoff
from ._records import Route, Skipped, Sortie, Visit

__version__ = VERSION

# Tracebacks then name them as they are caught.
Error.__module__ = InputError.__module__ = NoPlanError.__module__ = MissionWarning.__module__ = __name__

__all__ = [
    "Area",
    "Error",
    "ExportedFile",
    "Front",
    "InputError",
    "Link",
    "Mission",
    "MissionWarning",
    "NoPlanError",
    "Plan",
    "Position",
    "Progress",
    "ReadOptions",
    "Route",
    "Skipped",
    "SolveOptions",
    "Sortie",
    "State",
    "Stop",
    "Travel",
    "Vehicle",
    "VehicleState",
    "Verdict",
    "Visit",
    "Wind",
    "check",
    "read",
    "replan",
    "solve",
    "tradeoff",
]
