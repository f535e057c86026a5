//! The section `complexity`: the whole function, and the special factors that shape it.

use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, ToPrimitive, Zero};

use super::{Each, lengths_or};
use crate::language::{Breakpoint, ComplexityFunction, SpecialFactor, SpecialFactors};
use crate::substitution::Letter;
use crate::view::results::numbers::{multiple, signed_sum};
use crate::view::{
    Data, Describe, Figure, Math, Parts, Plot, SheetOptions, Table, Text, View, evcxr_display,
    math, text,
};
use crate::{Budget, Result, Substitution};

evcxr_display!(ComplexityFunction, SpecialFactors);

/// The length up to which a sheet gives the breakpoints.
const BOUND: u64 = 1_000_000_000_000_000_000;

/// The length up to which a sheet gives the bispecial factors.
const LONGEST_BISPECIAL: usize = 20;

/// The most rows of a table that a sheet has room for.
const SHOWN_ROWS: usize = 20;

/// The plot ends here, or sooner, while its waves can still be told apart.
const PLOTTED: f64 = 1e6;

pub(in crate::view) fn section(
    rule: &Substitution,
    options: &SheetOptions,
    budget: &Budget,
    parts: &mut Parts,
) -> Result<()> {
    let function = rule.complexity_function(&BOUND.into(), budget);
    if let Some(function) = parts.attempt("The complexity at every length", function)? {
        parts.add_as("complexity_function", function);
    }
    let bispecial = rule.bispecial_factors(LONGEST_BISPECIAL, budget);
    if let Some(bispecial) = parts.attempt("Bispecial factors", bispecial)? {
        parts.add_as("bispecial_factors", bispecial);
    }
    let mut special = Vec::new();
    for length in lengths_or(&options.word_lengths, &[3]) {
        let what = format!("Special factors of length {length}");
        special.extend(parts.attempt(&what, rule.special_factors(length, budget))?);
    }
    parts.add_as("special_factors", Each(special));
    Ok(())
}

/// `3n − 2`.
fn line(piece: &Breakpoint) -> Math {
    let (slope, intercept) = (BigInt::from(piece.slope()), piece.intercept());
    let linear = (!slope.is_zero()).then(|| multiple(&slope, math!("n")));
    let constant = (intercept.is_negative(), intercept.magnitude().into());
    signed_sum(linear.into_iter().chain((!intercept.is_zero()).then_some(constant)))
}

/// A large power of ten as such, and any other number in digits.
fn round(number: &BigUint) -> Math {
    match number.to_string().strip_prefix('1') {
        Some(zeros) if zeros.len() > 4 && zeros.bytes().all(|digit| digit == b'0') => {
            math!("10^{}", zeros.len())
        }
        _ => number.into(),
    }
}

fn ratio_plot(function: &ComplexityFunction) -> Option<Figure> {
    let float = |number: &BigUint| number.to_f64().unwrap_or(f64::INFINITY);
    let pieces = function.breakpoints();
    let end = match function.formula() {
        Some(last) => (100.0 * float(last.length())).max(1e3),
        None => float(function.bound()),
    };
    let end = end.min(PLOTTED);
    // Between breakpoints the ratio follows a hyperbola, so they alone would not draw it.
    let samples = (0..=300).map(|step| end.powf(f64::from(step) / 300.0));
    let corners = pieces.iter().map(|piece| float(piece.length())).take_while(|&n| n <= end);
    let mut lengths: Vec<f64> = samples.chain(corners).collect();
    lengths.sort_unstable_by(f64::total_cmp);
    let ratio = |n: f64| {
        let piece = &pieces[pieces.partition_point(|it| float(it.length()) <= n).max(1) - 1];
        (n, (float(piece.value()) + piece.slope() as f64 * (n - float(piece.length()))) / n)
    };
    let plot = Plot::new(math!("n"), math!("p(n)/n")).line(lengths.into_iter().map(ratio)).log_x();
    let caption = text!("The ratio $p(n)/n$, with $n$ on a logarithmic scale.");
    (end >= 2.0).then(|| Figure::new("complexity-ratio", caption, plot))
}

impl Describe for ComplexityFunction {
    fn view(&self) -> View {
        let pieces = self.breakpoints();
        let mut view = View::new();
        if let Some(last) = self.formula() {
            view.fact("Formula", text!("$p(n) = {}$ for all $n ≥ {}$", line(last), last.length()));
        } else {
            let slopes = || pieces.iter().map(Breakpoint::slope);
            let (least, most) = (slopes().min().unwrap_or(0), slopes().max().unwrap_or(0));
            let count = Text::count(pieces.len(), "linear piece", "linear pieces");
            view.fact("Shape", text!("{} for $n ≤ {}$", count, round(self.bound())));
            view.fact("Slopes", text!("${} ≤ p(n+1) - p(n) ≤ {}$ in that range", least, most));
            if let Some(value) = self.at(self.bound()) {
                view.fact("Last value", math!("p({}) = {}", round(self.bound()), value));
            }
        }
        if let Some(figure) = ratio_plot(self) {
            view.figure(figure);
        }
        if pieces.len() > 1 {
            let header = [text!("Breakpoint $n$"), text!("$p(n)$"), text!("$p$ from there on")];
            let row =
                |piece: &Breakpoint| [piece.length().into(), piece.value().into(), line(piece)];
            let table = Table::new("breakpoints", header).showing(SHOWN_ROWS);
            view.table(table.with_rows(pieces.iter().map(row)));
        }
        view
    }

    fn data(&self) -> Data {
        let piece = |piece: &Breakpoint| {
            Data::object()
                .with("length", piece.length())
                .with("value", piece.value())
                .with("slope", piece.slope())
        };
        let formula = self.formula().map(|last| {
            Data::object()
                .with("slope", last.slope())
                .with("intercept", last.intercept())
                .with("from", last.length())
        });
        Data::object()
            .with("bound", self.bound())
            .with("breakpoints", Data::list(self.breakpoints().iter().map(piece)))
            .with_some("formula", formula)
    }
}

fn kind(factor: &SpecialFactor) -> &'static str {
    match (factor.left().len() > 1, factor.right().len() > 1, factor.multiplicity()) {
        (true, false, _) => "left special",
        (false, ..) => "right special",
        (true, true, 1..) => "strong bispecial",
        (true, true, 0) => "neutral bispecial",
        (true, true, _) => "weak bispecial",
    }
}

fn letters(factor: &SpecialFactor, letters: &[Letter]) -> Text {
    let names = letters.iter().map(|&letter| Math::letter(factor.word().alphabet(), letter));
    match letters.len() {
        0 => "none".into(),
        1..=8 => Math::join(names, ',').into(),
        count => Text::count(count, "letter", "letters"),
    }
}

impl Describe for SpecialFactors {
    fn view(&self) -> View {
        let (name, what) = match self.bispecial_only {
            true => ("bispecial-factors", "Bispecial factors of length at most"),
            false => ("special-factors", "Special factors of length"),
        };
        let mut view = View::new();
        view.heading(format!("{what} {}", self.length()));
        if self.factors().is_empty() {
            view.paragraph("There are none.");
            return view;
        }
        let header = ["Factor", "Length", "Before it", "After it", "Kind", "Multiplicity"];
        let row = |factor: &SpecialFactor| -> [Text; 6] {
            let word = factor.word();
            [
                Math::word_within(word.alphabet(), word.letters(), 30).into(),
                word.len().into(),
                letters(factor, factor.left()),
                letters(factor, factor.right()),
                kind(factor).into(),
                factor.multiplicity().into(),
            ]
        };
        let table = Table::new(name, header).showing(SHOWN_ROWS);
        view.table(table.with_rows(self.factors().iter().map(row)));
        view
    }

    fn data(&self) -> Data {
        let factor = |factor: &SpecialFactor| {
            let name = |&letter: &Letter| factor.word().alphabet().name(letter);
            let pairs = factor.extensions().iter().map(|(a, b)| Data::list([name(a), name(b)]));
            Data::object()
                .with("word", factor.word())
                .with("left", Data::list(factor.left().iter().map(name)))
                .with("right", Data::list(factor.right().iter().map(name)))
                .with("extensions", Data::list(pairs))
                .with("multiplicity", factor.multiplicity())
        };
        Data::object()
            .with(if self.bispecial_only { "longest" } else { "length" }, self.length())
            .with("factors", Data::list(self.factors().iter().map(factor)))
    }
}
