//! The flags of the `instance-gen` program.

use std::path::PathBuf;

use clap::{ArgGroup, Parser, ValueEnum};
use instance_gen::{Budget, Capacity, Ends, Layout, Recipe, Roads, Scores, Space, Trend};
use orienteer::mission::{Prefer, Wind};

const DEFAULT: Recipe = Recipe::new(0, 1);

const EXAMPLES: &str = "\
Examples:
  A plain benchmark instance, solved at once:
    instance-gen --stops 100 --vehicles 3 | orienteer solve -
  Clusters between a separate start and end, with the far stops worth most:
    instance-gen --stops 200 --vehicles 4 --layout clustered --scores distance --ends separate
  Three drones around a point on the Earth, with service times and windows:
    instance-gen --stops 40 --vehicles 3 --geo 47.4,8.55 --height 60 --speed 8 \\
        --service 20 --windows 0.3 --required 2 --output drones.json
  Uneven one-way travel times, a fifth of them missing:
    instance-gen --stops 30 --vehicles 2 --matrix --missing-links 0.2
  An unlike fleet in wind, with three sorties each, loads and two windows a stop:
    instance-gen --stops 200 --vehicles 4 --speed 10 --speed-spread 0.3 --wind 3,270 \\
        --sorties 3 --turnaround 30 --budget-share 1 --load 10 --windows 0.5 --windows-per-stop 2
  Viewpoints in groups of four, which lose their worth as time passes:
    instance-gen --stops 80 --vehicles 2 --groups 1 --group-size 4 --changing-scores 1
  Stops that are served from nearby, among no-fly zones and inside a fence:
    instance-gen --stops 60 --vehicles 2 --radius 30 --zones 8 --fence --clearance 5
  A town of 20 by 20 junctions, with one-way streets:
    instance-gen --stops 50 --vehicles 3 --roads 20 --one-way 0.3 --budget-share 1";

/// Generate a Team Orienteering instance. The same flags give the same bytes everywhere.
#[derive(Parser)]
#[command(name = "instance-gen", version, after_help = EXAMPLES, allow_negative_numbers = true)]
#[command(override_usage = "instance-gen --stops <N> --vehicles <M> [OPTIONS]")]
#[command(group = ArgGroup::new("times").args(["matrix", "roads"]).conflicts_with_all(["geo", "wind"]))]
pub(crate) struct Flags {
    /// Number of stops, not counting starts and ends
    #[arg(long, value_name = "N", required_unless_present = "completions")]
    stops: Option<usize>,
    /// Number of vehicles
    #[arg(long, value_name = "M", required_unless_present = "completions")]
    vehicles: Option<usize>,
    /// Picks one of the instances that fit the other flags
    #[arg(long, value_name = "N", default_value_t = DEFAULT.seed)]
    seed: u64,
    /// Which of two plans with the same score is better [default: shortest]
    #[arg(long, value_name = "WHICH")]
    prefer: Option<Preference>,
    /// File format [default: by the extension of --output; else chao if it can hold the instance, else json]
    #[arg(long)]
    pub(crate) format: Option<Format>,
    /// Write to this file in place of standard output
    #[arg(long, short, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    /// Print a completion script for this shell
    #[arg(long, value_name = "SHELL", exclusive = true)]
    pub(crate) completions: Option<clap_complete::Shell>,

    /// How the stops are spread
    #[arg(long, value_enum, default_value_t = DEFAULT.layout, help_heading = "Space")]
    layout: Layout,
    /// Side of the square that holds everything; metres with --geo
    #[arg(long, value_name = "LENGTH", default_value_t = DEFAULT.size, help_heading = "Space")]
    size: f64,
    /// Give stops a z or an altitude, from a quarter of this up to this
    #[arg(long, value_name = "LENGTH", default_value_t = DEFAULT.height, help_heading = "Space")]
    height: f64,
    /// Use latitude and longitude, around this centre
    #[arg(long, value_name = "LAT,LON", value_parser = centre, allow_hyphen_values = true)]
    #[arg(help_heading = "Space")]
    geo: Option<Space>,
    /// Use a table of travel times in place of positions
    #[arg(long, help_heading = "Space")]
    matrix: bool,
    /// Let a leg pass through any places of the table
    #[arg(long, requires = "matrix", help_heading = "Space")]
    through: bool,
    /// Use a road network with this many junctions along each side of the square
    #[arg(long, value_name = "N", help_heading = "Space")]
    roads: Option<usize>,
    /// Share of the spare roads that are one-way
    #[arg(long, value_name = "SHARE", default_value_t = 0.0)]
    #[arg(requires = "roads", help_heading = "Space")]
    one_way: f64,
    /// Lengthen each link by a random share, up to this
    #[arg(long, value_name = "SHARE", default_value_t = 1.0)]
    #[arg(requires = "times", help_heading = "Space")]
    detour: f64,
    /// Share of the links that do not exist
    #[arg(long, value_name = "SHARE", default_value_t = 0.0)]
    #[arg(requires = "times", help_heading = "Space")]
    missing_links: f64,
    /// Distance per unit of time; metres per second with --geo
    #[arg(long, default_value_t = DEFAULT.speed, help_heading = "Space")]
    speed: f64,
    /// A steady wind from this bearing, in degrees clockwise from north
    #[arg(long, value_name = "SPEED,FROM", value_parser = wind, allow_hyphen_values = true)]
    #[arg(help_heading = "Space")]
    wind: Option<Wind>,

    /// Number of no-fly zones
    #[arg(long, value_name = "N", default_value_t = DEFAULT.zones, help_heading = "Zones")]
    zones: usize,
    /// Share of the square that the circles around the zones cover
    #[arg(long, value_name = "SHARE", default_value_t = DEFAULT.zone_cover)]
    #[arg(requires = "zones", help_heading = "Zones")]
    zone_cover: f64,
    /// Number of corners of a zone that is no circle
    #[arg(long, value_name = "N", default_value_t = DEFAULT.zone_corners)]
    #[arg(requires = "zones", help_heading = "Zones")]
    zone_corners: usize,
    /// Share of the zones that are circles
    #[arg(long, value_name = "SHARE", default_value_t = DEFAULT.circles)]
    #[arg(requires = "zones", help_heading = "Zones")]
    circles: f64,
    /// Put a fence round the square, with notches that reach into it
    #[arg(long, help_heading = "Zones")]
    fence: bool,
    /// Distance to keep from zones and fence
    #[arg(long, value_name = "LENGTH", default_value_t = DEFAULT.clearance, help_heading = "Zones")]
    clearance: f64,

    /// What the stops pay
    #[arg(long, value_enum, default_value_t = DEFAULT.scores, help_heading = "Stops")]
    scores: Scores,
    /// Give scores two decimals
    #[arg(long, help_heading = "Stops")]
    fractional_scores: bool,
    /// Give each stop a service time from 0 to this
    #[arg(long, value_name = "TIME", default_value_t = DEFAULT.service, help_heading = "Stops")]
    service: f64,
    /// Share of the stops that have a time window
    #[arg(long, value_name = "SHARE", default_value_t = DEFAULT.windows, help_heading = "Stops")]
    windows: f64,
    /// Mean width of a stop's windows together, as a share of a vehicle's day
    #[arg(long, value_name = "SHARE", default_value_t = DEFAULT.window_width)]
    #[arg(requires = "windows", help_heading = "Stops")]
    window_width: f64,
    /// Number of windows of a stop that has any
    #[arg(long, value_name = "N", default_value_t = DEFAULT.windows_per_stop)]
    #[arg(requires = "windows", help_heading = "Stops")]
    windows_per_stop: usize,
    /// Give each stop a whole load from 1 to this, and each vehicle a capacity
    #[arg(long, value_name = "N", default_value_t = DEFAULT.load, help_heading = "Stops")]
    load: u32,
    /// Share of the stops that need one or two skills
    #[arg(long, value_name = "SHARE", default_value_t = DEFAULT.needs)]
    #[arg(requires = "skills", help_heading = "Stops")]
    needs: f64,
    /// Number of stops that must be visited
    #[arg(long, value_name = "N", default_value_t = DEFAULT.required, help_heading = "Stops")]
    required: usize,
    /// Share of the stops that are in a group, of which at most one stop is visited
    #[arg(long, value_name = "SHARE", default_value_t = DEFAULT.groups, help_heading = "Stops")]
    groups: f64,
    /// Number of stops in a group
    #[arg(long, value_name = "N", default_value_t = DEFAULT.group_size)]
    #[arg(requires = "groups", help_heading = "Stops")]
    group_size: usize,
    /// Share of the stops whose score changes with time
    #[arg(long, value_name = "SHARE", default_value_t = DEFAULT.changing_scores)]
    #[arg(help_heading = "Stops")]
    changing_scores: f64,
    /// How those scores change
    #[arg(long, value_enum, default_value_t = DEFAULT.trend)]
    #[arg(requires = "changing_scores", help_heading = "Stops")]
    trend: Trend,
    /// Give stops a radius, from half of this up to this
    #[arg(long, value_name = "LENGTH", default_value_t = DEFAULT.radius, help_heading = "Stops")]
    radius: f64,
    /// Share of the stops that have a radius
    #[arg(long, value_name = "SHARE", default_value_t = DEFAULT.discs)]
    #[arg(requires = "radius", help_heading = "Stops")]
    discs: f64,

    /// Time that each vehicle has for a flight
    #[arg(
        long,
        value_name = "TIME",
        conflicts_with = "budget_share",
        help_heading = "Vehicles"
    )]
    budget: Option<f64>,
    /// Split this share of a tour of all stops among the team's flights [default: 0.6]
    #[arg(long, value_name = "SHARE", help_heading = "Vehicles")]
    budget_share: Option<f64>,
    /// Vary each vehicle's budget by up to this share, either way
    #[arg(long, value_name = "SHARE", default_value_t = DEFAULT.budget_spread)]
    #[arg(help_heading = "Vehicles")]
    budget_spread: f64,
    /// Give each vehicle a start of its own
    #[arg(long, help_heading = "Vehicles")]
    own_starts: bool,
    /// Where the vehicles finish
    #[arg(long, value_enum, default_value_t = DEFAULT.ends, help_heading = "Vehicles")]
    ends: Ends,
    /// Vary each vehicle's speed by up to this share, either way
    #[arg(long, value_name = "SHARE", default_value_t = DEFAULT.speed_spread)]
    #[arg(help_heading = "Vehicles")]
    speed_spread: f64,
    /// Share of the vehicles that have a shift
    #[arg(long, value_name = "SHARE", default_value_t = DEFAULT.shifts, help_heading = "Vehicles")]
    shifts: f64,
    /// Number of flights that each vehicle may make
    #[arg(long, value_name = "N", help_heading = "Vehicles")]
    sorties: Option<usize>,
    /// Least time on the ground between two sorties
    #[arg(long, value_name = "TIME", default_value_t = DEFAULT.turnaround)]
    #[arg(requires = "sorties", help_heading = "Vehicles")]
    turnaround: f64,
    /// Load that each vehicle carries in a flight
    #[arg(long, value_name = "LOAD", conflicts_with = "capacity_share")]
    #[arg(requires = "load", help_heading = "Vehicles")]
    capacity: Option<f64>,
    /// Split this share of all loads among the team's flights [default: 0.6]
    #[arg(
        long,
        value_name = "SHARE",
        requires = "load",
        help_heading = "Vehicles"
    )]
    capacity_share: Option<f64>,
    /// Vary each vehicle's capacity by up to this share, either way
    #[arg(long, value_name = "SHARE", default_value_t = DEFAULT.capacity_spread)]
    #[arg(requires = "load", help_heading = "Vehicles")]
    capacity_spread: f64,
    /// Number of distinct skills among the vehicles
    #[arg(long, value_name = "N", default_value_t = DEFAULT.skills, help_heading = "Vehicles")]
    skills: usize,
}

#[derive(Clone, Copy, ValueEnum)]
enum Preference {
    /// The least travel time of all vehicles together
    Shortest,
    /// The earliest finish of the last vehicle
    Soonest,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Format {
    /// Chao's benchmark format: plain instances only
    Chao,
    /// Mission JSON
    Json,
    /// The binary file that firmware embeds
    Postcard,
}

impl Flags {
    pub(crate) fn recipe(&self) -> Recipe {
        let mut recipe = DEFAULT;
        recipe.stops = self.stops.unwrap_or(DEFAULT.stops);
        recipe.vehicles = self.vehicles.unwrap_or(DEFAULT.vehicles);
        recipe.seed = self.seed;
        recipe.layout = self.layout;
        recipe.size = self.size;
        recipe.height = self.height;
        recipe.space = self.space();
        recipe.speed = self.speed;
        recipe.scores = self.scores;
        recipe.fractional_scores = self.fractional_scores;
        recipe.service = self.service;
        recipe.windows = self.windows;
        recipe.window_width = self.window_width;
        recipe.required = self.required;
        let share = self.budget_share.map(Budget::TourShare);
        recipe.budget = self
            .budget
            .map(Budget::Each)
            .or(share)
            .unwrap_or(DEFAULT.budget);
        recipe.budget_spread = self.budget_spread;
        recipe.own_starts = self.own_starts;
        recipe.ends = self.ends;
        recipe.prefer = match self.prefer {
            None => DEFAULT.prefer,
            Some(Preference::Shortest) => Prefer::Shortest,
            Some(Preference::Soonest) => Prefer::Soonest,
        };
        recipe.wind = self.wind;
        recipe.windows_per_stop = self.windows_per_stop;
        recipe.load = self.load;
        let share = self.capacity_share.map(Capacity::LoadShare);
        let capacity = self.capacity.map(Capacity::Each).or(share);
        recipe.capacity = capacity.unwrap_or(DEFAULT.capacity);
        recipe.capacity_spread = self.capacity_spread;
        recipe.skills = self.skills;
        recipe.needs = self.needs;
        recipe.speed_spread = self.speed_spread;
        recipe.shifts = self.shifts;
        recipe.sorties = self.sorties;
        recipe.turnaround = self.turnaround;
        recipe.groups = self.groups;
        recipe.group_size = self.group_size;
        recipe.changing_scores = self.changing_scores;
        recipe.trend = self.trend;
        recipe.radius = self.radius;
        recipe.discs = self.discs;
        recipe.zones = self.zones;
        recipe.zone_cover = self.zone_cover;
        recipe.zone_corners = self.zone_corners;
        recipe.circles = self.circles;
        recipe.fence = self.fence;
        recipe.clearance = self.clearance;
        recipe.through = self.through;
        recipe
    }

    fn space(&self) -> Space {
        let (detour, missing_links) = (self.detour, self.missing_links);
        if let Some(mut roads) = self.roads.map(Roads::new) {
            (roads.detour, roads.missing_links) = (detour, missing_links);
            roads.one_way = self.one_way;
            return Space::Roads(roads);
        }
        let matrix = self.matrix.then_some(Space::Matrix {
            detour,
            missing_links,
        });
        self.geo.or(matrix).unwrap_or(DEFAULT.space)
    }
}

fn centre(text: &str) -> Result<Space, &'static str> {
    let centre = pair(text).map(|(lat, lon)| Space::Geographic { lat, lon });
    centre.ok_or("expected latitude and longitude in degrees, as in 47.4,8.55")
}

fn wind(text: &str) -> Result<Wind, &'static str> {
    let wind = pair(text).map(|(speed, from)| Wind::new(speed, from));
    wind.ok_or("expected a speed and a bearing in degrees, as in 5,270")
}

fn pair(text: &str) -> Option<(f64, f64)> {
    let (first, second) = text.split_once(',')?;
    Some((first.trim().parse().ok()?, second.trim().parse().ok()?))
}
