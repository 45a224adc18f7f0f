//! The rings of a polygon, made sure to enclose one area.

use geo::coordinate_position::{CoordPos, coord_pos_relative_to_ring};
use geo::line_intersection::{LineIntersection, line_intersection};
use geo::winding_order::WindingOrder;
use geo::{BoundingRect, Contains, Coord, Line, LineString, Polygon, Winding};
use rstar::primitives::GeomWithData;
use rstar::{RTree, RTreeObject};

use super::vector::orientation;

/// A ring's corners, each with its place in the list that was given.
pub(super) type Ring = Vec<(usize, Coord)>;

/// The outline and then the holes, each with the polygon to its left. The error says what is wrong.
pub(super) fn rings(given: &[Vec<Coord>]) -> Result<Vec<Ring>, String> {
    let rings = given.iter().enumerate();
    let mut rings = (rings.map(|(index, corners)| distinct_corners(index, corners)))
        .collect::<Result<Vec<_>, _>>()?;
    ensure_no_crossing(&rings)?;
    ensure_holes_lie_apart(&rings)?;
    for (index, ring) in rings.iter_mut().enumerate() {
        let is_clockwise = closed(ring).winding_order() == Some(WindingOrder::Clockwise);
        if is_clockwise == (index == 0) {
            ring.reverse();
        }
    }
    Ok(rings)
}

pub(super) fn polygon(rings: &[Ring]) -> Polygon {
    Polygon::new(closed(&rings[0]), rings[1..].iter().map(closed).collect())
}

fn closed(ring: &Ring) -> LineString {
    let corners = ring.iter().chain(ring.first());
    corners.map(|&(_, corner)| corner).collect()
}

fn name(ring: usize) -> String {
    match ring {
        0 => "its outline".to_owned(),
        hole => format!("its hole {hole}"),
    }
}

fn distinct_corners(index: usize, corners: &[Coord]) -> Result<Ring, String> {
    let mut ring = Ring::from_iter(corners.iter().copied().enumerate());
    ring.dedup_by_key(|(_, corner)| *corner);
    if ring.len() > 1 && ring[0].1 == ring[ring.len() - 1].1 {
        ring.pop();
    }
    let (name, count) = (name(index), ring.len());
    if count < 3 {
        return Err(format!(
            "{name} needs at least 3 distinct corners, but has {count}"
        ));
    }
    let is_in_line =
        |&(_, corner): &(usize, Coord)| orientation(ring[0].1, ring[1].1, corner) == 0.0;
    if ring.iter().all(is_in_line) {
        return Err(format!("{name} has all its corners on one line"));
    }
    Ok(ring)
}

/// Two rings may touch in a point, and a ring may not touch itself.
fn ensure_no_crossing(rings: &[Ring]) -> Result<(), String> {
    let mut edges = Vec::new();
    for (index, ring) in rings.iter().enumerate() {
        let edge = |at: usize| Line::new(ring[at].1, ring[(at + 1) % ring.len()].1);
        edges.extend((0..ring.len()).map(|at| GeomWithData::new(edge(at), (index, at))));
    }
    let tree = RTree::bulk_load(edges.clone());
    for edge in &edges {
        let near = tree.locate_in_envelope_intersecting(&edge.envelope());
        for other in near.filter(|other| other.data > edge.data) {
            let ((ring, at), (other_ring, other_at)) = (edge.data, other.data);
            let may_touch =
                ring != other_ring || [1, rings[ring].len() - 1].contains(&(other_at - at));
            match line_intersection(*edge.geom(), *other.geom()) {
                None => continue,
                Some(LineIntersection::SinglePoint { is_proper, .. })
                    if may_touch && !is_proper =>
                {
                    continue;
                }
                Some(_) => {}
            }
            let (first, second) = (rings[ring][at].0 + 1, rings[other_ring][other_at].0 + 1);
            let what = if ring == other_ring {
                "or touches itself".to_owned()
            } else {
                name(other_ring)
            };
            return Err(format!(
                "{} crosses {what}, at the edges after corners {first} and {second}",
                name(ring)
            ));
        }
    }
    Ok(())
}

fn ensure_holes_lie_apart(rings: &[Ring]) -> Result<(), String> {
    let lines = Vec::from_iter(rings.iter().map(closed));
    let boxes = Vec::from_iter(lines.iter().filter_map(LineString::bounding_rect));
    for hole in 1..rings.len() {
        let lies = |side: CoordPos, ring: usize| {
            let mut corners = lines[hole].coords();
            corners.any(|&corner| coord_pos_relative_to_ring(corner, &lines[ring]) == side)
        };
        if lies(CoordPos::Outside, 0) {
            return Err(format!("{} is not inside its outline", name(hole)));
        }
        let surrounds = |&other: &usize| {
            other != hole && boxes[other].contains(&boxes[hole]) && lies(CoordPos::Inside, other)
        };
        if let Some(other) = (1..rings.len()).find(surrounds) {
            return Err(format!("{} is inside {}", name(hole), name(other)));
        }
    }
    Ok(())
}
