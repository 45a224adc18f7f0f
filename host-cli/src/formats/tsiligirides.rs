//! The format of Tsiligirides' benchmarks: budget and vehicles, then `x y score` for the start,
//! the end and each stop.

use super::lines::{self, Line};
use super::{Parsed, ReadOptions, fault, limits, team};
use crate::Error;
use crate::mission::{Draft, End, Position, Stop, Vehicle};

pub(super) fn recognises(text: &str) -> bool {
    let mut numeric = lines::head(text).skip_while(|&line| !is_numeric(line));
    let width = |line: Line<'_>| line.fields().take(4).count();
    numeric.next().is_some_and(|line| width(line) == 2)
        && numeric.take(2).any(|line| width(line) == 3)
}

/// A title may begin with a number too.
fn is_numeric(line: Line<'_>) -> bool {
    line.fields()
        .take(4)
        .all(|field| line.value("", field).is_ok())
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Parsed<'static>, Error> {
    // Taken for a comment, such a line would go missing, and the next become the start or the end.
    let is_spoilt = |line: &str| {
        ["#DIV/0!", "#N/A", "#NAME?", "#NUM!", "#REF!", "#VALUE!"]
            .iter()
            .any(|error| line.starts_with(error))
    };
    if let Some(index) = text.lines().position(is_spoilt) {
        return Err(fault::at(
            index + 1,
            "x is a spreadsheet's error, not a number",
        ));
    }
    let titles = lines::head(text)
        .take_while(|&line| !is_numeric(line))
        .count();
    let mut lines = lines::of(text, options.decimal).skip(titles);
    let mut next = |what: &str| {
        lines
            .next()
            .ok_or_else(|| Error::input(format!("the line {what} is missing")))
    };
    let header = next("\"budget vehicles\"")?;
    let [budget, vehicles] = header.exactly("budget vehicles")?;
    let budget = header.amount("the budget", budget)?;
    let vehicles = header.count("the number of vehicles", vehicles, 1, limits::VEHICLES)?;
    let bases = [next("of the start")?, next("of the end")?];

    let (mut stops, mut numbers) = (Vec::new(), Vec::new());
    // Points are numbered as they come, so the first stop is 3.
    for (line, number) in lines.zip(3..) {
        if stops.len() == limits::STOPS {
            return Err(line.fault(format!(
                "there are more stops than the limit of {}",
                limits::STOPS
            )));
        }
        let (position, score) = point(line)?;
        stops.push(Stop::new(usize::to_string(&number), position, score));
        numbers.push(line.number);
    }
    let (start, end) = (point(bases[0])?, point(bases[1])?);
    let scored = bases
        .iter()
        .zip([start.1, end.1])
        .filter(|&(_, score)| score != 0.0);
    let cause = "the first two points are the start and the end, whose scores are not counted";
    let warnings = scored.map(|(line, _)| line.fault(cause)).collect();
    let mut vehicle = Vehicle::new("", start.0, budget);
    vehicle.end = End::At(end.0);
    let draft = Draft::new(stops, team::numbered(&vehicle, vehicles));
    Ok(Parsed {
        warnings,
        ..Parsed::with_stop_lines(draft, numbers)
    })
}

fn point(line: Line<'_>) -> Result<(Position, f64), Error> {
    let [x, y, score] = line.exactly("x y score")?;
    let position = Position::planar(line.value("x", x)?, line.value("y", y)?);
    Ok((position, line.amount("score", score)?))
}
