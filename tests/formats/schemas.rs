//! The published JSON Schemas, held against the readers by an independent validator.

use std::fs;
use std::path::Path;

use orienteer::formats::{self, ReadOptions};
use serde_json::{Value, json};

use crate::{fixture, fleet, keys, load, mission, sample, text_samples};

/// Faults that lie between parts of a file, or between files, where no schema can see them.
const BEYOND_A_SCHEMA: [&str; 15] = [
    "duplicate id",
    "is not among the ids",
    "one for each id",
    "the mission has no such",
    "before it opens",
    "needs a value for \"elapsed\"",
    "twice",
    "is as fast as vehicle",
    "no vehicle has that skill",
    "_left is",
    "does not say when it begins",
    "within its clearance",
    "its hole",
    "is no place of",
    "no link begins or ends",
];

/// Every document that differs from `value` in one place.
fn mutations(value: &Value) -> Vec<Value> {
    let mut all = vec![
        json!(-1),
        json!(181.5),
        json!(true),
        json!("other"),
        json!([]),
        json!({}),
    ];
    if let Some(object) = value.as_object() {
        let edited = |edit: &dyn Fn(&mut serde_json::Map<String, Value>) -> Option<Value>| {
            let mut copy = object.clone();
            edit(&mut copy);
            Value::Object(copy)
        };
        all.push(edited(&|copy| copy.insert("unknown".into(), json!(1))));
        for (key, child) in object {
            all.push(edited(&|copy| copy.remove(key)));
            all.extend(
                mutations(child)
                    .iter()
                    .map(|new| edited(&|copy| copy.insert(key.clone(), new.clone()))),
            );
        }
    }
    for (index, child) in value.as_array().into_iter().flatten().enumerate() {
        for new in mutations(child) {
            let mut copy = value.clone();
            copy[index] = new;
            all.push(copy);
        }
    }
    all
}

fn assert_agreement(
    schema: &str,
    good: &[String],
    read: impl Fn(&[u8]) -> Result<(), orienteer::Error>,
) {
    let good: Vec<Value> = good
        .iter()
        .map(|text| serde_json::from_str(text).unwrap())
        .collect();
    let documents: Vec<Value> = good
        .iter()
        .cloned()
        .chain(good.iter().flat_map(mutations))
        .collect();
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("formats/validate.py");
    let mut python = assert_cmd::Command::new("python3");
    let run = python
        .arg(script)
        .arg(schema)
        .write_stdin(json!(documents).to_string())
        .assert()
        .success();
    let verdicts: Vec<bool> = serde_json::from_slice(&run.get_output().stdout).unwrap();
    assert_eq!(verdicts.len(), documents.len());
    assert!(verdicts[..good.len()].iter().all(|&valid| valid) && verdicts.contains(&false));

    for (document, valid) in documents.iter().zip(verdicts) {
        match read(document.to_string().as_bytes()) {
            Ok(()) => assert!(valid, "only the schema refuses {document}"),
            Err(error) => {
                let excused = BEYOND_A_SCHEMA
                    .iter()
                    .any(|cause| error.cause().contains(cause));
                assert!(
                    !valid || excused,
                    "only the reader refuses {document}: {error}"
                );
            }
        }
    }
}

fn stored(name: &str) -> String {
    fs::read_to_string(fixture("v1").join(name)).unwrap()
}

#[test]
#[ignore = "needs Python with jsonschema"]
fn the_mission_schema_agrees_with_the_reader_and_the_writer() {
    let written = text_samples()
        .into_iter()
        .map(|(text, options)| formats::to_json(&load(text, &options).mission).unwrap());
    let good: Vec<String> = written
        .chain([stored("mission.json"), fleet::stored("mission.json")])
        .chain([keys::AREAS, keys::ROADS].map(String::from))
        .collect();
    assert_agreement("mission", &good, |bytes| {
        formats::parse(bytes, &ReadOptions::default()).map(drop)
    });
}

#[test]
#[ignore = "needs Python with jsonschema"]
fn the_plan_schema_agrees_with_the_reader_and_the_writer() {
    let solved =
        orienteer::solve(&mission(sample("json/matrix.json")), &Default::default()).unwrap();
    let good = [
        sample("plan/planar.json"),
        solved.to_json(),
        fleet::stored("plan.json"),
        keys::PLAN.to_owned(),
    ];
    assert_agreement("plan", &good, |bytes| formats::parse_plan(bytes).map(drop));
}

#[test]
#[ignore = "needs Python with jsonschema"]
fn the_state_schema_agrees_with_the_reader() {
    for (text, state) in [
        (sample("json/planar.json"), sample("state/planar.json")),
        (fleet::stored("mission.json"), fleet::stored("state.json")),
        (keys::AREAS.to_owned(), keys::STATE.to_owned()),
    ] {
        let mission = mission(text);
        assert_agreement("state", &[state], |bytes| {
            formats::parse_state(bytes, &mission).map(drop)
        });
    }
}
