//! Flies a given plan.

use super::{Model, Progress, Vehicle, within};

/// The ids of a vehicle's stops, flight by flight.
pub(crate) type Route = Vec<Vec<String>>;

/// Each vehicle's id with its route.
pub(crate) type Routes = Vec<(String, Route)>;

/// What ranks a feasible plan.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Merit {
    pub(crate) score: f64,
    pub(crate) finish: f64,
    pub(crate) travel: f64,
}

impl Model {
    /// The landing of each flight that is flown, or `None` if `route` breaks a rule.
    pub(crate) fn fly(&self, vehicle: &Vehicle, route: &[Vec<String>]) -> Option<Vec<Progress>> {
        if vehicle.flights == 0 {
            return route.concat().is_empty().then(Vec::new);
        }
        let count = route
            .len()
            .max(1 + usize::from(vehicle.must_go_home_first()));
        let (mut ready, mut landings) = (vehicle.depart(), Vec::new());
        for flight in 0..count {
            let mut ways = vec![ready];
            for id in route.get(flight).into_iter().flatten() {
                let stop = self.stop(id)?;
                ways = (ways.iter().flat_map(|&way| vehicle.serve(way, stop))).collect();
            }
            let is_last = flight + 1 == count;
            let ways = Vec::from_iter(ways.iter().filter_map(|&way| vehicle.land(way, is_last)));
            let soonest = ways.iter().map(|way| way.time).min_by(f64::total_cmp)?;
            let landed = (ways.into_iter().filter(|way| within(way.time, soonest)))
                .max_by(|a, b| a.launch().total_cmp(&b.launch()))?;
            landings.extend(Some(landed).filter(Progress::is_flown));
            if !is_last {
                ready = vehicle.turn_around(landed)?;
            }
        }
        Some(landings)
    }

    pub(crate) fn fits(&self, vehicle: &Vehicle, route: &[Vec<String>]) -> bool {
        self.fly(vehicle, route).is_some()
    }

    /// Whether a vehicle can serve just this stop, with or without empty flights around that.
    pub(crate) fn fits_alone(&self, id: &str) -> bool {
        let flights = [vec![], vec![id.to_owned()], vec![]];
        let fits = |vehicle| {
            let mut routes = [1..2, 0..2, 1..3, 0..3].into_iter();
            routes.any(|part| self.fits(vehicle, &flights[part]))
        };
        self.vehicles.iter().any(fits)
    }

    /// `None` if `routes` break a rule.
    pub(crate) fn merit(&self, routes: &Routes) -> Option<Merit> {
        let (mut merit, mut left) = (Merit::default(), Vec::from_iter(&self.stops));
        for (id, route) in routes {
            for stop in route.iter().flatten() {
                self.vehicle(id)?;
                let index = left.iter().position(|known| known.id == *stop)?;
                merit.score += left.swap_remove(index).score;
            }
        }
        for vehicle in &self.vehicles {
            let (_, route) = routes.iter().find(|(id, _)| *id == vehicle.id)?;
            if let Some(last) = self.fly(vehicle, route)?.last() {
                merit.finish = merit.finish.max(last.finish);
                merit.travel += last.travel;
            }
        }
        left.iter().all(|stop| !stop.required).then_some(merit)
    }

    pub(crate) fn score(&self, routes: &Routes) -> Option<f64> {
        self.merit(routes).map(|merit| merit.score)
    }

    /// `routes` without the stops that are not `wanted`, and without the flights that this makes
    /// pointless. Two plans that are flown alike come out equal.
    pub(crate) fn keeping(&self, routes: &Routes, wanted: impl Fn(&str) -> bool) -> Routes {
        let trimmed = |(id, route): &(String, Route)| {
            let Some(vehicle) = self.vehicle(id) else {
                return (id.clone(), Route::new());
            };
            let mut flights = route.clone();
            (flights.iter_mut()).for_each(|stops| stops.retain(|stop| wanted(stop)));
            let goes_on = vehicle.ends_away() && flights.last().is_some_and(Vec::is_empty);
            let under_way = usize::from(vehicle.must_go_home_first());
            flights.resize(flights.len().max(under_way), Vec::new());
            let later = flights.split_off(under_way);
            flights.extend(later.into_iter().filter(|stops| !stops.is_empty()));
            if goes_on && flights.len() > under_way {
                flights.push(Vec::new());
            }
            (id.clone(), flights)
        };
        routes.iter().map(trimmed).collect()
    }
}
