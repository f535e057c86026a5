//! Families of substitutions with whole-number parameters.

use super::Entry;
use crate::substitution::{Alphabet, Letter, Substitution, limits};
use crate::{Error, Result};

/// Substitutions that depend on whole numbers, such as the metallic means.
#[derive(Debug)]
pub struct Family {
    /// The name, then other names that find it.
    pub(super) names: &'static [&'static str],
    parameters: &'static [&'static str],
    definition: &'static str,
    /// The number of letters and the total length, known before anything is written out.
    size: fn(&[usize]) -> (usize, usize),
    image: fn(&[usize], usize) -> Vec<usize>,
}

/// `p` copies of `first`, then `q` copies of `second`.
fn blocks(first: usize, p: usize, second: usize, q: usize) -> Vec<usize> {
    std::iter::repeat_n(first, p).chain(std::iter::repeat_n(second, q)).collect()
}

const THUE_MORSE: &[&str] = &["generalised Thue–Morse", "generalized Thue–Morse"];

pub(super) static FAMILIES: &[Family] = &[
    Family {
        names: &["metallic mean", "metallic", "metallic means", "noble mean"],
        parameters: &["k"],
        definition: "0 ↦ 0ᵏ1, 1 ↦ 0",
        size: |n| (2, n[0] + 2),
        image: |n, letter| if letter == 0 { blocks(0, n[0], 1, 1) } else { vec![0] },
    },
    Family {
        names: &["k-bonacci", "bonacci", "n-bonacci", "m-bonacci", "d-bonacci", "multinacci"],
        parameters: &["k"],
        definition: "on k letters, i ↦ 0 (i + 1), and the last letter ↦ 0",
        size: |n| (n[0], 2 * n[0]),
        image: |n, letter| if letter + 1 < n[0] { vec![0, letter + 1] } else { vec![0] },
    },
    Family {
        names: THUE_MORSE,
        parameters: &["k"],
        definition: "on k letters, i ↦ i (i + 1) … (i + k − 1) modulo k",
        size: |n| (n[0], n[0].saturating_mul(n[0])),
        image: |n, letter| (0..n[0]).map(|step| (letter + step) % n[0]).collect(),
    },
    Family {
        names: THUE_MORSE,
        parameters: &["p", "q"],
        definition: "0 ↦ p zeros then q ones, 1 ↦ p ones then q zeros",
        size: |n| (2, 2 * (n[0] + n[1])),
        image: |n, letter| blocks(letter, n[0], 1 - letter, n[1]),
    },
    Family {
        names: &["digit sum", "sum of digits"],
        parameters: &["b", "m"],
        definition: "the sum of the digits in base b, modulo m: i ↦ i (i + 1) … (i + b − 1)",
        size: |n| (n[1], n[0].saturating_mul(n[1])),
        image: |n, letter| (0..n[0]).map(|step| (letter + step) % n[1]).collect(),
    },
    Family {
        names: &["generalised Fibonacci", "generalized Fibonacci"],
        parameters: &["p", "q"],
        definition: "0 ↦ p zeros then q ones, 1 ↦ 0",
        size: |n| (2, n[0] + n[1] + 1),
        image: |n, letter| if letter == 0 { blocks(0, n[0], 1, n[1]) } else { vec![0] },
    },
];

impl Family {
    /// The name. Two families may share one if they differ in their number of parameters.
    pub fn name(&self) -> &'static str {
        self.names[0]
    }

    /// The names of the parameters, in order.
    pub fn parameters(&self) -> &'static [&'static str] {
        self.parameters
    }

    /// The rule, in words and symbols.
    pub fn definition(&self) -> &'static str {
        self.definition
    }

    /// The name with its parameters, such as `metallic mean (k)`.
    pub(crate) fn signature(&self) -> String {
        format!("{} ({})", self.name(), self.parameters.join(", "))
    }

    /// The member with these values of the parameters, each at least 1. Its letters are 0, 1, ….
    ///
    /// ```
    /// let metallic = &subshift::substitution::catalogue::families()[0];
    /// assert_eq!(metallic.member(&[3])?.rule().to_string(), "0 -> 0001, 1 -> 0");
    /// # Ok::<(), subshift::Error>(())
    /// ```
    pub fn member(&self, values: &[u64]) -> Result<Entry> {
        if values.len() != self.parameters.len() || values.contains(&0) {
            return Err(self.misused());
        }
        let clamp = |&value: &u64| value.min(limits::TOTAL_LENGTH as u64 + 1) as usize;
        let numbers: Vec<usize> = values.iter().map(clamp).collect();
        let (size, total_length) = (self.size)(&numbers);
        if size > limits::LETTERS {
            return Err(limits::too_many_letters());
        }
        if total_length > limits::TOTAL_LENGTH {
            return Err(limits::too_long());
        }
        let alphabet = Alphabet::new((0..size).map(|letter| letter.to_string()).collect());
        let image = |a| (self.image)(&numbers, a).into_iter().map(|b| b as Letter).collect();
        let values = values.iter().map(u64::to_string).collect::<Vec<_>>().join(", ");
        Ok(Entry {
            name: match self.name().strip_prefix("k-") {
                Some(stem) => format!("{values}-{stem}"),
                None => format!("{} ({values})", self.name()),
            },
            rule: Substitution::from_parts(alphabet, (0..size).map(image).collect()),
            oeis: &[],
            description: self.definition,
        })
    }

    pub(super) fn misused(&self) -> Error {
        let (wanted, example) = match self.parameters.len() {
            1 => ("a whole number", "3"),
            _ => ("two whole numbers", "2, 3"),
        };
        Error::input(format!("{} takes {wanted}, at least 1", self.signature()))
            .with_hint(format!("for example, {} ({example})", self.name()))
    }
}
