//! Small random changes to routes, which can be undone. They heed no rule but that of groups.

use solver_core::StopId;

use super::dice::Dice;
use super::gauge::Gauge;

/// The longest string of stops that is dropped or moved.
const STRING: usize = 4;

pub(super) struct Draft {
    routes: Vec<Vec<StopId>>,
    /// The routes that have changed, as they were.
    saved: Vec<(usize, Vec<StopId>)>,
}

/// A vehicle, and a position in its route.
type Slot = (usize, usize);

impl Draft {
    pub(super) fn new(routes: &[Vec<StopId>]) -> Self {
        Self {
            routes: routes.to_vec(),
            saved: Vec::new(),
        }
    }

    pub(super) fn routes(&self) -> &[Vec<StopId>] {
        &self.routes
    }

    pub(super) fn changed(&self) -> impl Iterator<Item = (usize, &[StopId])> {
        let vehicles = self.saved.iter().map(|&(vehicle, _)| vehicle);
        vehicles.map(|vehicle| (vehicle, self.routes[vehicle].as_slice()))
    }

    pub(super) fn keep(&mut self) {
        self.saved.clear();
    }

    pub(super) fn undo(&mut self) {
        for (vehicle, route) in self.saved.drain(..) {
            self.routes[vehicle] = route;
        }
    }

    fn route_mut(&mut self, vehicle: usize) -> &mut Vec<StopId> {
        if self.saved.iter().all(|&(saved, _)| saved != vehicle) {
            self.saved.push((vehicle, self.routes[vehicle].clone()));
        }
        &mut self.routes[vehicle]
    }

    pub(super) fn edit(&mut self, gauge: &Gauge<'_>, dice: &mut Dice) {
        let Some(slot) = self.any_visit(dice) else {
            return self.place_any(gauge, dice);
        };
        match dice.below(100) {
            0..30 => self.place_any(gauge, dice),
            30..45 => drop(self.take_string(slot, dice)),
            45..65 => {
                self.take_string(slot, dice);
                self.place_any(gauge, dice);
            }
            65..78 => {
                let mut string = self.take_string(slot, dice);
                if dice.percent(50) {
                    string.reverse();
                }
                self.insert(string, gauge, dice);
            }
            78..86 => {
                let (route, here) = (self.route_mut(slot.0), slot.1);
                let there = dice.below(route.len());
                route[here.min(there)..=here.max(there)].reverse();
            }
            86..92 => {
                let other = self.any_visit(dice).unwrap_or(slot);
                let stop = self.routes[slot.0][slot.1];
                let stop = std::mem::replace(&mut self.route_mut(other.0)[other.1], stop);
                self.route_mut(slot.0)[slot.1] = stop;
            }
            _ => self.split(slot, gauge, dice),
        }
    }

    fn any_visit(&self, dice: &mut Dice) -> Option<Slot> {
        let mut index = dice.below(self.routes.iter().map(Vec::len).sum());
        for (vehicle, route) in self.routes.iter().enumerate() {
            match index.checked_sub(route.len()) {
                Some(rest) => index = rest,
                None => return Some((vehicle, index)),
            }
        }
        None
    }

    fn any_gap(&self, dice: &mut Dice) -> Slot {
        let vehicle = dice.below(self.routes.len());
        (vehicle, dice.below(self.routes[vehicle].len() + 1))
    }

    fn take_string(&mut self, (vehicle, first): Slot, dice: &mut Dice) -> Vec<StopId> {
        let route = self.route_mut(vehicle);
        let last = (first + dice.streak(30, STRING - 1)).min(route.len() - 1);
        route.drain(first..=last).collect()
    }

    /// Adds a stop, in place of its own visit or that of its group if there is one.
    fn place_any(&mut self, gauge: &Gauge<'_>, dice: &mut Dice) {
        let stop = StopId(dice.below(gauge.problem.stops().len()) as u16);
        let group = gauge.problem.group(stop);
        let is_rival = |&other: &StopId| {
            other == stop
                || group.is_some()
                    && other != StopId::TURNAROUND
                    && gauge.problem.group(other) == group
        };
        let mut routes = self.routes.iter().enumerate();
        let rival = routes.find_map(|(id, route)| Some((id, route.iter().position(is_rival)?)));
        if let Some((vehicle, position)) = rival {
            self.route_mut(vehicle).remove(position);
        }
        self.insert(vec![stop], gauge, dice);
    }

    /// Anywhere, or where the detour is least in one route or in all.
    fn insert(&mut self, mut string: Vec<StopId>, gauge: &Gauge<'_>, dice: &mut Dice) {
        let anywhere = self.any_gap(dice);
        let vehicles = match dice.below(3) {
            0 => 0..0,
            1 => anywhere.0..anywhere.0 + 1,
            _ => 0..self.routes.len(),
        };
        let mut best = (f64::INFINITY, anywhere);
        for vehicle in vehicles {
            let site = |stop: &StopId| gauge.site(vehicle, *stop);
            let (first, last) = (site(&string[0]), site(&string[string.len() - 1]));
            let (mut before, end) = gauge.ends(vehicle);
            let sites = self.routes[vehicle].iter().map(|stop| Some(site(stop)));
            for (position, after) in sites.chain([end]).enumerate() {
                let on = |to| gauge.distance(last, to) - gauge.distance(before, to);
                let detour = gauge.distance(before, first) + after.map_or(0.0, on);
                if detour < best.0 {
                    best = (detour, (vehicle, position));
                }
                before = after.unwrap_or(before);
            }
        }
        let (vehicle, position) = best.1;
        if gauge.has_sorties(vehicle) && dice.percent(25) {
            string.insert(dice.below(2) * string.len(), StopId::TURNAROUND);
        }
        self.route_mut(vehicle).splice(position..position, string);
    }

    /// Ends a sortie at a slot, or exchanges the rest of its route for another's.
    fn split(&mut self, mut slot: Slot, gauge: &Gauge<'_>, dice: &mut Dice) {
        let mut other = self.any_gap(dice);
        if other.0 == slot.0 {
            if gauge.has_sorties(other.0) {
                self.route_mut(other.0).insert(other.1, StopId::TURNAROUND);
            }
            return;
        }
        if dice.percent(40) {
            (slot.1, other.1) = (0, 0);
        }
        let tail = self.route_mut(slot.0).split_off(slot.1);
        let tail = Vec::from_iter(self.route_mut(other.0).splice(other.1.., tail));
        self.route_mut(slot.0).extend(tail);
    }
}
