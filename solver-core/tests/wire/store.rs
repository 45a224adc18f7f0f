//! A load takes over whole, or not at all.

use solver_core::wire::{Fault, Record, Store, Travel};
use solver_core::{
    Change, Location, Metric, PlaceId, Point, Score, Stop, StopId, Ticks, VehicleId,
};

use crate::{PLANE, assert_holds, load, records, sample};

fn visits(routes: &[&[u16]]) -> Vec<Record> {
    Record::plan(routes.iter().map(|route| route.iter().copied().map(StopId))).collect()
}

fn routes(store: &mut Store<'_>) -> Vec<Vec<u16>> {
    let plan = store.contents().unwrap().plan;
    plan.routes()
        .map(|route| route.iter().map(|stop| stop.0).collect())
        .collect()
}

#[test]
fn every_metric_survives_the_wire() {
    let mut words = vec![0xDEAD_BEEF; 4_000];
    let mut store = Store::new(&mut words);
    for metric in [
        PLANE,
        Metric::Matrix,
        Metric::RoundNearest { unit: 10 },
        Metric::RoundDown { unit: 3 },
    ] {
        for stops in [20, 0, 7] {
            let problem = sample(stops, metric);
            load(&mut store, records(&problem)).unwrap();
            assert_holds(&mut store, &problem);
            assert_eq!(routes(&mut store), [[]; 3]);
        }
    }
}

#[test]
fn a_load_that_breaks_off_or_has_a_gap_changes_nothing() {
    let (old, mut words) = (sample(5, PLANE), vec![0; 1_000]);
    let mut store = Store::new(&mut words);
    load(
        &mut store,
        [records(&old), visits(&[&[3, 1], &[], &[0]])].concat(),
    )
    .unwrap();
    let new: Vec<_> = Record::committed(records(&sample(9, Metric::Matrix))).collect();
    for missing in 0..new.len() {
        for (_, record) in new
            .iter()
            .enumerate()
            .filter(|&(index, _)| index != missing)
        {
            let accepted = store.accept(record).is_ok();
            assert!(!(accepted && matches!(record, Record::Commit { .. })));
        }
        assert_holds(&mut store, &old);
        assert_eq!(routes(&mut store), [vec![3, 1], vec![], vec![0]]);
    }
}

#[test]
fn bad_loads_get_their_own_faults() {
    let (old, mut words) = (sample(2, PLANE), vec![0; 200]);
    let mut store = Store::new(&mut words);
    assert_eq!(
        store.accept(&Record::Amend {
            stops: 0,
            places: 0
        }),
        Err(Fault::NoProblem)
    );
    assert_eq!(store.accept(&Record::Retire(0)), Err(Fault::NotLoading));
    load(&mut store, records(&old)).unwrap();

    let begin = |stops, travel| {
        vec![Record::Begin {
            stops,
            vehicles: 0,
            places: 0,
            travel,
        }]
    };
    let amend = |records: &[Record]| {
        [
            &[Record::Amend {
                stops: 1,
                places: 1,
            }],
            records,
        ]
        .concat()
    };
    let stop = |place| Record::from(&Stop::new(PlaceId(place), Score(1)));
    let available = 4 * (200 - store.used() as u64);
    for (records, fault) in [
        (begin(1, Travel::Matrix), Fault::Incomplete),
        (
            begin(100, Travel::Matrix),
            Fault::NoRoomForProblem {
                needed: 2_200,
                available,
            },
        ),
        (begin(0, Travel::RoundDown(0)), Fault::OutOfRange),
        (
            amend(&[stop(0), stop(0)]),
            Fault::TooMany {
                needed: 4,
                available: 3,
            },
        ),
        (amend(&[stop(4)]), Fault::UnknownPlace(4)),
        (amend(&[Record::Retire(2)]), Fault::UnknownStop(2)),
        (amend(&[Record::Lose(3)]), Fault::UnknownVehicle(3)),
        (
            amend(&[Record::Points([[i32::MIN, 0, 0]].into())]),
            Fault::OutOfRange,
        ),
        (
            amend(&[Record::Legs {
                from: 0,
                to: 1,
                times: [1].into(),
            }]),
            Fault::WrongMetric,
        ),
        (amend(&visits(&[&[2]])), Fault::UnknownStop(2)),
        (
            amend(&visits(&[&[], &[], &[], &[0]])),
            Fault::UnknownVehicle(3),
        ),
        (amend(&visits(&[&[0, 0, 0, 0]])), Fault::BadPlan),
        (
            amend(&[visits(&[&[], &[0]]), visits(&[&[1]])].concat()),
            Fault::BadPlan,
        ),
    ] {
        assert_eq!(load(&mut store, records), Err(fault));
        assert_holds(&mut store, &old);
    }
}

#[test]
fn an_amendment_equals_the_same_changes_on_the_host() {
    let mut words = vec![0; 1_000];
    let mut store = Store::new(&mut words);
    load(
        &mut store,
        [records(&sample(5, PLANE)), visits(&[&[3, 1], &[4]])].concat(),
    )
    .unwrap();

    let at = Point::new(5, 6, 7);
    let moved = Change::Move {
        vehicle: VehicleId(0),
        at: Location::Point(at),
        elapsed: Ticks(8),
        budget_left: Ticks(9),
    };
    let added = Stop::new(PlaceId(7), Score(11));
    let news = [
        Record::Amend {
            stops: 1,
            places: 2,
        },
        moved.into(),
        (&added).into(),
        Change::Retire(StopId(3)).into(),
    ];
    load(&mut store, news).unwrap();

    assert_eq!(routes(&mut store), [vec![3, 1], vec![4], vec![]]);
    let problem = store.contents().unwrap().problem;
    let vehicle = problem.vehicles()[0];
    assert_eq!(
        (
            problem.points()[vehicle.start().index()],
            vehicle.deadline()
        ),
        (at, Ticks(17))
    );
    assert_eq!(
        (problem.stops()[5], problem.stops()[3].is_retired()),
        (added, true)
    );

    load(
        &mut store,
        [
            vec![Record::Amend {
                stops: 0,
                places: 0,
            }],
            visits(&[&[5]]),
        ]
        .concat(),
    )
    .unwrap();
    assert_eq!(routes(&mut store), [vec![5], vec![], vec![]]);
}

#[test]
fn an_amended_matrix_keeps_its_legs_and_gains_rows_without_links() {
    let (old, mut words) = (sample(6, Metric::Matrix), vec![7; 1_000]);
    let mut store = Store::new(&mut words);
    load(&mut store, records(&old)).unwrap();
    load(
        &mut store,
        [Record::Amend {
            stops: 0,
            places: 0,
        }],
    )
    .unwrap();
    assert_holds(&mut store, &old);
    load(
        &mut store,
        [
            Record::Amend {
                stops: 0,
                places: 1,
            },
            Record::Legs {
                from: 8,
                to: 1,
                times: [4].into(),
            },
        ],
    )
    .unwrap();
    let problem = store.contents().unwrap().problem;
    let legs =
        [(7, 2), (8, 1), (8, 2), (1, 8)].map(|(from, to)| problem.leg(PlaceId(from), PlaceId(to)));
    assert_eq!(legs, [Some(Ticks(51)), Some(Ticks(4)), None, None]);
}
