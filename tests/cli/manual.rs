//! The worked examples show what their commands print.

use std::path::Path;
use std::{env, fs};

use crate::support::Sandbox;

const FENCE: &str = "```";

/// Each `text` block is the output of the `sh` block before it, and each `csv` or `json` block is
/// the file that is linked last before it.
fn refreshed(page: &str, sandbox: &Sandbox) -> String {
    let (mut parts, mut printed) = (Vec::<String>::new(), None);
    for (index, part) in page.split(FENCE).enumerate() {
        parts.push(match part.split_once('\n').filter(|_| index % 2 == 1) {
            Some(("sh", commands)) => {
                let commands = commands.replace("\\\n", "").replace("examples/", "");
                let run = |line: &str| sandbox.stdout(line.strip_prefix("orienteer ").unwrap());
                printed = Some(String::from_iter(commands.lines().map(run)));
                part.to_owned()
            }
            Some(("text", _)) => format!("text\n{}", printed.take().unwrap()),
            Some((language, _)) => {
                let (_, link) = parts[index - 1].rsplit_once("(../examples/").unwrap();
                let (name, _) = link.split_once(')').unwrap();
                format!("{language}\n{}", sandbox.read(name))
            }
            None => part.to_owned(),
        });
    }
    parts.join(FENCE)
}

#[test]
fn the_fleet_page_shows_what_its_commands_print() {
    let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs");
    let page = fs::read_to_string(docs.join("fleet.md")).unwrap();
    let sandbox = Sandbox::new();
    let fresh = refreshed(&page, &sandbox);
    let picture = sandbox.read("fleet.svg");
    if env::var_os("ORIENTEER_REFRESH").is_some() {
        fs::write(docs.join("fleet.md"), &fresh).unwrap();
        fs::write(docs.join("images/fleet.svg"), picture).unwrap();
    }
    assert!(
        page == fresh,
        "docs/fleet.md was out of date. To rewrite it and its picture, run this test with \
         ORIENTEER_REFRESH=1, and read its prose again. It should be:\n{fresh}"
    );
}

#[test]
fn the_readme_goes_from_a_spreadsheet_to_the_flight_files_that_it_names() {
    let page = include_str!("../../README.md").replace("\\\n", "");
    let sandbox = Sandbox::new();
    let commands = page
        .lines()
        .filter_map(|line| line.strip_prefix("orienteer "));
    let printed = Vec::from_iter(commands.map(|it| sandbox.stdout(&it.replace("examples/", ""))));
    let files = Vec::from_iter(printed.last().unwrap().lines());
    assert_eq!(files.len(), 2);
    for file in files {
        assert!(
            page.contains(file) && sandbox.path(file).is_file(),
            "{file}"
        );
    }
    let sheet = sandbox.read("stops.csv");
    assert!(sheet.lines().take(4).all(|line| page.contains(line)));
}
