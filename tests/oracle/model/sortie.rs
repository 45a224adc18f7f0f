//! A whole flight, whose timetable is settled only when it has landed.

use super::{Progress, Stop, Vehicle, within};

/// A flight with its stops so far, in every way that their windows allow.
#[derive(Clone)]
pub(crate) struct Sortie<'m> {
    vehicle: &'m Vehicle,
    ready: Progress,
    stops: Vec<&'m Stop>,
    ways: Vec<Progress>,
}

impl<'m> Sortie<'m> {
    pub(crate) fn new(vehicle: &'m Vehicle, ready: Progress) -> Self {
        Self {
            vehicle,
            ready,
            stops: Vec::new(),
            ways: vec![ready],
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.stops.is_empty()
    }

    /// `None` if there is no way to go on to `stop`.
    pub(crate) fn then(&self, stop: &'m Stop) -> Option<Self> {
        let serve = |&way| self.vehicle.serve(way, stop);
        let ways = Vec::from_iter(self.ways.iter().flat_map(serve));
        (!ways.is_empty()).then(|| Self {
            stops: [&self.stops[..], &[stop]].concat(),
            ways,
            ..*self
        })
    }

    pub(super) fn landings(&self, is_last: bool) -> impl Iterator<Item = Progress> {
        (self.ways.iter()).filter_map(move |&way| self.vehicle.land(way, is_last))
    }

    /// Lands as early as it can, having launched as late as that allows, and takes the scores.
    pub(crate) fn land(&self, is_last: bool) -> Option<Progress> {
        let ways = Vec::from_iter(self.landings(is_last));
        let soonest = ways.iter().map(|way| way.time).min_by(f64::total_cmp)?;
        let mut landed = (ways.into_iter().filter(|way| within(way.time, soonest)))
            .max_by(|a, b| a.launch().total_cmp(&b.launch()))?;
        landed.paid += self.paid(landed.launch().max(self.ready.time));
        Some(landed)
    }

    /// After the launch, the vehicle waits only for a window to open.
    fn paid(&self, launch: f64) -> f64 {
        let (mut time, mut place, mut paid) = (launch, self.ready.place, 0.0);
        for stop in &self.stops {
            let arrival = time + self.vehicle.times[place][stop.place];
            // A latest launch is a difference, and adding to it again doubles the noise.
            let is_ahead = |[_, close]: &&[f64; 2]| within(arrival, close + 1e-11 * close);
            let starts = (stop.windows.iter().filter(is_ahead)).map(|[open, _]| open.max(arrival));
            let start = starts.reduce(f64::min).unwrap();
            paid += stop.score_at(start);
            (time, place) = (start + stop.service, stop.place);
        }
        paid
    }
}
