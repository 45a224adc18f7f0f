//! Features on the wire: kept whole where they are built, and refused by name where they are not.

use proptest::prelude::*;
use solver_core::wire::{Fault, Preference, Record, Store, Term};
use solver_core::{Feature, Prefer, Settings, Shape, Solver, check};

use crate::{PLANE, assert_holds, load, records, sample};

const AMEND: Record = Record::Amend {
    stops: 0,
    places: 1,
};

fn rooms(features: impl IntoIterator<Item = Feature>) -> impl Iterator<Item = Record> {
    let widen = |shape: Shape, feature| match feature {
        Feature::SeveralWindows => shape.with_windows_per_stop(3),
        Feature::Shifts => shape.with_extra_sorties(4),
        Feature::ScoreOverTime => shape.with_score_points(2),
        _ => shape.with(feature),
    };
    Record::rooms(&features.into_iter().fold(Shape::new(0, 0), widen))
}

fn room_for_all_that_is_built() -> impl Iterator<Item = Record> {
    rooms(Feature::ALL.iter().copied().filter(|it| it.is_built()))
}

/// For each feature, terms that suit `sample`.
fn terms() -> [(Feature, Vec<Term>); 9] {
    let (stop, vehicle) = (1, 0);
    let window = |open| Term::Window {
        stop,
        open,
        close: open + 9,
    };
    let score_point = |time, score| Term::ScorePoint { stop, time, score };
    let shift = Term::Shift {
        vehicle,
        close: 90_000,
        sorties: 3,
        turnaround: 7,
        airborne: Some((1, 500)),
    };
    [
        (
            Feature::SeveralWindows,
            vec![window(10_000), window(11_000)],
        ),
        (
            Feature::Speeds,
            vec![Term::Speed {
                vehicle,
                distance: 3,
                ticks: 2,
            }],
        ),
        (
            Feature::Wind,
            vec![Term::Wind {
                displacement: [1, -2, 0],
                ticks: 9,
            }],
        ),
        (Feature::Shifts, vec![shift]),
        (
            Feature::Skills,
            vec![
                Term::Needs {
                    stop,
                    skills: 1 << 63,
                },
                Term::Skills {
                    vehicle,
                    skills: u64::MAX,
                },
            ],
        ),
        (
            Feature::Loads,
            vec![
                Term::Load { stop, load: 4 },
                Term::Capacity { vehicle, load: 9 },
                Term::CapacityLeft { vehicle, load: 5 },
            ],
        ),
        (
            Feature::Groups,
            vec![
                Term::Group { stop, group: 4 },
                Term::Group { stop: 3, group: 4 },
            ],
        ),
        (
            Feature::ScoreOverTime,
            vec![score_point(0, 8), score_point(500, 2)],
        ),
        (
            Feature::Discs,
            vec![Term::Disc {
                stop,
                east: [30, 0, -40],
                north: [0, 50, 0],
            }],
        ),
    ]
}

fn held(store: &mut Store<'_>) -> Vec<Record> {
    Record::problem(store.contents().unwrap().problem).collect()
}

#[test]
fn a_feature_is_kept_through_amendments_or_refused_by_name() {
    let (plain, mut words) = (sample(5, PLANE), vec![0xDEAD_BEEF; 1_000]);
    let mut store = Store::new(&mut words);
    for (feature, terms) in terms() {
        let terms: Vec<Record> = terms.into_iter().map(Record::from).collect();
        for mut news in [records(&plain), vec![AMEND]] {
            load(&mut store, records(&plain)).unwrap();
            news.extend(terms.clone());
            let without_room = load(&mut store, news.clone());
            news.splice(1..1, rooms([feature]));
            let with_room = load(&mut store, news);
            if !feature.is_built() {
                assert_eq!(
                    [without_room, with_room],
                    [Err(Fault::NotBuilt(feature)); 2]
                );
                assert_holds(&mut store, &plain);
                continue;
            }
            assert_eq!(
                [without_room, with_room],
                [Err(Fault::NoRoomFor(feature)), Ok(())]
            );
            let before = held(&mut store);
            assert!(terms.iter().all(|term| before.contains(term)));
            for news in [vec![AMEND], before.clone()] {
                load(&mut store, news).unwrap();
                assert_eq!(held(&mut store), before);
            }
        }
    }
}

#[test]
fn a_preference_needs_no_room_and_outlasts_an_amendment() {
    let mut words = vec![0; 1_000];
    let mut store = Store::new(&mut words);
    let soonest = Record::Prefer(Preference::Soonest);
    load(
        &mut store,
        records(&sample(2, PLANE))
            .into_iter()
            .chain([soonest.clone()]),
    )
    .unwrap();
    load(&mut store, [AMEND]).unwrap();
    assert_eq!(store.contents().unwrap().problem.prefer(), Prefer::Soonest);
    assert!(held(&mut store).contains(&soonest));
}

#[test]
fn room_comes_second_and_names_known_features() {
    let (plain, mut words) = (sample(2, PLANE), vec![0; 1_000]);
    let mut store = Store::new(&mut words);
    load(&mut store, records(&plain)).unwrap();
    let room = |features, windows_per_stop| Record::Room {
        features,
        windows_per_stop,
        extra_sorties: 0,
    };
    for (news, fault) in [
        (vec![room(0, 1)], Fault::NotLoading),
        (
            vec![AMEND, Record::Retire(0), room(0, 1)],
            Fault::NotLoading,
        ),
        (vec![AMEND, room(0, 1), room(0, 1)], Fault::NotLoading),
        (vec![AMEND, Record::ScoreRoom(2)], Fault::NotLoading),
        (
            vec![AMEND, room(0, 1), Record::Retire(0), Record::ScoreRoom(2)],
            Fault::NotLoading,
        ),
        (vec![AMEND, room(1 << 15, 1)], Fault::UnknownRequest),
        (
            vec![AMEND, room(0, 33)],
            Fault::TooMany {
                needed: 33,
                available: 32,
            },
        ),
    ] {
        assert_eq!(load(&mut store, news), Err(fault));
        assert_holds(&mut store, &plain);
    }
}

#[cfg(feature = "shifts")]
#[test]
fn an_amendment_adds_sorties_and_keeps_the_turnarounds_of_the_plan() {
    use solver_core::{StopId, VehicleId};
    let mut words = vec![0; 1_000];
    let mut store = Store::new(&mut words);
    let shifts = |extra| Record::room(&Shape::new(0, 0).with_extra_sorties(extra)).unwrap();
    let shift = Term::Shift {
        vehicle: 0,
        close: 90_000,
        sorties: 2,
        turnaround: 7,
        airborne: None,
    };
    let route = [StopId(1), StopId::TURNAROUND, StopId(0)];
    let more = Record::from(Term::SortiesLeft {
        vehicle: 0,
        sorties: 4,
    });
    load(&mut store, records(&sample(2, PLANE))).unwrap();
    let news = [AMEND, shifts(1), shift.into()];
    load(&mut store, news.into_iter().chain(Record::plan([route]))).unwrap();

    let too_many = Fault::TooMany {
        needed: 3,
        available: 1,
    };
    assert_eq!(load(&mut store, [AMEND, more.clone()]), Err(too_many));
    load(&mut store, [AMEND, shifts(3), more]).unwrap();
    assert_eq!(store.route(VehicleId(0)), Some(&route[..]));
    let shift = store.contents().unwrap().problem.shift(VehicleId(0));
    assert_eq!(shift.map(|shift| shift.sorties()), Some(4));
}

#[cfg(all(feature = "score-over-time", not(orienteer_no_windows)))]
#[test]
fn an_amendment_adds_to_the_room_for_score_points() {
    use solver_core::{Score, StopId, Ticks};
    let mut words = vec![0; 1_000];
    let mut store = Store::new(&mut words);
    let mut add = |room: usize, time| {
        if store.contents().is_none() {
            load(&mut store, records(&sample(2, PLANE))).unwrap();
        }
        let rooms = Record::rooms(&Shape::new(0, 0).with_score_points(room));
        let point = Term::ScorePoint {
            stop: 1,
            time,
            score: 100 - time,
        };
        load(
            &mut store,
            [AMEND].into_iter().chain(rooms).chain([point.into()]),
        )
    };
    let too_many = |needed, available| Err(Fault::TooMany { needed, available });
    assert_eq!([add(2, 10), add(1, 20)], [Ok(()); 2]);
    assert_eq!(add(0, 30), too_many(3, 2));
    assert_eq!(add(33, 30), too_many(33, 32));
    assert_eq!(add(3, 20), Err(Fault::TimesOutOfOrder));
    assert_eq!(add(3, 30), Ok(()));
    let problem = store.contents().unwrap().problem;
    assert_eq!(problem.score_at(StopId(1), Ticks(25)), Score(75));
}

#[cfg(feature = "groups")]
#[test]
fn a_visit_retires_its_group_and_a_cancellation_only_itself() {
    let mut words = vec![0; 1_000];
    let mut store = Store::new(&mut words);
    load(&mut store, records(&sample(6, PLANE))).unwrap();
    let groups = [(0, 0), (1, 0), (3, 1), (4, 1)].map(|(stop, group)| Term::Group { stop, group });
    let news = groups
        .map(Record::from)
        .into_iter()
        .chain([Term::Visit { stop: 1 }.into(), Record::Retire(3)]);
    load(
        &mut store,
        [AMEND]
            .into_iter()
            .chain(rooms([Feature::Groups]))
            .chain(news),
    )
    .unwrap();
    let stops = store.contents().unwrap().problem.stops();
    let left = (0..6).filter(|&id| !stops[id].is_retired());
    assert_eq!(Vec::from_iter(left), [4, 5]);
}

/// Mostly small numbers, which name what exists, and now and then the edges of the ranges.
fn any_news() -> impl Strategy<Value = Option<Record>> {
    let edges = [9_000, 20_000, 65_535, 250_000_000, 250_000_001, u32::MAX];
    let number = prop_oneof![3 => 0..4_u32, 1 => prop::sample::select(edges.to_vec())];
    let kinds: Vec<Vec<u8>> = (0..15)
        .map(|term| vec![14, term])
        .chain((7..11).map(|record| vec![record]))
        .collect();
    (
        prop::sample::select(kinds),
        [(); 7].map(|()| number.clone()),
    )
        .prop_map(|(kind, numbers)| {
            let mut bytes = [0; 64];
            let fields = postcard::to_slice(&numbers, &mut bytes).unwrap();
            postcard::from_bytes(&[&kind, &*fields].concat()).ok()
        })
}

proptest! {
    #[test]
    fn any_news_is_refused_or_leaves_a_problem_that_can_be_amended_and_solved(
        news in prop::collection::vec(any_news(), 0..60),
    ) {
        let mut words = vec![0xDEAD_BEEF; 4_000];
        let mut store = Store::new(&mut words);
        load(&mut store, records(&sample(4, PLANE))).unwrap();
        load(&mut store, [AMEND].into_iter().chain(room_for_all_that_is_built())).unwrap();
        for record in news.into_iter().flatten() {
            let before = held(&mut store);
            let outcome = load(&mut store, [AMEND, record]);
            let after = held(&mut store);
            prop_assert!(outcome.is_ok() || after == before);
            prop_assert_eq!(load(&mut store, [AMEND]), Ok(()));
            prop_assert_eq!(held(&mut store), after);
        }
        let loaded = store.contents().unwrap();
        let mut solver = Solver::new(loaded.problem, Settings::new(), loaded.free).unwrap();
        solver.start_from(loaded.plan.routes().map(|route| route.iter().copied()));
        solver.run_to(50);
        if let Some(plan) = solver.plan() {
            prop_assert_eq!(check(&loaded.problem.with_spots(plan.spots()), plan.routes(), &mut [0; 16]), Ok(plan.score()));
        }
    }
}
