//! The tour, the help on each function, and the reference page.

use rhai::Dynamic;
use subshift::substitution::catalogue;

use super::fault::{Fault, Outcome};
use super::functions::{self, Function, TOPICS};

const TOUR: &str = include_str!("tour.md");
const WIDTH: usize = 80;

/// The text of `help()`, as Markdown.
pub(super) fn tour() -> String {
    let mut text = format!("{TOUR}\n");
    for (title, functions) in TOPICS {
        let mut names: Vec<String> = Vec::new();
        for name in functions.iter().map(|function| format!("`{}`", function.name)) {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        text += &wrap(&format!("**{title}:** {}", names.join(", ")), "");
        text.push('\n');
    }
    text
}

/// The help on `name`, kept to the forms that suit `receiver` if any do.
pub(super) fn on(name: &str, receiver: Option<&Dynamic>) -> Option<String> {
    let mut forms: Vec<&Function> = functions::all().filter(|f| f.name == name).collect();
    let suits = |function: &&Function| {
        receiver
            .zip(function.parameters.first())
            .is_some_and(|(value, first)| (first.accepts)(value))
    };
    if forms.iter().any(suits) {
        forms.retain(suits);
    }
    let entry = |function: &&Function| {
        let example = example(function).replace('\n', "\n    ");
        let about = wrap(function.about, "    ");
        format!("{}\n{about}\n    Example:\n    {example}\n", function.signature())
    };
    (!forms.is_empty()).then(|| forms.iter().map(entry).collect::<Vec<_>>().join("\n"))
}

/// The function in a cell such as `?height` or `fib.height?`, which is how IPython is asked.
pub(super) fn asked_for(cell: &str) -> Option<&str> {
    let path = cell.trim().trim_matches('?');
    let is_path = path.chars().all(|c| c.is_alphanumeric() || "._".contains(c));
    path.rsplit('.').next().filter(|name| is_path && cell.contains('?') && !name.is_empty())
}

/// What a user who typed this unknown function may have meant.
pub(super) fn suggestion<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    /// Names from Sage and elsewhere, with ours.
    const SYNONYMS: [(&str, &str); 10] = [
        ("charpoly", "characteristic_polynomial"),
        ("det", "determinant"),
        ("incidence_matrix", "matrix"),
        ("is_aperiodic", "is_recognizable"),
        ("is_periodic", "recognizability"),
        ("is_uniform", "constant_length"),
        ("iterate", "power"),
        ("language", "words"),
        ("minpoly", "minimal_polynomial"),
        ("reversal", "reverse"),
    ];
    let synonym = SYNONYMS.iter().find(|pair| pair.0 == name).map(|pair| pair.1);
    match synonym.or_else(|| catalogue::closest(name, known)) {
        Some(known) => format!("did you mean `{known}`?"),
        None => "help() lists the functions".into(),
    }
}

/// The text of `help(name)`.
pub(super) fn named(name: &str) -> Outcome<String> {
    on(name, None).ok_or_else(|| {
        Fault::input(format!("no function is called `{name}`"))
            .with_hint(suggestion(name, functions::names()))
    })
}

/// The page `docs/reference.md`.
pub(crate) fn reference() -> String {
    let mut page = String::from(
        "# Notebook functions\n\n\
         <!-- Written by `subshift-kernel reference`, from kernel/src/instant/functions. -->\n\n\
         Every function of [instant cells](notebook.md). Shift-Tab and `help(\"name\")` show the \
         same text.\n\n\
         - `f(x, y)` can also be written `x.f(y)`.\n\
         - A rule can be given as text: a notation, a catalogue name or a saved name.\n\
         - A word can be given as text. Positions count from 0. `()` means that there is none.\n\
         - After `//`, an example gives its result, or a piece of a long one.\n\n",
    );
    for (title, _) in TOPICS {
        let anchor = title.to_lowercase().replace(',', "").replace(' ', "-");
        page += &format!("1. [{title}](#{anchor})\n");
    }
    for (title, functions) in TOPICS {
        page += &format!("\n## {title}\n");
        for function in *functions {
            let (signature, about) = (function.signature(), wrap(function.about, ""));
            page +=
                &format!("\n### `{signature}`\n\n{about}\n```rust\n{}\n```\n", example(function));
        }
    }
    page
}

fn example(function: &Function) -> String {
    format!("{}  // {}", function.example, function.shows)
}

fn wrap(text: &str, indent: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < WIDTH => {
                line.extend([" ", word]);
            }
            _ => lines.push(format!("{indent}{word}")),
        }
    }
    lines.join("\n") + "\n"
}
