//! A mission as its JSON text states it, read and measured without any of the product's code.

use geographiclib_rs::{Geodesic, InverseGeodesic};
use serde_json::Value;

/// Forgives the last bits of a sum of floats, so that a route of exactly the budget fits.
const FLOAT_NOISE: f64 = 1e-12;

/// Each vehicle's id with the ids of its stops.
pub(crate) type Routes = Vec<(String, Vec<String>)>;

#[derive(Clone)]
pub(crate) struct Stop {
    pub(crate) id: String,
    pub(crate) score: f64,
    pub(crate) required: bool,
    place: usize,
    service: f64,
    open: f64,
    close: f64,
}

#[derive(Clone)]
pub(crate) struct Vehicle {
    pub(crate) id: String,
    start: usize,
    end: Option<usize>,
    departure: f64,
    deadline: f64,
}

/// Where a vehicle is, and when it is free to go on.
#[derive(Clone, Copy)]
pub(crate) struct Progress {
    place: usize,
    pub(crate) time: f64,
}

#[derive(Clone)]
pub(crate) struct Model {
    pub(crate) stops: Vec<Stop>,
    pub(crate) vehicles: Vec<Vehicle>,
    pub(crate) has_matrix: bool,
    /// Travel time by place of departure, then of arrival; infinite where there is no way.
    times: Vec<Vec<f64>>,
}

impl Model {
    /// What is left of `mission` in `state`; all of it if `state` is null.
    pub(crate) fn new(mission: &Value, state: &Value) -> Self {
        let mut places = Vec::new();
        let mut place = |position| {
            places.push(position);
            places.len() - 1
        };
        let listed = |key: &str, item: &Value| list(&state[key]).contains(&item["id"]);

        let stops = list(&mission["stops"])
            .iter()
            .chain(list(&state["added"]))
            .filter(|stop| !listed("visited", stop) && !listed("cancelled", stop))
            .map(|stop| Stop {
                id: text(&stop["id"]),
                score: stop["score"].as_f64().unwrap(),
                required: stop["required"] == true,
                place: place(stop),
                service: stop["service"].as_f64().unwrap_or(0.0),
                open: stop["window"][0].as_f64().unwrap_or(0.0),
                close: stop["window"][1].as_f64().unwrap_or(f64::INFINITY),
            })
            .collect();

        let mut vehicles = Vec::new();
        for vehicle in list(&mission["vehicles"])
            .iter()
            .filter(|v| !listed("lost", v))
        {
            let report = list(&state["vehicles"])
                .iter()
                .find(|r| r["id"] == vehicle["id"]);
            let report = report.unwrap_or(&Value::Null);
            let departure = report["elapsed"].as_f64().unwrap_or(0.0);
            let budget = vehicle["budget"].as_f64().unwrap();
            vehicles.push(Vehicle {
                id: text(&vehicle["id"]),
                start: place(report.get("at").unwrap_or(&vehicle["start"])),
                end: match vehicle.get("end") {
                    Some(end) if end == "anywhere" => None,
                    end => Some(place(end.unwrap_or(&vehicle["start"]))),
                },
                departure,
                deadline: report["budget_left"]
                    .as_f64()
                    .map_or(budget.max(departure), |left| departure + left),
            });
        }

        let row = |from| {
            places
                .iter()
                .map(|to| travel_time(mission, from, to))
                .collect()
        };
        Self {
            stops,
            vehicles,
            has_matrix: mission.get("travel").is_some(),
            times: places.iter().map(|from| row(from)).collect(),
        }
    }

    /// The same mission with every leg longer by `share`.
    pub(crate) fn slowed_by(mut self, share: f64) -> Self {
        self.times
            .iter_mut()
            .flatten()
            .for_each(|time| *time *= 1.0 + share);
        self
    }

    /// The same mission with every deadline and closing time at `share` of what it was.
    pub(crate) fn with_limits(mut self, share: f64) -> Self {
        for stop in &mut self.stops {
            stop.close *= share;
        }
        for vehicle in &mut self.vehicles {
            vehicle.deadline *= share;
        }
        self
    }

    pub(crate) fn without_window(mut self, stop: usize) -> Self {
        (self.stops[stop].open, self.stops[stop].close) = (0.0, f64::INFINITY);
        self
    }

    pub(crate) fn stop_index(&self, id: &str) -> usize {
        self.stops.iter().position(|stop| stop.id == id).unwrap()
    }

    pub(crate) fn depart(&self, vehicle: &Vehicle) -> Progress {
        Progress {
            place: vehicle.start,
            time: vehicle.departure,
        }
    }

    pub(crate) fn arrival(&self, from: Progress, stop: &Stop) -> f64 {
        from.time + self.times[from.place][stop.place]
    }

    /// Goes on to `stop`, waits for it to open and serves it, unless it is too late for that.
    pub(crate) fn serve(&self, from: Progress, stop: &Stop) -> Option<Progress> {
        let arrival = self.arrival(from, stop);
        let served = Progress {
            place: stop.place,
            time: arrival.max(stop.open) + stop.service,
        };
        in_time(arrival, stop.close).then_some(served)
    }

    pub(crate) fn finish(&self, from: Progress, vehicle: &Vehicle) -> f64 {
        from.time + vehicle.end.map_or(0.0, |end| self.times[from.place][end])
    }

    pub(crate) fn can_finish(&self, from: Progress, vehicle: &Vehicle) -> bool {
        in_time(self.finish(from, vehicle), vehicle.deadline)
    }

    pub(crate) fn fits(&self, vehicle: &Vehicle, ids: &[String]) -> bool {
        let serve = |from, id: &String| self.serve(from, &self.stops[self.stop_index(id)]);
        let done = ids.iter().try_fold(self.depart(vehicle), serve);
        done.is_some_and(|done| self.can_finish(done, vehicle))
    }

    pub(crate) fn fits_alone(&self, id: &str) -> bool {
        let mut vehicles = self.vehicles.iter();
        vehicles.any(|vehicle| self.fits(vehicle, &[id.to_owned()]))
    }

    /// The score of `routes`, or `None` if they break a rule.
    pub(crate) fn score(&self, routes: &Routes) -> Option<f64> {
        let mut left: Vec<&Stop> = self.stops.iter().collect();
        let mut score = 0.0;
        for vehicle in &self.vehicles {
            let (_, ids) = routes.iter().find(|(id, _)| *id == vehicle.id)?;
            let mut progress = self.depart(vehicle);
            for id in ids {
                let stop = left.swap_remove(left.iter().position(|stop| stop.id == *id)?);
                progress = self.serve(progress, stop)?;
                score += stop.score;
            }
            self.can_finish(progress, vehicle).then_some(())?;
        }
        let listed: usize = routes.iter().map(|(_, ids)| ids.len()).sum();
        let all_flown = listed + left.len() == self.stops.len();
        (all_flown && left.iter().all(|stop| !stop.required)).then_some(score)
    }
}

fn in_time(time: f64, limit: f64) -> bool {
    time.is_finite() && time <= limit * (1.0 + FLOAT_NOISE)
}

fn travel_time(mission: &Value, from: &Value, to: &Value) -> f64 {
    if let Some(travel) = mission.get("travel") {
        let index = |at: &Value| list(&travel["ids"]).iter().position(|id| *id == at["id"]);
        let time = &travel["times"][index(from).unwrap()][index(to).unwrap()];
        return time.as_f64().unwrap_or(f64::INFINITY);
    }
    let number = |at: &Value, key: &str| at[key].as_f64().unwrap_or(0.0);
    let apart = |key| number(from, key) - number(to, key);
    let distance = if from.get("lat").is_some() {
        let (lat, lon) = (|at| number(at, "lat"), |at| number(at, "lon"));
        let ground: f64 = Geodesic::wgs84().inverse(lat(from), lon(from), lat(to), lon(to));
        ground.hypot(apart("alt"))
    } else {
        apart("x").hypot(apart("y")).hypot(apart("z"))
    };
    distance / mission["speed"].as_f64().unwrap_or(1.0)
}

pub(crate) fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

pub(crate) fn text(value: &Value) -> String {
    value.as_str().unwrap().to_owned()
}
