//! Work without the GIL that still answers Ctrl-C.
//!
//! Long work gets a thread, for which a caller that is interrupted does not wait.
//! The thread ends when it next reports its progress.

use std::any::Any;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, RecvTimeoutError, TryRecvError};
use std::thread;
use std::time::Duration;

use orienteer::{Error, Progress};
use pyo3::prelude::*;

use crate::failure::{raise, refuse};

const SIGNAL_INTERVAL: Duration = Duration::from_millis(20);
/// What the program has on its main thread.
const STACK_BYTES: usize = 8 << 20;

pub(crate) type Watch<'a> = &'a mut dyn FnMut(Progress) -> ControlFlow<()>;

enum News<T> {
    Progress(Progress),
    Done(thread::Result<Result<T, Error>>),
}

pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce() -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    watched(py, None, false, |_| work())
}

/// Calls `callback(share_done, steps, best_score)` on this thread, and stops the work if it is true.
///
/// Work that `is_prompt` soon ends or reports its progress, so it is spared the hand-over to a thread.
pub(crate) fn watched<T: Send + 'static>(
    py: Python<'_>,
    callback: Option<&Bound<'_, PyAny>>,
    is_prompt: bool,
    work: impl FnOnce(Watch<'_>) -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    if is_prompt {
        here(py, callback, work)
    } else {
        apart(py, callback, work)
    }
}

/// Whether the callback asks to stop.
fn asks_to_stop(callback: &Bound<'_, PyAny>, now: Progress) -> PyResult<bool> {
    callback
        .call1((now.share_done, now.steps, now.best_score))?
        .is_truthy()
}

fn here<T: Send>(
    py: Python<'_>,
    callback: Option<&Bound<'_, PyAny>>,
    work: impl FnOnce(Watch<'_>) -> Result<T, Error> + Send,
) -> PyResult<T> {
    let (callback, mut stops) = (callback.map(Bound::as_unbound), Ok(false));
    let mut watch = |now| {
        if matches!(stops, Ok(false)) {
            stops = Python::attach(|py| {
                py.check_signals()?;
                callback.map_or(Ok(false), |callback| asks_to_stop(callback.bind(py), now))
            });
        }
        match stops {
            Ok(false) => ControlFlow::Continue(()),
            _ => ControlFlow::Break(()),
        }
    };
    let outcome = py.detach(|| catch_unwind(AssertUnwindSafe(|| work(&mut watch))));
    stops?;
    outcome.map_err(bug)?.map_err(raise)
}

fn apart<T: Send + 'static>(
    py: Python<'_>,
    callback: Option<&Bound<'_, PyAny>>,
    work: impl FnOnce(Watch<'_>) -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    let (tell, mut news) = mpsc::channel();
    let (answer, answers) = mpsc::channel::<bool>();
    let has_callback = callback.is_some();
    let job = move || {
        let mut watch = |progress| {
            let stops = if has_callback {
                tell.send(News::Progress(progress)).is_err() || answers.recv().unwrap_or(true)
            } else {
                answers.try_recv() == Err(TryRecvError::Disconnected)
            };
            if stops {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        };
        let outcome = catch_unwind(AssertUnwindSafe(|| work(&mut watch)));
        // After Ctrl-C nobody listens.
        let _ = tell.send(News::Done(outcome));
    };
    thread::Builder::new().stack_size(STACK_BYTES).spawn(job)?;

    loop {
        let news = &mut news;
        match py.detach(move || news.recv_timeout(SIGNAL_INTERVAL)) {
            Ok(News::Done(outcome)) => return outcome.map_err(bug)?.map_err(raise),
            Ok(News::Progress(now)) => {
                if let Some(callback) = callback {
                    let _ = answer.send(asks_to_stop(callback, now)?);
                }
            }
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return Err(bug(Box::new("a thread was lost"))),
        }
        py.check_signals()?;
    }
}

fn bug(panic: Box<dyn Any + Send>) -> PyErr {
    let owned = panic.downcast_ref::<String>().map(String::as_str);
    let cause = owned.or(panic.downcast_ref::<&str>().copied());
    let cause = cause.unwrap_or("no cause is known");
    refuse(
        "other",
        format!("Orienteer has a bug, and panicked: {cause}"),
    )
}
