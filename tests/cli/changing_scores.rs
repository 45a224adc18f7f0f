//! Scores that change with time.
