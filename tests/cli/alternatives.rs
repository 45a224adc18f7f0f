//! Groups of stops, of which one is visited.
