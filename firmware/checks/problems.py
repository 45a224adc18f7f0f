"""The problems that host and boards must agree on."""

import json
from itertools import cycle
from pathlib import Path
from typing import NamedTuple

from .tools import run

# Between them these have all that every image has. Sizes are such that the micro:bit holds them.
RECIPES = [
    "--stops 30 --vehicles 3 --geo 47.4,8.55 --height 60 --speed 8 --service 20 --windows 0.3 --required 2",
    "--stops 20 --vehicles 2 --matrix --missing-links 0.2 --service 3 --windows 0.3 --required 1",
    "--stops 40 --vehicles 4 --own-starts --ends anywhere --budget-spread 0.4 --fractional-scores --layout clustered",
    "--stops 50 --vehicles 2 --windows 1 --service 5 --ends separate",
    "--stops 25 --vehicles 3 --matrix --own-starts --ends anywhere",
    "--stops 36 --vehicles 2 --layout grid --scores constant --height 30",
    "--stops 30 --vehicles 3 --geo 78.2,179.99 --size 20000 --own-starts --layout ring --required 4 --budget-share 1",
    # Everything fits, so nearly all steps polish.
    "--stops 40 --vehicles 2 --budget-share 3 --prefer shortest",
    "--stops 30 --vehicles 3 --budget-share 4 --prefer soonest --service 5 --windows 0.2 --window-width 0.8",
]
# By the name under which an image that lacks it must refuse it.
FLEET_FEATURES = {
    "several-windows": "--windows 0.5 --windows-per-stop 3",
    "speeds": "--speed-spread 0.3",
    "wind": "--wind 0.3,250",
    "shifts": "--sorties 2 --turnaround 60 --shifts 0.5",
    "skills": "--skills 3",
    "loads": "--load 5 --capacity-share 1.5",
}
STOP_FEATURES = {
    "groups": "--groups 0.6",
    "score-over-time": "--changing-scores 0.7 --trend mixed",
    "discs": "--radius 40 --discs 0.8",
}
FEATURES = FLEET_FEATURES | STOP_FEATURES
OF_FLEETS, OF_STOPS = " ".join(FLEET_FEATURES.values()), " ".join(STOP_FEATURES.values())
FLEET_RECIPES = [
    f"--stops 24 --vehicles 3 --budget-share 1.5 --geo 47.4,8.55 --height 60 --service 20 {OF_FLEETS}",
    f"--stops 20 --vehicles 2 --budget-share 8 --prefer soonest --ends mixed {OF_FLEETS}",
    f"--stops 20 --vehicles 3 --budget-share 2 --matrix {OF_FLEETS.replace(FEATURES['wind'], '')}",
    # Routes are reordered by chains of reversals only where no window binds them.
    f"--stops 30 --vehicles 2 --budget-share 5 {FEATURES['speeds']} {FEATURES['wind']} --sorties 2",
]
STOP_RECIPES = [
    f"--stops 30 --vehicles 2 --matrix --required 2 {FEATURES['groups']}",
    f"--stops 24 --vehicles 2 --budget-share 2 --service 5 {FEATURES['score-over-time']}",
    f"--stops 24 --vehicles 2 --budget-share 3 {FEATURES['discs']}",
    f"--stops 16 --vehicles 2 --budget-share 2 --geo 47.4,8.55 --height 60 --service 20 {OF_STOPS} {OF_FLEETS}",
]
# Only the large images have the RAM for a problem that gets the search for long routes.
LONG_RECIPES = ["--stops 300 --vehicles 1 --budget-share 0.6 --service 2"]
# These reach a device as a matrix, so every image has what they need.
ZONE_RECIPES = ["--stops 20 --vehicles 2 --geo 47.4,8.55 --budget-share 1.5 --zones 5 --fence --clearance 5"]


class Case(NamedTuple):
    kind: str
    arguments: list[str | Path]
    needs_features: bool = False


def generate(folder: Path, name: str, recipe: str, seed: int = 1) -> Path:
    path = folder / name
    run("instance-gen", *recipe.split(), "--seed", seed, "--output", path)
    return path


def stand_in(folder: Path, stops: int, vehicles: int, seed: int = 1) -> Path:
    """A generated instance of Chao's kind. As in p7.4.t, start and end coincide."""
    recipe = f"--stops {stops} --vehicles {vehicles} --format chao"
    return generate(folder, f"plain-{stops}-{vehicles}-{seed}.txt", recipe, seed)


def all_kinds(folder: Path, data: Path | None, short: bool) -> list[Case]:
    plain, missions, replans = (4, len(RECIPES), 3) if short else (56, 5 * len(RECIPES), 3 * len(RECIPES))
    if data:
        files = sorted((data / "chao").glob("p*.txt"))
        cases = [Case("Chao files", [files[(i + 1) * len(files) // plain - 1]]) for i in range(plain)]
    else:
        cases = [
            Case("generated stand-ins for Chao files", [stand_in(folder, 100 - 17 * i % 80, 2 + i % 3, i)])
            for i in range(plain)
        ]
    files = [
        generate(folder, f"mission-{seed}.json", recipe, seed) for seed, recipe in zip(range(missions), cycle(RECIPES))
    ]
    cases += [Case("generated missions", [file]) for file in files]
    cases += [Case("replans", replan(file, index)) for index, file in enumerate(files[:replans])]
    for kind, recipes, needs_features in [
        ("fleets", FLEET_RECIPES, True),
        ("missions with groups, discs or changing scores", STOP_RECIPES, True),
        ("long routes", LONG_RECIPES, True),
        ("missions with zones", ZONE_RECIPES, False),
    ]:
        for seed, recipe in enumerate(recipes * (1 if short else 3)):
            file = generate(folder, f"featured-{len(cases)}.json", recipe, seed)
            cases += [Case(kind, [file], needs_features), Case("replans", replan(file, seed), needs_features)]
    return cases


def replan(file: Path, index: int) -> list[str | Path]:
    """A flight in which the first vehicle has served a stop, and others are cancelled, new or lost."""
    plan_file, state_file = file.with_suffix(".plan"), file.with_suffix(".state")
    run("orienteer", "solve", file, "--steps", 2000, "--output", plan_file)
    mission = json.loads(file.read_text())
    routes = [route for route in json.loads(plan_file.read_text())["routes"] if route["stops"]]
    leader, team = routes[0], {vehicle["id"]: vehicle for vehicle in mission["vehicles"]}
    served = next(stop for stop in mission["stops"] if stop["id"] == leader["stops"][0])
    position = {key: served[key] for key in ("x", "y", "z", "lat", "lon", "alt") if key in served}
    place = served.get("place", served["id"])
    vehicle = team[leader["vehicle"]]
    budget = vehicle["budget"]
    left = {"sorties_left": vehicle["sorties"] - 1} if "sorties" in vehicle else {}
    if "capacity" in vehicle:
        left["capacity_left"] = vehicle["capacity"] / 2
    state = {
        "visited": [served["id"]],
        "cancelled": leader["stops"][2:3],
        "added": [{"id": "new", "score": 7, **(position or {"place": place})}],
        "lost": [route["vehicle"] for route in routes[1:2] if index % 2 == 0],
        "vehicles": [
            {
                "id": leader["vehicle"],
                "at": position or {"id": place},
                "elapsed": leader["depart"] + budget / 10,
                "budget_left": budget * (0.9 - index % 3 / 10),
                **left,
            }
        ],
    }
    if "wind" in mission:
        state["wind"] = {"speed": mission["wind"]["speed"] / 2, "from": 40}
    state_file.write_text(json.dumps(state))
    return [file, "--plan", plan_file, "--state", state_file]
