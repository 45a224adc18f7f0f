//! Mission, plan and state files, and the options that override a mission's team.

use orienteer::formats::{self, Place, ReadOptions};
use orienteer::mission::{End, Position};

use crate::support::assert_mentions;
use crate::{assert_edits_refused, load, mission, refusal, sample};

#[test]
fn a_bad_mission_is_refused_with_line_and_cause() {
    let edits = [
        (
            "\"service\"",
            "\"servise\"",
            "line 11: stops[0] has the unknown key \"servise\"; did you mean \"service\"?",
        ),
        (
            "\"speed\"",
            "\"colour\"",
            "line 3: the file has the unknown key \"colour\"; the known keys are",
        ),
        (
            "\"score\": 4,",
            "",
            "line 13: stops[2] needs a value for \"score\"",
        ),
        (
            "\"score\": 4",
            "\"score\": null",
            "line 13: stops[2] needs a value for \"score\"",
        ),
        (
            "\"score\": 4",
            "\"score\": \"4\"",
            "stops[2].score must be a number, not the text \"4\"",
        ),
        (
            "\"score\": 4",
            "\"score\": 4, \"Score\": 5",
            "line 13: stops[2].score is given twice",
        ),
        (
            "\"score\": 4",
            "\"score\": 1e999",
            "must be a finite number",
        ),
        ("\"score\": 4", "\"score\": NaN", "numbers must be finite"),
        (
            "\"score\": 4",
            "\"score\": Infinity",
            "write null for no way",
        ),
        (
            "\"score\": 4",
            "\n\"score\": -4",
            "line 14: stop \"weir\": score must not be negative",
        ),
        (
            "\"weir\"",
            "\"pump\"",
            "line 13: stop \"pump\": duplicate id",
        ),
        (
            "\"x\": 6, \"y\": -1",
            "\"lat\": 6, \"lon\": -1",
            "line 13: stop \"weir\": position is given as lat/lon",
        ),
        (
            "\"x\": 6, ",
            "",
            "line 13: stops[2] needs both \"x\" and \"y\"",
        ),
        (
            "[2, 5]",
            "[2]",
            "line 12: stops[1].window must be a list of two times",
        ),
        (
            "\"anywhere\"",
            "\"home\"",
            "line 8: vehicles[1].end must be a position or \"anywhere\"",
        ),
        (
            "6.5",
            "-6.5",
            "line 8: vehicle \"scout\": budget must not be negative",
        ),
        (
            "\"speed\": 2",
            "\"speed\": 0",
            "line 3: speed must be above 0",
        ),
        (
            "null]}",
            "null]},",
            "line 14: not valid JSON at column 3: a comma follows the last item",
        ),
        ("  ]\n}", "", "the file ends too early"),
        ("{", "// plan\n{", "line 2: JSON allows no title or comment"),
    ];
    assert_edits_refused(&sample("json/planar.json"), &ReadOptions::default(), &edits);
    let edits = [
        ("[9, 0, 2.5]", "[9, 0]", "line 13: times[1] needs 3 times"),
        (
            "2.5]",
            "-2.5]",
            "line 13: the travel time from \"mast\" to \"pump\"",
        ),
        (
            "\"place\": \"pump\"",
            "\"place\": \"dam\"",
            "line 9: stop \"valve\": \"dam\" is not among",
        ),
    ];
    assert_edits_refused(&sample("json/matrix.json"), &ReadOptions::default(), &edits);
}

#[test]
fn a_comment_above_geojson_is_named_and_an_id_in_braces_is_not_json() {
    let options = ReadOptions::default();
    let geojson = "{\n\"geometry\": {\n\"type\": \"Point\",\n\"coordinates\": [7, 46]}}";
    let edits = [("{", "// exported\n{", "line 2: JSON allows no title")];
    assert_edits_refused(geojson, &options, &edits);
    let edits = [("46", "north", "line 2: lat \"north\"")];
    assert_edits_refused("id,lat,lon,score\n{6F96-19FF},46,7,1", &options, &edits);
}

#[test]
fn times_take_units_and_ids_may_be_numbers() {
    let text = sample("json/geographic.json");
    let written_otherwise = text.replace("900", "\"15min\"").replace("\"Weir\"", "7");
    assert_eq!(
        mission(written_otherwise),
        mission(text.replace("Weir", "7"))
    );
}

#[test]
fn a_plan_needs_only_its_stops() {
    let plan = formats::parse_plan(br#"{"routes": [{"stops": [7, "2"], "new": 1}]}"#).unwrap();
    assert_eq!(
        plan,
        orienteer::Plan::new(vec![orienteer::Route::new(["7", "2"])])
    );
}

#[test]
fn files_in_each_others_place_are_named_as_such() {
    let as_plan = formats::parse_plan(sample("json/planar.json").as_bytes()).unwrap_err();
    assert_mentions(as_plan.cause(), &["is a mission"]);
    assert_mentions(
        &refusal(sample("plan/planar.json"), &ReadOptions::default()),
        &["is a plan"],
    );
}

#[test]
fn a_state_that_does_not_fit_its_mission_is_refused_with_the_line() {
    let mission = mission(sample("json/planar.json"));
    let edits = [
        (
            "cancelled",
            "canceled",
            "line 4: the file has the unknown key \"canceled\"; did you mean \"cancelled\"?",
        ),
        ("\"pump\"", "\"dam\"", "line 4: cancelled lists \"dam\""),
        (
            "\"gate\"",
            "\"weir\"",
            "line 5: stop \"weir\": duplicate id",
        ),
        (
            "\"rover\"",
            "\"tank\"",
            "line 7: vehicle \"tank\": the mission has no such vehicle",
        ),
        (
            "\"elapsed\": 4.5, ",
            "",
            "line 7: vehicles[0] needs a value for \"elapsed\"",
        ),
    ];
    for (old, new, message) in edits {
        let text = sample("state/planar.json").replace(old, new);
        assert_mentions(
            &formats::parse_state(text.as_bytes(), &mission)
                .unwrap_err()
                .to_string(),
            &[message],
        );
    }
}

#[test]
fn options_override_the_team() {
    let text = sample("json/planar.json");
    let mut options = ReadOptions::default();
    options.vehicles = Some(1);
    assert_eq!(
        load(&text, &options).mission.vehicles(),
        &mission(&text).vehicles()[..1]
    );
    options.vehicles = Some(3);
    assert_mentions(&refusal(&text, &options), &["vehicles that differ"]);

    options.budget = Some(50.0);
    options.start = Some("-1,2".parse().unwrap());
    options.end = Some(Place::Id("weir".into()));
    let changed = load(&text, &options).mission;
    let team = changed.vehicles();
    assert_eq!(
        Vec::from_iter(team.iter().map(|vehicle| vehicle.id.as_str())),
        ["rover", "scout", "3"]
    );
    assert_eq!(
        (&team[2].start, team[2].budget),
        (&Position::planar(-1.0, 2.0), 50.0)
    );
    assert_eq!(team[2].end, End::At(Position::planar(6.0, -1.0)));

    options.budget = Some(-1.0);
    assert_eq!(
        formats::parse(text.as_bytes(), &options)
            .unwrap_err()
            .line(),
        None
    );
}
