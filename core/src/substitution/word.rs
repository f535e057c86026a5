//! Alphabets and the words over them.

use std::fmt;
use std::sync::Arc;

/// A letter, as its position in an [`Alphabet`].
pub type Letter = u32;

/// Distinct named letters, in the order their rules were typed. Cheap to clone.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Alphabet(Arc<[String]>);

impl Alphabet {
    /// The names must be distinct.
    pub(crate) fn new(names: Vec<String>) -> Self {
        Self(names.into())
    }

    /// `a`, `b`, … for up to 26 letters, and `0`, `1`, … for more.
    pub(crate) fn standard(size: usize) -> Self {
        Self::new(if size <= 26 {
            ('a'..='z').take(size).map(String::from).collect()
        } else {
            (0..size).map(|index| index.to_string()).collect()
        })
    }

    /// The names of the letters, in order.
    pub fn names(&self) -> &[String] {
        &self.0
    }

    pub(crate) fn name(&self, letter: Letter) -> &str {
        &self.0[letter as usize]
    }

    /// The letter with this name.
    pub fn letter(&self, name: &str) -> Option<Letter> {
        self.0.iter().position(|known| known == name).map(|index| index as Letter)
    }

    /// Whether words need spaces between their letters to be read back.
    pub(crate) fn needs_spaces(&self) -> bool {
        self.0.iter().any(|name| name.chars().nth(1).is_some())
    }

    pub(crate) fn word(&self, letters: impl Into<Vec<Letter>>) -> Word {
        Word { alphabet: self.clone(), letters: letters.into() }
    }

    pub(crate) fn spell(&self, letters: &[Letter]) -> String {
        let names: Vec<&str> = letters.iter().map(|&letter| self.name(letter)).collect();
        names.join(if self.needs_spaces() { " " } else { "" })
    }
}

/// A finite word over an [`Alphabet`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Word {
    alphabet: Alphabet,
    letters: Vec<Letter>,
}

impl Word {
    /// The alphabet that names the letters.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The letters, from left to right.
    pub fn letters(&self) -> &[Letter] {
        &self.letters
    }

    /// The number of letters.
    pub fn len(&self) -> usize {
        self.letters.len()
    }

    /// Whether this is the empty word.
    pub fn is_empty(&self) -> bool {
        self.letters.is_empty()
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.alphabet.spell(&self.letters))
    }
}
