//! Zones and fences from files of their own.

use orienteer::formats::{Column, Zones, parse_fence, parse_zones};
use orienteer::mission::{Area, Position};

use super::{assert_warns, with_column, zipped};
use crate::support::assert_mentions;
use crate::{ids, load, sample, team};

fn zones(text: impl AsRef<[u8]>) -> Zones {
    parse_zones(text.as_ref(), &team()).unwrap()
}

fn ring(corners: &[(f64, f64)]) -> Vec<Position> {
    corners
        .iter()
        .map(|&(lat, lon)| Position::geographic(lat, lon))
        .collect()
}

fn circle(lat: f64, lon: f64, radius: f64) -> Area {
    let centre = Position::geographic(lat, lon);
    Area::Circle { centre, radius }
}

#[test]
fn polygons_with_holes_and_points_with_a_radius_are_zones() {
    let holed = Area::Polygon {
        outline: ring(&[(46.96, 7.45), (46.96, 7.46), (46.97, 7.46), (46.97, 7.45)]),
        holes: vec![ring(&[(46.964, 7.454), (46.964, 7.456), (46.966, 7.455)])],
    };
    let airfield = zones(sample("zones/airfield.geojson"));
    let names = Vec::from_iter(airfield.zones().iter().map(|zone| &zone.id));
    assert_eq!(names, ["strip", "strip (2)", "3", "mast"]);
    assert_eq!(airfield.zones()[0].area, holed);
    assert_eq!(airfield.zones()[3].area, circle(46.94, 7.43, 250.0));

    let kml = sample("kml/orchard.kml");
    for orchard in [zones(&kml), zones(zipped(&[("doc.kml", &kml)]))] {
        let [barn] = orchard.zones() else {
            panic!("{orchard:?}")
        };
        assert_eq!((barn.id.as_str(), &barn.area), ("barn", &holed));
    }
    let bare = r#"{"type": "Polygon", "coordinates": [[[0, 0], [1, 0], [0, 1]]]}"#;
    assert_eq!(
        parse_fence(bare.as_bytes(), &team()).unwrap().areas(),
        [Area::polygon(ring(&[(0.0, 0.0), (0.0, 1.0), (1.0, 0.0)]))]
    );
}

#[test]
fn one_file_can_give_both_the_stops_and_the_zones() {
    let (airfield, mut options) = (sample("zones/airfield.geojson"), team());
    options.zones.push(zones(&airfield));
    let loaded = load(airfield, &options);
    assert_eq!(ids(&loaded.mission), ["pear"]);
    assert_eq!(loaded.mission.zones().len(), 4);
    assert!(!loaded.warnings.concat().contains("--zones"));
}

#[test]
fn a_geofence_or_a_mission_gives_each_flag_its_part_and_names_the_other() {
    let corners = r#"[{"lat": 46.9, "lon": 7.4}, {"lat": 46.9, "lon": 7.5}, {"lat": 47, "lon": 7.5}, {"lat": 47, "lon": 7.4}]"#;
    let mission = format!(
        r#"{{"zones": [{{"centre": {{"lat": 46.955, "lon": 7.43}}, "radius": 80}}], "fence": {corners}}}"#
    );
    for file in [sample("qgc/fenced.plan"), mission] {
        let (zones, fence) = (zones(&file), parse_fence(file.as_bytes(), &team()).unwrap());
        assert_eq!(
            zones.zones().last().unwrap().area,
            circle(46.955, 7.43, 80.0)
        );
        assert_eq!(
            fence.areas(),
            [Area::polygon(ring(&[
                (46.9, 7.4),
                (46.9, 7.5),
                (47.0, 7.5),
                (47.0, 7.4)
            ]))]
        );

        let (stops, mut options) = ("lat,lon,score\n46.951,7.438,1", team());
        options.zones.push(zones);
        assert_warns(
            &load(stops, &options),
            &["ignored 1 fence; give this file to --fence"],
        );
        options.fence = Some(fence);
        assert_eq!(load(stops, &options).warnings, [""; 0]);
    }
}

#[test]
fn a_plan_s_own_geofence_counts_once() {
    let (plan, mut options) = (sample("qgc/fenced.plan"), with_column(Column::Score, ""));
    options.zones.push(zones(&plan));
    let loaded = load(plan, &options);
    assert_eq!(
        (loaded.mission.zones().len(), loaded.mission.fence().len()),
        (2, 1)
    );
    assert!(
        !loaded.warnings.concat().contains("--fence"),
        "{:?}",
        loaded.warnings
    );
}

#[test]
fn a_zone_that_cannot_be_read_is_never_left_out() {
    let airfield = sample("zones/airfield.geojson");
    let files = [
        (
            airfield.replace("[7.48, 46.97]", "[2600000, 1200000]"),
            "line 5: latitude 1200000",
        ),
        (
            airfield.replace(", [7.42, 46.97]", ""),
            "line 7: a polygon needs 3 corners",
        ),
        (
            airfield.replace("0.25", "\"wide\""),
            "line 8: radius \"wide\"",
        ),
        (
            sample("kml/orchard.kml").replace("7.456,", "east,"),
            "line 35: the coordinates",
        ),
        (sample("gpx/walk.gpx"), "no polygon"),
        (sample("csv/geographic.csv"), "GeoJSON, KML"),
    ];
    for (text, message) in files {
        assert_mentions(
            &parse_zones(text.as_bytes(), &team())
                .unwrap_err()
                .to_string(),
            &[message],
        );
    }
}

#[test]
fn a_broken_polygon_does_not_keep_the_stops_from_being_read() {
    let loaded = load(
        sample("kml/orchard.kml").replace("7.456,", "east,"),
        &team(),
    );
    assert_warns(&loaded, &["line 35: ignored the polygons"]);
}
