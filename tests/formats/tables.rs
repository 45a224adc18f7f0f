//! Stops from CSV, TSV and GeoJSON.

use orienteer::formats::{Column, DecimalMark, Format, Place, ReadOptions};
use orienteer::mission::{Position, Stop};

use crate::support::assert_mentions;
use crate::{assert_edits_refused, ids, load, mission, refusal, sample, team};

fn first_stop(text: &str, options: &ReadOptions) -> Stop {
    load(text, options).mission.stops()[0].clone()
}

fn with_columns(columns: &[(Column, &str)]) -> ReadOptions {
    let mut options = team();
    options.columns = columns
        .iter()
        .map(|&(column, name)| (column, name.into()))
        .collect();
    options
}

#[test]
fn tables_give_the_stops_of_the_mission_file_and_name_what_they_ignore() {
    let expected = mission(sample("json/geographic.json"));
    for (name, format) in [
        ("csv/geographic.csv", Format::Csv),
        ("geojson/points.geojson", Format::GeoJson),
    ] {
        let loaded = load(sample(name), &team());
        assert_eq!(
            (loaded.format, loaded.mission.stops()),
            (format, expected.stops())
        );
        assert_eq!(loaded.warnings.len(), 1);
        assert_mentions(&loaded.warnings[0], &["ignored columns: \"note\""]);
    }
}

#[test]
fn spreadsheets_may_lay_the_table_out_as_they_like() {
    let expected = first_stop(
        "id,lat,lon,score,service\nWeir,46.948,7.435,1250.5,90",
        &team(),
    );
    let tables = [
        "Survey, \"May\n\nPriority;LNG;Latitude;Name;Service (min)\n1.250,5;7,435;46,948;Weir;1,5\n;;;;\n",
        "sep=;\nid;lat;lon;prize;service_s;\nWeir;46,948°;7,435°;1 250,5;90;\n",
        ",,,,,\n,id,lat,lon,score,\"Service\ntime\"\n,\"Weir\",\"46,948\",\"7,435\",\"1,250.5\",1.5min",
        "# id, lat, lon, score, service\n# checked, twice\n \"Weir\", 46.948, 7.435, 1250.5, 90 \n",
        "id|lat|lon|score|service\nWeir|46.948|7.435|1250.5|90\nTotal|||1250.5|90\n",
    ];
    for table in tables {
        assert_eq!(
            load(table, &team()).mission.stops(),
            std::slice::from_ref(&expected),
            "{table}"
        );
    }
}

#[test]
fn a_bad_table_is_refused_with_line_and_cause() {
    let edits = [
        (
            "Weir",
            "\n\nNorth mast",
            "line 6: stop \"North mast\": duplicate id",
        ),
        (
            "Weir",
            "",
            "line 4: the id is empty; fill it in, or give --column id= ",
        ),
        (",1250,", ",,", "line 4: score is empty"),
        (",1250,", ",#N/A,", "line 4: score \"#N/A\" is not a number"),
        (
            ",1250,",
            ",\"1,250\",",
            "line 4: score \"1,250\" is ambiguous",
        ),
        (
            "46.948",
            "96.948",
            "line 4: stop \"Weir\": latitude 96.948 is beyond 90",
        ),
        (
            "46.948",
            "46,948",
            "line 4: the row has a value in column 11",
        ),
        (
            ",600,",
            ",10:30,",
            "line 2: close \"10:30\" looks like a clock time",
        ),
        (
            "true",
            "maybe",
            "line 2: required \"maybe\" is neither yes nor no",
        ),
        ("Check", "\"Check", "line 2: a quote opens in this row"),
        ("score", "worth", "line 1: no column holds the score"),
        (
            "note",
            "Score",
            "line 1: the columns \"score\", \"Score\" could each hold the score",
        ),
        (
            "service",
            "service (days)",
            "line 1: the column \"service (days)\" has an unknown unit",
        ),
        (
            "lat",
            "north",
            "line 1: the header has neither x and y nor lat and lon",
        ),
    ];
    assert_edits_refused(&sample("csv/geographic.csv"), &team(), &edits);
}

#[test]
fn bad_geojson_is_refused_with_line_and_cause() {
    let crs = r#""crs": {"type": "name", "properties": {"name": "EPSG:2056"}}, "features""#;
    let edits = [
        (
            "46.948",
            "96.948",
            "line 14: stop \"Weir\": latitude 96.948 is beyond 90",
        ),
        (
            "\"score\": 2.5",
            "\"score\": null",
            "line 9: score is empty",
        ),
        (
            "\"Weir\"",
            "\"Pump house\"",
            "line 14: stop \"Pump house\": duplicate id",
        ),
        (
            "7.435, ",
            "",
            "line 16: features[2].coordinates must be [longitude, latitude]",
        ),
        ("\"features\"", crs, "export the file as EPSG:4326"),
    ];
    assert_edits_refused(&sample("geojson/points.geojson"), &team(), &edits);
}

#[test]
fn geojson_says_what_it_makes_of_heights_and_other_shapes() {
    let text = r#"{"type": "FeatureCollection", "features": [
        {"type": "Feature", "id": 7, "geometry": {"type": "Point", "coordinates": [7.4, 46.9, 540]}, "properties": {"score": 1.234}},
        {"type": "Feature", "geometry": {"type": "LineString", "coordinates": [[7, 46], [8, 47]]}, "properties": null}]}"#;
    let loaded = load(text, &team());
    let position = Position::Geographic {
        lat: 46.9,
        lon: 7.4,
        alt: Some(540.0),
    };
    assert_eq!(loaded.mission.stops(), [Stop::new("7", position, 1.234)]);
    assert_mentions(
        &loaded.warnings.join("\n"),
        &["ignored 1 feature", "third coordinate"],
    );
    assert_eq!(
        first_stop(text, &with_columns(&[(Column::Alt, "")])).position,
        Position::geographic(46.9, 7.4)
    );
}

#[test]
fn options_name_any_column() {
    let table = "Ort;Breite;Länge;Wert;Dauer [min];open\nWehr;46,9;7,4;3;2;yes\n";
    let named = [
        (Column::Id, "ort"),
        (Column::Lat, "Breite"),
        (Column::Lon, "LÄNGE"),
        (Column::Score, "Wert"),
        (Column::Service, "Dauer"),
        (Column::Open, ""),
    ];
    let mut expected = Stop::new("Wehr", Position::geographic(46.9, 7.4), 3.0);
    expected.service = 120.0;
    assert_eq!(first_stop(table, &with_columns(&named)), expected);

    assert_eq!(
        first_stop("x,y\n1,2", &with_columns(&[(Column::Score, "")])),
        Stop::new("1", Position::planar(1.0, 2.0), 1.0)
    );
    let misspelt = with_columns(&[(Column::Score, "Wret")]);
    assert_mentions(
        &refusal("x,y,Wert\n1,2,3", &misspelt),
        &["no column \"Wret\"", "\"Wert\""],
    );
}

#[test]
fn an_ambiguous_number_is_settled_by_an_option() {
    let table = "x;y;score\n1,5;2;1.250\n";
    let mut options = team();
    assert_mentions(&refusal(table, &options), &["line 2", "--decimal"]);
    let unsettled = load(table.replace("1,5", "1"), &options);
    assert_eq!(unsettled.mission.stops()[0].score, 1.25);
    assert_mentions(&unsettled.warnings[0], &["line 2", "--decimal comma"]);
    options.decimal = Some(DecimalMark::Comma);
    assert_eq!(first_stop(table, &options).score, 1250.0);
}

#[test]
fn a_row_can_be_the_start() {
    let table = sample("csv/planar.tsv");
    assert_mentions(
        &refusal(&table, &ReadOptions::default()),
        &["--start X,Y", "--budget"],
    );
    let mut options = team();
    options.start = Some(Place::Id("base".into()));
    let mission = load(table.replace("0\t0\t0\t0", "0\t0\t\t"), &options).mission;
    assert_eq!(ids(&mission), ["mast", "pump"]);
    assert_eq!(mission.vehicles()[0].start, Position::planar(0.0, 0.0));
    assert_eq!(mission.stops()[0].service, 3.0);
}

#[test]
fn a_start_with_the_longitude_first_is_pointed_out() {
    let mut options = team();
    options.start = Some("7.437,46.95".parse().unwrap());
    let warnings = load(sample("geojson/points.geojson"), &options).warnings;
    assert_mentions(&warnings.join("\n"), &["did you mean 46.95,7.437?"]);
}
