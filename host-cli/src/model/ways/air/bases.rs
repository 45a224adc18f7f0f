//! Where vehicles start and end among zones, and how one under way gets out of a zone.

use geo::Coord;

use super::Airspace;
use crate::base::text::number;
use crate::mission::{Draft, Invalid, Item, Position, Subject, Vehicle};
use crate::model::ways::plane::Terminal;

/// In metres from the chart's origin. Here it stretches a line by 0.1%.
const MAX_REMOTENESS: f64 = 200_000.0;

/// The most exits that are tried for one from which the vehicle can get home.
const MAX_EXITS: usize = 256;

impl Airspace {
    /// Refuses a mission with a place that matters and that the chart does not show truly.
    pub(super) fn ensure_compact(&self, draft: &Draft) -> Result<(), Invalid> {
        let away = |position: &Position| {
            self.chart
                .point(position)
                .map_or(f64::INFINITY, |it| self.chart.remoteness(it))
        };
        let reach = self.bases.iter().map(away).fold(0.0, f64::max) + self.range;
        for (subject, field, position) in draft.places() {
            let radius = match subject.item() {
                Item::Stop(index) => draft.stops[index].radius,
                Item::Vehicle(index) if !draft.vehicles[index].is_active() => continue,
                _ => 0.0,
            };
            if away(position) > MAX_REMOTENESS && away(position) - radius <= reach {
                let limit = number(MAX_REMOTENESS / 1000.0);
                let cause = format!(
                    "its {field} is more than {limit} km from the first vehicle's start, which is the limit with zones or a fence"
                );
                return Err(subject.fault(field, &cause));
            }
        }
        Ok(())
    }

    /// The ways out for the vehicles under way. No other start, end or home may be forbidden.
    pub(super) fn exits_of(&self, draft: &Draft) -> Result<Vec<(Coord, Position)>, Invalid> {
        let mut exits = Vec::new();
        let team = draft.vehicles.iter().enumerate();
        for (index, vehicle) in team.filter(|(_, vehicle)| vehicle.is_active()) {
            for (field, base) in vehicle.bases() {
                let Some(obstacle) = self.obstruction(base) else {
                    continue;
                };
                let may_leave = field == "start" && vehicle.is_under_way;
                exits.push(
                    may_leave
                        .then(|| self.way_out(vehicle))
                        .flatten()
                        .ok_or_else(|| {
                            let cause = format!("its {field} is {}", obstacle.whereabouts());
                            Subject::new(Item::Vehicle(index), &vehicle.id).fault(field, &cause)
                        })?,
                );
            }
        }
        Ok(exits)
    }

    /// To the nearest free point from which it can get to where it lands next, or else to the nearest.
    fn way_out(&self, vehicle: &Vehicle) -> Option<(Coord, Position)> {
        let inside = self.chart.point(&vehicle.start)?;
        let landing = vehicle.flight(0, vehicle.fewest_sorties() == 1).to;
        let landing = landing
            .and_then(|it| self.free_point(it))
            .map(Terminal::new);
        let aim = landing.as_ref().map_or(inside, |landing| landing.point);
        let exits = || self.graph.space.exits(inside, aim, f64::MAX);
        let leads_home = |&exit: &Coord| {
            let mut landings = landing.iter();
            landings.all(|to| {
                self.graph
                    .are_joined(&self.gauge(None), &Terminal::new(exit), to)
            })
        };
        let exit = exits()
            .take(MAX_EXITS)
            .find(leads_home)
            .or_else(|| exits().next())?;
        Some((inside, self.chart.position(exit)))
    }
}
