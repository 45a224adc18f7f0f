//! The report that a person reads.

use std::collections::BTreeMap;
use std::fmt::{self, Display, Formatter};

use super::idle;
use super::layout::wrapped;
use super::routes::Routes;
use crate::base::text::{counted, number, printable};
use crate::mission::Prefer;
use crate::output::wording;
use crate::{Algorithm, CheckedPlan, Mission, SkipReason, Solution};

const SKIPPED_SHOWN: usize = 40;
/// Most stops of a group are skipped by design, so a long list of them tells nothing.
const ALTERNATIVES_SHOWN: usize = 8;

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
        wind(f, mission)?;
        let routes = Routes::new(mission, &solution.plan);
        routes.totals(f)?;
        if let Some(why) = idle::explanation(mission, solution) {
            writeln!(f, "{why}")?;
        } else if solution.optimal {
            proof(f, mission, solution)?;
        }
        routes.each(f)?;
        skipped(f, solution)
    }
}

impl Display for CheckReport<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self(mission, plan) = self;
        writeln!(f, "The plan is feasible.")?;
        headline(f, mission, plan)?;
        writeln!(f)?;
        wind(f, mission)?;
        let routes = Routes::new(mission, plan);
        routes.totals(f)?;
        routes.each(f)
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
    )?;
    wording::groups_served(mission, plan).map_or(Ok(()), |groups| write!(f, ", {groups}"))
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

fn wind(f: &mut Formatter<'_>, mission: &Mission) -> fmt::Result {
    wording::wind(mission).map_or(Ok(()), |wind| writeln!(f, "Wind: {wind}"))
}

/// Only the score is ever proved, not what `prefer` asks for.
fn proof(f: &mut Formatter<'_>, mission: &Mission, solution: &Solution) -> fmt::Result {
    let rivals = if solution.options.reserve_percent > 0.0 {
        "no plan that keeps the reserve"
    } else {
        "no plan"
    };
    let unproved = match mission.prefer() {
        Prefer::Shortest => "Shorter routes may exist",
        Prefer::Soonest => "Another may finish sooner",
    };
    writeln!(f, "Proved: {rivals} scores more. {unproved}.")
}

fn skipped(f: &mut Formatter<'_>, solution: &Solution) -> fmt::Result {
    let mut by_reason: BTreeMap<SkipReason, Vec<&str>> = BTreeMap::new();
    for stop in &solution.skipped {
        by_reason.entry(stop.reason).or_default().push(&stop.id);
    }
    for (reason, ids) in by_reason {
        write!(f, "\nSkipped, {reason}: {}", counted(ids.len(), "stop"))?;
        if reason == SkipReason::GroupServed && ids.len() > ALTERNATIVES_SHOWN {
            writeln!(f, " (--json lists them)")?;
            continue;
        }
        writeln!(f)?;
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
