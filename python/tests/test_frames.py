import math
from typing import Any

import numpy as np
import pandas as pd
import pytest
from support import EXAMPLES, small

import orienteer
from orienteer import Mission, Position, Stop, Travel, Vehicle

IDS = ["depot", "ash", "elm"]
TOWNS = pd.DataFrame({"score": [0, 4, 7]}, index=IDS)
# Only depot, ash, elm, depot fits in 9.
TIMES = np.array([[0, 3, np.inf], [3, 0, 2], [4, 9, 0]])
WHOLE = np.array([[0, 3, 99], [3, 0, 2], [4, 9, 0]])
MATRICES = {
    "doubles": TIMES,
    "singles": TIMES.astype(np.float32),
    "big-endian": TIMES.astype(">f8"),
    "integers": WHOLE.astype(np.uint8),
    "by column": np.asfortranarray(TIMES),
    "strided": np.repeat(np.repeat(TIMES, 2, 0), 2, 1)[::2, ::2],
    "NaN": np.where(WHOLE == 99, np.nan, WHOLE),
    "masked": np.ma.masked_equal(np.where(WHOLE == 99, 1, WHOLE), 1),
    "objects": np.where(WHOLE == 99, None, WHOLE),
    "lists": [[0, 3, None], [3, 0, 2], [np.int64(4), math.inf, 0]],
    "frame": pd.DataFrame(TIMES, IDS, IDS)[["elm", "depot", "ash"]],
    "nullable": pd.DataFrame(np.where(WHOLE == 99, None, WHOLE), IDS, IDS).astype("Int64"),
}


@pytest.mark.parametrize("times", MATRICES.values(), ids=MATRICES.keys())
def test_matrices(times: Any) -> None:
    van = Vehicle(start=Position(id="depot"), budget=9)
    for plan in (
        orienteer.solve(TOWNS, matrix=times, start="depot", budget=9, steps=100),
        orienteer.solve(Mission(TOWNS, [van], travel=Travel(np.array(IDS), times)), steps=100),
    ):
        assert (plan.routes[0].stops, plan.routes[0].finish) == (["ash", "elm"], 9)


def test_cells_of_every_kind() -> None:
    frame = pd.DataFrame(
        {
            "id": [7.0, 8.0, 9.0],
            "x": np.array([1, 2, 3], np.int16),
            "y": [1.234, 1e-7, 0.1 + 0.2],
            "score": pd.array([5, 6, 7], "Int64"),
            "service": pd.to_timedelta([90, None, 0.5], unit="s"),
            "close": [np.inf, np.nan, 500],
            "windows": [[(0, 5), (9, np.inf)], None, pd.NA],
            "required": [True, None, False],
            "needs": [["a", "b"], None, "a"],
            "load": [np.float32(0.5), None, np.nan],
        }
    )
    van = Vehicle(start=Position(0, 0), budget=900, capacity=2, skills=["a", "b"])
    assert orienteer.read(Mission(frame, [van])).stops == [
        Stop(
            "7",
            x=1,
            y=1.234,
            score=5,
            service=90,
            windows=[[0, 5], [9, None]],
            required=True,
            needs=["a", "b"],
            load=0.5,
        ),
        Stop("8", x=2, y=1e-7, score=6),
        Stop("9", x=3, y=0.1 + 0.2, score=7, service=0.5, window=[0, 500], needs=["a"]),
    ]


def test_the_index_gives_ids_unless_a_column_does() -> None:
    frame = pd.DataFrame({"x": [1, 2, 3], "y": 0, "worth": [0, 5, 6]})

    def ids(stops: pd.DataFrame, **columns: str) -> list[str]:
        mission = orienteer.read(stops, start=(0, 0), budget=9, columns={"score": "worth", **columns})
        return [stop.id for stop in mission.stops]

    assert ids(frame[1:]) == ["1", "2"]
    assert ids(frame.assign(Name=["a, b", 'c "d"', "é"])) == ["a, b", 'c "d"', "é"]
    assert ids(frame.assign(tag=list("pqr")), id="tag") == list("pqr")
    assert orienteer.solve(frame, start=0, budget=2, columns={"score": "worth"}).routes[0].stops == ["1"]


def test_a_fleet_and_stops_as_frames() -> None:
    stops, fleet = EXAMPLES / "reservoir.csv", EXAMPLES / "reservoir-fleet.csv"
    expected = orienteer.read(stops, fleet=fleet)
    assert orienteer.read(stops, fleet=pd.read_csv(fleet)) == expected
    assert orienteer.read(Mission(pd.read_csv(stops), pd.read_csv(fleet))) == expected
    assert orienteer.read(Mission(pd.read_csv(stops)[1:], expected.vehicles)) == expected
    assert orienteer.read(pd.read_csv(stops)[1:], vehicles=expected.vehicles) == expected


def test_numbered_columns_go_by_their_labels() -> None:
    frame = pd.DataFrame(np.arange(6).reshape(2, 3))
    mission = orienteer.read(frame, start=(0, 0), budget=9, columns={"x": 1, "y": 2, "score": 0})
    assert mission.stops == [Stop("0", x=1, y=2, score=0), Stop("1", x=4, y=5, score=3)]


def test_numpy_scalars_and_records() -> None:
    stops = [
        {"id": np.int64(1), "x": np.float32(3), "y": np.uint8(4), "score": np.float64(2), "required": np.True_},
        {
            "id": np.str_("b"),
            "x": 0,
            "y": 1,
            "score": 1,
            "service": math.nan,
            "load": pd.NA,
            "window": np.array([0, 9]),
        },
        {"id": 3.0, "x": 0, "y": 2, "score": 1, "service": np.timedelta64(2 * 10**9, "ns")},
    ]
    assert orienteer.read(small(stops=stops), vehicles=np.int64(1), budget=np.float32(20)).stops == [
        Stop("1", x=3, y=4, score=2, required=True),
        Stop("b", x=0, y=1, score=1, window=[0, 9]),
        Stop("3", x=0, y=2, score=1, service=2),
    ]
