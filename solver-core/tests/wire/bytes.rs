//! Version 1, byte for byte. A change that fails here breaks devices in the field.

use std::fmt::Debug;

use serde::{Serialize, de::DeserializeOwned};
use solver_core::wire::{
    Crash, Device, Fault, Frame, FrameError, MAX_FRAME, Memory, Phase, Preference, Progress,
    Record, Reply, Request, TableKind, Timing, Travel, Whereabouts, write_file,
};
use solver_core::{Algorithm, Feature, Profile, Settings, Shape};

use crate::{decode, hex};

#[track_caller]
fn pin<M: Serialize + DeserializeOwned + PartialEq + Debug>(message: M, bytes: &str) {
    assert_eq!(
        postcard::to_slice(&message, &mut [0; 64]).unwrap(),
        hex(bytes)
    );
    assert_eq!(postcard::from_bytes::<M>(&hex(bytes)).unwrap(), message);
}

#[test]
fn envelope() {
    assert_eq!(
        Frame::request(0, &Request::Hello).bytes(),
        hex("00 03 01 08 01 05 c1 e9 eb 97 00")
    );
    assert_eq!(
        Frame::request(7, &Request::Stop).bytes(),
        hex("00 09 01 08 07 04 1f bb c7 df 00")
    );
    assert_eq!(
        Frame::reply(7, &Reply::Done).bytes(),
        hex("00 04 01 08 07 05 06 7f aa d8 00")
    );
}

#[test]
fn file() {
    let records = [
        Record::Begin {
            stops: 0,
            vehicles: 1,
            places: 1,
            travel: Travel::RoundUp(0),
        },
        Record::Points([[0, 0, 0]].into()),
        Record::Vehicle {
            start: 0,
            end: Some(0),
            departure: 0,
            budget: 9,
        },
    ];
    let mut file = Vec::<u8>::new();
    write_file(records, |bytes| file.extend(bytes));
    let expected = "89 54 4f 50 0d 0a 1a 0a
        00 05 01 0e 01 01 01 04 01 01 01 05 e3 ef 32 0e 00
        00 07 01 0d 02 01 03 01 01 01 05 05 ca a8 c9 00
        00 06 01 0e 03 01 06 02 01 01 06 09 51 e8 4b fb 00
        00 0b 01 0a 04 01 02 03 ff a4 b1 15 00";
    assert_eq!(file, hex(expected));
}

#[test]
fn requests() {
    let solve = |settings: Settings, timer_ticks| Request::Solve {
        method: settings.into(),
        from_plan: true,
        steps: 300,
        timer_ticks,
    };
    let classic = Settings::new()
        .with_algorithm(Algorithm::Classic)
        .with_profile(Profile::Compact);
    let greedy = Settings::new()
        .with_algorithm(Algorithm::Greedy)
        .with_seed(9)
        .with_user_units(2.0, 0.5);
    pin(Request::Hello, "00");
    pin(Request::Load(Record::Lose(3)), "01 08 03");
    pin(
        solve(Settings::new(), None),
        "02 00 00 01 00 00 80 3f 00 00 80 3f 01 ac 02 00",
    );
    pin(
        solve(classic, None),
        "02 01 01 01 00 00 80 3f 00 00 80 3f 01 ac 02 00",
    );
    pin(
        solve(greedy, Some(5)),
        "02 02 00 09 00 00 00 40 00 00 00 3f 01 ac 02 01 05",
    );
    pin(Request::Progress, "03");
    pin(Request::Stop, "04");
    pin(
        Request::Route {
            vehicle: 1,
            skip: 14,
        },
        "05 01 0e",
    );
    pin(Request::Timing, "06");
    pin(Request::Memory, "07");
    pin(Request::Clear, "08");
    pin(Request::Spots { first: 8 }, "09 08");
}

#[test]
fn crashes() {
    pin(Request::LastCrash, "0a");
    pin(Reply::LastCrash(None), "08 00");
    pin(Reply::LastCrash(Some(Crash::Panic)), "08 01 00");
    pin(Reply::LastCrash(Some(Crash::Fault)), "08 01 01");
    pin(Reply::LastCrash(Some(Crash::StackOverflow)), "08 01 02");
    pin(Reply::LastCrash(Some(Crash::Hang)), "08 01 03");
}

#[test]
fn records() {
    let begin = |travel| Record::Begin {
        stops: 1,
        vehicles: 2,
        places: 3,
        travel,
    };
    let moved = |at| Record::Move {
        vehicle: 1,
        at,
        elapsed: 2,
        budget_left: 3,
    };
    pin(begin(Travel::Matrix), "00 01 02 03 00");
    pin(begin(Travel::RoundUp(200)), "00 01 02 03 01 c8");
    pin(begin(Travel::RoundNearest(200)), "00 01 02 03 02 c8 01");
    pin(begin(Travel::RoundDown(10)), "00 01 02 03 03 0a");
    pin(
        Record::Amend {
            stops: 1,
            places: 2,
        },
        "01 01 02",
    );
    pin(Record::Commit { records: 5 }, "02 05");
    pin(Record::Points([[1, -1, 64]].into()), "03 01 02 01 80 01");
    pin(
        Record::Legs {
            from: 1,
            to: 2,
            times: [3, u32::MAX].into(),
        },
        "04 01 02 02 03 ff ff ff ff 0f",
    );
    pin(
        Record::Stop {
            place: 1,
            score: 2,
            service: 3,
            window: Some((4, 5)),
            required: true,
        },
        "05 01 02 03 01 04 05 01",
    );
    pin(
        Record::Vehicle {
            start: 1,
            end: Some(2),
            departure: 3,
            budget: 4,
        },
        "06 01 01 02 03 04",
    );
    pin(Record::Retire(1), "07 01");
    pin(Record::Lose(1), "08 01");
    pin(moved(Whereabouts::Place(4)), "09 01 00 04 02 03");
    pin(
        moved(Whereabouts::Point([1, 2, 3])),
        "09 01 01 02 04 06 02 03",
    );
    pin(
        Record::Visits {
            vehicle: 1,
            stops: [5, 4].into(),
        },
        "0a 01 02 05 04",
    );
    pin(Record::Note([0xff, 0].into()), "0b 02 ff 00");
    pin(Record::Prefer(Preference::Shortest), "0c 00");
    pin(Record::Prefer(Preference::Soonest), "0c 01");
    let shape = Shape::new(1, 1)
        .with_windows_per_stop(3)
        .with_extra_sorties(200)
        .with(Feature::Loads);
    pin(Record::room(&shape).unwrap(), "0d 52 03 c8 01");
    let shape = Shape::new(1, 1)
        .with(Feature::Groups)
        .with_score_points(5)
        .with(Feature::Discs);
    let rooms: [Record; 2] = Vec::from_iter(Record::rooms(&shape)).try_into().unwrap();
    pin(rooms, "0d 80 07 01 00  0f 05");
}

#[test]
fn units() {
    use solver_core::wire::Unit::*;
    let [one, two] = ["f0 3f", "00 40"].map(|end| format!("00 00 00 00 00 00 {end}"));
    let (origin, three) = ([1.0, 2.0, 1.0], format!("{one} {two} {one}"));
    for (unit, bytes) in [
        (
            Scale {
                epoch: 1.0,
                ticks_per_unit: 2.0,
                last_tick: 3,
                score_per_unit: 1.0,
            },
            format!("1a 00 {one} {two} 03 {one}"),
        ),
        (
            Begins {
                time_of_day: 1.0,
                unix_time: Some(2.0),
            },
            format!("12 01 {one} 01 {two}"),
        ),
        (
            Plane {
                origin,
                steps_per_unit: 2.0,
                margin: 3,
            },
            format!("22 02 {three} {two} 03"),
        ),
        (
            Globe {
                origin,
                radius: 2.0,
                ticks_per_metre: 1.0,
            },
            format!("29 03 {three} {two} {one}"),
        ),
        (
            Leeway {
                beyond: 1.0,
                below: 2.0,
                ceiling: 1.0,
                ticks_per_metre: 2.0,
            },
            format!("21 04 {three} {two}"),
        ),
    ] {
        pin(Record::from(unit), &format!("11 {bytes}"));
    }
}

#[cfg(feature = "discs")]
#[test]
fn spots() {
    let spots = || [[1, -1], [i16::MAX, 0]].into();
    pin(
        Record::Spots {
            first: 8,
            spots: spots(),
        },
        "10 08 02 02 01 fe ff 03 00",
    );
    pin(Reply::Spots(spots()), "07 02 02 01 fe ff 03 00");
}

#[cfg(feature = "tables")]
#[test]
fn terms() {
    use solver_core::wire::Term::*;
    let (stop, vehicle, load, skills) = (1, 1, 2, 128);
    let shift = |airborne| Shift {
        vehicle,
        close: 2,
        sorties: 3,
        turnaround: 4,
        airborne,
    };
    for (term, bytes) in [
        (
            Window {
                stop,
                open: 2,
                close: 3,
            },
            "00 01 02 03",
        ),
        (
            Speed {
                vehicle,
                distance: 2,
                ticks: 3,
            },
            "01 01 02 03",
        ),
        (
            Wind {
                displacement: [1, -1, 2],
                ticks: 3,
            },
            "02 02 01 04 03",
        ),
        (shift(None), "03 01 02 03 04 00"),
        (shift(Some((5, 6))), "03 01 02 03 04 01 05 06"),
        (Land { vehicle, ready: 2 }, "04 01 02"),
        (
            SortiesLeft {
                vehicle,
                sorties: 2,
            },
            "05 01 02",
        ),
        (Needs { stop, skills }, "06 01 80 01"),
        (Skills { vehicle, skills }, "07 01 80 01"),
        (Load { stop, load }, "08 01 02"),
        (Capacity { vehicle, load }, "09 01 02"),
        (CapacityLeft { vehicle, load }, "0a 01 02"),
        (Visit { stop }, "0b 01"),
        (Group { stop, group: 2 }, "0c 01 02"),
        (
            ScorePoint {
                stop,
                time: 2,
                score: 3,
            },
            "0d 01 02 03",
        ),
        (
            Disc {
                stop,
                east: [1, 2, 3],
                north: [-1, -2, -3],
            },
            "0e 01 02 04 06 01 03 05",
        ),
    ] {
        pin(Record::Term(term), &format!("0e {bytes}"));
    }
}

#[test]
fn replies() {
    let mut device = Device::new("m0", 300);
    device.release = "1".try_into().unwrap();
    let (mut progress, mut timing, mut memory) = <(Progress, Timing, Memory)>::default();
    (
        progress.running,
        progress.steps,
        progress.score,
        progress.fingerprint,
    ) = (true, 2, Some(3), 4);
    (
        timing.per_million_instructions,
        timing.setup,
        timing.worst_setup_call,
    ) = (1, 2, 3);
    (timing.steps, timing.worst_step) = (4, 5);
    (
        memory.problem,
        memory.search,
        memory.step_stack,
        memory.peak_stack,
    ) = (1, 2, 3, 4);
    pin(Reply::Done, "00");
    pin(Reply::Fault(Fault::Repeated), "01 01");
    pin(Reply::Hello(device), "02 02 6d 30 01 31 ac 02");
    pin(Reply::Progress(progress), "03 00 01 02 01 03 04");
    pin(
        Reply::Route {
            length: 9,
            stops: [5, 4].into(),
        },
        "04 09 02 05 04",
    );
    pin(Reply::Timing(timing), "05 01 02 03 04 05");
    pin(Reply::Memory(memory), "06 01 02 00 03 04");
    pin(
        [
            Phase::Loaded,
            Phase::Preparing,
            Phase::Searching,
            Phase::Optimal,
            Phase::Finished,
            Phase::Infeasible,
        ],
        "01 02 03 04 05 06",
    );
    pin([TableKind::Triangle, TableKind::Square], "01 02");
}

#[test]
fn faults() {
    use {Fault::*, FrameError::*};
    pin(
        [
            Corrupt,
            Truncated,
            Oversized,
            Version {
                found: 9,
                supported: 1,
            },
            UnknownMessage,
        ],
        "00 01 02 03 09 01 04",
    );
    pin(
        [Frame(Truncated), Repeated, OutOfSequence { expected: 9 }],
        "00 01 01 02 09",
    );
    pin(
        [
            NotGreeted,
            UnknownRequest,
            NoProblem,
            NoPlan,
            NotLoading,
            Incomplete,
        ],
        "03 04 05 06 07 08",
    );
    pin(
        NoRoomForProblem {
            needed: 2,
            available: 1,
        },
        "09 02 01",
    );
    pin(
        NoRoomForSearch {
            needed: 2,
            available: 1,
        },
        "0a 02 01",
    );
    pin(
        TooMany {
            needed: 2,
            available: 1,
        },
        "0b 02 01",
    );
    pin(
        [UnknownPlace(1), UnknownStop(2), UnknownVehicle(3)],
        "0c 01 0d 02 0e 03",
    );
    pin([OutOfRange, WrongMetric, BadPlan], "0f 10 11");
    pin(
        [NotBuilt(Feature::Wind), NoRoomFor(Feature::Loads)],
        "12 03 13 06",
    );
    pin(
        [
            TimesOutOfOrder,
            NoSorties(1),
            WindTooStrong(2),
            WindWithoutBearings,
            DiscWithoutPoints,
        ],
        "14 15 01 16 02 17 18",
    );
    let features = {
        use Feature::*;
        [
            Windows,
            SeveralWindows,
            Speeds,
            Wind,
            Shifts,
            Skills,
            Loads,
            Groups,
            ScoreOverTime,
            Discs,
        ]
    };
    pin(features, "00 01 02 03 04 05 06 07 08 09");
    assert!(Feature::ALL.starts_with(&features));
}

#[test]
fn the_largest_of_each_message_fits_a_frame() {
    let (id, word, long) = (u16::MAX, u32::MAX, u64::MAX);
    let records = [
        Record::Points([[i32::MIN; 3]; 3].into()),
        Record::Legs {
            from: id,
            to: id,
            times: [word; 8].into(),
        },
        Record::Stop {
            place: id,
            score: word,
            service: word,
            window: Some((word, word)),
            required: true,
        },
        Record::Move {
            vehicle: id,
            at: Whereabouts::Point([i32::MIN; 3]),
            elapsed: word,
            budget_left: word,
        },
        Record::Visits {
            vehicle: id,
            stops: [id; 14].into(),
        },
        Record::Note([0xff; 48].into()),
        #[cfg(feature = "discs")]
        Record::Spots {
            first: id,
            spots: [[i16::MIN; 2]; 8].into(),
        },
        #[cfg(feature = "tables")]
        Record::Term(solver_core::wire::Term::Shift {
            vehicle: id,
            close: word,
            sorties: id,
            turnaround: word,
            airborne: Some((id, word)),
        }),
    ];
    let method = Settings::new().with_seed(long).into();
    let solve = Request::Solve {
        method,
        from_plan: true,
        steps: long,
        timer_ticks: Some(long),
    };
    for request in records.map(Request::Load).into_iter().chain([solve]) {
        let frame = Frame::request(1, &request);
        assert!(frame.bytes().len() <= MAX_FRAME);
        assert_eq!(decode(frame.bytes()), [Ok(request)]);
    }

    let mut device = Device::new(&"é".repeat(40), word);
    device.release = "9".repeat(16).as_str().try_into().unwrap();
    let (mut progress, mut timing) = <(Progress, Timing)>::default();
    (progress.steps, progress.score, progress.fingerprint) = (long, Some(long), long);
    (
        timing.per_million_instructions,
        timing.worst_setup_call,
        timing.worst_step,
    ) = (word, word, word);
    (timing.setup, timing.steps) = (long, long);
    let route = Reply::Route {
        length: id,
        stops: [id; 14].into(),
    };
    for reply in [
        Reply::Hello(device),
        Reply::Progress(progress),
        Reply::Timing(timing),
        route,
        #[cfg(feature = "discs")]
        Reply::Spots([[i16::MIN; 2]; 8].into()),
    ] {
        let mut decoder = solver_core::wire::Decoder::new();
        let frame = Frame::reply(1, &reply);
        let found = frame
            .bytes()
            .iter()
            .find_map(|&byte| Some(decoder.push(byte)?.unwrap().reply()));
        assert_eq!(found, Some(Ok(reply)));
    }
}
