//! The clock at a mission's time 0.

/// The time of day at which a mission begins. With it, times are seconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Begins {
    time: jiff::civil::Time,
}

impl Begins {
    /// What the clock shows so many seconds into the mission.
    pub fn clock(&self, seconds: f64) -> String {
        let elapsed = jiff::SignedDuration::from_secs(seconds.round() as i64);
        self.time.wrapping_add(elapsed).to_string()
    }
}
