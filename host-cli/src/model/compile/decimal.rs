//! Powers of ten, and telling the decimals of a file from the noise of floating point.

/// No scale is finer, which keeps every product of a scale and a mission's number finite.
const MAX_EXPONENT: i32 = 100;

/// Parsed, because `powi` may differ in the last bit from one platform to the next.
pub(super) fn power_of_ten(exponent: i32) -> f64 {
    format!("1e{exponent}").parse().unwrap_or(f64::NAN)
}

/// The largest `k` for which `value` × 10ᵏ is at most `limit`.
pub(super) fn largest_exponent(value: f64, limit: f64) -> i32 {
    let guess = ((limit / value).log10().floor() as i32).clamp(-300, MAX_EXPONENT - 1);
    (guess..=guess + 1)
        .rev()
        .find(|&k| value * power_of_ten(k) <= limit)
        .unwrap_or(guess - 1)
}

/// `value`, or the whole number that it misses only by the error of numbers of size `magnitude`.
pub(super) fn snapped(value: f64, magnitude: f64) -> f64 {
    let whole = value.round();
    if (value - whole).abs() <= 2.0 * f64::EPSILON * magnitude.abs() {
        whole
    } else {
        value
    }
}

pub(super) fn is_whole(value: f64) -> bool {
    snapped(value, value).fract() == 0.0
}
