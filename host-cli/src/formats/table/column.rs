//! What a table can say about a stop, and the headings that usually say it.

use std::fmt;
use std::str::FromStr;

use crate::Error;
use crate::formats::ReadOptions;
use crate::formats::fault::quote;

/// What a column of a table, or a property of a GeoJSON point, holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Column {
    /// The stop's name.
    Id,
    /// The first planar coordinate.
    X,
    /// The second planar coordinate.
    Y,
    /// The height of a planar position.
    Z,
    /// Degrees north.
    Lat,
    /// Degrees east.
    Lon,
    /// The height of a geographic position.
    Alt,
    /// What a visit is worth.
    Score,
    /// How long a visit takes.
    Service,
    /// The earliest start of service.
    Open,
    /// The latest start of service.
    Close,
    /// Whether every plan must visit the stop.
    Required,
    /// What the stop takes of a capacity.
    Load,
    /// The skills that a vehicle must have.
    Needs,
    /// Several windows, such as `0-600; 1200-1800`.
    Windows,
    /// The name of the stop's alternatives.
    Group,
    /// The distance from which the stop counts as visited.
    Radius,
    /// The score lost in each unit of time.
    Decay,
    /// Times and scores, such as `0=10; 15min=0`.
    ScoreOverTime,
    /// A longitude and a latitude as well-known text, such as `POINT (8.551 47.401)`.
    Wkt,
    /// The same for a point on a plane.
    Xy,
}

impl Column {
    pub(super) const ALL: [Self; 21] = [
        Self::Id,
        Self::X,
        Self::Y,
        Self::Z,
        Self::Lat,
        Self::Lon,
        Self::Alt,
        Self::Score,
        Self::Service,
        Self::Open,
        Self::Close,
        Self::Required,
        Self::Load,
        Self::Needs,
        Self::Windows,
        Self::Group,
        Self::Radius,
        Self::Decay,
        Self::ScoreOverTime,
        Self::Wkt,
        Self::Xy,
    ];

    /// The usual headings, in lower case and without spaces. The first wins over the others.
    pub(super) fn headings(self) -> &'static [&'static str] {
        match self {
            Self::Id => &["id", "name", "stopid", "stopname", "label"],
            Self::X => &["x", "easting", "xcoord"],
            Self::Y => &["y", "northing", "ycoord"],
            Self::Z => &["z", "zcoord"],
            Self::Lat => &["lat", "latitude"],
            Self::Lon => &["lon", "lng", "long", "longitude"],
            Self::Alt => &["alt", "altitude"],
            Self::Score => &["score", "prize", "priority", "profit", "reward"],
            Self::Service => &["service", "servicetime"],
            Self::Open => &["open", "opens", "opentime", "windowopen", "earliest"],
            Self::Close => &["close", "closes", "closetime", "windowclose", "latest"],
            Self::Required => &["required", "mandatory"],
            Self::Load => &["load"],
            Self::Needs => &["needs"],
            Self::Windows => &["windows"],
            Self::Group => &["group"],
            Self::Radius => &["radius"],
            Self::Decay => &["decay"],
            Self::ScoreOverTime => &["scoreovertime"],
            Self::Wkt => &["wkt", "geometry", "geom", "thegeom", "wktgeom"],
            Self::Xy => &["xy"],
        }
    }

    /// Whether the mission has no use for it, so that a column of its name may be about something else.
    pub(super) fn is_idle(self, options: &ReadOptions) -> bool {
        let mut members = options.fleet.iter().flat_map(|fleet| &fleet.members);
        match self {
            Self::Load => options.and_of_fleet().all(|terms| terms.capacity.is_none()),
            Self::Needs => members.all(|member| member.skills.is_empty()),
            Self::Radius => options.round_down.is_some(),
            _ => false,
        }
    }

    pub(super) fn is_number(self) -> bool {
        !matches!(
            self,
            Self::Id
                | Self::Needs
                | Self::Windows
                | Self::Group
                | Self::ScoreOverTime
                | Self::Wkt
                | Self::Xy
        )
    }

    pub(super) fn is_time(self) -> bool {
        matches!(
            self,
            Self::Service | Self::Open | Self::Close | Self::Windows | Self::ScoreOverTime
        )
    }
}

impl fmt::Display for Column {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::ScoreOverTime => "score_over_time",
            _ => self.headings()[0],
        })
    }
}

/// Reads any of a column's usual headings, such as `lat` or `latitude`.
impl FromStr for Column {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let name = text.trim().to_lowercase().replace('_', "");
        Self::ALL
            .into_iter()
            .find(|column| column.headings().contains(&name.as_str()))
            .ok_or_else(|| {
                let known = Self::ALL.map(|column| column.to_string()).join(", ");
                Error::input(format!("{} is none of {known}", quote(text)))
            })
    }
}
