//! A plan as files for ground stations and maps.
//!
//! ```
//! use orienteer::export::{ExportOptions, Format, export};
//! use orienteer::mission::{Draft, Position, Stop, Vehicle};
//! use orienteer::{Mission, Plan, Route};
//!
//! let mast = Stop::new("mast", Position::geographic(47.398, 8.546), 10.0);
//! let alpha = Vehicle::new("alpha", Position::geographic(47.397, 8.545), 900.0);
//! let mut draft = Draft::new(vec![mast], vec![alpha]);
//! draft.speed = 8.0;
//! let mission = Mission::new(draft)?;
//! let plan = Plan::new(vec![Route::new(["mast"])]);
//!
//! let mut options = ExportOptions::default();
//! options.altitude = Some(40.0);
//! let exported = export(&mission, &plan, Format::Wpl, &options)?;
//!
//! assert_eq!(exported.files[0].name, "1-alpha.waypoints");
//! assert!(exported.files[0].contents.contains("47.398\t8.546\t40"));
//! assert!(exported.warnings[0].contains("PX4"));
//! # Ok::<(), orienteer::Error>(())
//! ```

mod cautions;
mod file_name;
mod flight;
mod geojson;
mod gpx;
mod heights;
mod mavlink;
mod profile;
mod qgc;
mod track;
mod wpl;

use crate::mission::{Mission, State};
use crate::{Error, Plan, check};

use flight::Flight;
pub use heights::Datum;
use heights::Heights;
pub(crate) use heights::flyable;
use profile::Profile;
use track::Team;

/// The kind of files to make.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A QGroundControl `.plan` for each vehicle.
    Qgc,
    /// A QGC WPL 110 waypoint list for each vehicle.
    Wpl,
    /// One GeoJSON file for the team.
    Geojson,
    /// One GPX 1.1 file for the team.
    Gpx,
}

/// What an export needs to know besides mission and plan.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ExportOptions {
    /// Metres above home for the take-off and for stops that have no `alt`, and above the pad for
    /// the way to it.
    pub altitude: Option<f64>,
    /// Without one, `alt` counts from home, and flight files are refused where that is in doubt.
    pub datum: Option<Datum>,
    /// The state that [`replan`](crate::replan) made the plan for.
    pub state: Option<State>,
}

/// Files for one folder, and what their user must be told.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Export {
    /// In the order of the vehicles.
    pub files: Vec<File>,
    /// Names that lost vehicles would have had. An earlier export may have left them behind.
    pub outdated: Vec<String>,
    /// What a pilot must know or do before flying the files.
    pub warnings: Vec<String>,
}

/// One file of an [`Export`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct File {
    /// A plain name without a folder, which differs from the others in more than letter case.
    pub name: String,
    /// The whole text.
    pub contents: String,
}

/// Checks `plan`, and spells it in `format`. Nothing is written or printed.
///
/// # Errors
///
/// [`CheckFailed`](crate::ErrorKind::CheckFailed) if the plan is infeasible.
/// [`Input`](crate::ErrorKind::Input) if the mission is not in latitude and longitude, or a height
/// is missing or in doubt.
pub fn export(
    mission: &Mission,
    plan: &Plan,
    format: Format,
    options: &ExportOptions,
) -> Result<Export, Error> {
    if !mission.is_geographic() {
        return Err(Error::input(
            "only a mission in latitude and longitude can be exported, and this one has no \
             geographic positions; `solve --plot` draws any mission",
        ));
    }
    let fallback = options.altitude.map(flyable).transpose();
    let heights = Heights {
        fallback: fallback.map_err(|cause| Error::input(format!("altitude: {cause}")))?,
        datum: options.datum,
    };
    let left = options
        .state
        .as_ref()
        .map(|state| mission.after(state))
        .transpose()?;
    let left = left.as_ref().unwrap_or(mission);
    let plan = check(left, plan)?;
    let team = Team::new(mission, left, &plan, heights);

    let one_file = |name: &str, contents| Export {
        files: vec![File {
            name: name.to_owned(),
            contents,
        }],
        ..Export::default()
    };
    match format {
        Format::Qgc => flights(&team, format, "plan", qgc::write),
        Format::Wpl => flights(&team, format, "waypoints", wpl::write),
        Format::Geojson => Ok(one_file("plan.geojson", geojson::write(&team)?)),
        Format::Gpx => Ok(one_file("plan.gpx", gpx::write(&team)?)),
    }
}

fn flights(
    team: &Team<'_>,
    format: Format,
    extension: &str,
    write: fn(&Flight) -> String,
) -> Result<Export, Error> {
    let mut export = Export::default();
    let mut profiles = Vec::new();
    for (index, track) in team.tracks.iter().enumerate() {
        let stem = file_name::stem(index, team.tracks.len(), &track.timetable.vehicle);
        let name = format!("{stem}.{extension}");
        if track.timetable.lost {
            export.outdated.push(name);
        } else {
            let profile = Profile::new(track)?;
            let contents = write(&Flight::new(&profile, team.speed)?);
            export.files.push(File { name, contents });
            profiles.push(profile);
        }
    }
    export.warnings = cautions::all(&profiles, team.speed, format);
    Ok(export)
}
