use std::fs;
use std::path::Path;

use orienteer::formats::{self, ReadOptions};
use orienteer::{ErrorKind, SolveOptions, solve};

use crate::support::{Sandbox, public_data};

/// `solve` checks each plan in the file's own units, and fails if it is infeasible.
#[test]
#[ignore = "needs the public instances in ORIENTEER_DATA"]
fn every_public_file_loads_and_gets_a_feasible_plan() {
    let mut options = SolveOptions::default();
    options.steps = Some(300);
    for (set, files, without_plan) in [
        ("chao", 387, 22),
        ("dang", 82, 0),
        ("oplib", 250, 0),
        ("toptw", 71, 0),
    ] {
        let (mut solved, mut refused) = (0, 0);
        for file in fs::read_dir(public_data().join(set))
            .unwrap()
            .map(|file| file.unwrap().path())
        {
            let mission = formats::read(&file, &ReadOptions::default())
                .unwrap()
                .mission;
            match solve(&mission, &options) {
                Ok(_) => solved += 1,
                Err(error) if error.kind() == ErrorKind::NoPlan => refused += 1,
                Err(error) => panic!("{}: {error}", file.display()),
            }
        }
        assert_eq!((solved + refused, refused), (files, without_plan), "{set}");
    }
}

#[test]
#[ignore = "needs the public instances in ORIENTEER_DATA"]
fn the_defaults_reach_the_best_known_on_the_published_six() {
    let sandbox = Sandbox::new();
    let six = [
        ("p2.2.a", 90),
        ("p6.2.d", 192),
        ("p7.2.c", 101),
        ("p2.2.k", 275),
        ("p2.3.a", 70),
        ("p2.4.k", 180),
    ];
    for (name, score) in six {
        fs::copy(
            public_data().join(format!("chao/{name}.txt")),
            sandbox.path(name),
        )
        .unwrap();
        assert_eq!(
            sandbox.json(&format!("solve {name}"))["score"],
            score,
            "{name}"
        );
    }
}

#[test]
#[ignore = "needs the public instances in ORIENTEER_DATA, and Python"]
fn each_record_on_a_public_instance_passes_the_check_and_beats_its_table() {
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("../benchmarks/check-records");
    let mut python = assert_cmd::Command::new("python3");
    python.arg(script).arg(public_data());
    python.args(["--program", env!("CARGO_BIN_EXE_orienteer-under-test")]);
    let printed = python.assert().success().get_output().stdout.clone();
    let printed = String::from_utf8(printed).unwrap();
    let count: usize = printed.split(' ').next().unwrap().parse().unwrap();
    assert!(count > 0, "{printed}");
}
