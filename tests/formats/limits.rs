//! The stated limits: reached, and passed.

use orienteer::formats::{self, ReadOptions};
use orienteer::mission::MAX_STOPS;

use crate::maps::{
    placemarks,
    workbook::{sheet, workbook},
    zipped,
};
use crate::support::assert_mentions;
use crate::{assert_edits_refused, load, refusal, sample, team};

#[test]
fn a_header_that_claims_a_billion_is_refused_for_that() {
    let claims = [
        (
            "chao/six-points.txt",
            "n 6",
            "n 1000000000",
            "limit of 60002",
        ),
        (
            "chao/six-points.txt",
            "m 2",
            "m 1000000000",
            "limit of 1000",
        ),
        (
            "oplib/euclidean.oplib",
            ": 5",
            ": 1000000000",
            "limit of 60001",
        ),
        ("oplib/explicit.oplib", ": 4", ": 60000", "limit of 5000"),
        (
            "toptw/three-stops.txt",
            "4 2 3",
            "4 2 1000000000",
            "limit of 60000",
        ),
    ];
    for (name, old, new, message) in claims {
        assert_edits_refused(
            &sample(name),
            &ReadOptions::default(),
            &[(old, new, message)],
        );
    }
}

#[test]
fn the_most_stops_are_read_and_one_more_is_refused() {
    let table = format!("x,y,score\n{}", "1,2,3\n".repeat(MAX_STOPS));
    let json = formats::to_json(&load(&table, &team()).mission).unwrap();
    assert_eq!(load(json, &team()).mission.stops().len(), MAX_STOPS);
    assert_mentions(
        &refusal(table + "1,2,3\n", &team()),
        &["line 60002", "limit of 60000"],
    );

    let features = format!(
        r#"{{"type": "FeatureCollection", "features": [{}0]}}"#,
        "0,".repeat(MAX_STOPS)
    );
    assert_mentions(&refusal(features, &team()), &["more than 60000"]);
}

#[test]
fn deep_wide_and_long_things_are_refused() {
    let files = [
        (
            format!("{{\"stops\": {}", "[".repeat(100_000)),
            "nesting is deeper than the limit of 64",
        ),
        (
            format!("x,y,score{}\n", ",a".repeat(1_000)),
            "more columns than the limit of 1000",
        ),
        (
            format!("x,y,score\n{}", ",".repeat(2 << 20)),
            "longer than the limit of 1 MiB",
        ),
        (
            format!("id,x,y,score\n{},1,2,3", "a".repeat(1_001)),
            "longer than the limit of 1000 bytes",
        ),
    ];
    for (text, message) in files {
        assert_mentions(&refusal(text, &team()), &[message]);
    }
}

#[test]
fn a_file_past_the_limit_is_refused_by_its_size() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len((128 << 20) + 1).unwrap();
    let error = formats::read(file.path(), &team()).unwrap_err();
    assert_mentions(error.cause(), &["larger than the limit of 128 MiB"]);
    assert_eq!(error.file(), file.path().to_str());
}

#[test]
fn other_kinds_of_file_are_named() {
    let files: [(&[u8], &str); 17] = [
        (b" \n", "empty"),
        (b"PK\x03\x04", "damaged or cut short"),
        (b"\x1f\x8b\x08", "gzip"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "xls workbook"),
        (b"\0\0\x27\x0a\0\0", "shapefile"),
        (b"SQLite format 3\0\x10", "GeoPackage"),
        (b"%PDF-1.7\n", "PDF"),
        (b"<?xml version=\"1.0\"?>", "XML"),
        (b"<?xml version=\"1.0\"?><osm/>", "OpenStreetMap"),
        (b"<!DOCTYPE html><html>", "web page"),
        (
            b"NAME: a\nTYPE: TSP\nDIMENSION: 1\nNODE_COORD_SECTION\n1 0 0",
            "TSPLIB file with no scores",
        ),
        (br#"{"visited": []}"#, "is a state"),
        (
            br#"{"vehicles": [{"id": "a", "at": {"x": 0, "y": 0}}]}"#,
            "is a state",
        ),
        (br#"{"code": "Ok", "durations": [[0]]}"#, "--matrix"),
        (
            br#"{"geometryType": "esriGeometryPoint", "features": []}"#,
            "Esri JSON",
        ),
        (b"[1, 2]", "not a list"),
        (b"Dear reader", "not recognised"),
    ];
    let archives = [
        ("META-INF/manifest.xml", "ods"),
        ("trees/trees.SHP", "shapefile"),
        ("xl/workbook.bin", "xlsb"),
        ("trees.csv", "unpack it"),
    ];
    for (name, message) in archives {
        assert_mentions(&refusal(zipped(&[(name, "")]), &team()), &[message]);
    }
    for (bytes, message) in files {
        assert_mentions(&refusal(bytes, &team()), &[message]);
    }
}

#[test]
fn xml_expands_no_entity_and_has_limits() {
    let point = "<Placemark><Point><coordinates>1,2</coordinates></Point></Placemark>";
    let corners = "0,0 ".repeat(1_000_001);
    let files = [
        (
            format!("<!DOCTYPE kml [<!ENTITY a \"b\">]>\n{}", placemarks(point)),
            "entities",
        ),
        (
            placemarks(&"<Folder>".repeat(100)),
            "nesting is deeper than the limit of 64",
        ),
        (
            placemarks(&point.repeat(MAX_STOPS + 1)),
            "more points than the limit of 60000",
        ),
        (
            format!(
                "<gpx><wpt lat='1' lon='2'><extensions>{}",
                "<a/>".repeat(1_001)
            ),
            "more properties than the limit of 1000",
        ),
        (
            placemarks(&point.replace("1,2", &corners)),
            "more corners than the limit of 1000000",
        ),
    ];
    for (text, message) in files {
        assert_mentions(&refusal(text, &team()), &[message]);
    }
}

#[test]
fn an_archive_has_limits_after_unpacking() {
    let bomb = zipped(&[("doc.kml", &" ".repeat((64 << 20) + 1))]);
    assert!(bomb.len() < 1 << 20);
    assert_mentions(&refusal(bomb, &team()), &["unpacked", "limit of 64 MiB"]);
    let entries = b"PK\x03\x04"
        .iter()
        .chain(&b"PK\x01\x02".repeat(10_001))
        .copied()
        .collect::<Vec<_>>();
    assert_mentions(
        &refusal(entries, &team()),
        &["more files than the limit of 10000"],
    );
}

#[test]
fn a_sparse_sheet_costs_only_its_cells() {
    let far = r#"<row r="1048576"><c r="A1048576"><v>3</v></c><c><v>4</v></c><c><v>5</v></c><c r="XFD1048576"><v>1</v></c></row>"#;
    let loaded = load(
        workbook(&[("s", &(sheet("x|y|score") + far))], &[]),
        &team(),
    );
    assert_eq!(loaded.mission.stops()[0].score, 5.0);
    assert_mentions(
        &loaded.warnings.join("\n"),
        &["row 1048576: ignored the cells to the right"],
    );
}

#[test]
fn a_workbook_is_not_taken_at_its_word() {
    let strings = |content: &str| ("xl/sharedStrings.xml", content.to_owned());
    let styles = |content: String| {
        (
            "xl/styles.xml",
            format!("<styleSheet>{content}</styleSheet>"),
        )
    };
    let long = "a".repeat(1 << 20);
    let cases = [
        (
            String::new(),
            strings("<sst uniqueCount='99999999999'></sst>"),
            "uniqueCount",
        ),
        (
            "<row r='99999999999'/>".into(),
            strings("<sst/>"),
            "r=\"99999999999\"",
        ),
        (
            "<row><c r='ZZZZZZZZ1'/></row>".into(),
            strings("<sst/>"),
            "ZZZZZZZZ1",
        ),
        (
            "<row><c><f t='shared' si='0' ref='B2:A1'/></c></row>".into(),
            strings("<sst/>"),
            "B2:A1",
        ),
        (
            "<row r='2'><c><v>1</v></c></row><row r='1'><c><v>1</v></c></row>".into(),
            strings("<sst/>"),
            "out of order",
        ),
        (
            "<row><c t='s'><v>0</v></c></row>".repeat(65),
            strings(&format!("<sst><si><t>{long}</t></si></sst>")),
            "limit of 64 MiB",
        ),
        (
            String::new(),
            styles(format!(
                "<fonts><font><name val='{long}'/></font></fonts><cellXfs>{}</cellXfs>",
                "<xf fontId='0'/>".repeat(65)
            )),
            "too many styles",
        ),
        (
            String::new(),
            styles(format!(
                "<numFmts><numFmt numFmtId='200' formatCode='{}'/></numFmts><cellXfs><xf numFmtId='200'/></cellXfs>",
                "[".repeat(256)
            )),
            "formatCode",
        ),
    ];
    for (rows, (name, part), message) in cases {
        let book = workbook(&[("s", &rows)], &[(name, &part)]);
        assert_mentions(&refusal(book, &team()), &[message]);
    }
}
