use crate::support::{Sandbox, assert_mentions};

const BENCH: &str = "bench set --best-known table.csv --steps 200";

/// Each instance is worth 10, except `stuck`, which has no plan.
fn sandbox(table: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    for name in ["p1.a", "p1.b", "=2+2"] {
        sandbox.write(
            &format!("set/{name}.txt"),
            "n 3\nm 1\ntmax 10\n0 0 0\n3 4 10\n6 0 0\n",
        );
    }
    sandbox
        .write("set/stuck.txt", "n 2\nm 1\ntmax 1\n0 0 0\n6 0 0\n")
        .write("table.csv", table);
    sandbox
}

#[test]
fn gaps_and_hits_are_summed_up_over_seeds() {
    let sandbox = sandbox("instance,best_known\np1.a,10\np1.b,40\nstuck,0\n");
    let outcome = sandbox.json(&format!("{BENCH} --seeds 2 --jobs 2"));
    assert_eq!(outcome["summary"]["mean_gap_percent"], 25.0);
    assert_eq!(outcome["summary"]["hits_per_run"], 2.0);
    assert_eq!(outcome["summary"]["best_of_seeds_hits"], 2);
    let runs = outcome["runs"].as_array().unwrap();
    assert_eq!(
        Vec::from_iter(runs.iter().map(|run| &run["seed"])),
        [1, 2, 1, 2, 1, 2]
    );
    assert_eq!(runs[5]["feasible"], false);
    assert_mentions(
        &sandbox.stdout(&format!("{BENCH} --every 2")),
        &["no feasible plan", "0.0000%", "2 of 2"],
    );
}

#[test]
fn a_run_above_the_table_comes_with_its_plan() {
    let sandbox = sandbox("instance,best_known\np1.a,9\np1.b,10\n");
    let runs = &sandbox.json(BENCH)["runs"];
    assert_eq!(
        runs[0]["plan"],
        sandbox.json("solve set/p1.a.txt --steps 200")
    );
    assert!(runs[1].get("plan").is_none());
}

#[test]
fn the_csv_holds_no_formula_and_spares_the_table() {
    let sandbox = sandbox("instance,best_known\n=2+2,20\n");
    sandbox.run(&format!("{BENCH} --csv runs.csv")).success();
    assert_mentions(
        &sandbox.read("runs.csv"),
        &["instance,vehicles,seed,", "\n'=2+2,1,1,20.0,10.0,50.0,"],
    );
    assert_mentions(
        &sandbox.stderr(&format!("{BENCH} --csv table.csv"), 2),
        &["is an input"],
    );
}

#[test]
fn surprises_are_warned_of_and_bad_tables_refused() {
    let warnings = sandbox("instance,best_known\np1.a,9\nabsent,5\n").stderr(BENCH, 0);
    assert_mentions(&warnings, &["p1.a: the score of 10 is above", "\"absent\""]);
    assert_mentions(
        &sandbox("instance,best_known\np1.a,many\n").stderr(BENCH, 2),
        &["table.csv: line 2"],
    );
    assert_mentions(
        &sandbox("instance,best_known\n").stderr(BENCH, 2),
        &["no rows"],
    );
}

#[test]
fn toptw_takes_its_team_from_the_table_and_its_rounding_from_the_name() {
    let sandbox = sandbox("instance,vehicles,best_known\nr1,1,5\nr1,2,10\npr1,2,10\n");
    // Each stop is 1.414 away, so the round trip fits only with one decimal.
    let file = "4 1 2 1\n0 0\n0 0 0 0 0 0 0 0 2.8\n1 1 1 0 5 1 1 1 0 9\n2 -1 -1 0 5 1 1 1 0 9\n";
    sandbox.write("set/r1.txt", file).write("set/pr1.txt", file);
    let outcome = sandbox.json(&format!("{BENCH} --literature-rounding"));
    let scores = outcome["runs"]
        .as_array()
        .unwrap()
        .iter()
        .map(|run| &run["score"]);
    assert_eq!(Vec::from_iter(scores), [5.0, 10.0, 0.0]);
    assert_mentions(&sandbox.stderr(BENCH, 0), &["--literature-rounding"]);
}
