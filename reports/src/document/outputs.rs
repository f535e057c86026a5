//! From a document to its files: all of them, or none.

use std::collections::HashSet;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::ValueEnum;
use indicatif::ProgressBar;
use subshift::Budget;
use subshift::view::{LATEX_PREAMBLE, Sheet, View};

use super::chapters::{Chapter, Written, slug, unique};
use super::{Document, Language, Template, page, pdflatex, tables};
use crate::error::Fault;
use crate::files::{Batch, Durability, create_folder, folder_of};
use crate::{Error, Result};

/// The first words of every `.tex` that we write, by which we know that it may be replaced.
const SIGNATURE: &str = "% Written by Subshift";

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    /// The document, typeset by pdflatex
    Pdf,
    /// Its LaTeX source, which needs no other file
    Tex,
    /// One web page that needs no other file
    Html,
    /// Every result, for programs
    Json,
    /// The overview table, for spreadsheets
    Csv,
    /// A folder with each figure and table, to \input into a paper
    Fragments,
}

impl Format {
    /// What follows the stem in the name of its file or folder.
    fn suffix(self) -> &'static str {
        match self {
            Self::Pdf => ".pdf",
            Self::Tex => ".tex",
            Self::Html => ".html",
            Self::Json => ".json",
            Self::Csv => ".csv",
            Self::Fragments => "-fragments",
        }
    }
}

/// What to write, and where.
#[derive(Clone)]
pub(crate) struct Job {
    pub(crate) folder: PathBuf,
    pub(crate) stem: OsString,
    pub(crate) formats: Vec<Format>,
    /// For all the passes of pdflatex together.
    pub(crate) time_limit: Option<Duration>,
    /// It advances by one for each entry.
    pub(crate) progress: ProgressBar,
}

pub(crate) struct Built {
    pub(crate) files: Vec<PathBuf>,
    pub(crate) warnings: Vec<Fault>,
}

impl Job {
    pub(crate) fn for_file(path: &Path) -> Result<Self> {
        let format = path.extension().and_then(|it| Format::from_str(it.to_str()?, true).ok());
        let format = format.filter(|&format| format != Format::Fragments).ok_or_else(|| {
            Error::new(format!("the name {} does not say which format to write", path.display()))
                .with_hint("end it in .pdf, .tex, .html, .json or .csv")
        })?;
        Ok(Self {
            folder: path.parent().unwrap_or(Path::new("")).into(),
            stem: path.file_stem().unwrap_or_default().into(),
            formats: if format == Format::Pdf { vec![Format::Tex, format] } else { vec![format] },
            time_limit: None,
            progress: ProgressBar::hidden(),
        })
    }

    pub(super) fn wants(&self, format: Format) -> bool {
        self.formats.contains(&format)
    }

    pub(crate) fn needs_latex(&self) -> bool {
        self.wants(Format::Tex) || self.wants(Format::Pdf)
    }

    fn path(&self, format: Format) -> PathBuf {
        let mut name = self.stem.clone();
        name.push(format.suffix());
        self.folder.join(name)
    }
}

impl Document {
    pub(crate) fn build(&self, job: &Job, budget: &Budget) -> Result<Built> {
        let mut faults = self.typesetter.faults.clone();
        if job.needs_latex() || job.wants(Format::Fragments) {
            faults.extend_from_slice(&self.typesetter.unsettable);
        }
        Error::unless_empty(faults)?;
        if self.entries.is_empty() {
            return Err(Error::new("a report needs at least one rule"));
        }
        let budget =
            &self.effort.map_or_else(|| budget.clone(), |it| budget.clone().with_effort(it));
        if !job.wants(Format::Pdf) || pdflatex::is_installed() {
            return self.write_files(job, budget);
        }
        let mut job = job.clone();
        job.formats.retain(|&format| format != Format::Pdf);
        job.formats.extend([Format::Tex, Format::Html]);
        self.write_files(&job, budget)?;
        let [tex, html] = [Format::Tex, Format::Html].map(|it| job.path(it).display().to_string());
        Err(Error::new(format!(
            "pdflatex is not installed, so there is no PDF; {tex} and {html} are written"
        ))
        .with_hint(pdflatex::HOW_TO_INSTALL))
    }

    fn write_files(&self, job: &Job, budget: &Budget) -> Result<Built> {
        self.check_targets(job)?;
        job.progress.set_length(self.entries.len() as u64);
        job.progress.set_message("Computing");
        let mut chapters = self.chapters(job, budget)?;
        let overview = overview(&chapters);
        let written = overview.as_ref().map(|view| Written::of(view, 2, job)).unwrap_or_default();
        let render = |language| {
            self.template(language)?.render(page::variables(self, &chapters, &written, language))
        };

        let mut texts = Vec::new();
        if job.wants(Format::Html) {
            texts.push((job.path(Format::Html), render(Language::Html)?));
        }
        let (mut pdf, mut warnings) = (None, Vec::new());
        if job.needs_latex() {
            let version = env!("CARGO_PKG_VERSION");
            let mut latex = render(Language::Latex)?;
            latex.insert_str(
                0,
                &format!("{SIGNATURE} {version}. Building again replaces this file.\n"),
            );
            if job.wants(Format::Pdf) {
                pdf = Some(self.pdflatex(job, budget)?.compile(&latex, &mut warnings)?);
            }
            texts.extend(job.wants(Format::Tex).then(|| (job.path(Format::Tex), latex)));
        }
        if job.wants(Format::Csv) {
            texts.push((job.path(Format::Csv), tables::csv(&chapters)));
        }
        if job.wants(Format::Json) {
            texts.push((job.path(Format::Json), tables::json(self, &mut chapters)));
        }
        if job.wants(Format::Fragments) {
            let folder = job.path(Format::Fragments);
            create_folder(&folder)?;
            let fragments = fragments(overview.as_ref(), &chapters).into_iter();
            texts.extend(fragments.map(|(name, text)| (folder.join(name + ".tex"), text)));
        }

        let mut batch = Batch::default();
        let texts = texts.into_iter().map(|(path, text)| (path, text.into_bytes()));
        for (path, bytes) in texts.chain(pdf.map(|pdf| (job.path(Format::Pdf), pdf))) {
            budget.check()?;
            batch.stage(&path, &bytes, Durability::Rebuildable)?;
        }
        batch.commit()?;
        let formats = Format::value_variants().iter().filter(|&&format| job.wants(format));
        Ok(Built { files: formats.map(|&format| job.path(format)).collect(), warnings })
    }

    fn pdflatex<'a>(&self, job: &'a Job, budget: &'a Budget) -> Result<pdflatex::Run<'a>> {
        // A page takes a fraction of a second, and an entry is a few pages.
        let usual = Duration::from_secs(300 + 10 * self.entries.len() as u64);
        Ok(pdflatex::Run {
            time_limit: job.time_limit.unwrap_or(usual),
            template_folder: self.template(Language::Latex)?.folder,
            progress: &job.progress,
            budget,
        })
    }

    fn template(&self, language: Language) -> Result<Template> {
        let own = self.templates.iter().find(|template| template.language == language);
        own.cloned().map_or_else(|| Template::built_in(language), Ok)
    }

    /// Fails before any work if the folder is unwritable, or if the user's own work would be lost.
    fn check_targets(&self, job: &Job) -> Result<()> {
        let tex = job.path(Format::Tex);
        let folder = folder_of(&tex);
        create_folder(folder)?;
        tempfile::tempfile_in(folder)
            .map_err(|error| Error::io("cannot write in", folder, error))?;

        let elsewhere = "write to another folder with --out, or use another name";
        let real = |path: &PathBuf| fs::canonicalize(path).ok();
        let inputs: Vec<PathBuf> = self.inputs.iter().filter_map(real).collect();
        let mut targets = job.formats.iter().map(|&format| job.path(format));
        if let Some(path) = targets.find(|path| real(path).is_some_and(|it| inputs.contains(&it))) {
            let cause =
                format!("{} is an input of this report, so it is not replaced", path.display());
            return Err(Error::new(cause).with_hint(elsewhere));
        }
        // An article paper.tex, with its paper.pdf, may well lie beside paper.toml.
        let previous = if job.needs_latex() && tex.is_file() {
            fs::read(&tex).unwrap_or_default()
        } else {
            Vec::new()
        };
        if !previous.starts_with(SIGNATURE.as_bytes())
            && String::from_utf8_lossy(&previous).contains(r"\documentclass")
        {
            let cause = format!(
                "{} is a document that Subshift did not write, so it is not replaced",
                tex.display()
            );
            return Err(Error::new(cause).with_hint(elsewhere));
        }
        Ok(())
    }
}

fn overview(chapters: &[Chapter]) -> Option<View> {
    let sheets = chapters.iter().filter_map(|chapter| {
        Some((chapter.entry.name.as_deref().unwrap_or_default(), chapter.sheet.as_ref()?))
    });
    let mut sheets = sheets.peekable();
    sheets.peek().is_some().then(|| Sheet::overview(sheets))
}

/// Each figure and table under a name of its own, and the preamble that they need.
fn fragments(overview: Option<&View>, chapters: &[Chapter]) -> Vec<(String, String)> {
    let mut all = vec![("preamble".into(), LATEX_PREAMBLE.into())];
    all.extend(overview.into_iter().flat_map(View::latex_fragments));
    for chapter in chapters {
        let named = |(name, text): &(String, String)| {
            (format!("{}-{}", chapter.id, slug(name)), text.clone())
        };
        all.extend(chapter.fragments.iter().map(named));
    }
    let mut taken = HashSet::new();
    all.into_iter().map(|(name, text)| (unique(&name, &mut taken), text)).collect()
}
