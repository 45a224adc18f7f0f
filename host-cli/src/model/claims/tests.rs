use rand_core::Rng;
use rand_pcg::Pcg32;

use super::*;
use crate::mission::{DistanceRule, Draft, End, Position, Stop, Vehicle};
use crate::model::check::faults;
use crate::{Plan, Route, check};

fn along_x(rule: DistanceRule, budget: f64, xs: impl Iterator<Item = f64>) -> Mission {
    let stop = |(x, id)| Stop::new(format!("{id}"), Position::planar(x, 0.0), 1.0);
    let vehicle = Vehicle::new("v", Position::planar(0.0, 0.0), budget);
    let mut draft = Draft::new(xs.zip(0..).map(stop).collect(), vec![vehicle]);
    draft.distance_rule = rule;
    Mission::new(draft).unwrap()
}

#[test]
fn legs_that_round_to_nothing_lead_further_than_the_direct_one() {
    let xs = [0.4, 0.8, 1.2, 1.6, 9.0];
    let reach = |rule| reaches(&Timing::new(&along_x(rule, 2.0, xs.into_iter())), &[3, 4]);
    assert_eq!(reach(DistanceRule::Exact), [Reach::Beyond; 2]);
    assert_eq!(
        reach(DistanceRule::Nearest),
        [Reach::ByDetour, Reach::Beyond]
    );
}

#[test]
fn a_mission_too_large_for_shortest_paths_still_has_bounds() {
    let xs = (1..=20_000).map(|n| 0.4 * f64::from(n)).chain([1e6]);
    let mission = along_x(DistanceRule::Nearest, 2.0, xs);
    assert_eq!(
        reaches(&Timing::new(&mission), &[19_999, 20_000]),
        [Reach::ByDetour, Reach::Beyond]
    );
}

/// Sixty stops with windows and service, and a route that takes all that fit in their order.
fn scattered(seed: u64, rule: DistanceRule) -> (Mission, Vec<usize>) {
    let mut random = Pcg32::new(seed, 1);
    let mut up_to = |most: f64| most * f64::from(random.next_u32()) / f64::from(u32::MAX);
    let stops = (0..60).map(|id| {
        let position = Position::planar(up_to(30.0), up_to(30.0));
        let mut stop = Stop::new(format!("{id}"), position, up_to(9.0).ceil());
        let open = up_to(150.0);
        stop.window = Some(Window::new(open, open + up_to(60.0))).filter(|_| id % 3 > 0);
        stop.service = up_to(5.0);
        stop
    });
    let mut vehicle = Vehicle::new("v", Position::planar(0.0, 0.0), 200.0);
    vehicle.end = [End::Start, End::Anywhere][seed as usize % 2].clone();
    let mut draft = Draft::new(stops.collect(), vec![vehicle.clone()]);
    draft.distance_rule = rule;
    let mission = Mission::new(draft).unwrap();
    let mut route = Vec::new();
    for stop in 0..60 {
        route.push(stop);
        if !faults(&mission, &vehicle, &route).is_empty() {
            route.pop();
        }
    }
    (mission, route)
}

#[test]
fn a_gain_is_found_exactly_where_the_check_accepts_one() {
    use DistanceRule::*;
    let mut outcomes = [0, 0];
    for (rule, seed) in [Exact, Exact, Nearest, Ceiling, RoundDown(0), TsplibAtt]
        .into_iter()
        .zip(0..)
    {
        let (mission, route) = scattered(seed, rule);
        let plan = Plan::new(vec![Route::new(route.iter().map(usize::to_string))]);
        let plan = check(&mission, &plan).unwrap();
        let score = |stop: usize| mission.stops()[stop].score;
        let found = gains(&Timing::new(&mission), &plan, plan.skipped());
        for (&stop, gain) in plan.skipped().iter().zip(found) {
            let added = (0..=route.len()).map(|at| at..at);
            let mut changes = added.chain((0..route.len()).map(|at| at..at + 1));
            let accepted = changes.any(|visits| {
                let mut changed = route.clone();
                let loss: f64 = changed.splice(visits, [stop]).map(score).sum();
                loss < score(stop) && faults(&mission, &mission.vehicles()[0], &changed).is_empty()
            });
            assert_eq!(gain != Gain::None, accepted, "{rule:?}, stop {stop}");
            outcomes[usize::from(accepted)] += 1;
        }
    }
    assert!(outcomes.iter().all(|&count| count > 30), "{outcomes:?}");
}

#[test]
fn less_effort_claims_less_and_nothing_else() {
    let mission = along_x(
        DistanceRule::Nearest,
        2.0,
        (1..=40).map(|n| 1.4 * f64::from(n)),
    );
    let reach = |effort| reaches(&Timing::new(&mission).with_effort(effort), &[0, 1, 39]);
    assert_eq!(
        reach(MAX_EFFORT),
        [Reach::Alone, Reach::Beyond, Reach::Beyond]
    );
    assert_eq!(reach(0), [Reach::Alone, Reach::ByDetour, Reach::Beyond]);
}

#[test]
fn long_legs_among_many_short_ones_hide_no_opening() {
    // Out along the x axis through the even metres, and straight back.
    let mission = along_x(DistanceRule::Exact, 800.5, (1..=402).map(f64::from));
    let even = (1..400).step_by(2).map(|stop: usize| stop.to_string());
    let plan = check(&mission, &Plan::new(vec![Route::new(even)])).unwrap();
    let found = gains(&Timing::new(&mission), &plan, plan.skipped());
    let fits = Vec::from_iter(
        found
            .iter()
            .map(|gain| matches!(gain, Gain::By(_, Fit::Yes))),
    );
    assert_eq!(fits, [vec![true; 200], vec![false; 2]].concat());
}
