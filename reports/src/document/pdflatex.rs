//! Running pdflatex: in a folder of its own, with no shell, and for a limited time.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use indicatif::ProgressBar;
use subshift::Budget;
use tempfile::TempDir;

use crate::error::Fault;
use crate::{Error, Result};

pub(super) const HOW_TO_INSTALL: &str = "on Debian or Ubuntu, sudo apt install texlive-latex-base \
    texlive-latex-recommended texlive-pictures; on macOS, install MacTeX; on Windows, MiKTeX or \
    TeX Live";

const MAX_PASSES: usize = 5;
/// A line that passes the margin by more points than this gets a warning.
const OVERFULL: f64 = 5.0;

pub(super) fn is_installed() -> bool {
    let name = format!("pdflatex{}", std::env::consts::EXE_SUFFIX);
    let path = std::env::var_os("PATH").unwrap_or_default();
    std::env::split_paths(&path).any(|folder| folder.join(&name).is_file())
}

pub(super) struct Run<'a> {
    pub(super) time_limit: Duration,
    /// The folder of the user's own template, in which TeX also looks for files.
    pub(super) template_folder: Option<PathBuf>,
    pub(super) progress: &'a ProgressBar,
    pub(super) budget: &'a Budget,
}

impl Run<'_> {
    /// Repeats pdflatex until the contents and the widths of tables settle, and returns the PDF.
    pub(super) fn compile(&self, latex: &str, warnings: &mut Vec<Fault>) -> Result<Vec<u8>> {
        let folder = TempDir::with_prefix("subshift-")
            .map_err(|error| Error::io("cannot write in", &std::env::temp_dir(), error))?;
        let file = |extension: &str| folder.path().join("report").with_extension(extension);
        let write = |source: &str| {
            fs::write(file("tex"), source)
                .map_err(|error| Error::io("cannot write", &file("tex"), error))
        };
        let read = |extension: &str| fs::read(file(extension)).unwrap_or_default();
        let log = || String::from_utf8_lossy(&read("log")).into_owned();

        let started = Instant::now();
        let mut references = None;
        for pass in 1..=MAX_PASSES {
            self.progress.set_message(format!("pdflatex, pass {pass}"));
            let is_draft = pass == 1;
            match is_draft && self.template_folder.is_none() {
                true => write(&without_drawings(latex))?,
                false => write(latex)?,
            }
            if !self.pass(folder.path(), is_draft, started)? {
                return Err(failure(&log(), &folder.keep()));
            }
            let latest = Some(["aux", "toc", "out"].map(read));
            if std::mem::replace(&mut references, latest) == references {
                break;
            }
        }
        warnings.extend(overfull(&log()));
        fs::read(file("pdf"))
            .map_err(|_| Error::new("pdflatex made no pages").with_hint("check the template"))
    }

    /// Whether one pass succeeded. A draft only gathers references, which is quicker.
    fn pass(&self, folder: &Path, is_draft: bool, started: Instant) -> Result<bool> {
        let mut command = Command::new("pdflatex");
        command
            .args(["-interaction=batchmode", "-halt-on-error", "-no-shell-escape"])
            .args(is_draft.then_some("-draftmode"))
            .arg("report.tex")
            .current_dir(folder)
            // TeX Live then opens nothing by an absolute path or through `..`.
            .envs([("openin_any", "p"), ("openout_any", "p"), ("max_print_line", "1000")])
            .stdin(Stdio::null())
            .stdout(Stdio::null())
            .stderr(Stdio::null());
        if let Some(own) = self.template_folder.as_ref().and_then(|it| std::path::absolute(it).ok())
        {
            let mut search_path = std::ffi::OsString::from(".");
            let separator = if cfg!(windows) { ";" } else { ":" };
            let usual = std::env::var_os("TEXINPUTS").unwrap_or_default();
            search_path.extend([separator.as_ref(), own.as_os_str(), separator.as_ref(), &usual]);
            command.env("TEXINPUTS", search_path);
        }
        let cannot_run = |error: io::Error| Error::io("cannot run", Path::new("pdflatex"), error);
        let mut child = command.spawn().map_err(cannot_run)?;
        loop {
            let status = child.try_wait().map_err(cannot_run);
            // Ctrl-C also reaches pdflatex, whose failure is then not the news.
            let stop = match (self.budget.check(), status) {
                (Err(cancelled), _) => cancelled.into(),
                (_, Err(error)) => error,
                (_, Ok(Some(status))) => return Ok(status.success()),
                _ if started.elapsed() > self.time_limit => {
                    let seconds = self.time_limit.as_secs();
                    Error::new(format!("pdflatex was stopped at its time limit of {seconds} s"))
                        .with_hint("raise it with --time-limit SECONDS, or ask for fewer sections")
                }
                _ => {
                    std::thread::sleep(Duration::from_millis(5));
                    continue;
                }
            };
            // It may have ended by itself in the meantime.
            let _ = child.kill().and_then(|()| child.wait());
            return Err(stop);
        }
    }
}

/// Empties each picture but for its bounding box, which keeps every line and page in its place.
///
/// Drawing is most of TeX's time, and the first pass is only after the numbers of pages.
fn without_drawings(latex: &str) -> String {
    let mut is_drawing = false;
    let lines = latex.split_inclusive('\n').map(|line| {
        is_drawing &= !line.starts_with(r"\end{tikzpicture}");
        let kept = if is_drawing { "%\n" } else { line };
        is_drawing |= line.trim_start().starts_with(r"\useasboundingbox");
        kept
    });
    lines.collect()
}

/// The first error of a log in a line or two. The folder is kept for whoever needs more.
fn failure(log: &str, folder: &Path) -> Error {
    let mut lines = log.lines().skip_while(|line| !line.starts_with('!'));
    let reason =
        lines.next().map_or("it left no reason", |line| line.trim_matches(['!', ' ', '.']));
    let place = lines.find_map(|line| line.strip_prefix("l.")?.split_once(' '));
    let place = place.map(|(number, text)| format!(", at line {number}: {}", text.trim()));
    let error = Error::new(format!("pdflatex failed: {reason}{}", place.unwrap_or_default()));
    let kept = format!("the source and the log are in {}", folder.display());
    if reason.contains("not found") && (reason.contains(".sty") || reason.contains(".cls")) {
        error.with_hint(format!("install that package; for the usual ones: {HOW_TO_INSTALL}"))
    } else if reason.contains("capacity exceeded") {
        error.with_hint(format!("split the manifest, or ask for fewer sections; {kept}"))
    } else {
        error.with_hint(kept)
    }
}

fn overfull(log: &str) -> Option<Fault> {
    let boxes = log.lines().filter_map(|line| {
        let (points, rest) =
            line.strip_prefix("Overfull ")?.split_once('(')?.1.split_once("pt too ")?;
        Some((points.parse::<f64>().ok().filter(|&points| points > OVERFULL)?, rest))
    });
    let (count, (points, rest)) =
        (boxes.clone().count(), boxes.max_by(|a, b| a.0.total_cmp(&b.0))?);
    let place =
        rest.split_once(" at ").map(|(_, lines)| format!(", at {lines} of the LaTeX source"));
    let cause = format!(
        "overfull boxes in the PDF: {count}; the worst passes the margin by {points:.0} pt"
    );
    Some(
        Fault::new(cause + &place.unwrap_or_default())
            .with_hint("a long formula in notes fits if it is displayed, between $$"),
    )
}

#[cfg(test)]
mod tests {
    use subshift::Substitution;

    use super::*;

    #[test]
    fn a_draft_keeps_the_frame_of_a_picture_and_what_follows_it() {
        let rule: Substitution = "a -> ab, b -> a".parse().unwrap();
        let latex = rule.tiling(&Budget::default()).unwrap().to_tikz() + "after";
        let draft = without_drawings(&latex);
        assert!(draft.len() < latex.len() / 4, "{draft}");
        assert_eq!(draft.lines().count(), latex.lines().count());
        assert!(draft.contains(r"\useasboundingbox") && draft.contains(r"\end{tikzpicture}"));
        assert!(draft.ends_with("after"));
    }
}
