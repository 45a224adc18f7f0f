//! The map: its layers in order, with the routes, starts and ends.

use std::collections::BTreeSet;

use super::geometry::{Point, Rect};
use super::ground::Ground;
use super::labels::Labels;
use super::marks::{self, Pen};
use super::routes::{self, Path};
use super::stops::Stops;
use super::svg::{Font, PAPER, RULE, Svg, outlined};
use super::view::View;
use super::{scale_bar, wind};
use crate::mission::{Position, Vehicle};
use crate::output::flown::{Flown, flights, id_of};
use crate::{CheckedPlan, Mission, Timetable};

/// With more places passed, the line of a route says enough.
const MOST_PASSED_MARKED: usize = 60;

pub(super) struct Map<'a> {
    pub(super) mission: &'a Mission,
    pub(super) plan: &'a CheckedPlan,
    pub(super) ground: Ground<'a>,
    pub(super) stops: Stops<'a>,
    /// The places of a network that a route passes, and that have no other mark.
    pub(super) passed: Vec<(&'a str, Point)>,
    view: View<'a>,
    /// Per vehicle; `None` for a lost one, and for an end that may be anywhere.
    starts: Vec<Option<Point>>,
    ends: Vec<Option<Point>>,
    /// Where later sorties are launched, if there are any. In the air, that is not the start.
    homes: Vec<Option<Point>>,
}

impl<'a> Map<'a> {
    pub(super) fn new(
        mission: &'a Mission,
        plan: &'a CheckedPlan,
        corner: Point,
        min_height: f64,
    ) -> Self {
        let kinds: [fn(&Vehicle) -> Option<&Position>; 3] = [
            |vehicle| Some(&vehicle.start),
            Vehicle::end_position,
            |vehicle| (vehicle.most_sorties() > 1).then(|| vehicle.home()),
        ];
        let team = mission.vehicles();
        let bases =
            kinds.map(|of| Vec::from_iter(team.iter().map(|it| of(it).filter(|_| !it.lost))));
        let all_bases = bases.iter().flatten().flatten().copied();
        let view = View::new(mission, plan, all_bases.clone(), corner, min_height);
        let passed = passed(mission, plan, all_bases, &view);
        let [starts, ends, homes] =
            bases.map(|bases| Vec::from_iter(bases.into_iter().map(|base| view.place(base?))));
        Self {
            mission,
            plan,
            ground: Ground::new(mission, &view),
            stops: Stops::new(mission, plan, &view),
            passed,
            view,
            starts,
            ends,
            homes,
        }
    }

    pub(super) fn frame(&self) -> Rect {
        self.view.frame
    }

    pub(super) fn draw(&self, svg: &mut Svg) {
        let (view, frame) = (&self.view, self.frame());
        let paths: Vec<Path> = (self.plan.routes().iter().enumerate())
            .flat_map(|(vehicle, route)| self.paths(vehicle, route))
            .collect();

        svg.rect(frame, &(outlined(PAPER, RULE, 1.0) + " rx=\"8\""));
        self.ground.draw(svg);
        self.stops.draw_below(svg, view);
        for path in paths.iter().filter(|path| path.points.len() > 1) {
            routes::line(svg, path, self.stops.top_radius);
        }
        for &(id, at) in &self.passed {
            svg.with_tip(&format!("{id}: passed"), |svg| marks::passed(svg, at));
        }
        self.stops.draw_above(svg, view);
        let mut taken = routes::bases(svg, &[&self.ends], marks::end);
        taken.extend(routes::bases(
            svg,
            &[&self.starts, &self.homes],
            marks::start,
        ));
        taken.extend(wind::draw(svg, frame, self.mission));
        taken.push(scale_bar::draw(svg, frame, view.scale(), view.zoom));
        routes::numbers(svg, &paths, &mut taken);
        self.name(svg, taken, &paths);
    }

    fn paths(&self, index: usize, route: &Timetable) -> Vec<Path> {
        let team = self.mission.vehicles();
        let path = |flight: Flown<'_>| {
            let mut way = vec![&flight.sortie.from];
            for visit in flight.visits {
                way.extend(visit.via.iter().chain([visit.position(self.mission)]));
            }
            way.extend(flight.sortie.via.iter().chain(&flight.sortie.to));
            let points = way.into_iter().filter_map(|at| self.view.place(at));
            Path::new(points.collect(), Pen(index), flight.number, team.len())
        };
        flights(&team[index], route).map(path).collect()
    }

    fn name(&self, svg: &mut Svg, mut taken: Vec<Rect>, paths: &[Path]) {
        if !self.stops.are_labelled() && !self.ground.has_zones() {
            return;
        }
        taken.extend(self.stops.marks(&self.view));
        taken.extend(self.passed.iter().map(|&(_, at)| Rect::around(at, 3.0)));
        let mut labels = Labels::new(self.frame(), taken, paths);
        self.ground.name_zones(svg, &mut labels);
        if self.stops.are_labelled() {
            self.stops.name(svg, &mut labels);
            let font = Font {
                size: 9.5,
                ..Font::NOTE
            };
            for &(id, at) in &self.passed {
                labels.add(svg, at, 3.0, font, &font.fit(id, Labels::WIDEST));
            }
        }
    }
}

fn passed<'a>(
    mission: &'a Mission,
    plan: &'a CheckedPlan,
    bases: impl Iterator<Item = &'a Position>,
    view: &View<'_>,
) -> Vec<(&'a str, Point)> {
    let routes = plan.routes().iter();
    let mut ids = BTreeSet::from_iter(routes.flat_map(Timetable::passed).filter_map(id_of));
    let stops = mission.stops().iter().map(|stop| &stop.position);
    for marked in stops.chain(bases).filter_map(id_of) {
        ids.remove(marked);
    }
    if ids.len() > MOST_PASSED_MARKED {
        return Vec::new();
    }
    Vec::from_iter(ids.into_iter().filter_map(|id| Some((id, view.named(id)?))))
}
