//! Every number that shapes the sketch. One set serves all problems.

/// A step adds so many stops, and then those of its best trail.
pub(super) const STEP_STOPS: usize = 24;

/// The trails of a beam, and the stops of a trail.
pub(super) const WIDTH: usize = 5;
pub(super) const HORIZON: usize = 12;
/// Where no trail can go on within so many times the time of a mean stop, so many stops are drawn to
/// jump to. Those come first that have this many unvisited neighbours.
pub(super) const PATIENCE: u32 = 10;
pub(super) const JUMP_DRAWS: usize = 160;
pub(super) const FRESH_NEIGHBOURS: usize = 10;

/// The stops from which a step takes the problem's measure.
pub(super) const SAMPLES: usize = 32;
/// What a mean score is worth, as a share of the time of a mean stop, where few stops fit.
pub(super) const CHOOSINESS_PERCENT: u32 = 85;
/// It is divided by one plus the squared share of the stops that there is time for, within a cap.
pub(super) const MAX_SQUARED_SHARE: f32 = 4.0;
/// A required stop is worth this many mean scores more.
pub(super) const URGENCY: u32 = 16;
/// What a tick further from the route's end is worth, at first: this share of the stops' mean
/// remoteness in budgets, within a cap.
pub(super) const OUTWARD_PERCENT: u32 = 220;
pub(super) const MAX_OUTWARD_PERCENT: u32 = 60;
/// A later sketch has a random share of that, below this.
pub(super) const VARIED_OUTWARD_PERCENT: usize = 160;
/// The worth of a tick further out has fallen by this much when the way home takes this share of the
/// time that is left.
pub(super) const HOMING_PERCENT: u32 = 100;
pub(super) const HOMING_AT_PERCENT: u32 = 58;
