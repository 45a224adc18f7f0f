//! The least value of a convex function on the unit disc, by the ellipsoid method.

/// Each step takes nearly a quarter off the area, so these reach the last bits of a double.
const MAX_STEPS: usize = 400;

pub(super) struct Minimum {
    /// The best point found.
    pub(super) at: [f64; 2],
    /// No point has a lower value.
    pub(super) bound: f64,
}

/// `function` gives a point's value and gradient. The search ends once the bound is above 0, or
/// within `precision` of the best value.
pub(super) fn minimum(function: impl Fn([f64; 2]) -> (f64, [f64; 2]), precision: f64) -> Minimum {
    let dot = |a: [f64; 2], b: [f64; 2]| a[0] * b[0] + a[1] * b[1];
    let widening = 2.0 / 3f64.sqrt();
    // An ellipse that holds the minimum: its centre, and two conjugate radii.
    let (mut centre, mut radii) = ([0.0; 2], [[1.0, 0.0], [0.0, 1.0]]);
    let (mut at, mut best, mut bound) = (centre, f64::INFINITY, f64::NEG_INFINITY);
    for _ in 0..MAX_STEPS {
        let inside = (dot(centre, centre) <= 1.0).then(|| function(centre));
        let uphill = inside.map_or(centre, |(_, gradient)| gradient);
        let rises = radii.map(|radius| dot(radius, uphill));
        let rise = dot(rises, rises).sqrt();
        if let Some((value, _)) = inside {
            bound = bound.max(value - rise);
            if value < best {
                (at, best) = (centre, value);
            }
        }
        if bound > 0.0 || best - bound <= precision || rise == 0.0 {
            break;
        }
        let shares = rises.map(|part| part / rise);
        for axis in 0..2 {
            let to_top = dot([radii[0][axis], radii[1][axis]], shares);
            centre[axis] -= to_top / 3.0;
            for (radius, share) in radii.iter_mut().zip(shares) {
                radius[axis] = widening * radius[axis] + (2.0 / 3.0 - widening) * to_top * share;
            }
        }
    }
    Minimum { at, bound }
}
