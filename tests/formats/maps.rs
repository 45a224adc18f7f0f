//! Stops and zones from map files and workbooks.

mod areas;
mod flights;
mod matrices;
pub(crate) mod workbook;

use std::io::{Cursor, Write};

use orienteer::formats::{Column, Format, Loaded, Place, ReadOptions};
use orienteer::mission::{End, Position};
use zip::write::{SimpleFileOptions, ZipWriter};

use crate::support::assert_mentions;
use crate::{assert_edits_refused, ids, load, refusal, sample, team};

pub(crate) fn zipped(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let quickly = SimpleFileOptions::default().compression_level(Some(1));
    for (name, content) in parts {
        archive.start_file(*name, quickly).unwrap();
        archive.write_all(content.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

pub(crate) fn placemarks(content: &str) -> String {
    format!("<kml><Document>{content}</Document></kml>")
}

fn with_column(column: Column, name: &str) -> ReadOptions {
    let mut options = team();
    options.columns.push((column, name.into()));
    options
}

fn scores(loaded: &Loaded) -> Vec<f64> {
    loaded
        .mission
        .stops()
        .iter()
        .map(|stop| stop.score)
        .collect()
}

fn alts(loaded: &Loaded) -> Vec<Option<f64>> {
    let alt = |position: &Position| match *position {
        Position::Geographic { alt, .. } => alt,
        _ => panic!("{position:?} is not on the Earth"),
    };
    loaded
        .mission
        .stops()
        .iter()
        .map(|stop| alt(&stop.position))
        .collect()
}

#[track_caller]
fn assert_warns(loaded: &Loaded, parts: &[&str]) {
    assert_mentions(&loaded.warnings.join("\n"), parts);
}

#[test]
fn placemarks_in_folders_are_stops_and_their_data_are_columns() {
    let loaded = load(sample("kml/orchard.kml"), &team());
    assert_eq!(loaded.format, Format::Kml);
    assert_eq!(ids(&loaded.mission), ["Birne & Müller", "quince"]);
    assert_eq!(scores(&loaded), [5.0, 7.0]);
    assert_eq!(loaded.mission.stops()[0].service, 120.0);
    assert_eq!(
        loaded.mission.stops()[1].position,
        Position::geographic(46.953, 7.44)
    );
    assert_warns(
        &loaded,
        &[
            "ignored columns: \"owner\" (",
            "ignored 1 feature",
            "1 polygon; give this file to --zones",
        ],
    );

    let by_folder = load(
        sample("kml/orchard.kml"),
        &with_column(Column::Id, "folder"),
    );
    assert_eq!(ids(&by_folder.mission), ["North", "Orchard"]);
}

#[test]
fn a_height_in_kml_is_flown_only_if_the_user_says_so() {
    let with_mode = |mode: &str| {
        let point = format!("<Point><altitudeMode>{mode}</altitudeMode>\n");
        sample("kml/orchard.kml").replacen("<Point>\n", &point, 1)
    };
    for (mode, column) in [
        ("absolute", "elevation"),
        ("relativeToGround", "above_ground"),
    ] {
        let loaded = load(with_mode(mode), &team());
        assert_eq!(alts(&loaded), [None, None]);
        assert_warns(&loaded, &[&format!("--column alt={column}")]);
        assert_eq!(
            alts(&load(with_mode(mode), &with_column(Column::Alt, column))),
            [Some(548.2), None]
        );
    }
    let mut options = with_column(Column::Alt, "elevation");
    assert_warns(&load(with_mode("absolute"), &options), &["--datum sea"]);
    options.start = Some(Place::Coordinates(46.95, 7.437, Some(540.0)));
    assert!(
        !load(with_mode("absolute"), &options)
            .warnings
            .concat()
            .contains("sea")
    );

    let clamped = load(with_mode("clampToGround"), &team());
    assert_eq!(alts(&clamped), [None, None]);
    assert!(!clamped.warnings.concat().contains("heights"));
}

#[test]
fn a_fault_in_kml_has_its_line() {
    assert_edits_refused(
        &sample("kml/orchard.kml"),
        &team(),
        &[
            (">7<", ">many<", "line 24: score \"many\" is not a number"),
            (
                "7.44, 46.953",
                "7.44,146.953",
                "line 24: stop \"quince\": latitude",
            ),
            ("7.44, 46.953", "7,44,46,953", "line 27: the coordinates"),
            ("7.44, 46.953", "", "line 27: <Point> needs one"),
            ("</Folder>", "</Fold>", "line 23: not valid XML"),
            ("</kml>", "", "ends too early"),
            ("</kml>", "</kml>\n<kml/>", "line 42: not valid XML"),
        ],
    );
}

#[test]
fn xml_is_read_in_the_encoding_that_it_declares() {
    let text = sample("gpx/walk.gpx").replace("UTF-8", "windows-1251");
    let (before, after) = text.split_once("Brücke").unwrap();
    let bytes = [before.as_bytes(), b"\xcc\xee\xf1\xf2", after.as_bytes()].concat();
    assert_eq!(ids(&load(bytes, &team()).mission)[0], "Мост");
    assert_eq!(ids(&load(text, &team()).mission)[0], "Brücke");
}

fn link(address: &str) -> String {
    format!("<NetworkLink><Link><href>{address}</href></Link></NetworkLink>")
}

#[test]
fn a_link_out_of_the_file_is_not_followed() {
    let beside = crate::fixture("samples/kml/orchard.kml");
    let link = link(beside.to_str().unwrap());
    assert_mentions(
        &refusal(placemarks(&link), &team()),
        &["1 NetworkLink not followed"],
    );
    let loaded = load(
        sample("kml/orchard.kml").replace("<Folder>", &format!("{link}<Folder>")),
        &team(),
    );
    assert_eq!(loaded.mission.stops().len(), 2);
    assert_warns(&loaded, &["line 6: 1 NetworkLink not followed"]);
}

#[test]
fn a_kmz_file_is_read_with_the_documents_that_it_links_to() {
    let orchard = sample("kml/orchard.kml");
    let main = placemarks(
        &[
            link("layers/trees.kml"),
            link("layers/trees.kml"),
            link("doc.kml"),
        ]
        .join("\n"),
    );
    let kmz = |trees: &str| {
        zipped(&[
            ("layers/trees.kml", trees),
            ("doc.kml", &main),
            ("old.kml", ""),
        ])
    };
    let loaded = load(kmz(&orchard), &team());
    assert_eq!(loaded.mission, load(&orchard, &team()).mission);
    assert_warns(&loaded, &["nothing links to (\"old.kml\")"]);
    assert_mentions(
        &refusal(
            kmz(&orchard.replace("quince", "Birne &#38; Müller")),
            &team(),
        ),
        &["\"layers/trees.kml\", line 24: stop \"Birne & Müller\": duplicate id"],
    );
}

#[test]
fn gpx_gives_its_waypoints_or_else_its_route() {
    let walk = sample("gpx/walk.gpx");
    let loaded = load(&walk, &team());
    assert_eq!(
        (loaded.format, ids(&loaded.mission)),
        (Format::Gpx, vec!["Brücke", "mill"])
    );
    assert_eq!(
        (scores(&loaded), alts(&loaded)),
        (vec![5.0, 7.0], vec![None, None])
    );
    assert_warns(&loaded, &["ignored 1 route", "--column alt=elevation"]);
    assert_eq!(
        scores(&load(&walk, &with_column(Column::Score, "cmt"))),
        [9.0, 1.0]
    );

    let route = walk.replace("wpt", "unknown");
    assert_eq!(
        ids(&load(&route, &with_column(Column::Score, "")).mission),
        ["gate", "well"]
    );
    assert_mentions(
        &refusal(route.replace("rte>", "trk>"), &team()),
        &["only a recorded track"],
    );
    assert_edits_refused(
        &walk,
        &team(),
        &[
            ("46.953", "46,953", "line 8: <wpt> has lat \"46,953\""),
            (" lon=\"7.44\"", "", "needs the attribute lon"),
        ],
    );
}

#[test]
fn a_map_that_only_resembles_an_export_keeps_all_its_points() {
    let point = |properties: &str| {
        format!(
            r#"{{"type": "Feature", "geometry": {{"type": "Point", "coordinates": [7.4, 46.9]}}, "properties": {{{properties}}}}}"#
        )
    };
    let (pad, mast) = (
        point(r#""name": "pad", "kind": "start", "vehicle": "a""#),
        point(r#""name": "mast", "kind": "end", "score": 2"#),
    );
    let mut options = team();
    options.start = Some(Place::Id("pad".into()));
    let loaded = load(
        format!(r#"{{"type": "FeatureCollection", "features": [{pad}, {mast}]}}"#),
        &options,
    );
    assert_eq!(ids(&loaded.mission), ["mast"]);
}

#[test]
fn the_second_point_of_tsiligirides_is_the_end() {
    let (text, options) = (
        "Set 1\n12,5 2\n0 0 0\n6 0 0\n3 4 10\n",
        ReadOptions::default(),
    );
    let loaded = load(text, &options);
    assert_eq!(
        (loaded.format, ids(&loaded.mission)),
        (Format::Tsiligirides, vec!["3"])
    );
    let vehicles = loaded.mission.vehicles();
    assert_eq!((vehicles.len(), vehicles[1].budget), (2, 12.5));
    assert_eq!(vehicles[0].end, End::At(Position::planar(6.0, 0.0)));
    assert_edits_refused(
        text,
        &options,
        &[
            ("3 4 10", "3 4", "line 5: expected 3 values"),
            ("0 0 0", "#REF! 0 0", "line 3: x is a spreadsheet's error"),
            ("5 2", "5 0", "line 2: the number of vehicles"),
        ],
    );
}
