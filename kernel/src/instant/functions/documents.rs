//! Fact sheets, tables, LaTeX, reports, and the notebook's own controls.

use std::path::Path;
use std::thread;
use std::time::{Duration, Instant};

use rhai::{Dynamic, Map};
use subshift::view::{Section, SheetOptions};
use subshift::{Budget, Substitution};
use subshift_report::{Document, write_atomically};

use super::Options;
use crate::instant::arithmetic::float;
use crate::instant::convert::{FromValue, IntoValue, integer};
use crate::instant::fault::{Fault, Outcome};
use crate::instant::objects::get;
use crate::instant::{help, show};

functions! {
    |budget, context|

    /// A short tour, and the names of all functions.
    fn help() = {
        let tour = help::tour();
        let forms = ["text/markdown", "text/plain"].map(|kind| (kind.into(), tour.clone()));
        context.output().display(&forms.into())
    };
    "help()" => "Subshift in a minute"

    /// The definition of a function, with an example.
    fn help(name: String) = help::named(&name);
    r#"help("height")"# => "constant length"

    /// Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a map
    /// of rules a table that compares them.
    fn show(value: Dynamic) = context.output().display(&show::bundle(&value, budget)?);
    r#"show([rule("Fibonacci"), rule("Thue-Morse")])"# => "ℤ ⊕ ℤ[1/2]"

    /// Removes what the cell has shown so far.
    fn clear_output() = context.output().clear();
    r#"print("draft"); clear_output(); print("final")"# => "final"

    /// The fact sheet of a rule, as a value for `latex`, `figures` or `data`.
    fn sheet(rule: Substitution) = rule.sheet(&SheetOptions::default(), budget);
    r#"sheet("Fibonacci").data().primitive"# => "true"

    /// A fact sheet of the named sections only.
    fn sheet(rule: Substitution, sections: Vec<String>) =
        rule.sheet(&sheet_options([("sections".into(), sections.into_value()?)].into())?, budget);
    r#"sheet("Thue-Morse", ["cohomology"])"# => "ℤ ⊕ ℤ[1/2]"

    /// A fact sheet with options: `sections`; `complexity_at`, a list of lengths n at which to give
    /// p(n); `word_lengths` at which to list words; `words` to look up; and a `coding`.
    fn sheet(rule: Substitution, options: Map) = rule.sheet(&sheet_options(options)?, budget);
    r#"sheet("Thue-Morse", #{sections: ["words"], complexity_at: [1000]})"# => "3022"

    /// The names of all sections, for `sheet` and `report`.
    fn sections() = Section::all().into_iter().map(Section::name).collect::<Vec<_>>();
    "sections()" => r#""matrix", "words""#

    /// A table with these column titles, from a list of rows.
    fn table(header: Vec<String>, rows: Vec<Vec<Dynamic>>) = show::Table::new(&header, &rows);
    r#"table(["n", "p(n)"], [10, 1000].map(|n| [n, complexity_at("Thue-Morse", n)]))"# => "3022"

    /// LaTeX source for any value, to paste into a paper.
    fn latex(value: Dynamic) = match get::<Substitution>(&value) {
        Some(rule) => format!("\\[ {} \\]", rule.to_latex()),
        None if integer(&value).is_some() => format!("\\[ {} \\]", show::plain(&value)),
        None => show::view(&value, budget)?.to_latex(),
    };
    r#"latex(matrix("Fibonacci"))"# => r"1 & 1"

    /// Any result in full as lists and maps, under the keys of `report show --json`.
    fn data(value: Dynamic) = show::data(&value, 0);
    r#"data(sheet("Thue-Morse")).cohomology.summands"# => "[1, 2]"

    /// Writes that data to a file, as JSON.
    fn save_json(value: Dynamic, path: String) =
        write(&path, (show::data(&value, 0).to_json() + "\n").as_bytes());
    r#"save_json(sheet("Fibonacci"), "fibonacci.json")"# => "Wrote fibonacci.json"

    /// Writes the document that `report build` would, for a rule, a list of rules, or a map from
    /// names to rules. The file ends in .pdf, .tex, .html, .json or .csv. An item of the list may
    /// also be a map with `rule`, `name` and Markdown `notes`.
    fn report(rules: Dynamic, path: String) = report(&rules, &path, Map::new(), budget);
    r#"report(["Fibonacci", "Thue-Morse"], "notes.html")"# => "Wrote notes.html"

    /// The same with options: `title`, `author`, a Markdown `intro`, and a list of `sections`.
    fn report(rules: Dynamic, path: String, options: Map) = report(&rules, &path, options, budget);
    r#"report("Fibonacci", "notes.tex", #{title: "Notes", sections: ["matrix"]})"#
        => "Wrote notes.tex"

    /// Writes the document that a manifest describes.
    fn report_from_manifest(manifest: String, path: String) =
        publish(&Document::from_manifest(Path::new(&manifest))?, &path, budget);
    r#"report_from_manifest("paper.toml", "paper.csv")"# => "Wrote paper.csv"

    /// Multiplies every limit on size by this, from now on. It starts at 1.
    fn set_effort(effort: u64) = context.effort.set(effort.max(1));
    "set_effort(10); 2 ** 5_000_000 % 10" => "6"

    /// Waits for this many seconds.
    fn sleep(seconds: Dynamic) = sleep(&seconds, budget);
    r#"sleep(0.01); "rested""# => "rested"
}

pub(super) fn map_of(rules: Vec<(String, Substitution)>) -> Outcome<Map> {
    rules.into_iter().map(|(name, rule)| Ok((name.into(), rule.into_value()?))).collect()
}

pub(super) fn write(path: &str, bytes: &[u8]) -> Outcome<String> {
    write_atomically(Path::new(path), bytes)?;
    Ok(format!("Wrote {path}"))
}

fn sheet_options(given: Map) -> Outcome<SheetOptions> {
    let known = ["sections", "complexity_at", "word_lengths", "words", "coding"];
    let given = Options::new(given, &known)?;
    let mut options = SheetOptions::default();
    if let Some(names) = given.get::<Vec<String>>("sections")? {
        options.sections = names.iter().map(|name| name.parse()).collect::<Result<_, _>>()?;
    }
    options.complexity_at = given.get("complexity_at")?.unwrap_or_default();
    options.word_lengths = given.get("word_lengths")?.unwrap_or_default();
    options.words = given.get("words")?.unwrap_or_default();
    options.coding = given.get("coding")?;
    Ok(options)
}

fn report(rules: &Dynamic, path: &str, options: Map, budget: &Budget) -> Outcome<String> {
    let options = Options::new(options, &["title", "author", "intro", "sections"])?;
    let mut document = Document::new(&options.get("title")?.unwrap_or("Substitutions".to_owned()));
    if let Some(author) = options.get::<String>("author")? {
        document.set_author(&author);
    }
    if let Some(intro) = options.get::<String>("intro")? {
        document.set_intro(&intro)?;
    }
    if let Some(sections) = options.get::<Vec<String>>("sections")? {
        document.set_sections(&sections)?;
    }
    if let Ok(named) = rules.as_map_ref() {
        for (name, rule) in named.iter() {
            document.add(Some(name), Substitution::from_value(rule)?, "")?;
        }
    } else {
        let items = Vec::<Dynamic>::from_value(rules).unwrap_or_else(|_| vec![rules.clone()]);
        items.iter().try_for_each(|item| add(&mut document, item))?;
    }
    publish(&document, path, budget)
}

fn add(document: &mut Document, item: &Dynamic) -> Outcome<()> {
    let fields = Map::from_value(item).unwrap_or_else(|_| [("rule".into(), item.clone())].into());
    let fields = Options::new(fields, &["rule", "name", "notes"])?;
    let rule = fields.get("rule")?.ok_or_else(|| Fault::input("an entry has no `rule`"))?;
    let (name, notes) = (fields.get::<String>("name")?, fields.get::<String>("notes")?);
    let name = name.or_else(|| show::catalogue_name(&rule));
    Ok(document.add(name.as_deref(), rule, &notes.unwrap_or_default())?)
}

fn publish(document: &Document, path: &str, budget: &Budget) -> Outcome<String> {
    let written = document.write(Path::new(path), budget)?;
    let names: Vec<String> = written.iter().map(|path| path.display().to_string()).collect();
    Ok(format!("Wrote {}", names.join(" and ")))
}

pub(super) fn sleep(seconds: &Dynamic, budget: &Budget) -> Outcome<()> {
    let seconds =
        float(seconds).ok_or_else(|| Fault::input("`sleep` takes a number of seconds"))?;
    let start = Instant::now();
    while start.elapsed().as_secs_f64() < seconds {
        budget.check()?;
        thread::sleep(Duration::from_millis(5));
    }
    Ok(())
}
