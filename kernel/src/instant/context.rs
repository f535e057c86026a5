//! What functions need besides their arguments: the budget, and the running cell's output.

use std::cell::{Cell, RefCell};
use std::sync::atomic::AtomicBool;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::{Duration, Instant};

use subshift::Budget;

use super::fault::{Fault, Outcome};
use crate::protocol::Output;

/// One product cannot be interrupted, so its size is bounded, by this times the effort.
const MAX_BITS: u64 = 4_000_000;
/// How often a long cell says how far it has come.
const TICK: Duration = Duration::from_secs(1);

pub(super) struct Context {
    pub(super) effort: Cell<u64>,
    budget: Budget,
    /// The core's latest word on its progress, if it is newer than the last tick.
    progress: Arc<Mutex<Option<String>>>,
    output: RefCell<Output>,
}

impl Context {
    pub(super) fn new(interrupt: Arc<AtomicBool>) -> Self {
        let progress = Arc::new(Mutex::new(None));
        let latest = progress.clone();
        let observer = move |task: &str, done: u64, total: u64| {
            if let Ok(mut latest) = latest.try_lock() {
                *latest = Some(match total {
                    0 => format!("{task}: {done}"),
                    _ => format!("{task}: {:.0}%", 100.0 * done as f64 / total as f64),
                });
            }
        };
        let budget = Budget::default().with_cancel_flag(interrupt).with_progress(observer);
        Self { effort: Cell::new(1), budget, progress, output: RefCell::new(Output::silent()) }
    }

    pub(super) fn budget(&self) -> Budget {
        self.budget.clone().with_effort(self.effort.get())
    }

    pub(super) fn allow_bits(&self, bits: u64) -> Outcome<()> {
        let effort = self.effort.get();
        let limit = MAX_BITS.saturating_mul(effort);
        if bits <= limit {
            return Ok(());
        }
        Err(Fault::new("Over budget", format!("the result would take more than {limit} bits"))
            .with_hint(format!("raise the effort with set_effort({})", effort.saturating_mul(10))))
    }

    pub(super) fn output(&self) -> Output {
        self.output.borrow().clone()
    }

    /// Does `work` with its output going to `output`, and shows progress there if it is slow.
    pub(super) fn run_cell<T>(&self, output: &Output, work: impl FnOnce() -> T) -> T {
        self.output.replace(output.clone());
        let progress = &self.progress;
        let take = || progress.lock().ok().and_then(|mut latest| latest.take());
        take();
        let start = Instant::now();
        thread::scope(|scope| {
            let (_running, ended) = mpsc::channel::<()>();
            scope.spawn(move || {
                while ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                    let task = take().unwrap_or_else(|| "Working".into());
                    output.progress(|| format!("{task}… {} s", start.elapsed().as_secs()));
                }
            });
            work()
        })
    }
}
