//! From what a reader found to a valid mission.

use super::table::Headings;
use super::{Column, Format, Loaded, Place, ReadOptions, misread, overlay, team};
use crate::mission::{Draft, Invalid, Item, Position, Stop};
use crate::{Error, Mission};

/// Finds the line that an invalid part of a draft came from.
pub(super) type Locate<'a> = Box<dyn Fn(&Invalid) -> Option<usize> + 'a>;

/// What a reader hands back. The draft has no vehicles if the file is only a list of stops.
pub(super) struct Parsed<'a> {
    pub(super) draft: Draft,
    pub(super) geographic: bool,
    /// Those of a table, to name in a warning.
    pub(super) headings: Option<Headings>,
    /// For each vehicle of the file, the metres of a budget that is given as a distance.
    pub(super) ranges: Vec<Option<f64>>,
    pub(super) locate: Locate<'a>,
    pub(super) warnings: Vec<Error>,
}

impl<'a> Parsed<'a> {
    pub(super) fn new(draft: Draft, locate: Locate<'a>) -> Self {
        let starts = draft.vehicles.iter().map(|vehicle| &vehicle.start);
        let first = starts
            .chain(draft.stops.iter().map(|stop| &stop.position))
            .next();
        let geographic = matches!(first, Some(Position::Geographic { .. }));
        Self {
            draft,
            geographic,
            headings: None,
            ranges: Vec::new(),
            locate,
            warnings: Vec::new(),
        }
    }

    /// For a file that has one stop a line.
    pub(super) fn with_stop_lines(draft: Draft, lines: Vec<usize>) -> Self {
        let locate = move |invalid: &Invalid| match invalid.item() {
            Item::Stop(index) => lines.get(index).copied(),
            _ => None,
        };
        Self::new(draft, Box::new(locate))
    }

    pub(super) fn finish(self, format: Format, options: &ReadOptions) -> Result<Loaded, Error> {
        let Self {
            mut draft,
            mut geographic,
            headings,
            ranges,
            locate,
            mut warnings,
        } = self;
        let in_file = |invalid: Invalid| located(locate(&invalid), invalid);
        let in_fleet = |invalid: &Invalid| match (invalid.item(), &options.fleet) {
            (Item::Vehicle(index), Some(fleet)) => Some(fleet.blame(index, invalid.clone().into())),
            _ => None,
        };
        let in_either = |invalid| in_fleet(&invalid).unwrap_or_else(|| in_file(invalid));
        if let Some(matrix) = &options.matrix {
            warnings.extend(overlay::use_matrix(matrix, &mut draft)?);
        }
        geographic |= draft
            .sites
            .values()
            .any(|site| matches!(site, Position::Geographic { .. }));
        let frame = team::Frame {
            geographic,
            unit: if geographic {
                Some(1.0)
            } else {
                headings
                    .as_ref()
                    .and_then(|all| all.unit_of_length(Column::X))
            },
        };
        draft.begins = options.begins.or(draft.begins);
        let only_stops = draft.vehicles.is_empty();
        // The file goes first if it is whole, so that a line is never blamed for an option.
        let is_whole = !only_stops && options.matrix.is_none();
        if is_whole {
            draft = draft.validated().map_err(in_file)?;
        }
        team::apply(options, &mut draft, frame, ranges)?;
        overlay::apply(options, &mut draft)?;
        let mut mission = Mission::new(draft).map_err(|invalid| match in_fleet(&invalid) {
            Some(error) => error,
            None if is_whole => invalid.into(),
            None => in_file(invalid),
        })?;
        // Lines are found by a stop's position, so this comes before any stop is dropped.
        let doubts = misread::doubts(&mission, format, headings.as_ref());
        warnings.extend(doubts.into_iter().map(in_either));
        if only_stops {
            let mut draft = mission.into_draft();
            draft.stops.retain(|stop| !only_marks_a_base(stop, options));
            let is_flown = draft.travel.is_none() && draft.links.is_empty();
            let lacks_speed =
                is_flown && draft.vehicles.iter().any(|vehicle| vehicle.speed.is_none());
            if geographic && lacks_speed && draft.speed == 1.0 && options.speed.is_none() {
                warnings.push(Error::input(
                    "no --speed is given, so vehicles move at 1 m/s",
                ));
            }
            mission = Mission::new(draft)?;
        }
        warnings.extend(swapped_start(&mission, options));
        Ok(Loaded {
            mission,
            format,
            warnings: warnings.iter().map(Error::to_string).collect(),
        })
    }
}

pub(super) fn located(line: Option<usize>, invalid: Invalid) -> Error {
    match line {
        Some(line) => Error::from(invalid).at_line(line),
        None => invalid.into(),
    }
}

/// Whether the options name the row with this id as the start or the end.
pub(super) fn is_base(id: &str, options: &ReadOptions) -> bool {
    options
        .and_of_fleet()
        .flat_map(|terms| [&terms.start, &terms.end])
        .any(|place| matches!(place, Some(Place::Id(base)) if base == id))
}

pub(super) fn only_marks_a_base(stop: &Stop, options: &ReadOptions) -> bool {
    is_base(&stop.id, options) && stop.score == 0.0 && !stop.required
}

/// GeoJSON has the longitude first, and people carry that order over to `--start`.
fn swapped_start(mission: &Mission, options: &ReadOptions) -> Option<Error> {
    const FAR: f64 = 100_000.0;
    let Some(Place::Coordinates(lat, lon, _)) = options.start else {
        return None;
    };
    let stop = &mission.stops().first()?.position;
    let from = |lat, lon| mission.straight_distance(&Position::geographic(lat, lon), stop);
    (from(lat, lon)? > FAR && from(lon, lat)? < FAR).then(|| {
        Error::input(format!(
            "--start is far from the stops; it takes LAT,LON, so did you mean {lon},{lat}?"
        ))
    })
}
