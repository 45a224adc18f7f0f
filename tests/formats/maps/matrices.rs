//! Travel times from CSV and from a router's table.

use orienteer::Error;
use orienteer::formats::{self, Loaded, Place, parse_matrix};

use super::assert_warns;
use crate::support::assert_mentions;
use crate::team;

const CSV: &str = include_str!("../../cases/matrix.csv");
const OSRM: &str = include_str!("../../cases/osrm-table.json");
const TREES: &str =
    "id,lat,lon,score\nelm,47.401,8.551,1\nfir,47.404,8.546,1\noak,47.397,8.556,1\n";

fn beside(stops: &str, start: &str, matrix: &str) -> Result<Loaded, Error> {
    let mut options = team();
    (options.start, options.speed) = (Some(Place::Id(start.into())), None);
    options.matrix = Some(parse_matrix(matrix.as_bytes(), &options)?);
    formats::parse(stops.as_bytes(), &options)
}

fn time(loaded: &Loaded, from: &str, to: &str) -> Option<f64> {
    let travel = loaded.mission.travel().unwrap();
    travel.time(travel.index(from).unwrap(), travel.index(to).unwrap())
}

#[test]
fn a_matrix_is_read_however_it_is_laid_out() {
    let layouts = [
        ",elm,fir,oak\nelm,0,4.5,-\nfir,5,0,3\noak,6,3,0\n",
        "Times, by van\n\nfrom/to;elm;fir;oak;\noak;6;3;0;\nelm;0;4,5;#N/A;\nfir;5;0;3;\n",
        "elm\tfir\toak\n0\t4.5s\tinf\n5\t0\t3\n6\t3\t0\n",
        "\"elm\",\"fir\",\"oak\"\n\"elm\",0,4.5,NA\n\"fir\",5,0,3\n\"oak\",6,3,0\n",
        "0,4.5,null\n5,0,3\n6,3,0\n",
        ",elm,fir,oak\nelm,,4.5,\nfir,5,,3\noak,6,3,\n",
        ",,elm,fir,oak\n,elm,0,4.5,n/a\n,fir,5,0,3\n,oak,6,3,0\n",
    ];
    for matrix in layouts {
        let loaded =
            beside(TREES, "elm", matrix).unwrap_or_else(|error| panic!("{error}\n{matrix}"));
        let times = [
            ("elm", "fir"),
            ("fir", "elm"),
            ("elm", "oak"),
            ("oak", "elm"),
        ]
        .map(|(from, to)| time(&loaded, from, to));
        assert_eq!(times, [Some(4.5), Some(5.0), None, Some(6.0)], "{matrix}");
    }
    assert_warns(
        &beside(TREES, "elm", layouts[4]).unwrap(),
        &["in the order of the stops"],
    );
    assert_warns(
        &beside(TREES, "elm", layouts[5]).unwrap(),
        &["line 2: an empty cell"],
    );
}

#[test]
fn a_router_s_rows_are_the_stops_in_order_and_perhaps_a_base() {
    let loaded = beside(TREES, "elm", &OSRM.replace("300", "null")).unwrap();
    assert_eq!(
        (time(&loaded, "elm", "fir"), time(&loaded, "fir", "elm")),
        (Some(240.5), None)
    );
    let without = |row: &str| {
        TREES
            .lines()
            .filter(|line| !line.starts_with(row))
            .collect::<Vec<_>>()
            .join("\n")
    };
    assert_eq!(
        time(
            &beside(&without("elm"), "start", OSRM).unwrap(),
            "start",
            "fir"
        ),
        Some(240.5)
    );
    assert_eq!(
        time(
            &beside(&without("oak"), "start", OSRM).unwrap(),
            "start",
            "fir"
        ),
        Some(180.0)
    );

    let shuffled = without("elm") + "\nelm,47.401,8.551,1";
    assert_mentions(
        &beside(&shuffled, "elm", OSRM).unwrap_err().to_string(),
        &["row 1 should be the stop \"fir\"", "row 2 is nearer"],
    );
    let more = format!("{TREES}yew,47.46,8.62,1");
    assert_mentions(
        &beside(&more, "elm", OSRM).unwrap_err().to_string(),
        &["3 rows with no ids, for 4 stops"],
    );
}

#[test]
fn what_is_no_square_of_times_is_refused() {
    let files = [
        (
            CSV.replace("elm,5", "elm,soon"),
            "line 3: the time to \"yard\" \"soon\"",
        ),
        (CSV.replace("elm,5", "elm,-5"), "0 or more"),
        (
            CSV.replace("elm,5", "ash,5"),
            "line 3: the id \"ash\" is not in the first row",
        ),
        (
            CSV.replace("elm,5,", "elm,"),
            "line 3: the row needs 4 times, but has 3",
        ),
        (
            CSV.replace("elm,5,0,3,30\n", ""),
            "4 columns of times and 3 rows",
        ),
        (
            CSV.replace(",fir,", ",elm,"),
            "\"elm\" is empty or comes twice",
        ),
        ("1,2\n".repeat(6_000), "limit of 5000 places"),
        (OSRM.replace(", [360, 180, 0]", ""), "must be square"),
        (
            OSRM.replacen("8.546", "8.547", 1),
            "differ from the sources at number 2",
        ),
        (
            OSRM.replace("durations", "distances"),
            "annotations=duration",
        ),
        (
            r#"{"code": "TooBig", "message": "Too many points"}"#.into(),
            "\"TooBig\", so the router made no table. Too many points",
        ),
    ];
    for (text, message) in files {
        assert_mentions(
            &parse_matrix(text.as_bytes(), &team())
                .unwrap_err()
                .to_string(),
            &[message],
        );
    }
}
