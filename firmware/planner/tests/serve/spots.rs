//! The device hands over where it serves each disc, and replans from there.

use solver_core::wire::{Fault, Progress, Record, Reply, Request, Store, Term};
use solver_core::{Change, Feature, Problem, Settings, Shape, Solver, Spot, StopId, check};

use crate::rig::{Host, scattered, solve};

const STOPS: u16 = 21;

fn discs_in_pairs() -> Vec<Record> {
    let mut records = Vec::from_iter(Record::problem(scattered(STOPS.into()).problem()));
    let room = Shape::new(0, 0).with(Feature::Discs).with(Feature::Groups);
    records.splice(1..1, Record::rooms(&room));
    for stop in 0..STOPS {
        let disc = Term::Disc {
            stop,
            east: [60, 0, 0],
            north: [0, 60, 0],
        };
        records.extend(
            [
                disc,
                Term::Group {
                    stop,
                    group: stop / 2,
                },
            ]
            .map(Record::from),
        );
    }
    records
}

#[derive(Debug, PartialEq)]
struct Found {
    progress: Progress,
    routes: Vec<Vec<StopId>>,
    spots: Vec<Spot>,
}

fn on_device(host: &mut Host, solve: &Request) -> Found {
    let (progress, mut spots) = (host.run(solve), Vec::new());
    loop {
        match host.ask(&Request::Spots {
            first: spots.len() as u16,
        }) {
            Reply::Spots(more) if more.is_empty() => break,
            Reply::Spots(more) => {
                spots.extend(more.iter().map(|&[east, north]| Spot { east, north }))
            }
            other => panic!("{other:?}"),
        }
    }
    Found {
        progress,
        routes: host.routes(),
        spots,
    }
}

fn on_host(problem: Problem<'_>, old: Option<&Found>, steps: u64) -> Found {
    let mut memory = vec![0; 50_000];
    let problem = problem.with_spots(old.map_or(&[], |old| &old.spots));
    let mut solver = Solver::new(problem, Settings::new(), &mut memory).unwrap();
    if let Some(old) = old {
        solver.start_from(old.routes.clone());
    }
    solver.run_to(steps);
    let plan = solver.plan().unwrap();
    Found {
        progress: (&solver).into(),
        routes: plan.routes().map(Iterator::collect).collect(),
        spots: plan.spots().to_vec(),
    }
}

#[test]
fn a_replan_after_a_visit_starts_from_the_kept_spots() {
    let (mut host, mut words) = (Host::new(8_000), vec![0; 2_000]);
    let mut twin = Store::new(&mut words);
    let load = |host: &mut Host, twin: &mut Store<'_>, records: Vec<Record>| {
        Record::committed(records.clone()).for_each(|record| twin.accept(&record).unwrap());
        host.load(records);
    };
    load(&mut host, &mut twin, discs_in_pairs());
    assert_eq!(
        host.ask(&Request::Spots { first: 0 }),
        Reply::Fault(Fault::NoPlan)
    );
    let first = on_device(&mut host, &solve(Settings::new(), 300));
    let problem = twin.contents().unwrap().problem;
    assert_eq!(first, on_host(problem, None, 300));
    let score = check(
        &problem.with_spots(&first.spots),
        first.routes.clone(),
        &mut [0; 2],
    );
    assert_eq!(score.ok().map(|score| score.0), first.progress.score);

    let visited = first.routes.concat()[0];
    let amend = Record::Amend {
        stops: 0,
        places: 0,
    };
    load(
        &mut host,
        &mut twin,
        vec![amend, Change::Visit(visited).into()],
    );
    let replan = Request::Solve {
        method: Settings::new().into(),
        from_plan: true,
        steps: 10,
        timer_ticks: None,
    };
    let second = on_device(&mut host, &replan);
    assert_eq!(
        second,
        on_host(twin.contents().unwrap().problem, Some(&first), 10)
    );
    assert!(
        second
            .routes
            .concat()
            .iter()
            .all(|stop| stop.0 / 2 != visited.0 / 2)
    );
}

#[test]
fn a_problem_without_discs_has_no_spots() {
    let mut host = Host::new(8_000);
    host.load(Record::problem(scattered(5).problem()));
    assert_eq!(on_device(&mut host, &solve(Settings::new(), 10)).spots, []);
}
