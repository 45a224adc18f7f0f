//! A smaller network with the same least times between the junctions that matter.
//!
//! Each other junction is replaced by roads from its neighbours to each other, as long as few are
//! needed. Of a street map little is left, so that searching from every stop is quick.

/// How many roads the removal of a junction may add. The cheap ones go first.
const ADDED_ROADS: [usize; 2] = [0, 6];

/// A junction with more roads in or out is left alone, and so are its neighbours.
const MAX_ROADS: usize = 48;

/// A round is repeated if it has removed at least one junction in so many.
const WORTH_A_ROUND: usize = 10;

/// Where it begins and ends, and its time.
pub(super) type Road = (u32, u32, f64);

struct Contraction {
    /// By junction: the other end and the time of each road.
    leaving: Vec<Vec<(u32, f64)>>,
    entering: Vec<Vec<(u32, f64)>>,
    /// By junction: the time of a way there that the last survey found, and those that have one.
    near: Vec<f64>,
    surveyed: Vec<u32>,
}

/// The roads that are left, in the order of the junctions that they leave.
pub(super) fn contracted(
    junctions: usize,
    roads: impl Iterator<Item = Road>,
    kept: &[u32],
) -> Vec<Road> {
    let mut network = Contraction {
        leaving: vec![Vec::new(); junctions],
        entering: vec![Vec::new(); junctions],
        near: vec![f64::INFINITY; junctions],
        surveyed: Vec::new(),
    };
    roads.for_each(|road| network.add(road));
    let mut is_kept = vec![false; junctions];
    kept.iter()
        .for_each(|&junction| is_kept[junction as usize] = true);
    let mut left = Vec::from_iter((0..junctions).filter(|&junction| !is_kept[junction]));
    for added in ADDED_ROADS {
        while network.remove_some(&mut left, added) * WORTH_A_ROUND > left.len() + kept.len() {}
        (0..junctions as u32).for_each(|from| network.prune(from));
    }
    let leaving = (0..).zip(network.leaving);
    leaving
        .flat_map(|(from, roads)| roads.into_iter().map(move |(to, time)| (from, to, time)))
        .collect()
}

impl Contraction {
    fn add(&mut self, (from, to, time): Road) {
        let put = |roads: &mut Vec<(u32, f64)>, end: u32| {
            // A crowded junction is never removed, so it may as well have a road twice.
            match roads
                .iter_mut()
                .take(MAX_ROADS + 1)
                .find(|road| road.0 == end)
            {
                Some(road) => road.1 = road.1.min(time),
                None => roads.push((end, time)),
            }
        };
        if from != to {
            put(&mut self.leaving[from as usize], to);
            put(&mut self.entering[to as usize], from);
        }
    }

    /// Sparing the neighbours of each junction that it removes keeps the network even.
    fn remove_some(&mut self, junctions: &mut Vec<usize>, added: usize) -> usize {
        let (before, mut is_spared) = (junctions.len(), vec![false; self.near.len()]);
        junctions.retain(|&it| is_spared[it] || !self.remove(it, added, &mut is_spared));
        before - junctions.len()
    }

    /// Says whether that could be done with no more than `added` roads more than it had.
    fn remove(&mut self, junction: usize, added: usize, is_spared: &mut [bool]) -> bool {
        let Some(shortcuts) = self.shortcuts(junction, added) else {
            return false;
        };
        let is_other = |road: &(u32, f64)| road.0 as usize != junction;
        for (to, _) in std::mem::take(&mut self.leaving[junction]) {
            self.entering[to as usize].retain(is_other);
            is_spared[to as usize] = true;
        }
        for (from, _) in std::mem::take(&mut self.entering[junction]) {
            self.leaving[from as usize].retain(is_other);
            is_spared[from as usize] = true;
        }
        shortcuts.into_iter().for_each(|road| self.add(road));
        true
    }

    /// The ways through a junction that no three other roads match, unless they are too many.
    fn shortcuts(&mut self, junction: usize, added: usize) -> Option<Vec<Road>> {
        let (ins, outs) = (self.entering[junction].len(), self.leaving[junction].len());
        let is_crowded =
            |at: usize| self.leaving[at].len().max(self.entering[at].len()) > MAX_ROADS;
        let mut roads = self.entering[junction]
            .iter()
            .chain(&self.leaving[junction]);
        if is_crowded(junction) || roads.any(|road| is_crowded(road.0 as usize)) {
            return None;
        }
        let mut shortcuts = Vec::new();
        for index in 0..ins {
            let (from, there) = self.entering[junction][index];
            self.survey(from, Some(junction));
            let is_needed = |&(_, to, time): &Road| {
                let is_slower = |&(by, last): &(u32, f64)| self.near[by as usize] + last > time;
                is_slower(&(to, 0.0)) && self.entering[to as usize].iter().all(is_slower)
            };
            let through = self.leaving[junction]
                .iter()
                .map(|&(to, onward)| (from, to, there + onward));
            shortcuts.extend(through.filter(is_needed));
            if shortcuts.len() > ins + outs + added {
                return None;
            }
        }
        Some(shortcuts)
    }

    /// Drops the roads from a junction that three others beat.
    fn prune(&mut self, from: u32) {
        if !(1..=2 * MAX_ROADS).contains(&self.leaving[from as usize].len()) {
            return;
        }
        self.survey(from, None);
        self.leaving[from as usize].retain(|&(to, time)| {
            let entering = &mut self.entering[to as usize];
            let beats = |&(by, last): &(u32, f64)| self.near[by as usize] + last < time;
            let is_beaten = entering.len() <= MAX_ROADS && entering.iter().any(beats);
            if is_beaten {
                entering.retain(|&road| road != (from, time));
            }
            !is_beaten
        });
    }

    /// Finds the ways of up to two roads that avoid one junction.
    fn survey(&mut self, from: u32, avoided: Option<usize>) {
        let Self {
            leaving,
            near,
            surveyed,
            ..
        } = self;
        surveyed
            .drain(..)
            .for_each(|at| near[at as usize] = f64::INFINITY);
        let mut note = |at: u32, time: f64| {
            let known = &mut near[at as usize];
            *known = if time < *known { time } else { *known };
        };
        note(from, 0.0);
        for &(by, first) in leaving[from as usize]
            .iter()
            .filter(|road| Some(road.0 as usize) != avoided)
        {
            note(by, first);
            let onward = leaving[by as usize].iter().take(MAX_ROADS);
            surveyed.extend(onward.clone().map(|road| road.0).chain([by]));
            onward.for_each(|&(to, second)| note(to, first + second));
        }
        surveyed.push(from);
        if let Some(avoided) = avoided {
            near[avoided] = f64::INFINITY;
        }
    }
}
