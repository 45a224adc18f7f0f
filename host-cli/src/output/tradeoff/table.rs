//! The table that a person reads: every point of a small front, and an even choice of a large one.

use std::fmt::{self, Display, Formatter};

use crate::base::text::{brief, counted, number, tidy};
use crate::output::plot::geometry::round_down;
use crate::{Against, Front, Mission};

const MOST_ROWS: usize = 40;

pub(super) struct Table<'a>(pub(super) &'a Mission, pub(super) &'a Front);

impl Display for Table<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self(mission, front) = *self;
        let options = &front.options;
        writeln!(f, "{}: {}", front.title(), front.size())?;
        let steps = counted(front.steps as usize, "step");
        write!(
            f,
            "Search: {}, seed {}, {steps}",
            options.algorithm, options.seed
        )?;
        if options.threads > 1 {
            write!(f, " on each of {} threads", options.threads)?;
        }
        writeln!(f)?;
        if options.reserve_percent > 0.0 {
            let reserve = number(options.reserve_percent);
            writeln!(
                f,
                "Each plan leaves {reserve}% of the mission's budgets. No cost includes that."
            )?;
        }
        writeln!(f)?;

        let (shown, stride) = choice(front);
        let columns = self.columns(&shown);
        let width = |cells: &Vec<String>| cells.iter().map(String::len).max().unwrap_or(0);
        for row in 0..=shown.len() {
            for cells in &columns {
                write!(f, "  {:>1$}", cells[row], width(cells))?;
            }
            writeln!(f)?;
        }
        if let Some(stride) = stride {
            let (stride, unit) = (number(stride), front.against.unit(mission));
            writeln!(
                f,
                "\nShown: the best plan within each multiple of {stride}{unit}. --csv lists all."
            )?;
        }
        Ok(())
    }
}

impl Table<'_> {
    /// Each has its heading first.
    fn columns(&self, shown: &[usize]) -> Vec<Vec<String>> {
        let Self(mission, front) = *self;
        let points = Vec::from_iter(shown.iter().map(|&index| &front.points[index]));
        let column = |heading: &str, cell: &dyn Fn(usize) -> String| {
            let cells = (0..shown.len()).map(cell);
            Vec::from_iter([heading.to_owned()].into_iter().chain(cells))
        };
        let costs = rounded_up(&Vec::from_iter(points.iter().map(|point| point.cost)));
        let gain = |row: usize| match row.checked_sub(1) {
            Some(above) => format!("+{}", brief(points[row].score() - points[above].score())),
            None => String::new(),
        };
        let measure = |against: Against, value: &str| format!("{value}{}", against.unit(mission));
        let mut columns = vec![
            column("point", &|row| (shown[row] + 1).to_string()),
            column(&front.against.to_string(), &|row| {
                measure(front.against, &costs[row])
            }),
            column("score", &|row| number(points[row].score())),
            column("gain", &gain),
            column("stops", &|row| points[row].visits().to_string()),
        ];
        if front.against != Against::Vehicles && mission.vehicles().len() > 1 {
            columns.push(column("vehicles", &|row| {
                points[row].vehicles().to_string()
            }));
        }
        if front.against != Against::Length {
            let lengths = Vec::from_iter(points.iter().map(|point| point.length()));
            let lengths = with_decimals(&lengths, decimals(&lengths), f64::round);
            columns.push(column("length", &|row| {
                measure(Against::Length, &lengths[row])
            }));
        }
        columns
    }
}

/// The points to show and, unless that is all, the round stride of cost that chose them.
fn choice(front: &Front) -> (Vec<usize>, Option<f64>) {
    let points = &front.points;
    if points.len() <= MOST_ROWS {
        return ((0..points.len()).collect(), None);
    }
    let last = points.len() - 1;
    // Rounding down shortens a stride by up to 2.5 times.
    let stride = round_down(2.5 * (points[last].cost - points[0].cost) / (MOST_ROWS - 2) as f64);
    let multiple = |index: usize| tidy(points[index].cost / stride).ceil();
    let is_shown = |&it: &usize| it == 0 || it == last || multiple(it) < multiple(it + 1);
    ((0..=last).filter(is_shown).collect(), Some(stride))
}

/// Up, so that a plan fits the budget that is shown; with as many decimals as tell costs apart.
fn rounded_up(costs: &[f64]) -> Vec<String> {
    let fewest = decimals(costs);
    let mut columns = (fewest..fewest + 9).map(|it| with_decimals(costs, it, f64::ceil));
    let distinct = columns.find(|shown| shown.windows(2).all(|pair| pair[0] != pair[1]));
    distinct.unwrap_or_else(|| costs.iter().map(f64::to_string).collect())
}

/// None for whole numbers, and else four significant digits in the largest.
fn decimals(values: &[f64]) -> usize {
    if values.iter().all(|value| value.fract() == 0.0) {
        return 0;
    }
    (3.0 - values.iter().copied().fold(0.0, f64::max).log10().floor()) as usize
}

fn with_decimals(values: &[f64], decimals: usize, round: fn(f64) -> f64) -> Vec<String> {
    let scale = 10_f64.powi(decimals as i32);
    let show = |value: &f64| format!("{:.decimals$}", round(tidy(value * scale)) / scale);
    values.iter().map(show).collect()
}
