//! The tour, the help on each function, and the reference page.

use subshift::substitution::catalogue;

use crate::fault::{Fault, Outcome};
use crate::function::Function;
use crate::functions::{self, TOPICS};
use crate::value::Value;

const TOUR: &str = include_str!("tour.md");
const WIDTH: usize = 80;

/// The text of `help()`, as Markdown.
pub(crate) fn tour() -> String {
    let mut text = format!("{TOUR}\n");
    for (title, functions) in TOPICS {
        let mut names: Vec<String> = Vec::new();
        for name in
            functions.iter().copied().flatten().map(|function| format!("`{}`", function.name))
        {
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
pub fn on(name: &str, receiver: Option<&Value>) -> Option<String> {
    let mut forms = functions::named(name)?.forms().to_vec();
    let suits = |function: &&Function| receiver.is_some_and(|value| function.suits(value));
    if forms.iter().any(suits) {
        forms.retain(suits);
    }
    let entry = |function: &&Function| {
        let example = example(function).replace('\n', "\n    ");
        let about = wrap(function.about, "    ");
        format!("{}\n{about}\n    Example:\n    {example}\n", function.signature())
    };
    Some(forms.iter().map(entry).collect::<Vec<_>>().join("\n"))
}

/// What a user who typed this unknown function may have meant.
pub fn suggestion<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    /// Names from Sage and elsewhere, with ours.
    const SYNONYMS: &[(&str, &str)] = &[
        ("Substitution", "rule"),
        ("T", "transpose"),
        ("WordMorphism", "rule"),
        ("abelian_vector", "parikh_vector"),
        ("charpoly", "characteristic_polynomial"),
        ("critical_exponent", "highest_power"),
        ("det", "determinant"),
        ("domain", "alphabet"),
        ("factor_set", "words"),
        ("find", "nth_occurrence"),
        ("has_pure_discrete_spectrum", "is_pure_discrete"),
        ("homology", "cohomology"),
        ("image", "apply"),
        ("incidence_matrix", "matrix"),
        ("is_periodic", "is_aperiodic"),
        ("is_uniform", "constant_length"),
        ("iterate", "power"),
        ("language", "words"),
        ("length", "len"),
        ("minpoly", "minimal_polynomial"),
        ("number_of_factors", "complexity_at"),
        ("pisot_eigenvector_left", "tile_lengths"),
        ("pisot_eigenvector_right", "frequencies"),
        ("random_rule", "rules"),
        ("random_rules", "rules"),
        ("rauzy_fractal_plot", "rauzy_fractal"),
        ("reversal", "reverse"),
        ("save", "save_figure"),
        ("savefig", "save_figure"),
        ("shape", "rows"),
        ("substitution", "rule"),
        ("to_csv", "save_table"),
    ];
    let synonym = SYNONYMS.iter().find(|pair| pair.0 == name).map(|pair| pair.1);
    match synonym.or_else(|| catalogue::closest(name, known)) {
        Some(known) => format!("did you mean `{known}`?"),
        None => "help() lists the functions".into(),
    }
}

/// The text of `help(name)`.
pub fn named(name: &str) -> Outcome<String> {
    on(name, None).ok_or_else(|| {
        Fault::input(format!("no function is called `{name}`"))
            .with_hint(suggestion(name, functions::names()))
    })
}

/// The page `docs/reference.md`.
pub fn reference() -> String {
    let mut page = String::from(
        "# Functions\n\n\
         <!-- Written by `subshift-kernel reference`, from operations/src/functions. -->\n\n\
         Every function of [notebook cells](notebook.md) and of [Python](python.md), with an example \
         in each. Shift-Tab and `help(\"name\")` show the same text.\n\n\
         - `f(x, y)` can also be written `x.f(y)`.\n\
         - A rule can be given as text: a notation, a catalogue name or a saved name.\n\
         - A word can be given as text. Positions count from 0. `()` means that there is none.\n\
         - After `//`, an example gives its result, or a piece of a long one.\n\
         - The Python examples follow `import subshifts as ss`. There a map is a `dict`, options are \
         keyword arguments, and `()` is `None`, or `ss.UNDECIDED` for a verdict.\n\n",
    );
    for (title, _) in TOPICS {
        let anchor = title.to_lowercase().replace(',', "").replace(' ', "-");
        page += &format!("1. [{title}](#{anchor})\n");
    }
    for (title, functions) in TOPICS {
        page += &format!("\n## {title}\n");
        for function in functions.iter().copied().flatten() {
            let (signature, about) = (function.signature(), wrap(function.about, ""));
            let (cell, python) = (example(function), function.python_example());
            page += &format!("\n### `{signature}`\n\n{about}\n```rust\n{cell}\n```\n");
            page += &format!("\n```python\n{python}\n```\n");
        }
    }
    page
}

fn example(function: &Function) -> String {
    format!("{}  // {}", function.example, function.shows)
}

/// `text` in lines that fit a help window, each after `indent`.
pub fn wrap(text: &str, indent: &str) -> String {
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
