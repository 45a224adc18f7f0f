//! Building and changing a problem.

use solver_core::{
    Change, GeoError, GeoFrame, Location, PlaceId, Point, ProblemError, Profile, Resource, Score,
    Shape, Stop, Table, Ticks, Vehicle, VehicleId,
};

use crate::cases::{empty, on_a_line};

#[test]
fn what_cannot_be_represented_is_refused_by_name() {
    let mut buffer = empty(Shape::new(1, 1), GeoFrame::METRIC);
    let place = buffer.add_point(Point::default()).unwrap();
    let stop = Stop::new(place, Score(1));
    let late = Vehicle::new(place, Ticks::MAX).with_departure(Ticks(1));
    assert_eq!(
        buffer.add_point(Point::new(0, i32::MIN, 0)),
        Err(ProblemError::CoordinateTooLarge)
    );
    assert_eq!(buffer.add_matrix_place(), Err(ProblemError::WrongMetric));
    assert_eq!(
        buffer.add_stop(Stop::new(place, Score(1 << 32))),
        Err(ProblemError::ScoreTooLarge)
    );
    assert_eq!(
        buffer.add_stop(stop.with_service(Ticks(u32::MAX))),
        Err(ProblemError::TimeTooLarge)
    );
    assert_eq!(
        buffer.add_stop(Stop::new(PlaceId(1), Score(1))),
        Err(ProblemError::UnknownPlace(PlaceId(1)))
    );
    assert_eq!(buffer.add_vehicle(late), Err(ProblemError::TimeTooLarge));
    buffer.add_stop(stop).unwrap();
    let Err(ProblemError::Capacity(full)) = buffer.add_stop(stop) else {
        panic!("the buffer has room for one stop")
    };
    assert_eq!(
        (full.resource, full.needed, full.available),
        (Resource::Stops, 2, 1)
    );
}

#[test]
fn a_moving_vehicle_keeps_its_home_and_takes_one_more_place() {
    let mut buffer = on_a_line(&[100], &[(10, 1)], |_, stop| stop);
    for x in 1..=5 {
        let at = Location::Point(Point::new(x, 0, 0));
        buffer
            .apply(Change::Move {
                vehicle: VehicleId(0),
                at,
                elapsed: Ticks(7),
                budget_left: Ticks(50),
            })
            .unwrap();
    }
    let problem = buffer.problem();
    let vehicle = problem.vehicles()[0];
    assert_eq!(problem.shape().places(), 3);
    assert_eq!(
        (vehicle.end(), vehicle.deadline()),
        (Some(PlaceId(0)), Ticks(57))
    );
    assert_eq!(problem.leg(vehicle.start(), PlaceId(0)), Some(Ticks(5)));
}

#[test]
fn a_degree_over_the_antimeridian_is_just_above_its_arc() {
    let frame = GeoFrame::new(0.0, 180.0, 0.0, 60_000.0, 1_000.0).unwrap();
    let mut buffer = empty(Shape::new(2, 0), GeoFrame::METRIC);
    let [west, east] = [179.5, -179.5].map(|lon| {
        buffer
            .add_point(frame.point(0.0, lon, 0.0).unwrap())
            .unwrap()
    });
    let arc = 6_378_137_000.0 * 1_f64.to_radians();
    let leg = f64::from(buffer.problem().leg(west, east).unwrap().0);
    assert!(arc <= leg && leg < arc * 1.0001, "{leg} against {arc}");
    assert_eq!(frame.point(0.0, 179.0, 0.0), Err(GeoError::OutsideRadius));
    assert_eq!(
        frame.point(90.5, 180.0, 0.0),
        Err(GeoError::InvalidPosition)
    );
    assert_eq!(frame.point(0.0, 180.0, -1.0), Err(GeoError::BelowOrigin));
}

#[test]
fn memory_that_is_sized_for_a_shape_holds_every_smaller_one() {
    for profile in [Profile::Standard, Profile::Compact] {
        let words = |stops| Shape::new(stops, 3).solver_words(profile, Table::None);
        assert!((0..=Shape::MAX_STOPS).map(words).is_sorted());
    }
}
