"""Generated fleets, against PyVRP with ten times the time. Both sides' plans go through `check`.

PyVRP limits a vehicle's day and not each trip, so here a battery lasts the whole shift, and the
capacity is what ends a sortie. It has one window a stop, so each is a client of an exclusive group.
"""

import json
import math
import warnings
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from statistics import mean

from .rig import Json, Rig, markdown, run, scratch, solve

OUR_SECONDS = 1
PEER_SECONDS = 10
MISSIONS = [
    (layout, vehicles, seed) for layout in ("uniform", "clustered") for vehicles in (3, 6) for seed in (1, 2, 3)
]
RECIPE = (
    "--stops 200 --speed 10 --speed-spread 0.3 --sorties 3 --turnaround 20 --service 10 --budget-share 0.9 "
    "--load 10 --capacity-share 0.55 --capacity-spread 0.3 --windows 0.7 --windows-per-stop 3"
)
# PyVRP takes integers: the units in a second and in a unit of load.
PER_SECOND = 1000
PER_LOAD = 1000
# The mean prize in seconds of travel: of seven values from 3 to 10,000, the one that suits it best.
PRIZE_SECONDS = 30


def generate(layout: str, vehicles: int, seed: int) -> Path:
    flags = ["--layout", layout, "--vehicles", vehicles, "--seed", seed, "--format", "json"]
    mission = json.loads(run("instance-gen", *RECIPE.split(), *flags))
    for vehicle in mission["vehicles"]:
        day = vehicle["sorties"] * (vehicle["budget"] + vehicle["turnaround"]) - vehicle["turnaround"]
        vehicle.update(budget=day, shift=[0, day])
    path = scratch(f"fleet-{layout}-{vehicles}-{seed}.json")
    path.write_text(json.dumps(mission))
    return path


def windows(stop: Json, day: float) -> list[list[float]]:
    return list(stop.get("windows", [stop.get("window", [0, day])]))


def with_pyvrp(mission: Json, prize_seconds: float) -> list[Json]:
    import numpy
    import pyvrp.stop

    warnings.simplefilter("ignore")
    stops, team = mission["stops"], mission["vehicles"]
    (home,) = {(vehicle["start"]["x"], vehicle["start"]["y"]) for vehicle in team}
    (turnaround,) = {vehicle["turnaround"] for vehicle in team}
    points = numpy.array([home, *((stop["x"], stop["y"]) for stop in stops)])
    distances = numpy.linalg.norm(points[:, None] - points[None], axis=2)
    legs = [numpy.ceil(distances / vehicle["speed"] * PER_SECOND).astype(int) for vehicle in team]
    per_score = prize_seconds * PER_SECOND / mean(stop["score"] for stop in stops)
    day = max(vehicle["budget"] for vehicle in team)

    clients: list[pyvrp.Client] = []
    groups: list[pyvrp.ClientGroup] = []
    for place, stop in enumerate(stops, 1):
        choices = windows(stop, day)
        if len(choices) > 1:
            groups.append(pyvrp.ClientGroup(list(range(len(clients), len(clients) + len(choices))), required=False))
        clients += [
            pyvrp.Client(
                place,
                delivery=[stop["load"] * PER_LOAD],
                service_duration=math.ceil(stop.get("service", 0) * PER_SECOND),
                tw_early=math.ceil(opens * PER_SECOND),
                tw_late=math.floor(closes * PER_SECOND),
                prize=int(stop["score"] * per_score),
                required=False,
                group=len(groups) - 1 if len(choices) > 1 else None,
                name=stop["id"],
            )
            for opens, closes in choices
        ]
    vehicle_types = [
        pyvrp.VehicleType(
            capacity=[vehicle["capacity"] * PER_LOAD],
            tw_late=math.floor(vehicle["budget"] * PER_SECOND),
            profile=profile,
            reload_depots=[1],
            max_reloads=vehicle["sorties"] - 1,
        )
        for profile, vehicle in enumerate(team)
    ]
    depots = [pyvrp.Depot(0), pyvrp.Depot(0, service_duration=math.ceil(turnaround * PER_SECOND))]
    problem = pyvrp.ProblemData(
        [pyvrp.Location(0, 0)] * len(points), clients, depots, vehicle_types, legs, legs, groups
    )
    best = pyvrp.solve(problem, pyvrp.stop.MaxRuntime(PEER_SECONDS), seed=1, collect_stats=False, display=False).best

    routes = []
    for route in best.routes() if best.is_feasible() else []:
        visits = [(activity.trip, clients[activity.idx].name) for activity in route if activity.is_client()]
        sorties = [{"stops": [name for on, name in visits if on == trip]} for trip in sorted(dict(visits))]
        owner = team[route.vehicle_type()]["id"]
        routes.append({"vehicle": owner, "stops": [name for _, name in visits], "sorties": sorties})
    return routes


def peer_score(path: Path, prize_seconds: float = PRIZE_SECONDS) -> float:
    plan = path.with_suffix(".pyvrp.json")
    plan.write_text(json.dumps({"version": 1, "routes": with_pyvrp(json.loads(path.read_text()), prize_seconds)}))
    return float(json.loads(run("orienteer", "check", path, plan, "--json"))["score"])


def measure(rig: Rig) -> str:
    paths = [generate(*mission) for mission in MISSIONS]
    ours = rig.side_by_side(lambda path: float(solve(path, "--time-limit", OUR_SECONDS)["score"]), paths)
    with ProcessPoolExecutor(rig.jobs) as pool:
        theirs = list(pool.map(peer_score, paths))

    def row(name: str, seconds: int, scores: list[float], others: list[float]) -> list[object]:
        ahead = sum(own > other for own, other in zip(scores, others, strict=True))
        return [name, f"{seconds} s", f"{mean(scores):.1f}", f"{ahead} of {len(scores)}"]

    return markdown(
        ["solver", "effort", "mean score", "ahead on"],
        [row("Orienteer", OUR_SECONDS, ours, theirs), row("PyVRP", PEER_SECONDS, theirs, ours)],
    )
