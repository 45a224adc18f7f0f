//! Flies a given plan.

use super::{Model, Progress, Sortie, Vehicle};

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
        let (mut ready, mut landings) = (vehicle.depart(), Vec::new());
        for (stops, is_last) in flights(vehicle, route) {
            let landed = self.sortie(vehicle, ready, stops)?.land(is_last)?;
            landings.extend(Some(landed).filter(Progress::is_flown));
            if !is_last {
                ready = vehicle.turn_around(landed)?;
            }
        }
        Some(landings)
    }

    /// The longest flight of a feasible route, with the windows that make that shortest.
    pub(crate) fn least_budget(&self, vehicle: &Vehicle, route: &[Vec<String>]) -> f64 {
        let mut ways = vec![(vehicle.depart(), 0.0_f64)];
        for (stops, is_last) in flights(vehicle, route) {
            for (ready, longest) in std::mem::take(&mut ways) {
                let sortie = self.sortie(vehicle, ready, stops);
                for landed in sortie.iter().flat_map(|sortie| sortie.landings(is_last)) {
                    let next = vehicle.turn_around(landed).or(is_last.then_some(landed));
                    let longest = longest.max(landed.time - landed.launch());
                    ways.extend(next.map(|ready| (ready, longest)));
                }
            }
        }
        ways.iter().map(|way| way.1).reduce(f64::min).unwrap()
    }

    fn sortie<'m>(
        &'m self,
        vehicle: &'m Vehicle,
        ready: Progress,
        stops: &[String],
    ) -> Option<Sortie<'m>> {
        let empty = Sortie::new(vehicle, ready);
        (stops.iter()).try_fold(empty, |sortie, id| sortie.then(self.stop(id)?))
    }

    /// The merit of one route, or `None` if it breaks a rule of flight.
    pub(crate) fn route_merit(&self, vehicle: &Vehicle, route: &[Vec<String>]) -> Option<Merit> {
        let last = self.fly(vehicle, route)?.pop();
        Some(last.map_or(Merit::default(), |last| Merit {
            score: last.paid,
            finish: last.finish,
            travel: last.travel,
        }))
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
                let stop = *left.iter().find(|known| known.id == *stop)?;
                left.retain(|other| !stop.stands_for(other));
            }
        }
        for vehicle in &self.vehicles {
            let (_, route) = routes.iter().find(|(id, _)| *id == vehicle.id)?;
            let own = self.route_merit(vehicle, route)?;
            merit.score += own.score;
            merit.finish = merit.finish.max(own.finish);
            merit.travel += own.travel;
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

/// Each flight's stops, and whether it is the last. A route may leave out empty ones at its end.
fn flights<'r>(
    vehicle: &Vehicle,
    route: &'r [Vec<String>],
) -> impl Iterator<Item = (&'r [String], bool)> + use<'r> {
    let count = (route.len()).max(1 + usize::from(vehicle.must_go_home_first()));
    let stops = |flight| route.get(flight).map_or(&[][..], Vec::as_slice);
    (0..count).map(move |flight| (stops(flight), flight + 1 == count))
}
