//! Sizing memory, and making a planner in it.

use core::ffi::c_void;

use solver_core::wire::{Fault, Record, read_file};
use solver_core::{Feature, GeoFrame, Metric, Profile, Shape, Table};

use crate::abi::{self, Growing};
use crate::planner::orienteer_planner;
use crate::status::{
    ORIENTEER_BAD_FILE, ORIENTEER_OUT_OF_RANGE, ORIENTEER_TOO_MANY, ORIENTEER_UNSUPPORTED, Refusal,
    orienteer_status, status_of,
};
use crate::stops::DISC_PADDING;

/// The straight line between points, rounded up, plus `metric_parameter` ticks (at most 255).
pub const ORIENTEER_METRIC_ROUND_UP: u32 = 0;
/// Points from orienteer_locate: no leg is shorter than the WGS84 geodesic.
pub const ORIENTEER_METRIC_GEO: u32 = 1;
/// Travel times from orienteer_set_leg.
pub const ORIENTEER_METRIC_MATRIX: u32 = 2;
/// The straight line in multiples of `metric_parameter`, rounded to the nearest.
pub const ORIENTEER_METRIC_ROUND_NEAREST: u32 = 3;
/// The straight line in multiples of `metric_parameter`, rounded down.
pub const ORIENTEER_METRIC_ROUND_DOWN: u32 = 4;

/// The best search.
pub const ORIENTEER_PROFILE_STANDARD: u32 = 0;
/// A search that needs less memory. Its plans differ from the standard profile's.
pub const ORIENTEER_PROFILE_COMPACT: u32 = 1;

/// Legs are computed when needed: least memory.
pub const ORIENTEER_TABLE_NONE: u32 = 0;
/// Two bytes for each ordered pair of places.
pub const ORIENTEER_TABLE_TRIANGLE: u32 = 1;
/// Four bytes for each ordered pair of stops, starts and ends: fastest.
pub const ORIENTEER_TABLE_SQUARE: u32 = 2;

/// Some stop will have a time window, for which the search needs more memory.
pub const ORIENTEER_CONFIG_WINDOWS: u32 = 1;
/// Room for orienteer_add_window, up to `windows_per_stop`. It includes ORIENTEER_CONFIG_WINDOWS.
pub const ORIENTEER_CONFIG_SEVERAL_WINDOWS: u32 = 2;
/// Room for orienteer_set_speed.
pub const ORIENTEER_CONFIG_SPEEDS: u32 = 4;
/// Room for orienteer_set_wind.
pub const ORIENTEER_CONFIG_WIND: u32 = 8;
/// Room for orienteer_set_shift, and for `extra_sorties`.
pub const ORIENTEER_CONFIG_SHIFTS: u32 = 16;
/// Room for orienteer_set_skills and orienteer_set_needs.
pub const ORIENTEER_CONFIG_SKILLS: u32 = 32;
/// Room for orienteer_set_capacity and orienteer_set_load.
pub const ORIENTEER_CONFIG_LOADS: u32 = 64;
/// Room for orienteer_set_group.
pub const ORIENTEER_CONFIG_GROUPS: u32 = 128;
/// Room for orienteer_add_score_point, up to `score_points`.
pub const ORIENTEER_CONFIG_SCORE_OVER_TIME: u32 = 256;
/// Room for orienteer_set_radius and orienteer_set_geo_radius. With ORIENTEER_METRIC_GEO it adds 5
/// ticks to each leg, for the rounding of where a stop is served.
pub const ORIENTEER_CONFIG_DISCS: u32 = 512;

const FEATURES: [(u32, Feature); 10] = [
    (ORIENTEER_CONFIG_WINDOWS, Feature::Windows),
    (ORIENTEER_CONFIG_SEVERAL_WINDOWS, Feature::SeveralWindows),
    (ORIENTEER_CONFIG_SPEEDS, Feature::Speeds),
    (ORIENTEER_CONFIG_WIND, Feature::Wind),
    (ORIENTEER_CONFIG_SHIFTS, Feature::Shifts),
    (ORIENTEER_CONFIG_SKILLS, Feature::Skills),
    (ORIENTEER_CONFIG_LOADS, Feature::Loads),
    (ORIENTEER_CONFIG_GROUPS, Feature::Groups),
    (ORIENTEER_CONFIG_SCORE_OVER_TIME, Feature::ScoreOverTime),
    (ORIENTEER_CONFIG_DISCS, Feature::Discs),
];

/// What a planner has room for.
#[repr(C)]
pub struct orienteer_config {
    /// sizeof(orienteer_config).
    pub size: u32,
    /// The most stops, those added in flight included.
    pub stops: u32,
    /// The most vehicles.
    pub vehicles: u32,
    /// The most points, or rows of the matrix. 0 gives one for each stop and three for each
    /// vehicle: its start, its end and its position in flight.
    pub places: u32,
    /// An ORIENTEER_METRIC constant.
    pub metric: u32,
    /// See the metric.
    pub metric_parameter: u32,
    /// An ORIENTEER_PROFILE constant.
    pub profile: u32,
    /// An ORIENTEER_TABLE constant, for orienteer_memory_size. A planner uses the fastest table
    /// that its memory has room for; the plans are the same.
    pub table: u32,
    /// ORIENTEER_CONFIG flags.
    pub flags: u32,
    /// With ORIENTEER_CONFIG_SEVERAL_WINDOWS, the most windows of one stop: from 2 to 32.
    pub windows_per_stop: u32,
    /// With ORIENTEER_CONFIG_SHIFTS, the team's sorties beyond each vehicle's first; at most 1,500.
    pub extra_sorties: u32,
    /// With ORIENTEER_CONFIG_SCORE_OVER_TIME, the most score points of one stop: from 1 to 32.
    pub score_points: u32,
}

// SAFETY: only `u32`s.
unsafe impl Growing for orienteer_config {}

impl orienteer_config {
    fn shape(&self, metric: Metric) -> Result<Shape, Refusal> {
        let (stops, vehicles) = (self.stops as usize, self.vehicles as usize);
        if stops > Shape::MAX_STOPS
            || vehicles > Shape::MAX_VEHICLES
            || self.places as usize > Shape::MAX_PLACES
            || self.windows_per_stop as usize > Shape::MAX_WINDOWS
            || self.extra_sorties as usize > Shape::MAX_EXTRA_SORTIES
            || self.score_points as usize > Shape::MAX_SCORE_POINTS
        {
            return Err(Refusal(ORIENTEER_TOO_MANY));
        }
        let places = if self.places == 0 {
            stops + 3 * vehicles
        } else {
            self.places as usize
        };
        self.with_features(
            Shape::new(stops, vehicles)
                .with_places(places)
                .with_matrix(metric == Metric::Matrix),
        )
    }

    fn with_features(&self, mut shape: Shape) -> Result<Shape, Refusal> {
        abi::flags(self.flags, FEATURES.map(|(flag, _)| flag))?;
        for (flag, feature) in FEATURES {
            if self.flags & flag != 0 {
                if !feature.is_built() {
                    return Err(Fault::NotBuilt(feature).into());
                }
                shape = shape.with(feature);
            }
        }
        // Without their flags these fields are as unknown as they were to the first release.
        if (self.windows_per_stop > 0 && !shape.has(Feature::SeveralWindows))
            || (self.extra_sorties > 0 && !shape.has(Feature::Shifts))
            || (self.score_points > 0 && !shape.has(Feature::ScoreOverTime))
        {
            return Err(Refusal(ORIENTEER_UNSUPPORTED));
        }
        if (shape.has(Feature::SeveralWindows) && self.windows_per_stop < 2)
            || (shape.has(Feature::ScoreOverTime) && self.score_points == 0)
        {
            return Err(Refusal(ORIENTEER_OUT_OF_RANGE));
        }
        Ok(shape
            .with_windows_per_stop(self.windows_per_stop as usize)
            .with_extra_sorties(self.extra_sorties as usize)
            .with_score_points(self.score_points as usize))
    }

    fn metric(&self) -> Result<Metric, Refusal> {
        let unit = self.metric_parameter;
        Ok(match self.metric {
            ORIENTEER_METRIC_ROUND_UP => Metric::RoundUp {
                padding: unit
                    .try_into()
                    .map_err(|_| Refusal(ORIENTEER_OUT_OF_RANGE))?,
            },
            ORIENTEER_METRIC_GEO if self.flags & ORIENTEER_CONFIG_DISCS != 0 => Metric::RoundUp {
                padding: DISC_PADDING,
            },
            ORIENTEER_METRIC_GEO => GeoFrame::METRIC,
            ORIENTEER_METRIC_MATRIX => Metric::Matrix,
            ORIENTEER_METRIC_ROUND_NEAREST => Metric::RoundNearest { unit },
            ORIENTEER_METRIC_ROUND_DOWN => Metric::RoundDown { unit },
            _ => return Err(Refusal(ORIENTEER_UNSUPPORTED)),
        })
    }

    fn profile(&self) -> Result<Profile, Refusal> {
        abi::choice(self.profile, [Profile::Standard, Profile::Compact])
    }
}

/// Gives the bytes of memory that a planner with this configuration needs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_memory_size(
    config: *const orienteer_config,
    bytes: *mut usize,
) -> orienteer_status {
    status_of(|| {
        let (config, bytes) = unsafe { (abi::read(config)?, abi::required(bytes)?) };
        let table = abi::choice(config.table, [Table::None, Table::Triangle, Table::Square])?;
        let needed =
            orienteer_planner::bytes(config.shape(config.metric()?)?, config.profile()?, table);
        *bytes = needed.ok_or(Refusal(ORIENTEER_TOO_MANY))?;
        Ok(())
    })
}

/// Makes a planner with an empty problem in `memory`, which may have any alignment and content.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_init(
    memory: *mut c_void,
    bytes: usize,
    config: *const orienteer_config,
    planner: *mut *mut orienteer_planner,
) -> orienteer_status {
    status_of(|| unsafe {
        let (config, planner) = (abi::read(config)?, abi::required(planner)?);
        let metric = config.metric()?;
        *planner = orienteer_planner::place(
            memory.cast(),
            bytes,
            config.shape(metric)?,
            metric,
            config.profile()?,
        )?;
        Ok(())
    })
}

/// As orienteer_init, but with the problem of a postcard file, and with that file's metric. The
/// configuration must have room for the problem and its features. See also orienteer_load_units.
/// The file is not needed afterwards.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_init_from_file(
    memory: *mut c_void,
    bytes: usize,
    config: *const orienteer_config,
    file: *const u8,
    file_bytes: usize,
    planner: *mut *mut orienteer_planner,
) -> orienteer_status {
    status_of(|| unsafe {
        let (config, planner) = (abi::read(config)?, abi::required(planner)?);
        let file = abi::bytes(file, file_bytes)?;
        let (metric, places) = inspect(file, config.shape(Metric::Matrix)?)?;
        let new = orienteer_planner::place(
            memory.cast(),
            bytes,
            config.shape(metric)?,
            metric,
            config.profile()?,
        )?;
        if metric == Metric::Matrix {
            (0..places)
                .try_for_each(|_| new.change(|problem| problem.add_matrix_place().map(drop)))?;
        }
        read_file(file, |record| {
            Ok(new.change(|problem| record.apply_to(problem))?)
        })?;
        new.ensure_room_for_loaded()?;
        *planner = new;
        Ok(())
    })
}

/// The metric and the number of places of a file that is intact, and whose features have `room`.
fn inspect(file: &[u8], room: Shape) -> Result<(Metric, u16), Refusal> {
    let mut found = None;
    read_file(file, |record| match (record, found) {
        (&Record::Begin { travel, places, .. }, None) => {
            found = Some((travel.into(), places));
            Ok(())
        }
        (Record::Begin { .. } | Record::Amend { .. }, _) | (_, None) => Err(Fault::NotLoading),
        _ => {
            let wanted = record.widen(Shape::new(0, 0))?;
            // Single windows may fit without their flag.
            let lacking = Feature::ALL.iter().find(|&&feature| {
                feature != Feature::Windows && wanted.has(feature) && !room.has(feature)
            });
            lacking.map_or(Ok(()), |&feature| Err(Fault::NoRoomFor(feature)))
        }
    })?;
    found.ok_or(Refusal(ORIENTEER_BAD_FILE))
}
