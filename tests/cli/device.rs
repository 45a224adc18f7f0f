//! `cross-check` and `--port`, against the firmware's planner loop on a pseudo-terminal.

use std::io::{ErrorKind, Read, Write};
use std::sync::Arc;
use std::thread;
use std::time::Duration;

use orienteer_planner::{Board, serve};
use serde_json::json;
use serialport::{SerialPort, TTYPort};
use solver_core::wire::{Crash, Decoder, Fault, Frame, Reply, Store};
use solver_core::{Feature, Profile, Shape, Table};

use crate::support::{Sandbox, assert_mentions};

/// Given a frame's number and its bytes, says what the host gets instead.
type Line = fn(usize, &[u8]) -> Vec<u8>;

const CLEAN: Line = |_, frame| frame.to_vec();

struct Pty {
    port: TTYPort,
    woken_by: Option<u8>,
    line: Line,
    /// One byte in so many from the host is lost.
    loses_one_in: usize,
    bytes_in: usize,
    frames_out: usize,
    plugged: bool,
    wanted: Arc<()>,
}

impl Board for Pty {
    fn name(&self) -> &'static str {
        "pty"
    }

    fn read(&mut self) -> Option<u8> {
        if self.woken_by.is_none() && self.port.bytes_to_read().is_ok_and(|count| count > 0) {
            self.wait();
        }
        let byte = self.woken_by.take()?;
        self.bytes_in += 1;
        (!self.bytes_in.is_multiple_of(self.loses_one_in)).then_some(byte)
    }

    fn write(&mut self, bytes: &[u8]) {
        self.frames_out += 1;
        self.plugged &= self
            .port
            .write_all(&(self.line)(self.frames_out, bytes))
            .is_ok();
    }

    fn wait(&mut self) -> bool {
        let mut byte = [0];
        while self.plugged && Arc::strong_count(&self.wanted) > 1 {
            match self.port.read_exact(&mut byte) {
                Ok(()) => {
                    self.woken_by = Some(byte[0]);
                    return true;
                }
                Err(error) => self.plugged = error.kind() == ErrorKind::TimedOut,
            }
        }
        false
    }
}

/// A planner that lives as long as this value.
struct Device {
    flag: String,
    _open: (TTYPort, Arc<()>),
}

fn device(arena_bytes: usize, loses_one_in: usize, line: Line) -> Device {
    let (mut port, far_end) = TTYPort::pair().unwrap();
    port.set_timeout(Duration::from_millis(100)).unwrap();
    let wanted = Arc::new(());
    let device = Device {
        flag: format!("--port {}", far_end.name().unwrap()),
        _open: (far_end, wanted.clone()),
    };
    let mut pty = Pty {
        port,
        woken_by: None,
        line,
        loses_one_in,
        bytes_in: 0,
        frames_out: 0,
        plugged: true,
        wanted,
    };
    thread::spawn(move || serve(&mut pty, &mut vec![0; arena_bytes / 4]));
    device
}

fn good_device() -> Device {
    device(100_000, usize::MAX, CLEAN)
}

/// A Chao file that no short search solves to the end.
fn scattered(stops: usize) -> String {
    let point = |i| format!("{} {} {}\n", i * 61 % 100, i * i * 37 % 100, i % 7);
    format!(
        "n {}\nm 2\ntmax 150\n50 50 0\n{}50 51 0\n",
        stops + 2,
        String::from_iter((1..=stops).map(point))
    )
}

#[test]
fn the_device_gives_the_hosts_plan_and_replan() {
    let (sandbox, Device { flag, _open }) = (Sandbox::new(), good_device());
    sandbox.stdout("solve inspection.json --steps 100 --output plan.json");
    for command in [
        "solve survey.json --algorithm classic",
        "solve inspection.json --steps 200 --reserve 10",
        "replan inspection.json plan.json --state inspection-state.json --steps 200",
    ] {
        assert_eq!(
            sandbox.json(&format!("{command} {flag}")),
            sandbox.json(command),
            "{command}"
        );
    }
    let replan =
        "cross-check inspection.json --plan plan.json --state inspection-state.json --steps 200";
    assert_mentions(
        &sandbox.stdout(&format!("{replan} {flag}")),
        &["Host and pty agree"],
    );
}

#[test]
fn a_run_that_the_clock_ends_is_replayed() {
    let (sandbox, Device { flag, _open }) = (Sandbox::new(), good_device());
    let report = sandbox
        .write("a.txt", scattered(60))
        .json(&format!("cross-check a.txt --time-limit 300ms {flag}"));
    assert_eq!(
        (&report["host"], &report["host"]["status"]),
        (&report["device"], &"searching".into())
    );
}

#[test]
fn another_seed_fails_and_shows_the_difference() {
    let (sandbox, Device { flag, _open }) = (Sandbox::new(), good_device());
    sandbox.write("a.txt", scattered(60));
    let error = sandbox.stderr(
        &format!("cross-check a.txt --steps 20 --device-seed 2 {flag}"),
        1,
    );
    assert_mentions(
        &error,
        &[
            "host and device disagree",
            "search state: host ",
            "route of \"1\": host [",
        ],
    );
}

#[test]
fn a_line_that_loses_and_garbles_bytes_changes_nothing() {
    let Device { flag, _open } = device(100_000, 211, |number, frame| match number % 31 {
        1 => Vec::new(),
        7 => frame[..frame.len() - 4].to_vec(),
        13 => [b"noise", frame, frame].concat(),
        _ => frame.to_vec(),
    });
    let sandbox = Sandbox::new();
    let report = sandbox
        .write("a.txt", scattered(30))
        .json(&format!("cross-check a.txt --steps 100 {flag}"));
    assert_eq!(
        (&report["identical"], &report["device"]["steps"]),
        (&true.into(), &100.into())
    );
}

#[test]
fn what_does_not_fit_is_refused_with_both_sizes() {
    let shape = Shape::new(90, 2);
    let arena = 4 * (Store::words_for(shape) + shape.solver_words(Profile::Compact, Table::None));
    let (sandbox, Device { flag, _open }) = (Sandbox::new(), device(arena, usize::MAX, CLEAN));
    let solve = format!("solve a.txt --steps 10 {flag}");
    let error = |stops| sandbox.write("a.txt", scattered(stops)).stderr(&solve, 2);
    assert_mentions(
        &error(arena),
        &[
            "too large for pty: the problem needs",
            &format!("{arena} are available"),
        ],
    );
    assert_mentions(
        &error(arena / 40),
        &[
            "the search needs",
            "are available",
            "even --memory compact needs",
        ],
    );
    // This one does not fit beside the last, which has to go.
    assert_mentions(&error(90), &["the search needs", "try --memory compact"]);
    sandbox.stdout(&format!("{solve} --memory compact"));
}

fn sequence_of(frame: &[u8]) -> u8 {
    let mut decoder = Decoder::new();
    frame
        .iter()
        .find_map(|&byte| Some(decoder.push(byte)?.unwrap().sequence()))
        .unwrap()
}

fn instead(frame: &[u8], reply: &Reply) -> Vec<u8> {
    Frame::reply(sequence_of(frame), reply).bytes().to_vec()
}

#[test]
fn each_kind_of_bad_device_gets_its_own_error() {
    let version_2: Line = |_, _| {
        vec![
            0x00, 0x03, 0x02, 0x08, 0x01, 0x05, 0x2f, 0x46, 0x5e, 0x85, 0x00,
        ]
    };
    let restarts: Line = |number, frame| match number {
        ..5 => frame.to_vec(),
        _ => instead(frame, &Reply::Fault(Fault::NotGreeted)),
    };
    let cases: [(Line, &str); 4] = [
        (|_, _| Vec::new(), "has not answered for 3 s"),
        (|_, _| b"login: ".to_vec(), "no valid reply"),
        (restarts, "the device restarted"),
        (version_2, "protocol version 2"),
    ];
    thread::scope(|scope| {
        for (line, cause) in cases {
            scope.spawn(move || {
                let Device { flag, _open } = device(100_000, usize::MAX, line);
                assert_mentions(
                    &Sandbox::new().stderr(&format!("solve survey.json {flag}"), 2),
                    &["/dev/", cause],
                );
            });
        }
    });
}

#[test]
fn the_cause_of_a_restart_is_told() {
    fn telling(frame: &[u8], answer: &Reply) -> Vec<u8> {
        let usual = instead(frame, &Reply::LastCrash(None));
        if frame == usual {
            instead(frame, answer)
        } else {
            frame.to_vec()
        }
    }
    const OVERFLOW: Reply = Reply::LastCrash(Some(Crash::StackOverflow));
    let cases: [(Line, _, _); 2] = [
        (
            |_, frame| match sequence_of(frame) {
                4 => instead(frame, &Reply::Fault(Fault::NotGreeted)),
                _ => telling(frame, &OVERFLOW),
            },
            2,
            "the device restarted after a stack overflow, and has lost its problem",
        ),
        (
            |_, frame| telling(frame, &OVERFLOW),
            0,
            "last restarted after a stack overflow",
        ),
    ];
    let (sandbox, solve) = (Sandbox::new(), "solve survey.json --steps 10");
    for (line, status, said) in cases {
        let Device { flag, _open } = device(100_000, usize::MAX, line);
        assert_mentions(&sandbox.stderr(&format!("{solve} {flag}"), status), &[said]);
    }
    let first_release: Line = |_, frame| telling(frame, &Reply::Fault(Fault::UnknownRequest));
    let Device { flag, _open } = device(100_000, usize::MAX, first_release);
    assert_eq!(
        sandbox.json(&format!("{solve} {flag}")),
        sandbox.json(solve)
    );
}

#[test]
fn a_wrong_port_or_firmware_is_named() {
    let sandbox = Sandbox::new();
    sandbox.write("arm.elf", "\x7fELF\x01...................\0\0\0\x08");
    for (flags, parts) in [
        ("--port missing", ["missing", "cannot open the serial port"]),
        ("--port missing --threads 2", ["one search", "--threads"]),
        (
            "--firmware missing --board microbit",
            ["missing", "cannot read the firmware"],
        ),
        (
            "--firmware survey.json --board microbit",
            ["survey.json", "not a 32-bit ELF"],
        ),
        (
            "--firmware arm.elf --board microbit",
            ["arm.elf", "not for --board microbit"],
        ),
        (
            "--firmware arm.elf --board pico",
            ["arm.elf", "not a UF2 file"],
        ),
        ("", ["--port", "--firmware"]),
    ] {
        assert_mentions(
            &sandbox.stderr(&format!("cross-check survey.json {flags}"), 2),
            &parts,
        );
    }
}

#[test]
fn a_device_plans_and_replans_a_fleet_as_the_host_does() {
    let (sandbox, device) = (Sandbox::new(), good_device());
    for name in ["mission.json", "plan.json", "state.json"] {
        let path = format!("{}/fixtures/v1-fleet/{name}", env!("CARGO_MANIFEST_DIR"));
        sandbox.write(name, std::fs::read_to_string(path).unwrap());
    }
    for command in [
        "solve mission.json",
        "replan mission.json plan.json --state state.json",
    ] {
        let here = sandbox.json(&format!("{command} --steps 200"));
        assert_eq!(here["routes"][0]["sorties"][1]["stops"][0], "weir");
        assert_eq!(
            sandbox.json(&format!("{command} --steps 200 {}", device.flag)),
            here
        );
    }
}

/// Twelve stops on a ring, in pairs, each with a radius and a score that decays.
fn sandbox_with_discs() -> Sandbox {
    let stop = |i: u32| {
        let (y, x) = (f64::from(i) * 0.5).sin_cos();
        json!({
            "id": format!("s{i}"), "x": 300.0 * x, "y": 300.0 * y, "radius": 20 + i,
            "group": format!("g{}", i / 2), "score": 100 + i, "decay": 0.01,
        })
    };
    let mission = json!({
        "version": 1,
        "stops": Vec::from_iter((0..12).map(stop)),
        "vehicles": [{"id": "a", "start": {"x": 0, "y": 0}, "budget": 1_500}],
    });
    let sandbox = Sandbox::new();
    sandbox.write("discs.json", mission.to_string());
    sandbox
}

#[test]
fn a_device_plans_and_replans_groups_discs_and_changing_scores_as_the_host_does() {
    let (sandbox, Device { flag, _open }) = (sandbox_with_discs(), good_device());
    let solve = "solve discs.json --steps 200";
    let plan = sandbox.json(&format!("{solve} {flag}"));
    assert_eq!(plan, sandbox.json(solve));
    sandbox.write("plan.json", plan.to_string());
    sandbox.stdout("check discs.json plan.json");

    let visits = plan["routes"][0]["timetable"].as_array().unwrap();
    let state = json!({
        "visited": [plan["routes"][0]["stops"][0]],
        "vehicles": [{"id": "a", "at": visits[0]["at"], "elapsed": 300, "budget_left": 1_200}],
    });
    sandbox.write("state.json", state.to_string());
    let replan = "replan discs.json plan.json --state state.json --steps 5";
    assert_eq!(
        sandbox.json(&format!("{replan} {flag}")),
        sandbox.json(replan)
    );
    let check = "cross-check discs.json --plan plan.json --state state.json --steps 5";
    let report = sandbox.json(&format!("{check} {flag}"));
    assert!(report["device"]["spots"].as_object().unwrap().len() >= visits.len() - 1);
}

#[test]
fn wrong_spots_from_a_device_are_noticed() {
    fn with_spots(frame: &[u8], spots: &[[i16; 2]]) -> Vec<u8> {
        let mut decoder = Decoder::new();
        let reply = frame
            .iter()
            .find_map(|&byte| decoder.push(byte)?.unwrap().reply().ok());
        match reply {
            Some(Reply::Spots(_)) => {
                let reply = Reply::Spots(spots.try_into().unwrap());
                instead(frame, &reply)
            }
            _ => frame.to_vec(),
        }
    }
    let cases: [(Line, _, _); 3] = [
        (|_, frame| with_spots(frame, &[[1, 2]]), 1, "spots: host [s"),
        (
            |_, frame| with_spots(frame, &[[i16::MAX; 2]]),
            2,
            "spots that are not of this problem",
        ),
        (
            |_, frame| with_spots(frame, &[]),
            2,
            "spots that are not of this problem",
        ),
    ];
    for (line, status, cause) in cases {
        let Device { flag, _open } = device(100_000, usize::MAX, line);
        let command = format!("cross-check discs.json --steps 5 {flag}");
        assert_mentions(&sandbox_with_discs().stderr(&command, status), &[cause]);
    }
}

#[test]
fn a_device_that_lacks_a_feature_is_refused_by_its_name() {
    /// Answers the record that makes room for features.
    fn refusing(fault: Fault, number: usize, frame: &[u8]) -> Vec<u8> {
        match number {
            ..4 => frame.to_vec(),
            _ => instead(frame, &Reply::Fault(fault)),
        }
    }
    let lines: [Line; 2] = [
        |number, frame| refusing(Fault::NotBuilt(Feature::Shifts), number, frame),
        |number, frame| refusing(Fault::UnknownRequest, number, frame),
    ];
    for line in lines {
        let Device { flag, _open } = device(100_000, usize::MAX, line);
        let error = Sandbox::new().stderr(&format!("solve survey.json --sorties 2 {flag}"), 2);
        assert_mentions(&error, &["pty lacks the feature \"shifts\""]);
    }
}
