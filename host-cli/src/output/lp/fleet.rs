//! The rows for loads and for several windows.

use super::network::{Network, Node, capacity, time_unit};
use super::rows::{Sums, go, leg_name};
use super::syntax::Program;
use crate::Mission;

/// What is on board grows by each stop's load. It is a share of the capacity, as solvers'
/// tolerances are absolute.
pub(super) fn loads(program: &mut Program, mission: &Mission, network: &Network<'_>) {
    let capacity = capacity(network.group.vehicles[0]);
    // With a capacity of 0, no leg leads to a load.
    if !capacity.is_normal() {
        return;
    }
    let group = network.group.number;
    program.comment(&format!(
        "load_g{group}_A_B  the share of the capacity that is taken on that leg"
    ));
    let mut gain = Sums::default();
    for leg in &network.legs {
        if leg.from != Node::Start {
            let name = leg_name(network, leg);
            let load = format!("load_{name}");
            let terms = [(1.0, load.clone()), (-1.0, go(network, leg))];
            program.row(&format!("capacity_{name}"), &terms, "<=", 0.0);
            gain.add(leg.from, (1.0, load.clone()));
            gain.add(leg.to, (-1.0, load));
        }
        if let Node::Stop(index) = leg.to {
            let share = mission.stops()[index].load / capacity;
            gain.add(leg.to, (-share, go(network, leg)));
        }
    }
    for (stop, terms) in gain.at_stops() {
        program.row(&format!("take_g{group}_{stop}"), terms, ">=", 0.0);
    }
}

/// A stop with several windows is served in one. A single window only bounds the stop's legs.
pub(super) fn windows(program: &mut Program, mission: &Mission, networks: &[Network<'_>]) {
    let stops = mission.stops().iter().enumerate();
    let choosy = Vec::from_iter(stops.filter(|(_, stop)| stop.hours().len() > 1));
    if choosy.is_empty() {
        return;
    }
    program.comment("window_S_N   1 if stop S is served in its Nth window");
    let mut leaving = Sums::default();
    for network in networks {
        for leg in &network.legs {
            leaving.add(leg.from, (1.0, format!("time_{}", leg_name(network, leg))));
        }
    }
    let budgets = mission.vehicles().iter().map(|vehicle| vehicle.budget);
    let (horizon, unit) = (budgets.fold(0.0, f64::max), time_unit(mission));
    for (index, stop) in choosy {
        let node = Node::Stop(index);
        let mut chosen = vec![(-1.0, format!("visit_{node}"))];
        let mut after_open = leaving.take(node);
        let mut before_close = after_open.clone();
        let windows = stop.hours().iter().zip(1..);
        for (window, number) in windows.filter(|(window, _)| window.open <= horizon) {
            let name = format!("window_{node}_{number}");
            program.whole(&name, 1);
            let done = |begin: f64| (-(begin.min(horizon) + stop.service) / unit, name.clone());
            after_open.push(done(window.open));
            before_close.push(done(window.close));
            chosen.push((1.0, name));
        }
        program.row(&format!("choose_{node}"), &chosen, "=", 0.0);
        program.row(&format!("open_{node}"), &after_open, ">=", 0.0);
        program.row(&format!("close_{node}"), &before_close, "<=", 0.0);
    }
}
