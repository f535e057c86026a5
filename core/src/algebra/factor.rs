//! Factoring monic polynomials over ℤ.
//!
//! This is our own because the libraries that do it are under copyleft or restrictive
//! licences, and cannot be interrupted.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use super::integer::word_primes;
use super::modular::{PrimeField, Reconstruction};
use super::{Polynomial, zassenhaus};
use crate::{Budget, Error, Result};

const MAX_DEGREE: usize = 2_000;

impl Polynomial {
    /// The monic irreducible factors over ℤ with their multiplicities, by ascending degree.
    ///
    /// The polynomial must be monic. The constant 1 has no factors.
    ///
    /// ```
    /// use subshift::{Budget, algebra::Polynomial};
    /// let factors = Polynomial::new([-1, -2, 0, 1]).factor(&Budget::default())?;
    /// assert_eq!(factors, [(Polynomial::new([1, 1]), 1), (Polynomial::new([-1, -1, 1]), 1)]);
    /// # Ok::<(), subshift::Error>(())
    /// ```
    pub fn factor(&self, budget: &Budget) -> Result<Vec<(Self, usize)>> {
        if !self.leading().is_one() {
            return Err(Error::not_applicable("only monic polynomials are factored"));
        }
        let mut rest = self.without_zero_roots();
        budget.allow(rest.degree(), MAX_DEGREE, "roots in a polynomial to factor")?;
        let mut factors = vec![(Self::new([0, 1]), self.degree() - rest.degree())];
        let mut radical = radical(&rest, budget)?;
        let mut irreducible = remove_cyclotomic(&mut radical, budget)?;
        irreducible.extend(zassenhaus::factor(radical, budget)?);
        for factor in irreducible {
            let mut multiplicity = 0;
            while let Some(quotient) = rest.divided_by(&factor) {
                budget.check()?;
                (rest, multiplicity) = (quotient, multiplicity + 1);
            }
            factors.push((factor, multiplicity));
        }
        factors.retain(|&(_, multiplicity)| multiplicity > 0);
        factors.sort_by_cached_key(|(f, _)| {
            let key = |c: &BigInt| (c.magnitude().clone(), c.sign());
            (f.degree(), f.coefficients().iter().rev().map(key).collect::<Vec<_>>())
        });
        Ok(factors)
    }
}

/// f / gcd(f, f′), the product of the distinct irreducible factors.
fn radical(f: &Polynomial, budget: &Budget) -> Result<Polynomial> {
    let derivative = f.derivative();
    let mut known = Reconstruction::new(f.degree());
    for field in word_primes().map(PrimeField) {
        budget.check()?;
        let gcd = field.gcd(field.polynomial(f), field.polynomial(&derivative));
        // A prime can only overstate the degree, so the lowest one seen is the one to trust.
        if gcd.len() - 1 < known.degree() {
            known = Reconstruction::new(gcd.len() - 1);
        }
        if gcd.len() - 1 == known.degree() {
            known.learn(field, &gcd);
            let gcd = known.polynomial();
            if let Some(radical) = derivative.divided_by(&gcd).and_then(|_| f.divided_by(&gcd)) {
                return Ok(radical);
            }
        }
    }
    Err(Error::bug("the primes ran out"))
}

/// Takes out the cyclotomic factors Φₘ of a squarefree polynomial. The complexes give many,
/// and they split so finely modulo every prime that Zassenhaus's search would not end.
fn remove_cyclotomic(f: &mut Polynomial, budget: &Budget) -> Result<Vec<Polynomial>> {
    let mut found = Vec::new();
    if f.degree() < 8 {
        return Ok(found);
    }
    // If Φₘ divides f then Φₘ(t) divides f(t), which is much the cheaper test.
    let t = BigInt::from(1 << 10);
    let value = f.evaluate(&t);
    let mut known: BTreeMap<usize, (usize, BigInt)> = BTreeMap::new();
    // The degree of Φₘ is over m/6 for every m below 2 × 10⁸.
    for m in 1..=6 * f.degree() {
        budget.check()?;
        let divisors: Option<Vec<_>> =
            (1..=m / 2).filter(|d| m % d == 0).map(|d| known.get(&d)).collect();
        let Some(divisors) = divisors else { continue };
        let degree = m - divisors.iter().map(|(degree, _)| degree).sum::<usize>();
        if degree > f.degree() {
            continue;
        }
        let at_t = (t.pow(m as u32) - 1) / divisors.iter().map(|(_, v)| v).product::<BigInt>();
        if value.is_multiple_of(&at_t) {
            let factor = cyclotomic(m);
            if let Some(quotient) = f.divided_by(&factor) {
                *f = quotient;
                found.push(factor);
            }
        }
        known.insert(m, (degree, at_t));
    }
    Ok(found)
}

/// Φₘ, from Φₙₚ(x) = Φₙ(xᵖ), divided by Φₙ(x) if the prime p does not divide n.
fn cyclotomic(m: usize) -> Polynomial {
    let Some(p) = (2..=m).find(|&p| m.is_multiple_of(p)) else { return Polynomial::cycle(1) };
    let lower = cyclotomic(m / p);
    let term = |k| if k % p == 0 { lower.coefficient(k / p).clone() } else { BigInt::ZERO };
    let spread = Polynomial::new((0..=lower.degree() * p).map(term));
    if (m / p).is_multiple_of(p) { spread } else { spread.div_rem(&lower).0 }
}
