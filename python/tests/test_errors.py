import math
import pickle
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest
from support import INSPECTION, small

import orienteer
from orienteer import InputError, Mission, MissionWarning, NoPlanError, Position, Vehicle, _native

FRAME = pd.DataFrame({"id": ["a", "b", "c"], "x": [1, 2, 3], "y": 0, "score": [1, 2, 3]}, index=[10, 20, 30])
ROVER = Vehicle(start=Position(0, 0), budget=9)


def refusal(*arguments: Any, call: Any = orienteer.solve, **options: Any) -> InputError:
    with pytest.raises(InputError) as caught:
        call(*arguments, **options)
    return caught.value


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"score": "high"}, 'mission.stops[1].score must be a number, not the text "high"'),
        ({"score": -1}, 'mission.stops[1].score: stop "weir": '),
        ({"scor": 1}, 'mission.stops[1] has the unknown key "scor"; did you mean "score"?'),
        ({"score": math.nan}, 'mission.stops[1] needs a value for "score"'),
        ({"service": math.inf}, "mission.stops[1].service must be a finite number, not inf"),
        ({"window": [math.inf, 5]}, "mission.stops[1].window[0] must be a finite number"),
        ({"needs": ['}]"', []]}, "mission.stops[1].needs"),
        ({"x": object()}, "mission.stops[1].x cannot be of type object"),
        ({"x": 1j}, "mission.stops[1].x cannot be of type complex"),
        ({"x": 10**400}, "mission.stops[1].x is too large"),
        ({"id": "\ud800"}, "mission.stops[1].id is not valid Unicode"),
        ({3: 4}, "mission.stops[1] has the key 3, which is no text"),
    ],
)
def test_a_fault_in_a_dict(change: dict[Any, Any], message: str) -> None:
    mission = small()
    mission["stops"][1].update(change)
    assert str(refusal(mission)).startswith(message)


def test_other_places() -> None:
    error = refusal(small(vehicles=[ROVER, Vehicle(start=Position("far", 0), budget=1)]))
    assert (error.place, error.line) == ("mission.vehicles[1].start.x", None)
    assert str(error).startswith("mission.vehicles[1].start.x must be a number")
    assert str(refusal({})) == 'mission needs a value for "stops"'
    assert str(refusal(small(speed=math.nan))).startswith("mission.speed must be a finite number")
    assert refusal(small(), zones=[{"centre": {"x": 0, "y": 0}, "radius": []}]).place == "zones[0].radius"
    assert refusal(small(), {"routes": [{"stops": 3}]}, call=orienteer.check).place == "plan.routes[0].stops"
    assert refusal(small(), {"routes": []}, {"lost": ["x"]}, call=orienteer.replan).place.startswith("state.lost")
    loop = small()
    loop["stops"].append(loop)
    assert "holds itself" in str(refusal(loop))


@pytest.mark.parametrize(
    ("frame", "message"),
    [
        (FRAME.assign(score=[1, -2, 3]), 'stops.loc[20]: stop "b": '),
        (FRAME.assign(x=[1, 2, None]), "stops.loc[30]: x "),
        (FRAME.assign(id=["a\nb", "c", "c"]), 'stops.loc[30]: stop "c": duplicate id, first in stops.loc[20]'),
        (FRAME.drop(columns="y"), "stops: the header has neither x and y nor lat and lon"),
    ],
)
def test_a_fault_in_a_frame(frame: pd.DataFrame, message: str) -> None:
    for error in (refusal(frame, start=(0, 0), budget=9), refusal(Mission(frame, [ROVER]))):
        assert str(error).startswith(message) and "--" not in str(error)


def test_a_fault_in_a_fleet_or_a_matrix() -> None:
    fleet = pd.DataFrame({"start": ["a", "a"], "budget": [5, -5]})
    assert refusal(FRAME, fleet=fleet).place == "vehicles.loc[1]"
    for matrix, message in [
        (np.ones((3, 2)), "shape is (3, 2)"),
        (-np.ones((3, 3)), 'from "a" to "a" must be 0 or more'),
        (np.ones((7, 7)), "7 rows with no ids, for 3 stops"),
        ([[0, 1], [1]], "matrix[1] must list 2 times"),
        ([[0, "far"], [1, 0]], "matrix[0][1] must be a number"),
        (pd.DataFrame(np.ones((2, 2)), ["a", "b"]), "the index and the columns"),
    ]:
        assert message in str(refusal(FRAME, start="a", budget=9, matrix=matrix))


def test_a_fault_in_a_file(tmp_path: Path) -> None:
    (file := tmp_path / "bad.json").write_text('{\n"stops": 3, "routes": 3}')
    for error in (refusal(file), refusal(small(), file, call=orienteer.check)):
        assert (error.file, error.line, error.place) == (str(file), 2, None)
        assert str(error).startswith(f"{file}: line 2: ")
        assert vars(pickle.loads(pickle.dumps(error))) == vars(error)
    for error in (refusal("none.json"), refusal(small(), "none.json", call=orienteer.check)):
        assert str(error).startswith("none.json: cannot be read")
    assert "pictures are SVG" in str(refusal(tmp_path / "plan.png", call=orienteer.solve(small()).plot))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"budget": "soon"}, "invalid value 'soon' for budget: "),
        ({"time_limit": -1}, "invalid value '-1' for time_limit: "),
        ({"time_limit": math.nan}, "for time_limit: "),
        ({"steps": 1.5}, "invalid value '1.5' for steps: "),
        ({"algorithm": "best"}, "for algorithm [possible values: anneal, classic, greedy]"),
        ({"budget": [ROVER]}, "for budget: "),
        ({"threads": 0}, "threads must be from 1 to"),
        ({"through": True}, "through= needs travel times; give matrix="),
    ],
)
def test_a_bad_option(options: dict[str, Any], message: str) -> None:
    assert message in str(refusal(small(), **options))


def test_wrong_arguments() -> None:
    with pytest.raises(TypeError, match="'timelimit'; did you mean 'time_limit'"):
        orienteer.solve(small(), timelimit=1)
    with pytest.raises(TypeError, match="not list"):
        orienteer.solve([])
    with pytest.raises(TypeError, match="progress must be a function"):
        orienteer.solve(small(), progress=True)
    assert "budget, length, vehicles" in str(refusal(small(), "cost", call=orienteer.tradeoff))
    assert "qgc, wpl" in str(refusal("pdf", call=orienteer.solve(INSPECTION, steps=1).export))


def test_no_plan() -> None:
    mission = small()
    mission["stops"][0]["required"] = True
    with pytest.raises(NoPlanError, match="mast") as caught:
        orienteer.solve(mission, budget=9)
    assert caught.value.proved and not isinstance(caught.value, InputError)
    with pytest.raises(NoPlanError):
        orienteer.tradeoff(mission, "budget", budget=9)


def test_a_panic_is_an_exception() -> None:
    with pytest.raises(_native.Failure, match="has a bug, and panicked: asked to"):
        _native.panic()
    assert orienteer.solve(small()).score == 10


def test_warnings_point_at_the_caller(capfd: pytest.CaptureFixture[str]) -> None:
    with pytest.warns(MissionWarning) as caught:
        orienteer.solve(FRAME.assign(colour="red"), start=(0, 0), budget=9, speed="3m/s", steps=10)
        orienteer.replan(small(), {"routes": [{"stops": ["gone"]}]}, {}, steps=10)
        orienteer.check(small(), {"score": 3, "routes": []})
    for warning, words in zip(caught, ["colour", "taken as metres", '"gone"', "claims a score of 3"], strict=True):
        assert words in str(warning.message) and warning.filename == __file__
    assert capfd.readouterr() == ("", "")
