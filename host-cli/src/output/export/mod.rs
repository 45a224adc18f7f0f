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

mod areas;
mod cautions;
mod course;
mod features;
mod file_name;
mod fix;
mod flight;
mod geofence;
mod geojson;
mod gpx;
mod heights;
mod kml;
mod mavlink;
mod profile;
mod qgc;
mod trace;
mod track;
mod wpl;

use crate::mission::{Mission, Position, State};
use crate::{Error, Plan, check};

use course::Course;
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
    /// A QGroundControl `.plan` for each flight.
    Qgc,
    /// A QGC WPL 110 waypoint list for each flight, and its geofence beside it if it has one.
    Wpl,
    /// One GeoJSON file for the team.
    Geojson,
    /// One GPX 1.1 file for the team.
    Gpx,
    /// One KML 2.2 file for the team.
    Kml,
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
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Export {
    /// In the order of the vehicles, and of each one's sorties.
    pub files: Vec<File>,
    /// Names that lost vehicles, and sorties that are not flown, would have had. An earlier export
    /// may have left them behind.
    pub outdated: Vec<String>,
    /// What a pilot must know or do before flying the files.
    pub warnings: Vec<String>,
}

/// One file of an [`Export`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct File {
    /// A plain name without a folder, which differs from the others in more than letter case.
    pub name: String,
    /// The whole text.
    pub contents: String,
    /// When to launch this flight, in seconds from the start of the mission. `None` for a map, a
    /// flight under way, and a vehicle with no shift or sorties, which leaves at once.
    pub launch: Option<f64>,
}

/// Checks `plan`, and spells it in `format`. Nothing is written or printed.
///
/// # Errors
///
/// [`CheckFailed`](crate::ErrorKind::CheckFailed) if the plan is infeasible.
/// [`Input`](crate::ErrorKind::Input) if the mission is not in latitude and longitude, a flight
/// file needs a place that has no site, or a height is missing or in doubt.
pub fn export(
    mission: &Mission,
    plan: &Plan,
    format: Format,
    options: &ExportOptions,
) -> Result<Export, Error> {
    let is_geographic = |site| matches!(site, &Position::Geographic { .. });
    if !mission.is_geographic() && !mission.sites().values().any(is_geographic) {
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
            launch: None,
        }],
        outdated: Vec::new(),
        warnings: Vec::from_iter(cautions::of_missing_sites(left, &plan)),
    };
    match format {
        Format::Qgc => flights(mission, &team, format, "plan", qgc::write),
        Format::Wpl => flights(mission, &team, format, "waypoints", wpl::write),
        Format::Geojson => Ok(one_file("plan.geojson", geojson::write(&team)?)),
        Format::Gpx => Ok(one_file("plan.gpx", gpx::write(&team)?)),
        Format::Kml => Ok(one_file("plan.kml", kml::write(&team, options.datum)?)),
    }
}

fn flights<'a>(
    mission: &Mission,
    team: &'a Team<'a>,
    format: Format,
    extension: &str,
    write: fn(&Flight<'_>) -> String,
) -> Result<Export, Error> {
    let mut export = Export::default();
    let courses = |tracks: &'a Vec<_>| tracks.iter().map(Course::new).collect();
    let courses: Vec<Vec<_>> = team.tracks.iter().map(courses).collect::<Result<_, _>>()?;
    let mut profiles = Vec::new();
    for (index, (vehicle, courses)) in mission.vehicles().iter().zip(&courses).enumerate() {
        let stem = file_name::stem(index, team.tracks.len(), &vehicle.id);
        let most = vehicle.sorties.unwrap_or(0);
        let name = |number: Option<usize>, extension: &str| {
            let sortie = number.map(|number| file_name::sortie_suffix(number, most));
            format!("{stem}{}.{extension}", sortie.unwrap_or_default())
        };
        let mut unused = Vec::from_iter((1..=most).map(Some).chain([None]));
        for course in courses {
            let (track, profile) = (course.track, Profile::new(course)?);
            if most > 0 && profile.stays_on_the_ground() {
                let id = &vehicle.id;
                let note = format!("vehicle \"{id}\" flies no sortie, so it gets no file");
                export.warnings.push(note);
                continue;
            }
            let flight = Flight::new(&profile)?;
            export.files.push(File {
                name: name(track.number, extension),
                contents: write(&flight),
                launch: track.launch(),
            });
            if format == Format::Wpl {
                export
                    .files
                    .extend(wpl::write_fence(&flight).map(|contents| File {
                        name: name(track.number, "fence.txt"),
                        contents,
                        launch: None,
                    }));
            }
            export
                .warnings
                .extend(cautions::own(&profile, &flight.geofence));
            unused.retain(|&number| number != track.number);
            profiles.push(profile);
        }
        export
            .outdated
            .extend(unused.into_iter().map(|number| name(number, extension)));
    }
    export
        .warnings
        .extend(cautions::common(team.mission, &profiles, format));
    Ok(export)
}
