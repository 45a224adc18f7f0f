//! Clock times, and units of speed and distance.
