//! A mission's places on its roads.

use std::collections::HashMap;
use std::sync::OnceLock;

use super::roads::Roads;
use crate::mission::{Draft, Invalid, Item, MAX_ROUTED_PLACES, Position, TravelMatrix};

/// The most places times links. The search grows with both.
const MAX_WORK: usize = 1_000_000_000;

/// A matrix has so few junctions for its times that this many cost as much as one link.
const TIMES_PER_LINK: usize = 10;

pub(crate) struct Network {
    roads: Roads,
    /// The junctions of stops, starts and ends, and the place of each among them.
    places: Vec<u32>,
    columns: HashMap<u32, usize>,
    /// By place: the times from it, if they were asked for before all were.
    rows: Vec<OnceLock<Vec<f64>>>,
    all: OnceLock<TravelMatrix>,
}

impl Network {
    pub(super) fn new(draft: &Draft) -> Result<Self, Invalid> {
        let (roads, links) = match &draft.travel {
            Some(travel) => (
                Roads::of_matrix(travel),
                travel.ids().len().pow(2) / TIMES_PER_LINK,
            ),
            None => (Roads::of_links(&draft.links), draft.links.len()),
        };
        let (mut places, mut columns) = (Vec::new(), HashMap::new());
        for (subject, field, position) in draft.places() {
            let junction =
                junction(&roads, position).map_err(|cause| subject.fault(field, &cause))?;
            columns.entry(junction).or_insert_with(|| {
                places.push(junction);
                places.len() - 1
            });
        }
        let (count, most) = (places.len(), MAX_ROUTED_PLACES.min(MAX_WORK / links.max(1)));
        if count > most {
            let network = match &draft.travel {
                Some(travel) => format!("through a matrix of {} ids", travel.ids().len()),
                None => format!("on {links} links"),
            };
            let cause = format!(
                "{count} places with a stop, a start or an end are more than the limit of {most} {network}"
            );
            return Err(Invalid::new(Item::Mission, "travel", cause));
        }
        Ok(Self {
            roads,
            rows: vec![OnceLock::new(); count],
            places,
            columns,
            all: OnceLock::new(),
        })
    }

    /// The junction at a position, or else why there is none.
    pub(crate) fn junction(&self, position: &Position) -> Result<u32, String> {
        junction(&self.roads, position)
    }

    /// The least times between all stops, starts and ends.
    pub(crate) fn times(&self) -> &TravelMatrix {
        self.all.get_or_init(|| {
            let times = self.roads.graph.all_times(&self.places);
            let ids = self
                .places
                .iter()
                .map(|&place| self.roads.id(place).to_owned());
            TravelMatrix::new(ids.collect(), times).expect("sums of valid times are valid")
        })
    }

    /// The least time between two junctions. It is meant for many questions about the same places.
    pub(crate) fn time(&self, from: &Position, to: &Position) -> Option<f64> {
        let (from, to) = (self.junction(from).ok()?, self.junction(to).ok()?);
        let time = match (
            self.columns.get(&from),
            self.columns.get(&to),
            self.all.get(),
        ) {
            (Some(&row), Some(&column), Some(all)) => all.time(row, column)?,
            (Some(&row), Some(&column), None) => {
                self.rows[row].get_or_init(|| self.roads.graph.times(from, &self.places))[column]
            }
            _ => self.roads.graph.times(from, &[to])[0],
        };
        time.is_finite().then_some(time)
    }

    pub(super) fn via(&self, from: &Position, to: &Position) -> Option<Vec<Position>> {
        let passed = self
            .roads
            .graph
            .way(self.junction(from).ok()?, self.junction(to).ok()?)?;
        let id = |junction| Position::Id(self.roads.id(junction).to_owned());
        Some(passed.into_iter().map(id).collect())
    }

    /// The time of the quickest single link.
    pub(crate) fn link(&self, from: &Position, to: &Position) -> Option<f64> {
        self.roads
            .graph
            .link(self.junction(from).ok()?, self.junction(to).ok()?)
    }
}

fn junction(roads: &Roads, position: &Position) -> Result<u32, String> {
    match position {
        Position::Id(id) => {
            (roads.junction(id)).ok_or_else(|| format!("no link begins or ends at \"{id}\""))
        }
        _ => Err("coordinates are no place of a road network".to_owned()),
    }
}
