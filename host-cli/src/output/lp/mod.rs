//! A mission as a mixed-integer program, in the CPLEX LP format.
//!
//! Vehicles that differ only in name form a group, and share one set of legs. A binary
//! variable says whether a leg is used, and a continuous one carries the time at which it begins.
//! Time can only grow along a route, which enforces windows and budgets with no large constant,
//! and rules out subtours. Legs that take next to no time get visiting ranks as well.

mod fleet;
mod network;
mod rows;
mod syntax;

use crate::mission::Prefer;
use crate::{Error, Mission};

use network::Network;
use syntax::Program;

/// Past this, the file runs to hundreds of megabytes, and no solver would finish it.
const MAX_LEGS: usize = 2_000_000;

/// The text of the LP file.
pub(crate) fn write(mission: &Mission) -> Result<String, Error> {
    refuse_what_it_cannot_hold(mission)?;
    let groups = network::groups(mission);
    let legs = (mission.stops().len() + 1)
        .pow(2)
        .saturating_mul(groups.len());
    if legs > MAX_LEGS {
        return Err(Error::input(format!(
            "the integer program would weigh {legs} legs, more than the limit of {MAX_LEGS}"
        )));
    }
    let networks: Vec<_> = groups
        .into_iter()
        .map(|group| Network::new(mission, group))
        .collect();

    let mut program = Program::default();
    rows::describe(&mut program, mission, &networks);
    rows::visits(&mut program, mission, &networks);
    rows::alternatives(&mut program, mission);
    for network in &networks {
        rows::routes(&mut program, network);
        rows::times(&mut program, network);
        fleet::loads(&mut program, mission, network);
    }
    fleet::windows(&mut program, mission, &networks);
    rows::ranks(&mut program, mission, &networks);
    Ok(program.finish())
}

fn refuse_what_it_cannot_hold(mission: &Mission) -> Result<(), Error> {
    if let Some(vehicle) = mission
        .vehicles()
        .iter()
        .find(|vehicle| vehicle.has_shift())
    {
        let feature = vehicle.sorties.map_or("a shift", |_| "sorties");
        return Err(Error::input(format!(
            "the integer program cannot hold {feature}, which vehicle \"{}\" has",
            vehicle.id
        )));
    }
    for stop in mission.stops() {
        let feature = match stop {
            _ if stop.has_changing_score() => "score_over_time",
            _ if stop.has_disc() => "a radius",
            _ => continue,
        };
        return Err(Error::input(format!(
            "the integer program cannot hold {feature}, which stop \"{}\" has",
            stop.id
        )));
    }
    if mission.prefer() == Prefer::Soonest {
        return Err(Error::input(
            "the integer program cannot hold prefer soonest, as it only maximises the score: \
             pass --prefer shortest",
        ));
    }
    Ok(())
}
