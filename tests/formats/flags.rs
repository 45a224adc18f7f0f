//! The reading flags, through the program.

use serde_json::{Value, json};

use crate::support::{Sandbox, assert_mentions};

#[test]
fn flags_make_a_mission_of_a_table_on_standard_input() {
    let sandbox = Sandbox::new();
    let flags = "--vehicles 2 --budget 15min --start -33.9,-70.6 --end anywhere --speed 8 \
                 --column score=Wert --encoding windows-1251 --decimal comma";
    let mut command =
        assert_cmd::Command::from_std(sandbox.command(&format!("convert - --to json {flags}")));
    let run = command
        .write_stdin(b"id;lat;lon;Wert;Notiz\n\xcc\xee\xf1\xf2;-33,91;-70,6;1.250;\n")
        .assert()
        .success();

    let vehicle = |id| json!({"id": id, "start": {"lat": -33.9, "lon": -70.6}, "end": "anywhere", "budget": 900});
    let stop = json!({"id": "Мост", "lat": -33.91, "lon": -70.6, "score": 1250});
    let expected = json!({"version": 1, "speed": 8, "vehicles": [vehicle("1"), vehicle("2")], "stops": [stop]});
    assert_eq!(
        serde_json::from_slice::<Value>(&run.get_output().stdout).unwrap(),
        expected
    );
    let warnings = String::from_utf8_lossy(&run.get_output().stderr);
    assert_mentions(
        &warnings,
        &["warning: standard input: ignored columns: \"Notiz\""],
    );
}

#[test]
fn bad_flags_are_named() {
    let sandbox = Sandbox::new();
    let cases = [
        ("--start base --budget 15m", "write 15min or 15metres"),
        (
            "--start bsae --budget 9",
            "--start \"bsae\" is neither a stop's id nor LAT,LON",
        ),
        ("--start anywhere --budget 9", "only --end can"),
        ("--start 95,7 --budget 9", "latitude 95 is beyond 90"),
        (
            "--start base --budget 9 --vehicles 0",
            "--vehicles must be from 1",
        ),
        (
            "--start base --budget 9 --column weight=kg",
            "is none of id, x",
        ),
        (
            "--start base --budget 9 --encoding klingon",
            "unknown encoding",
        ),
    ];
    sandbox.write("table.csv", "id,lat,lon,score\nbase,46.9,7.4,0\n");
    for (flags, message) in cases {
        assert_mentions(
            &sandbox.stderr(&format!("solve table.csv {flags}"), 2),
            &[message],
        );
    }
}

/// With the files of `tests/cases`.
fn with_cases() -> Sandbox {
    let sandbox = Sandbox::new();
    for case in crate::files_in(&crate::fixture("../cases")) {
        if case.is_file() {
            std::fs::copy(&case, sandbox.path(case.file_name().unwrap())).unwrap();
        }
    }
    sandbox
}

fn converted(sandbox: &Sandbox, arguments: &str) -> Value {
    serde_json::from_str(&sandbox.stdout(&format!("convert {arguments} --to json"))).unwrap()
}

#[test]
fn tables_as_people_have_them_are_solved() {
    const TEAM: &str = "--budget 10min --speed 8 --steps 300";
    let sandbox = with_cases();
    let numbers = "--column id=1 --column lon=2 --column lat=3 --column score=4";
    for (arguments, score) in [
        ("mymaps-wkt.csv --start 47.4,8.55 --column score=", 3),
        ("dms.csv --start 47.4,8.55", 10),
        (&format!("no-header.csv --start gate {numbers}"), 8),
        ("repeated-names.csv --start 47.4,8.55 --column id=", 10),
    ] {
        assert_eq!(
            sandbox.json(&format!("solve {arguments} {TEAM}"))["score"],
            score,
            "{arguments}"
        );
    }
    for (arguments, message) in [
        (
            "no-header.csv --start gate",
            "line 1: the header is missing",
        ),
        (
            "repeated-names.csv --start 47.4,8.55",
            "first in line 2; --column id= numbers the stops",
        ),
    ] {
        assert_mentions(
            &sandbox.stderr(&format!("solve {arguments} {TEAM}"), 2),
            &[message],
        );
    }
}

#[test]
fn a_matrix_gives_the_times_beside_any_list_of_stops() {
    let sandbox = with_cases();
    sandbox.write(
        "placed.csv",
        "id,lat,lon,score\nyard,,,\nelm,47.401,8.551,1\nfir,47.404,8.546,1\n",
    );
    sandbox.write("names.csv", "name\nelm\nfir\noak\n");
    sandbox.write("bare.csv", "elm,1\nfir,1\noak,1\n");
    sandbox.write(
        "ids.json",
        r#"{"speed": 8, "stops": [{"id": "elm", "score": 1}, {"id": "fir", "score": 1}]}"#,
    );
    let flags = "--matrix matrix.csv --start yard --budget 13";
    for list in [
        "placed.csv",
        "names.csv --column score=",
        "bare.csv --column id=1 --column score=2",
        "ids.json",
    ] {
        let plan = sandbox.json(&format!("solve {list} {flags} --steps 300"));
        let route = &plan["routes"][0];
        assert_eq!(
            (&route["stops"], &route["finish"]),
            (&json!(["elm", "fir"]), &json!(13)),
            "{list}"
        );
    }
    let mission = converted(&sandbox, &format!("placed.csv {flags} --through"));
    assert_eq!(
        (&mission["stops"][0]["lat"], &mission["travel"]["through"]),
        (&json!(47.401), &json!(true))
    );
    assert_eq!(
        sandbox.json("solve matrix-with-coordinates.json --steps 300")["routes"][0]["finish"],
        450
    );
    for (flags, message) in [
        (
            "--matrix matrix.csv --start 47.3,8.5",
            "name its row with --start ID",
        ),
        ("--start elm --through", "--through needs travel times"),
        (
            "--matrix matrix.csv --start yard",
            "\"yew\" is not among the ids",
        ),
    ] {
        assert_mentions(
            &sandbox.stderr(&format!("solve distance-budget.csv --budget 9 {flags}"), 2),
            &[message],
        );
    }
}

#[test]
fn the_rows_of_an_osrm_table_are_the_stops_in_order() {
    let sandbox = with_cases();
    sandbox.write("all.csv", "id,score\nelm,0\nfir,5\noak,5\n");
    sandbox.write(
        "two.csv",
        "id,lat,lon,score\nfir,47.404,8.546,5\noak,47.397,8.556,5\n",
    );
    for list in [
        "all.csv --start elm",
        "two.csv --start 47.4011,8.551",
        "two.csv --start start",
    ] {
        let solve = format!("solve {list} --matrix osrm-table.json --budget 781 --steps 300");
        assert_eq!(sandbox.json(&solve)["routes"][0]["finish"], 780.5, "{list}");
        assert_mentions(&sandbox.stderr(&solve, 0), &["order"]);
    }
}

#[test]
fn zones_and_a_fence_come_from_files_that_no_output_replaces() {
    let sandbox = with_cases();
    let circle = r#"{"type": "Feature", "properties": {"radius": 900}, "geometry": {"type": "Point", "coordinates": [8.55, 47.4]}}"#;
    sandbox.write("field.geojson", circle);
    sandbox.write("again.geojson", sandbox.read("no-fly-polygon.geojson"));
    let team = "dms.csv --start elm --budget 600";
    let areas = "--zones no-fly-polygon.geojson --zones again.geojson --fence field.geojson";
    let mission = converted(&sandbox, &format!("{team} {areas} --clearance 5m"));
    let read = [
        &mission["zones"][1]["id"],
        &mission["fence"][0]["radius"],
        &mission["clearance"],
    ];
    assert_eq!(json!(read), json!(["keep out (2)", 900, 5]));
    for (flags, file) in [
        (areas, "again.geojson"),
        (areas, "field.geojson"),
        ("--matrix matrix.csv", "matrix.csv"),
    ] {
        let before = sandbox.read(file);
        sandbox.stderr(&format!("solve {team} {flags} --output {file}"), 2);
        assert_eq!(sandbox.read(file), before);
    }
}
