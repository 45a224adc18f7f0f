import dataclasses
import datetime
import json
import math
import pickle
import subprocess
import sys
from pathlib import Path
from typing import Any

import pytest
from support import INSPECTION, ROOT, STATE, small

import orienteer
from orienteer import Area, Link, Mission, Position, State, Stop, Travel, Vehicle, VehicleState, Wind

HOME = Position(0, 0)
SQUARE = [Position(4, -2), Position(6, -2), Position(6, 2), Position(4, 2)]


def keys_of_objects(schema: Any) -> list[set[str]]:
    """Of every closed object of a schema."""
    if not isinstance(schema, dict | list):
        return []
    found = [
        keys for part in (schema.values() if isinstance(schema, dict) else schema) for keys in keys_of_objects(part)
    ]
    if isinstance(schema, dict) and schema.get("additionalProperties") is False:
        found.append(set(schema["properties"]) - {"version", "$schema"})
    return found


def test_the_classes_have_the_keys_of_the_schemas() -> None:
    schemas = [json.loads((ROOT / f"schemas/{name}.schema.json").read_text()) for name in ("mission", "state")]
    classes = [Area, Link, Mission, Position, State, Stop, Travel, Vehicle, VehicleState, Wind]
    ours = [{field.name.rstrip("_") for field in dataclasses.fields(kind)} for kind in classes]
    assert sorted(map(sorted, keys_of_objects(schemas))) == sorted(map(sorted, [*ours, {"round_down"}]))


def in_the_air() -> Mission:
    stops = [
        Stop("a", x=10, y=0, score=5, radius=1, load=2, needs={"camera"}, service=datetime.timedelta(seconds=3)),
        Stop("b", x=0, y=9, score_over_time=[(0, 9), ("1min", 3)], group="g", load=2),
        Stop("c", x=0, y=-9, score=2, decay=0.001, group="g", windows=[(0, 5), (datetime.time(9, 1), math.inf)]),
        Stop(4, x=-3, y=0, score=0, required=True, window=(None, "09:30")),
    ]
    drone = Vehicle("d", start=HOME, budget="1min", sorties=3, capacity=3, turnaround=5, skills=["camera"], speed=2)
    fence = [Position(-20, -20), Position(20, -20), Position(0, 60)]
    zones = [Area("mast", polygon=SQUARE), Area(centre=Position(-9, 9), radius=1)]
    return Mission(
        stops, [drone], wind=Wind(0.5, 270), begins=datetime.time(9), zones=zones, fence=fence, clearance=0.1
    )


def on_roads() -> Mission:
    links = [Link("depot", "cross", 2), Link("cross", "ash", "3s"), Link("ash", "depot", 1, one_way=True)]
    van = Vehicle(start=Position(id="depot"), budget=6)
    travel = Travel(links=links, places=[Position(0, 0, id="depot")])
    return Mission([Stop("parcel", place="ash", score=3)], [van], travel=travel)


def test_every_feature_in_the_air() -> None:
    plan = orienteer.solve(in_the_air(), steps=1000)
    (route,) = plan.routes
    assert sorted(route.stops) == ["4", "a", "b"]
    assert plan.skipped == [{"stop": "c", "reason": "group_served"}]
    assert len(route.sorties) == 2 and route.depart_clock.startswith("09:00")
    assert any(abs(corner["y"]) > 2 and 3 < corner["x"] < 7 for corner in route.path)
    rows = {row["stop"]: row for row in plan.timetable()}
    assert {rows["a"]["sortie"], rows["b"]["sortie"]} == {1, 2}
    assert 9 <= rows["a"]["x"] < 10 and 3 < rows["b"]["paid"] < 9


def test_roads() -> None:
    assert orienteer.solve(on_roads()).routes[0].timetable[0].via == ["cross"]


@pytest.mark.parametrize("mission", [in_the_air(), on_roads()])
def test_reading_gives_the_classes_back(mission: Mission) -> None:
    again = orienteer.read(mission.to_dict())
    assert again == orienteer.read(mission) and again.to_json() == mission.to_json()
    assert "{" not in repr([getattr(again, field.name) for field in dataclasses.fields(again)])


def test_areas_as_keywords(tmp_path: Path) -> None:
    mission = Mission([Stop("a", x=10, y=0, score=1)], [Vehicle(start=HOME, budget=30)])
    (file := tmp_path / "zones.json").write_text(dataclasses.replace(mission, zones=[Area(polygon=SQUARE)]).to_json())
    for zones in (file, [file], [Area(polygon=SQUARE)], json.loads(file.read_text())):
        assert orienteer.read(mission, zones=zones).zones == [Area("1", polygon=SQUARE)]
    fence = Area(centre=HOME, radius=5)
    assert orienteer.read(mission, fence=fence).fence == [fence]
    assert orienteer.read(mission, fence=[], zones=[]) == orienteer.read(mission)

    class Shape:
        @property
        def __geo_interface__(self) -> dict[str, Any]:
            return {"type": "Polygon", "coordinates": (((8.1, 54.1), (8.2, 54.1), (8.2, 54.2), (8.1, 54.1)),)}

    assert Position(lat=54.1, lon=8.2) in orienteer.read(INSPECTION, zones=Shape()).zones[0].polygon


def test_values_as_keywords() -> None:
    options = {"start": Position(-1, 2), "end": (1e-7, 3), "wind": Wind(0.5, 90), "shift": (5, math.inf), "speed": None}
    mission = orienteer.read(small(), budget=datetime.timedelta(minutes=2), **options)
    assert mission.wind == Wind(0.5, 90)
    assert mission.vehicles == [
        Vehicle("rover", start=Position(-1, 2), end=Position(1e-7, 3), budget=120, shift=[5, None])
    ]


def test_a_state() -> None:
    state = State(visited=["mast"], vehicles=[VehicleState("rover", Position(3, 4), elapsed=5)])
    state.added = [Stop("new", x=0, y=4, score=1)]
    plan = orienteer.replan(small(), orienteer.solve(small()), state)
    assert (plan.routes[0].stops, plan.routes[0].finish) == (["new"], 12)


def test_a_plan_shows_itself() -> None:
    plan = orienteer.solve(small(), steps=100)
    assert repr(plan).replace(" (optimal)", "") == "<Plan score 10, stops 1 of 2, vehicles 1 of 1>"
    assert plan.timetable() == [{"vehicle": "rover", "stop": "mast", "arrive": 5, "wait": 0, "leave": 5}]
    assert plan.routes[0].path is None
    with pytest.raises(AttributeError, match="stosp"):
        _ = plan.routes[0].stosp
    plan.to_dict()["routes"].clear()
    assert orienteer.check(small(), plan).plan.routes == plan.routes != []


def test_results_pickle() -> None:
    plan = orienteer.replan(INSPECTION, orienteer.solve(INSPECTION, steps=200), STATE, steps=200, reserve=5)
    front = orienteer.tradeoff(small(), "length", steps=200)
    verdict = orienteer.check(INSPECTION, plan, STATE)
    originals = [plan, front, front.points, verdict, plan.routes, in_the_air()]
    copies = pickle.loads(pickle.dumps(originals))
    assert copies == originals
    assert copies[0].export("geojson") == plan.export("geojson") == copies[3].plan.export("geojson")
    assert copies[0].to_svg() == verdict.plan.to_svg()


def test_the_types_serve_a_checker(tmp_path: Path) -> None:
    lines = [
        "import orienteer",
        "plan = orienteer.solve('mission.json', budget='10min', start=(1, 2), steps=5)",
        "total: float = plan.routes[0].timetable[0].arrive",
        "orienteer.solve('mission.json', steps='many')",
        "plan.routes[0].stosp",
    ]
    (tmp_path / "use.py").write_text("\n".join(lines))
    run = subprocess.run(
        [sys.executable, "-m", "mypy", "--strict", "use.py"], cwd=tmp_path, capture_output=True, text=True
    )
    assert [line.split(":")[1] for line in run.stdout.splitlines() if ": error:" in line] == ["4", "5"], run.stdout
