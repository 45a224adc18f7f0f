//! A steady wind, and what it does to a leg.

/// Air that moves level, the same everywhere and all the time. Speeds are then airspeeds.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Wind {
    /// In the unit of the vehicles' speeds, and below all of them.
    pub speed: f64,
    /// The bearing that it comes from, in degrees clockwise from north, which is +y on a plane.
    pub from: f64,
}

impl Wind {
    /// A wind of `speed` from the bearing `from`.
    pub const fn new(speed: f64, from: f64) -> Self {
        Self { speed, from }
    }

    /// The air's velocity to the east and to the north.
    pub(crate) fn velocity(self) -> [f64; 2] {
        // The platform's own trigonometry may differ in the last bit, and plans must not.
        let (sin, cos) = libm::sincos(self.from.to_radians());
        [-self.speed * sin, -self.speed * cos]
    }

    /// The time for a leg of `length`, of which `course` goes to the east and to the north.
    pub(super) fn time(self, airspeed: f64, length: f64, course: [f64; 2]) -> f64 {
        if length == 0.0 {
            return 0.0;
        }
        let [east, north] = self.velocity();
        let tailwind = east * (course[0] / length) + north * (course[1] / length);
        let excess = (airspeed - self.speed) * (airspeed + self.speed);
        let root = (tailwind * tailwind + excess).sqrt();
        // Two forms of one speed, so that nothing cancels.
        let ground_speed = if tailwind < 0.0 {
            excess / (root - tailwind)
        } else {
            root + tailwind
        };
        length / ground_speed
    }
}
