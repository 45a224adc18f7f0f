//! Every number that shapes the search for long routes. One set serves all problems.

use super::chains::Reach;
use crate::anneal::fixed::OCTAVE;

/// It needs this many stops on a lone route, or on a team's mean one.
pub(super) const LONG_ROUTE: usize = 50;
pub(super) const LONG_TEAM_ROUTE: usize = 100;
/// With this many stops it makes a team's first plan if the sketch lacks required ones, as ruin and
/// recreate would take long.
pub(super) const TEAM_GROWTH_STOPS: usize = 5_000;
/// With a team's routes of this size, the two searches get a round each in turn.
pub(super) const EVEN_TURNS_SIZE: usize = 400;
/// A route with fewer stops is passed over.
pub(super) const LEAST_STOPS: usize = 8;

/// A kick takes about as long as this many steps of ruin and recreate. It counts as so many, so
/// that a limit in steps means much the same time, and threads keep pace with each other.
pub(super) const STEPS_PER_KICK: u8 = 8;
/// Kicks for every ten nodes: in the first round, and added to each with a part of the last.
pub(super) const FIRST_EFFORT: u32 = 25;
pub(super) const MORE_EFFORT: u32 = 10;
pub(super) const EFFORT_DIVISOR: u32 = 10;
/// How often a round starts from an empty route, and not from the best of some draws from the pool.
pub(super) const FRESH_PERCENT: usize = 30;
pub(super) const TOURNAMENT: usize = 6;
/// Temperatures in thousandths of the mean leg: at the start of the one, of the other, and at the
/// end of both.
pub(super) const HOT_PER_MILLE: u32 = 600;
pub(super) const WARM_PER_MILLE: u32 = 400;
pub(super) const COLD_PER_MILLE: u32 = 80;
/// After an offer to the working plan, a step passes for every so many nodes: of kicks, or of growth.
pub(super) const NODES_PER_KICK: u16 = 64;
pub(super) const NODES_PER_GROWTH: u16 = 200;

/// The first rate, as a share of what a draft pays for its score; and if it is far over its budget.
pub(super) const RATE_PERCENT: u32 = 105;
pub(super) const SHRINKING_RATE_PERCENT: u32 = 75;
/// The overrun that halves the rate: a share of the budget at first, and some mean legs at last.
pub(super) const FIRST_LEEWAY_PERCENT: u32 = 40;
pub(super) const LAST_LEEWAY_LEGS: u32 = 4;
pub(super) const MAX_PULL: i32 = 3 * OCTAVE;
/// In a kick for each node, the level moves by this many times the pull.
pub(super) const DRIFT: i32 = 2;
/// At this pull, every kick leads back to the budget.
pub(super) const FULL_LEAN: usize = 300;

/// How often a kick is a double bridge, and how often one of the rest takes stops in and not out.
pub(super) const BRIDGE_PERCENT: usize = 45;
pub(super) const REACH_OUT_PERCENT: usize = 60;
/// The draws after which a kick is given up.
pub(super) const KICK_DRAWS: usize = 40;
/// The steps over neighbour lists from one cut of a double bridge to the next.
pub(super) const KICK_WALK: usize = 4;
/// How often each cut is instead the longest of some edges drawn anywhere.
pub(super) const WIDE_KICK_PERCENT: usize = 10;
pub(super) const WIDE_KICK_DRAWS: usize = 12;
/// The most stops that a kick takes in, and how often they need not be beside the route.
pub(super) const REACH_OUT_STOPS: usize = 6;
pub(super) const FAR_PERCENT: usize = 40;
/// The draws in the search for a node near such a stop.
pub(super) const APPROACH_DRAWS: usize = 32;
/// How often the string that a kick drops begins at the longest of some edges.
pub(super) const LONG_DROP_PERCENT: usize = 35;
pub(super) const LONG_DROP_DRAWS: usize = 6;

/// The chains tried in a step, and the neighbours that a link looks at.
pub(super) const MAX_CHAINS: usize = 160;
pub(super) const CHAIN_NEIGHBOURS: usize = 12;
/// The most links of any chain, and how hard they are looked for.
pub(super) const CHAIN_DEPTH: u8 = 10;
pub(super) const POLISH_REACH: Reach = Reach::new([5, 3], CHAIN_DEPTH);
pub(super) const KICK_REACH: Reach = Reach::new([6, 1], CHAIN_DEPTH);
pub(super) const GROWTH_REACH: Reach = Reach::new([2, 1], 5);
/// As shares of a mean stop's worth: a chain's lure, and its hope.
pub(super) const LURE_PERCENT: u32 = 20;
pub(super) const HOPE_PERCENT: u32 = 150;

/// The longest stretch of a route that a kick of polishing works on.
pub(super) const STRETCH_NODES: usize = 2048;
