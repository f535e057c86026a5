//! A formula on one line, as styled runs of characters: what text, HTML and figures share.

use unicode_width::UnicodeWidthChar;

use crate::view::{Grid, Math};

/// The size of a script, as a share of that of its base.
pub(super) const SCRIPT_SIZE: f64 = 0.72;

/// Where a run stands against the line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shift {
    None,
    Up,
    Down,
}

impl Shift {
    /// The height above the baseline, in ems.
    pub(super) fn rise(self) -> f64 {
        match self {
            Self::None => 0.0,
            Self::Up => 0.38,
            Self::Down => -0.18,
        }
    }
}

/// Characters in one style.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Run {
    pub text: String,
    pub italic: bool,
    pub shift: Shift,
}

/// A stretch of a formula. Matrices need more than a line, so each writer sets them itself.
pub(super) enum Piece<'a> {
    Runs(Vec<Run>),
    Matrix(&'a Grid),
}

pub(super) fn is_relation(symbol: char) -> bool {
    "=≠≈≅≡<>≤≥↦→←↔⇒⇔∈∉⊂⊆⊃⊇∼≃∣≇".contains(symbol)
}

pub(super) fn is_operator(symbol: char) -> bool {
    "+−±×·⊕⊗∘∪∩∖".contains(symbol)
}

/// Whether the operator at `index` stands between two operands, and so is not a sign.
pub(super) fn is_binary(parts: &[Math], index: usize) -> bool {
    let opens = |c: char| is_relation(c) || is_operator(c) || "([{⟨,;/".contains(c);
    index > 0 && index + 1 < parts.len() && !matches!(parts[index - 1], Math::Symbol(c) if opens(c))
}

/// Whether it is an operand, and not an operator or a bracket.
fn bare(part: &Math) -> bool {
    !matches!(part, Math::Symbol(c) if !c.is_alphabetic())
}

/// Whether the part at `index` is multiplied by the next, which a fraction would swallow.
pub(super) fn precedes_factor(parts: &[Math], index: usize) -> bool {
    let factor =
        |next: &Math| !matches!(next, Math::Prose(_)) && (bare(next) || *next == Math::Symbol('('));
    parts.get(index + 1).is_some_and(factor)
}

pub(super) fn pieces(math: &Math) -> Vec<Piece<'_>> {
    let mut line = Line(Vec::new());
    line.row(math.parts(), Shift::None);
    line.0
}

/// The runs of a formula, with any matrix written as nested lists.
pub(super) fn runs(math: &Math) -> Vec<Run> {
    let list = |items: Vec<Math>| crate::view::math!("[{}]", Math::join(items, ','));
    let nested = pieces(math).into_iter().map(|piece| match piece {
        Piece::Runs(runs) => runs,
        Piece::Matrix(grid) => {
            let (_, rows) = grid.bordered();
            let skipped = usize::from(grid.labels.is_some());
            runs(&list(rows.iter().map(|row| list(row[skipped..].to_vec())).collect()))
        }
    });
    nested.flatten().collect()
}

/// About how many ems wide the formula is when set, erring on the wide side.
pub(in crate::view) fn width(math: &Math) -> f64 {
    let run = |run: &Run| {
        prose_width(&run.text) * if run.shift == Shift::None { 1.0 } else { SCRIPT_SIZE }
    };
    let piece = |piece: Piece| match piece {
        Piece::Runs(runs) => runs.iter().map(run).sum(),
        Piece::Matrix(grid) => {
            let (header, rows) = grid.bordered();
            let column = |at: usize| {
                header.iter().chain(&rows).map(|row| width(&row[at]) + 1.0).fold(0.0, f64::max)
            };
            2.0 + (0..rows.first().map_or(0, Vec::len)).map(column).sum::<f64>()
        }
    };
    pieces(math).into_iter().map(piece).sum()
}

pub(super) fn prose_width(text: &str) -> f64 {
    let advance = |character: char| match character {
        ' ' | '.' | ',' | ':' | ';' | '\'' | 'i' | 'l' => 0.33,
        '(' | ')' | '[' | ']' | 'j' | 't' | 'r' | '-' => 0.43,
        'm' | 'w' => 0.86,
        'M' | 'W' | '…' | '⋯' | '↦' | '→' => 1.1,
        'a'..='z' | '0'..='9' | '/' => 0.54,
        'α'..='ω' | 'à'..='ž' => 0.62,
        _ => 0.8 * character.width().unwrap_or(1) as f64,
    };
    text.chars().map(advance).sum()
}

struct Line<'a>(Vec<Piece<'a>>);

impl<'a> Line<'a> {
    fn push(&mut self, text: &str, italic: bool, shift: Shift) {
        if !matches!(self.0.last(), Some(Piece::Runs(_))) {
            self.0.push(Piece::Runs(Vec::new()));
        }
        let Some(Piece::Runs(runs)) = self.0.last_mut() else { return };
        match runs.last_mut() {
            Some(last) if (last.italic, last.shift) == (italic, shift) => last.text.push_str(text),
            _ => runs.push(Run { text: text.into(), italic, shift }),
        }
    }

    fn row(&mut self, parts: &'a [Math], shift: Shift) {
        let named = |part: &Math| match part {
            Math::Scripts { base, .. } => matches!(**base, Math::Name(_)),
            part => matches!(part, Math::Name(_)),
        };

        for (index, part) in parts.iter().enumerate() {
            if index > 0 {
                let before = &parts[index - 1];
                let closed = bare(before) || matches!(before, Math::Symbol(')' | ']'));
                let prose = [before, part].iter().any(|it| matches!(it, Math::Prose(_)));
                let spaced_words = matches!((before, part), (Math::Word(word), Math::Word(_))
                    if word.alphabet().needs_spaces());
                if !prose
                    && ((named(part) && closed) || (named(before) && bare(part)) || spaced_words)
                {
                    self.push(" ", false, shift);
                }
            }
            let Math::Symbol(symbol) = *part else {
                let factor = precedes_factor(parts, index);
                self.bracketed(part, matches!(part, Math::Fraction(..)) && factor, shift);
                continue;
            };
            let spaced = is_relation(symbol) || (is_operator(symbol) && is_binary(parts, index));
            let written = match symbol {
                _ if shift != Shift::None => symbol.to_string(),
                ',' | ';' | ':' => format!("{symbol} "),
                _ if spaced && index == 0 => format!("{symbol} "),
                _ if spaced => format!(" {symbol} "),
                _ => symbol.to_string(),
            };
            self.push(&written, false, shift);
        }
    }

    fn bracketed(&mut self, math: &'a Math, needed: bool, shift: Shift) {
        if needed {
            self.push("(", false, shift);
        }
        self.part(math, shift);
        if needed {
            self.push(")", false, shift);
        }
    }

    fn part(&mut self, math: &'a Math, shift: Shift) {
        let compound = |math: &Math| math.parts().len() > 1 || matches!(math, Math::Fraction(..));
        match math {
            Math::Number(text) | Math::Name(text) | Math::Prose(text) => {
                self.push(text, false, shift)
            }
            Math::Variable(name) => self.push(&name.to_string(), true, shift),
            Math::Symbol(symbol) => self.push(&symbol.to_string(), false, shift),
            Math::Word(word) => {
                for character in word.to_string().chars() {
                    let italic = !character.is_ascii() || character.is_alphabetic();
                    self.push(character.encode_utf8(&mut [0; 4]), italic, shift);
                }
            }
            Math::Row(parts) => self.row(parts, shift),
            Math::Scripts { base, below, above } => {
                let long_word = matches!(&**base, Math::Word(word) if word.len() > 1);
                self.bracketed(base, compound(base) || (long_word && above.is_some()), shift);
                for (script, mark, place) in [(below, "_", Shift::Down), (above, "^", Shift::Up)] {
                    match script {
                        Some(script) if shift == Shift::None => self.part(script, place),
                        Some(script) => {
                            self.push(mark, false, shift);
                            self.bracketed(script, compound(script), shift);
                        }
                        None => {}
                    }
                }
            }
            Math::Fraction(above, below) => {
                let parts = above.parts();
                let sum = (0..parts.len()).any(|index| {
                    matches!(parts[index], Math::Symbol(c) if is_operator(c) && is_binary(parts, index))
                });
                self.bracketed(above, sum || matches!(**above, Math::Fraction(..)), shift);
                self.push("/", false, shift);
                self.bracketed(below, compound(below), shift);
            }
            Math::Root(inner) => {
                self.push("√", false, shift);
                self.bracketed(inner, compound(inner), shift);
            }
            Math::Matrix(grid) => {
                self.0.push(Piece::Matrix(grid));
                if let Some(size) = grid.size_note() {
                    self.push(&size, false, shift);
                }
            }
        }
    }
}

impl Grid {
    /// The column labels if there are any, and the rows, each with its label first. Dots stand
    /// for what is not shown.
    pub(super) fn bordered(&self) -> (Option<Vec<Math>>, Vec<Vec<Math>>) {
        let blank = || Math::Row(Vec::new());
        let (short, narrow) =
            (self.entries.len() < self.size.0, self.shown_columns() < self.size.1);
        let mut rows = self.entries.clone();
        if short {
            rows.push(vec![Math::Symbol('⋮'); self.shown_columns()]);
        }
        for (index, row) in rows.iter_mut().enumerate() {
            if narrow {
                row.push(Math::Symbol(if index < self.entries.len() { '⋯' } else { '⋱' }));
            }
            if let Some((labels, _)) = &self.labels {
                row.insert(0, labels.get(index).cloned().unwrap_or_else(blank));
            }
        }
        let header = self.labels.as_ref().map(|(_, labels)| {
            [blank()].into_iter().chain(labels.iter().cloned()).chain(narrow.then(blank)).collect()
        });
        (header, rows)
    }

    /// The size, where the entries shown do not give it.
    pub(super) fn size_note(&self) -> Option<String> {
        let (rows, columns) = self.size;
        let whole = (self.entries.len(), self.shown_columns()) == self.size;
        (!whole || rows * columns == 0).then(|| format!(" ({rows} × {columns})"))
    }
}
