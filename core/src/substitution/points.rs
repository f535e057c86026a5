//! Fixed and periodic points: the one-sided words that a power of the substitution leaves alone.

use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::descent::{Cycles, Descent};
use super::positions::{Locator, past_the_end};
use super::rule::allow_written;
use super::{Letter, Substitution, Word};
use crate::{Budget, Error, Result};

/// The limit of φᵖⁿ(a), where p is the least number such that φᵖ(a) starts with the letter a.
///
/// It is infinite to the right, unless φᵖ(a) = a, when it is that one letter. Nothing is written
/// out until it is asked for.
#[derive(Clone, Debug)]
pub struct PeriodicPoint {
    rule: Substitution,
    cycles: Arc<Cycles>,
    seed: Letter,
}

impl Substitution {
    /// The periodic points, one for each letter a such that some φᵖ(a) starts with a, in the order
    /// of those letters. Every substitution has at least one.
    ///
    /// ```
    /// let rule: subshift::Substitution = "0 -> 10, 1 -> 0".parse()?;
    /// let periods: Vec<usize> = rule.periodic_points().iter().map(|x| x.period()).collect();
    /// assert_eq!(periods, [2, 2]);
    /// # Ok::<(), subshift::Error>(())
    /// ```
    pub fn periodic_points(&self) -> Vec<PeriodicPoint> {
        let cycles = Arc::new(Cycles::of(self));
        let seeds = (0..self.size() as Letter).filter(|&seed| cycles.through(seed).is_some());
        seeds
            .map(|seed| PeriodicPoint { rule: self.clone(), cycles: cycles.clone(), seed })
            .collect()
    }

    /// The periodic points of period 1: one for each letter whose image starts with that letter.
    ///
    /// ```
    /// let thue_morse: subshift::Substitution = "0 -> 01, 1 -> 10".parse()?;
    /// assert_eq!(thue_morse.fixed_points().len(), 2);
    /// assert!("0 -> 10, 1 -> 0".parse::<subshift::Substitution>()?.fixed_points().is_empty());
    /// # Ok::<(), subshift::Error>(())
    /// ```
    pub fn fixed_points(&self) -> Vec<PeriodicPoint> {
        self.periodic_points().into_iter().filter(|point| point.period() == 1).collect()
    }

    /// The fixed point that starts with the named letter, whose image must start with it.
    ///
    /// ```
    /// # use subshift::{Budget, Substitution};
    /// let fibonacci: Substitution = "a -> ab, b -> a".parse()?;
    /// let start = fibonacci.fixed_point("a")?.prefix(8, &Budget::default())?;
    /// assert_eq!(start.to_string(), "abaababa");
    /// # Ok::<(), subshift::Error>(())
    /// ```
    pub fn fixed_point(&self, letter: &str) -> Result<PeriodicPoint> {
        let seed = self.alphabet().parse_letter(letter)?;
        let points = self.periodic_points();
        let own = points.iter().find(|point| point.seed == seed);
        if let Some(point) = own.filter(|point| point.period() == 1) {
            return Ok(point.clone());
        }
        let other = own.or(points.iter().min_by_key(|point| point.period())).unwrap_or(&points[0]);
        let (name, other_name) = (self.alphabet().name(seed), self.alphabet().name(other.seed));
        let hint = match other.period() {
            1 => format!("a fixed point starts with {other_name}"),
            period => format!("a periodic point of period {period} starts with {other_name}"),
        };
        let message = format!("no fixed point starts with {name}, since its image does not");
        Err(Error::not_applicable(message).with_hint(hint))
    }
}

impl PeriodicPoint {
    fn cycle(&self) -> (&[Letter], usize) {
        self.cycles.through(self.seed).expect("a seed is on a cycle")
    }

    /// The substitution that it belongs to.
    pub fn rule(&self) -> &Substitution {
        &self.rule
    }

    /// Its first letter.
    pub fn seed(&self) -> Letter {
        self.seed
    }

    /// The least p ≥ 1 such that φᵖ leaves it alone.
    pub fn period(&self) -> usize {
        self.cycle().0.len()
    }

    /// Whether it goes on for ever, rather than being its seed alone.
    pub fn is_infinite(&self) -> bool {
        self.cycles.permuting(self.seed).is_none()
    }

    /// Its letters, each computed when it is asked for.
    pub fn letters(&self) -> impl Iterator<Item = Letter> + '_ {
        // If φ(b) = a u, the point of a is a u φ(v) φ²(w) …, where v, w, … are to the letters
        // before b in the cycle what u is to b.
        let (cycle, place) = self.cycle();
        let ancestors = cycle.iter().rev().cycle().skip(cycle.len() - place);
        let levels = 0..if self.is_infinite() { u64::MAX } else { 0 };
        let block = move |(&ancestor, level)| {
            Descent::new(&self.rule, &self.cycles, &self.rule.image(ancestor)[1..], level)
        };
        std::iter::once(self.seed).chain(ancestors.zip(levels).flat_map(block))
    }

    /// Its first `count` letters, or its only letter if it is finite.
    pub fn prefix(&self, count: usize, budget: &Budget) -> Result<Word> {
        allow_written(if self.is_infinite() { count } else { 1 }, budget)?;
        let letters = self.letters().take(count).map(|letter| budget.check().map(|()| letter));
        Ok(self.rule.alphabet().word(letters.collect::<Result<Vec<_>>>()?))
    }

    /// The `count` letters from position `start` on, found without writing out those before them.
    /// Positions count from 0.
    ///
    /// ```
    /// # use subshift::{Budget, Substitution};
    /// let rule: Substitution = "a -> aab, b -> a".parse()?;
    /// let far = rule.fixed_point("a")?.slice(&10u64.pow(18).into(), 10, &Budget::default())?;
    /// assert_eq!(far.to_string(), "baabaaabaa");
    /// # Ok::<(), subshift::Error>(())
    /// ```
    pub fn slice(&self, start: &BigUint, count: usize, budget: &Budget) -> Result<Word> {
        if start.is_zero() {
            return self.prefix(count, budget);
        }
        if !self.is_infinite() {
            return Err(past_the_end(&BigUint::one()));
        }
        let (end, seed) = (start + count, [self.seed]);
        let locator = Locator::new(&self.rule, &seed, None, end.clone(), budget)?;
        // Each turn of the cycle adds at least one letter.
        let turns = locator.level_holding(self.seed).map(|level| level.div_ceil(self.period()));
        let level = turns.map_or(end, BigUint::from) * self.period();
        Ok(self.rule.alphabet().word(locator.slice(&seed, &level, start, count)?))
    }
}
