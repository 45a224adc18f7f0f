//! The stops on the map, with their discs, their groups and what they paid.

use std::collections::BTreeMap;

use super::geometry::{Point, Rect};
use super::labels::Labels;
use super::marks::{self, Pen};
use super::palette::SKIPPED;
use super::svg::{Font, INK, Svg, fill, outlined, stroke};
use super::view::View;
use crate::base::text::{brief, number};
use crate::output::wording::clock;
use crate::{CheckedPlan, Mission, Visit};

const MOST_LABELLED: usize = 120;
/// Lines between the stops of groups would hide the map if together they crossed it more often.
const MOST_GROUP_CROSSINGS: f64 = 40.0;

pub(super) struct Stops<'a> {
    mission: &'a Mission,
    plan: &'a CheckedPlan,
    centres: Vec<Point>,
    /// From each stop of a group to the group's middle.
    spokes: Vec<Vec<Point>>,
    top_score: f64,
    /// Radius of a stop with the top score. Other sizes follow it.
    pub(super) top_radius: f64,
}

impl<'a> Stops<'a> {
    pub(super) fn new(mission: &'a Mission, plan: &'a CheckedPlan, view: &View<'_>) -> Self {
        let stops = mission.stops();
        let centres = stops.iter().map(|stop| view.place(&stop.position));
        let centres = Vec::from_iter(centres.map(Option::unwrap_or_default));
        let scores = stops.iter().map(|stop| stop.score);
        Self {
            mission,
            plan,
            spokes: spokes(mission, &centres, MOST_GROUP_CROSSINGS * view.frame.width),
            top_score: scores.fold(f64::MIN_POSITIVE, f64::max),
            top_radius: top_radius(&centres, view.inner_width() / (stops.len() as f64).sqrt()),
            centres,
        }
    }

    pub(super) fn shows_groups(&self) -> bool {
        !self.spokes.is_empty()
    }

    /// Each visit, with its vehicle.
    fn visits(&self) -> impl Iterator<Item = (usize, &'a Visit)> {
        let routes = self.plan.routes().iter().enumerate();
        routes.flat_map(|(vehicle, route)| route.visits.iter().map(move |visit| (vehicle, visit)))
    }

    /// What goes under the routes.
    pub(super) fn draw_below(&self, svg: &mut Svg, view: &View<'_>) {
        let stops = self.mission.stops();
        let reach = |stop: usize| stops[stop].radius * view.zoom;
        // Many discs on one spot must still let the routes show.
        let covered: f64 = (0..stops.len()).map(|stop| 4.0 * reach(stop).powi(2)).sum();
        let strength = (view.frame.width * view.frame.height / covered).clamp(0.1, 1.0);
        let skipped = self.plan.skipped().iter().map(|&stop| (stop, "#9aa5b1"));
        let visited = (self.visits()).map(|(vehicle, visit)| (visit.stop, Pen(vehicle).colour()));
        for (stop, colour) in skipped
            .chain(visited)
            .filter(|&(stop, _)| reach(stop) > 0.0)
        {
            marks::disc(svg, self.centres[stop], reach(stop), colour, strength);
        }
        if self.shows_groups() {
            svg.lines(&self.spokes, &marks::group_line());
        }
        svg.group(&fill(SKIPPED), |svg| {
            for &stop in self.plan.skipped() {
                self.stop(svg, stop, stops[stop].score, "skipped");
            }
        });
    }

    /// What goes on top of them.
    pub(super) fn draw_above(&self, svg: &mut Svg, view: &View<'_>) {
        for (vehicle, route) in self.plan.routes().iter().enumerate() {
            let style = outlined(Pen(vehicle).colour(), "#fff", self.top_radius / 10.0);
            svg.group(&style, |svg| {
                for visit in &route.visits {
                    let time = clock(self.mission, visit.arrive);
                    let time = time.unwrap_or_else(|| number(visit.arrive));
                    let mut fate = format!("{} arrives at {time}", route.vehicle);
                    if self.mission.stops()[visit.stop].has_changing_score() {
                        fate += &format!(", paid {}", number(visit.paid));
                    }
                    self.stop(svg, visit.stop, visit.paid, &fate);
                }
            });
        }
        for (vehicle, visit) in self.visits() {
            let Some(at) = visit.at.as_ref().and_then(|at| view.place(at)) else {
                continue;
            };
            let (colour, size) = (
                Pen(vehicle).colour(),
                (self.top_radius / 2.0).clamp(2.2, 4.5),
            );
            let sight = stroke(colour, 0.8) + " stroke-opacity=\"0.5\"";
            svg.line(&[self.centres[visit.stop], at], &sight);
            svg.with_tip(&format!("{} is served here", visit.id), |svg| {
                marks::served(svg, at, size, colour);
            });
        }
    }

    /// Area grows in step with score, from a dot that can still be seen.
    fn radius(&self, score: f64) -> f64 {
        self.top_radius * (0.1 + 0.9 * (score / self.top_score)).sqrt()
    }

    fn stop(&self, svg: &mut Svg, index: usize, paid: f64, fate: &str) {
        let (stop, at) = (&self.mission.stops()[index], self.centres[index]);
        let group = stop.group.as_ref().map(|group| format!("group {group}, "));
        let (group, score) = (group.unwrap_or_default(), number(stop.score));
        svg.with_tip(
            &format!("{}: {group}score {score}, {fate}", stop.id),
            |svg| {
                let radius = self.radius(stop.score);
                if paid < stop.score {
                    marks::paid(svg, at, radius, paid / stop.score);
                } else {
                    svg.circle(at, radius, "");
                }
                if self.mission.is_required(index) {
                    marks::required(svg, at, radius);
                }
            },
        );
    }

    fn reach(&self, stop: usize) -> f64 {
        let ring = if self.mission.is_required(stop) {
            3.0
        } else {
            0.0
        };
        self.radius(self.mission.stops()[stop].score) + ring
    }

    pub(super) fn are_labelled(&self) -> bool {
        self.centres.len() <= MOST_LABELLED
    }

    /// The room that they take.
    pub(super) fn marks(&self, view: &View<'_>) -> Vec<Rect> {
        let stops =
            (0..self.centres.len()).map(|it| Rect::around(self.centres[it], self.reach(it)));
        let served = self
            .visits()
            .filter_map(|(_, visit)| view.place(visit.at.as_ref()?));
        stops
            .chain(served.map(|at| Rect::around(at, 4.0)))
            .collect()
    }

    pub(super) fn name(&self, svg: &mut Svg, labels: &mut Labels) {
        let stops = self.mission.stops();
        let size = if stops.len() <= 50 { 11.5 } else { 9.5 };
        let mut add = |stop: usize, colour, note: &str| {
            let font = Font {
                size,
                colour,
                bold: false,
            };
            let name = font.fit(&stops[stop].id, Labels::WIDEST - font.width(note)) + note;
            labels.add(svg, self.centres[stop], self.reach(stop), font, &name);
        };
        for (_, visit) in self.visits() {
            let changes = stops[visit.stop].has_changing_score();
            let note = changes.then(|| format!(" ({})", brief(visit.paid)));
            add(visit.stop, INK, &note.unwrap_or_default());
        }
        for &stop in self.plan.skipped() {
            add(stop, "#7b8794", "");
        }
    }
}

/// None if they would be longer than `most` in all.
fn spokes(mission: &Mission, centres: &[Point], most: f64) -> Vec<Vec<Point>> {
    let mut groups: BTreeMap<&str, Vec<Point>> = BTreeMap::new();
    for (stop, &at) in mission.stops().iter().zip(centres) {
        if let Some(group) = &stop.group {
            groups.entry(group).or_default().push(at);
        }
    }
    let mut spokes = Vec::new();
    for members in groups.values().filter(|members| members.len() > 1) {
        let share = 1.0 / members.len() as f64;
        let add = |sum: Point, at: &Point| sum.moved(at.x * share, at.y * share);
        let middle = members.iter().fold(Point::default(), add);
        spokes.extend(members.iter().map(|&at| vec![at, middle]));
    }
    let length: f64 = spokes.iter().map(|spoke| spoke[0].distance(spoke[1])).sum();
    if length <= most { spokes } else { Vec::new() }
}

/// Small enough that most stops stay clear of their neighbours, also where they come in clumps.
/// `even_spacing` is how far apart they would be if they filled the map.
fn top_radius(stops: &[Point], even_spacing: f64) -> f64 {
    const SAMPLES: usize = 200;
    let gap = |&stop: &Point| {
        stops
            .iter()
            .map(|&other| stop.distance(other))
            .filter(|&gap| gap > 0.0)
            .fold(f64::INFINITY, f64::min)
    };
    let mut gaps: Vec<f64> = stops
        .iter()
        .step_by(1 + stops.len() / SAMPLES)
        .map(gap)
        .collect();
    gaps.sort_by(f64::total_cmp);
    let typical = gaps.get(gaps.len() / 2).copied().unwrap_or(f64::INFINITY);
    let even = (0.16 * even_spacing).clamp(1.2, 12.0);
    (0.42 * typical).clamp(even / 2.0, even)
}
