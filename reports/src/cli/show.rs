//! `report show`: the fact sheet of one rule, or of each rule in a file.

use std::collections::VecDeque;
use std::io::{self, IsTerminal};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc;

use indicatif::ProgressBar;
use subshift::Budget;
use subshift::view::{Data, Describe, SheetOptions};

use super::options::Contents;
use super::{print, terminal};
use crate::contents::check_words;
use crate::error::{Fault, harmless};
use crate::input::{self, Found, Item, Lines, Located};
use crate::names::Names;
use crate::{Error, Result};

/// How many rules each thread may be ahead of the one that is printed next, and how many bytes of
/// rules may wait in all. Together they keep memory flat.
const RULES_AHEAD: usize = 64;
const BYTES_AHEAD: usize = 4 << 20;

const EXAMPLES: &str = "\
Examples:
  report show \"a -> ab, b -> a\"
  report show Rudin-Shapiro --sections matrix,cohomology
  report show Thue-Morse --complexity-at 10^18 --json
  report show --from rules.txt --json > results.jsonl";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// A rule in any notation, a name from the catalogue, or a saved name
    #[arg(required_unless_present = "from", conflicts_with = "from")]
    rule: Vec<String>,

    /// Read a list with a rule on each line, a CSV table, or - for standard input
    #[arg(long, value_name = "FILE")]
    from: Option<PathBuf>,

    /// Print one JSON object for each rule, on one line
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    contents: Contents,

    /// How many rules to work on at once [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

struct Show<'a> {
    options: SheetOptions,
    json: bool,
    width: usize,
    names: Names,
    budget: &'a Budget,
}

/// What one line of a file comes to.
enum Outcome {
    Sheet(String),
    Warning(Fault),
    BadLine(Error),
    /// The rest of the file cannot be read.
    End(Error),
}

pub(super) fn run(arguments: Arguments, budget: &Budget) -> Result<ExitCode> {
    let (options, json) = (arguments.contents.options()?, arguments.json);
    let show = Show { options, json, width: terminal::width(), names: Names::default(), budget };
    let Some(path) = arguments.from else {
        print(&show.typed(&arguments.rule)?)?;
        return Ok(ExitCode::SUCCESS);
    };
    let cores = std::thread::available_parallelism().map_or(1, NonZeroUsize::get);
    let is_typed = path == Path::new("-") && io::stdin().is_terminal();
    let threads = if is_typed { 1 } else { arguments.threads.map_or(cores, usize::from) };
    let mut lines = input::rules_in(match path == Path::new("-") {
        true => Lines::new("standard input".into(), io::stdin())?,
        false => Lines::open(&path)?,
    })?;
    let mut printer = Printer::new(json);
    if threads == 1 {
        lines.try_for_each(|line| printer.print(show.outcome(line)))?;
    } else {
        show.in_parallel(lines, threads, &mut printer)?;
    }
    printer.finish(&path)
}

impl Show<'_> {
    fn sheet(&self, item: &Item) -> Result<String> {
        let named = self.names.resolve(&item.rule)?;
        check_words(&named.rule, &self.options, &item.rule)?;
        let sheet = named.rule.sheet(&self.options, self.budget);
        let sheet = sheet.map_err(|error| Fault::from(&error).at(item.rule.whole()))?;
        Ok(match (item.name.as_ref().map(|name| &name.text).or(named.name.as_ref()), self.json) {
            (Some(name), true) => {
                Data::object().with("name", name).merged(sheet.data()).to_json() + "\n"
            }
            (None, true) => sheet.data().to_json() + "\n",
            (Some(name), false) => {
                format!("{}\n{}", harmless(name), sheet.view().to_text(self.width))
            }
            (None, false) => sheet.view().to_text(self.width),
        })
    }

    /// The sheet of what was typed as one or more arguments, such as `metallic mean 3`.
    fn typed(&self, words: &[String]) -> Result<String> {
        let sheet =
            self.sheet(&Item { name: None, rule: Located::typed(&words.join(" ")), notes: None });
        sheet.map_err(|error| match words.iter().any(|word| word.ends_with('-')) {
            true => {
                error.with_hint("put the rule in quotes: the shell took its > for a file to write")
            }
            false => error,
        })
    }

    fn outcome(&self, line: Result<Found>) -> Outcome {
        match line {
            Ok(Found::Item(item)) => {
                self.sheet(&item).map_or_else(Outcome::BadLine, Outcome::Sheet)
            }
            Ok(Found::Warning(fault)) => Outcome::Warning(fault),
            Ok(Found::Fault(fault)) => Outcome::BadLine(fault.into()),
            Err(error) => Outcome::End(error),
        }
    }

    /// Keeps a window of lines in the threads' hands, and prints from its front.
    fn in_parallel(
        &self,
        mut lines: impl Iterator<Item = Result<Found>>,
        threads: usize,
        printer: &mut Printer,
    ) -> Result<()> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        let pool =
            pool.map_err(|error| Error::new(format!("cannot start {threads} threads: {error}")))?;
        let is_abandoned = &AtomicBool::new(false);
        pool.in_place_scope_fifo(|scope| {
            let mut window = VecDeque::new();
            let mut bytes = 0;
            loop {
                while window.len() < threads
                    || (window.len() < threads * RULES_AHEAD && bytes < BYTES_AHEAD)
                {
                    let Some(line) = lines.next() else { break };
                    let size =
                        if let Ok(Found::Item(item)) = &line { item.rule.text.len() } else { 0 };
                    let (sender, receiver) = mpsc::sync_channel(1);
                    scope.spawn_fifo(move |_| {
                        if !is_abandoned.load(Ordering::Relaxed) {
                            // The receiver is gone only once printing has failed.
                            let _ = sender.send(self.outcome(line));
                        }
                    });
                    window.push_back((receiver, size));
                    bytes += size;
                }
                let Some((receiver, size)) = window.pop_front() else { return Ok(()) };
                bytes -= size;
                // A sender goes without a word only by a panic, which the scope passes on.
                let printed =
                    receiver.recv().map_err(|_| Error::silent()).and_then(|it| printer.print(it));
                if printed.is_err() {
                    is_abandoned.store(true, Ordering::Relaxed);
                    return printed;
                }
            }
        })
    }
}

/// Prints outcomes in order, and counts them.
struct Printer {
    json: bool,
    sheets: u64,
    bad_lines: u64,
    counter: ProgressBar,
}

impl Printer {
    fn new(json: bool) -> Self {
        // Results that scroll past are their own sign of progress.
        let counter = if io::stdout().is_terminal() {
            ProgressBar::hidden()
        } else {
            terminal::spinner("{spinner} {human_pos} rules")
        };
        Self { json, sheets: 0, bad_lines: 0, counter }
    }

    fn print(&mut self, outcome: Outcome) -> Result<()> {
        match outcome {
            Outcome::Sheet(sheet) => {
                if !self.json && self.sheets > 0 {
                    print(&format!("\n{}\n\n", "═".repeat(terminal::width())))?;
                }
                self.sheets += 1;
                self.counter.inc(1);
                print(&sheet)
            }
            Outcome::Warning(fault) => {
                self.counter.suspend(|| terminal::warn(&fault));
                Ok(())
            }
            Outcome::BadLine(error) => {
                self.bad_lines += 1;
                self.counter.suspend(|| terminal::complain(error.clone()));
                if self.json { print(&(failure(error).to_json() + "\n")) } else { Ok(()) }
            }
            Outcome::End(error) => Err(error),
        }
    }

    fn finish(self, path: &Path) -> Result<ExitCode> {
        let (bad, all) = (self.bad_lines, self.bad_lines + self.sheets);
        if all == 0 {
            Err(Error::new(format!("{} has no rules", path.display()))
                .with_hint("write one on each line, such as a -> ab, b -> a"))
        } else if bad > 0 {
            Err(Error::new(format!("{bad} of the {all} rules could not be shown")))
        } else {
            Ok(ExitCode::SUCCESS)
        }
    }
}

/// A bad line still gets an object, so that results stay in step with the rules.
fn failure(error: Error) -> Data {
    let data = Data::object().with("format_version", crate::JSON_VERSION);
    error.into_faults().into_iter().take(1).fold(data, |data, fault| {
        let place = fault.place.as_deref();
        data.with("error", fault.cause)
            .with("hint", fault.hint)
            .with("line", place.map(|place| place.line))
            .with("column", place.map(|place| place.column))
    })
}
