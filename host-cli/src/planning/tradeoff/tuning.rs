//! The numbers that shape the search for a front.

/// Up to this size walks do much of the work, and also find plans that only just fit.
pub(super) const FEW_STOPS: usize = 24;
/// The walks' share of the rounds: with few stops, against length, and otherwise.
pub(super) const FEW_STOPS_WALK_PERCENT: usize = 50;
pub(super) const LENGTH_WALK_PERCENT: usize = 40;
pub(super) const WALK_PERCENT: usize = 5;

// Probes.

/// The steps of the shortest.
pub(super) const PROBE_STEPS_PER_STOP: u64 = 8;
pub(super) const SPARE_PROBE_STEPS: u64 = 200;
/// The chance that its steps are doubled, and then again; up to this part of the run so far.
pub(super) const DOUBLING_PERCENT: usize = 45;
pub(super) const LONGEST_PROBE_DIVISOR: u64 = 32;
/// How often its limit is under the first point, is the mission's own, or is in a gap that is
/// drawn whatever its width.
pub(super) const BOTTOM_PERCENT: usize = 6;
pub(super) const TOP_PERCENT: usize = 4;
pub(super) const ANY_GAP_PERCENT: usize = 30;
/// A gap wider than this share of the front gets limits in its middle too.
pub(super) const WIDE_GAP: f64 = 1.0 / 32.0;
/// How often it starts from no plan, and else the chance that it looks twice as far for one.
pub(super) const FRESH_PERCENT: usize = 10;
pub(super) const FURTHER_PERCENT: usize = 60;
/// Against length: how often a vehicle gives up time to others, and how often several share it.
pub(super) const TRANSFER_PERCENT: usize = 50;
pub(super) const EVEN_PERCENT: usize = 30;
/// Against vehicles: how often an idle one takes another's place.
pub(super) const STAND_IN_PERCENT: usize = 40;

// Walks.

pub(super) const WALK_STEPS: u64 = 1_000;
/// The fewest steps from one point, before the walk goes on from another.
pub(super) const SHORTEST_HOP: usize = 8;
/// The temperature is the mean score, halved fewer times than this.
pub(super) const COOLINGS: usize = 5;
/// The chance that a step makes one more edit.
pub(super) const FURTHER_EDIT_PERCENT: usize = 35;
/// Against budget: what the mean route's travel costs, as a share of the front's slope.
pub(super) const PRICE: f64 = 0.2;
