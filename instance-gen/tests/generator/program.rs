use std::process::{Command, Output, Stdio};

use instance_gen::{Recipe, Trend};
use orienteer::formats::{self, Format, Loaded, ReadOptions};

use crate::library::generate;
use crate::ways::town;

const EVERYTHING: &str = "--stops 40 --vehicles 3 --seed 7 --height 60 --speed 8 --service 20 \
    --windows 0.5 --required 2 --fractional-scores --own-starts --ends mixed --budget-spread 0.3";

const FLEET: &str = "--prefer soonest --speed-spread 0.3 --shifts 0.5 --sorties 3 --turnaround 15 \
    --load 9 --capacity-spread 0.4 --skills 3 --needs 0.3 --windows-per-stop 2";

fn command(flags: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_instance-gen"));
    command.args(flags.split_whitespace());
    command
}

fn stdout(flags: &str) -> Vec<u8> {
    let Output {
        status,
        stdout,
        stderr,
    } = command(flags).output().unwrap();
    assert!(
        status.success(),
        "{flags}: {}",
        String::from_utf8_lossy(&stderr)
    );
    stdout
}

fn load(flags: &str) -> Loaded {
    formats::parse(&stdout(flags), &ReadOptions::default()).unwrap()
}

fn fnv1a(bytes: &[u8]) -> u64 {
    let mix = |hash: u64, byte: &u8| (hash ^ u64::from(*byte)).wrapping_mul(0x100_0000_01b3);
    bytes.iter().fold(0xcbf2_9ce4_8422_2325, mix)
}

/// People cite instances by their flags, so these bytes must never change.
#[test]
fn a_seed_always_gives_the_same_bytes() {
    let text = String::from_utf8(stdout("--stops 2 --vehicles 1")).unwrap();
    assert_eq!(
        text,
        "n 4\nm 1\ntmax 658.11\n500\t500\t0\n588.04\t548.25\t49\n872.87\t153.06\t37\n500\t500\t0\n"
    );

    let hashes = [
        "--layout uniform --scores constant",
        "--layout clustered --geo -33.9,179.999",
        "--layout grid --scores distance",
        "--layout ring --matrix --missing-links 0.2",
        &format!("{FLEET} --wind 2,300 --capacity-share 0.8"),
        &format!("{FLEET} --matrix --capacity 20"),
        "--groups 0.5 --changing-scores 0.5 --trend mixed --radius 20",
        "--geo 47.4,8.55 --zones 6 --fence --clearance 4",
        "--roads 5 --missing-links 0.2 --one-way 0.5",
    ]
    .map(|flags| format!("{:016x}", fnv1a(&stdout(&format!("{EVERYTHING} {flags}")))));
    assert_eq!(
        hashes,
        [
            "cd59430a69ed9f41",
            "378ffcf56b117951",
            "64b0c62b655679a4",
            "a50bcf437224285c",
            "2f76c29d87a1e17c",
            "073a29ed7c1693a7",
            "1ff327cf781a2b61",
            "84acdec93ae8dab2",
            "494d0ffab8ac4777"
        ]
    );
}

#[test]
fn a_file_holds_all_that_the_flags_ask_for() {
    let with = |flags| load(&format!("--stops 12 --vehicles 2 {flags}")).mission;
    let recipe = |change: fn(&mut Recipe)| generate(12, 2, change);
    assert_eq!(
        with("--groups 0.5 --group-size 2 --changing-scores 0.75 --trend mixed"),
        recipe(|it| {
            (it.groups, it.group_size) = (0.5, 2);
            (it.changing_scores, it.trend) = (0.75, Trend::Mixed);
        })
    );
    assert_eq!(
        with("--radius 9 --discs 0.5"),
        recipe(|it| (it.radius, it.discs) = (9.0, 0.5))
    );
    assert_eq!(
        with("--zones 5 --zone-cover 0.1 --zone-corners 7 --circles 0.6 --fence --clearance 3"),
        recipe(|it| {
            (it.zones, it.zone_cover, it.zone_corners) = (5, 0.1, 7);
            (it.circles, it.fence, it.clearance) = (0.6, true, 3.0);
        })
    );
    assert_eq!(
        with("--roads 4 --detour 0.5 --missing-links 0.2 --one-way 0.4"),
        recipe(|it| it.space = town(4, 0.2, 0.4))
    );
    assert!(with("--matrix --through").goes_through() && !with("--matrix").goes_through());
}

#[test]
fn the_format_is_chao_unless_the_instance_needs_more() {
    let plain = "--stops 30 --vehicles 2 --ends separate";
    assert_eq!(load(plain).format, Format::Chao);
    assert_eq!(load(EVERYTHING).format, Format::Json);
    assert_eq!(
        load(plain).mission,
        load(&format!("{plain} --format json")).mission
    );
}

#[test]
fn a_postcard_file_holds_the_same_mission() {
    let mission = load(EVERYTHING).mission;
    let flags = format!("{EVERYTHING} --format postcard");
    assert_eq!(stdout(&flags), formats::to_postcard(&mission).unwrap());
    assert_eq!(load(&flags).format, Format::Postcard);
}

#[test]
fn an_output_file_gets_the_format_of_its_extension() {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("generated.json");
    assert!(
        command("--stops 5 --vehicles 1 --output")
            .arg(&path)
            .status()
            .unwrap()
            .success()
    );
    assert_eq!(
        std::fs::read(path).unwrap(),
        stdout("--stops 5 --vehicles 1 --format json")
    );
}

#[test]
fn bad_flags_are_refused_by_name() {
    for (flags, cause) in [
        (
            "--stops 1000000000 --vehicles 1",
            "stops must be from 0 to 60000",
        ),
        ("--stops 5 --vehicles 0", "vehicles must be from 1"),
        (
            "--stops 5 --vehicles 1 --required 6",
            "required must be from 0 to 5",
        ),
        ("--stops 5 --vehicles 1 --budget -1", "budget must be"),
        ("--stops 5 --vehicles 1 --size NaN", "size must be"),
        (
            "--stops 5 --vehicles 1 --windows 30",
            "windows must be from 0 to 1",
        ),
        ("--stops 5 --vehicles 1 --geo 91,0", "latitude must be"),
        ("--stops 5 --vehicles 1 --missing-links 0.1", "--matrix"),
        (
            "--stops 5 --vehicles 1 --sorties 0",
            "sorties must be from 1 to 100",
        ),
        ("--stops 5 --vehicles 100 --sorties 100", "sorties"),
        ("--stops 5 --vehicles 1 --turnaround 5", "--sorties"),
        ("--stops 5 --vehicles 1 --capacity 5", "--load"),
        (
            "--stops 5 --vehicles 1 --load 3 --capacity -1",
            "capacity must be",
        ),
        (
            "--stops 5 --vehicles 1 --skills 65",
            "skills must be from 0 to 64",
        ),
        (
            "--stops 5 --vehicles 1 --shifts 2",
            "shifts must be from 0 to 1",
        ),
        (
            "--stops 5 --vehicles 1 --speed-spread 1",
            "speed spread must be",
        ),
        (
            "--stops 5 --vehicles 1 --windows 1 --windows-per-stop 33",
            "windows per stop must be from 1 to 32",
        ),
        ("--stops 5 --vehicles 1 --wind 0.5", "a speed and a bearing"),
        ("--stops 5 --vehicles 1 --wind 0.5,0 --matrix", "--matrix"),
        (
            "--stops 5 --vehicles 1 --wind 0.6,0 --speed-spread 0.5",
            "the wind's speed must be below 0.5",
        ),
        ("--stops 5000 --vehicles 1 --matrix", "stops of a matrix"),
        ("--stops 5 --vehicles 1 --groups 2", "groups must be"),
        (
            "--stops 5 --vehicles 1 --groups 1 --group-size 0",
            "group size must be",
        ),
        ("--stops 5 --vehicles 1 --trend rising", "--changing-scores"),
        ("--stops 5 --vehicles 1 --radius -1", "radius must be"),
        (
            "--stops 5 --vehicles 1 --radius 1 --matrix",
            "a radius needs positions",
        ),
        (
            "--stops 5 --vehicles 1 --zones 1 --roads 3",
            "a zone needs positions",
        ),
        (
            "--stops 5 --vehicles 1 --zones 1 --zone-corners 2",
            "zone corners must be",
        ),
        (
            "--stops 5 --vehicles 1 --zones 9 --clearance 400",
            "only 0 of 9 zones have room",
        ),
        (
            "--stops 5 --vehicles 1 --clearance 1",
            "needs zones or a fence",
        ),
        (
            "--stops 5 --vehicles 1 --roads 0",
            "junctions must be from 1",
        ),
        ("--stops 5 --vehicles 1 --roads 3 --matrix", "--matrix"),
        ("--stops 5 --vehicles 1 --roads 3 --geo 1,2", "--geo"),
        ("--stops 5 --vehicles 1 --through", "--matrix"),
        (
            "--stops 5 --vehicles 1 --service 3 --format chao",
            "cannot hold service times",
        ),
    ] {
        let output = command(flags).output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(2), "{flags}");
        assert!(
            message.contains(cause) && output.stdout.is_empty(),
            "{flags}: {message}"
        );
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let mut child = command("--stops 9000 --vehicles 1")
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    assert!(child.wait().unwrap().success());
}

#[test]
fn completions_know_the_flags() {
    assert!(
        String::from_utf8(stdout("--completions bash"))
            .unwrap()
            .contains("--budget-share")
    );
}
