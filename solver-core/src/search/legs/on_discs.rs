//! Legs whose ends move about on discs, so that no table can hold them.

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
        match (discs.point(from), discs.point(to)) {
            (Some(a), Some(b)) => Some(self.time_between(self.speed(route), a, b)),
            (Some(point), None) => Some(self.by_way_of(route, from, point, to)[1]),
            (None, Some(point)) => Some(self.by_way_of(route, from, point, to)[0]),
            (None, None) => None,
        }
    }

    /// Where a node is, in a problem with discs. An open end is nowhere, and so is a lost vehicle.
    #[inline]
    pub(in crate::search) fn point(&self, node: Node) -> Option<Point> {
        if let Some(point) = self.discs()?.point(node) {
            return Some(*point);
        }
        match self.site(node) {
            Site::At(place) => Some(self.problem.points()[place.index()]),
            _ => None,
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
        let pointless = |node: Node| match self.site(node) {
            Site::Anywhere => 0,
            _ => FAR,
        };
        [
            self.point(from).map_or_else(
                || pointless(from),
                |from| self.time_between(speed, &from, point),
            ),
            self.point(to)
                .map_or_else(|| pointless(to), |to| self.time_between(speed, point, &to)),
        ]
    }

    #[inline]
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
