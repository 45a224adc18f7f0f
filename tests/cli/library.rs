//! What the program does, done through the library.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};
use std::{panic, thread};

use orienteer::formats::{self, ReadOptions};
use orienteer::{
    ErrorKind, Mission, Plan, Progress, Route, Run, SolveOptions, State, check, replan, solve,
    verdict_json,
};

use crate::scattered;
use crate::support::{Sandbox, assert_mentions};

fn read(sandbox: &Sandbox, file: &str) -> Mission {
    formats::read(sandbox.path(file), &ReadOptions::default())
        .unwrap()
        .mission
}

fn crowded() -> Mission {
    formats::parse(scattered(100).as_bytes(), &ReadOptions::default())
        .unwrap()
        .mission
}

fn for_steps(steps: u64) -> SolveOptions {
    let mut options = SolveOptions::default();
    options.steps = Some(steps);
    options
}

fn until_a_plan(progress: Progress) -> ControlFlow<()> {
    match progress.best_score {
        Some(_) if progress.steps > 0 => ControlFlow::Break(()),
        _ => ControlFlow::Continue(()),
    }
}

#[test]
fn reports_pictures_and_the_integer_program_are_the_programs() {
    let sandbox = Sandbox::new();
    let mission = read(&sandbox, "inspection.json");
    let solution = solve(&mission, &for_steps(500)).unwrap();
    let report = sandbox.stdout("solve inspection.json --steps 500 --plot plan.svg -o plan.json");
    assert_eq!(solution.to_report(&mission).unwrap(), report);
    assert_eq!(solution.to_svg(&mission).unwrap(), sandbox.read("plan.svg"));
    assert_eq!(
        solution.plan.to_report(&mission).unwrap(),
        sandbox.stdout("check inspection.json plan.json")
    );
    assert_eq!(
        verdict_json(&Ok(solution.plan)),
        sandbox.stdout("check inspection.json plan.json --json")
    );
    assert_eq!(
        mission.to_lp().unwrap(),
        sandbox.stdout("convert inspection.json --to lp")
    );

    let failed = check(&mission, &Plan::new(vec![Route::new(["nowhere"])]));
    assert_mentions(&verdict_json(&failed), &["\"feasible\": false", "nowhere"]);
}

#[test]
fn a_plan_is_not_shown_with_another_mission() {
    let sandbox = Sandbox::new();
    let mission = read(&sandbox, "inspection.json");
    let state = formats::read_state(sandbox.path("inspection-state.json"), &mission).unwrap();
    let next = replan(&mission, &Plan::default(), &state, &for_steps(500)).unwrap();
    for other in [&mission, &crowded()] {
        for shown in [
            next.to_report(other),
            next.to_svg(other),
            next.plan.to_report(other),
        ] {
            let error = shown.unwrap_err();
            assert_eq!(error.kind(), ErrorKind::Input);
            assert_mentions(error.cause(), &["another mission"]);
        }
    }
    assert_mentions(
        &next.to_svg(&mission.after(&state).unwrap()).unwrap(),
        &["<svg"],
    );
}

#[test]
fn a_watched_run_reports_to_its_caller_and_stops_with_a_plan_that_replays() {
    let (mission, caller) = (crowded(), thread::current().id());
    let mut seen = Vec::new();
    let stopped = Run::new(&mission, &for_steps(1 << 40))
        .solve(|progress| {
            assert_eq!(thread::current().id(), caller);
            seen.push(progress);
            until_a_plan(progress)
        })
        .unwrap();

    let (last, earlier) = seen.split_last().unwrap();
    assert!(
        earlier
            .iter()
            .all(|&progress| until_a_plan(progress).is_continue())
    );
    assert_eq!(last.share_done, last.steps as f64 / (1u64 << 40) as f64);
    assert!(last.best_score.unwrap() <= stopped.score());
    assert_eq!(
        solve(&mission, &for_steps(stopped.steps)).unwrap().plan,
        stopped.plan
    );
}

#[test]
fn a_stopped_replan_is_the_replan_of_as_many_steps() {
    let mission = crowded();
    let old_plan = solve(&mission, &for_steps(50)).unwrap().plan.to_plan();
    let mut state = State::default();
    state.cancelled.push(old_plan.routes[0].stops[0].clone());

    let stopped = Run::new(&mission.after(&state).unwrap(), &for_steps(1 << 40))
        .with_old_plan(&old_plan)
        .solve(until_a_plan)
        .unwrap();
    let replayed = replan(&mission, &old_plan, &state, &for_steps(stopped.steps)).unwrap();
    assert_eq!(
        (replayed.plan, replayed.history),
        (stopped.plan, stopped.history)
    );
}

#[test]
fn the_time_limit_counts_from_the_start_time() {
    let mut options = SolveOptions::default();
    options.time_limit = Some(Duration::from_secs(5));
    let late = Run::new(&crowded(), &options)
        .with_start_time(Instant::now() - Duration::from_secs(5))
        .solve(|_| ControlFlow::Continue(()));
    assert!(late.unwrap().steps < 100);
}

#[test]
fn a_watcher_that_panics_ends_the_search() {
    let (mission, endless) = (crowded(), for_steps(u64::MAX));
    let run = Run::new(&mission, &endless);
    assert!(panic::catch_unwind(|| run.solve(|_| panic!("the window is gone"))).is_err());
}
