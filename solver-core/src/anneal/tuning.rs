//! Every number that shapes the search. One set serves all problems.

/// Neighbours listed for each stop, by profile.
pub(super) const NEIGHBOURS: usize = 18;
pub(super) const GROUPED_NEIGHBOURS: usize = 30;
pub(super) const COMPACT_NEIGHBOURS: usize = 8;
/// Those that a stop is tried beside, where the budgets are the only rule.
pub(super) const CLOSE_NEIGHBOURS: usize = 10;
/// Plans remembered, by profile.
pub(super) const POOL: usize = 7;
pub(super) const COMPACT_POOL: usize = 2;

// The moves' shares of the steps; ruin has the rest.
pub(super) const FORCE_PERCENT: usize = 21;
pub(super) const TWO_OPT_STAR_PERCENT: usize = 12;
pub(super) const GRAFT_PERCENT: usize = 28;
/// The share of force where windows bind the order.
pub(super) const WINDOWS_FORCE_PERCENT: usize = 29;

/// Ruin takes the least number of stops, plus up to a share of the visited, within a cap.
pub(super) const RUIN_LEAST: usize = 5;
pub(super) const RUIN_SHARE_PERCENT: usize = 14;
pub(super) const RUIN_EXTRA_CAP: usize = 10;

/// How often force picks a stop beside a route, and not any unvisited one.
pub(super) const FRONTIER_PERCENT: usize = 19;
/// How often it picks the nearest route, and not any.
pub(super) const NEAREST_ROUTE_PERCENT: usize = 93;
/// How often the stop brings neighbours along, and at most how many.
pub(super) const CLUSTER_PERCENT: usize = 10;
pub(super) const CLUSTER_STOPS: usize = 6;
/// Each joins with this chance, so any subset may come up, which a network with few links needs.
pub(super) const CLUSTER_MEMBER_PERCENT: usize = 60;
/// How often it picks a required stop, while one is missing.
pub(super) const REQUIRED_PERCENT: usize = 50;
/// The legs of a route that are tried for a forced stop; longer routes are sampled.
pub(super) const FORCE_LEGS: usize = 32;

/// How often unlike vehicles exchange whole routes, and not tails.
pub(super) const WHOLE_ROUTES_PERCENT: usize = 25;

/// The stops that graft draws in the search for one that the donor leaves by another leg.
pub(super) const GRAFT_DRAWS: usize = 16;
/// It passes over up to this share of a route's stops before it may come back to the route.
pub(super) const GRAFT_SHARE_PERCENT: usize = 34;

/// How often a step that has lost score goes on as an ejection chain, and at most how many times.
pub(super) const EJECTION_PERCENT: usize = 80;
pub(super) const EJECTIONS: usize = 2;
/// The most that it may have lost, in percent of the mean score of a visit.
pub(super) const EJECT_BELOW: u32 = 250;

/// The reversals that 2-opt tries in one repair.
pub(super) const MAX_REVERSALS: usize = 10;

/// How often missing legs are bridged, and not left to trim, and with how many stops at most.
pub(super) const BRIDGE_PERCENT: usize = 70;
pub(super) const MAX_BRIDGE_STOPS: usize = 10;
/// How often a bridge may take a stop from another route.
pub(super) const BORROW_PERCENT: usize = 50;

/// A move that needs more drops than this is given up.
pub(super) const MAX_DROPS: usize = 13;
/// So is one whose overrun is more than this share of a mean visit's time for each drop that is left,
/// if the plan has this many visits.
pub(super) const HOPELESS_PERCENT: i64 = 85;
pub(super) const HOPELESS_VISITS: usize = 20;
/// The most stops that trim compares, and those that it samples from a route of more.
pub(super) const TRIM_SPAN: usize = 96;
pub(super) const TRIM_SAMPLE: usize = 48;
/// How often trim goes on beside its first drop, which is how a whole cluster goes.
pub(super) const TRIM_STRING_PERCENT: usize = 18;
/// Noise in the choice of what to drop and in the order of refilling; 256 is a factor of two.
pub(super) const TRIM_NOISE: u32 = 86;
pub(super) const REFILL_NOISE: u32 = 240;
/// The head start of other stops over those just removed, in the same unit.
pub(super) const NEWCOMER_BONUS: i32 = 108;

/// Refill considers the removed stops, about this many near them, and this many drawn beside a
/// route and drawn from anywhere.
pub(super) const NEARBY_STOPS: usize = 12;
pub(super) const FRONTIER_STOPS: usize = 3;
pub(super) const RANDOM_STOPS: usize = 3;
/// The new legs that every stop may try, near or not.
pub(super) const OPEN_LEGS: usize = 3;
/// How often it takes a stop of no score that is a shortcut.
pub(super) const SHORTCUT_PERCENT: usize = 70;
/// Refill ends after this many stops in a row have found no place.
pub(super) const PATIENCE: usize = 7;
/// Once fewer stops than this wait, an inserted one calls in its nearest, so many times a step.
pub(super) const SPREAD_BELOW: usize = 10;
pub(super) const SPREAD_NEIGHBOURS: usize = 4;
pub(super) const SPREAD_TIMES: usize = 12;

/// Where position is not all, refill prices a tick at the plan's score per tick of budget, halved up
/// to this many times.
pub(super) const PRICE_HALVINGS: usize = 3;
/// The stops of a group that it compares.
pub(super) const GROUP_MEMBERS: usize = 8;
/// The visited neighbours that a disc is tried beside; twice as many where the order matters.
pub(super) const VISITED_NEIGHBOURS: usize = 3;
/// How many more times a step refills while pulling the routes taut frees time.
pub(super) const TAUT_REFILLS: usize = 3;

/// Where scores change with time, the visits that pay nothing which one step tries to do without.
pub(super) const PRUNE_TRIES: usize = 4;

/// The lengths of a step's lists. What does not fit is passed over, which bounds its work.
pub(super) const MAX_WAITING: usize = 48;
pub(super) const MAX_NEW_LEGS: usize = 24;
pub(super) const MAX_FORCED: usize = 8;

/// What time costs, as a share of the best plan's score per unit of budget.
pub(super) const PRICE_PERCENT: u32 = 21;
/// Temperatures in percent of the mean score: at the start of a fresh round, of a revision, and at
/// the end of both.
pub(super) const HOT_PERCENT: u32 = 200;
pub(super) const WARM_PERCENT: u32 = 74;
pub(super) const COLD_PERCENT: u32 = 15;
/// That of a fresh round which goes on from a plan, if there are this many stops.
pub(super) const TEPID_PERCENT: u32 = 25;
pub(super) const TEPID_STOPS: usize = 1_000;
/// A plan is compared with the best at one accepted step for every so many stops, on average.
pub(super) const STOPS_PER_NOTE: usize = 512;

/// Once the routes are this full of something other than time, the price and the temperatures are
/// halved, and rounds start from this share of that.
pub(super) const CRAMPED_PERCENT: u32 = 70;
pub(super) const CRAMPED_HEAT_PERCENT: u32 = 60;

/// Where windows bind the order, time that is saved is often of no use. The temperatures and the
/// price are then these shares of the usual.
pub(super) const WINDOWS_HEAT_PERCENT: u32 = 72;
pub(super) const WINDOWS_PRICE_PERCENT: u32 = 48;

/// Where scores change with time, plans differ by small parts of a score. The starting temperature,
/// the final one and the price are then halved so many times.
pub(super) const TIMED_HALVINGS: [u32; 3] = [1, 4, 2];

/// Steps for every ten stops: in the first round, and added to round r in proportion to 1/√r.
pub(super) const FIRST_ROUND_STEPS: u32 = 13;
pub(super) const ROUND_GROWTH_STEPS: u32 = 4;
/// Gives the smallest problems rounds long enough to cool in.
pub(super) const SPARE_STEPS: u32 = 20;
/// A revision's length, as a share of a fresh round's.
pub(super) const REVISION_LENGTH_PERCENT: u32 = 36;
/// The pool starts with this many fresh rounds, and this share of the later ones is fresh too.
pub(super) const FRESH_ROUNDS: u32 = 7;
pub(super) const FRESH_PERCENT: usize = 33;
/// How often one starts from a sketch, if there are stops enough for that.
pub(super) const SKETCH_PERCENT: usize = 50;
/// With many stops the first are fewer, and have about this many stops between them.
pub(super) const FRESH_STOPS: u32 = 3_000;
/// A revision starts from the best of this many draws from the pool.
pub(super) const TOURNAMENT: usize = 6;
/// How often it opens by losing a string of stops, and the longest such string.
pub(super) const CUT_PERCENT: usize = 66;
pub(super) const CUT_SHARE_PERCENT: usize = 37;
/// How often it is scaled to the scores that are still to be had.
pub(super) const LEFTOVER_PERCENT: usize = 40;
/// The pool is emptied after this many rounds in a row have added nothing to it.
pub(super) const STALE_ROUNDS: u32 = 45;
/// Two plans are alike if they differ in no more than this share of their legs, within a cap.
pub(super) const ALIKE_PERCENT: usize = 17;
pub(super) const ALIKE_CAP: usize = 40;

/// Searches side by side learn from each other if there are this many stops, after this many steps
/// for each. More often, they would all work on one plan.
pub(super) const LEARNING_STOPS: usize = 200;
pub(super) const LEARNING_STEPS: u64 = 20;

// Polishing.

/// The steps that it gets for a hundred spent on score, until every score is in: with few stops, when
/// the soonest finish is wanted, and when a share of the budgets is spare.
pub(super) const FEW_STOPS: usize = 24;
pub(super) const FEW_STOPS_POLISH_PERCENT: u32 = 100;
pub(super) const SOONEST_POLISH_PERCENT: u32 = 40;
pub(super) const SLACK_POLISH_PERCENT: u32 = 6;
pub(super) const SLACK_PERCENT: i64 = 12;
/// With windows, even a tight plan may spend half of its budgets waiting.
pub(super) const WINDOWS_SLACK_PERCENT: i64 = 60;
/// The search ends once a plan with every score has not improved for this many steps, times the
/// number of stops up to one cap and again up to the other. A kick counts as several steps.
pub(super) const SETTLING_STEPS: u32 = 400;
pub(super) const SETTLING_CAPS: [u32; 2] = [10, 64];
pub(super) const KICK_WORK: u32 = 12;

/// Steps for each visited stop: in the first round, and added to round r in proportion to 1/√r.
pub(super) const POLISH_STEPS: u32 = 12;
pub(super) const POLISH_GROWTH_STEPS: u32 = 8;
/// A quick round, or one of kicks, is this many times shorter.
pub(super) const KICKS_ROUND_DIVISOR: u32 = 8;
/// How often a plan of one route gets a round of kicks; how often another round is capped; and how
/// often one of the rest starts from a new plan.
pub(super) const KICKS_ROUND_PERCENT: usize = 95;
pub(super) const CAPPED_ROUND_PERCENT: usize = 20;
pub(super) const RESTART_PERCENT: usize = 55;
/// Temperatures in thousandths of the mean leg: at the start of a thorough round, of the others, and
/// at the end of all.
pub(super) const POLISH_HOT_PER_MILLE: u32 = 1000;
pub(super) const KICKS_HOT_PER_MILLE: u32 = 200;
pub(super) const POLISH_COLD_PER_MILLE: u32 = 15;

/// The kicks' share of the steps, by kind of round.
pub(super) const KICKS_PERCENT: u8 = 90;
pub(super) const QUICK_KICKS_PERCENT: u8 = 25;
pub(super) const FEW_KICKS_PERCENT: u8 = 2;
/// A plan of no more legs than this gets none.
pub(super) const KICKLESS_LEGS: usize = 12;
/// The moves' shares of the other steps; ruin has the rest.
pub(super) const POLISH_TWO_OPT_STAR_PERCENT: usize = 10;
pub(super) const POLISH_RELOCATE_PERCENT: usize = 4;
pub(super) const POLISH_FORCE_PERCENT: usize = 20;
pub(super) const POLISH_EJECTIONS: usize = 2;
/// With few stops: how often a step strays, the most moves that it then makes, and the most draws
/// for a stop's random position.
pub(super) const STRAY_PERCENT: usize = 50;
pub(super) const STRAY_MOVES: usize = 3;
pub(super) const STRAY_DRAWS: usize = 4;
/// The longest string that is relocated.
pub(super) const RELOCATE_STOPS: usize = 3;
/// How often relocation goes beside a neighbour, and not to the start of any route.
pub(super) const BESIDE_NEIGHBOUR_PERCENT: usize = 75;

/// With discs: how often a step only pulls a stretch taut, and how many times it pulls.
pub(super) const TIGHTEN_PERCENT: usize = 10;
pub(super) const TIGHTEN_PULLS: usize = 100;

/// The target for the finish is up to this far below the best.
pub(super) const UNDERCUT_PER_MILLE: usize = 10;
/// With few stops, that and the fines are doubled up to this many times.
pub(super) const MAX_BOOST: usize = 4;
/// A tick of overtime costs one of travel at the start of a round, and this many at its end.
pub(super) const FINE_RISE: u32 = 64;
