//! Legs whose ends move about on discs, so that no table can hold them.

use core::convert::identity;

use super::{FAR, Legs, Site, signed};
use crate::search::{Discs, Node};
use crate::{Point, Speed};

impl<'a> Legs<'a> {
    #[inline(always)]
    pub(in crate::search) fn discs(&self) -> Option<&Discs<'a>> {
        self.pace.discs()
    }

    #[inline(always)]
    pub(in crate::search) fn discs_mut(&mut self) -> Option<&mut Discs<'a>> {
        self.pace.discs_mut()
    }

    /// The leg, if either end has a disc.
    #[inline(always)]
    pub(super) fn on_discs(&self, route: usize, from: Node, to: Node) -> Option<i32> {
        let discs = self.discs()?;
        let (a, b) = match (discs.point(from), discs.point(to)) {
            (Some(a), Some(b)) => (Ok(a), Ok(b)),
            (Some(a), None) => (Ok(a), self.end_of_leg(to)),
            (None, Some(b)) => (self.end_of_leg(from), Ok(b)),
            (None, None) => return None,
        };
        Some(match (a, b) {
            (Ok(a), Ok(b)) => self.time_between(self.speed(route), a, b),
            (Err(leg), _) | (_, Err(leg)) => leg,
        })
    }

    /// Where a node is, in a problem with discs. An open end is nowhere, and so is a lost vehicle.
    #[inline]
    pub(in crate::search) fn point(&self, node: Node) -> Option<Point> {
        self.discs().and(self.end_of_leg(node).ok().copied())
    }

    /// A node's point; or if it has none, what every leg to or from it takes.
    #[inline]
    fn end_of_leg(&self, node: Node) -> Result<&Point, i32> {
        if let Some(point) = self.discs().and_then(|discs| discs.point(node)) {
            return Ok(point);
        }
        match self.site(node) {
            Site::At(place) => self.problem.points().get(place.index()).ok_or(FAR),
            Site::Anywhere => Err(0),
            Site::Nowhere => Err(FAR),
        }
    }

    /// The legs from one node to a point on a disc, and on to another.
    #[inline]
    pub(in crate::search) fn by_way_of(
        &self,
        route: usize,
        from: Node,
        point: &Point,
        to: Node,
    ) -> [i32; 2] {
        let speed = self.speed(route);
        [
            self.end_of_leg(from)
                .map_or_else(identity, |from| self.time_between(speed, from, point)),
            self.end_of_leg(to)
                .map_or_else(identity, |to| self.time_between(speed, point, to)),
        ]
    }

    #[inline(always)]
    fn time_between(&self, speed: Speed, from: &Point, to: &Point) -> i32 {
        signed(
            self.problem
                .time_between(self.pace.drift(), speed, from, to),
        )
    }

    /// The most by which a leg to or from a stop's centre can be longer than one to its disc.
    #[inline]
    pub(crate) fn leeway(&self, route: usize, stop: Node) -> i32 {
        let Some(discs) = self.discs().filter(|discs| discs.point(stop).is_some()) else {
            return 0;
        };
        let speed = self.speed(route);
        let slowest = self
            .pace
            .drift()
            .map_or(speed.per_tick(), |it| it.against(speed));
        (f64::from(discs.reach(stop) + 1) / slowest + 2.0).clamp(0.0, FAR.into()) as i32
    }

    pub(in crate::search) fn wind_over_airspeed(&self, route: usize) -> [f32; 3] {
        self.pace
            .drift()
            .map_or([0.0; 3], |it| it.over(self.speed(route)))
    }
}
