//! The wire protocol and the postcard file.

mod bytes;
mod features;
mod files;
mod frames;
#[cfg(feature = "discs")]
mod spots;
mod store;

use solver_core::wire::{Decoder, Fault, FrameError, Record, Request, Store};
use solver_core::{Metric, PlaceId, Point, ProblemBuffer, Score, Shape, Stop, Ticks, Vehicle};

fn hex(text: &str) -> Vec<u8> {
    text.split_whitespace()
        .map(|byte| u8::from_str_radix(byte, 16).unwrap())
        .collect()
}

fn decode(stream: &[u8]) -> Vec<Result<Request, FrameError>> {
    let mut decoder = Decoder::new();
    stream
        .iter()
        .filter_map(|&byte| Some(decoder.push(byte)?.and_then(|packet| packet.request())))
        .collect()
}

/// A problem with all that needs no `Room`, whose stops all have places of their own.
fn sample(stops: u16, metric: Metric) -> ProblemBuffer<Vec<u32>> {
    let places = stops + 2;
    let shape = Shape::new(stops.into(), 3)
        .with_places(places.into())
        .with_matrix(metric == Metric::Matrix);
    let mut buffer = ProblemBuffer::new(vec![0; shape.problem_words()], shape, metric).unwrap();
    for place in 0..places {
        if shape.has_matrix() {
            buffer.add_matrix_place().unwrap();
            for other in 0..place {
                let time = Ticks(u32::from(place * 7 + other));
                buffer
                    .set_leg(PlaceId(place), PlaceId(other), Some(time))
                    .unwrap();
                buffer
                    .set_leg(
                        PlaceId(other),
                        PlaceId(place),
                        (other % 3 > 0).then_some(Ticks(5)),
                    )
                    .unwrap();
            }
        } else {
            let at = i32::from(place);
            buffer
                .add_point(Point::new(at * 1_000, -at * at, at % 3))
                .unwrap();
        }
    }
    for id in 0..stops {
        let stop = Stop::new(PlaceId(id + 2), Score(id.into()))
            .with_service(Ticks((id % 4).into()))
            .with_required(id == 1)
            .with_retired(id == 2);
        buffer
            .add_stop(if id % 2 == 0 {
                stop
            } else {
                stop.with_window(Ticks(3), Ticks(9_000))
            })
            .unwrap();
    }
    let vehicle = Vehicle::new(PlaceId(0), Ticks(20_000));
    buffer
        .add_vehicle(vehicle.with_end(Some(PlaceId(1))))
        .unwrap();
    buffer
        .add_vehicle(vehicle.with_end(None).with_departure(Ticks(4)))
        .unwrap();
    buffer.add_vehicle(vehicle.with_lost(true)).unwrap();
    buffer
}

#[track_caller]
fn assert_holds(store: &mut Store<'_>, expected: &ProblemBuffer<Vec<u32>>) {
    let (found, expected) = (store.contents().unwrap().problem, expected.problem());
    assert_eq!(
        (found.shape(), found.metric()),
        (expected.shape(), expected.metric())
    );
    assert_eq!(
        (found.stops(), found.vehicles()),
        (expected.stops(), expected.vehicles())
    );
    assert_eq!(found.points(), expected.points());
    let places = (0..expected.shape().places() as u16).map(PlaceId);
    for from in places.clone() {
        places
            .clone()
            .for_each(|to| assert_eq!(found.leg(from, to), expected.leg(from, to)));
    }
}

fn load(store: &mut Store<'_>, records: impl IntoIterator<Item = Record>) -> Result<(), Fault> {
    Record::committed(records).try_for_each(|record| store.accept(&record))
}

fn records(buffer: &ProblemBuffer<Vec<u32>>) -> Vec<Record> {
    Record::problem(buffer.problem()).collect()
}

const PLANE: Metric = Metric::RoundUp { padding: 2 };
