//! One block of words that always holds the last good problem, whatever arrives.

use super::encode::first_window_only;
use super::fault::bytes;
use super::{Fault, KeptPlan, Record, Spots, Term};
use crate::{
    Change, Feature, Location, Metric, PlaceId, Problem, ProblemBuffer, Shape, Spot, StopId,
};

/// A problem and its plan, without the words that they lie in.
type Header = ProblemBuffer<()>;

/// Builds problems from [`Record`]s in the caller's memory.
///
/// The words hold the kept problem, then its plan; the rest is free for a solver. A load is built
/// in the free part and takes over only at its `Commit`, so a load that breaks off changes nothing.
/// The [module's example](super#example) uses one.
#[derive(Debug)]
pub struct Store<'a> {
    words: &'a mut [u32],
    kept: Option<Header>,
    load: Option<Load>,
}

#[derive(Debug)]
struct Load {
    header: Header,
    records: u32,
    /// Whether the capacity is only an upper bound.
    amends: bool,
    has_visits: bool,
    /// Whether the last record was a `Room`.
    follows_room: bool,
}

/// What a [`Store`] holds, lent out.
#[derive(Debug)]
#[non_exhaustive]
pub struct Contents<'a> {
    /// The last problem that was loaded whole.
    pub problem: Problem<'a>,
    /// Its plan. All routes are empty until some are loaded or put there.
    pub plan: KeptPlan<'a>,
    /// The words that are left, for a [`Solver`](crate::Solver).
    pub free: &'a mut [u32],
}

impl<'a> Store<'a> {
    /// An empty store.
    pub const fn new(words: &'a mut [u32]) -> Self {
        Self {
            words,
            kept: None,
            load: None,
        }
    }

    /// The words that a problem of this shape takes with its plan. To replace or amend it, as many
    /// must be free as the new one takes; a solver's words serve for that meanwhile.
    pub const fn words_for(shape: Shape) -> usize {
        shape.problem_words().saturating_add(KeptPlan::words(shape))
    }

    /// The words that the store was given.
    pub fn capacity(&self) -> usize {
        self.words.len()
    }

    /// The words that the kept problem and plan take.
    pub fn used(&self) -> usize {
        self.kept
            .as_ref()
            .map_or(0, |kept| Self::words_for(kept.capacity()))
    }

    /// The kept problem, its plan and the free words. An open load is dropped, as it lay in those.
    pub fn contents(&mut self) -> Option<Contents<'_>> {
        self.abandon_load();
        Some(contents(self.kept.as_ref()?, self.words))
    }

    /// One route of the kept plan. An open load stays open.
    pub fn route(&mut self, vehicle: crate::VehicleId) -> Option<&[StopId]> {
        self.plan()?.into_route(vehicle)
    }

    /// The kept plan. An open load stays open.
    pub fn plan(&mut self) -> Option<KeptPlan<'_>> {
        Some(contents(self.kept.as_ref()?, self.words).plan)
    }

    /// Drops the open load, if there is one.
    pub fn abandon_load(&mut self) {
        self.load = None;
    }

    /// Drops everything, to make room for a problem that does not fit beside the kept one.
    pub fn clear(&mut self) {
        (self.kept, self.load) = (None, None);
    }

    /// Takes the next record.
    ///
    /// # Errors
    /// A refused record ends its load, so that no `Commit` can follow a gap.
    pub fn accept(&mut self, record: &Record) -> Result<(), Fault> {
        let open = self.load.take();
        self.load = match *record {
            Record::Begin {
                stops,
                vehicles,
                places,
                travel,
            } => {
                let shape = Shape::new(stops.into(), vehicles.into()).with_places(places.into());
                Some(Load::new(
                    begin(self.split().1, shape, travel.into())?,
                    false,
                ))
            }
            Record::Amend { stops, places } => Some(Load::new(self.amend(stops, places)?, true)),
            Record::Room { .. } | Record::ScoreRoom(_) => {
                Some(self.widen(open.ok_or(Fault::NotLoading)?, record)?)
            }
            Record::Commit { records } => {
                self.commit(open.ok_or(Fault::NotLoading)?, records)?;
                None
            }
            _ => Some(
                open.ok_or(Fault::NotLoading)?
                    .with(record, self.split().1)?,
            ),
        };
        Ok(())
    }

    /// Amends the kept problem by news from the mission: all of it, or none.
    ///
    /// # Errors
    /// If a change is refused, or a copy of the problem does not fit beside it.
    pub fn apply(&mut self, news: &[Change]) -> Result<(), Fault> {
        let is_fix = |change: &&Change| {
            matches!(
                change,
                Change::Move {
                    at: Location::Point(_),
                    ..
                }
            )
        };
        let amend = Record::Amend {
            stops: 0,
            places: news.iter().filter(is_fix).count() as u16,
        };
        let records = [amend]
            .into_iter()
            .chain(news.iter().map(|&change| change.into()));
        Record::committed(records).try_for_each(|record| self.accept(&record))
    }

    fn split(&mut self) -> (&mut [u32], &mut [u32]) {
        self.words.split_at_mut(self.used())
    }

    /// Begins a load again, with more room.
    fn widen(&mut self, load: Load, room: &Record) -> Result<Load, Fault> {
        let is_first = matches!(room, Record::Room { .. });
        if !(if is_first {
            load.records == 1
        } else {
            load.follows_room
        }) {
            return Err(Fault::NotLoading);
        }
        let shape = room.widen(load.header.capacity())?;
        let header = if load.amends {
            self.copy_kept(shape)?
        } else {
            let metric = contents(&load.header, self.split().1).problem.metric();
            begin(self.split().1, shape, metric)?
        };
        Ok(Load {
            header,
            records: load.records + 1,
            follows_room: is_first,
            ..load
        })
    }

    fn amend(&mut self, stops: u16, places: u16) -> Result<Header, Fault> {
        let kept = self.kept.as_ref().ok_or(Fault::NoProblem)?;
        let (room, size) = (kept.capacity(), contents(kept, self.words).problem.shape());
        let shape = room
            .resized(size.stops() + usize::from(stops), size.vehicles())
            .with_places(size.places() + usize::from(places));
        self.copy_kept(shape)
    }

    fn copy_kept(&mut self, shape: Shape) -> Result<Header, Fault> {
        let old = contents(self.kept.as_ref().ok_or(Fault::NoProblem)?, self.words);
        let header = begin(old.free, shape, old.problem.metric())?;
        let mut copy = header.moved_to(&mut *old.free);
        copy_problem(&old.problem, &mut copy)?;
        let header = copy.moved_to(());
        let routes = old.plan.routes().map(|route| route.iter().copied());
        let mut plan = contents(&header, old.free).plan;
        plan.replace(routes)?;
        plan.put_spots(0, old.plan.spots().iter().copied());
        Ok(header)
    }

    fn commit(&mut self, load: Load, records: u32) -> Result<(), Fault> {
        let capacity = load.header.capacity();
        let counts = |shape: Shape| (shape.stops(), shape.vehicles(), shape.places());
        let size = contents(&load.header, self.split().1).problem.shape();
        if records != load.records || (!load.amends && counts(size) != counts(capacity)) {
            return Err(Fault::Incomplete);
        }
        let start = self.used();
        self.words
            .copy_within(start..start + Self::words_for(capacity), 0);
        self.kept = Some(load.header);
        Ok(())
    }
}

impl Load {
    fn new(header: Header, amends: bool) -> Self {
        Self {
            header,
            records: 1,
            amends,
            has_visits: false,
            follows_room: false,
        }
    }

    fn with(mut self, record: &Record, words: &mut [u32]) -> Result<Self, Fault> {
        if let Record::Visits { vehicle, stops } = record {
            let Contents {
                problem, mut plan, ..
            } = contents(&self.header, words);
            if let Some(&stop) = stops
                .iter()
                .filter(|&&stop| {
                    StopId(stop) != StopId::TURNAROUND || !problem.uses(Feature::Shifts)
                })
                .find(|&&stop| usize::from(stop) >= problem.stops().len())
            {
                return Err(Fault::UnknownStop(stop));
            }
            if !core::mem::replace(&mut self.has_visits, true) {
                plan.clear();
            }
            plan.append(*vehicle, stops.iter().copied().map(StopId))?;
        }
        if let Record::Spots { first, spots } = record {
            self.put_spots(*first, spots, words)?;
        }
        let mut buffer = self.header.moved_to(words);
        record.apply_to(&mut buffer)?;
        Ok(Self {
            header: buffer.moved_to(()),
            records: self.records.wrapping_add(1),
            follows_room: false,
            ..self
        })
    }

    #[inline]
    fn put_spots(&self, first: u16, spots: &Spots, words: &mut [u32]) -> Result<(), Fault> {
        if !Feature::Discs.is_built() {
            return Err(Fault::NotBuilt(Feature::Discs));
        }
        if !self.header.capacity().has(Feature::Discs) {
            return Err(Fault::NoRoomFor(Feature::Discs));
        }
        let mut held = contents(&self.header, words);
        let stops = held.problem.stops().len();
        if usize::from(first) + spots.len() > stops {
            return Err(Fault::UnknownStop(first.max(stops as u16)));
        }
        let spots = spots.iter().map(|&[east, north]| Spot { east, north });
        if !spots.clone().all(Spot::is_on_disc) {
            return Err(Fault::OutOfRange);
        }
        held.plan.put_spots(first.into(), spots);
        Ok(())
    }
}

fn contents<'a>(header: &Header, words: &'a mut [u32]) -> Contents<'a> {
    let shape = header.capacity();
    let (problem, rest) = words.split_at_mut(shape.problem_words());
    let (plan, free) = rest.split_at_mut(KeptPlan::words(shape));
    Contents {
        problem: header.problem_in(problem),
        plan: KeptPlan::view(plan, shape),
        free,
    }
}

/// Lays out an empty problem and plan at the start of `words`.
fn begin(words: &mut [u32], shape: Shape, metric: Metric) -> Result<Header, Fault> {
    let shape = shape.with_matrix(metric == Metric::Matrix);
    let needed = Store::words_for(shape);
    if needed > words.len() {
        return Err(Fault::NoRoomForProblem {
            needed: bytes(needed),
            available: bytes(words.len()),
        });
    }
    let mut buffer = ProblemBuffer::new(&mut *words, shape, metric)?;
    if shape.has_matrix() {
        (0..shape.places()).try_for_each(|_| buffer.add_matrix_place().map(drop))?;
    }
    let header = buffer.moved_to(());
    contents(&header, words).plan.reset();
    Ok(header)
}

fn copy_problem(
    old: &Problem<'_>,
    new: &mut ProblemBuffer<&mut [u32]>,
) -> Result<(), crate::ProblemError> {
    let shape = old.shape();
    let rows = (0..if shape.has_matrix() {
        shape.places() as u16
    } else {
        0
    })
        .map(PlaceId);
    for from in rows.clone() {
        rows.clone()
            .try_for_each(|to| new.set_leg(from, to, old.leg(from, to)))?;
    }
    old.points()
        .iter()
        .try_for_each(|&point| new.add_point(point).map(drop))?;
    (0..shape.stops() as u16)
        .try_for_each(|id| new.add_stop(first_window_only(old, StopId(id))).map(drop))?;
    old.vehicles()
        .iter()
        .try_for_each(|&vehicle| new.add_vehicle(vehicle).map(drop))?;
    new.set_prefer(old.prefer());
    if cfg!(feature = "tables") {
        Term::all(*old).try_for_each(|term| term.apply_to(new))?;
    }
    Ok(())
}
