//! Where the places of a matrix or a road network go on the sheet.

use std::collections::{BTreeSet, HashMap};

use super::embedding;
use super::geometry::Point;
use super::projection::Scale;
use crate::Mission;
use crate::mission::Position;

/// Of a network with more places, only stops, starts and ends are arranged.
const MOST_ARRANGED: usize = 200;

/// Adds to `known`, which has the sites, a place for each of `needed`. A place without a site is
/// arranged by its travel times, and the result then says what that makes of `scale`.
pub(super) fn arrange<'a>(
    mission: &'a Mission,
    needed: &[&'a str],
    known: &mut HashMap<&'a str, Point>,
    scale: Scale,
) -> Scale {
    let links = mission.links().iter();
    let junctions = BTreeSet::from_iter(links.flat_map(|link| [&*link.from, &*link.to]));
    let is_small = junctions.len() <= MOST_ARRANGED;
    let ids = match mission.travel() {
        Some(travel) => Vec::from_iter(travel.ids().iter().map(String::as_str)),
        None => {
            let mut ids = if is_small { junctions } else { BTreeSet::new() };
            ids.extend(needed);
            Vec::from_iter(ids)
        }
    };
    let drawn = if mission.goes_through() { &ids } else { needed };
    if drawn.iter().all(|id| known.contains_key(id)) {
        return scale;
    }
    let pins = Vec::from_iter(ids.iter().map(|id| known.get(id).copied()));
    let (places, is_pinned) = match mission.travel() {
        Some(travel) => embedding::places(&pins, |a, b| travel.time(a, b)),
        None if ids.len() <= MOST_ARRANGED && is_small => {
            let times = along_roads(mission, &ids);
            embedding::places(&pins, |a, b| Some(times[a][b]).filter(|it| it.is_finite()))
        }
        None => {
            let places = Vec::from_iter(ids.iter().map(|&id| Position::Id(id.to_owned())));
            embedding::places(&pins, |a, b| mission.distance(&places[a], &places[b]))
        }
    };
    if !is_pinned {
        known.clear();
    }
    known.extend(ids.into_iter().zip(places));
    if is_pinned {
        Scale::PartlyEstimated
    } else {
        Scale::Estimated
    }
}

/// The time between each two of `ids`, which are sorted, with every link taken both ways.
fn along_roads(mission: &Mission, ids: &[&str]) -> Vec<Vec<f64>> {
    let mut times = vec![vec![f64::INFINITY; ids.len()]; ids.len()];
    for link in mission.links() {
        let [a, b] =
            [&link.from, &link.to].map(|id| ids.partition_point(|other| *other < id.as_str()));
        let time = link.time.min(times[a][b]);
        (times[a][b], times[b][a]) = (time, time);
    }
    for via in 0..ids.len() {
        let onward = times[via].clone();
        for row in &mut times {
            let there = row[via];
            for (time, rest) in row.iter_mut().zip(&onward) {
                *time = time.min(there + rest);
            }
        }
    }
    times
}
