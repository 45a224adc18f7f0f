//! Seeded states: a plan is flown in part, with delays, drained batteries, losses and news.

use orienteer::{Solution, Timetable};
use serde_json::{Value, json};

use crate::dice::Dice;
use crate::model::{Model, Route, Routes, list};
use crate::{mix, product};

pub(crate) struct Midway {
    pub(crate) state: Value,
    /// The plan's flights that are not over. `None` if the state leaves in doubt which those are.
    pub(crate) rest: Option<Routes>,
}

pub(crate) fn hold_back_a_stop(mission: &mut Value, dice: &mut Dice) -> Option<Value> {
    let stops = mission["stops"].as_array_mut().unwrap();
    let mut stop = dice.one_in(2).then(|| stops.pop())??;
    if mission.get("travel").is_some() {
        // Only the mission may say where its places are.
        (stop.as_object_mut()?).retain(|key, _| !["x", "y", "z"].contains(&key.as_str()));
    }
    Some(stop)
}

pub(crate) fn midway(
    mission: &Value,
    plan: &Solution,
    added: Option<Value>,
    dice: &mut Dice,
) -> Midway {
    let model = Model::new(mission, &Value::Null);
    let (mut visited, mut lost, mut reports) = (Vec::new(), Vec::new(), Vec::new());
    let (mut rest, mut is_clear) = (product::routes(plan), true);
    let team = list(&mission["vehicles"]).iter().zip(plan.routes());
    for ((vehicle, timetable), (id, route)) in team.zip(&mut rest) {
        let flying = Flying {
            mission,
            model: &model,
            vehicle,
            timetable,
            route,
        };
        let stage = flying.stage(dice);
        visited.extend(route.concat()[..stage.served].iter().map(|id| json!(id)));
        if dice.one_in(6) {
            lost.push(id.clone());
        } else if let Some(mut report) = flying.report(stage, dice) {
            if let (Some(left @ 1..), true) = (report["sorties_left"].as_u64(), dice.one_in(6)) {
                report["sorties_left"] = json!(left - 1);
                is_clear = false;
            }
            reports.push(report);
        }
        route.drain(..stage.landings);
    }
    let ids = list(&mission["stops"]).iter().map(|stop| &stop["id"]);
    let cancelled = Vec::from_iter(ids.filter(|id| !visited.contains(id) && dice.one_in(8)));
    let added = Vec::from_iter(added);
    let mut state = json!({"visited": visited, "cancelled": cancelled, "added": added, "lost": lost, "vehicles": reports});
    if let (Some(speed), true) = (mission["wind"]["speed"].as_f64(), dice.one_in(2)) {
        let speed = speed * dice.pick(&[0.0, 0.6, 1.1]);
        state["wind"] = json!({"speed": speed, "from": 15 * dice.below(24)});
    }
    Midway {
        state,
        rest: is_clear.then_some(rest),
    }
}

/// How far a vehicle has come.
#[derive(Clone, Copy, Default)]
struct Stage {
    served: usize,
    landings: usize,
    is_aloft: bool,
}

struct Flying<'a> {
    mission: &'a Value,
    model: &'a Model,
    vehicle: &'a Value,
    timetable: &'a Timetable,
    route: &'a Route,
}

impl Flying<'_> {
    fn has_shift(&self) -> bool {
        !self.vehicle["shift"].is_null() || !self.vehicle["sorties"].is_null()
    }

    fn stage(&self, dice: &mut Dice) -> Stage {
        if self.timetable.visits.is_empty() {
            return Stage::default();
        }
        let landings = dice.below(self.route.len());
        let (before, stops) = (
            self.route[..landings].concat().len(),
            self.route[landings].len(),
        );
        let is_aloft = !self.has_shift() || !dice.one_in(3);
        let since = if is_aloft {
            dice.below(stops / 2 + 2).min(stops)
        } else {
            0
        };
        Stage {
            served: before + since,
            landings,
            is_aloft: is_aloft && (since > 0 || dice.one_in(2)),
        }
    }

    /// `None` for a vehicle that the state does not list.
    fn report(&self, stage: Stage, dice: &mut Dice) -> Option<Value> {
        let vehicle = self.model.vehicle(&self.timetable.vehicle).unwrap();
        let flights = self.model.fly(vehicle, self.route).unwrap();
        let mut report = json!({"id": vehicle.id, "at": self.vehicle["start"]});
        let delay = dice.pick(&[0.9, 1.0, 1.0, 1.3]);
        if self.has_shift() {
            let launches = stage.landings + usize::from(stage.is_aloft);
            report["sorties_left"] = json!(vehicle.flights - launches);
        }
        if !stage.is_aloft {
            let elapsed = flights[..stage.landings]
                .last()
                .map_or(0.0, |it| it.finish * delay);
            report["elapsed"] = json!(elapsed);
            if dice.one_in(2) {
                report["landed"] = json!(true);
            }
            if dice.one_in(3) {
                report["ready"] = json!(elapsed * 1.1);
            }
            let is_listed = stage.landings > 0 || (self.has_shift() && dice.one_in(3));
            return is_listed.then_some(report);
        }

        let launch = flights[stage.landings].launch().max(vehicle.depart().time);
        let before = self.route[..stage.landings].concat().len();
        let visits = &self.timetable.visits[before..stage.served];
        let aloft = visits.last().map_or(0.0, |last| last.leave - launch);
        report["elapsed"] = json!(launch + aloft * delay);
        if let Some(last) = visits.last() {
            report["at"] = self.position(last.stop);
        }
        if self.has_shift() || dice.one_in(2) {
            let planned = (self.vehicle["budget"].as_f64().unwrap() - aloft).max(0.0);
            report["budget_left"] = json!(planned * dice.pick(&[0.7, 0.9, 1.0, 1.4]));
        }
        if let Some(capacity) = self.vehicle["capacity"].as_f64() {
            let used: f64 = visits.iter().map(|it| self.model.stops[it.stop].load).sum();
            let left = (capacity - used).max(0.0) * dice.pick(&[0.5, 1.0, 1.0]);
            report["capacity_left"] = json!((left * 100.0).round() / 100.0);
        }
        Some(report)
    }

    fn position(&self, stop: usize) -> Value {
        let (stop, mut at) = (&self.mission["stops"][stop], json!({}));
        match self.mission.get("travel") {
            Some(_) => at["id"] = stop["id"].clone(),
            None => mix::copy_coordinates(stop, &mut at),
        }
        at
    }
}
