//! Flight files read as missions.

use orienteer::formats::{Column, Format, Place, ReadOptions};
use orienteer::mission::{End, Position};

use super::{alts, assert_warns};
use crate::{assert_edits_refused, ids, load, sample};

fn budget() -> ReadOptions {
    let mut options = ReadOptions::default();
    options.budget = Some(900.0);
    options.columns.push((Column::Score, String::new()));
    options
}

#[test]
fn a_plan_brings_its_home_its_landing_its_speed_and_its_geofence() {
    let loaded = load(sample("qgc/fenced.plan"), &budget());
    let (mission, vehicle) = (&loaded.mission, &loaded.mission.vehicles()[0]);
    assert_eq!(
        (loaded.format, ids(mission)),
        (Format::QgcPlan, vec!["2", "4", "5"])
    );
    assert_eq!(vehicle.start, Position::geographic(46.95, 7.437));
    assert_eq!(vehicle.end, End::At(Position::geographic(46.949, 7.44)));
    assert_eq!((mission.speed(), mission.stops()[0].service), (5.0, 12.0));
    assert_eq!((mission.zones().len(), mission.fence().len()), (2, 1));
    assert_warns(
        &loaded,
        &["line 15: ignored 1 pattern", "line 12: ignored 1 item"],
    );

    let mut options = budget();
    (options.start, options.speed) = (Some(Place::Coordinates(46.94, 7.44, None)), Some(9.0));
    let mission = load(sample("qgc/fenced.plan"), &options).mission;
    assert_eq!(
        mission.vehicles()[0].start,
        Position::geographic(46.94, 7.44)
    );
    assert_eq!(mission.speed(), 9.0);
}

#[test]
fn a_flight_s_heights_count_from_home_or_are_left_out() {
    let plan = sample("qgc/fenced.plan");
    let loaded = load(&plan, &budget());
    assert_eq!(alts(&loaded), [Some(40.0), Some(60.0), None]);
    assert_warns(&loaded, &["puts at 540 m", "--column alt=above_ground"]);

    let unknown_home = load(plan.replace("540]", "0]"), &budget());
    assert_eq!(alts(&unknown_home), [Some(40.0), None, None]);
    assert_warns(&unknown_home, &["--column alt=elevation"]);
}

#[test]
fn waypoints_up_a_tower_stay_stops() {
    let loaded = load(sample("wpl/tower.waypoints"), &budget());
    let mission = &loaded.mission;
    assert_eq!(
        (loaded.format, ids(mission)),
        (Format::Wpl, vec!["3", "4", "5", "6"])
    );
    assert_eq!(alts(&loaded), [20.0, 40.0, 60.0, 25.125].map(Some));
    assert_eq!((mission.speed(), mission.stops()[3].service), (6.0, 30.0));
    assert_eq!(
        mission.vehicles()[0].start,
        Position::geographic(46.95, 7.437)
    );
    assert_eq!((mission.zones().len(), mission.fence().len()), (1, 1));
    assert_eq!(loaded.warnings, [""; 0]);
}

#[test]
fn a_fault_in_a_flight_file_has_its_line() {
    assert_edits_refused(
        &sample("qgc/fenced.plan"),
        &budget(),
        &[
            ("\"frame\": 10", "\"frame\": 1", "line 14: frame 1"),
            (
                "46.953, 7.44, 600",
                "46.953, 7.44",
                "line 13: items[3].params must have 7",
            ),
            (
                "\"radius\": 80",
                "\"radius\": 0",
                "line 3: circles[0].radius must be above 0",
            ),
            (", [46.97, 7.46]", "", "line 6: a polygon needs 3 corners"),
            ("\"Plan\"", "\"GeoFence\"", "fileType must be \"Plan\""),
        ],
    );
    assert_edits_refused(
        &sample("wpl/tower.waypoints"),
        &budget(),
        &[
            ("\t25.125", "", "line 8: expected 12 values"),
            ("25.125", "high", "line 8: altitude \"high\""),
            ("9000", "9,000", "line 13: param1 \"9,000\" is ambiguous"),
            ("5002\t3", "5002\t4", "line 10: param1 must be"),
        ],
    );
}
