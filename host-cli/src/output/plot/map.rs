//! The map: routes, stops, starts and ends.

use super::geometry::{Point, Rect};
use super::labels::Labels;
use super::marks::{self, Pen};
use super::palette::SKIPPED;
use super::projection::{self, Scale};
use super::routes::{self, Path};
use super::svg::{Font, INK, PAPER, RULE, Svg, fill, outlined};
use super::{scale_bar, wind};
use crate::base::text::number;
use crate::output::flown::{Flown, flights};
use crate::{CheckedPlan, Mission, Sortie, Timetable};

const PADDING: f64 = 34.0;
/// Room under the stops for the scale bar.
const FOOTER: f64 = 18.0;
const MIN_HEIGHT: f64 = 420.0;
const MAX_LABELLED_STOPS: usize = 120;

/// Where everything is on the page.
pub(super) struct Map<'a> {
    mission: &'a Mission,
    frame: Rect,
    scale: Scale,
    /// Pixels per unit of the sheet; 0 if everything is in one place.
    zoom: f64,
    stops: Vec<Point>,
    /// Per vehicle; `None` for a lost one, and for an end that may be anywhere.
    starts: Vec<Option<Point>>,
    ends: Vec<Option<Point>>,
    /// Where later sorties are launched, if there are any. In the air, that is not the start.
    homes: Vec<Option<Point>>,
    top_score: f64,
    /// Radius of a stop with the top score. Other sizes follow it.
    top_radius: f64,
}

impl<'a> Map<'a> {
    pub(super) fn new(mission: &'a Mission, corner: Point, min_height: f64) -> Self {
        let (stops, vehicles) = (mission.stops(), mission.vehicles());
        let starts: Vec<_> = vehicles
            .iter()
            .map(|v| (!v.lost).then_some(&v.start))
            .collect();
        let ends: Vec<_> = vehicles
            .iter()
            .map(|v| v.end_position().filter(|_| !v.lost))
            .collect();
        let homes: Vec<_> = vehicles
            .iter()
            .map(|v| (!v.lost && v.most_sorties() > 1).then(|| v.home()))
            .collect();
        let bases = [&starts, &ends, &homes]
            .into_iter()
            .flatten()
            .flatten()
            .copied();
        let positions: Vec<_> = stops
            .iter()
            .map(|stop| &stop.position)
            .chain(bases)
            .collect();
        let (sheet, scale) = projection::flatten(mission, &positions);

        let extent = Rect::bounding(&sheet);
        let crowding = (stops.len() as f64).sqrt();
        let width = (560.0 + 12.0 * crowding)
            .max(min_height)
            .clamp(700.0, 1100.0)
            .round();
        let inner = width - 2.0 * PADDING;
        let zoom = inner / extent.width.max(extent.height);
        let zoom = if zoom.is_finite() { zoom } else { 0.0 };
        let height = (extent.height * zoom + 2.0 * PADDING + FOOTER)
            .max(min_height)
            .max(MIN_HEIGHT);
        let frame = Rect::new(corner.x, corner.y, width, height.round());

        let (middle, centre) = (extent.centre(), frame.centre().moved(0.0, -FOOTER / 2.0));
        let mut page = sheet
            .iter()
            .map(|p| centre.moved((p.x - middle.x) * zoom, (middle.y - p.y) * zoom));
        let spots: Vec<Point> = page.by_ref().take(stops.len()).collect();
        let [starts, ends, homes] = [starts, ends, homes]
            .map(|bases| Vec::from_iter(bases.iter().map(|base| base.and_then(|_| page.next()))));
        Self {
            mission,
            frame,
            scale,
            zoom,
            starts,
            ends,
            homes,
            top_score: stops
                .iter()
                .map(|stop| stop.score)
                .fold(f64::MIN_POSITIVE, f64::max),
            top_radius: top_radius(&spots, inner / crowding),
            stops: spots,
        }
    }

    pub(super) fn frame(&self) -> Rect {
        self.frame
    }

    pub(super) fn draw(&self, svg: &mut Svg, plan: &CheckedPlan) {
        svg.rect(self.frame, &(outlined(PAPER, RULE, 1.0) + " rx=\"8\""));
        let paths: Vec<Path> = (plan.routes().iter().enumerate())
            .flat_map(|(vehicle, route)| self.paths(vehicle, route))
            .collect();

        svg.group(&fill(SKIPPED), |svg| {
            plan.skipped()
                .iter()
                .for_each(|&stop| self.stop(svg, stop, "skipped"));
        });
        for path in paths.iter().filter(|path| path.points.len() > 1) {
            routes::line(svg, path, self.top_radius);
        }
        for (vehicle, route) in plan.routes().iter().enumerate() {
            svg.group(
                &outlined(Pen(vehicle).colour(), "#fff", self.top_radius / 10.0),
                |svg| {
                    for visit in &route.visits {
                        let fate = format!("{} arrives at {}", route.vehicle, number(visit.arrive));
                        self.stop(svg, visit.stop, &fate);
                    }
                },
            );
        }
        let mut taken = routes::bases(svg, &[&self.ends], marks::end);
        taken.extend(routes::bases(
            svg,
            &[&self.starts, &self.homes],
            marks::start,
        ));
        taken.extend(wind::draw(svg, self.frame, self.mission));
        taken.push(scale_bar::draw(svg, self.frame, self.scale, self.zoom));
        routes::numbers(svg, &paths, &mut taken);
        if self.stops.len() <= MAX_LABELLED_STOPS {
            self.labels(svg, plan, taken, &paths);
        }
    }

    /// All flights but the first begin at home, and all that do not go to the end go there.
    fn paths(&self, index: usize, route: &Timetable) -> Vec<Path> {
        let team = self.mission.vehicles();
        let vehicle = &team[index];
        let path = |flight: Flown<'_>| {
            let Sortie { from, to, .. } = flight.sortie;
            let from = if *from == vehicle.start {
                &self.starts
            } else {
                &self.homes
            };
            let to = if to.as_ref() == vehicle.end_position() {
                &self.ends
            } else {
                &self.homes
            };
            let stops = flight.visits.iter().map(|visit| self.stops[visit.stop]);
            let points = from[index].into_iter().chain(stops).chain(to[index]);
            Path::new(points.collect(), Pen(index), flight.number, team.len())
        };
        flights(vehicle, route).map(path).collect()
    }

    /// Area grows in step with score, from a dot that can still be seen.
    fn radius(&self, stop: usize) -> f64 {
        let share = self.mission.stops()[stop].score / self.top_score;
        self.top_radius * (0.1 + 0.9 * share).sqrt()
    }

    fn stop(&self, svg: &mut Svg, index: usize, fate: &str) {
        let stop = &self.mission.stops()[index];
        svg.with_tip(
            &format!("{}: score {}, {fate}", stop.id, number(stop.score)),
            |svg| {
                svg.circle(self.stops[index], self.radius(index), "");
                if stop.required {
                    marks::required(svg, self.stops[index], self.radius(index));
                }
            },
        );
    }

    fn labels(&self, svg: &mut Svg, plan: &CheckedPlan, mut taken: Vec<Rect>, paths: &[Path]) {
        let stops = self.mission.stops();
        let reach = |stop: usize| self.radius(stop) + if stops[stop].required { 3.0 } else { 0.0 };
        taken.extend((0..stops.len()).map(|stop| Rect::around(self.stops[stop], reach(stop))));
        let mut labels = Labels::new(self.frame, taken, paths);
        let size = if stops.len() <= 50 { 11.5 } else { 9.5 };
        let visited = plan
            .routes()
            .iter()
            .flat_map(|route| &route.visits)
            .map(|visit| (visit.stop, INK));
        for (stop, colour) in visited.chain(plan.skipped().iter().map(|&stop| (stop, "#7b8794"))) {
            let font = Font {
                size,
                colour,
                bold: false,
            };
            labels.add(svg, self.stops[stop], reach(stop), font, &stops[stop].id);
        }
    }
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
