//! The process that hosts evcxr. It reads [`Request`]s and writes [`Event`]s, one to a line.

use std::collections::HashMap;
use std::io::{self, Write};
use std::path::Path;
use std::process::{self, Child, Command};
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, Mutex, OnceLock, mpsc};
use std::time::{Duration, Instant};
use std::{env, mem, thread};

use evcxr::{CommandContext, EvalContext, EvalContextOutputs};

use super::cell::{Cell, FINISHED, STARTS, VARIABLES_LOST};
use super::{Answer, Binding, Event, Request, folder, in_own_group};
use crate::protocol::{Bundle, Completions, Failure, Stream};

/// evcxr allows `?` once it has seen one. If that were in a cell's last line, it would show the
/// value through `Debug`.
const PRELUDE: &str = "use subshift_prelude::*; use subshift_prelude::subshift_cell_starts; \
                       Ok::<(), String>(())?;";
/// Starts the lines that the prelude prints for us rather than for the user.
const MARK: char = '\u{1}';
const POLL: Duration = Duration::from_millis(2);

/// The process that runs compiled cells and holds their variables.
static RUNTIME: OnceLock<Arc<Mutex<Child>>> = OnceLock::new();
static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// Serves the kernel until it closes our input.
pub(crate) fn work(folder: &Path) -> ! {
    // An interrupt signals our whole process group, and is meant for the compiler alone.
    ctrlc::set_handler(|| {}).ok();
    let (queue, requests) = mpsc::channel();
    thread::spawn(move || {
        for line in io::stdin().lines().map_while(Result::ok) {
            match serde_json::from_str(&line) {
                Ok(Request::Interrupt) if RUNTIME.get().is_some() => {
                    INTERRUPTED.store(true, SeqCst)
                }
                Ok(Request::Interrupt) | Err(_) => break,
                Ok(request) => {
                    INTERRUPTED.store(false, SeqCst);
                    queue.send(request).ok();
                }
            }
        }
        stop_everything()
    });
    match Session::start(folder) {
        Err(failure) => emit(&Event::Done(Err(failure))),
        Ok(mut session) => {
            emit(&Event::Done(Ok(Answer::Value(None))));
            requests.iter().for_each(|request| emit(&Event::Done(session.answer(request))));
        }
    }
    stop_everything()
}

fn emit(event: &Event) {
    if let Ok(line) = serde_json::to_string(event) {
        // If the kernel has gone, our input closes too, and that ends us.
        writeln!(io::stdout(), "{line}").ok();
    }
}

fn kill_runtime() {
    if let Some(Ok(mut runtime)) = RUNTIME.get().map(|handle| handle.lock()) {
        runtime.kill().ok();
    }
}

/// Windows has no such signal, so there an interrupted cell is stopped once it has compiled.
fn stop_compiler() {
    #[cfg(unix)]
    rustix::process::kill_process_group(rustix::process::getpid(), rustix::process::Signal::INT)
        .ok();
}

fn stop_everything() -> ! {
    kill_runtime();
    stop_compiler();
    #[cfg(windows)]
    Command::new("taskkill").args(["/T", "/F", "/PID", &process::id().to_string()]).output().ok();
    process::exit(0)
}

struct Session {
    context: CommandContext,
    outputs: EvalContextOutputs,
    prelude: String,
    /// The statement that last defined each variable offered by the notebook.
    bound: HashMap<String, String>,
}

impl Session {
    fn start(folder: &Path) -> Result<Self, Failure> {
        let load = || -> Result<Self, evcxr::Error> {
            let mut runtime = Command::new(env::current_exe()?);
            in_own_group(&mut runtime);
            folder::find_standard_library(&mut runtime)?;
            let (mut context, outputs) = EvalContext::with_subprocess_command(runtime)?;
            let mut state = context.state();
            // evcxr's own flag, and the cfg that the build script puts the core's dependencies behind.
            state.set_build_env("RUSTFLAGS", "-Cprefer-dynamic --cfg=subshift_cells");
            context.eval_with_state("", state)?;
            let mut context = CommandContext::with_eval_context(context);
            let prelude = folder::dependencies(folder) + PRELUDE;
            folder::restore_lock(folder)?;
            context.execute(&prelude)?;
            folder::mark_built(folder)?;
            RUNTIME.get_or_init(|| context.process_handle());
            Ok(Self { context, outputs, prelude, bound: HashMap::new() })
        };
        load().map_err(|error| {
            Failure::new("Rust error", format!("cannot start Rust cells: {error}")).with_hint(
                concat!(
                    "they need Rust ",
                    env!("CARGO_PKG_RUST_VERSION"),
                    " or later with `rustup component add rust-src`, and the network on first use"
                ),
            )
        })
    }

    fn answer(&mut self, request: Request) -> Result<Answer, Failure> {
        match request {
            Request::Execute { code, bindings } => self.execute(&code, bindings).map(Answer::Value),
            Request::Complete { code, cursor } => {
                let found = self.context.completions(&code, cursor).unwrap_or_default();
                // Methods come as snippets, such as `power(n, budget)`; the name is enough.
                let name = |code: &str| code.split('(').next().unwrap_or(code).to_owned();
                Ok(Answer::Completions(Completions {
                    matches: found.completions.iter().map(|found| name(&found.code)).collect(),
                    replaces: found.start_offset..found.end_offset,
                }))
            }
            Request::Inspect { code, cursor } => {
                let hover = self.context.hover_at(&code, cursor).ok();
                let hover = hover.filter(|(plain, _)| plain != "No documentation found");
                Ok(Answer::Value(hover.map(|(plain, _)| [("text/plain".into(), plain)].into())))
            }
            Request::Interrupt => Err(Failure::interrupted()),
        }
    }

    fn defines(&self, name: &str) -> bool {
        self.context.variables_and_types().any(|(variable, _)| variable == name)
    }

    fn execute(&mut self, code: &str, bindings: Vec<Binding>) -> Result<Option<Bundle>, Failure> {
        // A Rust variable of the same name stays, until the notebook's own value changes.
        let stale = |binding: &&Binding| {
            !self.defines(&binding.name)
                || self.bound.get(&binding.name) != Some(&binding.statement)
        };
        let cell = Cell::new(code, &bindings.iter().filter(stale).collect::<Vec<_>>());

        // `:clear` forgets our definitions along with the user's.
        if self.context.defined_item_names().all(|name| name != STARTS) {
            self.context.execute(&self.prelude).map_err(|error| cell.failure(error))?;
        }

        let mut relay = Relay::default();
        let over = AtomicBool::new(false);
        let outcome = thread::scope(|scope| {
            scope.spawn(|| relay.watch(&self.outputs, &over));
            // Set on a panic too, or the scope would wait for ever.
            let _over = SetOnDrop(&over);
            self.context.execute(&cell.code())
        });
        if INTERRUPTED.load(SeqCst) && (outcome.is_err() || relay.killed) {
            let failure = Failure::interrupted();
            return Err(if relay.killed { failure.with_hint(VARIABLES_LOST) } else { failure });
        }
        let outputs = outcome.map_err(|error| cell.failure(error))?;
        if cell.has_statements() && !self.defines(FINISHED) {
            return Err(relay.early_exit(&self.outputs));
        }
        self.bound.extend(bindings.into_iter().map(|binding| (binding.name, binding.statement)));
        let bundle: Bundle = outputs.content_by_mime_type.into_iter().collect();
        let nothing = bundle.get("text/plain").map_or(bundle.is_empty(), |text| text == "()");
        Ok((!nothing).then_some(bundle))
    }
}

struct SetOnDrop<'a>(&'a AtomicBool);

impl Drop for SetOnDrop<'_> {
    fn drop(&mut self) {
        self.0.store(true, SeqCst);
    }
}

/// Passes one cell's output on to the kernel, and stops the cell on an interrupt.
#[derive(Default)]
struct Relay {
    running: bool,
    killed: bool,
    showing: Bundle,
    panic: Vec<String>,
    last_error_line: Option<String>,
}

impl Relay {
    fn watch(&mut self, outputs: &EvalContextOutputs, over: &AtomicBool) {
        while !over.load(SeqCst) {
            if let Ok(line) = outputs.stdout.recv_timeout(POLL) {
                self.stdout(line);
            }
            outputs.stderr.try_iter().take(100).for_each(|line| self.stderr(line));
            if INTERRUPTED.load(SeqCst) && !self.killed {
                self.killed = self.running;
                if self.running { kill_runtime() } else { stop_compiler() }
            }
        }
        outputs.stdout.try_iter().for_each(|line| self.stdout(line));
        // Standard error comes through a pipe of its own, and may lag.
        let start = Instant::now();
        while start.elapsed() < 100 * POLL
            && let Ok(line) = outputs.stderr.recv_timeout(5 * POLL)
        {
            self.stderr(line);
        }
    }

    fn stdout(&mut self, line: String) {
        let Some((unfinished, note)) = line.split_once(MARK) else {
            return emit(&Event::Print(Stream::Stdout, line + "\n"));
        };
        if !unfinished.is_empty() {
            emit(&Event::Print(Stream::Stdout, unfinished.into()));
        }
        match note.split_once(' ').unwrap_or((note, "")) {
            ("running", _) => {
                self.running = true;
                emit(&Event::Running);
            }
            ("panic", message) => self.panic.push(message.into()),
            ("show", part) => {
                let (media_type, text) = part.split_once(' ').unwrap_or((part, ""));
                let entry = self.showing.entry(media_type.into());
                entry.and_modify(|content| content.push('\n')).or_default().push_str(text);
            }
            ("shown", _) => emit(&Event::Display(mem::take(&mut self.showing))),
            _ => emit(&Event::Print(Stream::Stdout, format!("{MARK}{note}\n"))),
        }
    }

    fn stderr(&mut self, line: String) {
        emit(&Event::Print(Stream::Stderr, format!("{line}\n")));
        self.last_error_line = Some(line);
    }

    /// Why the cell did not reach its end. evcxr prints the error of a `?` to standard error.
    fn early_exit(mut self, outputs: &EvalContextOutputs) -> Failure {
        if !self.panic.is_empty() {
            return Failure::new("Panic", self.panic.join("\n"));
        }
        if self.last_error_line.is_none()
            && let Ok(line) = outputs.stderr.recv_timeout(Duration::from_millis(500))
        {
            self.stderr(line);
        }
        Failure::new("Error", self.last_error_line.unwrap_or("the cell returned early".into()))
    }
}
