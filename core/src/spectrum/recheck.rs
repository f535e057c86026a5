//! A second opinion on a suspected counterexample.
//!
//! It shares no code with the searches that raise the suspicion, and takes none of their short cuts:
//! places are exact numbers of any size, and every tile is tried against every other.

use std::collections::BTreeMap;

use num_bigint::BigInt;

use crate::algebra::{Algebraic, Polynomial};
use crate::substitution::Letter;
use crate::{Budget, Result, Substitution};

const MAX_OVERLAPS: usize = 200_000;

/// The upper tile, the lower tile, and the Parikh vector from the start of one to that of the other.
type Overlap = (usize, usize, Vec<BigInt>);

struct Tiling<'a> {
    rule: &'a Substitution,
    lengths: Vec<Algebraic>,
    /// Whether places with the same length but different Parikh vectors are told apart.
    by_vector: bool,
    budget: &'a Budget,
}

impl Tiling<'_> {
    fn length(&self, vector: &[BigInt]) -> Result<Algebraic> {
        let perron = self.rule.perron(self.budget)?;
        let term =
            |(n, length): (&BigInt, _)| &perron.number(&Polynomial::new([n.clone()])) * length;
        let zero = perron.number(&Polynomial::default());
        Ok(vector.iter().zip(&self.lengths).map(term).fold(zero, |sum, term| &sum + &term))
    }

    fn overlaps(
        &self,
        upper: &[Letter],
        lower: &[Letter],
        start: &[BigInt],
    ) -> Result<Vec<Overlap>> {
        let (mut found, mut row) = (Vec::new(), start.to_vec());
        for a in upper.iter().map(|&a| a as usize) {
            let (mut vector, mut gap) = (row.clone(), self.length(&row)?);
            for b in lower.iter().map(|&b| b as usize) {
                let past = &gap - &self.lengths[b];
                if past.sign().is_lt() && (&gap + &self.lengths[a]).sign().is_gt() {
                    found.push((a, b, vector.clone()));
                }
                vector[b] -= 1;
                gap = past;
            }
            row[a] += 1;
        }
        Ok(found)
    }

    /// For each overlap that descends from the words, whether it leads to a coincidence. With
    /// `hurried` the answer is cut to `[true]` at the first coincidence.
    fn fates(&self, upper: &[Letter], lower: &[Letter], hurried: bool) -> Result<Vec<bool>> {
        let (matrix, zero) = (self.rule.matrix(), vec![BigInt::ZERO; self.rule.size()]);
        let (mut numbers, mut parents) = (BTreeMap::new(), Vec::<Vec<usize>>::new());
        let mut coinciding = Vec::new();
        let first = self.overlaps(upper, lower, &zero)?.into_iter().map(|overlap| (overlap, None));
        let mut waiting: std::collections::VecDeque<_> = first.collect();
        while let Some(((a, b, vector), parent)) = waiting.pop_front() {
            self.budget.allow(parents.len(), MAX_OVERLAPS, "overlaps in the second check")?;
            let gap = self.length(&vector)?;
            let place = if self.by_vector { &vector[..] } else { gap.numerator().coefficients() };
            let key = (a, b, place.to_vec(), gap.denominator().clone());
            let number = *numbers.entry(key).or_insert(parents.len());
            if number == parents.len() {
                parents.push(Vec::new());
                if a == b && place.iter().all(|n| *n == BigInt::ZERO) {
                    if hurried {
                        return Ok(vec![true]);
                    }
                    coinciding.push(number);
                }
                let [upper, lower] = [a, b].map(|letter| self.rule.image(letter as Letter));
                let children = self.overlaps(upper, lower, &matrix.apply(&vector))?;
                waiting.extend(children.into_iter().map(|child| (child, Some(number))));
            }
            parents[number].extend(parent);
        }
        let mut fates = vec![false; parents.len()];
        while let Some(number) = coinciding.pop() {
            if !std::mem::replace(&mut fates[number], true) {
                coinciding.extend(&parents[number]);
            }
        }
        Ok(fates)
    }

    /// Whether `fails` holds for some pair of different letters.
    fn some_pair(&self, fails: impl Fn(Letter, Letter) -> Result<bool>) -> Result<bool> {
        let letters = self.rule.size() as Letter;
        let pairs = (0..letters).flat_map(|a| (a + 1..letters).map(move |b| (a, b)));
        let mut answer = Ok(false);
        for (a, b) in pairs {
            match fails(a, b) {
                Ok(true) => return Ok(true),
                Ok(false) => {}
                Err(error) => answer = Err(error),
            }
        }
        answer
    }
}

/// Whether some pair of letters provably has no coincidence.
pub(super) fn lacks_coincidence(rule: &Substitution, budget: &Budget) -> Result<bool> {
    let mut tiling = Tiling { rule, lengths: rule.tile_lengths(budget)?, by_vector: false, budget };
    for by_vector in [false, true] {
        tiling.by_vector = by_vector;
        if tiling.some_pair(|a, b| Ok(!tiling.fates(&[a], &[b], true)?[0]))? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether, for some letters, an overlap that descends from ab over ba leads to no coincidence.
pub(super) fn has_stuck_overlap(rule: &Substitution, budget: &Budget) -> Result<bool> {
    let tiling = Tiling { rule, lengths: rule.tile_lengths(budget)?, by_vector: false, budget };
    tiling.some_pair(|a, b| Ok(tiling.fates(&[a, b], &[b, a], false)?.contains(&false)))
}
