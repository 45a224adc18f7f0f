//! Laying the options' zones, fence and matrix over a file's mission.

use std::collections::HashSet;

use super::fault::quote;
use super::{Matrix, ReadOptions};
use crate::Error;
use crate::base::text::number;
use crate::mission::{DistanceRule, Draft, End, Position, Stop};

/// Applies all but the matrix itself, to a draft that has its team.
pub(super) fn apply(options: &ReadOptions, draft: &mut Draft) -> Result<(), Error> {
    let mut ids: HashSet<String> = draft.zones.iter().map(|zone| zone.id.clone()).collect();
    for mut zone in options.zones.iter().flat_map(|file| file.zones()).cloned() {
        // Each file numbers its nameless zones from 1.
        let (name, mut copy) = (zone.id.clone(), 1);
        while !ids.insert(zone.id.clone()) {
            copy += 1;
            zone.id = format!("{name} ({copy})");
        }
        draft.zones.push(zone);
    }
    let fence = options.fence.iter().flat_map(|file| file.areas());
    draft.fence.extend(fence.cloned());
    draft.clearance = options.clearance.unwrap_or(draft.clearance);
    if options.through && draft.links.is_empty() {
        if draft.travel.is_none() {
            return Err(Error::input("--through needs travel times; give --matrix"));
        }
        draft.through = true;
    }
    if options.matrix.is_some() {
        name_bases(draft)?;
    }
    Ok(())
}

/// Puts each stop at the place that has its id, and keeps its coordinates as a site.
pub(super) fn name_stops(draft: &mut Draft) {
    for stop in &mut draft.stops {
        if !matches!(stop.position, Position::Id(_)) {
            let site = std::mem::replace(&mut stop.position, Position::Id(stop.id.clone()));
            draft.sites.insert(stop.id.clone(), site);
        }
    }
}

/// Puts the stops at the places of `matrix`. Returns a warning.
pub(super) fn use_matrix(matrix: &Matrix, draft: &mut Draft) -> Result<Option<Error>, Error> {
    name_stops(draft);
    let located = |stop: &Stop| {
        let site = draft.sites.get(&stop.id).unwrap_or(&stop.position);
        Stop::new(&stop.id, site.clone(), 0.0)
    };
    let travel = matrix.travel(&Vec::from_iter(draft.stops.iter().map(located)))?;
    draft.sites.retain(|id, _| travel.index(id).is_some());
    if !draft
        .sites
        .values()
        .any(|site| matches!(site, Position::Planar { .. }))
    {
        for (id, site) in matrix.sites(&travel) {
            draft.sites.entry(id).or_insert(site);
        }
    }
    draft.through |= !std::mem::take(&mut draft.links).is_empty();
    draft.travel = Some(travel);
    draft.distance_rule = DistanceRule::Exact;
    let speed = std::mem::replace(&mut draft.speed, 1.0);
    Ok((speed != 1.0).then(|| {
        Error::input(format!(
            "ignored the speed of {}, as --matrix gives the times",
            number(speed)
        ))
    }))
}

/// Turns starts and ends that are coordinates into places: the one that lies there, or else the
/// matrix's own `start` or `end`.
fn name_bases(draft: &mut Draft) -> Result<(), Error> {
    let mut taken = HashSet::new();
    for vehicle in &mut draft.vehicles {
        let end = match &mut vehicle.end {
            End::At(end) => Some(("end", end)),
            _ => None,
        };
        for (role, base) in [("start", &mut vehicle.start)].into_iter().chain(end) {
            let ground = |at: &Position| at.coordinates().map(|[a, b, _]| [a, b]);
            if ground(base).is_none() {
                continue;
            }
            let there = draft
                .sites
                .iter()
                .find(|(_, site)| ground(site) == ground(base));
            let has_row = draft
                .travel
                .iter()
                .any(|travel| travel.index(role).is_some())
                && !draft.stops.iter().any(|stop| stop.id == role);
            let id = match there {
                Some((id, _)) => id.clone(),
                None if has_row && taken.insert(role) => {
                    draft.sites.insert(role.to_owned(), base.clone());
                    role.to_owned()
                }
                None => {
                    return Err(Error::input(format!(
                        "the {role} of vehicle {} is at no place of the matrix; name its row with --{role} ID",
                        quote(&vehicle.id)
                    )));
                }
            };
            *base = Position::Id(id);
        }
    }
    Ok(())
}
