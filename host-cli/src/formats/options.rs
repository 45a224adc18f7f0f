//! What a file cannot say, or should be read as if it said otherwise.

use std::str::FromStr;

use super::number::Notation;
use super::{Column, DecimalMark, Fence, Fleet, Matrix, Period, Zones, decode};
use crate::Error;
use crate::mission::{Begins, Prefer, Wind, Window};

/// Settings for [`read`](super::read). Each one that is set overrides the file.
///
/// A table of stops has no team, so it needs `start` and `budget`:
///
/// ```
/// use orienteer::formats::{self, Place, ReadOptions};
///
/// let mut options = ReadOptions::default();
/// options.start = Some(Place::Coordinates(0.0, 0.0, None));
/// options.budget = Some(20.0);
/// options.vehicles = Some(2);
/// let mission = formats::parse(b"name;x;y;prize\nmast;3;4;7,5\n", &options)?.mission;
/// assert_eq!(mission.stops()[0].score, 7.5);
/// assert_eq!(mission.vehicles().len(), 2);
/// # Ok::<(), orienteer::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The size of the team: its first vehicles, or more of them if they are all alike.
    pub vehicles: Option<usize>,
    /// Every vehicle's budget.
    pub budget: Option<f64>,
    /// Every vehicle's budget as a distance in metres, in place of `budget`. It is refused where
    /// wind, service or waiting takes from a budget too.
    pub range: Option<f64>,
    /// Every vehicle's start.
    pub start: Option<Place>,
    /// Every vehicle's end.
    pub end: Option<Place>,
    /// Distance per unit of time, for vehicles with no speed of their own.
    pub speed: Option<f64>,
    /// Every vehicle's shift.
    pub shift: Option<Window>,
    /// Every vehicle's shift, in place of `shift`, where its sides may be clock times.
    pub hours: Option<Period>,
    /// The clock at time 0.
    pub begins: Option<Begins>,
    /// The distance kept from zones and fence.
    pub clearance: Option<f64>,
    /// Lets legs pass through any places of the travel matrix.
    pub through: bool,
    /// Every vehicle's number of sorties.
    pub sorties: Option<usize>,
    /// Every vehicle's least time on the ground between two sorties.
    pub turnaround: Option<f64>,
    /// Every vehicle's capacity.
    pub capacity: Option<f64>,
    /// The team, in place of the file's. The settings above fill what it lacks.
    pub fleet: Option<Fleet>,
    /// The wind.
    pub wind: Option<Wind>,
    /// Zones, beside the file's own.
    pub zones: Vec<Zones>,
    /// A fence, beside the file's own.
    pub fence: Option<Fence>,
    /// The travel times between the stops.
    pub matrix: Option<Matrix>,
    /// The sheet of a workbook, if it is not the first that has a table of stops.
    pub sheet: Option<String>,
    /// What decides between plans of equal score.
    pub prefer: Option<Prefer>,
    /// Rounds x/y distances down to this many decimals, as the TOPTW literature does.
    pub round_down: Option<u8>,
    /// The headings of a table's columns, where they are not the usual ones. An empty heading
    /// says that there is no such column, and a number counts the columns from 1.
    pub columns: Vec<(Column, String)>,
    /// The encoding of a file that has no byte-order mark, such as `windows-1251`.
    pub encoding: Option<String>,
    /// The decimal mark, for a file whose numbers leave it open.
    pub decimal: Option<DecimalMark>,
}

impl ReadOptions {
    /// These settings, and those of each vehicle of the fleet.
    pub(super) fn and_of_fleet(&self) -> impl Iterator<Item = &Self> {
        let members = self.fleet.iter().flat_map(|fleet| &fleet.members);
        [self]
            .into_iter()
            .chain(members.map(|member| &member.terms))
    }
}

/// A start or an end, given without knowing the mission.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Place {
    /// x, y and z, or latitude, longitude and altitude: whichever the mission uses.
    Coordinates(f64, f64, Option<f64>),
    /// The id of a stop, or of a place in the travel matrix. As an end, `start` is the
    /// vehicle's own start, unless something has that id. So is a position in degrees and minutes,
    /// such as `47°24'N 8°33'E`, read as one.
    Id(String),
    /// As an end: wherever the last stop is.
    Anywhere,
}

/// Reads `47.39,8.54`, `0,0,10` or `anywhere`; anything else is an id.
impl FromStr for Place {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        // With semicolons between them, numbers may have decimal commas.
        let numbers = |parts: Vec<&str>| {
            parts
                .into_iter()
                .map(|part| Notation::SMALL.parse(part).ok())
                .collect::<Option<Vec<f64>>>()
        };
        let numbers = numbers(text.split(';').collect())
            .filter(|numbers| numbers.len() > 1)
            .or_else(|| numbers(text.split(',').collect()));
        Ok(
            match (numbers.as_deref(), text.trim().to_lowercase().as_str()) {
                (Some(&[a, b]), _) => Self::Coordinates(a, b, None),
                (Some(&[a, b, height]), _) => Self::Coordinates(a, b, Some(height)),
                (_, "anywhere") => Self::Anywhere,
                _ => Self::Id(
                    decode::name(text).map_err(|cause| Error::input(format!("the id {cause}")))?,
                ),
            },
        )
    }
}
