//! Points of the square in which an instance is laid out, and the rounding that keeps files short.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Spot {
    pub(crate) x: f64,
    pub(crate) y: f64,
    pub(crate) z: f64,
}

impl Spot {
    pub(crate) fn on_ground(x: f64, y: f64) -> Self {
        Self { x, y, z: 0.0 }
    }

    pub(crate) fn ground_distance(self, to: Self) -> f64 {
        Self { z: to.z, ..self }.distance(to)
    }

    pub(crate) fn distance(self, to: Self) -> f64 {
        let (dx, dy, dz) = (self.x - to.x, self.y - to.y, self.z - to.z);
        libm::sqrt(dx * dx + dy * dy + dz * dz)
    }
}

/// A number of decimals.
#[derive(Clone, Copy)]
pub(crate) struct Precision {
    steps_per_unit: f64,
}

impl Precision {
    pub(crate) fn decimals(count: u32) -> Self {
        Self {
            steps_per_unit: (0..count).fold(1.0, |steps, _| steps * 10.0),
        }
    }

    /// The fewest decimals that cut `span` into at least 100,000 steps.
    pub(crate) fn for_span(span: f64) -> Self {
        let mut steps_per_unit = 1.0;
        while span * steps_per_unit < 1e5 {
            steps_per_unit *= 10.0;
        }
        Self { steps_per_unit }
    }

    pub(crate) fn nearest(self, value: f64) -> f64 {
        // Adding zero turns -0 into 0.
        libm::round(value * self.steps_per_unit) / self.steps_per_unit + 0.0
    }

    /// The nearest value that is more than 0.
    pub(crate) fn span(self, value: f64) -> f64 {
        self.nearest(value).max(1.0 / self.steps_per_unit)
    }

    pub(crate) fn up(self, value: f64) -> f64 {
        libm::ceil(value * self.steps_per_unit) / self.steps_per_unit
    }
}
