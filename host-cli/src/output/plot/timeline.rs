//! What each vehicle does when: flying, serving, waiting, or on the ground.

use super::axis::Axis;
use super::geometry::{Point, Rect};
use super::marks::Pen;
use super::palette::SKIPPED;
use super::svg::{Anchor, Font, INK, MUTED, Svg, fill, outlined};
use crate::base::text::brief;
use crate::mission::Vehicle;
use crate::output::flown::{Flown, flights};
use crate::output::wording::seconds;
use crate::{CheckedPlan, Mission, Sortie, Timetable};

const HEADING: f64 = 30.0;
const ROW: f64 = 34.0;
const BAR: f64 = 14.0;
const FOOT: f64 = 24.0;
const WIDEST_NAME: f64 = 150.0;

#[derive(Clone, Copy)]
enum Activity {
    Flying,
    Serving,
    Waiting,
    OnTheGround,
}

impl Activity {
    const ALL: [Self; 4] = [
        Self::Flying,
        Self::Serving,
        Self::Waiting,
        Self::OnTheGround,
    ];

    fn name(self) -> &'static str {
        match self {
            Self::Flying => "flying",
            Self::Serving => "serving",
            Self::Waiting => "waiting",
            Self::OnTheGround => "on the ground",
        }
    }

    /// Activities differ in height and fill, as hue is taken by the vehicles.
    fn draw(self, svg: &mut Svg, left: Point, width: f64, colour: &str) {
        let (height, style) = match self {
            Self::Flying => (6.0, fill(colour)),
            Self::Serving => (BAR, fill(colour)),
            Self::Waiting => (BAR - 1.0, outlined("#fff", colour, 1.0)),
            Self::OnTheGround => (2.0, fill(SKIPPED)),
        };
        // However short, it must not vanish.
        let bar = Rect::new(left.x, left.y - height / 2.0, width.max(0.6), height);
        svg.rect(bar, &style);
    }
}

/// Whether it matters when things happen.
pub(super) fn is_needed(mission: &Mission) -> bool {
    mission.begins().is_some()
        || mission.has_changing_scores()
        || mission.stops().iter().any(|stop| stop.has_window())
        || mission.vehicles().iter().any(|vehicle| vehicle.has_shift())
}

/// Returns the height that it takes: none if nothing happens.
pub(super) fn draw(
    svg: &mut Svg,
    corner: Point,
    width: f64,
    mission: &Mission,
    plan: &CheckedPlan,
) -> f64 {
    let sorties = plan.routes().iter().flat_map(|route| &route.sorties);
    let first = (sorties.clone().map(|sortie| sortie.depart)).fold(f64::INFINITY, f64::min);
    let last = sorties.map(|sortie| sortie.finish).fold(0.0, f64::max);
    if !(last - first).is_normal() {
        return 0.0;
    }
    let rows = Vec::from_iter((plan.routes().iter().enumerate()).filter(|(_, route)| !route.lost));
    let font = Font {
        colour: INK,
        ..Font::NOTE
    };
    let name = |route: &Timetable| font.fit(&route.vehicle, WIDEST_NAME);
    let widths = rows.iter().map(|(_, route)| font.width(&name(route)));
    let indent = widths.fold(20.0, f64::max) + 12.0;
    let area = Rect::new(
        corner.x + indent,
        corner.y + HEADING,
        width - indent,
        rows.len() as f64 * ROW,
    );
    let axis = Axis::new(area, first, last, mission);

    heading(svg, corner, width, &axis);
    axis.draw(svg);
    for (place, &(vehicle, route)) in rows.iter().enumerate() {
        let y = area.top + (place as f64 + 0.6) * ROW;
        svg.with_tip(&route.vehicle, |svg| {
            svg.text(
                Point::new(corner.x, y + 4.0),
                font,
                Anchor::Start,
                &name(route),
            );
        });
        let row = Row {
            axis: &axis,
            y,
            colour: Pen(vehicle).colour(),
            mission,
        };
        row.draw(svg, &mission.vehicles()[vehicle], route);
    }
    HEADING + area.height + FOOT
}

fn heading(svg: &mut Svg, corner: Point, width: f64, axis: &Axis) {
    let title = format!("Timeline{}", axis.unit());
    svg.text(corner.moved(0.0, 18.0), Font::STRONG, Anchor::Start, &title);
    let mut at = corner.moved(width, 14.0);
    for activity in Activity::ALL.into_iter().rev() {
        at.x -= Font::NOTE.width(activity.name()) + 24.0;
        activity.draw(svg, at, 18.0, MUTED);
        svg.text(
            at.moved(24.0, 4.0),
            Font::NOTE,
            Anchor::Start,
            activity.name(),
        );
        at.x -= 16.0;
    }
}

/// One vehicle's line.
struct Row<'a> {
    axis: &'a Axis,
    y: f64,
    colour: &'static str,
    mission: &'a Mission,
}

impl Row<'_> {
    fn draw(&self, svg: &mut Svg, vehicle: &Vehicle, route: &Timetable) {
        let (first, last) = self.axis.span();
        // Nothing is known of the time before a state.
        let mut landed = first.max(vehicle.departure);
        let mut free_from = f64::NEG_INFINITY;
        for flight in flights(vehicle, route) {
            let depart = flight.sortie.depart;
            self.bar(svg, Activity::OnTheGround, "", landed, depart);
            self.flight(svg, &flight);
            landed = flight.sortie.finish;

            let above = Point::new(self.axis.x(depart), self.y - BAR / 2.0 - 3.0);
            if let Some(number) = flight.number.filter(|_| above.x >= free_from) {
                let number = number.to_string();
                svg.text(above, Font::NOTE, Anchor::Start, &number);
                free_from = above.x + Font::NOTE.width(&number) + 3.0;
            }
        }
        self.bar(svg, Activity::OnTheGround, "", landed, last);
    }

    fn flight(&self, svg: &mut Svg, flight: &Flown<'_>) {
        let Sortie { depart, finish, .. } = *flight.sortie;
        self.bar(svg, Activity::Flying, "", depart, finish);
        for visit in flight.visits {
            let (place, served) = (format!(" at {}", visit.id), visit.arrive + visit.wait);
            self.bar(svg, Activity::Waiting, &place, visit.arrive, served);
            // A visit that takes no time is still marked.
            self.mark(svg, Activity::Serving, &place, served, visit.leave);
        }
    }

    fn bar(&self, svg: &mut Svg, activity: Activity, place: &str, from: f64, to: f64) {
        if from < to {
            self.mark(svg, activity, place, from, to);
        }
    }

    fn mark(&self, svg: &mut Svg, activity: Activity, place: &str, from: f64, to: f64) {
        let span = match self.mission.begins() {
            Some(begins) => format!("{} to {}", begins.clock(from), begins.clock(to)),
            None => format!("{} to {}{}", brief(from), brief(to), seconds(self.mission)),
        };
        let tip = format!("{}{place}, {span}", activity.name());
        let [left, right] = [from, to].map(|time| self.axis.x(time));
        svg.with_tip(&tip, |svg| {
            activity.draw(svg, Point::new(left, self.y), right - left, self.colour);
        });
    }
}
