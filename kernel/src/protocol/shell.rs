//! Requests on the shell socket, taken one at a time.

use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::Receiver;
use std::time::{Duration, Instant};

use jupyter_protocol::{ExecuteRequest, JupyterMessage, JupyterMessageContent as Content};
use serde_json::{Map, Value, json};

use super::history::History;
use super::wire::Responder;
use super::{Bundle, Completeness, Failure, Interpreter, Output};

/// "Run all" sends its cells within this of each other, but a cell can fail quicker still.
const BURST_GAP: Duration = Duration::from_millis(50);

pub(super) struct Shell<I> {
    interpreter: I,
    about: Value,
    requests: Receiver<JupyterMessage>,
    /// The requests that were waiting when a cell failed.
    behind_failure: VecDeque<JupyterMessage>,
    responder: Arc<Responder>,
    interrupt: Arc<AtomicBool>,
    history: History,
}

impl<I: Interpreter> Shell<I> {
    pub(super) fn new(
        interpreter: I,
        about: Value,
        requests: Receiver<JupyterMessage>,
        responder: Arc<Responder>,
        interrupt: Arc<AtomicBool>,
    ) -> Self {
        let (behind_failure, history) = Default::default();
        Self { interpreter, about, requests, behind_failure, responder, interrupt, history }
    }

    pub(super) fn run(mut self) {
        let responder = self.responder.clone();
        loop {
            let waiting = self.behind_failure.pop_front();
            let aborted = waiting.is_some();
            let Some(request) = waiting.or_else(|| self.requests.recv().ok()) else { return };
            // An interrupt that came while idle is not meant for this request.
            self.interrupt.store(false, Ordering::Relaxed);
            responder.respond(&request, || {
                guarded(|| Ok(self.answer(&request, aborted)))
                    .unwrap_or_else(|failure| Some(error_content(&failure)))
            });
        }
    }

    fn answer(&mut self, request: &JupyterMessage, aborted: bool) -> Option<Value> {
        Some(match &request.content {
            Content::KernelInfoRequest(_) => self.about.clone(),
            Content::ExecuteRequest(_) if aborted => {
                json!({"status": "aborted", "execution_count": self.history.count()})
            }
            Content::ExecuteRequest(cell) => self.execute(request, cell),
            Content::CompleteRequest(asked) => {
                let cursor = byte_offset(&asked.code, asked.cursor_pos);
                let found = self.interpreter.complete(&asked.code, cursor);
                let points = |end| asked.code.char_indices().take_while(|c| c.0 < end).count();
                json!({"status": "ok", "matches": found.matches, "metadata": {},
                       "cursor_start": points(found.replaces.start),
                       "cursor_end": points(found.replaces.end)})
            }
            Content::InspectRequest(asked) => {
                let cursor = byte_offset(&asked.code, asked.cursor_pos);
                let help = self.interpreter.inspect(&asked.code, cursor);
                json!({"status": "ok", "found": help.is_some(), "metadata": {},
                       "data": help.unwrap_or_default()})
            }
            Content::IsCompleteRequest(asked) => match self.interpreter.is_complete(&asked.code) {
                Completeness::Complete => json!({"status": "complete"}),
                Completeness::Incomplete => json!({"status": "incomplete", "indent": "    "}),
                Completeness::Invalid => json!({"status": "invalid"}),
            },
            Content::HistoryRequest(asked) => {
                json!({"status": "ok", "history": self.history.answer(asked)})
            }
            Content::CommInfoRequest(_) => json!({"status": "ok", "comms": {}}),
            Content::CommOpen(comm) => {
                // There are no comm targets, and the protocol wants unknown ones closed at once.
                let content = json!({"comm_id": comm.comm_id, "data": {}});
                self.responder.publish(request, "comm_close", content);
                return None;
            }
            _ => return None,
        })
    }

    fn execute(&mut self, request: &JupyterMessage, cell: &ExecuteRequest) -> Value {
        let stored = cell.store_history && !cell.silent;
        if stored {
            self.history.record(&cell.code);
        }
        let count = self.history.count();
        let output = if cell.silent {
            Output::silent()
        } else {
            Output::new(request, &self.responder.iopub)
        };
        output.send("execute_input", json!({"code": cell.code, "execution_count": count}));
        let outcome = guarded(|| self.interpreter.execute(&cell.code, &output));
        output.finish();

        let mut reply = match outcome {
            Ok(result) => {
                if let Some(data) = result {
                    if stored {
                        self.history.record_output(data.get("text/plain").cloned());
                    }
                    let content = json!({"data": data, "metadata": {}, "execution_count": count});
                    output.send("execute_result", content);
                }
                json!({"status": "ok", "payload": [], "user_expressions": self.expressions(cell)})
            }
            Err(failure) => {
                if cell.stop_on_error && !cell.silent {
                    self.collect_waiting();
                }
                let reply = error_content(&failure);
                let [name, value, traceback] = ["ename", "evalue", "traceback"].map(|k| &reply[k]);
                output
                    .send("error", json!({"ename": name, "evalue": value, "traceback": traceback}));
                reply
            }
        };
        reply["execution_count"] = json!(count);
        reply
    }

    /// Done before the failure is told, so that a request sent in answer to it is never aborted.
    fn collect_waiting(&mut self) {
        let start = Instant::now();
        while start.elapsed() < 4 * BURST_GAP
            && let Ok(request) = self.requests.recv_timeout(BURST_GAP)
        {
            self.behind_failure.push_back(request);
        }
        self.behind_failure.extend(self.requests.try_iter());
    }

    fn expressions(&mut self, cell: &ExecuteRequest) -> Map<String, Value> {
        let evaluate = |(name, code): (&String, &String)| {
            let value = match guarded(|| self.interpreter.execute(code, &Output::silent())) {
                Ok(data) => {
                    let data: Bundle = data.unwrap_or_default();
                    json!({"status": "ok", "data": data, "metadata": {}})
                }
                Err(failure) => error_content(&failure),
            };
            (name.clone(), value)
        };
        cell.user_expressions.iter().flatten().map(evaluate).collect()
    }
}

/// Turns a panic into a failure, so that a fault of ours does not cost the user their session.
fn guarded<T>(work: impl FnOnce() -> Result<T, Failure>) -> Result<T, Failure> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("a panic");
        Err(Failure::new("Bug", text)
            .with_hint("this is a bug in Subshift: please report it with the cell"))
    })
}

fn error_content(failure: &Failure) -> Value {
    // Front ends show the traceback alone, so it repeats the name and the message.
    let mut traceback = vec![format!("\x1b[1;31m{}\x1b[0m: {}", failure.name, failure.message)];
    traceback.extend_from_slice(&failure.details);
    json!({"status": "error", "ename": failure.name, "evalue": failure.message,
           "traceback": traceback})
}

fn byte_offset(code: &str, code_points: usize) -> usize {
    code.char_indices().nth(code_points).map_or(code.len(), |(offset, _)| offset)
}
