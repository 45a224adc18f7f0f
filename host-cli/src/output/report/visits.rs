//! One flight's stops in a report: a timetable, or only their names.

use std::fmt::{self, Formatter};

use super::layout::{Digits, wrapped};
use crate::base::text::{number, printable};
use crate::mission::Position;
use crate::output::flown::{Flown, id_of};
use crate::output::wording::clock;
use crate::{Mission, Visit};

/// Of a long way, so many places are named at each end.
const PASSED_SHOWN: usize = 4;

pub(super) struct Visits<'a> {
    pub(super) mission: &'a Mission,
    /// Without times, there is no table.
    pub(super) time: Option<&'a Digits>,
    /// No time is after this.
    pub(super) latest: f64,
    pub(super) paid: Option<&'a Digits>,
}

impl Visits<'_> {
    pub(super) fn write(&self, f: &mut Formatter<'_>, flight: &Flown<'_>) -> fmt::Result {
        let mut indent = 2;
        match self.time {
            _ if flight.visits.is_empty() => writeln!(f, "  no stops")?,
            None => wrapped(f, flight.visits.iter().map(|it| printable(&it.id)), " >")?,
            Some(time) => indent = self.table(f, flight.visits, time)?,
        }
        passed(f, indent, "ends via", &flight.sortie.via)
    }

    /// Returns the column of the names. They come last, where their width on the screen cannot
    /// upset the others.
    fn table(
        &self,
        f: &mut Formatter<'_>,
        visits: &[Visit],
        time: &Digits,
    ) -> Result<usize, fmt::Error> {
        let moment = |at| clock(self.mission, at).unwrap_or_else(|| time.show(at));
        let cells = |visit: &Visit| {
            let times = [
                moment(visit.arrive),
                time.show(visit.wait),
                moment(visit.leave),
            ];
            let paid = self.paid.map(|paid| paid.show(visit.paid));
            Vec::from_iter(times.into_iter().chain(paid))
        };
        let rows = Vec::from_iter(visits.iter().map(cells));
        let least = time.show(self.latest).len().max("arrive".len());
        let width = |column: usize| {
            rows.iter()
                .map(|row| row[column].len())
                .fold(least, usize::max)
        };
        let widths = Vec::from_iter((0..rows[0].len()).map(width));
        let indent = widths.iter().map(|width| width + 2).sum::<usize>() + 2;

        for (heading, width) in ["arrive", "wait", "leave", "paid"].iter().zip(&widths) {
            write!(f, "  {heading:>width$}")?;
        }
        writeln!(f, "  stop")?;
        for (visit, row) in visits.iter().zip(&rows) {
            passed(f, indent, "via", &visit.via)?;
            for (cell, width) in row.iter().zip(&widths) {
                write!(f, "  {cell:>width$}")?;
            }
            let at = visit.at.as_ref().and_then(coordinates);
            let at = at.map_or(String::new(), |at| format!(", served at {at}"));
            writeln!(f, "  {}{at}", printable(&visit.id))?;
        }
        Ok(indent)
    }
}

/// A line for the named places of a way. Corners have no names, and are left to the plan file.
fn passed(f: &mut Formatter<'_>, indent: usize, lead: &str, via: &[Position]) -> fmt::Result {
    let mut names = Vec::from_iter(via.iter().filter_map(id_of).map(printable));
    if names.is_empty() {
        return Ok(());
    }
    if names.len() > 2 * PASSED_SHOWN + 1 {
        let hidden = PASSED_SHOWN..names.len() - PASSED_SHOWN;
        let count = format!("{} more", hidden.len());
        names.splice(hidden, [count]);
    }
    writeln!(f, "{:indent$}({lead} {})", "", names.join(" > "))
}

/// As flags take them; degrees to a tenth of a metre.
fn coordinates(position: &Position) -> Option<String> {
    match *position {
        Position::Planar { x, y, .. } => Some(format!("{},{}", number(x), number(y))),
        Position::Geographic { lat, lon, .. } => Some(format!("{lat:.6},{lon:.6}")),
        Position::Id(_) => None,
    }
}
