//! The heights of a leg's corners.

use crate::mission::Position;

/// Gives each of `corners` that has no height one that changes evenly from `from` to `to`, along
/// lines as long as `measure` says. If neither end has a height, nor do they.
pub(crate) fn spread_heights(
    from: &Position,
    corners: &mut [Position],
    to: &Position,
    measure: impl Fn(&Position, &Position) -> f64,
) {
    if from.height().or(to.height()).is_none() {
        return;
    }
    let (mut last, mut whole, mut marks) = (from, 0.0, Vec::new());
    for next in corners.iter().chain([to]) {
        (whole, last) = (whole + measure(last, next), next);
        marks.push(whole);
    }
    let [first, last] = [from, to].map(|end| end.height().unwrap_or(0.0));
    for (corner, mark) in corners.iter_mut().zip(marks) {
        let share = if whole > 0.0 { mark / whole } else { 0.0 };
        *corner = corner.at_height(corner.height().or(Some(first + (last - first) * share)));
    }
}
