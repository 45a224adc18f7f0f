//! Tries every route of a vehicle. Where scores change, no part of a route is better than another.

use crate::exact::{Trail, Way, has};
use crate::model::{Model, Sortie, Vehicle};

/// For each set, all feasible routes in which `vehicle` serves exactly those stops.
pub(crate) fn endings(model: &Model, vehicle: &Vehicle) -> Vec<Vec<Way>> {
    let mut endings = vec![Vec::new(); 1 << model.stops.len()];
    let mut open = vec![(Sortie::new(vehicle, vehicle.depart()), 0, Trail::EMPTY)];
    while let Some((sortie, set, trail)) = open.pop() {
        endings[set].extend(sortie.land(true).map(|progress| Way { progress, trail }));
        if !sortie.is_empty() || (trail == Trail::EMPTY && vehicle.is_under_way) {
            let ready = sortie.land(false).and_then(|it| vehicle.turn_around(it));
            let next = |ready| (Sortie::new(vehicle, ready), set, trail.turn_around());
            open.extend(ready.map(next));
        }
        let served = || (model.stops.iter().enumerate()).filter(|&(bit, _)| has(set, bit));
        for (bit, stop) in model.stops.iter().enumerate() {
            if !served().any(|(_, served)| served.stands_for(stop)) {
                let longer = sortie.then(stop);
                open.extend(longer.map(|sortie| (sortie, set | 1 << bit, trail.then(bit))));
            }
        }
    }
    endings
}
