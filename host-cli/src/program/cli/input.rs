//! The flags that say how to read a mission, shared by every subcommand that reads one.

use std::path::{Path, PathBuf};

use super::console;
use crate::formats::duration::parse_seconds;
use crate::formats::{self, Column, DecimalMark, Place, ReadOptions};
use crate::mission::{Prefer, Wind, Window};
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
    /// Each vehicle may launch from OPEN and is back by CLOSE, such as 0,1h; its budget then counts
    /// from the launch. With no CLOSE there is no limit
    #[arg(long, value_name = "OPEN,CLOSE", value_parser = shift, allow_hyphen_values = true)]
    shift: Option<Window>,
    /// The most flights of each vehicle, each with a full budget and capacity
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    sorties: Option<usize>,
    /// The least time on the ground between two sorties, such as 2min
    #[arg(long, value_name = "T", value_parser = parse_seconds, allow_hyphen_values = true)]
    turnaround: Option<f64>,
    /// The most load that each vehicle takes in one sortie
    #[arg(long, value_name = "C", allow_negative_numbers = true)]
    capacity: Option<f64>,
    /// A table with a row for each vehicle: id, start, end, budget, speed, open, close, sorties,
    /// turnaround, capacity, skills. Flags fill what it lacks
    #[arg(long, value_name = "FLEET.csv")]
    fleet: Option<PathBuf>,
    /// A steady wind, and the bearing that it comes from, such as 5,270; speeds are then airspeeds
    #[arg(long, value_name = "SPEED,FROM", value_parser = wind, allow_hyphen_values = true)]
    wind: Option<Wind>,
    /// What decides between plans of equal score [default: the file's, or shortest]
    #[arg(long, value_name = "WHAT", ignore_case = true)]
    prefer: Option<Preference>,
    /// Round x/y distances down, as the TOPTW literature does
    #[arg(long, value_name = "DECIMALS")]
    round_down: Option<u8>,
    /// Read FIELD from the column or GeoJSON property NAME; with no NAME, from none. Fields: id,
    /// x, y, z, lat, lon, alt, score, service, open, close, required, load, needs, windows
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

#[derive(Clone, Copy, clap::ValueEnum)]
enum Preference {
    /// The least travel time, summed over the vehicles
    Shortest,
    /// The earliest finish of the last vehicle, then the shortest
    Soonest,
}

impl InputArgs {
    /// The files that these flags read, which no output may replace.
    pub(super) fn files(&self) -> Option<&PathBuf> {
        self.fleet.as_ref()
    }

    pub(super) fn options(&self) -> Result<ReadOptions, Error> {
        let mut options = ReadOptions {
            vehicles: self.vehicles,
            budget: self.budget,
            start: self.start.clone(),
            end: self.end.clone(),
            speed: self.speed,
            shift: self.shift,
            sorties: self.sorties,
            turnaround: self.turnaround,
            capacity: self.capacity,
            fleet: None,
            wind: self.wind,
            prefer: self.prefer.map(|prefer| match prefer {
                Preference::Shortest => Prefer::Shortest,
                Preference::Soonest => Prefer::Soonest,
            }),
            round_down: self.round_down,
            columns: self.column.clone(),
            encoding: self.encoding.clone(),
            decimal: self.decimal.map(|mark| match mark {
                Mark::Point => DecimalMark::Point,
                Mark::Comma => DecimalMark::Comma,
            }),
            ..ReadOptions::default()
        };
        if let Some(file) = &self.fleet {
            options.fleet = Some(formats::read_fleet(file, &options)?);
        }
        Ok(options)
    }

    /// Reads a mission and shows the reader's warnings.
    pub(super) fn read(&self, file: &Path) -> Result<Mission, Error> {
        let loaded = formats::read(file, &self.options()?)?;
        loaded.warnings.iter().for_each(console::warn);
        Ok(loaded.mission)
    }
}

pub(in crate::program) fn shift(text: &str) -> Result<Window, String> {
    let (open, close) = text
        .split_once(',')
        .ok_or("expected OPEN,CLOSE, such as 0,1h; leave CLOSE empty for no limit")?;
    let side = |text: &str| match text.trim() {
        "" | "null" => Ok(None),
        time => parse_seconds(time).map(Some),
    };
    Ok(Window::between(side(open)?, side(close)?).unwrap_or(Window::ALWAYS))
}

pub(in crate::program) fn wind(text: &str) -> Result<Wind, &'static str> {
    let number = |text: &str| text.trim().parse().ok();
    let parts = text.split_once(',');
    let wind = parts.and_then(|(speed, from)| Some(Wind::new(number(speed)?, number(from)?)));
    wind.ok_or("expected SPEED,FROM with the bearing in degrees, such as 5,270 for a west wind")
}

fn column(text: &str) -> Result<(Column, String), Error> {
    let (field, name) = text
        .split_once('=')
        .ok_or_else(|| Error::input("expected FIELD=NAME, such as score=Value"))?;
    Ok((field.parse()?, name.to_owned()))
}
