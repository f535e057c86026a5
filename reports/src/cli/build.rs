//! `report build`, and the two commands that write files to start from.

use std::path::{Path, PathBuf};
use std::time::Duration;

use subshift::Budget;

use super::{print, terminal};
use crate::document::{Document, Format, Job, Language};
use crate::files::write_new;
use crate::{Error, Result};

const STARTER: &str = include_str!("../../templates/starter.toml");

const EXAMPLES: &str = "\
Examples:
  report build notes.toml
  report build notes.toml --out site --format html,json,csv
  report build notes.toml --format fragments";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// A TOML file such as `report init` writes
    manifest: PathBuf,

    /// The folder to write in [default: the current one]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,

    /// What to write, with commas between; each file is named after the manifest
    #[arg(
        long,
        value_name = "LIST",
        value_delimiter = ',',
        ignore_case = true,
        default_value = "tex,pdf"
    )]
    format: Vec<Format>,

    /// How long pdflatex may take [default: 300, and 10 more for each entry]
    #[arg(long, value_name = "SECONDS", value_parser = clap::value_parser!(u64).range(1..))]
    time_limit: Option<u64>,
}

/// An `effort` from the command line takes the place of the manifest's.
pub(super) fn run(arguments: Arguments, effort: Option<u64>, budget: &Budget) -> Result<()> {
    let mut document = Document::from_manifest(&arguments.manifest)?;
    document.effort = effort.or(document.effort);
    document.typesetter.warnings.iter().for_each(terminal::warn);
    let job = Job {
        folder: arguments.out.unwrap_or_default(),
        stem: arguments.manifest.file_stem().unwrap_or_default().into(),
        formats: arguments.format,
        time_limit: arguments.time_limit.map(Duration::from_secs),
        progress: terminal::spinner("{spinner} {msg} ({pos} of {len} entries)"),
    };
    job.progress.enable_steady_tick(Duration::from_millis(100));
    let built = document.build(&job, budget);
    job.progress.finish_and_clear();
    let built = built?;
    built.warnings.iter().for_each(terminal::warn);
    built.files.iter().try_for_each(|path| print(&format!("Wrote {}\n", path.display())))
}

pub(super) fn init(path: &Path) -> Result<()> {
    let path = match path.extension() {
        _ if path.is_dir() => path.join("report.toml"),
        Some(_) => path.into(),
        None => path.with_extension("toml"),
    };
    write_new(&path, STARTER)?;
    let name = path.display().to_string();
    let quoted = if name.contains(' ') { format!("\"{name}\"") } else { name.clone() };
    print(&format!("Wrote {name}. Edit it, and then run: report build {quoted}\n"))
}

pub(super) fn templates(folder: &Path) -> Result<()> {
    let path = |language: Language| folder.join(language.built_in().0);
    if let Some(path) = Language::ALL.map(path).into_iter().find(|path| path.exists()) {
        return Err(Error::new(format!("{} already exists", path.display()))
            .with_hint("give another folder"));
    }
    let mut advice =
        String::from("Wrote two templates. To use them, end the manifest with:\n\n[templates]\n");
    for language in Language::ALL {
        write_new(&path(language), language.built_in().1)?;
        advice += &format!("{} = '{}'\n", language.key(), path(language).display());
    }
    print(&advice)
}
