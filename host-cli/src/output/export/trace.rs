//! A track as a map shows it. A place with no latitude and longitude is left out.

use super::fix::Fix;
use super::track::Track;
use crate::base::text::tidy;
use crate::mission::{Position, Stop};
use crate::{Error, Visit};

pub(super) struct Mark<'a> {
    pub(super) fix: Fix,
    pub(super) role: Role<'a>,
}

pub(super) enum Role<'a> {
    Start,
    Corner,
    Served(Served<'a>),
    End,
}

pub(super) struct Served<'a> {
    pub(super) stop: &'a Stop,
    pub(super) visit: &'a Visit,
    /// Where the stop itself is.
    pub(super) centre: Fix,
    /// Counted from 1.
    pub(super) order: usize,
}

/// Each point from start to end. A stop with no height has the fallback.
pub(super) fn marks<'a>(track: &Track<'a>) -> Result<Vec<Mark<'a>>, Error> {
    let (mission, sortie) = (track.mission, &track.sortie);
    let mark = |fix: Result<Fix, Error>, role| fix.ok().map(|fix| Mark { fix, role });
    let corner = |place: &Position| mark(Fix::passed(mission, place), Role::Corner);
    let mut marks = Vec::from_iter(mark(Fix::of(mission, &sortie.from), Role::Start));
    for (visit, order) in track.visits.iter().zip(1..) {
        marks.extend(visit.via.iter().filter_map(corner));
        let stop = &mission.stops()[visit.stop];
        let places = [&stop.position, visit.position(mission)];
        let [Ok(mut centre), Ok(mut fix)] = places.map(|place| Fix::of(mission, place)) else {
            continue;
        };
        if let (None, Some(height)) = (centre.alt, track.heights.fallback) {
            centre.alt = Some(track.ground()? + height);
        }
        fix.alt = centre.alt;
        let role = Role::Served(Served {
            stop,
            visit,
            centre,
            order,
        });
        marks.push(Mark { fix, role });
    }
    marks.extend(sortie.via.iter().filter_map(corner));
    marks.extend((sortie.to.iter()).filter_map(|end| mark(Fix::of(mission, end), Role::End)));

    let is_end_of_leg = |&index: &usize| !matches!(marks[index].role, Role::Corner);
    for ends in Vec::from_iter((0..marks.len()).filter(is_end_of_leg)).windows(2) {
        slope(&mut marks[ends[0]..=ends[1]]);
    }
    Ok(marks)
}

/// Gives the corners of a leg heights that change evenly between those of its ends.
fn slope(leg: &mut [Mark<'_>]) {
    let (Some(from), Some(to)) = (leg[0].fix.alt, leg[leg.len() - 1].fix.alt) else {
        return;
    };
    let pieces = Vec::from_iter(leg.windows(2).map(|ends| ends[0].fix.distance(ends[1].fix)));
    let (length, mut covered) = (pieces.iter().sum::<f64>().max(f64::MIN_POSITIVE), 0.0);
    for (mark, piece) in leg[1..].iter_mut().zip(pieces) {
        covered += piece;
        (mark.fix.alt).get_or_insert(tidy(from + (to - from) * covered / length));
    }
}
