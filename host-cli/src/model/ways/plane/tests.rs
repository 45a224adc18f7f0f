use std::f64::consts::{PI, TAU};

use geo::{Coord, Distance, Euclidean, Line, LineString, Point, Polygon, Relate};
use rand_core::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use super::vector::heading;
use super::*;

type Xy = (f64, f64);

const TOLERANCE: Tolerance = Tolerance {
    touch: 1e-10,
    seam: 1e-10,
};

fn polygon(rings: &[&[Xy]]) -> Region {
    let ring = |ring: &&[Xy]| ring.iter().map(|&corner| corner.into()).collect();
    Region {
        figure: Figure::Polygon(rings.iter().map(ring).collect()),
        is_fence: false,
    }
}

fn corners((left, low): Xy, (right, high): Xy) -> [Xy; 4] {
    [(left, low), (right, low), (right, high), (left, high)]
}

fn block(low: Xy, high: Xy) -> Region {
    polygon(&[&corners(low, high)])
}

fn circle(centre: Xy, radius: f64) -> Region {
    Region {
        figure: Figure::Circle {
            centre: centre.into(),
            radius,
        },
        is_fence: false,
    }
}

fn fence(region: Region) -> Region {
    Region {
        is_fence: true,
        ..region
    }
}

fn graph(regions: &[Region], clearance: f64) -> Tangents {
    Tangents::new(Space::new(regions, clearance, TOLERANCE).unwrap())
}

/// The exact length and the drawn way, which are checked against each other and against the table.
fn shortest(graph: &Tangents, gauge: &Gauge, from: Coord, to: Coord) -> Option<(f64, Vec<Coord>)> {
    let ends = [from, to].map(Terminal::new);
    let tabled = graph.lengths(gauge, &ends[1], &ends[..1], f64::INFINITY)[0];
    let Some(corners) = graph.way(gauge, &ends[0], &ends[1], |_| 1e-9) else {
        assert_eq!(tabled, f64::INFINITY);
        return None;
    };
    let corners = corners.iter().map(|corner| corner.point);
    let path = Vec::from_iter([from].into_iter().chain(corners).chain([to]));
    assert!(
        path.windows(2)
            .all(|line| graph.space.crossing(line[0], line[1]).is_none())
    );
    let drawn: f64 = path
        .windows(2)
        .map(|line| gauge.length(line[1] - line[0]))
        .sum();
    let [exact, drawn] = [tabled, drawn].map(|length| gauge.air_distance(length, to - from, 0.0));
    assert!(
        (1.0 - 1e-6..=1.0 + DRAWING_SHARE).contains(&(drawn / exact)),
        "{drawn} for {exact}"
    );
    Some((tabled, path))
}

#[track_caller]
fn assert_length(graph: &Tangents, from: Xy, to: Xy, expected: Option<f64>) {
    let found = shortest(graph, &Gauge::new(Coord::zero()), from.into(), to.into());
    let rounded = |length: f64| (length * 1e6).round() / 1e6;
    assert_eq!(found.map(|way| rounded(way.0)), expected.map(rounded));
}

#[test]
fn a_way_may_touch_edges_and_corners() {
    let graph = graph(&[block((0.0, 0.0), (4.0, 3.0))], 0.0);
    assert_length(&graph, (-1.0, 0.0), (5.0, 0.0), Some(6.0));
    assert_length(&graph, (0.0, 0.0), (4.0, 3.0), Some(7.0));
    assert_length(&graph, (1.0, 0.0), (1.0, 3.0), Some(5.0));
    assert_length(
        &graph,
        (-4.0, -3.0),
        (8.0, 6.0),
        Some(73f64.sqrt() + 52f64.sqrt()),
    );
    assert_eq!(graph.space.obstruction((4.0, 1.0).into()), None);
    assert_eq!(graph.space.obstruction((3.9, 1.0).into()), Some(0));
}

#[test]
fn obstacles_side_by_side_leave_no_way_but_corners_that_meet_do() {
    let side_by_side = graph(
        &[block((0.0, 0.0), (4.0, 3.0)), block((1.0, 3.0), (4.0, 9.0))],
        0.0,
    );
    assert_length(&side_by_side, (0.0, 3.0), (4.0, 3.0), Some(10.0));
    let corner_on = graph(
        &[block((0.0, 0.0), (4.0, 3.0)), block((4.0, 3.0), (9.0, 9.0))],
        0.0,
    );
    assert_length(&corner_on, (0.0, 6.0), (7.0, -1.0), Some(10.0));
}

#[test]
fn a_hole_is_free_and_cut_off() {
    let (outline, hole) = (
        corners((0.0, 0.0), (9.0, 9.0)),
        corners((2.0, 2.0), (7.0, 7.0)),
    );
    let graph = graph(&[polygon(&[&outline, &hole])], 0.0);
    assert_length(&graph, (2.0, 2.0), (5.0, 6.0), Some(5.0));
    assert_length(&graph, (3.0, 3.0), (-1.0, -1.0), None);
}

#[test]
fn a_fence_is_kept_like_a_zone() {
    let ell = [
        (0.0, 0.0),
        (9.0, 0.0),
        (9.0, 4.0),
        (4.0, 4.0),
        (4.0, 9.0),
        (0.0, 9.0),
    ];
    let inside = graph(&[fence(polygon(&[&ell]))], 0.0);
    assert_length(&inside, (8.0, 1.0), (1.0, 8.0), Some(10.0));
    assert_eq!(inside.space.obstruction((5.0, 5.0).into()), Some(0));
    let divided = graph(
        &[
            fence(circle((0.0, 0.0), 5.0)),
            block((-1.0, -4.5), (1.0, 4.5)),
        ],
        0.3,
    );
    assert_length(&divided, (-3.0, 0.0), (3.0, 0.0), None);
}

#[test]
fn arcs_have_their_true_length() {
    let disc = graph(&[circle((0.0, 0.0), 0.75)], 0.25);
    assert_length(
        &disc,
        (-2.0, 0.0),
        (2.0, 0.0),
        Some(2.0 * 3f64.sqrt() + PI / 3.0),
    );
    assert_length(&disc, (0.6, -0.8), (0.6, 0.8), Some(2.0 * 0.8f64.asin()));
    let square = graph(&[block((0.0, 0.0), (4.0, 4.0))], 1.0);
    assert_length(&square, (-1.0, 3.0), (5.0, 3.0), Some(6.0 + PI));
}

#[test]
fn a_gap_with_no_room_to_spare_is_open() {
    let discs = |apart: f64| graph(&[circle((0.0, 0.0), 1.0), circle((apart, 0.0), 1.0)], 0.0);
    assert_length(&discs(2.0), (0.6, -0.8), (0.8, 0.6), Some(PI / 2.0));
    assert_length(&discs(2.0), (0.0, -1.0), (2.0, 1.0), Some(PI));
    assert_length(&discs(1.999), (0.6, -0.8), (0.8, 0.6), Some(1.5 * PI));
}

#[test]
fn a_circle_that_touches_a_zone_from_inside_is_no_way_through_it() {
    let regions = [
        block((-1.0, -9.0), (1.0, 1.0 + 1e-12)),
        circle((0.0, 0.0), 1.0),
    ];
    assert_length(&graph(&regions, 0.0), (-1.0, 0.0), (1.0, 0.0), Some(4.0));
}

#[test]
fn outlines_that_enclose_no_one_area_are_refused() {
    let square = corners((0.0, 0.0), (9.0, 9.0));
    let [inner, innermost, across, outside] = [(1.0, 8.0), (2.0, 3.0), (5.0, 12.0), (10.0, 12.0)]
        .map(|(low, high)| corners((low, low), (high, high)));
    let cases: [(&[&[Xy]], &str); 7] = [
        (
            &[&[(0.0, 0.0), (1.0, 1.0), (0.0, 0.0)]],
            "3 distinct corners, but has 2",
        ),
        (&[&[(0.0, 0.0), (1.0, 1.0), (3.0, 3.0)]], "on one line"),
        (
            &[&[(0.0, 0.0), (2.0, 2.0), (2.0, 0.0), (0.0, 2.0)]],
            "itself, at the edges after corners 1 and 3",
        ),
        (
            &[&[(0.0, 0.0), (4.0, 0.0), (2.0, 0.0), (2.0, 2.0)]],
            "touches itself",
        ),
        (&[&square, &across], "its outline crosses its hole 1"),
        (&[&square, &outside], "its hole 1 is not inside"),
        (
            &[&square, &inner, &innermost],
            "its hole 2 is inside its hole 1",
        ),
    ];
    for (rings, expected) in cases {
        let (_, cause) = Space::new(&[polygon(rings)], 0.0, TOLERANCE).err().unwrap();
        assert!(cause.contains(expected), "{cause}");
    }
}

#[test]
fn the_nearest_exit_is_out_of_every_obstacle() {
    let exit = |regions: &[Region], clearance, from: Xy| {
        let graph = graph(regions, clearance);
        let exit = graph
            .space
            .exits(from.into(), (-50.0, 0.0).into(), 99.0)
            .next();
        exit.map(|exit| (exit.x, exit.y))
    };
    let wide = || block((0.0, 0.0), (20.0, 10.0));
    assert_eq!(exit(&[wide()], 1.0, (8.0, 7.0)), Some((8.0, 11.0)));
    assert_eq!(
        exit(&[wide(), block((6.0, 9.0), (20.0, 20.0))], 0.0, (8.0, 7.0)),
        Some((6.0, 10.0))
    );
    assert_eq!(
        exit(&[wide(), block((0.0, 10.0), (20.0, 20.0))], 0.0, (8.0, 7.0)),
        Some((8.0, 0.0))
    );
    assert_eq!(exit(&[fence(wide())], 1.0, (25.0, 15.0)), Some((19.0, 9.0)));
    assert_eq!(
        exit(&[circle((0.0, 0.0), 2.0)], 0.0, (0.0, 0.0)),
        Some((-2.0, 0.0))
    );
    assert_eq!(exit(&[fence(wide())], 6.0, (5.0, 5.0)), None);
}

/// Concave, and often overlapping. On whole coordinates, they touch and line up in every way.
fn stars(random: &mut Pcg32, snap: impl Fn(f64) -> f64) -> Vec<Vec<Coord>> {
    let mut below = |most: f64| f64::from(random.next_u32()) / f64::from(u32::MAX) * most;
    let mut star = || {
        let centre = Coord::from((below(20.0), below(20.0)));
        let corner = |at: u8| centre + heading(f64::from(at) * TAU / 7.0) * (1.0 + below(4.0));
        Vec::from_iter(
            (0..7)
                .map(corner)
                .map(|corner| Coord::from((snap(corner.x), snap(corner.y)))),
        )
    };
    let stars = std::iter::repeat_with(&mut star);
    stars
        .filter(|star| outline::rings(std::slice::from_ref(star)).is_ok())
        .take(5)
        .collect()
}

fn regions(stars: &[Vec<Coord>]) -> Vec<Region> {
    let region = |star: &Vec<Coord>| Region {
        figure: Figure::Polygon(vec![star.clone()]),
        is_fence: false,
    };
    stars.iter().map(region).collect()
}

/// The least lengths from the first of `points`, over all free lines between them.
fn by_all_lines(space: &Space, gauge: &Gauge, points: &[Coord]) -> Vec<f64> {
    let mut least = vec![f64::INFINITY; points.len()];
    least[0] = 0.0;
    let mut open = Vec::from_iter(0..points.len());
    while let Some(at) = (0..open.len()).min_by(|&a, &b| least[open[a]].total_cmp(&least[open[b]]))
    {
        let from = open.swap_remove(at);
        for &to in &open {
            let length = least[from] + gauge.length(points[to] - points[from]);
            if length < least[to] && space.crossing(points[from], points[to]).is_none() {
                least[to] = length;
            }
        }
    }
    least
}

#[test]
fn lines_on_a_grid_are_judged_as_the_geometry_crate_does() {
    let mut random = Pcg32::seed_from_u64(3);
    for star in (0..4).flat_map(|_| stars(&mut random, f64::round)) {
        let graph = graph(&regions(std::slice::from_ref(&star)), 0.0);
        let shape = Polygon::new(LineString(star.clone()), Vec::new());
        let middles = shape
            .exterior()
            .lines()
            .map(|edge| (edge.start + edge.end) / 2.0);
        let beyond = shape
            .exterior()
            .lines()
            .map(|edge| edge.end * 2.0 - edge.start);
        let points = Vec::from_iter(middles.chain(beyond).chain(star));
        for &from in points.iter().filter(|&&from| graph.space.is_free(from)) {
            for &to in points.iter().filter(|&&to| to != from) {
                let enters = shape
                    .relate(&Line::new(from, to))
                    .matches("T********")
                    .unwrap();
                assert_eq!(
                    graph.space.crossing(from, to).is_some(),
                    enters,
                    "{from:?} {to:?} {shape:?}"
                );
            }
        }
    }
}

#[test]
fn no_way_over_sampled_points_is_shorter() {
    let mut random = Pcg32::seed_from_u64(2);
    for round in 0..24 {
        let stars = stars(&mut random, |value| {
            if round % 2 == 0 { value.round() } else { value }
        });
        let clearance = if round % 3 == 0 { 0.5 } else { 0.0 };
        let gauge = Gauge::new(if round % 4 < 2 {
            Coord::zero()
        } else {
            (0.6, -0.4).into()
        });
        let mut regions = regions(&stars);
        regions.push(circle((10.0, 10.0), 3.0));
        let graph = graph(&regions, clearance);

        let around = |centre: Coord, radius: f64, count: u8| {
            let (step, count) = (TAU / f64::from(count), if radius > 0.0 { count } else { 1 });
            (0..count).map(move |at| {
                centre + heading(f64::from(at) * step) * (radius / (step / 2.0).cos())
            })
        };
        let mut place = || f64::from(random.next_u32() % 24) - 2.0;
        let mut points = Vec::from_iter((0..10).map(|_| Coord::from((place(), place()))));
        points.retain(|&point| graph.space.is_free(point));
        let places = points.len();
        points.extend(
            stars
                .iter()
                .flatten()
                .flat_map(|&corner| around(corner, clearance, 12)),
        );
        points.extend(around((10.0, 10.0).into(), 3.0 + clearance, 32));
        points.retain(|&point| graph.space.is_free(point));

        let sampled = by_all_lines(&graph.space, &gauge, &points);
        for to in (1..places).filter(|&to| points[to] != points[0]) {
            let Some((length, path)) = shortest(&graph, &gauge, points[0], points[to]) else {
                assert_eq!(sampled[to], f64::INFINITY, "round {round}");
                continue;
            };
            assert!(
                length <= sampled[to] + 1e-6,
                "round {round}: {length} for {}",
                sampled[to]
            );
            let path = LineString(path);
            assert!(Euclidean.distance(&Point::new(10.0, 10.0), &path) > 3.0 + clearance - 1e-9);
            for star in &stars {
                let shape = Polygon::new(LineString(star.clone()), Vec::new());
                assert!(
                    Euclidean.distance(&shape, &path) > clearance - 1e-9,
                    "round {round}"
                );
            }
        }
    }
}
