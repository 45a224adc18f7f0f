//! From a row's cells to a stop.

use super::layout::Layout;
use super::stops::Cells;
use super::{Column, cell};
use crate::formats::angle::{self, Axis};
use crate::formats::fault::quote;
use crate::formats::moment::{self, Moment, Period};
use crate::formats::number::Notation;
use crate::formats::units::{Quantity, scaled};
use crate::formats::{ReadOptions, decode, parsed};
use crate::mission::{Position, Stop, Window};

pub(super) struct Row<'a> {
    pub(super) cells: &'a Cells,
    pub(super) layout: &'a Layout,
    pub(super) notation: Notation,
    pub(super) options: &'a ReadOptions,
}

impl Row<'_> {
    pub(super) fn stop(&self, number: usize) -> Result<Stop, String> {
        let id = match self.cells.get(Column::Id) {
            Some("") => {
                return Err(
                    "the id is empty; fill it in, or give --column id= to number the stops".into(),
                );
            }
            Some(id) => decode::name(id).map_err(|cause| format!("the id {cause}"))?,
            None => number.to_string(),
        };
        let axes = [Column::X, Column::Y, Column::Lat, Column::Lon];
        let has_coordinates = axes
            .into_iter()
            .any(|axis| self.cells.filled(axis).is_some());
        let position = match self.options.matrix {
            Some(_) if !has_coordinates => Position::Id(id.clone()),
            _ => self.position()?,
        };
        let score = match self.cells.get(Column::Score) {
            None | Some("")
                if parsed::is_base(&id, self.options)
                    || self.cells.filled(Column::ScoreOverTime).is_some() =>
            {
                0.0
            }
            None if self.cells.get(Column::ScoreOverTime).is_some() => {
                return Err("score_over_time is empty".into());
            }
            None => 1.0,
            Some(_) => self.require(Column::Score)?,
        };
        let mut stop = Stop::new(id, position, score);
        stop.service = self.number(Column::Service)?.unwrap_or(0.0);
        stop.load = self.number(Column::Load)?.unwrap_or(0.0);
        stop.window = self.window()?;
        let needs = self.cells.get(Column::Needs).unwrap_or_default();
        stop.needs = cell::words(needs).map_err(|cause| format!("needs {cause}"))?;
        stop.required = self
            .cells
            .filled(Column::Required)
            .map_or(Ok(false), yes_or_no)?;
        Ok(stop)
    }

    fn window(&self) -> Result<Option<Window>, String> {
        let side = |column| {
            self.read(column, |text, unit| {
                let moment = Moment::parse(text, self.notation, unit)?;
                // Here a fault can still be blamed on its column.
                moment.following(0.0, self.options.begins).map(|_| moment)
            })
        };
        let period = Period::between(side(Column::Open)?, side(Column::Close)?);
        let window = period.map(|period| period.window(self.options.begins));
        window
            .transpose()
            .map_err(|cause| format!("the window {cause}"))
    }

    /// Adds one of the optional columns to `stop`, which has the rest of the row.
    pub(super) fn amend(&self, stop: &mut Stop, column: Column) -> Result<(), String> {
        let amended = self.read(column, |text, unit| {
            match column {
                Column::Windows => stop.windows = self.windows(text, unit, stop)?,
                Column::Group => stop.group = Some(decode::name(text)?),
                Column::Radius => stop.radius = self.radius(text, unit)?,
                Column::ScoreOverTime if self.cells.filled(Column::Score).is_some() => {
                    return Err("stands in place of score; fill in only one of them".into());
                }
                Column::ScoreOverTime => {
                    let points = cell::score_points(text, self.notation, unit)?;
                    stop.score_over_time = moment::curve(&points, self.options.begins)?;
                }
                _ => match self.notation.parse(text)? {
                    0.0 => {}
                    _ if !stop.score_over_time.is_empty() => {
                        return Err("does not go with score_over_time".into());
                    }
                    decay => {
                        stop.score_over_time = moment::decaying(stop.score, decay)?;
                        stop.score_over_time
                            .iter_mut()
                            .for_each(|(time, _)| *time = scaled(*time, unit));
                    }
                },
            }
            Ok(())
        });
        amended.map(drop)
    }

    /// Whether the row shows that a column called score over time is meant as one.
    pub(super) fn has_score_points(&self) -> bool {
        self.cells
            .filled(Column::ScoreOverTime)
            .is_some_and(|text| {
                self.cells.filled(Column::Score).is_none()
                    || cell::score_points(text, self.notation, 1.0).is_ok()
            })
    }

    fn windows(&self, text: &str, unit: f64, stop: &Stop) -> Result<Vec<Window>, String> {
        let periods = cell::periods(text, self.notation, unit)?;
        let windows = periods
            .iter()
            .map(|period| period.window(self.options.begins));
        let windows = windows.collect::<Result<Vec<_>, _>>()?;
        if stop.window.is_some() {
            return Err("beside open or close; give only one of them".into());
        }
        if windows.iter().any(|window| window.close < window.open) {
            return Err(format!(
                "{} has one that closes before it opens",
                quote(text)
            ));
        }
        Ok(windows)
    }

    /// In the unit of the positions, which a bare number under a bare heading has already.
    fn radius(&self, text: &str, unit: f64) -> Result<f64, String> {
        let has_unit = self.layout.written.unit_of_length(Column::Radius).is_some();
        let unit = if has_unit { unit } else { self.layout.metres };
        match Quantity::Distance.parse(text, self.notation, unit)? {
            ..0.0 => Err(format!("{} must not be negative", quote(text))),
            metres => Ok(scaled(metres, 1.0 / self.layout.metres)),
        }
    }

    fn position(&self) -> Result<Position, String> {
        Ok(if self.layout.geographic {
            Position::Geographic {
                lat: self.require(Column::Lat)?,
                lon: self.require(Column::Lon)?,
                alt: self.number(Column::Alt)?,
            }
        } else {
            Position::Planar {
                x: self.require(Column::X)?,
                y: self.require(Column::Y)?,
                z: self.number(Column::Z)?,
            }
        })
    }

    fn require(&self, column: Column) -> Result<f64, String> {
        self.number(column)?
            .ok_or_else(|| format!("{column} is empty"))
    }

    fn number(&self, column: Column) -> Result<Option<f64>, String> {
        self.read(column, |text, unit| match column {
            Column::Lat => angle::parse(text, Axis::Latitude),
            Column::Lon => angle::parse(text, Axis::Longitude),
            Column::Service => self.notation.parse_time(text, unit),
            _ => self.notation.parse(text).map(|value| value * unit),
        })
    }

    /// `None` for an empty cell. `parse` takes the text and the column's unit.
    fn read<T>(
        &self,
        column: Column,
        parse: impl FnOnce(&str, f64) -> Result<T, String>,
    ) -> Result<Option<T>, String> {
        let unit = self.layout.source(column).map_or(1.0, |source| source.unit);
        let value = self.cells.filled(column).map(|text| parse(text, unit));
        value
            .transpose()
            .map_err(|cause| format!("{column} {cause}"))
    }
}

/// Spreadsheets write TRUE and FALSE in the user's language.
fn yes_or_no(text: &str) -> Result<bool, String> {
    const YES: [&str; 13] = [
        "true",
        "yes",
        "y",
        "t",
        "x",
        "ja",
        "wahr",
        "oui",
        "vrai",
        "si",
        "sí",
        "vero",
        "verdadero",
    ];
    const NO: [&str; 10] = [
        "false", "no", "n", "f", "-", "nein", "falsch", "non", "faux", "falso",
    ];
    let word = text.to_lowercase();
    match Notation::PLAIN.parse(text) {
        Ok(1.0) => Ok(true),
        Ok(0.0) => Ok(false),
        _ if YES.contains(&word.as_str()) => Ok(true),
        _ if NO.contains(&word.as_str()) => Ok(false),
        _ => Err(format!(
            "required {} is neither yes nor no; use true, false, yes, no, 1 or 0",
            quote(text)
        )),
    }
}
