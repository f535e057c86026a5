//! Formulas, as trees that each writer sets in its own way.

use std::fmt::Display;

use num_bigint::{BigInt, BigUint};

use super::write::width;
use crate::substitution::{Alphabet, Letter};
use crate::{Substitution, Word};

/// The most letters of a word that are shown.
const SHOWN_LETTERS: usize = 240;
/// The most digits of an integer that are shown.
const SHOWN_DIGITS: usize = 400;
/// The most rows or columns of a matrix that is shown whole.
const WHOLE_MATRIX: usize = 32;
/// The most digits of a matrix's entry that are shown.
const ENTRY_DIGITS: usize = 48;
/// The width in ems past which a matrix loses columns, since it would be illegible on a page.
const MATRIX_WIDTH: f64 = 80.0;
/// The rows and columns that are shown of a larger matrix.
const MATRIX_CORNER: usize = 12;

/// A formula. Most are built with [`math!`](super::math).
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Math {
    /// Digits, perhaps with a point, never with a sign.
    Number(String),
    /// A Latin or Greek letter in italics.
    Variable(char),
    /// An upright name, such as `det`. `lim` is the direct limit.
    Name(String),
    /// An operator, relation, bracket or constant, such as `⊕`, `≅`, `(` or `ℤ`.
    Symbol(char),
    /// Prose, with its spaces kept.
    Prose(String),
    Word(Word),
    Row(Vec<Math>),
    Scripts {
        base: Box<Math>,
        below: Option<Box<Math>>,
        above: Option<Box<Math>>,
    },
    Fraction(Box<Math>, Box<Math>),
    Root(Box<Math>),
    Matrix(Box<Grid>),
}

impl Math {
    /// The parts side by side.
    pub(crate) fn row<T: Into<Self>>(parts: impl IntoIterator<Item = T>) -> Self {
        let mut row = Vec::new();
        for part in parts {
            match part.into() {
                Self::Row(inner) => row.extend(inner),
                other => row.push(other),
            }
        }
        if row.len() == 1 { row.remove(0) } else { Self::Row(row) }
    }

    /// The items with `separator`, such as `,` or `⊕`, between them.
    pub(crate) fn join<T: Into<Self>>(items: impl IntoIterator<Item = T>, separator: char) -> Self {
        let parts = items.into_iter().flat_map(|item| [Self::Symbol(separator), item.into()]);
        Self::row(parts.skip(1))
    }

    pub(crate) fn prose(text: impl Into<String>) -> Self {
        Self::Prose(text.into())
    }

    /// Writers that set it on one line add the brackets it needs.
    pub(crate) fn fraction(above: impl Into<Self>, below: impl Into<Self>) -> Self {
        Self::Fraction(Box::new(above.into()), Box::new(below.into()))
    }

    pub(crate) fn root(inner: impl Into<Self>) -> Self {
        Self::Root(Box::new(inner.into()))
    }

    /// `value` with a fixed number of decimal places.
    pub(crate) fn decimal(value: f64, places: usize) -> Self {
        if value.is_nan() {
            return Self::Symbol('?');
        }
        let size = if value.is_infinite() {
            Self::Symbol('∞')
        } else if value.abs() >= 1e15 {
            let written = format!("{:.places$e}", value.abs());
            let (digits, exponent) = written.split_once('e').unwrap_or((&written, "0"));
            super::math!("{} × 10^{}", Self::Number(digits.into()), Self::Number(exponent.into()))
        } else {
            Self::Number(format!("{:.places$}", value.abs()))
        };
        let zero =
            matches!(&size, Self::Number(digits) if digits.trim_matches(['0', '.']).is_empty());
        if value < 0.0 && !zero { Self::row([Self::Symbol('−'), size]) } else { size }
    }

    fn integer(value: impl Display) -> Self {
        let written = value.to_string();
        let digits = written.trim_start_matches('-');
        let size = Self::Number(digits.into()).abridged(SHOWN_DIGITS);
        if written.starts_with('-') { Self::row([Self::Symbol('−'), size]) } else { size }
    }

    /// Leaves out the middle of each integer that has more than `most` digits.
    fn abridged(self, most: usize) -> Self {
        match self {
            Self::Number(digits) if digits.len() > most && !digits.contains('.') => Self::row([
                Self::Number(digits[..8].into()),
                Self::Symbol('…'),
                Self::Number(digits[digits.len() - 8..].into()),
                Self::prose(format!(" ({} digits)", digits.len())),
            ]),
            Self::Row(parts) => Self::row(parts.into_iter().map(|part| part.abridged(most))),
            other => other,
        }
    }

    pub(crate) fn letter(alphabet: &Alphabet, letter: Letter) -> Self {
        Self::Word(alphabet.word([letter]))
    }

    /// A word, cut short with its length stated if it is long.
    pub(crate) fn word(alphabet: &Alphabet, letters: &[Letter]) -> Self {
        Self::word_within(alphabet, letters, SHOWN_LETTERS)
    }

    /// A word, cut to `most` letters with its length stated if it has more.
    pub(crate) fn word_within(alphabet: &Alphabet, letters: &[Letter], most: usize) -> Self {
        match letters.len() {
            0 => Self::Variable('ε'),
            length if length <= most => Self::Word(alphabet.word(letters)),
            length => Self::prefix(alphabet, &letters[..most.min(60)], length),
        }
    }

    /// The first letters of a word that has `length` in all.
    pub(crate) fn prefix(alphabet: &Alphabet, letters: &[Letter], length: impl Into<Self>) -> Self {
        let shown = Self::Word(alphabet.word(&letters[..letters.len().min(SHOWN_LETTERS)]));
        let size = [Self::prose(" ("), length.into(), Self::prose(" letters)")];
        Self::row([shown, Self::Symbol('…')].into_iter().chain(size))
    }

    /// `a ↦ ab, b ↦ a`, with at most `rules` images of at most `letters` letters each.
    ///
    /// Awkward letters are quoted, so that what is shown can be typed again.
    pub(crate) fn rule_within(rule: &Substitution, rules: usize, letters: usize) -> Self {
        let alphabet = &Alphabet::new(rule.plain_letters());
        let mut parts: Vec<Self> = (0..rule.size().min(rules) as Letter)
            .map(|letter| {
                let image = Self::word_within(alphabet, rule.image(letter), letters);
                Self::row([Self::letter(alphabet, letter), Self::Symbol('↦'), image])
            })
            .collect();
        if rule.size() > rules {
            let size = Self::prose(format!(" (on {} letters)", rule.size()));
            parts.push(Self::row([Self::Symbol('…'), size]));
        }
        Self::join(parts, ',')
    }

    /// The formula as the parts of a row.
    pub(super) fn parts(&self) -> &[Self] {
        match self {
            Self::Row(parts) => parts,
            other => std::slice::from_ref(other),
        }
    }
}

/// The entries of a matrix, or of its top left corner if it is large.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Grid {
    pub(super) entries: Vec<Vec<Math>>,
    pub(super) size: (usize, usize),
    /// Those of the rows, then those of the columns.
    pub(super) labels: Option<(Vec<Math>, Vec<Math>)>,
}

impl Grid {
    /// Asks only for the entries that are shown, so any size is cheap.
    pub(crate) fn new<T: Into<Math>>(
        rows: usize,
        columns: usize,
        entry: impl Fn(usize, usize) -> T,
    ) -> Self {
        let most = if rows.max(columns) <= WHOLE_MATRIX { WHOLE_MATRIX } else { MATRIX_CORNER };
        let mut entries = vec![Vec::new(); rows.min(most)];
        let mut used = 0.0;
        for j in 0..columns.min(most) {
            let column = (0..entries.len()).map(|i| entry(i, j).into().abridged(ENTRY_DIGITS));
            let column: Vec<Math> = column.collect();
            used += 1.0 + column.iter().map(width).fold(0.0, f64::max);
            if j > 0 && used > MATRIX_WIDTH {
                break;
            }
            entries.iter_mut().zip(column).for_each(|(row, entry)| row.push(entry));
        }
        Self { entries, size: (rows, columns), labels: None }
    }

    /// Names the rows and the columns.
    #[must_use]
    pub(crate) fn labelled<R: Into<Math>, C: Into<Math>>(
        mut self,
        row: impl Fn(usize) -> R,
        column: impl Fn(usize) -> C,
    ) -> Self {
        let rows = (0..self.entries.len()).map(|i| row(i).into()).collect();
        let columns = (0..self.shown_columns()).map(|j| column(j).into()).collect();
        self.labels = Some((rows, columns));
        self
    }

    pub(super) fn shown_columns(&self) -> usize {
        self.entries.first().map_or(0, Vec::len)
    }
}

macro_rules! integers {
    ($($integer:ty),+) => {$(
        impl From<$integer> for Math {
            fn from(value: $integer) -> Self {
                Self::integer(value)
            }
        }

        impl From<&$integer> for Math {
            fn from(value: &$integer) -> Self {
                Self::integer(value)
            }
        }
    )+};
}

integers!(i32, i64, i128, u8, u32, u64, u128, usize, BigInt, BigUint);

impl From<&Math> for Math {
    fn from(math: &Math) -> Self {
        math.clone()
    }
}

impl From<&Word> for Math {
    fn from(word: &Word) -> Self {
        Self::word(word.alphabet(), word.letters())
    }
}

impl From<Word> for Math {
    fn from(word: Word) -> Self {
        Self::from(&word)
    }
}

impl From<&Substitution> for Math {
    fn from(rule: &Substitution) -> Self {
        Self::rule_within(rule, 64, SHOWN_LETTERS)
    }
}

impl From<Grid> for Math {
    fn from(grid: Grid) -> Self {
        Self::Matrix(Box::new(grid))
    }
}
