//! Discs, and where on them a kept plan serves its stops.

use solver_core::wire::{Fault, KeptPlan, Record, Store, Term};
use solver_core::{Disc, Feature, Metric, Shape, Spot, StopId};

use crate::{PLANE, load, records, sample};

const AMEND: Record = Record::Amend {
    stops: 1,
    places: 0,
};

fn with_a_disc(stops: u16, metric: Metric, radius: i32) -> Vec<Record> {
    let mut records = records(&sample(stops, metric));
    records.splice(1..1, Record::rooms(&Shape::new(0, 0).with(Feature::Discs)));
    records.push(
        Term::Disc {
            stop: 1,
            east: [radius, 0, 0],
            north: [0, radius, 0],
        }
        .into(),
    );
    records
}

fn spots(store: &mut Store<'_>) -> Vec<Spot> {
    store.plan().unwrap().spots().to_vec()
}

#[test]
fn spots_outlast_an_amendment_and_new_stops_are_at_their_centres() {
    let mut words = vec![0xDEAD_BEEF; 1_000];
    let mut store = Store::new(&mut words);
    let mut given = Vec::from_iter((1..20).map(|id| Spot {
        east: id,
        north: -1_000 * id,
    }));
    let records = with_a_disc(19, PLANE, 50).into_iter();
    load(&mut store, records.chain(Record::spots(&given))).unwrap();
    assert_eq!(spots(&mut store), given);

    load(
        &mut store,
        [AMEND].into_iter().chain(Record::plan([[StopId(1)]])),
    )
    .unwrap();
    given.push(Spot::CENTRE);
    assert_eq!(spots(&mut store), given);

    let mut memory = [7; 23];
    let plan = store.plan().unwrap();
    assert_eq!(
        plan.lend_spots(&mut memory),
        Ok((&given[..], &mut [7; 3][..]))
    );
    assert_eq!(plan.lend_spots(&mut memory[..19]).unwrap_err().needed, 20);

    load(&mut store, with_a_disc(3, PLANE, 50)).unwrap();
    assert_eq!(spots(&mut store), [Spot::CENTRE; 3]);
}

#[test]
fn a_bad_disc_or_spot_is_refused_and_changes_nothing() {
    let mut words = vec![0; 1_000];
    let mut store = Store::new(&mut words);
    let put = |first, last| {
        [
            AMEND,
            Record::Spots {
                first,
                spots: [[5, 5], last].into(),
            },
        ]
    };
    load(&mut store, records(&sample(3, PLANE))).unwrap();
    assert_eq!(
        load(&mut store, put(0, [0, 0])),
        Err(Fault::NoRoomFor(Feature::Discs))
    );

    load(&mut store, with_a_disc(3, PLANE, 50)).unwrap();
    for (news, fault) in [
        (put(2, [0, 0]).to_vec(), Fault::UnknownStop(3)),
        (put(u16::MAX, [0, 0]).to_vec(), Fault::UnknownStop(u16::MAX)),
        (put(0, [Spot::EDGE, 1]).to_vec(), Fault::OutOfRange),
        (put(0, [i16::MIN; 2]).to_vec(), Fault::OutOfRange),
        (with_a_disc(4, Metric::Matrix, 50), Fault::DiscWithoutPoints),
        (with_a_disc(4, PLANE, i32::MIN), Fault::OutOfRange),
    ] {
        assert_eq!(load(&mut store, news), Err(fault));
        assert_eq!(spots(&mut store), [Spot::CENTRE; 3]);
        assert_eq!(
            store.contents().unwrap().problem.disc(StopId(1)),
            Disc::level(50)
        );
    }
}

#[test]
fn a_copy_uses_discs_even_if_all_are_points() {
    let mut words = vec![0; 1_000];
    let mut store = Store::new(&mut words);
    load(&mut store, with_a_disc(3, PLANE, 0)).unwrap();
    load(&mut store, [AMEND]).unwrap();
    assert!(
        store
            .contents()
            .unwrap()
            .problem
            .shape()
            .has(Feature::Discs)
    );
}

#[test]
fn spots_take_a_word_a_stop_and_only_with_discs() {
    let shape = Shape::new(30, 2);
    assert_eq!(KeptPlan::words(shape), 16);
    assert_eq!(KeptPlan::words(shape.with(Feature::Discs)), 46);
}
