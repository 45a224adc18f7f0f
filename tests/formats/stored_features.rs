//! Stored files with groups, discs, changing scores, zones and roads, which every later release must
//! open. Never edit or write again what is in their folders of `fixtures`.

use std::fs;

use orienteer::formats::{self, ReadOptions};
use orienteer::mission::{
    Area, Draft, Link, Position, Stop, Vehicle, VehicleState, Wind, Window, Zone,
};
use orienteer::{Mission, Route, SolveOptions, State, check, replan};

use crate::fixture;

/// Reads all that the folder holds, replans, and gives the plan's one route.
#[track_caller]
fn assert_opens_whole(folder: &str, draft: Draft, state: &State, score: f64) -> Route {
    let (folder, expected) = (fixture(folder), Mission::new(draft).unwrap());
    for name in ["mission.json", "mission.postcard"] {
        let loaded = formats::read(folder.join(name), &ReadOptions::default()).unwrap();
        assert_eq!((&loaded.mission, loaded.warnings), (&expected, Vec::new()));
    }
    let read = formats::read_state(folder.join("state.json"), &expected).unwrap();
    assert_eq!(&read, state);

    let mut plan = formats::read_plan(folder.join("plan.json")).unwrap();
    assert_eq!(plan.score, Some(score));
    assert_eq!(check(&expected, &plan).unwrap().score(), score);
    let mut options = SolveOptions::default();
    options.steps = Some(100);
    assert!(replan(&expected, &plan, state, &options).unwrap().score() > 0.0);
    plan.routes.remove(0)
}

fn with(mut stop: Stop, change: impl FnOnce(&mut Stop)) -> Stop {
    change(&mut stop);
    stop
}

#[test]
fn groups_discs_and_changing_scores_open_whole() {
    let stop = |id, x, y, score| Stop::new(id, Position::planar(x, y), score);
    let gorge = || Some("gorge".to_owned());
    let stops = vec![
        with(stop("tower", 30.0, 0.0, 8.0), |it| it.radius = 6.0),
        with(stop("gorge east", 10.0, 20.0, 5.0), |it| {
            (it.group, it.required) = (gorge(), true);
        }),
        with(stop("gorge west", -40.0, 20.0, 6.0), |it| {
            it.group = gorge()
        }),
        with(stop("raft", 12.0, -9.0, 10.0), |it| {
            it.score_over_time = vec![(0.0, 10.0), (40.0, 0.0)];
        }),
        with(stop("tide pool", 0.0, 10.0, 4.0), |it| {
            it.score_over_time = vec![(0.0, 1.0), (20.0, 4.0), (90.0, 4.0), (100.0, 0.0)];
        }),
    ];
    let kite = Vehicle::new("kite", Position::planar(0.0, 0.0), 60.0);
    let mut draft = Draft::new(stops, vec![kite]);
    draft.speed = 2.0;

    let mut state = State::default();
    state.visited = vec!["raft".into()];
    state.added = vec![with(stop("buoy", 20.0, 10.0, 3.0), |it| {
        it.score_over_time = vec![(10.0, 3.0), (50.0, 1.0)];
        (it.radius, it.group) = (2.0, Some("marks".into()));
    })];
    state.vehicles = vec![VehicleState::new("kite", Position::planar(12.0, -9.0), 8.0)];

    let route = assert_opens_whole("v1-scoring", draft, &state, 25.125);
    assert_eq!(route.stops, ["raft", "tower", "gorge east", "tide pool"]);
    let spot = Position::planar(24.049_989_318_521_682, 0.772_728_659_932_248_9);
    assert_eq!((&route.at["tower"], &route.path[2]), (&spot, &spot));
}

#[test]
fn zones_a_fence_and_a_clock_open_whole() {
    let at = Position::geographic;
    let outline = |corners: [(f64, f64); 3]| Vec::from(corners.map(|(lat, lon)| at(lat, lon)));
    let circle = |id, centre, radius| Zone::new(id, Area::Circle { centre, radius });
    let treetop = Position::Geographic {
        lat: 47.407,
        lon: 8.55,
        alt: Some(30.0),
    };
    let stops = vec![
        with(Stop::new("elm", treetop, 5.0), |it| it.radius = 40.0),
        with(Stop::new("fir", at(47.4, 8.56), 3.0), |it| {
            it.window = Some(Window::new(120.0, 540.0));
        }),
        Stop::new("yard", at(47.4028, 8.55), 9.0),
    ];
    let mut draft = Draft::new(stops, vec![Vehicle::new("tern", at(47.4, 8.55), 600.0)]);
    let school = Area::Polygon {
        outline: outline([(47.402, 8.547), (47.402, 8.553), (47.405, 8.55)]),
        holes: vec![outline([
            (47.4025, 8.549),
            (47.4025, 8.551),
            (47.4035, 8.55),
        ])],
    };
    draft.zones = vec![
        Zone::new("school", school),
        circle("crane", at(47.4, 8.555), 80.0),
    ];
    draft.fence = vec![Area::polygon(outline([
        (47.39, 8.53),
        (47.39, 8.58),
        (47.42, 8.55),
    ]))];
    (draft.speed, draft.clearance, draft.wind) = (10.0, 10.0, Some(Wind::new(2.0, 90.0)));
    draft.begins = Some("2027-03-01T08:00+01:00".parse().unwrap());

    let mut state = State::default();
    state.zones = vec![circle("fire", at(47.404, 8.556), 60.0)];
    state.vehicles = vec![VehicleState::new("tern", at(47.401, 8.552), 60.0)];

    let route = assert_opens_whole("v1-zones", draft, &state, 8.0);
    assert_eq!(route.stops, ["elm", "fir"]);
    assert_eq!((route.path.len(), &route.path[3]), (8, &route.at["elm"]));
}

#[test]
fn roads_open_whole() {
    let place = |id: &str| Position::Id(id.into());
    let stops = vec![
        Stop::new("pump", place("pump"), 10.0),
        Stop::new("valve", place("tank"), 4.0),
    ];
    let mut draft = Draft::new(stops, vec![Vehicle::new("van", place("dock"), 20.0)]);
    draft.links = vec![
        Link::new("dock", "fork", 2.0),
        Link::new("fork", "pump", 3.0),
        Link::new("fork", "tank", 3.5),
        Link::new("tank", "dock", 4.0),
    ];
    draft.links[3].one_way = true;
    let sites = [("dock", 0.0, 0.0), ("fork", 2.0, 0.0), ("pump", 5.0, 1.0)];
    draft.sites = sites
        .map(|(id, x, y)| (id.into(), Position::planar(x, y)))
        .into();

    let mut state = State::default();
    state.visited = vec!["pump".into()];
    state.vehicles = vec![VehicleState::new("van", place("fork"), 8.0)];

    let route = assert_opens_whole("v1-roads", draft, &state, 14.0);
    assert_eq!(route.stops, ["pump", "valve"]);
}

#[test]
fn the_frames_of_a_bare_file_give_a_device_its_group_its_disc_and_its_scores() {
    use solver_core::{Feature, Settings, Solver, StopId, wire::Store};

    let mut arena = vec![0; 1 << 14];
    let mut store = Store::new(&mut arena);
    let file = fs::read(fixture("v1-scoring/bare.postcard")).unwrap();
    store.load_file(&file).unwrap();
    let loaded = store.contents().unwrap();
    let shape = loaded.problem.shape();
    assert!(
        [Feature::Groups, Feature::Discs, Feature::ScoreOverTime].map(|it| shape.has(it))
            == [true; 3]
    );

    let mut solver = Solver::new(loaded.problem, Settings::new(), loaded.free).unwrap();
    solver.run_to(1_000);
    // The raft is first, as its score falls, and the gorge is served from one side.
    let route = Vec::from_iter(solver.plan().unwrap().routes().flatten());
    assert_eq!((route[0], route.len()), (StopId(3), 4));
}
