//! Claims about discs, groups and changing scores, against every order that the check accepts.

use rand_core::Rng;
use rand_pcg::Pcg32;

use super::fleet_tests::{STOPS, all_orders, fleet_mission, spliced_orders};
use super::*;
use crate::model::check::{Course, named_plan};
use crate::{CheckedPlan, check};

/// Some have no shift, so that gains are found without the check.
fn mission(seed: u32) -> Mission {
    let mut random = Pcg32::new(seed.into(), 2);
    let mut up_to = |most: u32| f64::from(random.next_u32() % (most + 1));
    let mut draft = fleet_mission(seed).into_draft();
    let (has_curves, is_plain) = (up_to(1) == 0.0, seed % 4 == 1);
    if is_plain {
        (draft.vehicles[0].shift, draft.vehicles[0].sorties) = (None, None);
    }
    for stop in &mut draft.stops {
        if is_plain {
            let open = up_to(30);
            stop.windows = vec![Window::new(open, open + up_to(30))];
        }
        if draft.travel.is_none() {
            stop.radius = up_to(2) * up_to(6);
        }
        if has_curves {
            let times = [0.0, 30.0, 80.0].map(|from| from + up_to(25));
            stop.score_over_time = times.map(|time| (time, up_to(3))).into();
        }
        stop.group = (up_to(2) == 0.0).then(|| "g".to_owned());
    }
    Mission::new(draft).unwrap()
}

/// Points around the edge of a disc, and its centre.
fn sample(number: u32) -> [f64; 2] {
    let (sin, cos) = f64::from(number).sin_cos();
    if number == 0 { [0.0; 2] } else { [sin, cos] }
}

fn checked(mission: &Mission, course: Course) -> Option<CheckedPlan> {
    check(mission, &named_plan(mission, &[course])).ok()
}

fn assert_gains(timing: &Timing<'_>, plan: &CheckedPlan, seed: u32) -> usize {
    let (mission, course) = (timing.mission(), plan.routes()[0].course());
    let is_better =
        |course| checked(mission, course).is_some_and(|it| it.score() > plan.score() + 1e-9);
    let mut found = 0;
    for (&index, gain) in plan
        .skipped()
        .iter()
        .zip(gains(timing, plan, plan.skipped()))
    {
        let stop = &mission.stops()[index];
        if let Gain::By(exchange, fit) = gain {
            assert!(
                fit == Fit::Close || is_better(exchange.applied(&course, index)),
                "{seed}"
            );
            found += 1;
        // Where times decide scores, a disc is tried at one spot only.
        } else if !stop.has_disc() || !mission.has_changing_scores() {
            for (order, _) in spliced_orders(mission, &course.order, index) {
                for number in 0..if stop.has_disc() { 7 } else { 1 } {
                    let mut changed = Course {
                        order: order.clone(),
                        ..course.clone()
                    };
                    changed.spots.insert(index, stop.spot(sample(number)));
                    assert!(!is_better(changed), "{seed}: {index} in {order:?}");
                }
            }
        }
    }
    found
}

#[test]
fn no_plan_that_the_check_accepts_contradicts_a_claim() {
    let (orders, mut gains_found, mut lowered) = (all_orders(), 0, 0);
    for seed in 0..150 {
        let mission = mission(seed);
        let (timing, stops) = (Timing::new(&mission), mission.stops());
        let (reaches, worths) = (reaches(&timing, &Vec::from_iter(0..STOPS)), worths(&timing));
        lowered += (0..STOPS)
            .filter(|&it| 0.0 < worths[it] && worths[it] < stops[it].score)
            .count();
        for (order, number) in orders.iter().zip(0..) {
            let mut course = Course::new(order.clone());
            let spot = |stop: usize| (stop, stops[stop].spot(sample(number + stop as u32)));
            course.spots = course.stops().map(spot).collect();
            let Some(plan) = checked(&mission, course) else {
                continue;
            };
            for visit in plan.visits() {
                assert!(reaches[visit.stop] > Reach::Untimely, "{seed}");
                assert!(visit.paid <= worths[visit.stop] + 1e-9, "{seed}");
            }
            if number % 3 == 0 {
                gains_found += assert_gains(&timing, &plan, seed);
            }
        }
    }
    assert!(gains_found > 50 && lowered > 10, "{gains_found}, {lowered}");
}
