//! The flags that say how to read a mission, shared by every subcommand that reads one.

use std::path::Path;

use super::console;
use crate::formats::duration::parse_seconds;
use crate::formats::{self, Column, DecimalMark, Place, ReadOptions};
use crate::{Error, Mission};

#[derive(clap::Args, Clone)]
#[command(next_help_heading = "Reading the mission")]
pub(super) struct InputArgs {
    /// The number of vehicles [default: the file's, or 1]
    #[arg(long, value_name = "M")]
    vehicles: Option<usize>,
    /// Each vehicle's budget: a number, or a time such as 90s or 15min
    #[arg(long, value_name = "B", value_parser = parse_seconds, allow_hyphen_values = true)]
    budget: Option<f64>,
    /// Where the vehicles start: LAT,LON[,ALT], X,Y[,Z] or a stop's id
    #[arg(long, value_name = "PLACE", allow_hyphen_values = true)]
    start: Option<Place>,
    /// Where they end: a place as for --start, "start" or "anywhere"
    #[arg(long, value_name = "PLACE", allow_hyphen_values = true)]
    end: Option<Place>,
    /// Distance per unit of time; m/s with latitude and longitude
    #[arg(long, allow_negative_numbers = true)]
    speed: Option<f64>,
    /// The most load that each vehicle takes in one sortie
    #[arg(long, value_name = "C", allow_negative_numbers = true)]
    capacity: Option<f64>,
    /// Round x/y distances down, as the TOPTW literature does
    #[arg(long, value_name = "DECIMALS")]
    round_down: Option<u8>,
    /// Read FIELD from the column or GeoJSON property NAME; with no NAME, from none. Fields: id,
    /// x, y, z, lat, lon, alt, score, service, open, close, required, load
    #[arg(long, value_name = "FIELD=NAME", value_parser = column)]
    column: Vec<(Column, String)>,
    /// The file's encoding, such as windows-1251 or shift_jis [default: told from the content]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// The decimal mark, where numbers such as 1,234 leave it open
    #[arg(long, value_name = "MARK", ignore_case = true)]
    decimal: Option<Mark>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Mark {
    Point,
    Comma,
}

impl InputArgs {
    pub(super) fn options(&self) -> ReadOptions {
        ReadOptions {
            vehicles: self.vehicles,
            budget: self.budget,
            start: self.start.clone(),
            end: self.end.clone(),
            speed: self.speed,
            capacity: self.capacity,
            round_down: self.round_down,
            columns: self.column.clone(),
            encoding: self.encoding.clone(),
            decimal: self.decimal.map(|mark| match mark {
                Mark::Point => DecimalMark::Point,
                Mark::Comma => DecimalMark::Comma,
            }),
        }
    }

    /// Reads a mission and shows the reader's warnings.
    pub(super) fn read(&self, file: &Path) -> Result<Mission, Error> {
        let loaded = formats::read(file, &self.options())?;
        loaded.warnings.iter().for_each(console::warn);
        Ok(loaded.mission)
    }
}

fn column(text: &str) -> Result<(Column, String), Error> {
    let (field, name) = text
        .split_once('=')
        .ok_or_else(|| Error::input("expected FIELD=NAME, such as score=Value"))?;
    Ok((field.parse()?, name.to_owned()))
}
