//! Fronts of score against budget, length and vehicles.

use std::ops::ControlFlow;
use std::path::Path;
use std::time::Duration;

use orienteer::formats::{self, ReadOptions};
use orienteer::{Against, Run, SolveOptions, tradeoff};
use serde_json::{Value, json};

use crate::support::{Sandbox, assert_mentions};
use crate::{mission, scattered, stops};

const COSTS: [&str; 3] = ["budget", "length", "vehicles"];

/// Each point's cost and score.
fn figures(front: &Value) -> Vec<(f64, f64)> {
    let number = |point: &Value, key| point[key].as_f64().unwrap();
    let points = front["points"].as_array().unwrap().iter();
    Vec::from_iter(points.map(|point| (number(point, "cost"), number(point, "score"))))
}

#[track_caller]
fn assert_front(mission: &Value, flags: &str, expected: &[(u32, u32)]) {
    let front = Sandbox::new()
        .write("m", mission)
        .json(&format!("tradeoff m --against {flags}"));
    let expected = expected
        .iter()
        .map(|&(cost, score)| (cost.into(), score.into()));
    assert_eq!(
        figures(&front),
        Vec::<(f64, f64)>::from_iter(expected),
        "{flags}"
    );
}

/// Round trips of 6, 8 and 20, of which only the last two save anything by being joined.
fn three_stops(budgets: &[f64]) -> Value {
    let stops = [
        ("a", -3.0, 0.0, 1.0),
        ("b", 4.0, 0.0, 2.0),
        ("c", 10.0, 0.0, 9.0),
    ];
    mission(&stops, budgets)
}

#[test]
fn each_cost_has_its_own_front() {
    let two = three_stops(&[20.0, 20.0]);
    assert_front(&two, "budget", &[(0, 0), (6, 1), (8, 3), (20, 12)]);
    // (14, 3) lies below the line from (8, 2) to (20, 11), where no weighted sum finds it.
    assert_front(
        &two,
        "length",
        &[(0, 0), (6, 1), (8, 2), (14, 3), (20, 11), (26, 12)],
    );
    assert_front(&two, "vehicles", &[(0, 0), (1, 11), (2, 12)]);
}

#[test]
fn unlike_vehicles_keep_their_own_budgets_less_the_reserve() {
    let unlike = three_stops(&[5.0, 21.0]);
    assert_front(
        &unlike,
        "budget",
        &[(0, 0), (6, 1), (8, 2), (14, 3), (20, 11)],
    );
    assert_front(&unlike, "vehicles", &[(0, 0), (1, 11)]);
    assert_front(
        &unlike,
        "budget --reserve 10",
        &[(0, 0), (6, 1), (8, 2), (14, 3)],
    );
}

#[test]
fn the_front_begins_with_the_required_stops_or_does_not_exist() {
    let mut one = three_stops(&[26.0]);
    one["stops"][1]["required"] = json!(true);
    assert_front(&one, "budget", &[(8, 2), (14, 3), (20, 11), (26, 12)]);

    let sandbox = Sandbox::new();
    let refusal = sandbox
        .write("m", &one)
        .stderr("tradeoff m --against length --budget 7", 3);
    assert_mentions(&refusal, &["(proved)", "\"b\""]);
    one["stops"][0]["required"] = json!(true);
    let refusal = sandbox
        .write("m", &one)
        .stderr("tradeoff m --against length --budget 9", 3);
    assert_mentions(&refusal, &["one may exist"]);
}

#[test]
fn waiting_costs_budget_and_no_length() {
    let mut late = three_stops(&[40.0]);
    late["stops"][0]["window"] = json!([30, 35]);
    assert_front(&late, "budget", &[(0, 0), (8, 2), (20, 11), (33, 12)]);
    assert_front(
        &late,
        "length",
        &[(0, 0), (6, 1), (8, 2), (14, 3), (20, 11), (26, 12)],
    );
}

#[test]
fn with_sorties_the_budget_is_the_longest_flight() {
    let expected = [(0, 0), (6, 1), (8, 3), (20, 12)];
    assert_front(&three_stops(&[30.0]), "budget --sorties 2", &expected);
}

#[test]
fn a_vehicle_that_could_launch_for_a_later_window_needs_no_budget_to_hover() {
    let mut both = mission(&[("a", 3.0, 0.0, 1.0), ("b", 4.0, 0.0, 2.0)], &[100.0]);
    both["stops"][0]["windows"] = json!([[0, 5], [70, 71]]);
    both["stops"][1]["window"] = json!([50, 80]);
    assert_front(&both, "budget --shift 0,200", &[(0, 0), (6, 1), (8, 3)]);
}

#[test]
fn groups_and_changing_scores_pay_what_the_check_says() {
    let mut grouped = three_stops(&[30.0]);
    (1..3).for_each(|stop| grouped["stops"][stop]["group"] = json!("east"));
    assert_front(
        &grouped,
        "length",
        &[(0, 0), (6, 1), (8, 2), (14, 3), (20, 9), (26, 10)],
    );

    // Going to `a` first makes `b` pay more.
    let mut rising = mission(&[("a", -3.0, 0.0, 0.0)], &[30.0]);
    let b = json!({"id": "b", "x": 4, "y": 0, "score_over_time": [[0, 0], [10, 10]]});
    rising["stops"].as_array_mut().unwrap().push(b);
    assert_front(&rising, "budget", &[(0, 0), (8, 4), (14, 10)]);
}

#[test]
fn a_disc_is_served_from_its_near_edge() {
    let mut disc = mission(&[("a", 10.0, 0.0, 1.0)], &[30.0]);
    disc["stops"][0]["radius"] = json!(4);
    let front = Sandbox::new()
        .write("m", disc)
        .json("tradeoff m --against length");
    let [_, (cost, _)] = figures(&front)[..] else {
        panic!("{front}");
    };
    assert!((12.0..12.01).contains(&cost), "{cost}");
}

/// `a` is 20 away round the zone, and `b` is further but across the wind, and so quicker.
#[test]
fn length_is_over_the_ground_among_zones_in_wind() {
    let mut blown = mission(&[("a", 16.0, 0.0, 1.0), ("b", 0.0, -21.0, 2.0)], &[150.0]);
    let corners = [(8, 6), (7, 0), (8, -6), (9, 0)].map(|(x, y)| json!({"x": x, "y": y}));
    blown["zones"] = json!([{"id": "z", "polygon": corners}]);
    let sandbox = Sandbox::new();
    let front = sandbox
        .write("m", blown)
        .json("tradeoff m --against length --wind 0.6,270");
    assert_eq!(figures(&front)[..3], [(0.0, 0.0), (40.0, 1.0), (42.0, 2.0)]);
}

#[test]
fn every_point_is_a_plan_that_passes_the_check_at_its_cost() {
    let sandbox = Sandbox::new();
    let cases = Path::new(env!("CARGO_MANIFEST_DIR")).join("cases");
    std::fs::copy(cases.join("dead-end-road.json"), sandbox.path("road.json")).unwrap();
    let road = sandbox
        .read("road.json")
        .replace("\"times\"", "\"through\": true, \"times\"");
    sandbox.write("road.json", road);
    for file in [
        "inspection.json --sorties 2 --wind 3,90",
        "search.json",
        "road.json",
    ] {
        let front = sandbox.json(&format!(
            "tradeoff {file} --against budget --steps 1500 --plans p"
        ));
        let points = figures(&front);
        assert!(points.len() > 1, "{file}");
        assert!(
            points.is_sorted_by(|a, b| a.0 < b.0 && a.1 < b.1),
            "{points:?}"
        );
        for (&(cost, score), number) in points.iter().zip(1..).step_by(1 + points.len() / 12) {
            let check =
                |budget: f64| format!("check {file} p/point-{number}.json --budget {budget}");
            assert_eq!(sandbox.json(&check(cost))["score"].as_f64(), Some(score));
            if cost > 0.0 {
                sandbox.run(&check(cost * 0.999)).code(1);
            }
        }
    }
}

#[test]
fn a_point_can_be_plotted_and_exported() {
    let sandbox = Sandbox::new();
    let front = sandbox.json("tradeoff inspection.json --against vehicles --steps 3000 --plans p");
    let written: Value = serde_json::from_str(&sandbox.read("p/point-2.json")).unwrap();
    assert_eq!(stops(&written), stops(&front["points"][1]));
    sandbox.stdout("check inspection.json p/point-2.json --plot plan.svg");
    assert_mentions(
        &sandbox.read("plan.svg"),
        &[&format!("Score {}", written["score"])],
    );
    let files = sandbox.stdout("export inspection.json p/point-2.json --format gpx --output maps");
    assert_mentions(&files, &[".gpx"]);

    let fewer = "tradeoff inspection.json --against vehicles --vehicles 1 --steps 3000 --plans p";
    assert_mentions(&sandbox.stderr(fewer, 0), &["point-2.json", "out of date"]);
}

#[test]
fn the_table_the_csv_and_the_chart_show_the_same_front() {
    let sandbox = Sandbox::new();
    sandbox.write("m", three_stops(&[20.0, 20.0]));
    let table = sandbox.stdout("tradeoff m --against vehicles --output f.csv --plot f.svg");
    let rows = Vec::from_iter(table.lines().skip(3).map(str::split_whitespace));
    let rows = Vec::from_iter(
        rows.into_iter()
            .map(|cells| Vec::from_iter(cells).join(" ")),
    );
    let expected = [
        "point vehicles score gain stops length",
        "1 0 0 0 0",
        "2 1 11 +11 2 20",
        "3 2 12 +1 3 26",
    ];
    assert_eq!(rows, expected);
    let csv = "point,cost,score,stops,vehicles,length\n1,0,0,0,0,0\n2,1,11,2,1,20\n3,2,12,3,2,26\n";
    assert_eq!(sandbox.read("f.csv"), csv);
    assert_eq!(sandbox.stdout("tradeoff m --against vehicles --csv"), csv);
    assert_mentions(
        &sandbox.read("f.svg"),
        &["Score against vehicles", "point 2: score 11, vehicles 1"],
    );
}

/// Every set of these stops is a point: each pays what its service takes.
#[test]
fn a_front_of_a_thousand_points_stays_readable() {
    let stop =
        |n: u32| json!({"id": n.to_string(), "x": 0, "y": 0, "service": 1 << n, "score": 1 << n});
    let mut powers = mission(&[], &[2000.0]);
    powers["stops"] = (0..10).map(stop).collect();
    let sandbox = Sandbox::new();
    let table = sandbox
        .write("m", powers)
        .stdout("tradeoff m --against budget --steps 20000 --plot f.svg");
    assert_mentions(&table, &["1024 plans", "each multiple of 50", " 1023 "]);
    assert!(table.lines().count() < 50, "{table}");
    assert!(sandbox.read("f.svg").len() < 50_000);
}

#[test]
fn the_steps_replay_a_run_that_the_clock_ended() {
    let sandbox = Sandbox::new();
    sandbox.write("m", scattered(40));
    for (against, threads) in COSTS.into_iter().zip([1, 3, 2]) {
        let search = format!("tradeoff m --against {against} --threads {threads} --seed 5");
        let timed = sandbox.json(&format!("{search} --time-limit 200ms"));
        assert_eq!(
            timed,
            sandbox.json(&format!("{search} --steps {}", timed["steps"]))
        );
    }
}

#[test]
fn bad_usage_is_refused_before_the_search() {
    let sandbox = Sandbox::new();
    let cases = [
        ("", "--against"),
        ("--against time", "vehicles"),
        ("--against budget --json --csv", "cannot be used with"),
        ("--against budget --plot f.png", "SVG"),
        ("--against budget --plot - --csv", "standard output"),
        ("--against budget --output survey.json", "is an input"),
        ("--against budget --plans survey.json", "folder"),
        ("--against budget --plans -", "folder"),
    ];
    for (flags, cause) in cases {
        let refusal = sandbox.stderr(&format!("tradeoff survey.json --time-limit 1h {flags}"), 2);
        assert_mentions(&refusal, &[cause]);
    }
}

#[test]
fn a_watched_run_stops_when_told_and_is_replayed_by_the_library() {
    let file = scattered(60);
    let mission = formats::parse(file.as_bytes(), &ReadOptions::default())
        .unwrap()
        .mission;
    let mut options = SolveOptions::default();
    options.time_limit = Some(Duration::from_secs(3600));
    let front = Run::new(&mission, &options).tradeoff(Against::Length, |progress| {
        if progress.best_score > Some(0.0) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    });
    let front = front.unwrap();
    (options.time_limit, options.steps) = (None, Some(front.steps));
    let replayed = tradeoff(&mission, Against::Length, &options).unwrap();
    assert_eq!(replayed.points, front.points);

    let second = &front.points[1];
    assert_eq!(front.within(second.cost), Some(second));
    assert_eq!(front.within(second.cost * 0.999), front.points.first());
    assert_eq!(front.within(-1.0), None);
}

#[test]
#[ignore = "needs Python with jsonschema"]
fn the_json_fits_its_schema() {
    let front =
        Sandbox::new().json("tradeoff search.json --against length --steps 500 --reserve 5");
    let mut no_cost = front.clone();
    no_cost["points"][0].as_object_mut().unwrap().remove("cost");
    let mut python = assert_cmd::Command::new("python3");
    python.arg(Path::new(env!("CARGO_MANIFEST_DIR")).join("formats/validate.py"));
    python
        .arg("tradeoff")
        .write_stdin(json!([front, no_cost]).to_string());
    python.assert().success().stdout("[true, false]\n");
}
