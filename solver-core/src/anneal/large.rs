//! Which problems are large enough for the sketch and the search for long routes.

use crate::Profile;

/// A chip with no room for [so many stops](least_stops) can save the flash of both. Kicks then only
/// polish.
pub(super) const IS_BUILT: bool = !cfg!(orienteer_no_long_routes);

/// The stops in reach below which neither is used. They are more than 32 KB hold.
pub(super) const fn least_stops(profile: Profile) -> usize {
    match profile {
        Profile::Standard => 260,
        Profile::Compact => 360,
    }
}
