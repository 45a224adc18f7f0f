//! The objective and the constraints. Users' names appear in comments only.

use std::collections::{BTreeMap, BTreeSet};

use super::network::{Leg, Network, Node, time_unit};
use super::syntax::{ONE, Program, Term, quoted};
use crate::Mission;
use crate::base::text::number;

/// A loop of legs that each take less than this share of the budget could hide in a solver's
/// tolerances, so that time alone would not rule it out.
const INSTANT: f64 = 1e-3;

pub(super) fn describe(program: &mut Program, mission: &Mission, networks: &[Network<'_>]) {
    program.comment("Team Orienteering, written by orienteer. gK is a group of like vehicles.");
    program.comment("visit_S      1 if stop S is visited");
    program.comment("go_gK_A_B    how many vehicles of the group go from A straight to B");
    program.comment("time_gK_A_B  when that leg begins, or 0 if it is not used");
    program.comment("rank_S       orders the stops that lie next to no time apart");
    program.comment(&format!(
        "One unit of time here is {} of the mission's.",
        number(time_unit(mission))
    ));
    for Network { group, .. } in networks {
        for vehicle in &group.vehicles {
            program.comment(&format!(
                "g{} has vehicle {}",
                group.number,
                quoted(&vehicle.id)
            ));
        }
    }
    for (index, stop) in mission.stops().iter().enumerate() {
        program.comment(&format!(
            "{} is stop {}",
            Node::Stop(index),
            quoted(&stop.id)
        ));
    }
}

/// A stop pays if a leg leads to it, and at most one does.
pub(super) fn visits(program: &mut Program, mission: &Mission, networks: &[Network<'_>]) {
    let mut arrivals = Sums::default();
    for network in networks {
        for leg in &network.legs {
            arrivals.add(leg.to, (1.0, go(network, leg)));
        }
    }
    let mut score = vec![(mission.depot_score(), ONE.to_owned())];
    for (index, stop) in mission.stops().iter().enumerate() {
        let node = Node::Stop(index);
        let visit = format!("visit_{node}");
        program.whole(&visit, 1);
        arrivals.add(node, (-1.0, visit.clone()));
        program.row(&format!("once_{node}"), &arrivals.0[&node], "=", 0.0);
        if stop.required && stop.group.is_none() {
            program.row(
                &format!("required_{node}"),
                &[(1.0, visit.clone())],
                "=",
                1.0,
            );
        }
        score.push((stop.score, visit));
    }
    program.maximize("score", &score);
}

/// At most one stop of a `group` is visited; exactly one if any of them is required.
pub(super) fn alternatives(program: &mut Program, mission: &Mission) {
    let stops = mission.stops();
    let mut groups: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
    for (index, stop) in stops.iter().enumerate() {
        if let Some(group) = &stop.group {
            groups.entry(group).or_default().push(index);
        }
    }
    for ((group, members), number) in groups.into_iter().zip(1..) {
        let name = format!("one_of_{number}");
        program.comment(&format!("{name} is the stops' group {}", quoted(group)));
        let visit = |&index: &usize| (1.0, format!("visit_{}", Node::Stop(index)));
        let is_required = members.iter().any(|&index| stops[index].required);
        let terms = Vec::from_iter(members.iter().map(visit));
        program.row(&name, &terms, if is_required { "=" } else { "<=" }, 1.0);
    }
}

/// Every vehicle leaves its start, and leaves each stop that it enters.
pub(super) fn routes(program: &mut Program, network: &Network<'_>) {
    let (group, vehicles) = (network.group.number, network.group.vehicles.len());
    let mut outflow = Sums::default();
    for leg in &network.legs {
        let is_idle = (leg.from, leg.to) == (Node::Start, Node::End);
        program.whole(&go(network, leg), if is_idle { vehicles } else { 1 });
        outflow.add(leg.from, (1.0, go(network, leg)));
        outflow.add(leg.to, (-1.0, go(network, leg)));
    }
    let departures = outflow.take(Node::Start);
    program.row(
        &format!("depart_g{group}"),
        &departures,
        "=",
        vehicles as f64,
    );
    for (stop, terms) in outflow.at_stops() {
        program.row(&format!("pass_g{group}_{stop}"), terms, "=", 0.0);
    }
}

/// A leg begins within its bounds, and not before the one that precedes it is over.
pub(super) fn times(program: &mut Program, network: &Network<'_>) {
    let mut wait = Sums::default();
    for leg in &network.legs {
        let name = leg_name(network, leg);
        let mut busy_until = leg.duration;
        if leg.from == Node::Start {
            busy_until += leg.earliest;
        } else {
            let time = format!("time_{name}");
            let since = |moment: f64| [(1.0, time.clone()), (-moment, go(network, leg))];
            program.row(&format!("early_{name}"), &since(leg.earliest), ">=", 0.0);
            program.row(&format!("late_{name}"), &since(leg.latest), "<=", 0.0);
            wait.add(leg.from, (1.0, time.clone()));
            wait.add(leg.to, (-1.0, time));
        }
        wait.add(leg.to, (-busy_until, go(network, leg)));
    }
    for (stop, terms) in wait.at_stops() {
        program.row(
            &format!("clock_g{}_{stop}", network.group.number),
            terms,
            ">=",
            0.0,
        );
    }
}

/// Miller, Tucker and Zemlin's subtour elimination, on the legs that time does not cover.
pub(super) fn ranks(program: &mut Program, mission: &Mission, networks: &[Network<'_>]) {
    let stops = mission.stops().len();
    let mut ranked = BTreeSet::new();
    for network in networks {
        let instant = INSTANT * network.group.vehicles[0].budget / time_unit(mission);
        let between_stops = |leg: &&Leg| leg.from != Node::Start && leg.to != Node::End;
        for leg in network
            .legs
            .iter()
            .filter(between_stops)
            .filter(|leg| leg.duration <= instant)
        {
            let terms = [
                (1.0, format!("rank_{}", leg.from)),
                (-1.0, format!("rank_{}", leg.to)),
                (stops as f64, go(network, leg)),
            ];
            let name = format!("subtour_{}", leg_name(network, leg));
            program.row(&name, &terms, "<=", stops as f64 - 1.0);
            ranked.extend([leg.from, leg.to]);
        }
    }
    for stop in ranked {
        program.at_most(&format!("rank_{stop}"), stops - 1);
    }
}

pub(super) fn leg_name(network: &Network<'_>, leg: &Leg) -> String {
    format!("g{}_{}_{}", network.group.number, leg.from, leg.to)
}

pub(super) fn go(network: &Network<'_>, leg: &Leg) -> String {
    format!("go_{}", leg_name(network, leg))
}

/// One sum per node.
#[derive(Default)]
pub(super) struct Sums(BTreeMap<Node, Vec<Term>>);

impl Sums {
    pub(super) fn add(&mut self, node: Node, term: Term) {
        self.0.entry(node).or_default().push(term);
    }

    pub(super) fn take(&mut self, node: Node) -> Vec<Term> {
        self.0.remove(&node).unwrap_or_default()
    }

    pub(super) fn at_stops(&self) -> impl Iterator<Item = (&Node, &Vec<Term>)> {
        self.0
            .iter()
            .filter(|(node, _)| matches!(node, Node::Stop(_)))
    }
}
