//! Zones, fences and clearance.
