//! Stops with a radius.
