//! The command line, driven as a user or a script drives it.

mod alternatives;
mod bench;
mod changing_scores;
mod check;
mod clock;
#[cfg(unix)]
mod destinations;
#[cfg(unix)]
mod device;
mod discs;
mod explanations;
mod export;
mod fleet;
mod import;
mod library;
mod lp;
mod manners;
mod manual;
mod plot;
mod postcard;
mod public_data;
mod replan;
mod replan_fleet;
mod report;
mod roads;
mod solve;
#[path = "../support/mod.rs"]
mod support;
mod tradeoff;
mod units;
mod zones;

use serde_json::{Value, json};

/// Stops at `(id, x, y, score)`, and a vehicle at the origin for each budget, named from `v1` on.
fn mission(stops: &[(&str, f64, f64, f64)], budgets: &[f64]) -> Value {
    let stop = |&(id, x, y, score): &(&str, f64, f64, f64)| json!({"id": id, "x": x, "y": y, "score": score});
    let vehicle = |(budget, n): (&f64, u32)| json!({"id": format!("v{n}"), "start": {"x": 0, "y": 0}, "budget": budget});
    json!({
        "version": 1,
        "stops": Vec::from_iter(stops.iter().map(stop)),
        "vehicles": Vec::from_iter(budgets.iter().zip(1..).map(vehicle)),
    })
}

/// A Chao file of scattered stops, too many for its three vehicles.
fn scattered(stops: u32) -> String {
    let point = |n: u32| {
        format!(
            "{} {} {}\n",
            n * n * 37 % 1009,
            n * n * 91 % 997,
            1 + n % 17
        )
    };
    let points: String = (1..=stops).map(point).collect();
    format!(
        "n {}\nm 3\ntmax 1500\n500 500 0\n{points}500 500 0\n",
        stops + 2
    )
}

/// Each route's stops.
fn stops(plan: &Value) -> Value {
    plan["routes"]
        .as_array()
        .unwrap()
        .iter()
        .map(|route| route["stops"].clone())
        .collect()
}
