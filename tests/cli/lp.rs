//! What the integer program makes of fleets.

use rand_core::{Rng, SeedableRng};
use rand_pcg::Pcg32;
use serde_json::{Value, json};

use crate::mission;
use crate::support::{Sandbox, assert_mentions};

const FEATURES: [&str; 5] = ["speed", "capacity", "needs", "windows", "wind"];

/// Six stops and two vehicles, with all the features but `without`.
fn fleet(seed: u64, without: &str) -> Value {
    let mut random = Pcg32::seed_from_u64(seed);
    let mut below = |limit: u32| random.next_u32() % limit;
    let strip = |mut object: Value| {
        object.as_object_mut().unwrap().remove(without);
        object
    };
    let stops = Vec::from_iter((0..6).map(|id| {
        let [first, second] = [below(12), 25 + below(20)];
        strip(json!({
            "id": format!("s{id}"), "x": below(21), "y": below(21), "score": 1 + below(9),
            "service": below(4), "load": below(4), "needs": &["winch"][..usize::from(below(4) == 0)],
            "windows": [[first, first + below(6)], [second, second + below(6)]],
        }))
    }));
    let vehicles = [&["winch"][..], &[]].map(|skills| {
        strip(json!({
            "start": {"x": 10, "y": 10}, "budget": 45, "skills": skills,
            "speed": 1.0 + f64::from(below(3)) / 2.0, "capacity": below(7),
        }))
    });
    let wind = json!({"speed": 0.7, "from": below(360)});
    strip(json!({"stops": stops, "vehicles": vehicles, "wind": wind}))
}

#[test]
#[ignore = "needs Python with highspy"]
fn highs_finds_our_score_with_speeds_wind_loads_skills_and_windows() {
    const MISSIONS: usize = 20;
    let sandbox = Sandbox::new();
    let optima = |without: &str| {
        let (mut names, mut ours) = (String::new(), Vec::new());
        for seed in 0..MISSIONS as u64 {
            sandbox.write("m.json", fleet(seed, without));
            sandbox.stdout(&format!("convert m.json --to lp --output {seed}.lp"));
            names += &format!(" {seed}.lp");
            ours.push(
                sandbox.json("solve m.json --steps 2000")["score"]
                    .as_f64()
                    .unwrap(),
            );
        }
        let by_highs: Vec<f64> =
            serde_json::from_value(sandbox.python("solve_lp.py", &names)).unwrap();
        assert_eq!(
            Vec::from_iter(by_highs.iter().map(|score| score.round())),
            ours,
            "without {without}"
        );
        ours
    };
    let with_all = optima("nothing");
    for feature in FEATURES {
        assert_ne!(optima(feature), with_all, "{feature} never matters");
    }
}

#[test]
fn what_it_cannot_hold_is_refused_by_name() {
    let plain = mission(&[("a", 1.0, 0.0, 1.0)], &[9.0]);
    let [mut sorties, mut shift, mut soonest] = [(); 3].map(|()| plain.clone());
    sorties["vehicles"][0]["sorties"] = json!(2);
    shift["vehicles"][0]["shift"] = json!([0, 50]);
    soonest["prefer"] = json!("soonest");
    for (mission, name) in [
        (sorties, "sorties, which vehicle \"v1\" has"),
        (shift, "a shift, which vehicle \"v1\" has"),
        (soonest, "prefer soonest"),
    ] {
        let refusal = (Sandbox::new().write("m.json", mission)).stderr("convert m.json --to lp", 2);
        assert_mentions(&refusal, &["m.json", "cannot hold", name]);
    }
}
