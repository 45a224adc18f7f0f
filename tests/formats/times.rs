//! Clock times and dates, durations, speeds, and budgets that are distances.

use orienteer::formats::{self, ReadOptions};
use orienteer::mission::{Begins, Window};

use crate::support::assert_mentions;
use crate::{load, mission, refusal, team};

const HOUR: f64 = 3_600.0;
const NEVER: f64 = f64::INFINITY;

fn beginning(at: &str) -> ReadOptions {
    let mut options = team();
    options.begins = Some(at.parse().unwrap());
    options
}

fn table(headings: &str, cells: &str) -> String {
    format!("id,lat,lon,score,{headings}\na,46.951,7.438,5,{cells}\n")
}

fn hours(window: Window) -> [f64; 2] {
    [window.open, window.close].map(|time| time / HOUR)
}

#[test]
fn begins_has_many_spellings_and_shows_later_days() {
    for (text, shown) in [
        ("9:00", "09:00:00"),
        ("9 PM", "21:00:00"),
        ("12:30 a.m.", "00:30:00"),
        ("12pm", "12:00:00"),
        ("2027-03-01", "2027-03-01T00:00:00"),
        ("1.3.2027 9:00:05", "2027-03-01T09:00:05"),
        ("2027/03/01 09:00 UTC", "2027-03-01T09:00:00+00:00"),
        ("2027-03-01T09:00:00.5-0330", "2027-03-01T09:00:00.5-03:30"),
        ("09:00+01", "09:00:00+01:00"),
    ] {
        let begins: Begins = text.parse().unwrap();
        assert_eq!(begins.to_string(), shown);
        assert_eq!(shown.parse::<Begins>().unwrap(), begins);
    }
    for text in [
        "",
        "9",
        "24:00",
        "9:60",
        "13pm",
        "2027-02-29",
        "1/3/2027",
        "9:00+1d",
        "9:00 CET",
    ] {
        assert!(text.parse::<Begins>().is_err(), "{text}");
    }
    let begins: Begins = "2028-02-28T23:00".parse().unwrap();
    assert_eq!(begins.clock(3_599.6), "2028-02-29T00:00:00");
    assert!(begins.clock(1e100).ends_with('d'));
}

#[test]
fn a_window_falls_on_the_day_that_is_meant() {
    for (begins, open, close, expected) in [
        ("09:00", "10:00", "5 pm", [1.0, 8.0]),
        ("09:00", "08:00", "17:00", [0.0, 8.0]),
        ("09:00", "00:00", "24:00", [0.0, 15.0]),
        ("09:00", "06:00", "08:00", [21.0, 23.0]),
        ("09:00", "08:00", "", [0.0, NEVER]),
        ("09:00", "", "08:00", [0.0, 0.0]),
        ("09:00", "30min", "10:00", [0.5, 1.0]),
        ("09:00", "10:00+1d", "11:00", [25.0, 26.0]),
        ("22:00", "23:00", "02:00", [1.0, 4.0]),
        ("22:00", "01:00", "", [3.0, NEVER]),
        ("22:00", "25:00:00", "26:00:00", [3.0, 4.0]),
        ("01:00", "22:00", "02:00", [0.0, 1.0]),
        (
            "2027-03-01 09:00",
            "2027-03-02 10:00",
            "12:00",
            [25.0, 27.0],
        ),
        ("2027-03-01 09:00", "2027-03-02", "2027-03-02", [15.0, 39.0]),
        (
            "2027-03-01 09:00",
            "2027-02-28 10:00",
            "2027-03-01 10:00",
            [0.0, 1.0],
        ),
        (
            "2027-03-01T09:00+01:00",
            "2027-03-01T09:00Z",
            "2027-03-01T06:00-05:00",
            [1.0, 3.0],
        ),
    ] {
        let options = beginning(begins);
        let stop = |text| load(text, &options).mission.stops()[0].clone();
        let sides = stop(table("open,close", &format!("{open},{close}")));
        assert_eq!(
            sides.window.map(hours),
            Some(expected),
            "{begins}: {open} to {close}"
        );
        if !open.is_empty() {
            let listed = stop(table("windows", &format!("{open} - {close}")));
            assert_eq!(listed.windows, [sides.window.unwrap()], "{open} - {close}");
        }
    }
}

#[test]
fn a_clock_time_that_cannot_be_placed_says_what_is_missing() {
    for (options, open, message) in [
        (
            team(),
            "10:00",
            "line 2: open \"10:00\" looks like a clock time",
        ),
        (team(), "2027-03-01", "give --begins"),
        (
            beginning("09:00"),
            "2027-03-01 10:00",
            "begins needs one too",
        ),
        (
            beginning("2027-03-01"),
            "2027-03-01T10:00Z",
            "has an offset from UTC",
        ),
        (beginning("09:00Z"), "09:00-12:00", "not a range"),
        (
            beginning("09:00"),
            "03/01/2027 10:00",
            "the year comes first",
        ),
    ] {
        assert_mentions(&refusal(table("open", open), &options), &[message]);
    }
}

#[test]
fn a_score_over_time_runs_past_midnight_and_is_cut_at_the_start() {
    let text = |cell| format!("id,lat,lon,score over time\na,46.951,7.438,{cell}\n");
    for (cell, expected) in [
        ("23:00=8; 01:00=0", &[(HOUR, 8.0), (3.0 * HOUR, 0.0)][..]),
        ("21:00=8; 01:00=0", &[(0.0, 6.0), (3.0 * HOUR, 0.0)]),
        ("20:00=8; 21:00=2", &[(0.0, 2.0)]),
        ("0=1; 15min=2", &[(0.0, 1.0), (900.0, 2.0)]),
    ] {
        let read = load(text(cell), &beginning("22:00")).mission;
        assert_eq!(read.stops()[0].score_over_time, expected, "{cell}");
    }
    for cell in ["23:00=8; 22:30=0", "-5=1; 5=0"] {
        assert_mentions(
            &refusal(text(cell), &beginning("22:00")),
            &["line 2", "score_over_time"],
        );
    }
}

#[test]
fn a_states_times_may_be_clock_times() {
    let read = |options: &ReadOptions, time: &str| {
        let state = format!(
            r#"{{"vehicles": [{{"id": 1, "at": {{"lat": 46.95, "lon": 7.437}}, "elapsed": "{time}"}}]}}"#
        );
        let mission = load(table("note", ""), options).mission;
        formats::parse_state(state.as_bytes(), &mission).map(|state| state.vehicles[0].elapsed)
    };
    for (options, time) in [
        (team(), "0:05:00"),
        (beginning("9:00"), "9:05:00"),
        (beginning("23:58"), "00:03"),
    ] {
        assert_eq!(read(&options, time).unwrap(), 300.0, "{time}");
    }
    for (options, time, message) in [
        (team(), "09:05", "give --begins"),
        (beginning("9:00"), "08:55", "before the mission begins"),
        (beginning("9:00"), "0:05:00", "write 300s or 00:05:00"),
    ] {
        assert_mentions(read(&options, time).unwrap_err().cause(), &[message]);
    }
}

#[test]
fn warnings_about_windows_stay_true_with_begins() {
    let warnings = |options, cells| {
        load(table("open,close", cells), &options)
            .warnings
            .join("\n")
    };
    assert_eq!(warnings(beginning("09:00"), "15:00,17:00"), "");
    assert_eq!(warnings(beginning("23:50"), "00:00,00:05"), "");
    assert_mentions(
        &warnings(beginning("09:00"), "9,12"),
        &["write 10.5 as \"10:30\""],
    );
    assert_mentions(&warnings(team(), "9,12"), &["give --begins"]);
    assert_mentions(
        &warnings(beginning("09:00"), "0:05:00,0:10:00"),
        &["next open at 00:05:00+1d"],
    );
    assert_mentions(
        &warnings(beginning("09:00"), ",08:00"),
        &["is over when the mission begins"],
    );
}

#[test]
fn a_duration_of_two_parts_needs_its_heading_to_say_which() {
    let service = |heading, cell| load(table(heading, cell), &team()).mission.stops()[0].service;
    assert_eq!(service("service", "0:01:30"), 90.0);
    assert_eq!(service("service (mm:ss)", "1:30"), 90.0);
    assert_eq!(service("service (h)", "1:30"), 5_400.0);
    assert_mentions(
        &refusal(table("service", "1:30"), &team()),
        &["1:30:00 for hours, or 0:01:30"],
    );
}

#[test]
fn a_fleet_takes_units_and_the_clock_of_the_mission_file() {
    let stops =
        r#"{"begins": "08:00", "stops": [{"id": "a", "lat": 46.951, "lon": 7.438, "score": 1}]}"#;
    for fleet in [
        "id,speed,budget,shift\na,36 km/h,6km,09:00-17:00\nb,18kph,0:20:00,\n",
        "id,speed (km/h),budget (km),open,close\na,36,6,9am,5pm\nb,5m/s,20min,,\n",
        "id,speed_kmh,budget_km,shift\na,36,6,1h-17:00\nb,18,6,\n",
    ] {
        let mut options = team();
        options.fleet = Some(formats::parse_fleet(fleet.as_bytes(), &options).unwrap());
        let read = load(stops, &options).mission;
        let [a, b] = read.vehicles() else { panic!() };
        assert_eq!(
            (a.speed, a.budget, a.shift.map(hours)),
            (Some(10.0), 600.0, Some([1.0, 9.0]))
        );
        assert_eq!((b.speed, b.budget, b.shift), (Some(5.0), 1_200.0, None));
    }
}

#[test]
fn a_budget_is_a_distance_only_where_nothing_else_takes_from_it() {
    let json = r#"{"speed": 4, "stops": [], "vehicles": [{"start": {"lat": 1, "lon": 1}, "budget": "1nmi"}]}"#;
    assert_eq!(mission(json).vehicles()[0].budget, 463.0);
    let mut options = ReadOptions::default();
    options.speed = Some(2.0);
    assert_eq!(load(json, &options).mission.vehicles()[0].budget, 926.0);

    (options.start, options.range) = ("46.95,7.437".parse().ok(), Some(5_000.0));
    let budget = |text: &str| load(text, &options).mission.vehicles()[0].budget;
    assert_eq!(budget(&table("close", "600")), 2_500.0);
    assert_eq!(budget("x (km),y (km),score\n47,7,1\n"), 2.5);
    for (text, cause) in [
        (table("service", "30"), "stop \"a\" has a service time"),
        (table("open", "30"), "a window to wait for"),
        ("x,y,score\n47,7,1\n".into(), "x and y have no unit"),
        (
            json.replace(r#""speed": 4"#, r#""wind": {"speed": "1kn", "from": 0}"#),
            "there is wind",
        ),
        (json.replace("1nmi", "5m"), "may be minutes or metres"),
    ] {
        assert_mentions(&refusal(text, &options), &[cause]);
    }
}
