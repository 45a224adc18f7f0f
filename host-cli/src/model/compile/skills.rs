//! Skills as bits.

use solver_core::{ProblemError, Skills, StopId, VehicleId};

use super::Buffer;
use crate::Mission;

pub(super) fn are_needed(mission: &Mission) -> bool {
    mission.stops().iter().any(|stop| !stop.needs.is_empty())
}

/// Only the skills that some stop needs get a bit.
pub(super) fn fill(buffer: &mut Buffer, mission: &Mission) -> Result<(), ProblemError> {
    let mut needed = Vec::from_iter(mission.stops().iter().flat_map(|stop| &stop.needs));
    needed.sort_unstable();
    needed.dedup();
    let bits = |words: &[String]| {
        let known = words
            .iter()
            .filter_map(|word| needed.binary_search(&word).ok());
        Skills(known.fold(0, |bits, bit| bits | 1 << bit))
    };
    for (stop, id) in mission.stops().iter().zip(0..) {
        buffer.set_needs(StopId(id), bits(&stop.needs))?;
    }
    for (vehicle, id) in mission.vehicles().iter().zip(0..) {
        buffer.set_skills(VehicleId(id), bits(&vehicle.skills))?;
    }
    Ok(())
}
