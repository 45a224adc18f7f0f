//! Columns of groups, radii and changing scores; other ways to write a position; no header.

use orienteer::formats::ReadOptions;
use orienteer::mission::Position;

use crate::support::assert_mentions;
use crate::{ids, load, refusal, team};

/// With the values of `--column`.
fn columns(flags: &str) -> ReadOptions {
    let mut options = team();
    for (field, name) in flags.split(' ').filter_map(|flag| flag.split_once('=')) {
        options.columns.push((field.parse().unwrap(), name.into()));
    }
    options
}

#[test]
fn new_columns_say_what_they_are_taken_for_until_they_are_named() {
    let text = "id,lat,lon,score,Group,radius (ft),decay per min\na,46.951,7.438,6,g,100,2\nb,46.952,7.438,6,g,5m,\n";
    let loaded = load(text, &team());
    let [a, b] = loaded.mission.stops() else {
        panic!()
    };
    assert_eq!(
        (a.group.as_deref(), a.radius, b.radius),
        (Some("g"), 30.48, 5.0)
    );
    assert_eq!(a.score_over_time, [(0.0, 6.0), (180.0, 0.0)]);
    assert_mentions(
        &loaded.warnings.join("\n"),
        &[
            "--column group= ignores",
            "--column radius='radius (ft)' confirms",
            "--column decay=",
        ],
    );

    let named = load(text, &columns("group=Group radius=radius decay=7"));
    assert_eq!((&named.mission, named.warnings.len()), (&loaded.mission, 0));
    let undone = load(text, &columns("group= radius= decay=")).mission;
    assert_eq!(
        undone,
        load(
            "id,lat,lon,score\na,46.951,7.438,6\nb,46.952,7.438,6\n",
            &team()
        )
        .mission
    );
}

#[test]
fn a_column_that_must_be_about_something_else_is_ignored() {
    let plain = load("id;x;y;score\na;1.500;2;6\n", &team()).mission;
    for (heading, cell) in [
        ("radius", "wide"),
        ("radius", "-2,5"),
        ("radius (px)", "3"),
        ("decay", "advanced"),
        ("score over time", "rising"),
        ("group;group", "a;b"),
        ("geometry", "round"),
    ] {
        let loaded = load(
            format!("id;x;y;score;{heading}\na;1.500;2;6;{cell}\n"),
            &team(),
        );
        assert_eq!(loaded.mission, plain, "{heading}");
        assert_mentions(&loaded.warnings.join("\n"), &["ignored"]);
    }
    for (text, flags, cause) in [
        (
            "x,y,score,radius\n1,2,6,-3\n",
            "radius=radius",
            "line 2: radius \"-3\" must not be negative",
        ),
        (
            "x,y,score,score_over_time\n1,2,6,0=6;9=0\n",
            "",
            "line 2: score_over_time stands in place of score",
        ),
        (
            "x,y,score,score_over_time\n1,2,,rising\n",
            "",
            "such as 0=10; 15min=0",
        ),
        (
            "x,y,score_over_time\n1,2,\n",
            "",
            "score_over_time is empty",
        ),
    ] {
        assert_mentions(&refusal(text, &columns(flags)), &[cause]);
    }
}

#[test]
fn a_radius_comes_in_the_unit_of_x() {
    let read = load(
        "x (km),y (km),score,radius\n1,2,6,250m\n2,2,6,0.5\n",
        &team(),
    )
    .mission;
    assert_eq!([0, 1].map(|stop| read.stops()[stop].radius), [0.25, 0.5]);
}

#[test]
fn degrees_and_minutes_have_many_spellings() {
    let (south_west, mut options) = (Position::geographic(-47.401, -8.551), team());
    for (lat, lon) in [
        ("47°24'03.6\"S", "8°33'03.6\"W"),
        ("S 47° 24′ 3.6″", "W 8º 33’ 3.6''"),
        ("-47°24.06'", "−8°33.06'"),
        ("47 24 03,6 S", "008 33 03,6 W"),
        ("47:24:03.6s", "8-33-03.6w"),
        ("-47d24m03.6s", "-8d 33m 03.6s"),
        ("S47 24.06", "W8 33.06"),
        ("472403.6S", "00833.06W"),
        ("47.401° S", "8.551W"),
    ] {
        let text = format!("lat\tlon\tscore\n{lat}\t{lon}\t1\n");
        for start in [format!("{lat},{lon}"), format!("{lat}; {lon}")] {
            options.start = start.parse().ok();
            let read = load(&text, &options).mission;
            assert_eq!(
                [&read.stops()[0].position, &read.vehicles()[0].start],
                [&south_west; 2],
                "{start}"
            );
        }
    }
    options.start = "8°33'03.6\"W 47°24'03.6\"S, 30".parse().ok();
    let start = load("lat,lon,score\n-47.4,-8.55,1\n", &options)
        .mission
        .vehicles()[0]
        .start
        .clone();
    assert_eq!(
        start,
        Position::Geographic {
            lat: -47.401,
            lon: -8.551,
            alt: Some(30.0)
        }
    );
    for lat in [
        "47°60'N",
        "-47°24'S",
        "47.5°24'",
        "47°03\"",
        "24'",
        "47-24",
        "N",
        "47°24'3\"5N",
        "47°24'E",
    ] {
        assert_mentions(
            &refusal(format!("lat\tlon\tscore\n{lat}\t8\t1\n"), &team()),
            &["line 2: lat"],
        );
    }
}

#[test]
fn well_known_text_gives_points_and_says_what_it_skips() {
    let text = |shape: &str| {
        format!("name;geometry;score\na;\"{shape}\";1\nroad;LINESTRING (1 2, 3 4);\n")
    };
    let at = |alt| Position::Geographic {
        lat: 46.951,
        lon: 7.438,
        alt,
    };
    for (shape, alt) in [
        ("point(7.438 46.951)", None),
        ("SRID=4326;POINT (7.438 46.951)", None),
        ("MULTIPOINT ((7.438 46.951))", None),
        ("POINT M (7.438 46.951 30)", None),
        ("POINT Z (7.438 46.951 30)", Some(30.0)),
        ("POINT (7.438 46.951 30)", Some(30.0)),
    ] {
        let loaded = load(text(shape), &team());
        assert_eq!(loaded.mission.stops()[0].position, at(alt), "{shape}");
        assert_eq!(loaded.warnings.len(), 1 + alt.iter().len());
        assert_mentions(
            &loaded.warnings[0],
            &["ignored 1 row whose geometry is not a point"],
        );
    }
    for (shape, cause) in [
        (
            "POINT EMPTY",
            "line 2: geometry \"POINT EMPTY\" is not one point",
        ),
        ("MULTIPOINT (1 2, 3 4)", "is not one point"),
        ("POINT (1 2) POINT (3 4)", "is not one point"),
        ("POINT (2600000 1200000)", "--column xy=geometry"),
        ("SRID=2056;POINT (1 2)", "--column xy=geometry"),
    ] {
        assert_mentions(&refusal(text(shape), &team()), &[cause]);
    }
    assert_mentions(
        &load(text("POINT (3 4)"), &team()).warnings[1],
        &["--column xy=geometry"],
    );
    let planar = load(text("POINT (3 4)"), &columns("xy=geometry")).mission;
    assert_eq!(planar.stops()[0].position, Position::planar(3.0, 4.0));
}

#[test]
fn numbered_columns_are_read_with_or_without_a_header() {
    let options = columns("id=1 x=2 y=3 score=4");
    let rows = "x;1,5;2;3\nb;2;3;4\n";
    for (above, warnings) in [
        ("", 0),
        ("name;east;north;worth\n", 0),
        ("Ort;Ost;Nord;Wert\n", 1),
        ("Site plan\n\n", 1),
    ] {
        let loaded = load(format!("{above}{rows}"), &options);
        assert_eq!(ids(&loaded.mission), ["x", "b"], "{above}");
        assert_eq!(
            loaded.mission.stops()[0].position,
            Position::planar(1.5, 2.0)
        );
        assert_eq!(loaded.warnings.len(), warnings, "{:?}", loaded.warnings);
    }
    let by_name = load("name,3,2,1\na,5,6,7\n", &columns("x=1 y=2 score=3")).mission;
    assert_eq!(by_name.stops()[0].position, Position::planar(7.0, 6.0));
    assert_mentions(&refusal("a,1,2\n", &options), &["there is no column \"4\""]);
    for text in [rows, "1,2,3\n4,5,6\n", "1\t47.4\t8.5\t5\n2\t47.5\t8.5\t5\n"] {
        assert_mentions(&refusal(text, &team()), &["line 1: the header is missing"]);
    }
}
