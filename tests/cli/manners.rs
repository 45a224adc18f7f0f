//! How the program treats its terminal, its pipes and the user's files.

use std::process::Stdio;

use crate::support::{Sandbox, assert_mentions};
use crate::{mission, scattered};

#[test]
fn bad_usage_exits_with_2_and_says_why() {
    let sandbox = Sandbox::new();
    let cases = [
        ("solve absent.json", "absent.json"),
        ("solve survey.json --time-limit soon", "90s"),
        ("solve survey.json --time-limit -1", "negative"),
        ("solve survey.json --time-limit 1e300", "too long"),
        ("solve survey.json --threads 0", "threads"),
        ("solve survey.json --reserve 100", "reserve"),
        ("solve survey.json --reserve nan", "reserve"),
    ];
    for (arguments, cause) in cases {
        assert_mentions(&sandbox.stderr(arguments, 2), &[cause]);
    }
}

#[test]
fn a_bad_output_path_is_found_before_the_solve() {
    let sandbox = Sandbox::new();
    let before = sandbox.read("survey.json");
    for output in ["absent/plan.json", "survey.json", "."] {
        assert_mentions(
            &sandbox.stderr(
                &format!("solve survey.json --time-limit 1h --output {output}"),
                2,
            ),
            &["cannot be written"],
        );
    }
    assert_eq!(sandbox.read("survey.json"), before);
}

#[test]
fn names_cannot_steer_the_terminal() {
    let sandbox = Sandbox::new();
    let name = "a\u{1b}[2J\u{9b}\u{202e}";
    sandbox.write("m", mission(&[(name, 1.0, 0.0, 1.0)], &[5.0]));
    assert_eq!(
        sandbox.json("solve m --output p")["routes"][0]["stops"][0],
        name
    );
    let failure = sandbox.stderr("check survey.json p", 1);
    for text in [
        sandbox.stdout("solve m"),
        sandbox.stdout("check m p"),
        sandbox.read("p"),
        failure,
    ] {
        assert!(text.is_ascii() && !text.contains('\u{1b}'), "{text:?}");
    }
}

#[test]
fn a_closed_pipe_is_no_panic_and_costs_no_file() {
    let sandbox = Sandbox::new();
    for arguments in [
        "solve survey.json --steps 99 --output p",
        "convert survey.json --to json",
        "completions zsh",
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = sandbox
            .command(arguments)
            .stdout(writer)
            .stderr(Stdio::piped())
            .output()
            .unwrap();
        assert!(
            output.status.success() && output.stderr.is_empty(),
            "{output:?}"
        );
    }
    sandbox.run("check survey.json p").success();
}

#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_gives_the_best_plan_so_far() {
    interrupt_and_replay("solve m");
    interrupt_and_replay("tradeoff m --against budget --threads 2");
}

#[cfg(target_os = "linux")]
fn interrupt_and_replay(search: &str) {
    let sandbox = Sandbox::new();
    sandbox.write("m", scattered(300));
    let mut command = sandbox.command(&format!("{search} --time-limit 1min --json"));
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // The search thread starts only once the signal is being caught.
    while std::fs::read_dir(format!("/proc/{}/task", child.id()))
        .unwrap()
        .count()
        < 2
    {
        assert_eq!(child.try_wait().unwrap(), None);
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    let interrupt = format!("kill -INT {}", child.id());
    assert!(
        std::process::Command::new("sh")
            .args(["-c", &interrupt])
            .status()
            .unwrap()
            .success()
    );

    let output = child.wait_with_output().unwrap();
    assert!(output.status.success());
    assert_mentions(&String::from_utf8_lossy(&output.stderr), &["interrupted"]);
    let plan: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(
        plan,
        sandbox.json(&format!("{search} --steps {}", plan["steps"]))
    );
}

#[test]
fn every_command_has_examples_and_completions() {
    let sandbox = Sandbox::new();
    let script = sandbox.stdout("completions bash");
    for command in ["solve", "check", "replan", "tradeoff", "bench", "convert"] {
        assert_mentions(
            &sandbox.stdout(&format!("{command} --help")),
            &["Examples:"],
        );
        assert_mentions(&script, &[command]);
    }
}
