"""PyVRP and OR-Tools on Chao hard. Only the solver's own call counts against the time limit."""

import math
import warnings
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from itertools import pairwise
from pathlib import Path
from statistics import mean

from .rig import Point, Rig, gap, hits, markdown, read_chao, save

# Both peers take integers, so each budget becomes this many units.
UNITS = 1_000_000


def with_pyvrp(vehicles: int, legs: list[list[int]], prizes: list[int], seconds: float) -> list[list[int]]:
    import numpy
    import pyvrp.stop

    warnings.simplefilter("ignore")
    matrix, stops = numpy.array(legs), range(2, len(legs))
    problem = pyvrp.ProblemData(
        locations=[pyvrp.Location(0, 0)] * len(legs),
        depots=[pyvrp.Depot(place) for place in (0, 1)],
        clients=[pyvrp.Client(stop, prize=prizes[stop], required=False) for stop in stops],
        vehicle_types=[pyvrp.VehicleType(vehicles, start_depot=0, end_depot=1, max_distance=UNITS)],
        distance_matrices=[matrix],
        duration_matrices=[matrix * 0],
    )
    best = pyvrp.solve(problem, pyvrp.stop.MaxRuntime(seconds), seed=1, collect_stats=False, display=False).best
    routes = best.routes() if best.is_feasible() else []
    return [[stops[activity.idx] for activity in route if activity.is_client()] for route in routes]


def with_ortools(vehicles: int, legs: list[list[int]], prizes: list[int], seconds: float) -> list[list[int]]:
    from ortools.constraint_solver import pywrapcp
    from ortools.constraint_solver.routing_enums_pb2 import LocalSearchMetaheuristic

    indices = pywrapcp.RoutingIndexManager(len(legs), vehicles, vehicles * [0], vehicles * [1])
    routing = pywrapcp.RoutingModel(indices)
    transit = routing.RegisterTransitMatrix(legs)
    routing.AddDimension(transit, 0, UNITS, True, "budget")
    routing.SetArcCostEvaluatorOfAllVehicles(transit)
    for stop in range(2, len(legs)):
        routing.AddDisjunction([indices.NodeToIndex(stop)], prizes[stop])
    parameters = pywrapcp.DefaultRoutingSearchParameters()
    parameters.time_limit.FromMilliseconds(round(1000 * seconds))
    parameters.local_search_metaheuristic = LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    assignment = routing.SolveWithParameters(parameters)

    def stops_behind(index: int) -> Iterator[int]:
        while not routing.IsEnd(index := assignment.Value(routing.NextVar(index))):
            yield indices.IndexToNode(index)

    return [list(stops_behind(routing.Start(vehicle))) for vehicle in range(vehicles)] if assignment else []


# Each with the mean prize, in budgets of distance, that suits it best.
PEERS = {"PyVRP": (with_pyvrp, 1000), "OR-Tools": (with_ortools, 1)}


def score(peer: str, path: Path, seconds: float) -> float:
    solve, weight = PEERS[peer]
    vehicles, budget, (start, *stops, end) = read_chao(path)

    def length(*points: Point) -> float:
        return sum(math.dist(a[:2], b[:2]) for a, b in pairwise(points))

    points = [start, end, *(stop for stop in stops if length(start, stop, end) <= budget + 1e-9)]
    legs = [[math.ceil(length(a, b) / budget * UNITS - 1e-7) for b in points] for a in points]
    per_score = weight * UNITS / mean(point[2] for point in points[2:])
    orders = solve(vehicles, legs, [int(point[2] * per_score) for point in points], seconds)
    routes = [[points[stop] for stop in order] for order in orders]
    if any(length(start, *route, end) > budget + 1e-6 for route in routes):
        raise ValueError(f"{peer} is over the budget on {path}")
    return sum(stop[2] for route in routes for stop in route)


def measure(rig: Rig) -> str:
    best_known, rows = rig.best_known("chao-hard"), []
    curves: dict[str, dict[float, float]] = {}
    paths = [rig.data / f"chao/{name}.txt" for name in best_known]
    for peer in PEERS:
        for seconds in (0.1, 1):
            with ProcessPoolExecutor(rig.jobs) as pool:
                scores = pool.map(score, [peer] * len(paths), paths, [seconds] * len(paths))
                runs = [
                    {"seed": 1, "gap_percent": 100 * (1 - found / best)}
                    for found, best in zip(scores, best_known.values(), strict=True)
                ]
            curves.setdefault(peer, {})[seconds] = gap(runs)
            rows.append([peer, f"{seconds:g} s", f"{gap(runs):.2f}%", hits(runs)])
    save("peers", curves)
    return markdown(["solver", "effort", "mean gap", "best known reached"], rows)
