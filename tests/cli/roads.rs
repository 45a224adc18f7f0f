//! Road networks, and matrices beside positions.
