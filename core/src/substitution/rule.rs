//! The substitution itself: images, composition and powers.

use std::sync::Arc;

use super::linear::Cache;
use super::{Alphabet, Letter, Word};
use crate::{Budget, Result};

/// The most letters that one operation writes out, before scaling by the effort.
const MAX_WRITTEN: usize = 20_000_000;

/// A map φ that sends each letter to a non-empty word. Cheap to clone.
#[derive(Clone, Debug)]
pub struct Substitution {
    alphabet: Alphabet,
    images: Arc<[Vec<Letter>]>,
    pub(super) cache: Arc<Cache>,
}

impl PartialEq for Substitution {
    fn eq(&self, other: &Self) -> bool {
        self.alphabet == other.alphabet && self.images == other.images
    }
}

impl Eq for Substitution {}

impl Substitution {
    /// There must be one non-empty image over `alphabet` for each of its letters.
    pub(crate) fn from_parts(alphabet: Alphabet, images: Vec<Vec<Letter>>) -> Self {
        debug_assert_eq!(alphabet.names().len(), images.len());
        Self { alphabet, images: images.into(), cache: Arc::default() }
    }

    /// The letters, in the order their rules were typed.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The number of letters.
    pub fn size(&self) -> usize {
        self.images.len()
    }

    /// The image of each letter.
    pub fn images(&self) -> Vec<Word> {
        self.images.iter().map(|image| self.alphabet.word(image.clone())).collect()
    }

    pub(crate) fn raw_images(&self) -> &[Vec<Letter>] {
        &self.images
    }

    pub(crate) fn image(&self, letter: Letter) -> &[Letter] {
        &self.images[letter as usize]
    }

    pub(crate) fn first(&self, letter: Letter) -> Letter {
        self.image(letter)[0]
    }

    pub(crate) fn last(&self, letter: Letter) -> Letter {
        let image = self.image(letter);
        image[image.len() - 1]
    }

    /// φ(word), written out.
    pub(crate) fn expand(&self, word: &[Letter], budget: &Budget) -> Result<Vec<Letter>> {
        let length = word.iter().map(|&letter| self.image(letter).len()).sum();
        budget.allow(length, MAX_WRITTEN, "letters written out")?;
        let mut image = Vec::with_capacity(length);
        word.iter().for_each(|&letter| image.extend_from_slice(self.image(letter)));
        Ok(image)
    }

    /// The common length of the images, if they have one.
    pub fn constant_length(&self) -> Option<usize> {
        let length = self.images[0].len();
        self.images.iter().all(|image| image.len() == length).then_some(length)
    }

    /// The substitution with every image read backwards.
    #[must_use]
    pub fn reverse(&self) -> Self {
        let images = self.images.iter().map(|image| image.iter().rev().copied().collect());
        Self::from_parts(self.alphabet.clone(), images.collect())
    }

    /// φⁿ, with its images written out.
    pub fn power(&self, n: u64, budget: &Budget) -> Result<Self> {
        let mut images: Vec<Vec<Letter>> = (0..self.size() as Letter).map(|a| vec![a]).collect();
        for _ in 0..n {
            images =
                images.iter().map(|image| self.expand(image, budget)).collect::<Result<_>>()?;
        }
        Ok(Self::from_parts(self.alphabet.clone(), images))
    }
}
