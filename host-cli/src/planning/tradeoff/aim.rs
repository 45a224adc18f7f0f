//! Where on the front to search next, from which plan, and with what for each vehicle.

use super::archive::Entry;
use super::dice::Dice;
use super::gauge::Sketch;
use super::staircase::Staircase;
use super::{Against, FrontPoint, tuning};
use crate::mission::Vehicle;
use crate::{Mission, Timetable};

/// What a probe lets a vehicle do.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Allowance {
    Full,
    /// It visits no stop.
    Idle,
    /// A budget, for each of up to this many flights.
    Flights {
        budget: f64,
        most: usize,
    },
}

pub(super) struct Aim<'a> {
    /// By vehicle.
    pub(super) allowances: Vec<Allowance>,
    pub(super) start: Option<&'a Sketch>,
}

/// How far below a point's cost a search for a cheaper plan has its limit, as a share.
const JUST_UNDER: f64 = 1e-9;
/// What a route that is to stay as it is gets on top, for the core's rounding.
const LEEWAY: f64 = 1e-4;
/// The fractions of its multiples leave no wide gap, however few are taken.
const GOLDEN_RATIO: f64 = 0.618_033_988_749_895;

/// For the probe with number `turn`.
pub(super) fn choose<'a>(
    against: Against,
    mission: &Mission,
    front: &'a Staircase<Entry>,
    turn: u32,
    dice: &mut Dice,
) -> Aim<'a> {
    let stairs = front.stairs();
    let limit = limit(front, turn, dice);
    let within = limit.map_or(stairs.len(), |limit| front.count_within(limit));
    let near =
        neighbour(within, stairs.len(), dice).filter(|_| !dice.percent(tuning::FRESH_PERCENT));
    let start = near.map(|near| &stairs[near].plan);
    let team = mission.vehicles().len();
    let allowances = match (limit, against) {
        (None, _) => vec![Allowance::Full; team],
        (Some(budget), Against::Budget) => {
            let most = usize::MAX;
            vec![Allowance::Flights { budget, most }; team]
        }
        (Some(length), Against::Length) => {
            let pace = time_per_length(mission, &stairs[within.min(stairs.len() - 1)].plan.point);
            let base = &start.unwrap_or(&stairs[0].plan).point;
            share_out(mission, base, (length - base.cost) * pace, dice)
        }
        (Some(count), Against::Vehicles) => {
            let base = &start.unwrap_or(&stairs[0].plan).point;
            crew(mission, base, (count as usize).max(1), dice)
        }
    };
    Aim {
        allowances,
        start: start.map(|entry| &*entry.sketch),
    }
}

/// `None` for the mission's own limits. A plan found just under a point serves the whole gap
/// below it, and a wide gap is drawn more often.
fn limit(front: &Staircase<Entry>, turn: u32, dice: &mut Dice) -> Option<f64> {
    let stairs = front.stairs();
    let under = |index: usize| stairs[index].mark.cost * (1.0 - JUST_UNDER);
    let (first, last) = (stairs.first()?, stairs.last()?);
    let has_stops = first.plan.sketch.routes.iter().any(|it| !it.is_empty());
    if turn == 0 || stairs.len() == 1 && !has_stops {
        return None;
    }
    let is_survey = turn <= tuning::SURVEY_PROBES;
    if !is_survey {
        if has_stops && dice.percent(tuning::BOTTOM_PERCENT) {
            let leap = dice.below(2) as f64 * dice.share() * dice.share();
            return Some(under(0) * (1.0 - leap));
        }
        if dice.percent(tuning::TOP_PERCENT) {
            return None;
        }
        if dice.percent(tuning::ANY_GAP_PERCENT) {
            let index = dice.below(stairs.len() + 1);
            return (index < stairs.len()).then(|| under(index));
        }
    }
    // The required stops may need far less than the cheapest plan so far.
    let least = if is_survey && has_stops {
        0.0
    } else {
        first.mark.cost
    };
    let span = last.mark.cost - least;
    let cost = least + span * (f64::from(turn) * GOLDEN_RATIO).fract();
    let above = front.count_within(cost).min(stairs.len() - 1);
    Some(under(above).min(cost + span * tuning::WIDE_GAP))
}

/// A point close to the gap that has `within` points below it.
fn neighbour(within: usize, points: usize, dice: &mut Dice) -> Option<usize> {
    let last = points.checked_sub(1)?;
    let reach = 1 << dice.streak(tuning::FURTHER_PERCENT, 8);
    let distance = dice.below(reach);
    Some(if dice.percent(50) {
        (within + distance).min(last)
    } else {
        within.saturating_sub(1 + distance)
    })
}

fn time_flown(route: &Timetable) -> f64 {
    route.sorties.iter().map(|it| it.finish - it.depart).sum()
}

/// With service and waiting.
fn time_per_length(mission: &Mission, point: &FrontPoint) -> f64 {
    if point.cost > 0.0 {
        point.plan.routes().iter().map(time_flown).sum::<f64>() / point.cost
    } else {
        1.0 / mission.speed_range().1
    }
}

/// The core bounds each route and not their sum. So each vehicle gets the time that it takes in
/// `base`, and `extra`, which may be negative, goes to a few of them.
fn share_out(mission: &Mission, base: &FrontPoint, extra: f64, dice: &mut Dice) -> Vec<Allowance> {
    let team = mission.vehicles();
    let mut times = Vec::from_iter(base.plan.routes().iter().map(time_flown));
    let mut left = extra;
    if dice.percent(tuning::TRANSFER_PERCENT) {
        let giver = dice.below(team.len());
        let given = times[giver] * (1.5 * dice.share()).powi(3).min(1.0);
        times[giver] -= given;
        left += given;
    }
    let is_even = dice.percent(tuning::EVEN_PERCENT);
    for (turn, index) in dice.order(team.len()).into_iter().enumerate() {
        let vehicle = &team[index];
        let most = vehicle.longest_flight() * vehicle.most_sorties() as f64;
        let is_shared = is_even && turn + 1 < team.len();
        let part = if is_shared { dice.share() } else { 1.0 };
        let time = (times[index] + part * left).min(most).max(0.0);
        left -= time - std::mem::replace(&mut times[index], time);
    }
    let allowance = |(time, vehicle): (f64, &Vehicle)| {
        if time == 0.0 {
            return Allowance::Idle;
        }
        let flights = (time / vehicle.longest_flight()).ceil().max(1.0);
        let spent = if vehicle.has_shift() {
            0.0
        } else {
            vehicle.ready()
        };
        Allowance::Flights {
            budget: spent + time / flights * (1.0 + LEEWAY),
            most: flights as usize,
        }
    };
    times.into_iter().zip(team).map(allowance).collect()
}

/// `count` vehicles, mostly those that `base` uses.
fn crew(mission: &Mission, base: &FrontPoint, count: usize, dice: &mut Dice) -> Vec<Allowance> {
    let team = mission.vehicles();
    let mut order = dice.order(team.len());
    order.retain(|&index| team[index].is_active());
    order.sort_by_key(|&index| base.plan.routes()[index].visits.is_empty());
    if count < order.len() && dice.percent(tuning::STAND_IN_PERCENT) {
        let stand_in = count + dice.below(order.len() - count);
        order.swap(dice.below(count), stand_in);
    }
    let mut allowances = vec![Allowance::Idle; team.len()];
    for &index in order.iter().take(count) {
        allowances[index] = Allowance::Full;
    }
    allowances
}
