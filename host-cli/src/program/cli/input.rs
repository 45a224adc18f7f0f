//! The flags that say how to read a mission, shared by every subcommand that reads one.

use std::path::{Path, PathBuf};

use super::console;
use crate::formats::duration::parse_seconds;
use crate::formats::number::Notation;
use crate::formats::units::{Quantity, amount_and_unit};
use crate::formats::{self, Column, DecimalMark, Period, Place, ReadOptions};
use crate::mission::{Begins, Position, Prefer, Wind};
use crate::{Error, Mission};

#[derive(clap::Args, Clone, Default)]
#[command(next_help_heading = "Reading the mission")]
pub(in crate::program) struct InputArgs {
    /// The number of vehicles [default: the file's, or 1]
    #[arg(long, value_name = "M")]
    vehicles: Option<usize>,
    /// Each vehicle's budget: a number, a time such as 15min or 0:15:00, or a distance such as 5km
    #[arg(long, value_name = "B", value_parser = budget, allow_hyphen_values = true)]
    budget: Option<Budget>,
    /// Where the vehicles start: LAT,LON[,ALT] (also in degrees and minutes), X,Y[,Z] or a stop's id
    #[arg(long, value_name = "PLACE", allow_hyphen_values = true)]
    start: Option<Place>,
    /// Where they end: a place as for --start, "start" or "anywhere"
    #[arg(long, value_name = "PLACE", allow_hyphen_values = true)]
    end: Option<Place>,
    /// Distance per unit of time; m/s with latitude and longitude. Also as 30km/h, 15kn or 20mph
    #[arg(long, value_parser = speed, allow_hyphen_values = true)]
    speed: Option<Measure>,
    /// The clock at time 0, such as 09:00 or 2027-03-01T09:00+01:00. Windows and shifts may then be
    /// clock times, and timetables show the clock
    #[arg(long, value_name = "TIME")]
    begins: Option<Begins>,
    /// Each vehicle may launch from OPEN and is back by CLOSE, such as 0,1h or 09:00,17:00; its budget
    /// then counts from the launch. With no CLOSE there is no limit
    #[arg(long, value_name = "OPEN,CLOSE", allow_hyphen_values = true)]
    shift: Option<Period>,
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
    /// A steady wind, and the bearing that it comes from, such as 5,270 or 10kn,270; speeds are then
    /// airspeeds
    #[arg(long, value_name = "SPEED,FROM", value_parser = wind, allow_hyphen_values = true)]
    wind: Option<(Measure, f64)>,
    /// Areas that no leg enters: GeoJSON, KML, a .plan's geofence or a mission's. May be repeated
    #[arg(long, value_name = "FILE")]
    zones: Vec<PathBuf>,
    /// The area that no leg leaves, from the same kinds of file
    #[arg(long, value_name = "FILE")]
    fence: Option<PathBuf>,
    /// The distance kept from zones and fence, such as 50m
    #[arg(long, value_name = "D", value_parser = distance, allow_hyphen_values = true)]
    clearance: Option<Measure>,
    /// Travel times between the stops: a table with ids, or an OSRM table. Positions then serve only
    /// pictures and exports
    #[arg(long, value_name = "FILE")]
    matrix: Option<PathBuf>,
    /// Let a leg pass through any places of the matrix, serving none
    #[arg(long)]
    through: bool,
    /// What decides between plans of equal score [default: the file's, or shortest]
    #[arg(long, value_name = "WHAT", ignore_case = true)]
    prefer: Option<Preference>,
    /// Round x/y distances down, as the TOPTW literature does
    #[arg(long, value_name = "DECIMALS")]
    round_down: Option<u8>,
    /// Read FIELD from the column or property NAME, or from the column of that number; with no NAME,
    /// from none. Fields: id, x, y, z, lat, lon, alt, wkt, xy, score, service, open, close, required,
    /// load, needs, windows, group, radius, decay, score_over_time
    #[arg(long, value_name = "FIELD=NAME", value_parser = column)]
    column: Vec<(Column, String)>,
    /// The sheet of a workbook [default: the first with a table of stops]
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The file's encoding, such as windows-1251 or shift_jis [default: told from the content]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// The decimal mark, where numbers such as 1,234 leave it open
    #[arg(long, value_name = "MARK", ignore_case = true)]
    decimal: Option<Mark>,
}

#[derive(Clone, Copy)]
enum Budget {
    Time(f64),
    Metres(f64),
}

/// A distance or a speed.
#[derive(Clone, Copy)]
struct Measure {
    value: f64,
    /// Whether a unit has made it metres, or metres per second.
    is_metric: bool,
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
    pub(super) fn files(&self) -> impl Iterator<Item = &PathBuf> {
        [&self.fleet, &self.fence, &self.matrix]
            .into_iter()
            .flatten()
            .chain(&self.zones)
    }

    pub(in crate::program) fn options(&self) -> Result<ReadOptions, Error> {
        let (budget, range) = match self.budget {
            None => (None, None),
            Some(Budget::Time(time)) => (Some(time), None),
            Some(Budget::Metres(metres)) => (None, Some(metres)),
        };
        let mut options = ReadOptions {
            vehicles: self.vehicles,
            budget,
            range,
            start: self.start.clone(),
            end: self.end.clone(),
            speed: self.speed.map(|speed| speed.value),
            hours: self.shift.clone(),
            begins: self.begins,
            clearance: self.clearance.map(|clearance| clearance.value),
            through: self.through,
            sorties: self.sorties,
            turnaround: self.turnaround,
            capacity: self.capacity,
            wind: self.wind.map(|(speed, from)| Wind::new(speed.value, from)),
            prefer: self.prefer.map(|prefer| match prefer {
                Preference::Shortest => Prefer::Shortest,
                Preference::Soonest => Prefer::Soonest,
            }),
            round_down: self.round_down,
            sheet: self.sheet.clone(),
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
        for file in &self.zones {
            options.zones.push(formats::read_zones(file, &options)?);
        }
        if let Some(file) = &self.fence {
            options.fence = Some(formats::read_fence(file, &options)?);
        }
        if let Some(file) = &self.matrix {
            options.matrix = Some(formats::read_matrix(file, &options)?);
        }
        Ok(options)
    }

    /// Reads a mission and shows the reader's warnings.
    pub(super) fn read(&self, file: &Path) -> Result<Mission, Error> {
        let loaded = formats::read(file, &self.options()?)?;
        loaded.warnings.iter().for_each(console::warn);
        self.doubt(&loaded.mission)
            .into_iter()
            .for_each(console::warn);
        Ok(loaded.mission)
    }

    /// A warning, if a flag's unit may not be that of the mission's coordinates.
    pub(super) fn doubt(&self, mission: &Mission) -> Option<&'static str> {
        let measures = [
            self.speed,
            self.clearance,
            self.wind.map(|(speed, _)| speed),
        ];
        let is_planar = matches!(mission.vehicles()[0].start, Position::Planar { .. });
        (is_planar && measures.iter().flatten().any(|measure| measure.is_metric)).then_some(
            "a flag has a unit, so x and y are taken as metres; if they are not, give a bare number",
        )
    }
}

fn budget(text: &str) -> Result<Budget, String> {
    match formats::budget::range(text, Notation::PLAIN)? {
        Some(metres) => Ok(Budget::Metres(metres)),
        None => parse_seconds(text).map(Budget::Time),
    }
}

fn speed(text: &str) -> Result<Measure, String> {
    measure(text, Quantity::Speed)
}

fn distance(text: &str) -> Result<Measure, String> {
    measure(text, Quantity::Distance)
}

fn measure(text: &str, quantity: Quantity) -> Result<Measure, String> {
    Ok(Measure {
        value: quantity.parse(text, Notation::PLAIN, 1.0)?,
        is_metric: !amount_and_unit(text).1.is_empty(),
    })
}

fn wind(text: &str) -> Result<(Measure, f64), String> {
    const FORM: &str =
        "expected SPEED,FROM with the bearing in degrees, such as 5,270 for a west wind";
    let (blows, from) = text.split_once(',').ok_or(FORM)?;
    let from = from.trim().parse().map_err(|_| FORM)?;
    Ok((
        speed(blows).map_err(|cause| format!("{cause}; {FORM}"))?,
        from,
    ))
}

fn column(text: &str) -> Result<(Column, String), Error> {
    let (field, name) = text
        .split_once('=')
        .ok_or_else(|| Error::input("expected FIELD=NAME, such as score=Value"))?;
    Ok((field.parse()?, name.to_owned()))
}
