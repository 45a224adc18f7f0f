//! The report that a person reads.

use std::collections::BTreeMap;
use std::fmt::{self, Display, Formatter};

use super::idle;
use crate::base::text::{counted, number, printable};
use crate::mission::Vehicle;
use crate::{Algorithm, CheckedPlan, Mission, SkipReason, Solution, Timetable};

const LINE_WIDTH: usize = 80;
const SKIPPED_SHOWN: usize = 40;

/// The report of `solve` and `replan`.
pub(crate) struct SolutionReport<'a>(pub(crate) &'a Mission, pub(crate) &'a Solution);

/// The report of `check`.
pub(crate) struct CheckReport<'a>(pub(crate) &'a Mission, pub(crate) &'a CheckedPlan);

impl Display for SolutionReport<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self(mission, solution) = self;
        headline(f, mission, &solution.plan)?;
        writeln!(
            f,
            "{}",
            if solution.optimal {
                ", optimal score"
            } else {
                ""
            }
        )?;
        run(f, solution)?;
        if let Some(why) = idle::explanation(mission, solution) {
            writeln!(f, "{why}")?;
        } else if solution.optimal {
            proof(f, solution)?;
        }
        routes(f, mission, &solution.plan)?;
        skipped(f, solution)
    }
}

impl Display for CheckReport<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self(mission, plan) = self;
        writeln!(f, "The plan is feasible.")?;
        headline(f, mission, plan)?;
        writeln!(f)?;
        routes(f, mission, plan)
    }
}

fn headline(f: &mut Formatter<'_>, mission: &Mission, plan: &CheckedPlan) -> fmt::Result {
    write!(f, "Score {}", number(plan.score()))?;
    if mission.depot_score() > 0.0 {
        write!(f, " (with {} for the depot)", number(mission.depot_score()))?;
    }
    let stops = mission.stops().len();
    write!(
        f,
        ", {} of {}",
        stops - plan.skipped().len(),
        counted(stops, "stop")
    )
}

fn run(f: &mut Formatter<'_>, solution: &Solution) -> fmt::Result {
    let options = &solution.options;
    write!(f, "Search: {}", options.algorithm)?;
    if options.algorithm != Algorithm::Greedy {
        write!(f, ", seed {}", options.seed)?;
    }
    write!(f, ", {}", counted(solution.steps as usize, "step"))?;
    if options.threads > 1 {
        write!(f, " on each of {} threads", options.threads)?;
    }
    if options.reserve_percent > 0.0 {
        write!(f, ", {}% in reserve", number(options.reserve_percent))?;
    }
    writeln!(f)?;
    for (run, index) in solution.classic_runs.iter().zip(1..) {
        let (temperature, score) = (number(run.temperature), number(run.score));
        writeln!(
            f,
            "  run {index}: temperature {temperature}, score {score}, {} evaluations",
            run.evaluations
        )?;
    }
    if solution.kept_old_plan {
        writeln!(
            f,
            "The search found no higher score, so the old plan stands."
        )?;
    }
    Ok(())
}

fn proof(f: &mut Formatter<'_>, solution: &Solution) -> fmt::Result {
    let rivals = if solution.options.reserve_percent > 0.0 {
        "no plan that keeps the reserve"
    } else {
        "no plan"
    };
    writeln!(f, "Proved: {rivals} scores more. Shorter routes may exist.")
}

fn routes(f: &mut Formatter<'_>, mission: &Mission, plan: &CheckedPlan) -> fmt::Result {
    let latest = plan
        .routes()
        .iter()
        .map(|route| route.finish)
        .fold(0.0, f64::max);
    let longest = plan
        .routes()
        .iter()
        .map(|route| route.length)
        .fold(0.0, f64::max);
    let style = Style {
        time: Digits::up_to(latest),
        length: Digits::up_to(longest),
        units: if mission.is_geographic() {
            (" m", " s")
        } else {
            ("", "")
        },
        timed: is_timed(mission),
    };
    for (route, vehicle) in plan.routes().iter().zip(mission.vehicles()) {
        write!(f, "\nVehicle {}: ", printable(&route.vehicle))?;
        if route.lost {
            writeln!(f, "lost")?;
        } else {
            style.route(f, route, vehicle)?;
        }
    }
    Ok(())
}

/// Whether times say more than lengths do.
fn is_timed(mission: &Mission) -> bool {
    mission.is_geographic()
        || mission.travel().is_some()
        || mission.speed() != 1.0
        || mission
            .stops()
            .iter()
            .any(|stop| stop.service > 0.0 || stop.window.is_some())
        || mission
            .vehicles()
            .iter()
            .any(|vehicle| vehicle.departure > 0.0)
}

struct Style {
    time: Digits,
    length: Digits,
    /// Of length and of time.
    units: (&'static str, &'static str),
    timed: bool,
}

impl Style {
    fn route(&self, f: &mut Formatter<'_>, route: &Timetable, vehicle: &Vehicle) -> fmt::Result {
        let (metres, seconds) = self.units;
        write!(
            f,
            "score {}, length {}{metres}",
            number(route.score),
            self.length.show(route.length)
        )?;
        if self.timed {
            write!(f, ", ends at {}{seconds}", self.time.show(route.finish))?;
        }
        writeln!(
            f,
            " of {}{seconds}, margin {}{seconds}",
            number(vehicle.budget),
            self.time.show(route.margin)
        )?;
        if route.visits.is_empty() {
            return writeln!(f, "  no stops");
        }
        if !self.timed {
            return wrapped(f, route.stops().map(printable), " >");
        }
        // The name comes last, where its width on the screen cannot upset the columns.
        let width = self.time.show(route.finish).len().max("arrive".len()) + 2;
        writeln!(
            f,
            "{:>width$}{:>width$}{:>width$}  stop",
            "arrive", "wait", "leave"
        )?;
        for visit in &route.visits {
            for time in [visit.arrive, visit.wait, visit.leave] {
                write!(f, " {:>1$}", self.time.show(time), width - 1)?;
            }
            writeln!(f, "  {}", printable(&visit.id))?;
        }
        Ok(())
    }
}

fn skipped(f: &mut Formatter<'_>, solution: &Solution) -> fmt::Result {
    let mut by_reason: BTreeMap<SkipReason, Vec<&str>> = BTreeMap::new();
    for stop in &solution.skipped {
        by_reason.entry(stop.reason).or_default().push(&stop.id);
    }
    for (reason, ids) in by_reason {
        writeln!(f, "\nSkipped, {reason}: {}", counted(ids.len(), "stop"))?;
        let hidden = ids.len().saturating_sub(SKIPPED_SHOWN);
        let more = (hidden > 0).then(|| format!("and {hidden} more (--json lists all)"));
        wrapped(
            f,
            ids.into_iter()
                .take(SKIPPED_SHOWN)
                .map(printable)
                .chain(more),
            ",",
        )?;
    }
    Ok(())
}

fn wrapped(
    f: &mut Formatter<'_>,
    names: impl Iterator<Item = String>,
    separator: &str,
) -> fmt::Result {
    let mut column = 1;
    f.write_str(" ")?;
    for name in names {
        let width = 1 + name.chars().count() + separator.len();
        if column > 1 {
            f.write_str(separator)?;
            if column + width > LINE_WIDTH {
                f.write_str("\n ")?;
                column = 1;
            }
        }
        write!(f, " {name}")?;
        column += width;
    }
    writeln!(f)
}

/// One number of decimals for a whole column, or none where exponents read better.
struct Digits(Option<usize>);

impl Digits {
    /// Four significant digits in the largest value.
    fn up_to(largest: f64) -> Self {
        let plain = (1e-6..1e15).contains(&largest);
        Self(plain.then(|| (3.0 - largest.log10().floor()) as usize))
    }

    fn show(&self, value: f64) -> String {
        match self.0 {
            Some(decimals) if value < 1e15 => format!("{value:.decimals$}"),
            _ => number(value),
        }
    }
}
