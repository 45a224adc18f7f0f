//! The colours that pictures and maps share.

/// Okabe and Ito's palette for colour-blind readers, less the yellow, which is faint on white.
pub(in crate::output) const VEHICLES: [&str; 7] = [
    "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000",
];
pub(in crate::output) const SKIPPED: &str = "#c3cad2";
pub(in crate::output) const ZONE: &str = "#b3263a";
pub(in crate::output) const FENCE: &str = "#52606d";

pub(in crate::output) fn of_vehicle(index: usize) -> &'static str {
    VEHICLES[index % VEHICLES.len()]
}
