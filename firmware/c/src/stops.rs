//! Groups, scores that change with time, and discs. Each call needs its ORIENTEER_CONFIG flag.

use solver_core::{Disc, Feature, GroupId, Metric, ProblemError, Score, StopId, Ticks};

use crate::abi;
use crate::planner::{changing, orienteer_planner};
use crate::status::{
    ORIENTEER_UNKNOWN_ID, ORIENTEER_WRONG_METRIC, Refusal, orienteer_status, status_of,
};

/// Covers the rounding of two points on discs in a geographic frame.
pub(crate) const DISC_PADDING: u8 = 7;

/// Whether the planner has room for discs, and legs that are safe for them in a geographic frame.
pub(crate) fn allows_for_spots(planner: &orienteer_planner) -> bool {
    let metric = planner.problem().metric();
    planner.room().has(Feature::Discs)
        && matches!(
            metric,
            Metric::RoundUp {
                padding: DISC_PADDING..
            }
        )
}

/// Puts a stop in a group, whose number is below the number of stops so far; the id of its first
/// stop will do. A plan visits at most one stop of a group, and if some are required, one of those.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_set_group(
    planner: *mut orienteer_planner,
    stop: u32,
    group: u32,
) -> orienteer_status {
    unsafe {
        changing(planner, |problem| {
            Ok(problem.set_group(StopId(abi::id(stop)?), GroupId(abi::id(group)?))?)
        })
    }
}

/// Says what a stop pays if its service starts at `time`, which is later than its points so far.
/// The points replace its own score. It is linear between them and level outside them, and nobody
/// waits for it to rise.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_add_score_point(
    planner: *mut orienteer_planner,
    stop: u32,
    time: u32,
    score: u32,
) -> orienteer_status {
    unsafe {
        changing(planner, |problem| {
            let stop = StopId(abi::id(stop)?);
            Ok(problem.add_score_point(stop, Ticks(time), Score(score.into()))?)
        })
    }
}

unsafe fn set_disc(
    planner: *mut orienteer_planner,
    stop: u32,
    disc: impl FnOnce(&orienteer_planner, StopId) -> Result<Disc, Refusal>,
) -> orienteer_status {
    status_of(|| {
        let (planner, stop) = (unsafe { abi::required(planner)? }, StopId(abi::id(stop)?));
        if !planner.room().has(Feature::Discs) {
            return Err(ProblemError::NoRoomFor(Feature::Discs).into());
        }
        let disc = disc(planner, stop)?;
        Ok(planner.change(|problem| problem.set_disc(stop, disc))?)
    })
}

/// Lets a stop be served from any point within `radius` of it along x and y; 0 undoes that. Needs
/// ORIENTEER_METRIC_ROUND_UP. orienteer_get_visit gives the point, which is never further away.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_set_radius(
    planner: *mut orienteer_planner,
    stop: u32,
    radius: u32,
) -> orienteer_status {
    // A point of the disc is rounded to whole coordinates, which can take it 0.71 outwards.
    let disc = |planner: &orienteer_planner, _| match planner.frame() {
        Err(_) => Ok(Disc::level(radius.saturating_sub(1))),
        Ok(_) => Err(Refusal(ORIENTEER_WRONG_METRIC)),
    };
    unsafe { set_disc(planner, stop, disc) }
}

/// As orienteer_set_radius, in metres over the ground, for ORIENTEER_METRIC_GEO. The whole disc must
/// lie within the origin's radius. The legs allow for serving it at the stop's own altitude, except
/// that it is flat: its edge is higher by 8 cm times the square of the radius in kilometres.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_set_geo_radius(
    planner: *mut orienteer_planner,
    stop: u32,
    metres: f64,
) -> orienteer_status {
    let disc = |planner: &orienteer_planner, stop: StopId| {
        if !allows_for_spots(planner) {
            return Err(Refusal(ORIENTEER_WRONG_METRIC));
        }
        let problem = planner.problem();
        let stop = problem.stops().get(stop.index());
        let place = stop.ok_or(Refusal(ORIENTEER_UNKNOWN_ID))?.place();
        Ok(planner
            .frame()?
            .disc_within(problem.points()[place.index()], metres)?)
    };
    unsafe { set_disc(planner, stop, disc) }
}
