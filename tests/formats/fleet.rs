//! Fleets, loads, skills, windows and wind in every format. Never edit or write again what is in
//! `fixtures/v1-fleet`: later releases must open it.

use std::fs;

use orienteer::formats::{self, Column, Place, ReadOptions};
use orienteer::mission::{Draft, End, Position, Prefer, Stop, Vehicle, VehicleState, Wind, Window};
use orienteer::{Mission, State, check, solve};
use serde_json::{Value, json};

use crate::support::assert_mentions;
use crate::{assert_edits_refused, fixture, load, mission, refusal, team};

pub(crate) fn stored(name: &str) -> String {
    fs::read_to_string(fixture("v1-fleet").join(name)).unwrap()
}

fn stored_mission() -> Mission {
    let stop = |id, lat, lon, score, load, needs: &[&str]| {
        let mut stop = Stop::new(id, Position::geographic(lat, lon), score);
        stop.load = load;
        stop.needs = needs.iter().map(|&need| need.into()).collect();
        stop
    };
    let mut stops = vec![
        stop("mast", 46.965, 7.438, 10.0, 0.0, &["thermal"]),
        stop("weir", 46.934, 7.435, 7.0, 0.0, &["thermal"]),
        stop("hut", 46.952, 7.455, 5.0, 4.0, &[]),
        stop("barn", 46.948, 7.42, 4.0, 3.5, &[]),
        stop("gate", 46.955, 7.437, 2.0, 1.5, &[]),
        stop("quarry", 46.951, 7.44, 9.0, 40.0, &[]),
        stop("forest", 46.953, 7.44, 9.0, 0.0, &["lidar"]),
    ];
    stops[0].position = Position::Geographic {
        lat: 46.965,
        lon: 7.438,
        alt: Some(30.0),
    };
    (stops[0].service, stops[0].required, stops[1].service) = (30.0, true, 45.0);
    stops[1].windows = vec![Window::new(0.0, 100.0), Window::new(1200.0, 1500.0)];

    let pad = Position::geographic(46.95, 7.437);
    let mut kite = Vehicle::new("kite", pad.clone(), 420.0);
    (kite.speed, kite.shift) = (Some(14.0), Some(Window::new(60.0, 3600.0)));
    (kite.sorties, kite.turnaround) = (Some(3), 120.0);
    (kite.capacity, kite.skills) = (Some(2.5), vec!["thermal".into()]);
    let mut mule = Vehicle::new("mule", pad, 600.0);
    (mule.sorties, mule.capacity) = (Some(2), Some(6.0));

    let mut draft = Draft::new(stops, vec![kite, mule]);
    (draft.speed, draft.prefer, draft.wind) = (10.0, Prefer::Soonest, Some(Wind::new(3.0, 250.0)));
    Mission::new(draft).unwrap()
}

#[test]
fn the_stored_files_of_a_fleet_open_whole() {
    let (expected, folder) = (stored_mission(), fixture("v1-fleet"));
    for name in ["mission.json", "mission.postcard"] {
        let loaded = formats::read(folder.join(name), &ReadOptions::default()).unwrap();
        assert_eq!((&loaded.mission, loaded.warnings), (&expected, Vec::new()));
    }
    assert_eq!(mission(formats::to_json(&expected).unwrap()), expected);

    let plan = formats::read_plan(folder.join("plan.json")).unwrap();
    assert_eq!(plan.routes[0].sorties, [vec!["gate", "mast"], vec!["weir"]]);
    assert_eq!(check(&expected, &plan).unwrap().to_plan(), plan);

    let mut kite = VehicleState::new("kite", Position::geographic(46.96, 7.4375), 400.0);
    (kite.budget_left, kite.sorties_left, kite.capacity_left) = (Some(330.0), Some(2), Some(2.5));
    let mut mule = VehicleState::new("mule", Position::geographic(46.95001, 7.437), 400.0);
    (mule.sorties_left, mule.landed, mule.ready) = (Some(1), true, Some(450.0));
    let mut state = State::default();
    state.visited = vec!["hut".into(), "gate".into()];
    (state.vehicles, state.wind) = (vec![kite, mule], Some(Wind::new(4.0, 270.0)));
    assert_eq!(
        formats::read_state(folder.join("state.json"), &expected).unwrap(),
        state
    );
}

#[test]
fn a_bare_postcard_file_gives_the_same_flights_in_ticks() {
    let named = stored_mission();
    let state = formats::parse_state(stored("state.json").as_bytes(), &named).unwrap();
    let left = named.after(&state).unwrap();
    let files = [
        (&named, fs::read(fixture("v1-fleet/bare.postcard")).unwrap()),
        (&named, formats::to_bare_postcard(&named).unwrap()),
        (&left, formats::to_bare_postcard(&left).unwrap()),
    ];
    for (named, file) in files {
        let bare = mission(file);
        assert_eq!(bare.prefer(), Prefer::Soonest);
        let [ours, theirs] =
            [named, &bare].map(|mission| solve(mission, &Default::default()).unwrap());
        assert_eq!(ours.score(), theirs.score());
        let ticks = bare.vehicles()[0].turnaround / named.vehicles()[0].turnaround;
        let [ours, theirs] = [ours, theirs].map(|solution| {
            let second = &solution.routes()[0].sorties[1];
            second.finish - second.depart
        });
        assert!((theirs / ticks - ours).abs() < 0.5, "{theirs} for {ours}");
    }
}

#[test]
fn bad_values_are_refused_by_name() {
    let edits = [
        (
            "\"speed\": 3,",
            "\"speed\": 10,",
            "line 5: the wind of 10 is as fast as vehicle \"mule\"",
        ),
        (
            "\"speed\": 3,",
            "\"speed\": -3,",
            "the wind's speed must be from 0",
        ),
        ("250", "361", "a bearing of 0 to 360 degrees, not 361"),
        (
            "\"soonest\"",
            "\"best\"",
            "prefer must be \"shortest\" or \"soonest\"",
        ),
        (
            "\"speed\": 14",
            "\"speed\": 0",
            "line 7: vehicle \"kite\": speed must be above 0",
        ),
        (
            "[60, 3600]",
            "[60, 30]",
            "shift closes at 30, before it opens at 60",
        ),
        ("[60, 3600]", "[-1, 30]", "shift must not be negative"),
        (
            "\"sorties\": 3",
            "\"sorties\": 0",
            "sorties must be from 1 to the limit of 100, not 0",
        ),
        ("\"sorties\": 3", "\"sorties\": 101", "not 101"),
        (
            "\"sorties\": 3",
            "\"sorties\": 2.5",
            "sorties must be a whole number",
        ),
        ("120", "1e200", "turnaround 1e200 is beyond 1e100"),
        ("2.5", "-2.5", "capacity must not be negative"),
        (
            "\"load\": 4}",
            "\"load\": -4}",
            "stop \"hut\": load must not be negative",
        ),
        (
            "\"skills\": [\"thermal\"]",
            "\"skills\": [\" \"]",
            "skills has an empty word",
        ),
        (
            "\"skills\": [\"thermal\"]",
            "\"skills\": []",
            "line 11: stop \"mast\": it is required and needs \"thermal\"",
        ),
        (
            "\"windows\"",
            "\"window\": [0, 1], \"windows\"",
            "both window and windows",
        ),
        (
            "[1200, 1500]",
            "[1500, 1200]",
            "window closes at 1200, before it opens at 1500",
        ),
        (
            "[[0, 100], [1200, 1500]]",
            "[0, 100]",
            "must list one window or more",
        ),
    ];
    assert_edits_refused(&stored("mission.json"), &ReadOptions::default(), &edits);

    let mut windy = ReadOptions::default();
    windy.wind = Some(Wind::new(0.5, 0.0));
    assert_mentions(
        &refusal(crate::sample("json/matrix.json"), &windy),
        &["wind does not go with a travel matrix"],
    );
    windy.round_down = Some(1);
    assert_mentions(
        &refusal("n 2\nm 1\ntmax 9\n0 0 0\n1 1 0\n", &windy),
        &["a rule that rounds distances"],
    );
}

#[test]
fn windows_skills_and_sorties_are_taken_up_to_their_limits() {
    let file = |windows: u32, skills: u32, sorties: u32| {
        let windows = Value::from_iter((0..windows).map(|n| json!([100 * n, 100 * n + 50])));
        let words = Value::from_iter((0..skills).map(|n| format!("s{n}")));
        let vehicle = |sorties| json!({"start": {"x": 0, "y": 0}, "budget": 9, "sorties": sorties, "skills": words});
        let vehicles = Value::from_iter([100; 15].into_iter().chain([sorties]).map(vehicle));
        let stop =
            json!({"id": "a", "x": 1, "y": 1, "score": 1, "windows": windows, "needs": words});
        json!({"stops": [stop], "vehicles": vehicles}).to_string()
    };
    let mut options = orienteer::SolveOptions::default();
    options.steps = Some(20);
    assert_eq!(
        solve(&mission(file(32, 64, 16)), &options).unwrap().score(),
        1.0
    );
    for (text, limit) in [
        (file(33, 64, 16), "32"),
        (file(32, 65, 16), "64"),
        (file(32, 64, 17), "1500"),
    ] {
        assert_mentions(&refusal(text, &ReadOptions::default()), &["limit", limit]);
    }
}

#[test]
fn a_chao_file_refuses_each_feature_by_name() {
    type Edit = fn(&mut Draft);
    let edits: [(Edit, &str); 11] = [
        (|draft| draft.prefer = Prefer::Soonest, "soonest"),
        (|draft| draft.wind = Some(Wind::new(0.5, 0.0)), "wind"),
        (
            |draft| draft.vehicles[0].speed = Some(2.0),
            "a vehicle's speed",
        ),
        (
            |draft| draft.vehicles[0].shift = Some(Window::new(0.0, 5.0)),
            "a shift",
        ),
        (|draft| draft.vehicles[0].sorties = Some(2), "sorties"),
        (|draft| draft.vehicles[0].turnaround = 2.0, "a turnaround"),
        (|draft| draft.vehicles[0].capacity = Some(2.0), "a capacity"),
        (
            |draft| draft.vehicles[0].skills = vec!["a".into()],
            "skills",
        ),
        (
            |draft| draft.stops[0].windows = vec![Window::new(0.0, 5.0)],
            "time windows",
        ),
        (|draft| draft.stops[0].load = 1.0, "loads"),
        (|draft| draft.stops[0].needs = vec!["a".into()], "needs"),
    ];
    for (edit, name) in edits {
        let mut draft = mission("n 3\nm 1\ntmax 9\n0 0 0\n1 1 5\n0 0 0\n").into_draft();
        edit(&mut draft);
        let error = formats::to_chao(&Mission::new(draft).unwrap()).unwrap_err();
        assert_mentions(error.cause(), &[name]);
    }
}

fn with_fleet(table: &str) -> ReadOptions {
    let mut options = team();
    options.fleet = Some(formats::parse_fleet(table.as_bytes(), &options).unwrap());
    options
}

#[test]
fn columns_and_properties_give_loads_needs_and_windows() {
    let options = with_fleet("id,capacity,skills\nkite,5,a\n");
    let point = |properties: Value| {
        json!({"type": "Feature", "geometry": {"type": "Point", "coordinates": [7.4, 46.9]}, "properties": properties}).to_string()
    };
    for text in [
        "lat,lon,score,load (kg),needs,windows\n46.9,7.4,1,2.5,a b,1200-; 0-90; 60-2min\n"
            .to_owned(),
        "lat;lon;score;Load;Needs;Windows (min)\n46,9;7,4;1;2,5;a, b;0–2, 20–\n".to_owned(),
        point(json!({"score": 1, "load": 2.5, "needs": "a|b", "windows": "0-120 | 20min-"})),
        point(
            json!({"score": 1, "load": 2.5, "needs": ["a", "b"], "windows": [[0, "2min"], [1200, null]]}),
        ),
    ] {
        let loaded = load(text, &options);
        let stop = &loaded.mission.stops()[0];
        assert_eq!(
            (stop.load, &stop.needs[..]),
            (2.5, &["a".to_owned(), "b".to_owned()][..])
        );
        assert_eq!(
            stop.windows,
            [Window::new(0.0, 120.0), Window::new(1200.0, f64::INFINITY)]
        );
        assert_eq!(loaded.warnings, [""; 0]);
    }
    let edits = [
        (
            "0-60",
            "60",
            "line 2: windows \"60\" is not a list of times",
        ),
        ("0-60", "60-0", "closes before it opens"),
        ("0-60", "9:00-10:00", "looks like a clock time"),
        ("0-60,", "0-60,5", "windows beside open or close"),
        (",2,", ",heavy,", "load \"heavy\" is not a number"),
    ];
    assert_edits_refused(
        "lat,lon,score,load,windows,close\n46.9,7.4,1,2,0-60,\n",
        &options,
        &edits,
    );
}

#[test]
fn a_table_with_other_things_under_the_new_names_means_what_it_meant() {
    let plain = load("lat,lon,score\n46.9,7.4,1\n46.9,7.5,1\n", &team()).mission;
    for text in [
        "lat,lon,score,load,needs,windows\n46.9,7.4,1,heavy,repair,2-3\n46.9,7.5,1,\"1,5\",paint,12\n",
        "lat,lon,score,load,load,Windows (count)\n46.9,7.4,1,1,2,3\n46.9,7.5,1,4,5,6\n",
    ] {
        let loaded = load(text, &team());
        assert_eq!(loaded.mission, plain);
        assert_mentions(
            &loaded.warnings.concat().to_lowercase(),
            &["loads count where", "windows"],
        );
    }
    let mut options = team();
    options.columns.push((Column::Load, "load".into()));
    assert_eq!(
        load("lat,lon,score,load\n46.9,7.4,1,3\n", &options)
            .mission
            .stops()[0]
            .load,
        3.0
    );
}

const STOPS: &str = "id,lat,lon,score\nyard,46.9,7.4,\nmast,46.9,7.5,1\n";

#[test]
fn a_fleets_rows_win_and_flags_fill_what_they_lack() {
    let mut options = with_fleet(
        "Name;Start;End;Budget (min);Speed (m/s);Shift open;Shift close;Sorties;Turnaround;Capacity;Skills;Colour\n\
         kite;yard;anywhere;7,5;14;60;1h;3;2min;2,5;thermal lidar;red\n\
         mule;;;;;;;;;;;grey\n\
         Total;;;7,5;;;;3;;2,5;;\n",
    );
    options.sorties = Some(2);
    let loaded = load(STOPS, &options);
    let mut kite = Vehicle::new("kite", Position::geographic(46.9, 7.4), 450.0);
    (kite.end, kite.speed, kite.shift) =
        (End::Anywhere, Some(14.0), Some(Window::new(60.0, 3600.0)));
    (kite.sorties, kite.turnaround, kite.capacity) = (Some(3), 120.0, Some(2.5));
    kite.skills = vec!["thermal".into(), "lidar".into()];
    let mut mule = Vehicle::new("mule", Position::geographic(46.95, 7.437), 900.0);
    mule.sorties = Some(2);
    assert_eq!(loaded.mission.vehicles(), [kite, mule]);
    assert_eq!(crate::ids(&loaded.mission), ["mast"]);
    assert_eq!(
        loaded.warnings,
        [
            "the fleet: line 4: ignored the row of totals",
            "the fleet: ignored columns: \"Colour\""
        ]
    );
}

#[test]
fn a_bad_fleet_is_refused_at_its_line() {
    for (table, message) in [
        ("colour,size\nred,1\n", "two or more of id, start"),
        ("id,budget\n", "line 1: the fleet has no row"),
        ("id,name,budget\na,b,1\n", "could each hold the id"),
        ("id,speed (mach)\na,1\n", "unknown unit; use m/s"),
        ("id,budget\na,1\nb,long\n", "line 3: budget"),
        (
            "id,sorties\na,1.5\n",
            "line 2: sorties \"1.5\" is not a whole number",
        ),
        ("id,shift,open\na,0-60,5\n", "a vehicle has one shift"),
        (
            "id,start\na,yard\nb,shed\n",
            "the fleet: line 3: start \"shed\" is neither",
        ),
        (
            "id,start\na,yard\na,yard\n",
            "the fleet: line 3: vehicle \"a\": duplicate id",
        ),
        (
            "id,start\na,yard\nb,\n",
            "line 3: vehicle \"b\" is incomplete; fill in its row, or give --start",
        ),
        (
            "id,start,shift\na,yard,9-5\n",
            "line 2: vehicle \"a\": shift closes at 5",
        ),
    ] {
        let mut options = team();
        (options.start, options.end) = (None, Some(Place::Id("yard".into())));
        let outcome = formats::parse_fleet(table.as_bytes(), &options).and_then(|fleet| {
            options.fleet = Some(fleet);
            formats::parse(STOPS.as_bytes(), &options)
        });
        assert_mentions(&outcome.unwrap_err().to_string(), &[message]);
    }
}

#[test]
fn misreads_are_judged_by_the_whole_day() {
    let warnings = |windows: &str, shift: Option<(f64, f64)>| {
        let mut options = team();
        options.shift = shift.map(|(open, close)| Window::new(open, close));
        load(
            format!("lat,lon,score,windows\n46.95,7.44,1,{windows}\n"),
            &options,
        )
        .warnings
        .concat()
    };
    let (hours, open_ended) = (Some((0.0, 8.0 * 3600.0)), Some((0.0, f64::INFINITY)));
    assert_mentions(&warnings("5h-6h; 7h-8h", None), &["times since midnight"]);
    assert_eq!(
        warnings("5h-6h; 7h-8h", hours) + &warnings("5h-6h; 7h-8h", open_ended),
        ""
    );
    assert_mentions(&warnings("9-12; 14-17", hours), &["hours of the day"]);
    assert_mentions(
        &warnings("1800000000-1800000900", open_ended),
        &["Unix times"],
    );
    assert_mentions(
        &warnings("", Some((9.0, 17.0))),
        &["9 to 17, looks like hours"],
    );
}
