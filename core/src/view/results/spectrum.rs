//! Strong coincidence and the spectrum, and the section that gathers them.

use crate::spectrum::{Coincidence, Coincidences, Overlaps, Reason, Spectrum, StrongCoincidence};
use crate::substitution::Alphabet;
use crate::view::{
    Data, Describe, Math, Parts, SheetOptions, Table, Text, View, evcxr_display, math, text,
};
use crate::{Budget, Result, Substitution};

/// A table of more pairs than this is folded.
const OPEN_PAIRS: usize = 6;

evcxr_display!(StrongCoincidence, Overlaps, Spectrum);

pub(in crate::view) fn section(
    rule: &Substitution,
    _: &SheetOptions,
    budget: &Budget,
    parts: &mut Parts,
) -> Result<()> {
    rule.require_primitive()?;
    if let Some(spectrum) = parts.attempt("Pure discrete spectrum", rule.spectrum(budget))? {
        parts.add(spectrum);
    }
    if let Some(found) = parts.attempt("Strong coincidence", rule.strong_coincidence(budget))? {
        parts.add(found);
    }
    if rule.size() > 1 && rule.is_irreducible_pisot(budget) == Ok(true) {
        super::balanced::add_summary(rule, budget, parts)?;
    }
    Ok(())
}

fn verdict(holds: Option<bool>) -> Text {
    Text::strong(match holds {
        Some(true) => "yes",
        Some(false) => "no",
        None => "undecided",
    })
}

impl Describe for Spectrum {
    fn summary(&self) -> Option<Text> {
        Some(match self.is_pure_discrete() {
            Some(true) => "pure discrete".into(),
            Some(false) => "not pure discrete".into(),
            None => "undecided".into(),
        })
    }

    fn view(&self) -> View {
        let mut view = View::new();
        view.fact("Pure discrete spectrum", verdict(self.is_pure_discrete()));
        match &self.0 {
            Reason::Periodic => view.fact("Reason", "the subshift is one periodic orbit"),
            Reason::Overlaps(overlaps) => view.append(overlaps.view()),
            Reason::Cycles(cycles) => view.fact(
                "Overlaps",
                text!(
                    "each leads to a coincidence, because its leftmost descendants enter one of {}, and those do",
                    Text::count(*cycles, "cycle", "cycles")
                ),
            ),
            Reason::Dekking { length, height, column_number } => view
                .fact(
                    "Reason",
                    text!(
                        "the images have constant length {}, so by Dekking's theorem it is pure \
                         discrete exactly if the column number is 1",
                        *length
                    ),
                )
                .fact("Height", *height)
                .fact(if *height > 1 { "Column number of the pure base" } else { "Column number" }, *column_number),
            Reason::ReduciblePisot => view.fact(
                "Reason",
                text!(
                    "$λ$ is a Pisot number, but the characteristic polynomial is reducible and the \
                     images differ in length, so overlaps, balanced pairs and columns are no \
                     criterion for the subshift"
                ),
            ),
            Reason::NotPisot => view.fact(
                "Reason",
                text!(
                    "$λ$ is not a Pisot number. By Solomyak's theorem the tiling flow, with tiles of \
                     their natural lengths, does not have pure discrete spectrum; no test here \
                     applies to the subshift"
                ),
            ),
        };
        view
    }

    fn data(&self) -> Data {
        let method = |name: &str| Data::object().with("method", name);
        let details = match &self.0 {
            Reason::Periodic => method("periodic"),
            Reason::Overlaps(overlaps) => method("overlaps").merged(overlaps.data()),
            Reason::Cycles(cycles) => {
                method("overlaps").with("cycles", *cycles).with("without_coincidence", 0)
            }
            Reason::Dekking { height, column_number, .. } => {
                method("dekking").with("height", *height).with("column_number", *column_number)
            }
            Reason::ReduciblePisot => method("none").with("reason", "reducible_pisot"),
            Reason::NotPisot => method("none").with("reason", "not_pisot"),
        };
        Data::object()
            .with_some("pure_discrete_spectrum", self.is_pure_discrete())
            .with("spectrum", details)
    }
}

impl Describe for Overlaps {
    fn view(&self) -> View {
        let fate = match self.without_coincidence() {
            0 => text!("each leads to a coincidence"),
            stuck => text!("{} lead to no coincidence", stuck),
        };
        let [upper, lower] = &self.start;
        let mut view = View::new();
        view.fact(
            "Overlaps",
            text!("{} descend from ${}$ over ${}$, and {}", self.count(), upper, lower, fate),
        );
        view
    }

    fn data(&self) -> Data {
        Data::object()
            .with("overlaps", self.count())
            .with("without_coincidence", self.without_coincidence())
    }
}

fn side_verdict(side: &Coincidences, alphabet: &Alphabet) -> Text {
    let name = |pair: &[u32; 2]| pair.map(|letter| Math::letter(alphabet, letter));
    let mut outcomes = side.pairs().iter();
    let detail = match (side.holds(), side.depths()) {
        (_, Some([_, 0])) => Some(text!("as there is only one letter")),
        (_, Some([least, most])) if least == most => Some(text!("at depth {}", most)),
        (_, Some([least, most])) => Some(text!("at a depth from {} to {}", least, most)),
        (Some(false), _) => outcomes.find_map(|(pair, outcome)| {
            let [a, b] = name(pair);
            matches!(outcome, Coincidence::Never { .. })
                .then(|| text!("${}$ and ${}$ never coincide", a, b))
        }),
        _ => outcomes.find_map(|(pair, outcome)| {
            let Coincidence::Undecided { searched } = outcome else { return None };
            let [a, b] = name(pair);
            Some(text!("${}$ and ${}$ do not coincide up to $φ^{{}}$", a, b, *searched))
        }),
    };
    let separator = if side.holds() == Some(true) { ", " } else { ": " };
    Text::join(std::iter::once(verdict(side.holds())).chain(detail), separator)
}

/// The depth and the witness.
fn cells(outcome: &Coincidence, alphabet: &Alphabet) -> [Text; 2] {
    let witness = |letter, position| text!("${}$ at {}", Math::letter(alphabet, letter), position);
    match outcome {
        Coincidence::Found { depth, position, letter } => {
            [(*depth).into(), witness(*letter, position)]
        }
        Coincidence::Within { depth, position, letter, .. } => {
            [math!("≤ {}", *depth).into(), witness(*letter, position)]
        }
        Coincidence::Never { overlaps } => {
            ["never".into(), text!("none in {}", Text::count(*overlaps, "overlap", "overlaps"))]
        }
        Coincidence::Undecided { searched } => {
            [math!("> {}", *searched).into(), "undecided".into()]
        }
    }
}

fn side_data(side: &Coincidences, alphabet: &Alphabet) -> Data {
    let pair = |(letters, outcome): &([u32; 2], Coincidence)| {
        let pair = Data::object().with("letters", Data::list(letters.map(|a| alphabet.name(a))));
        match outcome {
            Coincidence::Found { depth, position, letter } => pair
                .with("coincides", true)
                .with("depth", *depth)
                .with("position", position)
                .with("letter", alphabet.name(*letter)),
            Coincidence::Within { searched, depth, position, letter } => pair
                .with("coincides", true)
                .with("searched", *searched)
                .with("depth_at_most", *depth)
                .with("position", position)
                .with("letter", alphabet.name(*letter)),
            Coincidence::Never { overlaps } => {
                pair.with("coincides", false).with("overlaps", *overlaps)
            }
            Coincidence::Undecided { searched } => {
                pair.with("coincides", Data::Null).with("searched", *searched)
            }
        }
    };
    Data::object()
        .with("holds", side.holds())
        .with("depth", side.depth())
        .with("pairs", Data::list(side.pairs().iter().map(pair)))
}

impl Describe for StrongCoincidence {
    fn summary(&self) -> Option<Text> {
        Some(side_verdict(self.prefixes(), &self.alphabet))
    }

    fn view(&self) -> View {
        let (alphabet, prefixes, suffixes) = (&self.alphabet, self.prefixes(), self.suffixes());
        let mut view = View::new();
        view.fact("Strong coincidence", side_verdict(prefixes, alphabet));
        view.fact("The same for suffixes", side_verdict(suffixes, alphabet));
        if prefixes.holds().is_none() || suffixes.holds().is_none() {
            view.note(
                "The search for a coincidence reached its limit. A higher effort takes it further.",
            );
        }
        let is_open = |outcome: &Coincidence| matches!(outcome, Coincidence::Undecided { .. });
        let (open, settled): (Vec<_>, Vec<_>) = (prefixes.pairs().iter().zip(suffixes.pairs()))
            .partition(|((_, left), (_, right))| is_open(left) && is_open(right));
        let rows = settled.iter().map(|((pair, left), (_, right))| {
            let pair = Math::join(pair.map(|letter| Math::letter(alphabet, letter)), ',');
            std::iter::once(pair.into()).chain(cells(left, alphabet)).chain(cells(right, alphabet))
        });
        let header = ["Pair", "Prefix depth", "Witness", "Suffix depth", "Witness"];
        let mut working = View::new();
        working.table(Table::new("coincidences", header).showing(45).with_rows(rows));
        working.paragraph(text!(
            "At depth $n$, a witness is the letter that the images under $φ^n$ share, with the number \
             of letters before it (for suffixes, after it)."
        ));
        if !open.is_empty() {
            let pairs = Text::count(open.len(), "pair that is", "pairs that are");
            working.paragraph(text!("The table leaves out {} undecided on both sides.", pairs));
        }
        match settled.len() {
            0 => &mut view,
            1..=OPEN_PAIRS => view.append(working),
            _ => view.details("Coincidences of each pair of letters", working),
        };
        view
    }

    fn data(&self) -> Data {
        let sides = Data::object()
            .with("prefixes", side_data(self.prefixes(), &self.alphabet))
            .with("suffixes", side_data(self.suffixes(), &self.alphabet));
        Data::object()
            .with_some("strongly_coincident", self.prefixes().holds())
            .with_some("coincidence_depth", self.prefixes().decided_depth())
            .with_some("suffix_coincidence_depth", self.suffixes().decided_depth())
            .with("coincidences", sides)
    }
}
