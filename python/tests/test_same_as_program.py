import json
import re
import warnings
from pathlib import Path
from typing import Any

import pandas as pd
import pytest
from support import EXAMPLES, INSPECTION, STATE, printed, program

import orienteer

TABLES: dict[str, dict[str, Any]] = {
    "stops.csv": {"start": "base", "vehicles": 2, "budget": "10min", "speed": 8},
    "reservoir.csv": {"fleet": EXAMPLES / "reservoir-fleet.csv", "wind": "4,250"},
}
MISSIONS = sorted(path.name for path in EXAMPLES.iterdir() if not re.search("-(state|fleet)", path.name))


def flags(options: dict[str, Any]) -> list[str]:
    return [f"--{name}={value}" for name, value in options.items()]


@pytest.mark.parametrize("name", MISSIONS)
def test_every_example_in_every_form(name: str) -> None:
    path, options = EXAMPLES / name, TABLES.get(name, {})
    expected = program("solve", path, *flags(options), "--seed=7", "--steps=1500", "--json")
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        typed = orienteer.read(path, **options)
    assert len(caught) == expected.stderr.count("warning: ")

    content = pd.read_csv(path) if name in TABLES else json.loads(path.read_text())
    warnings.simplefilter("ignore", orienteer.MissionWarning)
    for mission, given in [(path, options), (str(path), options), (content, options), (typed, {})]:
        plan = orienteer.solve(mission, seed=7, steps=1500, **given)
        assert plan.to_json() == expected.stdout
    file = json.loads(expected.stdout)
    assert (plan.score, plan.routes, plan.skipped, plan.to_dict()) == (
        file["score"],
        file["routes"],
        file["skipped"],
        file,
    )
    assert typed.to_json() == program("convert", path, *flags(options), "--to=json").stdout


@pytest.mark.parametrize(
    "options",
    [
        {"reserve": "12.5%", "threads": 2, "memory": "compact"},
        {"algorithm": "greedy", "prefer": "soonest"},
        {"sorties": 2, "turnaround": "2min", "begins": "09:00", "shift": "09:00,10:00"},
    ],
)
def test_options(options: dict[str, Any]) -> None:
    expected = printed("solve", INSPECTION, "--steps=500", *flags(options))
    assert orienteer.solve(INSPECTION, steps=500, **options).to_dict() == expected
    assert orienteer.solve(INSPECTION, steps=500).to_dict() != expected


def test_every_flag_is_a_keyword() -> None:
    sections = re.split(r"\n(?=\S.*:\n)", program("solve", "--help").stdout)
    wanted = "".join(section for section in sections if section.startswith(("Searching:", "Reading the mission:")))
    names = {name.replace("-", "_") for name in re.findall(r"^ {2,6}--([a-z-]+)", wanted, re.MULTILINE)}
    assert names ^ orienteer.SolveOptions.__optional_keys__ == {"column", "columns"}


def test_report_picture_and_program(tmp_path: Path) -> None:
    report = program("solve", INSPECTION, "--steps=500", "--plot", tmp_path / "theirs.svg").stdout
    plan = orienteer.solve(INSPECTION, steps=500)
    plan.plot(tmp_path / "ours.svg")
    assert f"{plan}\n" == report
    assert plan._repr_svg_() == (tmp_path / "ours.svg").read_text() == (tmp_path / "theirs.svg").read_text()
    assert orienteer.read(INSPECTION).to_lp() == program("convert", INSPECTION, "--to=lp").stdout


def test_replan_check_and_export(tmp_path: Path) -> None:
    first = orienteer.solve(INSPECTION, steps=500)
    first.save(old := tmp_path / "old.json")
    expected = printed("replan", INSPECTION, old, "--state", STATE, "--steps=500")
    for given, state in [(first, STATE), (old, json.loads(STATE.read_text())), (first.to_dict(), str(STATE))]:
        plan = orienteer.replan(INSPECTION, given, state, steps=500)
        assert plan.to_dict() == expected
    plan.save(new := tmp_path / "new.json")

    assert orienteer.check(INSPECTION, plan, STATE).to_dict() == printed("check", INSPECTION, new, "--state", STATE)
    stale = orienteer.check(INSPECTION, first, STATE)
    assert stale.to_dict() == printed("check", INSPECTION, old, "--state", STATE, status=1)
    assert (bool(stale), stale.plan, stale.violations) == (False, None, stale.to_dict()["violations"])

    for kind in ("qgc", "wpl", "geojson", "gpx", "kml"):
        theirs, ours = tmp_path / kind, tmp_path / "ours" / kind
        run = program("export", INSPECTION, new, "--state", STATE, "--format", kind, "--altitude=40", "-o", theirs)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            files = plan.export(kind, ours, altitude=40)
        written = [{path.name: path.read_bytes().decode() for path in it.iterdir()} for it in (theirs, ours)]
        assert written == [{file.name: file.contents for file in files}] * 2
        assert len(caught) == run.stderr.count("warning: ")


@pytest.mark.parametrize("against", ["budget", "length", "vehicles"])
def test_tradeoff(against: Any, tmp_path: Path) -> None:
    arguments = ["tradeoff", INSPECTION, "--against", against, "--steps=1500"]
    report = program(*arguments, "-o", tmp_path / "front.csv", "--plans", tmp_path).stdout
    front = orienteer.tradeoff(INSPECTION, against, steps=1500)
    assert (front.to_dict(), f"{front}\n") == (printed(*arguments), report)
    pd.testing.assert_frame_equal(pd.DataFrame(front.rows()), pd.read_csv(tmp_path / "front.csv"))
    assert front.points[0].to_dict() == json.loads((tmp_path / "point-1.json").read_text())
    assert [front.within(point.cost) for point in front.points] == front.points
    assert front.within(-1) is None
    assert "<svg" in front._repr_svg_() and "<svg" in front.points[-1]._repr_svg_()
