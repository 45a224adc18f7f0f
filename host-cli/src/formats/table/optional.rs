//! Columns that the first release ignored, whose headings may be about something else.

use std::collections::HashSet;

use super::Column;
use super::layout::{chosen, shell_word};
use crate::Error;
use crate::formats::ReadOptions;
use crate::formats::fault::quote;
use crate::mission::Stop;

/// In the order in which they are read.
pub(super) const COLUMNS: [Column; 5] = [
    Column::Windows,
    Column::Group,
    Column::Radius,
    Column::ScoreOverTime,
    Column::Decay,
];

/// Whether a column of this name is ignored if it cannot be used, such as a count of a building's
/// windows. It is not if the options name it, or show that windows are meant.
pub(super) fn may_be_unrelated(column: Column, options: &ReadOptions) -> bool {
    chosen(column, options).is_none()
        && match column {
            Column::Windows => {
                options.fleet.is_none()
                    && options.shift.is_none()
                    && options.hours.is_none()
                    && options.begins.is_none()
                    && options.sorties.is_none()
                    && options.capacity.is_none()
                    && options.wind.is_none()
            }
            _ => COLUMNS.contains(&column),
        }
}

/// Says what a column was taken for, if that changes the plan and the options do not name it.
pub(super) fn assumed(
    column: Column,
    heading: &str,
    before: &[Stop],
    stops: &[Stop],
    options: &ReadOptions,
) -> Option<Error> {
    let mut groups = HashSet::new();
    let meaning = match column {
        _ if chosen(column, options).is_some() || before == stops => return None,
        Column::Group
            if stops
                .iter()
                .flat_map(|stop| &stop.group)
                .any(|name| !groups.insert(name)) =>
        {
            "alternatives, so at most one stop of each group is visited"
        }
        Column::Radius => "the distance from which a stop counts as visited",
        Column::Decay => "the score that a stop loses with time",
        _ => return None,
    };
    Some(Error::input(format!(
        "the column {} is read as {meaning}; --column {column}= ignores it, and --column {column}={} confirms it",
        quote(heading),
        shell_word(heading)
    )))
}
