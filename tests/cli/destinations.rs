//! Output paths that are links, or files that the shell has open.

use std::fs;
use std::os::unix::fs::symlink;

use assert_cmd::assert::Assert;

use crate::support::{Sandbox, assert_mentions};

const CONVERT: &str = "convert survey.json --to json --output";

/// Runs a script in which `convert PATH` writes a mission to that path.
fn shell(sandbox: &Sandbox, script: &str) -> Assert {
    assert_cmd::Command::new("sh")
        .args([
            "-ec",
            &format!("convert() {{ \"$0\" {CONVERT} \"$1\"; }}; {script}"),
        ])
        .arg(sandbox.command("").get_program())
        .current_dir(sandbox.path(""))
        .assert()
}

fn refusal(sandbox: &Sandbox, script: &str) -> String {
    String::from_utf8(shell(sandbox, script).code(2).get_output().stderr.clone()).unwrap()
}

#[test]
fn a_file_that_the_shell_has_open_keeps_what_comes_before_and_after() {
    let sandbox = Sandbox::new();
    let mission = sandbox.stdout(&format!("{CONVERT} -"));
    symlink("/dev/fd/7", sandbox.path("seven")).unwrap();
    let mut names = vec![
        ("/dev/stdout", 1),
        ("/dev/stderr", 2),
        ("/dev/fd/2", 2),
        ("log", 2),
        ("/dev/fd/7", 7),
        ("seven", 7),
    ];
    if cfg!(target_os = "linux") {
        names.extend([("/proc/self/fd/7", 7), ("/proc/thread-self/fd/7", 7)]);
    }
    for (name, number) in names {
        for (redirection, kept) in [(">>", "old\n"), (">", "")] {
            sandbox.write("log", "old\n");
            let script = format!("echo before >&{number}; convert {name}; echo after >&{number}");
            shell(
                &sandbox,
                &format!("{{ {script}; }} {number}{redirection}log"),
            )
            .success();
            let expected = format!("{kept}before\n{mission}after\n");
            assert_eq!(sandbox.read("log"), expected, "{name} {redirection}");
        }
    }
    assert!(sandbox.path("seven").is_symlink());
}

#[test]
fn a_descriptor_may_be_a_pipe() {
    let sandbox = Sandbox::new();
    let mission = sandbox.stdout(&format!("{CONVERT} -"));
    shell(&sandbox, "convert /dev/fd/7 7>&1 >/dev/null")
        .success()
        .stdout(mission.clone());
    shell(&sandbox, "convert /dev/stderr")
        .success()
        .stdout("")
        .stderr(mission);
}

#[cfg(target_os = "linux")]
#[test]
fn the_open_file_of_another_process_is_added_to() {
    let sandbox = Sandbox::new();
    let mission = sandbox.stdout(&format!("{CONVERT} -"));
    sandbox.write("log", "old\n");
    shell(
        &sandbox,
        "exec 7>>log; (exec 7>&-; convert /proc/$$/fd/7); echo after >&7",
    )
    .success();
    assert_eq!(sandbox.read("log"), format!("old\n{mission}after\n"));
}

#[test]
fn a_descriptor_that_takes_no_output_is_refused_and_its_file_kept() {
    let sandbox = Sandbox::new();
    sandbox.write("notes", "mine");
    let input = sandbox.read("survey.json");
    for (script, cause) in [
        ("convert /dev/fd/7 7<notes", "not open for writing"),
        ("convert /dev/stdin <notes", "not open for writing"),
        ("convert /dev/fd/7 7>&-", "no file is open"),
        ("convert /dev/fd/7 7>>survey.json", "is an input"),
        (
            "\"$0\" solve survey.json -o /dev/fd/7 --plot notes 7>>notes",
            "another output",
        ),
    ] {
        assert_mentions(&refusal(&sandbox, script), &["cannot be written", cause]);
        assert_eq!(sandbox.read("notes"), "mine");
        assert_eq!(sandbox.read("survey.json"), input);
    }
}

#[test]
fn a_chain_of_links_leads_to_a_file_that_is_not_there_yet() {
    let sandbox = Sandbox::new();
    fs::create_dir(sandbox.path("runs")).unwrap();
    symlink("runs/latest", sandbox.path("out")).unwrap();
    symlink("monday", sandbox.path("runs/latest")).unwrap();
    for (command, content) in [
        (CONVERT, "\"stops\""),
        ("solve survey.json --steps 10 --output", "\"routes\""),
        ("solve survey.json --steps 10 --plot", "<svg"),
    ] {
        sandbox.stdout(&format!("{command} out"));
        assert_mentions(&sandbox.read("runs/monday"), &[content]);
        assert!(sandbox.path("out").is_symlink() && sandbox.path("runs/latest").is_symlink());
        fs::remove_file(sandbox.path("runs/monday")).unwrap();
    }
    let clash = sandbox.stderr("solve survey.json --output out --plot runs/monday", 2);
    assert_mentions(&clash, &["another output"]);
}

#[test]
fn a_link_that_leads_to_no_file_is_refused_and_stays() {
    let sandbox = Sandbox::new();
    for (link, target, cause) in [
        ("itself", "itself", "loop"),
        ("into-a-loop", "itself", "loop"),
        ("astray", "missing/plan", "folder does not exist"),
        ("to-a-folder", "new/", "it is a folder"),
    ] {
        symlink(target, sandbox.path(link)).unwrap();
        assert_mentions(
            &sandbox.stderr(&format!("{CONVERT} {link}"), 2),
            &[link, cause],
        );
        assert!(sandbox.path(link).is_symlink());
    }
}
