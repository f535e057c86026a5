//! Rust cells, as the kernel sees them.
//!
//! evcxr runs in a worker process. That keeps its `:quit`, its panics and rust-analyzer's memory
//! away from the kernel, and gives an interrupt a process group to stop.

mod cell;
mod folder;
mod worker;

use std::io::{self, BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{env, thread};

use serde::{Deserialize, Serialize};
use subshift::Substitution;

use crate::protocol::{Bundle, Completions, Failure, Output, Stream};
use folder::Folder;
pub(crate) use worker::work;

/// How long an interrupted worker is waited for, before it is left to finish stopping alone.
const PATIENCE: Duration = Duration::from_millis(500);

/// A line from the kernel to the worker.
#[derive(Deserialize, Serialize)]
enum Request {
    Execute { code: String, bindings: Vec<Binding> },
    Complete { code: String, cursor: usize },
    Inspect { code: String, cursor: usize },
    Interrupt,
}

/// A variable that the notebook offers to Rust cells, and the statement that defines it.
#[derive(Deserialize, Serialize)]
struct Binding {
    name: String,
    statement: String,
}

/// A line from the worker to the kernel. Starting, and each request, end with one `Done`.
#[derive(Deserialize, Serialize)]
enum Event {
    Print(Stream, String),
    Display(Bundle),
    Running,
    Done(Result<Answer, Failure>),
}

#[derive(Deserialize, Serialize)]
enum Answer {
    Value(Option<Bundle>),
    Completions(Completions),
}

pub(crate) struct Rust {
    interrupt: Arc<AtomicBool>,
    worker: Option<Worker>,
}

impl Rust {
    pub(crate) fn new(interrupt: Arc<AtomicBool>) -> Self {
        Self { interrupt, worker: None }
    }

    pub(crate) fn execute(
        &mut self,
        code: &str,
        rules: &[(String, Substitution)],
        effort: u64,
        output: &Output,
    ) -> Result<Option<Bundle>, Failure> {
        if self.worker.is_none() {
            self.worker = Some(Worker::start(&self.interrupt, output)?);
        }
        let bindings = cell::bindings(code, rules, effort);
        match self.ask(&Request::Execute { code: code.into(), bindings }, output)? {
            Answer::Value(bundle) => Ok(bundle),
            Answer::Completions(_) => Ok(None),
        }
    }

    /// What rust-analyzer offers, once a Rust cell has started it.
    pub(crate) fn complete(&mut self, code: &str, cursor: usize) -> Option<Completions> {
        match self.ask(&Request::Complete { code: code.into(), cursor }, &Output::silent()).ok()? {
            Answer::Completions(found) if !found.matches.is_empty() => Some(found),
            _ => None,
        }
    }

    pub(crate) fn inspect(&mut self, code: &str, cursor: usize) -> Option<Bundle> {
        match self.ask(&Request::Inspect { code: code.into(), cursor }, &Output::silent()).ok()? {
            Answer::Value(help) => help,
            Answer::Completions(_) => None,
        }
    }

    fn ask(&mut self, request: &Request, output: &Output) -> Result<Answer, Failure> {
        let worker = self.worker.as_mut().ok_or_else(session_ended)?;
        let answer = worker.ask(request, &self.interrupt, output);
        if worker.ended {
            self.worker = None;
        }
        answer
    }
}

fn session_ended() -> Failure {
    Failure::new("Rust error", "the Rust session has ended, and its variables with it")
        .with_hint("the next %%rust cell starts a new one")
}

struct Worker {
    process: Child,
    events: Receiver<Event>,
    /// Whether a `Done` is still to come.
    busy: bool,
    ended: bool,
    _folder: Folder,
}

impl Worker {
    fn start(interrupt: &AtomicBool, output: &Output) -> Result<Self, Failure> {
        let path = folder::toolchain_path()?;
        let unable = |error: io::Error| {
            Failure::new("Rust error", format!("cannot prepare Rust cells: {error}"))
                .with_hint("set SUBSHIFT_CACHE_DIR to a writable folder with no space in its path")
        };
        let folder = Folder::claim().map_err(unable)?;
        if !folder.is_built() {
            let note = "Compiling Subshift for Rust cells. This takes a minute or two, once: \
                        later notebooks reuse the build.\n";
            output.print(Stream::Stdout, note);
        }
        let mut command = Command::new(env::current_exe().map_err(unable)?);
        command.arg("rust-worker").arg(folder.path());
        command.env("PATH", path).env("EVCXR_TMPDIR", folder::cells(folder.path()));
        let mut process = in_own_group(&mut command)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .map_err(unable)?;

        let lines = BufReader::new(process.stdout.take().expect("it is piped")).lines();
        let (sender, events) = mpsc::sync_channel(1024);
        thread::spawn(move || {
            lines.map_while(Result::ok).try_for_each(|line| {
                // Some of evcxr's commands print straight to the standard output.
                let event = serde_json::from_str(&line);
                sender.send(event.unwrap_or_else(|_| Event::Print(Stream::Stdout, line + "\n")))
            })
        });
        let mut worker = Self { process, events, busy: true, ended: false, _folder: folder };
        worker.wait("Starting Rust", interrupt, output)?;
        Ok(worker)
    }

    fn ask(
        &mut self,
        request: &Request,
        interrupt: &AtomicBool,
        output: &Output,
    ) -> Result<Answer, Failure> {
        if self.busy {
            // The outcome belongs to a cell that was already reported as interrupted.
            self.wait("", interrupt, &Output::silent()).ok();
            if interrupt.load(Ordering::Relaxed) {
                return Err(Failure::interrupted());
            }
        }
        self.send(request);
        self.busy = true;
        self.wait("Compiling", interrupt, output)
    }

    fn send(&mut self, request: &Request) {
        if let (Some(input), Ok(line)) = (&mut self.process.stdin, serde_json::to_string(request)) {
            // If the worker has died, `wait` finds out.
            writeln!(input, "{line}").ok();
        }
    }

    fn wait(
        &mut self,
        mut task: &str,
        interrupt: &AtomicBool,
        output: &Output,
    ) -> Result<Answer, Failure> {
        let start = Instant::now();
        let mut interrupted: Option<Instant> = None;
        while interrupted.is_none_or(|time| time.elapsed() < PATIENCE) {
            if interrupted.is_none() && interrupt.load(Ordering::Relaxed) {
                self.send(&Request::Interrupt);
                interrupted = Some(Instant::now());
            }
            if let seconds @ 2.. = start.elapsed().as_secs() {
                output.progress(|| format!("{task}… {seconds} s"));
            }
            match self.events.recv_timeout(Duration::from_millis(20)) {
                Ok(Event::Print(stream, text)) => output.print(stream, &text),
                Ok(Event::Display(bundle)) => output.display(&bundle),
                Ok(Event::Running) => task = "Running",
                Ok(Event::Done(answer)) => {
                    self.busy = false;
                    return answer;
                }
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => {
                    self.ended = true;
                    return Err(interrupted.map_or_else(session_ended, |_| Failure::interrupted()));
                }
            }
        }
        Err(Failure::interrupted())
    }
}

impl Drop for Worker {
    /// The worker stops itself and its children when its input closes, which `wait` does first.
    fn drop(&mut self) {
        self.process.wait().ok();
    }
}

/// Keeps a child out of the signals that are sent to its parent's process group.
fn in_own_group(command: &mut Command) -> &mut Command {
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(command, 0);
    #[cfg(windows)]
    {
        const CREATE_NEW_PROCESS_GROUP: u32 = 0x200;
        std::os::windows::process::CommandExt::creation_flags(command, CREATE_NEW_PROCESS_GROUP);
    }
    command
}
