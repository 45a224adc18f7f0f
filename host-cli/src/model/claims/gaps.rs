//! The parts of a vehicle's day in which a stop could be served.

use super::{Fit, Limit, Site, Timer, Timing};
use crate::model::check::{TURNAROUND, most_load};

/// A part of a flight, from leaving one site to reaching another.
#[derive(Clone, Copy)]
pub(super) struct Gap {
    pub(super) vehicle: usize,
    pub(super) speed: f64,
    pub(super) from: Site,
    /// The earliest that it can begin.
    pub(super) leave: f64,
    /// `None` for a route that may end anywhere.
    pub(super) to: Option<Site>,
    pub(super) latest: Limit,
    /// The longest that it may take, where the launch is free.
    pub(super) span: Limit,
    /// The most load that it may take.
    pub(super) room: f64,
}

/// On which sides of a stop the vehicle lands and launches again.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Turnarounds {
    pub(super) before: bool,
    pub(super) after: bool,
}

impl<'a> Timing<'a> {
    /// A flight of a vehicle, with all the time of its day.
    pub(super) fn flight(&self, index: usize, is_first: bool, is_last: bool) -> Gap {
        let vehicle = self.vehicle(index);
        let (from, to) = self.legs.ends(index, is_first, is_last);
        let landing = vehicle.last_landing(self.last_opening);
        let flight = vehicle.flight(usize::from(!is_first), is_last);
        let mut gap = Gap {
            vehicle: index,
            speed: self.mission.speed_of(vehicle),
            from,
            leave: vehicle.ready(),
            to,
            latest: self.tolerance.limit(landing),
            span: Limit::NONE,
            room: most_load(flight.capacity),
        };
        if flight.may_wait {
            gap.span = self.tolerance.span(flight.budget, landing);
        } else if vehicle.has_shift() {
            gap.latest = gap
                .latest
                .min(self.tolerance.limit(gap.leave + flight.budget));
        }
        gap
    }

    /// Each kind of flight that a vehicle can make, with the time that is left if its others have
    /// no stops and take what `time` says.
    pub(super) fn lone_flights(&self, index: usize, time: Timer<'a>) -> Vec<(Gap, Turnarounds)> {
        let vehicle = self.vehicle(index);
        let (sorties, is_airborne) = (vehicle.most_sorties(), vehicle.airborne.is_some());
        if sorties == 1 {
            return vec![(self.flight(index, true, true), Turnarounds::default())];
        }
        let bare = |gap: Gap| match self.crossing(&gap, time) {
            (_, Fit::No) => f64::INFINITY,
            (time, _) => time,
        };
        let homeward =
            is_airborne.then(|| bare(self.flight(index, true, false)) + vehicle.turnaround);
        let last = self.flight(index, false, true);
        let ferry = Some(bare(last))
            .filter(|&time| time > 0.0)
            .map(|time| time + vehicle.turnaround);
        let ends_elsewhere = last
            .to
            .is_some_and(|end| !self.legs.coincide(last.from, end));

        let flight = |is_first: bool, is_last: bool| {
            let mut gap = self.flight(index, is_first, is_last);
            let before = homeward.filter(|_| !is_first);
            gap.leave += before.unwrap_or(0.0);
            if let Some(ferry) = ferry.filter(|_| !is_last) {
                gap.latest = gap.latest.min(last.latest.earlier_by(ferry));
            }
            (
                gap,
                Turnarounds {
                    before: before.is_some(),
                    after: !is_last,
                },
            )
        };
        let mut flights = vec![flight(false, true)];
        flights.extend(is_airborne.then(|| flight(true, false)));
        let has_round_trip = ends_elsewhere && sorties > 1 + usize::from(is_airborne);
        flights.extend(has_round_trip.then(|| flight(false, false)));
        flights
    }

    /// The time that `gap` takes with no stop, and its fit.
    pub(super) fn crossing(&self, gap: &Gap, time: Timer<'a>) -> (f64, Fit) {
        let end = gap.to.filter(|&to| !self.legs.coincide(gap.from, to));
        let time = end.map_or(0.0, |to| time(&self.legs, gap.speed, gap.from, to));
        (
            time,
            gap.latest.fit(gap.leave + time).min(gap.span.fit(time)),
        )
    }

    /// The legs of a feasible route. With a shift or several windows their limits are only bounds.
    pub(super) fn route_legs(&self, index: usize, order: &[usize]) -> Vec<Leg> {
        let turnaround = self.vehicle(index).turnaround;
        let flights = Vec::from_iter(order.split(|&stop| stop == TURNAROUND));
        let mut legs: Vec<Leg> = Vec::with_capacity(order.len() + 1);
        for (number, stops) in flights.iter().enumerate() {
            let mut whole = self.flight(index, number == 0, number + 1 == flights.len());
            whole.room -= stops
                .iter()
                .map(|&stop| self.mission.stops()[stop].load)
                .sum::<f64>();
            let landed = legs.last().map(|leg| leg.arrival() + turnaround);
            let (mut from, mut leave, mut before) =
                (whole.from, landed.unwrap_or(whole.leave), 0.0);
            for stop in stops.iter().copied().map(Some).chain([None]) {
                let to = stop.map_or(whole.to, |stop| Some(Site::of_stop(stop)));
                let time = to.map_or(0.0, |to| self.legs.time(whole.speed, from, to));
                legs.push(Leg {
                    gap: Gap {
                        from,
                        leave,
                        to,
                        ..whole
                    },
                    time,
                    before,
                    after: 0.0,
                });
                if let Some(stop) = stop {
                    (from, leave) = (Site::of_stop(stop), self.leave(stop, leave + time));
                    before += time + self.service(stop);
                }
            }
        }
        for (at, &stop) in order.iter().enumerate().rev() {
            let (next, leg) = (legs[at + 1], &mut legs[at]);
            if stop == TURNAROUND {
                // A flight that goes nowhere takes no turnaround.
                let pause = if next.time + next.after > 0.0 {
                    turnaround
                } else {
                    0.0
                };
                leg.gap.latest = leg
                    .gap
                    .latest
                    .min(next.gap.latest.earlier_by(next.time + pause));
            } else {
                let busy = next.time + self.service(stop);
                leg.gap.latest = next.gap.latest.earlier_by(busy).min(self.closing(stop));
                leg.after = next.after + busy;
            }
        }
        legs
    }
}

/// One leg of a route. Its gap has the span of the whole flight, and the room that it has left.
#[derive(Clone, Copy)]
pub(super) struct Leg {
    gap: Gap,
    pub(super) time: f64,
    /// The travel and service of its flight before it, and after it.
    before: f64,
    after: f64,
}

impl Leg {
    /// The earliest that it can end.
    pub(super) fn arrival(&self) -> f64 {
        self.gap.leave + self.time
    }

    /// The gap from the beginning of this leg to the end of `last`, a leg of the same flight.
    pub(super) fn through(&self, last: &Self) -> Gap {
        Gap {
            from: self.gap.from,
            leave: self.gap.leave,
            span: last.gap.span.earlier_by(self.before + last.after),
            ..last.gap
        }
    }
}
