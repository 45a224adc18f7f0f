//! The person at the terminal: a progress bar for them, and their Ctrl-C.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use signal_hook::consts::SIGINT;
use signal_hook::flag;

use super::console;
use crate::Progress;
use crate::base::text::number;

/// A run that is over sooner shows no bar.
const QUIET: Duration = Duration::from_millis(400);

const BAR_LENGTH: u64 = 1_000;

/// While it lives, Ctrl-C ends the search instead of the program.
pub(super) struct Watch {
    interrupted: Arc<AtomicBool>,
    over: Arc<AtomicBool>,
    began: Instant,
    bar: Option<ProgressBar>,
}

impl Watch {
    pub(super) fn begin() -> Self {
        let (interrupted, over) = (Arc::default(), Arc::default());
        let caught = flag::register_conditional_default(SIGINT, Arc::clone(&over))
            .and_then(|_| flag::register(SIGINT, Arc::clone(&interrupted)));
        if let Err(error) = caught {
            console::warn(format!("Ctrl-C will end the run without a plan: {error}"));
        }
        Self {
            interrupted,
            over,
            began: Instant::now(),
            bar: None,
        }
    }

    pub(super) fn update(&mut self, progress: &Progress) -> ControlFlow<()> {
        if self.began.elapsed() >= QUIET {
            // The bar hides itself where standard error is no terminal.
            let bar = self.bar.get_or_insert_with(|| {
                let style = ProgressStyle::with_template("{bar:24} {percent:>3}%  {wide_msg}");
                ProgressBar::new(BAR_LENGTH).with_style(style.expect("the template is valid"))
            });
            bar.set_position((progress.share_done * BAR_LENGTH as f64) as u64);
            let best = progress.best_score.map_or_else(
                || "no plan yet".to_owned(),
                |score| format!("score {}", number(score)),
            );
            bar.set_message(format!(
                "{best}, {} steps; Ctrl-C to finish",
                progress.steps
            ));
        }
        if self.interrupted.load(Relaxed) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }

    /// Clears the bar, and says whether Ctrl-C was pressed.
    pub(super) fn end(self) -> bool {
        if let Some(bar) = self.bar {
            bar.finish_and_clear();
        }
        let interrupted = self.interrupted.load(Relaxed);
        // After one Ctrl-C, another must not cut short the plan that the first asked for.
        self.over.store(!interrupted, Relaxed);
        interrupted
    }
}
