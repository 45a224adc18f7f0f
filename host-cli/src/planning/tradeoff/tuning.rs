//! The numbers that shape the search for a front.

/// Up to this size walks do much of the work, and also find plans that only just fit.
pub(super) const FEW_STOPS: usize = 24;
/// The walks' share of the rounds, by how well probes suit the mission.
pub(super) const MANY_WALKS_PERCENT: usize = 80;
pub(super) const SOME_WALKS_PERCENT: usize = 50;
pub(super) const FEW_WALKS_PERCENT: usize = 5;
/// The most places whose lengths over the ground are looked up among zones in wind.
pub(super) const GROUND_PLACES: usize = 64;

// The census.

/// The most stops, the most with each group counted once, and the routes kept of each kind.
pub(super) const CENSUS_STOPS: usize = 48;
pub(super) const CENSUS_GROUPS: u32 = 12;
pub(super) const MOST_RIVALS: usize = 16;

// Probes.

/// Steps for each stop: of the first probes, and of most once the run is long enough.
pub(super) const FIRST_PROBE_STEPS: f64 = 0.25;
pub(super) const PROBE_STEPS: f64 = 8.0;
pub(super) const SPARE_PROBE_STEPS: u64 = 200;
/// The chance that its steps are doubled, and then again; up to this part of the run so far.
pub(super) const DOUBLING_PERCENT: usize = 45;
pub(super) const LONGEST_PROBE_DIVISOR: u64 = 24;
/// After the first, so many have their limits spread evenly over the whole front.
pub(super) const SURVEY_PROBES: u32 = 8;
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
/// For each so many stops, it takes one more step between two looks at its plan.
pub(super) const STOPS_PER_SKIPPED_LOOK: u64 = 256;

// Walks.

pub(super) const WALK_STEPS: u64 = 1_000;
/// A hop is one step, doubled fewer times than this: with few stops, and with more.
pub(super) const SHORT_HOP_DOUBLINGS: usize = 6;
pub(super) const HOP_DOUBLINGS: usize = 9;
/// Its temperature is half the mean score, halved fewer times than this.
pub(super) const COOLINGS: usize = 5;
/// The chance that a step makes one more edit.
pub(super) const FURTHER_EDIT_PERCENT: usize = 30;
/// Against budget: what the mean route's travel costs, as a share of the front's slope.
pub(super) const PRICE: f64 = 0.2;
