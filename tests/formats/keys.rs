//! Zones, roads, groups, discs and changing scores in mission, state and plan files.

use orienteer::formats::{self, ReadOptions};
use orienteer::mission::{Area, Link, Position, Zone};

use crate::support::assert_mentions;
use crate::{assert_edits_refused, mission};

pub(crate) const AREAS: &str = r#"{
  "begins": "2027-03-01T09:00+01:00", "speed": "36km/h", "clearance": "2m",
  "vehicles": [{"start": {"x": 0, "y": 0}, "budget": "0:10:00", "shift": ["09:00", null]}],
  "stops": [
    {"id": "a", "x": 90, "y": 0, "score_over_time": [[0, 4], ["09:05", 9]], "group": "view"},
    {"id": "b", "x": 90, "y": 9, "score": 6, "decay": 0.01, "group": "view", "radius": "10ft"}
  ],
  "zones": [
    {"id": "yard", "polygon": [{"x": 20, "y": -9}, {"x": 60, "y": -9}, {"x": 40, "y": 40}],
     "holes": [[{"x": 38, "y": 0}, {"x": 42, "y": 0}, {"x": 40, "y": 5}]]},
    {"centre": {"x": 70, "y": 50}, "radius": 5}
  ],
  "fence": [{"x": -99, "y": -99}, {"x": 300, "y": -99}, {"x": 0, "y": 300}]
}"#;

pub(crate) const ROADS: &str = r#"{
  "vehicles": [{"start": {"id": "dock", "x": 0, "y": 0}, "budget": 100}],
  "stops": [{"id": "pump", "x": 5, "y": 1, "score": 1}, {"id": "tap", "place": "pump", "score": 2}],
  "travel": {
    "links": [{"from": "dock", "to": "fork", "time": 2}, {"from": "fork", "to": "pump", "time": "3s", "one_way": true}],
    "places": [{"id": "fork", "x": 2, "y": 0}]
  }
}"#;

pub(crate) const STATE: &str = r#"{
  "zones": [{"centre": {"x": 9, "y": 70}, "radius": 3}],
  "vehicles": [{"id": "1", "at": {"x": 1, "y": 1}, "elapsed": "09:02", "budget_left": "0:08:00"}]
}"#;

pub(crate) const PLAN: &str = r#"{"routes": [{
  "stops": ["b"],
  "path": [{"x": 0, "y": 0}, {"x": 89, "y": 8}],
  "timetable": [{"stop": "b", "paid": 5, "at": {"x": 89, "y": 8}, "via": []}]
}]}"#;

#[test]
fn areas_groups_discs_and_changing_scores_are_read() {
    let read = mission(AREAS);
    let [a, b] = read.stops() else { panic!() };
    assert_eq!(a.score_over_time, [(0.0, 4.0), (300.0, 9.0)]);
    assert_eq!(b.score_over_time, [(0.0, 6.0), (600.0, 0.0)]);
    assert_eq!((a.score, b.radius), (9.0, 3.048));
    assert_eq!(a.group.as_deref(), Some("view"));
    assert_eq!((read.speed(), read.clearance()), (10.0, 2.0));
    assert!(matches!(&read.zones()[0].area, Area::Polygon { holes, .. } if holes.len() == 1));
    let (centre, radius) = (Position::planar(70.0, 50.0), 5.0);
    assert_eq!(
        read.zones()[1],
        Zone::new("2", Area::Circle { centre, radius })
    );
    assert!(matches!(read.fence(), [Area::Polygon { outline, .. }] if outline.len() == 3));
}

#[test]
fn coordinates_beside_roads_become_sites() {
    let read = mission(ROADS);
    assert_eq!(read.links()[0], Link::new("dock", "fork", 2.0));
    assert!(read.links()[1].one_way && read.goes_through());
    assert_eq!(read.stops()[1].position, Position::Id("pump".into()));
    assert_eq!(
        Vec::from_iter(read.sites().keys()),
        ["dock", "fork", "pump"]
    );
    assert_eq!(
        read.locate(&read.stops()[1].position),
        Some(&Position::planar(5.0, 1.0))
    );
}

#[test]
fn json_and_postcard_give_back_every_key() {
    let round_fence = AREAS.replace(
        r#"[{"x": -99, "y": -99}, {"x": 300, "y": -99}, {"x": 0, "y": 300}]"#,
        r#"[{"centre": {"x": 0, "y": 0}, "radius": 200}, {"centre": {"x": 9, "y": 0}, "radius": 200}]"#,
    );
    assert_eq!(mission(&round_fence).fence().len(), 2);
    let through = include_str!("../cases/matrix-with-coordinates.json")
        .replace(r#""ids""#, r#""through": true, "ids""#);
    assert!(mission(&through).goes_through());
    for text in [AREAS, ROADS, &round_fence, &through] {
        let read = mission(text);
        assert_eq!(mission(formats::to_json(&read).unwrap()), read);
        assert_eq!(mission(formats::to_postcard(&read).unwrap()), read);
    }
}

#[test]
fn bad_keys_are_refused_with_line_and_cause() {
    let options = ReadOptions::default();
    assert_edits_refused(
        AREAS,
        &options,
        &[
            (
                r#""group""#,
                r#""score": 1, "group""#,
                "line 5: stops[0].score_over_time stands in place of \"score\"",
            ),
            (
                r#"[[0, 4], ["09:05", 9]]"#,
                "[]",
                "must list one point or more",
            ),
            ("[0, 4]", "[0]", "must list one point or more"),
            ("[0, 4]", r#"["09:06", 4]"#, "line 5: stop \"a\""),
            ("0.01", "-1", "line 6: stops[1].decay must not be negative"),
            ("10ft", "10s", "stops[1].radius \"10s\" has an unknown unit"),
            (r#", "radius": 5"#, "", "line 11: zones[1] must have either"),
            ("centre", "center", "did you mean \"centre\"?"),
            (
                "2027-03-01T",
                "03/01/2027 ",
                "line 2: begins \"03/01/2027 09:00+01:00\" is no clock time",
            ),
            (
                r#""begins": "2027-03-01T09:00+01:00","#,
                "",
                "give --begins",
            ),
        ],
    );
    assert_edits_refused(
        ROADS,
        &options,
        &[
            (
                r#""place": "pump""#,
                r#""place": "pump", "x": 6, "y": 1"#,
                "line 3: stops[1] puts the place \"pump\" somewhere else",
            ),
            (
                r#""places""#,
                r#""ids": [], "places""#,
                "links stand in place of \"ids\"",
            ),
            (
                r#""places""#,
                r#""through": false, "places""#,
                "always passed through",
            ),
            (
                r#", "time": 2"#,
                "",
                "line 5: links[0] needs a value for \"time\"",
            ),
            (
                r#"{"id": "fork", "#,
                "{",
                "line 6: places[0] needs a value for \"id\"",
            ),
        ],
    );
}

#[test]
fn a_state_numbers_its_zones_after_the_missions() {
    let state = formats::parse_state(STATE.as_bytes(), &mission(AREAS)).unwrap();
    assert_eq!(state.zones[0].id, "3");
}

#[test]
fn a_plan_gives_its_path_and_spots_but_keeps_clear_of_other_notes() {
    let route =
        |text: &str| formats::parse_plan(text.as_bytes()).map(|mut plan| plan.routes.remove(0));
    let read = route(PLAN).unwrap();
    assert_eq!(
        read.path,
        [Position::planar(0.0, 0.0), read.at["b"].clone()]
    );
    let fault = route(&PLAN.replace(r#""x": 0, "#, "")).unwrap_err();
    assert_mentions(&fault.to_string(), &["line 3: routes[0].path needs both"]);
    for notes in [
        r#""path": "north.gpx", "timetable": "printed""#,
        r#""path": ["b"], "timetable": [7, {"stop": "b", "at": "10:30"}, {"at": {"gate": 2}}]"#,
    ] {
        let read = route(&format!(r#"{{"routes": [{{"stops": ["b"], {notes}}}]}}"#)).unwrap();
        assert!(read.path.is_empty() && read.at.is_empty());
    }
}

#[test]
fn chao_and_bare_postcards_hold_a_feature_or_name_it() {
    let with = |stop: &str, top: &str| {
        mission(format!(
            r#"{{"vehicles": [{{"start": {{"x": 0, "y": 0}}, "budget": 99}}], {top} "stops": [
                {{"id": "a", "x": 3, "y": 4, {stop}}}, {{"id": "b", "x": 4, "y": 3, {stop}}}]}}"#
        ))
    };
    let area = r#"[{"centre": {"x": 1, "y": 1}, "radius": 50}],"#;
    let changing = with(r#""score": 8, "decay": 1"#, "");
    let grouped = with(r#""score": 8, "group": "g""#, "");
    let wide = with(r#""score": 8, "radius": 1"#, "");
    let fenced = with(r#""score": 8"#, &format!(r#""fence": {area}"#));
    let zoned = with(
        r#""score": 8"#,
        &format!(r#""zones": {}"#, area.replace('1', "90")),
    );
    for (mission, name) in [
        (&changing, "scores that change"),
        (&grouped, "groups"),
        (&wide, "radius"),
        (&fenced, "a fence"),
        (&zoned, "zones"),
        (&mission(ROADS), "a road network"),
        (&with(r#""score": 8"#, r#""begins": "9:00","#), "begins"),
    ] {
        assert_mentions(formats::to_chao(mission).unwrap_err().cause(), &[name]);
    }
    let bare = |mission| {
        formats::parse(
            &formats::to_bare_postcard(mission)?,
            &ReadOptions::default(),
        )
    };
    assert_eq!(
        bare(&changing).unwrap().mission.stops()[0]
            .score_over_time
            .len(),
        2
    );
    assert!(bare(&grouped).unwrap().mission.stops()[1].group.is_some());
    for (mission, name) in [(&wide, "radius"), (&fenced, "fence"), (&zoned, "zones")] {
        assert_mentions(bare(mission).unwrap_err().cause(), &[name]);
    }
}
