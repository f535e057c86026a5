//! What a cell shows while it runs.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use jupyter_protocol::{JupyterMessage, StreamContent};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::Bundle;
use super::wire::{Outbox, child, post};

// A runaway loop must not fill the browser's memory.
const MAX_PRINTED_BYTES: usize = 1_000_000;
const MAX_DISPLAYS: usize = 500;
/// Quick cells never show a progress line, and slow ones update it at this pace.
const PROGRESS_PAUSE: Duration = Duration::from_millis(300);

#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
pub(crate) enum Stream {
    Stdout,
    Stderr,
}

/// The output area of one cell. Clones write to the same area, from any thread.
#[derive(Clone)]
pub(crate) struct Output(Option<Arc<Area>>);

struct Area {
    request: JupyterMessage,
    iopub: Outbox,
    tally: Mutex<Tally>,
}

struct Tally {
    printed_bytes: usize,
    displays: usize,
    progress_shown: bool,
    progress_time: Instant,
}

impl Area {
    fn tally(&self) -> MutexGuard<'_, Tally> {
        self.tally.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn write(&self, stream: Stream, text: &str) {
        let content = match stream {
            Stream::Stdout => StreamContent::stdout(text),
            Stream::Stderr => StreamContent::stderr(text),
        };
        post(&self.iopub, JupyterMessage::new(content, Some(&self.request)));
    }

    fn set_progress(&self, tally: &mut Tally, line: &str) {
        let kind = if tally.progress_shown { "update_display_data" } else { "display_data" };
        let content = json!({"data": {"text/plain": line}, "metadata": {},
                             "transient": {"display_id": self.request.header.msg_id}});
        post(&self.iopub, child(&self.request, kind, content));
        tally.progress_shown = true;
        tally.progress_time = Instant::now();
    }
}

impl Output {
    pub(super) fn new(request: &JupyterMessage, iopub: &Outbox) -> Self {
        let tally = Mutex::new(Tally {
            printed_bytes: 0,
            displays: 0,
            progress_shown: false,
            progress_time: Instant::now(),
        });
        Self(Some(Arc::new(Area { request: request.clone(), iopub: iopub.clone(), tally })))
    }

    /// An area that shows nothing.
    pub(crate) fn silent() -> Self {
        Self(None)
    }

    pub(super) fn send(&self, kind: &str, content: Value) {
        if let Some(area) = &self.0 {
            post(&area.iopub, child(&area.request, kind, content));
        }
    }

    pub(crate) fn print(&self, stream: Stream, text: &str) {
        let Some(area) = &self.0 else { return };
        let mut tally = area.tally();
        let room = MAX_PRINTED_BYTES.saturating_sub(tally.printed_bytes);
        tally.printed_bytes = tally.printed_bytes.saturating_add(text.len());
        if room > 0 {
            area.write(stream, &text[..text.floor_char_boundary(room)]);
        }
    }

    pub(crate) fn display(&self, data: &Bundle) {
        let Some(area) = &self.0 else { return };
        let mut tally = area.tally();
        tally.displays += 1;
        if tally.displays <= MAX_DISPLAYS {
            self.send("display_data", json!({"data": data, "metadata": {}}));
        }
    }

    /// Removes what has been shown.
    pub(crate) fn clear(&self) {
        let Some(area) = &self.0 else { return };
        let mut tally = area.tally();
        (tally.printed_bytes, tally.displays, tally.progress_shown) = (0, 0, false);
        self.send("clear_output", json!({"wait": false}));
    }

    /// Shows a line that the next call replaces and the end of the cell removes.
    /// It is cheap to call often: `line` runs only when an update is due.
    pub(crate) fn progress(&self, line: impl FnOnce() -> String) {
        let Some(area) = &self.0 else { return };
        let mut tally = area.tally();
        if tally.progress_time.elapsed() >= PROGRESS_PAUSE {
            area.set_progress(&mut tally, &line());
        }
    }

    /// Removes the progress line and says what was left out.
    pub(super) fn finish(&self) {
        let Some(area) = &self.0 else { return };
        let mut tally = area.tally();
        if tally.progress_shown {
            area.set_progress(&mut tally, "");
        }
        for (total, shown, things) in [
            (tally.printed_bytes, MAX_PRINTED_BYTES, "bytes of text"),
            (tally.displays, MAX_DISPLAYS, "results"),
        ] {
            if total > shown {
                let note = format!("\nOnly the first {shown} of {total} {things} are shown.\n");
                area.write(Stream::Stderr, &note);
            }
        }
    }
}
