//! What the integer program makes of fleets.

use rand_core::{Rng, SeedableRng};
use rand_pcg::Pcg32;
use serde_json::{Value, json};

use crate::mission;
use crate::support::{Sandbox, assert_mentions};

const FEATURES: [&str; 7] = [
    "speed", "capacity", "needs", "windows", "wind", "group", "zones",
];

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
            "windows": [[first, first + below(6)], [second, second + below(6)]], "group": format!("g{}", id % 4),
        }))
    }));
    let vehicles = [&["winch"][..], &[]].map(|skills| {
        strip(json!({
            "start": {"x": 10, "y": 10}, "budget": 45, "skills": skills,
            "speed": 1.0 + f64::from(below(3)) / 2.0, "capacity": below(7),
        }))
    });
    let wind = json!({"speed": 0.7, "from": below(360)});
    let wall = [(11.3, 2.5), (11.7, 2.5), (11.7, 17.5), (11.3, 17.5)];
    let zones = json!([{"polygon": wall.map(|(x, y)| json!({"x": x, "y": y}))}]);
    strip(json!({"stops": stops, "vehicles": vehicles, "wind": wind, "zones": zones}))
}

#[test]
#[ignore = "needs Python with highspy"]
fn highs_finds_our_score_with_each_feature_that_it_holds() {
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
#[ignore = "needs Python with highspy"]
fn highs_passes_a_junction_twice_and_serves_a_required_group_at_any_of_its_stops() {
    let sandbox = Sandbox::new();
    let mut roads: Value =
        serde_json::from_str(include_str!("../cases/dead-end-road.json")).unwrap();
    roads["travel"]["through"] = json!(true);
    let stops = [
        ("far", 50.0, 0.0, 9.0),
        ("near", -4.0, 0.0, 1.0),
        ("rich", 4.0, 0.0, 5.0),
    ];
    let mut grouped = mission(&stops, &[9.0]);
    grouped["stops"][0]["required"] = json!(true);
    (0..2).for_each(|stop| grouped["stops"][stop]["group"] = json!("g"));
    for (name, mission) in [("roads", roads), ("grouped", grouped)] {
        (sandbox.write("m.json", mission))
            .stdout(&format!("convert m.json --to lp --output {name}.lp"));
    }
    assert_eq!(
        sandbox.python("solve_lp.py", "roads.lp grouped.lp"),
        json!([20.0, 1.0])
    );
}

#[test]
fn what_it_cannot_hold_is_refused_by_name() {
    let plain = mission(&[("a", 1.0, 0.0, 1.0)], &[9.0]);
    let [mut sorties, mut shift, mut soonest, mut disc, mut falling] =
        [(); 5].map(|()| plain.clone());
    sorties["vehicles"][0]["sorties"] = json!(2);
    shift["vehicles"][0]["shift"] = json!([0, 50]);
    soonest["prefer"] = json!("soonest");
    disc["stops"][0]["radius"] = json!(0.5);
    falling["stops"][0]["decay"] = json!(0.1);
    for (mission, name) in [
        (sorties, "sorties, which vehicle \"v1\" has"),
        (shift, "a shift, which vehicle \"v1\" has"),
        (disc, "a radius, which stop \"a\" has"),
        (falling, "score_over_time, which stop \"a\" has"),
        (soonest, "prefer soonest"),
    ] {
        let refusal = (Sandbox::new().write("m.json", mission)).stderr("convert m.json --to lp", 2);
        assert_mentions(&refusal, &["m.json", "cannot hold", name]);
    }
}
