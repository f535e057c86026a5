//! Codings: letter-to-letter maps into a second alphabet.

use std::fmt;

use super::{Alphabet, Letter, Substitution, Word, notation};
use crate::Result;

/// A map that sends each letter of one alphabet to one letter of another.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Coding {
    source: Alphabet,
    target: Alphabet,
    map: Vec<Letter>,
}

impl Substitution {
    /// Reads a coding of this rule's letters, written like a rule whose images are single letters.
    ///
    /// ```
    /// let rule: subshift::Substitution = "Rudin-Shapiro".parse()?;
    /// let signs = rule.coding("0 -> +, 1 -> +, 2 -> -, 3 -> -")?;
    /// assert_eq!(signs.apply(&rule.word("01020131")?)?.to_string(), "+++-++-+");
    /// # Ok::<(), subshift::Error>(())
    /// ```
    pub fn coding(&self, text: &str) -> Result<Coding> {
        let mut target: Vec<String> = Vec::new();
        let index = |name: String| {
            let index = target.iter().position(|known| *known == name).unwrap_or(target.len());
            target.extend((index == target.len()).then_some(name));
            index as Letter
        };
        let map = notation::read_coding(self.alphabet(), text)?.into_iter().map(index).collect();
        Ok(Coding { source: self.alphabet().clone(), target: Alphabet::new(target), map })
    }
}

impl Coding {
    /// The alphabet that is coded.
    pub fn source(&self) -> &Alphabet {
        &self.source
    }

    /// The images of the source's letters, in the order of their first appearance.
    pub fn target(&self) -> &Alphabet {
        &self.target
    }

    /// The image of each letter of the source.
    pub(crate) fn map(&self) -> &[Letter] {
        &self.map
    }

    /// The word with each letter replaced by its image.
    pub fn apply(&self, word: &Word) -> Result<Word> {
        let letters = self.source.adopt(word)?;
        Ok(self.target.word(letters.iter().map(|&a| self.map[a as usize]).collect::<Vec<_>>()))
    }
}

impl fmt::Display for Coding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pairs = self.source.names().iter().zip(self.map());
        f.write_str(&notation::write_coding(pairs.map(|(name, &b)| (&**name, self.target.name(b)))))
    }
}
