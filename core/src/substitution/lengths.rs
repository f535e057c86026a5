//! The lengths of φⁿ(a) for large n, from sparse powers of the matrix.
//!
//! The matrices are sparse because the rules that allow a huge n, such as permutations, may have
//! thousands of letters.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::{Letter, Substitution, Word};
use crate::{Budget, Result};

/// The most operations on small numbers that one question about lengths or positions may take.
const MAX_STEPS: usize = 30_000_000;

/// How often each letter occurs in a word, leaving out those that do not.
pub(super) type Counts = Vec<(usize, BigUint)>;

/// Counts arithmetic against a budget.
pub(super) struct Work<'a> {
    pub budget: &'a Budget,
    steps: usize,
}

impl<'a> Work<'a> {
    pub(super) fn new(budget: &'a Budget) -> Self {
        Self { budget, steps: 0 }
    }

    pub(super) fn spend(&mut self, steps: usize) -> Result<()> {
        self.steps = self.steps.saturating_add(steps);
        self.budget.allow(self.steps, MAX_STEPS, "steps of arithmetic on lengths")
    }

    fn product(&mut self, a: &BigUint, b: &BigUint) -> Result<BigUint> {
        let limbs = |number: &BigUint| number.bits() as usize / 64 + 1;
        self.spend(1 + limbs(a).saturating_mul(limbs(b)) / 64)?;
        Ok(a * b)
    }

    /// The length of a word with these counts, if each letter has the given length.
    pub(super) fn weigh(&mut self, counts: &Counts, lengths: &[BigUint]) -> Result<BigUint> {
        counts.iter().map(|(letter, count)| self.product(count, &lengths[*letter])).sum()
    }

    /// The lengths of the images, if each letter has the given length.
    pub(super) fn lengthen(
        &mut self,
        images: &[Counts],
        lengths: &[BigUint],
    ) -> Result<Vec<BigUint>> {
        self.spend(images.len() / 4)?;
        images.iter().map(|image| self.weigh(image, lengths)).collect()
    }

    /// The counts of the image of a word with `counts`, followed by a word with counts `then`.
    pub(super) fn substitute(
        &mut self,
        images: &[Counts],
        counts: &Counts,
        then: &Counts,
    ) -> Result<Counts> {
        let mut total: BTreeMap<usize, BigUint> = then.iter().cloned().collect();
        for (letter, count) in counts {
            for (inner, times) in &images[*letter] {
                *total.entry(*inner).or_default() += self.product(count, times)?;
            }
        }
        Ok(total.into_iter().collect())
    }

    pub(super) fn square(&mut self, images: &[Counts]) -> Result<Vec<Counts>> {
        images.iter().map(|image| self.substitute(images, image, &Vec::new())).collect()
    }
}

pub(super) fn counts_of(word: &[Letter]) -> Counts {
    let mut counts: BTreeMap<usize, usize> = BTreeMap::new();
    word.iter().for_each(|&letter| *counts.entry(letter as usize).or_default() += 1);
    counts.into_iter().map(|(letter, count)| (letter, count.into())).collect()
}

impl Substitution {
    /// The counts of the images of the letters that occur in some φⁿ(word). The others, which may
    /// grow much faster, have empty counts.
    pub(super) fn reachable_counts(&self, word: &[Letter]) -> Vec<Counts> {
        let mut images = vec![Counts::new(); self.size()];
        let mut pending: Vec<usize> =
            counts_of(word).into_iter().map(|(letter, _)| letter).collect();
        while let Some(letter) = pending.pop() {
            if images[letter].is_empty() {
                let counts = self.letter_counts()[letter].iter();
                images[letter] =
                    counts.clone().map(|&(inner, count)| (inner, count.into())).collect();
                pending.extend(counts.map(|&(inner, _)| inner));
            }
        }
        images
    }

    /// The exact length of φⁿ(word), found without writing it out.
    ///
    /// ```
    /// # use subshift::{Budget, Substitution};
    /// let silver: Substitution = "a -> aab, b -> a".parse()?;
    /// let length = silver.image_length(&silver.word("a")?, 40, &Budget::default())?;
    /// assert_eq!(length, 2470433131948081u64.into());
    /// # Ok::<(), subshift::Error>(())
    /// ```
    pub fn image_length(&self, word: &Word, n: u64, budget: &Budget) -> Result<BigUint> {
        let word = self.alphabet().adopt(word)?;
        let mut images = self.reachable_counts(&word);
        let mut lengths = vec![BigUint::one(); self.size()];
        let mut work = Work::new(budget);
        let mut n = n;
        // What is left to apply is always the n-th power of `images`. Squaring halves n, and pays
        // while that saves more products than it takes.
        while !n.is_zero() {
            let entries = || images.iter().flatten();
            let squaring: usize = entries().map(|(letter, _)| images[*letter].len()).sum();
            if u128::from(n / 2) * entries().count() as u128 <= squaring as u128 && squaring > 0 {
                for _ in 0..std::mem::take(&mut n) {
                    lengths = work.lengthen(&images, &lengths)?;
                }
                break;
            }
            if n % 2 == 1 {
                lengths = work.lengthen(&images, &lengths)?;
            }
            (images, n) = (work.square(&images)?, n / 2);
        }
        work.weigh(&counts_of(&word), &lengths)
    }
}
