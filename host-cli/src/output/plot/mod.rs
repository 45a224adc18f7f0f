//! A plan as a self-contained SVG picture: a map, a legend, a timeline, and score against steps.

mod axis;
mod chart;
mod embedding;
pub(super) mod geometry;
mod ground;
mod key;
mod labels;
mod legend;
mod map;
mod marks;
mod network;
pub(super) mod palette;
mod projection;
mod routes;
mod scale_bar;
mod stops;
pub(super) mod svg;
mod timeline;
mod view;
mod wind;

use crate::base::text::{counted, number};
use crate::output::wording::groups_served;
use crate::{CheckedPlan, Mission, Solution};

use geometry::{Point, Rect};
use map::Map;
use svg::{Anchor, Font, Svg};

const MARGIN: f64 = 24.0;
const HEADER: f64 = 78.0;
const GUTTER: f64 = 28.0;
const SIDE_PANEL: f64 = 280.0;
/// The legends of further vehicles go under the map.
const VEHICLES_BESIDE_MAP: usize = 20;

/// The text of the SVG file. Only a plan that comes with its `search` gets the chart.
pub(crate) fn draw(mission: &Mission, plan: &CheckedPlan, search: Option<&Solution>) -> String {
    let vehicles = mission.vehicles().len();
    let beside = vehicles.min(VEHICLES_BESIDE_MAP);
    let side_height = legend::HEADING + beside as f64 * legend::ROW + chart::HEIGHT;
    let map = Map::new(mission, plan, Point::new(MARGIN, HEADER), side_height);
    let frame = map.frame();
    let side = frame.right() + GUTTER;
    let width = side + SIDE_PANEL + MARGIN;

    let mut svg = Svg::default();
    let title = heading(&mut svg, mission, plan);
    map.draw(&mut svg);
    let key_corner = Point::new(frame.left, frame.bottom() + 24.0);
    let more_key = key::draw(&mut svg, key_corner, width - 2.0 * MARGIN, &map);
    legend::heading(&mut svg, Point::new(side, HEADER), SIDE_PANEL);
    if let Some(search) = search {
        let top = HEADER + side_height - chart::HEIGHT;
        let area = Rect::new(side, top, SIDE_PANEL, chart::HEIGHT);
        chart::draw(&mut svg, area, &search.history, search.steps);
    }

    let mut bottom = frame.bottom() + 44.0 + more_key;
    let overflow_top = bottom + 8.0;
    let columns = ((width - 2.0 * MARGIN + GUTTER) / (SIDE_PANEL + GUTTER)) as usize;
    for vehicle in 0..vehicles {
        let corner = match vehicle.checked_sub(beside) {
            None => Point::new(
                side,
                HEADER + legend::HEADING + vehicle as f64 * legend::ROW,
            ),
            Some(extra) => Point::new(
                MARGIN + (extra % columns) as f64 * (SIDE_PANEL + GUTTER),
                overflow_top + (extra / columns) as f64 * legend::ROW,
            ),
        };
        legend::vehicle(&mut svg, corner, SIDE_PANEL, mission, plan, vehicle);
        bottom = bottom.max(corner.y + legend::ROW);
    }
    if timeline::is_needed(mission) {
        let corner = Point::new(MARGIN, bottom);
        bottom += timeline::draw(&mut svg, corner, width - 2.0 * MARGIN, mission, plan);
    }
    svg.finish(width, bottom + 8.0, &title)
}

fn heading(svg: &mut Svg, mission: &Mission, plan: &CheckedPlan) -> String {
    let stops = mission.stops();
    let mut best_of_group = vec![0.0; stops.len()];
    for (index, stop) in stops.iter().enumerate() {
        let best = &mut best_of_group[mission.group_of(index)];
        *best = stop.score.max(*best);
    }
    let on_offer = mission.depot_score() + best_of_group.iter().sum::<f64>();
    let title = format!("Score {} of {}", number(plan.score()), number(on_offer));
    let active = plan.routes().iter().filter(|route| !route.lost).count();
    let subtitle = format!(
        "{} of {}{} visited by {}",
        stops.len() - plan.skipped().len(),
        counted(stops.len(), "stop"),
        groups_served(mission, plan).map_or(String::new(), |groups| format!(" ({groups})")),
        counted(active, "vehicle")
    );
    svg.text(Point::new(MARGIN, 40.0), Font::TITLE, Anchor::Start, &title);
    svg.text(
        Point::new(MARGIN, 62.0),
        Font::SUBTITLE,
        Anchor::Start,
        &subtitle,
    );
    title
}
