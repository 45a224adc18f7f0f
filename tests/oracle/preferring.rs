//! What `prefer` decides among the plans with the best score.

use serde_json::Value;

use crate::exact::Exact;
use crate::mix;
use crate::model::Model;

#[test]
fn the_two_often_differ() {
    let differ = |&seed: &u64| {
        let mut model = Model::new(&mix::with_choices(seed), &Value::Null);
        let [shortest, soonest] = [false, true].map(|soonest| {
            model.prefers_soonest = soonest;
            let best = Exact::new(&model).best();
            best.map_or(0.0, |routes| model.merit(&routes).unwrap().travel)
        });
        soonest > 1.01 * shortest
    };
    let count = (0..100).filter(differ).count();
    assert!(count >= 15, "only {count} of 100");
}
