//! Where rounding decides, no claim is false, and most exact fits are still found.

use orienteer::{Error, SkipReason, Solution};
use serde_json::Value;

use crate::model::Routes;
use crate::verdict::{Faults, Oracle, Tally, reasons_given, same, seeds};
use crate::{product, tight};

#[test]
fn fractions_and_shortcuts_in_a_matrix_cost_neither_truth_nor_score() {
    let (mut faults, mut tally) = (Faults::default(), Tally::default());
    let (mut tried, mut missed) = (0, 0);
    for seed in seeds(300) {
        let mission = tight::fractions(seed);
        let oracle = Oracle::new(&mission, &Value::Null);
        let answer = product::solve(&mission, &product::with_steps(3_000));
        faults.note(seed, &mission, oracle.demand_truth(&answer));
        tried += 1;
        missed += usize::from(oracle.demand_best_score(&answer).is_err());
        let hasty = product::solve(&mission, &product::with_steps(0));
        faults.note(seed, &mission, oracle.demand_truth(&hasty));

        use SkipReason::*;
        let reasons = [
            OutOfReach,
            WindowImpossible,
            NeedsOtherStops,
            LostToBetterStops,
        ];
        tally.add(reasons_given(&answer, reasons));
        tally.add(reasons_given(&hasty, [Overlooked]));
        tally.add([("proved", answer.as_ref().is_err_and(Error::proves_no_plan))]);
    }
    faults.assert_none();
    tally.assert_each_at_least(5);
    // With so many links missing, the search misses some optima in whole numbers too.
    assert!(
        30 * missed < tried,
        "{missed} of {tried} optima were missed"
    );
}

#[test]
fn a_route_that_fits_exactly_is_never_ruled_out_and_seldom_missed() {
    let (mut faults, mut tally) = (Faults::default(), Tally::default());
    let (mut tried, mut missed) = (0, 0);
    for seed in seeds(400) {
        let Some((mission, _)) = tight::cut_to_a_route(seed, 1.0) else {
            continue;
        };
        let oracle = Oracle::new(&mission, &Value::Null);
        let answer = product::solve(&mission, &product::with_steps(1_000));
        faults.note(seed, &mission, oracle.demand_truth(&answer));
        tried += 1;
        missed += usize::from(!same(answer.ok().map(|plan| plan.score()), oracle.optimum));
        let start = &mission["vehicles"][0]["start"];
        tally.add(["x", "lat", "id"].map(|key| (key, start.get(key).is_some())));
    }
    faults.assert_none();
    tally.assert_each_at_least(50);
    assert!(
        20 * missed < tried,
        "{missed} of {tried} optima were missed"
    );
}

#[test]
fn what_the_check_forgives_is_never_ruled_out() {
    let (mut faults, mut tally) = (Faults::default(), Tally::default());
    for seed in seeds(300) {
        for over in [9e-13, 1e-11, 1e-9] {
            let Some((mission, routes)) = tight::cut_to_a_route(seed, 1.0 - over) else {
                continue;
            };
            let accepted = product::check(&mission, &Value::Null, &routes).ok();
            tally.add([
                ("refused", accepted.is_none()),
                ("forgiven for its sums", accepted.is_some() && over < 1e-12),
                ("forgiven for its size", accepted.is_some() && over > 1e-12),
            ]);
            if let Some(score) = accepted.map(|plan| plan.score()) {
                let answer = product::solve(&mission, &product::with_steps(100));
                faults.note(seed, &mission, demand_room_for(&routes, score, &answer));
            }
        }
    }
    faults.assert_none();
    tally.assert_each_at_least(20);
}

/// No claim of `answer` may deny that `routes` are feasible and score `score`.
fn demand_room_for(
    routes: &Routes,
    score: f64,
    answer: &Result<Solution, Error>,
) -> Result<(), String> {
    let denied = match answer {
        Err(error) => error.proves_no_plan(),
        Ok(solution) => {
            let impossible = [SkipReason::OutOfReach, SkipReason::WindowImpossible];
            let mut skipped = solution.skipped.iter();
            (solution.optimal && solution.score() < score)
                || skipped.any(|stop| {
                    impossible.contains(&stop.reason) && routes[0].1[0].contains(&stop.id)
                })
        }
    };
    if denied {
        return Err(format!("the check accepts {routes:?}, but: {answer:?}"));
    }
    Ok(())
}
