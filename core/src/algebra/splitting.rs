//! Deciding whether lim(ℤⁿ, A) is a direct sum of groups ℤ[1/m].
//!
//! Each irreducible factor f of the characteristic polynomial has a *type*, the set of primes
//! of f(0). Complements in the lattices of the types span a regulating subgroup, and by Lady's
//! theorem the limit is such a sum exactly when that subgroup is all of it.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use super::integer::coprime_part;
use super::lattice::Lattice;
use super::{Decomposition, Matrix, Polynomial};
use crate::{Budget, Result};

/// The most rows of a matrix whose invariant lattices are computed.
const MAX_ROWS: usize = 150;

type Primes<'a> = BTreeSet<&'a BigInt>;

/// A matrix, with the factors of its characteristic polynomial other than x gathered by type.
pub(super) struct Types<'a> {
    matrix: &'a Matrix,
    parts: BTreeMap<Primes<'a>, Polynomial>,
}

impl<'a> Types<'a> {
    pub(super) fn new(
        matrix: &'a Matrix,
        factors: &[(Polynomial, usize)],
        primes: &'a [BigInt],
    ) -> Self {
        let mut parts = BTreeMap::new();
        for (f, multiplicity) in factors {
            let own = primes.iter().filter(|p| divides(p, f.coefficient(0))).collect();
            let part = parts.entry(own).or_insert_with(|| Polynomial::new([1]));
            (0..*multiplicity).for_each(|_| *part = f * &*part);
        }
        Self { matrix, parts }
    }

    /// The verdict, once each factor is known to be a power of x modulo the primes of its type.
    pub(super) fn decomposition(&self, budget: &Budget) -> Result<Decomposition> {
        let nested = |s: &Primes| self.parts.keys().all(|t| s.is_subset(t) || t.is_subset(s));
        // For a chain of types the complements fill the lattice, whatever it is.
        if !self.parts.keys().all(nested)
            && let Some(index) = self.regulating_defect(budget)?
        {
            return Ok(Decomposition::NotSplit { index });
        }
        let copies = |(s, part): (&Primes, &Polynomial)| {
            vec![s.iter().copied().product::<BigInt>(); part.degree()]
        };
        let mut summands: Vec<BigInt> = self.parts.iter().flat_map(copies).collect();
        summands.sort();
        Ok(Decomposition::Sum(summands))
    }

    /// The action on the part that is left when the nilpotent and the free parts are taken away.
    pub(super) fn core(&self, budget: &Budget) -> Result<Matrix> {
        Ok(self.lattice(|s| !s.is_empty(), budget)?.restrict(self.matrix))
    }

    /// The integer points in the generalised eigenspaces of the chosen types.
    fn lattice(&self, chosen: impl Fn(&Primes) -> bool, budget: &Budget) -> Result<Lattice> {
        let size = self.matrix.rows();
        let f = Polynomial::product(self.parts.iter().filter(|(s, _)| chosen(s)).map(|(_, f)| f));
        if f.degree() == size {
            return Lattice::kernel(&Matrix::zero(0, size), budget);
        }
        budget.allow(size, MAX_ROWS, "rows in a matrix to split")?;
        Lattice::kernel(&self.matrix.substitute_into(&f, budget)?, budget)
    }

    /// The index of the regulating subgroup, unless it is 1.
    fn regulating_defect(&self, budget: &Budget) -> Result<Option<BigInt>> {
        let matrix = self.core(budget)?;
        let mut core = Types { matrix: &matrix, parts: self.parts.clone() };
        core.parts.remove(&Primes::new());
        let mut complements = Vec::new();
        for s in core.parts.keys() {
            let whole = core.lattice(|t| t.is_superset(s), budget)?;
            let higher = core.lattice(|t| t.is_superset(s) && t != s, budget)?;
            complements.push((s, whole.complement(&higher, budget)?));
        }
        let index_with = |mut rows: Vec<Vec<BigInt>>, skipped: Option<&BigInt>| {
            let kept = complements.iter().filter(|(s, _)| skipped.is_none_or(|p| !s.contains(p)));
            rows.extend(kept.flat_map(|(_, vectors)| vectors.clone()));
            Matrix::from_rows(rows)?.determinant(budget)
        };
        let primes: Primes = core.parts.keys().flatten().copied().collect();
        // At a prime of no type nothing becomes divisible, so the plain index counts there.
        let mut index =
            coprime_part(&index_with(Vec::new(), None)?, &primes.iter().copied().product());
        for p in primes {
            let local = index_with(core.lattice(|s| s.contains(p), budget)?.basis, Some(p))?;
            index *= BigInt::from(local.magnitude().clone()) / coprime_part(&local, p);
        }
        Ok((!index.is_one()).then_some(index))
    }
}

/// Whether a prime, or each of the primes that a coprime part stands for, divides `n`.
pub(super) fn divides(prime: &BigInt, n: &BigInt) -> bool {
    !prime.gcd(n).is_one()
}
