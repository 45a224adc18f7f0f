//! Reports, pictures and the integer program, as the library offers them.

use super::report::human::{CheckReport, SolutionReport};
use super::report::json;
use super::{lp, plot};
use crate::{CheckedPlan, Error, Mission, Solution, check};

impl Solution {
    /// The report for people, as `orienteer solve` prints it. Its wording may change.
    ///
    /// ```
    /// # use orienteer::formats::{self, ReadOptions};
    /// # let file = b"n 3\nm 1\ntmax 12\n0 0 0\n3 4 10\n6 0 0\n";
    /// # let mission = formats::parse(file, &ReadOptions::default())?.mission;
    /// let solution = orienteer::solve(&mission, &Default::default())?;
    /// assert!(solution.to_report(&mission)?.starts_with("Score 10, 1 of 1 stop"));
    /// # Ok::<(), orienteer::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the solution is not of `mission`. That of a replan is of [`Mission::after`].
    pub fn to_report(&self, mission: &Mission) -> Result<String, Error> {
        require_same_mission(&self.plan, mission)?;
        Ok(SolutionReport(mission, self).to_string())
    }

    /// The picture that `--plot` draws, as the text of a self-contained SVG file.
    ///
    /// ```
    /// # use orienteer::formats::{self, ReadOptions};
    /// # let file = b"n 3\nm 1\ntmax 12\n0 0 0\n3 4 10\n6 0 0\n";
    /// # let mission = formats::parse(file, &ReadOptions::default())?.mission;
    /// let picture = orienteer::solve(&mission, &Default::default())?.to_svg(&mission)?;
    /// assert!(picture.contains("<svg") && picture.contains("Score 10 of 10"));
    /// # Ok::<(), orienteer::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the solution is not of `mission`. That of a replan is of [`Mission::after`].
    pub fn to_svg(&self, mission: &Mission) -> Result<String, Error> {
        require_same_mission(&self.plan, mission)?;
        Ok(plot::draw(mission, &self.plan, Some(self)))
    }
}

impl CheckedPlan {
    /// The report for people, as `orienteer check` prints it. Its wording may change.
    ///
    /// # Errors
    /// If the plan was checked against another mission.
    pub fn to_report(&self, mission: &Mission) -> Result<String, Error> {
        require_same_mission(self, mission)?;
        Ok(CheckReport(mission, self).to_string())
    }

    /// The picture that `check --plot` draws: that of a solution, without the chart of its search.
    ///
    /// # Errors
    /// If the plan was checked against another mission.
    pub fn to_svg(&self, mission: &Mission) -> Result<String, Error> {
        require_same_mission(self, mission)?;
        Ok(plot::draw(mission, self, None))
    }
}

/// The outcome of [`check`], passed or failed, as `orienteer check --json` prints it.
pub fn verdict_json(outcome: &Result<CheckedPlan, Error>) -> String {
    json::verdict(outcome)
}

impl Mission {
    /// The mission as a mixed-integer program in the CPLEX LP format, for any MIP solver.
    ///
    /// ```
    /// # use orienteer::formats::{self, ReadOptions};
    /// # let file = b"n 3\nm 1\ntmax 12\n0 0 0\n3 4 10\n6 0 0\n";
    /// # let mission = formats::parse(file, &ReadOptions::default())?.mission;
    /// assert!(mission.to_lp()?.lines().any(|line| line == "Maximize"));
    /// # Ok::<(), orienteer::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the mission has a shift, sorties, a radius or a score over time, or prefers the soonest
    /// finish, or the program would have more than two million legs.
    pub fn to_lp(&self) -> Result<String, Error> {
        lp::write(self)
    }
}

/// A plan points into its mission's lists, so with another it would show the wrong stops.
fn require_same_mission(plan: &CheckedPlan, mission: &Mission) -> Result<(), Error> {
    if check(mission, &plan.to_plan()).as_ref() == Ok(plan) {
        return Ok(());
    }
    Err(Error::input(
        "the plan was made for another mission; after a replan, give the mission that is left in the state",
    ))
}
