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
