//! Subgroups of ℚ(λ): lattices, perhaps with one number inverted.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use super::integer::{coprime_part, coprime_parts};
use super::{Algebraic, Hermite, Perron, Polynomial};
use crate::{Budget, Result};

/// A subgroup G of ℚ(λ) of the form (1/d)·⋃ t⁻ⁿL, for a lattice L ⊆ ℤ\[λ\] and a number t in
/// ℤ\[λ\] with tL ⊆ L. Examples are ½ℤ, ℤ + ℤ√2, ⅓ℤ\[1/2\] and ℤ\[1/λ\].
///
/// The form is canonical: d is the least number with dG ⊆ ℤ\[λ, 1/t\], and L is dG ∩ ℤ\[λ\].
#[derive(Clone, Debug)]
pub struct Subgroup {
    perron: Perron,
    denominator: BigInt,
    lattice: Hermite,
    /// t, unless it is a unit.
    inverted: Option<Algebraic>,
}

impl Subgroup {
    /// The group that some numbers of ℚ(λ) generate.
    pub(crate) fn spanned(
        perron: &Perron,
        generators: &[Algebraic],
        budget: &Budget,
    ) -> Result<Self> {
        let denominator = generators.iter().fold(BigInt::one(), |d, x| d.lcm(x.denominator()));
        let row = |x: &Algebraic| {
            let scale = &denominator / x.denominator();
            perron.coordinates(&x.numerator().map(|c| c * &scale))
        };
        let lattice = Hermite::of(generators.iter().map(row), budget)?;
        Ok(Self { perron: perron.clone(), denominator, lattice, inverted: None })
    }

    /// The module that some numbers generate over ℤ\[t, 1/t\], where t is a positive integer or λ.
    pub(crate) fn localised(
        perron: &Perron,
        generators: &[Algebraic],
        t: &Algebraic,
        budget: &Budget,
    ) -> Result<Self> {
        let cleared = generators.iter().map(|x| without_denominator(perron, x, t, budget));
        let mut group = Self::spanned(perron, &cleared.collect::<Result<Vec<_>>>()?, budget)?;
        let times = |row: &[BigInt], factor: &Algebraic| {
            perron.coordinates(&(&Polynomial::new(row.to_vec()) * factor.numerator()))
        };
        let lattice = &mut group.lattice;
        while {
            let multiples: Vec<_> = lattice.rows().iter().map(|row| times(row, t)).collect();
            lattice.extend(multiples, budget)?
        } {}
        group.inverted = simplest_to_invert(perron, t, budget)?;
        let Some(mut power) = group.inverted.clone() else { return Ok(group) };
        // Takes in every element of ℤ[λ] that a power of t sends into the lattice.
        let units = super::Matrix::identity(perron.minimal_polynomial().degree()).to_rows();
        loop {
            let images: Vec<_> = units.iter().map(|unit| times(unit, &power)).collect();
            let larger = lattice.preimage(&images, budget)?;
            if larger == *lattice {
                return Ok(group);
            }
            (*lattice, power) = (larger, &power * &power);
        }
    }

    /// The dimension of its span over ℚ.
    pub fn rank(&self) -> usize {
        self.lattice.rank()
    }

    /// The minimal polynomial of λ.
    pub(crate) fn field_polynomial(&self) -> &Polynomial {
        self.perron.minimal_polynomial()
    }

    /// The number d.
    pub fn denominator(&self) -> &BigInt {
        &self.denominator
    }

    /// The basis of L in Hermite's normal form. A row has the coefficients of 1, λ, λ², ….
    pub fn basis(&self) -> &[Vec<BigInt>] {
        self.lattice.rows()
    }

    /// The number t, or `None` if the group is finitely generated. It is a squarefree integer
    /// wherever inverting one gives the same group, and otherwise λ.
    pub fn inverted(&self) -> Option<&Algebraic> {
        self.inverted.as_ref()
    }

    /// The basis of L, divided by d.
    pub fn generators(&self) -> Vec<Algebraic> {
        self.basis().iter().map(|row| self.member(row.iter().cloned())).collect()
    }

    /// Other generators, of ascending degree in λ, so that a rational one comes first.
    pub(crate) fn ascending_generators(&self) -> Vec<Algebraic> {
        let reversed = self.basis().iter().map(|row| row.iter().rev().cloned().collect());
        match Hermite::of(reversed, &Budget::default()) {
            Ok(lattice) => {
                let rows = lattice.rows().iter().rev();
                rows.map(|row| self.member(row.iter().rev().cloned())).collect()
            }
            Err(_) => self.generators(),
        }
    }

    fn member(&self, row: impl Iterator<Item = BigInt>) -> Algebraic {
        self.perron.fraction(&Polynomial::new(row), self.denominator.clone())
    }

    /// Whether L is all of ℤ\[λ\].
    pub(crate) fn is_whole_ring(&self) -> bool {
        self.rank() == self.perron.minimal_polynomial().degree() && self.lattice.index().is_one()
    }

    /// Whether a number belongs, given as people type it: `1/3`, `λ/2` or `(1+√5)/2`.
    pub fn contains_text(&self, x: &str, budget: &Budget) -> Result<bool> {
        self.perron.read(x, budget)?.map_or(Ok(false), |x| self.contains(&x, budget))
    }

    /// Whether a number belongs. One that is neither rational nor quadratic must be written in
    /// this group's λ.
    pub fn contains(&self, x: &Algebraic, budget: &Budget) -> Result<bool> {
        let Some(x) = self.perron.rewrite(x, budget)? else { return Ok(false) };
        let mut x = &x * &Algebraic::from(self.denominator.clone());
        if let Some(t) = &self.inverted {
            x = without_denominator(&self.perron, &x, t, budget)?;
        }
        Ok(x.denominator().is_one()
            && self.lattice.contains(&self.perron.coordinates(x.numerator())))
    }

    /// Whether both are the same set of real numbers. That is undecided, `None`, for some groups
    /// that are written in different λ of degree 3 or more.
    ///
    /// ```
    /// use subshift::{Budget, Substitution};
    /// let budget = Budget::default();
    /// let group = |text: &str| text.parse::<Substitution>()?.dynamical_eigenvalues(&budget);
    /// let (golden, square) = (group("a -> ab, b -> a")?, group("a -> aba, b -> ab")?);
    /// assert_eq!(golden.group().unwrap().is_same_as(square.group().unwrap(), &budget)?, Some(true));
    /// # Ok::<(), subshift::Error>(())
    /// ```
    pub fn is_same_as(&self, other: &Self, budget: &Budget) -> Result<Option<bool>> {
        if self.rank() != other.rank() || self.inverted.is_some() != other.inverted.is_some() {
            return Ok(Some(false));
        }
        Ok(match (self.absorbs(other, budget)?, other.absorbs(self, budget)?) {
            (Some(false), _) | (_, Some(false)) => Some(false),
            (first, second) => first.and(second),
        })
    }

    /// Whether this group holds the other's generators, and is closed under division by the
    /// other's t. Then it holds all of the other. Equal groups pass.
    fn absorbs(&self, other: &Self, budget: &Budget) -> Result<Option<bool>> {
        let (mut needed, mut verdict) = (other.generators(), Some(true));
        match other.inverted.as_ref().map(|t| (t, self.perron.can_rewrite(t))) {
            Some((t, true)) => {
                let Some(t) = self.perron.rewrite(t, budget)? else { return Ok(Some(false)) };
                let inverse = t.inverse(budget)?;
                needed.extend(self.generators().iter().map(|x| x * &inverse));
            }
            Some((_, false)) => verdict = None,
            None => {}
        }
        for x in &needed {
            if !self.perron.can_rewrite(x) {
                verdict = None;
            } else if !self.contains(x, budget)? {
                return Ok(Some(false));
            }
        }
        Ok(verdict)
    }
}

impl PartialEq for Subgroup {
    fn eq(&self, other: &Self) -> bool {
        self.inverted == other.inverted && self.generators() == other.generators()
    }
}

/// A multiple tⁿx whose denominator is least.
///
/// Modulo a prime, t to the degree of λ is 0 wherever t is not a unit. So a denominator that
/// this power leaves as it is will never fall.
fn without_denominator(
    perron: &Perron,
    x: &Algebraic,
    t: &Algebraic,
    budget: &Budget,
) -> Result<Algebraic> {
    if x.denominator().is_one() || t.numerator().coefficient(0).is_one() {
        return Ok(x.clone());
    }
    let step = (1..perron.minimal_polynomial().degree()).fold(t.clone(), |power, _| &power * t);
    let mut x = x.clone();
    loop {
        budget.check()?;
        let next = &x * &step;
        if next.denominator() == x.denominator() {
            return Ok(x);
        }
        x = next;
    }
}

/// A squarefree integer that gives ℤ\[λ\] the same inverses as t if there is one, and otherwise t.
/// `None` if t is a unit.
fn simplest_to_invert(
    perron: &Perron,
    t: &Algebraic,
    budget: &Budget,
) -> Result<Option<Algebraic>> {
    let f = perron.minimal_polynomial();
    let lower = match t.numerator().coefficients() {
        constant @ [_] => constant,
        _ => &f.coefficients()[..f.degree()],
    };
    if lower[0].abs().is_one() {
        return Ok(None);
    }
    // A power of λ is a multiple of p exactly when p divides all the lower coefficients.
    let common = lower.iter().fold(BigInt::ZERO, |gcd, c| gcd.gcd(c));
    if !coprime_part(&lower[0], &common).is_one() {
        return Ok(Some(t.clone()));
    }
    Ok(Some(coprime_parts(&[&common], &[], budget)?.iter().product::<BigInt>().into()))
}
