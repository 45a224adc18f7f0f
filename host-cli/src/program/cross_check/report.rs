//! A cross-check for people and for scripts.

use std::collections::BTreeMap;
use std::fmt;

use serde_json::{Value, json};

use super::{Comparison, Side};
use crate::base::text::{counted, number, printable};

/// What the search cost an emulated device. On silicon the timer counts time, not instructions.
struct Instructions {
    setup: u64,
    worst_setup_call: u64,
    mean_step: u64,
    worst_step: u64,
}

impl Comparison<'_> {
    fn instructions(&self) -> Option<Instructions> {
        let timing = self.timing;
        let rate = u64::from(timing.per_million_instructions);
        let count = |ticks: u64| (ticks as f64 * 1e6 / rate as f64).round() as u64;
        (self.device.is_emulated() && rate > 0).then(|| Instructions {
            setup: count(timing.setup),
            worst_setup_call: count(timing.worst_setup_call.into()),
            mean_step: count(timing.steps) / self.on_device.found.progress.steps.max(1),
            worst_step: count(timing.worst_step.into()),
        })
    }

    fn table(&self) -> String {
        format!("{:?}", self.memory.table).to_lowercase()
    }

    pub(crate) fn to_json(&self) -> String {
        let side = |side: &Side| {
            json!({
                "score": side.score,
                "steps": side.found.progress.steps,
                "status": side.status(),
                "fingerprint": side.fingerprint(),
                "routes": side.routes(self.run.mission),
                "spots": BTreeMap::from_iter(side.spots(self.run.mission)),
            })
        };
        let (identity, memory) = (&self.device.identity, self.memory);
        let instructions = self.instructions().map_or(Value::Null, |count| {
            json!({
                "setup": count.setup,
                "worst_setup_call": count.worst_setup_call,
                "mean_step": count.mean_step,
                "worst_step": count.worst_step,
            })
        });
        let report = json!({
            "version": 1,
            "identical": self.agrees(),
            "board": identity.name.as_str(),
            "release": identity.release.as_str(),
            "emulated": self.device.is_emulated(),
            "host": side(&self.on_host),
            "device": side(&self.on_device),
            "table": self.table(),
            "bytes": {
                "arena": identity.arena_bytes,
                "problem": memory.problem,
                "search": memory.search,
                "step_stack": memory.step_stack,
                "peak_stack": memory.peak_stack,
            },
            "instructions": instructions,
        });
        format!("{report:#}\n")
    }
}

/// The report of two sides that agree.
impl fmt::Display for Comparison<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (identity, memory, options) = (&self.device.identity, self.memory, self.run.options);
        let emulated = if self.device.is_emulated() {
            " (emulated)"
        } else {
            ""
        };
        writeln!(
            f,
            "Host and {}{emulated} agree on the plan and the search state.\n",
            printable(&identity.name)
        )?;
        let steps = counted(self.on_device.found.progress.steps as usize, "step");
        writeln!(
            f,
            "search        {}, seed {}, {} memory, {steps}",
            options.algorithm, options.seed, options.memory
        )?;
        let score = self
            .on_device
            .score
            .map_or_else(|| "no feasible plan".to_owned(), number);
        writeln!(f, "score         {score}")?;
        writeln!(f, "search state  {}", self.on_device.fingerprint())?;
        writeln!(
            f,
            "memory        problem {} + search {} of {} bytes; distance table: {}",
            memory.problem,
            memory.search,
            identity.arena_bytes,
            self.table()
        )?;
        if memory.peak_stack > 0 {
            writeln!(
                f,
                "stack         {} bytes in a step, {} in all",
                memory.step_stack, memory.peak_stack
            )?;
        }
        if let Some(count) = self.instructions() {
            writeln!(
                f,
                "instructions  {} a step, {} at worst",
                count.mean_step, count.worst_step
            )?;
            writeln!(
                f,
                "              {} to set up, {} in its longest call",
                count.setup, count.worst_setup_call
            )?;
        }
        Ok(())
    }
}
