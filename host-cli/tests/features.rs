//! Without its default features the library needs nothing of a terminal, a signal or a port.

use std::process::Command;

const PROGRAM_ONLY: [&str; 5] = [
    "clap",
    "clap_complete",
    "indicatif",
    "serialport",
    "signal-hook",
];

/// Which of them Cargo would build with these flags.
fn built_with(flags: &[&str]) -> Vec<&'static str> {
    let tree = Command::new(env!("CARGO"))
        .args([
            "tree",
            "--offline",
            "--package=orienteer",
            "--edges=normal,build",
            "--prefix=none",
        ])
        .args(flags)
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .output()
        .unwrap();
    assert!(
        tree.status.success(),
        "{}",
        String::from_utf8_lossy(&tree.stderr)
    );
    let tree = String::from_utf8(tree.stdout).unwrap();
    let is_built = |name: &&str| {
        tree.lines()
            .any(|line| line.split(' ').next() == Some(name))
    };
    PROGRAM_ONLY.into_iter().filter(is_built).collect()
}

#[test]
fn only_the_default_features_bring_the_crates_of_the_program() {
    assert_eq!(built_with(&[]), PROGRAM_ONLY);
    assert_eq!(built_with(&["--no-default-features"]), [""; 0]);
}
