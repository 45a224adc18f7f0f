//! Claims about a vehicle with sorties, against every order that the check accepts.

use rand_core::Rng;
use rand_pcg::Pcg32;

use super::*;
use crate::mission::{Draft, End, Position, State, Stop, TravelMatrix, VehicleState, Wind};
use crate::model::check::{Course, TURNAROUND, faults, named_plan};

pub(super) const STOPS: usize = 3;

/// In the plane, on the globe or on a matrix, and half of them in flight.
pub(super) fn fleet_mission(seed: u32) -> Mission {
    let mut random = Pcg32::new(seed.into(), 1);
    let mut up_to = |most: u32| f64::from(random.next_u32() % (most + 1));
    let ids = Vec::from_iter((0..STOPS + 3).map(|place| place.to_string()));
    let places = Vec::from_iter(ids.iter().map(|id| match seed % 3 {
        0 => Position::planar(up_to(30), up_to(30)),
        1 => Position::geographic(60.0 + up_to(30) * 1e-5, up_to(30) * 2e-5),
        _ => Position::Id(id.clone()),
    }));
    let stops = Vec::from_iter((0..STOPS).map(|index| {
        let mut stop = Stop::new(&ids[index], places[index].clone(), 1.0 + up_to(2));
        (stop.service, stop.load) = (up_to(5), up_to(4));
        for _ in 0..up_to(2) as usize {
            let open = up_to(150);
            stop.windows.push(Window::new(open, open + up_to(20)));
        }
        stop
    }));
    let mut vehicle = Vehicle::new("v", places[STOPS].clone(), 20.0 + up_to(50));
    vehicle.end = [
        End::Start,
        End::Anywhere,
        End::At(places[STOPS + 1].clone()),
    ][up_to(2) as usize]
        .clone();
    let sorties = 1 + up_to(2) as usize;
    (vehicle.sorties, vehicle.turnaround) = (Some(sorties), up_to(20));
    (vehicle.speed, vehicle.capacity) = (Some(1.0 + up_to(1)), Some(3.0 + up_to(5)));
    vehicle.shift = Some(Window::new(up_to(10), 50.0 + up_to(200)));
    let mut draft = Draft::new(stops, vec![vehicle]);
    if seed % 3 == 2 {
        let times = Vec::from_iter((0..ids.len().pow(2)).map(|_| up_to(7).powi(2)));
        draft.travel = Some(TravelMatrix::new(ids, times).unwrap());
    } else {
        draft.wind = Some(Wind::new(up_to(2) / 4.0, up_to(360)));
    }
    let mut flying = VehicleState::new("v", places[STOPS + 2].clone(), 10.0 + up_to(20));
    (flying.budget_left, flying.capacity_left) = (Some(10.0 + up_to(40)), Some(up_to(3)));
    flying.sorties_left = Some(sorties - 1);
    let vehicles = Vec::from_iter(seed.is_multiple_of(2).then_some(flying));
    Mission::new(draft)
        .unwrap()
        .after(&State {
            vehicles,
            ..State::default()
        })
        .unwrap()
}

pub(super) fn all_orders() -> Vec<Vec<usize>> {
    let (mut orders, mut next) = (vec![Vec::new()], 0);
    while let Some(order) = orders.get(next).cloned() {
        for item in (0..STOPS).chain([TURNAROUND]) {
            let most = if item == TURNAROUND { 2 } else { 1 };
            if order.iter().filter(|&&other| other == item).count() < most {
                orders.push([&order[..], &[item]].concat());
            }
        }
        next += 1;
    }
    orders
}

/// Each way to bring `stop` in that leaves the other stops in their flights, and the score of the
/// stop that it puts out.
pub(super) fn spliced_orders(
    mission: &Mission,
    order: &[usize],
    stop: usize,
) -> Vec<(Vec<usize>, f64)> {
    let spliced =
        |at: usize, gone: usize, part: &[usize]| [&order[..at], part, &order[at + gone..]].concat();
    let mut changes = vec![(spliced(order.len(), 0, &[TURNAROUND, stop]), 0.0)];
    for at in 0..=order.len() {
        changes.push((spliced(at, 0, &[stop]), 0.0));
        if at == 0 && mission.vehicles()[0].airborne.is_none()
            || at > 0 && order[at - 1] == TURNAROUND
        {
            changes.push((spliced(at, 0, &[stop, TURNAROUND]), 0.0));
        }
        if let Some(other) = order.get(at).and_then(|&other| mission.stops().get(other)) {
            changes.push((spliced(at, 1, &[stop]), other.score));
        }
    }
    changes
}

#[test]
fn every_claim_about_sorties_agrees_with_the_check() {
    let (orders, mut seen) = (all_orders(), Vec::new());
    for seed in 0..400 {
        let mission = fleet_mission(seed);
        let timing = Timing::new(&mission);
        let fits = |order: &Vec<usize>| faults(&mission, &mission.vehicles()[0], order).is_empty();
        let feasible = Vec::from_iter(orders.iter().filter(|order| fits(order)));
        assert!(feasible.is_empty() || !is_stranded(&timing, 0), "{seed}");

        let has_plan = !feasible.is_empty();
        for (stop, reach) in reaches(&timing, &Vec::from_iter(0..STOPS))
            .into_iter()
            .enumerate()
        {
            let mut with_it = feasible.iter().filter(|order| order.contains(&stop));
            assert!(
                reach > Reach::Untimely || with_it.clone().next().is_none(),
                "{seed}"
            );
            let is_alone =
                with_it.any(|order| order.iter().all(|&it| it == stop || it == TURNAROUND));
            assert!(
                !has_plan || reach == Reach::Close || is_alone == (reach == Reach::Alone),
                "{seed}"
            );
            seen.push(reach);
        }
        for order in feasible.into_iter().step_by(3) {
            let plan = crate::check(
                &mission,
                &named_plan(&mission, &[Course::new(order.clone())]),
            )
            .unwrap();
            let order = plan.routes()[0].order();
            for (&stop, gain) in plan
                .skipped()
                .iter()
                .zip(gains(&timing, &plan, plan.skipped()))
            {
                match gain {
                    Gain::By(exchange, _) => {
                        assert!(
                            fits(&exchange.applied(&plan.routes()[0].course(), stop).order),
                            "{seed}"
                        )
                    }
                    _ => {
                        assert!(
                            !spliced_orders(&mission, &order, stop)
                                .iter()
                                .any(|(order, loss)| *loss < mission.stops()[stop].score
                                    && fits(order)),
                            "{seed}: {stop} in {order:?}"
                        )
                    }
                }
            }
        }
    }
    for reach in [
        Reach::TooHeavy,
        Reach::Beyond,
        Reach::BeyondInWind,
        Reach::Untimely,
        Reach::ByDetour,
        Reach::Alone,
    ] {
        assert!(seen.contains(&reach), "no mission has {reach:?}");
    }
}
