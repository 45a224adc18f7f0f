//! Tables of stops in xlsx files.

use orienteer::formats::{DecimalMark, Format};
use orienteer::mission::Window;

use super::{assert_warns, scores, zipped};
use crate::support::assert_mentions;
use crate::{ids, load, refusal, team};

/// Rows from lines, with `|` between cells. A cell that begins with `<c` is taken as it is.
pub(crate) fn sheet(table: &str) -> String {
    let cell = |text: &str| match text.parse::<f64>() {
        _ if text.starts_with("<c") => text.to_owned(),
        Ok(_) => format!("<c><v>{text}</v></c>"),
        Err(_) => format!("<c t='inlineStr'><is><t>{text}</t></is></c>"),
    };
    let row = |line: &str| {
        format!(
            "<row>{}</row>",
            String::from_iter(line.split('|').map(cell))
        )
    };
    table.lines().map(row).collect()
}

/// Sheets by name and rows, and further parts.
pub(crate) fn workbook(sheets: &[(&str, &str)], more: &[(&str, &str)]) -> Vec<u8> {
    let relation = |id: &str, kind: &str, target: &str| {
        format!("<Relationship Id='{id}' Type='x/relationships/{kind}' Target='{target}'/>")
    };
    let (mut listed, mut related, mut parts) = (String::new(), String::new(), Vec::new());
    for (name, rows) in sheets {
        let state = if *name == "hidden" {
            "hidden"
        } else {
            "visible"
        };
        listed += &format!("<sheet name='{name}' state='{state}' r:id='{name}'/>");
        related += &relation(name, "worksheet", &format!("{name}.xml"));
        parts.push((
            format!("xl/{name}.xml"),
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        ));
    }
    let root = relation("1", "officeDocument", "xl/workbook.xml");
    parts.extend([
        (
            "_rels/.rels".into(),
            format!("<Relationships>{root}</Relationships>"),
        ),
        (
            "xl/_rels/workbook.xml.rels".into(),
            format!("<Relationships>{related}</Relationships>"),
        ),
        (
            "xl/workbook.xml".into(),
            format!("<workbook><sheets>{listed}</sheets></workbook>"),
        ),
    ]);
    let parts = parts
        .iter()
        .map(|(name, content)| (name.as_str(), content.as_str()));
    zipped(&Vec::from_iter(parts.chain(more.iter().copied())))
}

fn one_sheet(table: &str) -> Vec<u8> {
    let styles = "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='21'/><xf numFmtId='22'/>\
        <xf numFmtId='46'/></cellXfs></styleSheet>";
    let strings =
        "<sst><si><r><t>\"old\" </t></r><r><t xml:space='preserve'> elm</t></r></si></sst>";
    workbook(
        &[("Trees", &sheet(table))],
        &[("xl/styles.xml", styles), ("xl/sharedStrings.xml", strings)],
    )
}

#[test]
fn a_sheet_is_read_as_a_table_is() {
    let book = one_sheet(
        "Orchard, spring\n\n|name|x|y|score|required\n\
         |<c t='s'><v>0</v></c>|1|2|<c><f>2*3</f><v>6</v></c>|<c t='b'><v>1</v></c>\n\
         |12|3|4|1.234\n|Total|||7.234",
    );
    let mut options = team();
    options.decimal = Some(DecimalMark::Comma);
    let loaded = load(book, &options);
    assert_eq!(
        (loaded.format, ids(&loaded.mission)),
        (Format::Xlsx, vec!["\"old\" elm", "12"])
    );
    assert_eq!(scores(&loaded), [6.0, 1.234]);
    assert!(loaded.mission.stops()[0].required);
    assert_eq!(
        loaded.warnings,
        ["sheet \"Trees\", row 6: ignored the row of totals"]
    );
}

#[test]
fn cells_of_times_and_dates_are_clock_times_and_durations() {
    let read = |open: &str, close: &str, begins: &str| {
        let table = format!(
            "x|y|score|service|open|close\n1|2|3|<c s='1'><v>3.472222222222222E-3</v></c>|{open}|{close}"
        );
        let mut options = team();
        options.begins = Some(begins.parse().unwrap());
        let stop = load(one_sheet(&table), &options).mission.stops()[0].clone();
        (stop.service, stop.window)
    };
    let expected = (300.0, Some(Window::new(3600.0, 5.0 * 3600.0)));
    assert_eq!(
        read(
            "<c s='1'><v>0.375</v></c>",
            "<c s='3'><v>0.54166666666666663</v></c>",
            "08:00"
        ),
        expected
    );
    assert_eq!(
        read(
            "<c s='2'><v>46376.375</v></c>",
            "<c s='2'><v>46376.541666666664</v></c>",
            "2026-12-20T08:00"
        ),
        expected
    );
}

#[test]
fn a_fault_names_the_sheet_and_the_row() {
    let cells = [
        (
            "<c><f>1+1</f><v/></c>",
            "row 3: score \"formula with no saved value\"",
        ),
        (
            "<c t='e'><f>1/0</f><v>#DIV/0!</v></c>",
            "row 3: score \"#DIV/0!\"",
        ),
        ("-1", "row 3: stop \"b\": score must not be negative"),
    ];
    for (cell, message) in cells {
        let book = one_sheet(&format!("id|x|y|score\ntwo&#10;lines|1|1|1\nb|2|2|{cell}"));
        assert_mentions(
            &refusal(book, &team()),
            &[&format!("sheet \"Trees\", {message}")],
        );
    }
    assert_mentions(
        &refusal(one_sheet("\nname|east|north"), &team()),
        &["sheet \"Trees\", row 2: the header has neither"],
    );
}

#[test]
fn the_first_sheet_with_stops_is_read_unless_another_is_named() {
    let table = |score| sheet(&format!("x|y|score\n1|1|{score}"));
    let book = workbook(
        &[
            ("hidden", &table(1)),
            ("Notes", &sheet("Read me")),
            ("May", &table(2)),
            ("June", &table(3)),
        ],
        &[],
    );
    let mut options = team();
    let loaded = load(&book, &options);
    assert_eq!(scores(&loaded), [2.0]);
    assert_warns(
        &loaded,
        &["read the sheet \"May\" and not \"Notes\", \"June\"; --sheet"],
    );
    options.sheet = Some("june".into());
    assert_eq!(scores(&load(&book, &options)), [3.0]);
    options.sheet = Some("July".into());
    assert_mentions(
        &refusal(&book, &options),
        &["no sheet \"July\"", "\"May\", \"June\""],
    );
}
