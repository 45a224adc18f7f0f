//! A checked plan as files for ground stations and maps.

mod file_name;
mod flight;
mod geojson;
mod gpx;
mod heights;
mod qgc;
mod track;
mod wpl;

use crate::mission::{Mission, State};
use crate::{Error, Plan, check};

use flight::Flight;
pub(crate) use heights::{Datum, Heights};
use track::Team;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub(crate) enum Format {
    /// QGroundControl .plan, one file per vehicle
    Qgc,
    /// QGC WPL 110 waypoint list, one file per vehicle
    Wpl,
    /// GeoJSON, one file for the team
    Geojson,
    /// GPX 1.1, one file for the team
    Gpx,
}

/// Files for one folder. Their names are plain, and differ in more than letter case.
#[derive(Default)]
pub(crate) struct Export {
    pub(crate) files: Vec<File>,
    /// Names that lost vehicles would have had. An earlier export may have left them behind.
    pub(crate) outdated: Vec<String>,
    pub(crate) warnings: Vec<String>,
}

pub(crate) struct File {
    pub(crate) name: String,
    pub(crate) text: String,
}

/// Checks `plan` against what is left of `mission` in `state`, and spells it in `format`.
pub(crate) fn export(
    mission: &Mission,
    state: Option<&State>,
    plan: &Plan,
    format: Format,
    heights: Heights,
) -> Result<Export, Error> {
    if !mission.is_geographic() {
        return Err(Error::input(
            "only a mission in latitude and longitude can be exported, and this one has no \
             geographic positions; `solve --plot` draws any mission",
        ));
    }
    let left = state.map(|state| mission.after(state)).transpose()?;
    let left = left.as_ref().unwrap_or(mission);
    let plan = check(left, plan)?;
    let team = Team::new(mission, left, &plan, heights);

    let one_file = |name: &str, text| Export {
        files: vec![File {
            name: name.to_owned(),
            text,
        }],
        ..Export::default()
    };
    match format {
        Format::Qgc => flights(&team, "plan", qgc::write),
        Format::Wpl => flights(&team, "waypoints", wpl::write),
        Format::Geojson => Ok(one_file("plan.geojson", geojson::write(&team)?)),
        Format::Gpx => Ok(one_file("plan.gpx", gpx::write(&team)?)),
    }
}

fn flights(
    team: &Team<'_>,
    extension: &str,
    write: fn(&Flight) -> String,
) -> Result<Export, Error> {
    let mut export = Export::default();
    if team.speed == 1.0 {
        export
            .warnings
            .push("the files command 1 m/s, the speed of a mission that states none".to_owned());
    }
    for (index, track) in team.tracks.iter().enumerate() {
        let stem = file_name::stem(index, team.tracks.len(), &track.timetable.vehicle);
        let name = format!("{stem}.{extension}");
        if track.timetable.lost {
            export.outdated.push(name);
        } else {
            let flight = Flight::new(track, team.speed, &mut export.warnings)?;
            export.files.push(File {
                name,
                text: write(&flight),
            });
        }
    }
    Ok(export)
}
