//! Numbers and polynomials modulo a prime below 2⁵⁶, and the way back to the integers.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use super::Polynomial;
use super::integer::centred;

/// Coefficients modulo a prime, constant term first, with no leading zero.
pub(super) type Residues = Vec<u64>;

/// The field with this prime number of elements.
#[derive(Clone, Copy)]
pub(super) struct PrimeField(pub(super) u64);

impl PrimeField {
    pub(super) fn reduce(self, wide: u128) -> u64 {
        (wide % u128::from(self.0)) as u64
    }

    pub(super) fn residue(self, n: &BigInt) -> u64 {
        let digits = n.iter_u64_digits().rev();
        let size = digits.fold(0, |r, digit| self.reduce(u128::from(r) << 64 | u128::from(digit)));
        if n.is_negative() { self.negate(size) } else { size }
    }

    pub(super) fn negate(self, a: u64) -> u64 {
        if a == 0 { 0 } else { self.0 - a }
    }

    pub(super) fn mul(self, a: u64, b: u64) -> u64 {
        self.reduce(u128::from(a) * u128::from(b))
    }

    pub(super) fn inverse(self, a: u64) -> u64 {
        (a as i64).extended_gcd(&(self.0 as i64)).x.rem_euclid(self.0 as i64) as u64
    }

    /// `target += c · source`, by Shoup's multiplication, which divides only once.
    pub(super) fn add_multiple(self, target: &mut [u64], c: u64, source: &[u64]) {
        if c == 0 {
            return;
        }
        let p = self.0;
        let scaled = ((u128::from(c) << 64) / u128::from(p)) as u64;
        for (t, &s) in target.iter_mut().zip(source) {
            let quotient = ((u128::from(scaled) * u128::from(s)) >> 64) as u64;
            let sum = *t + c.wrapping_mul(s).wrapping_sub(quotient.wrapping_mul(p));
            let sum = sum.min(sum.wrapping_sub(p));
            *t = sum.min(sum.wrapping_sub(p));
        }
    }

    pub(super) fn polynomial(self, f: &Polynomial) -> Residues {
        trimmed(f.coefficients().iter().map(|c| self.residue(c)).collect())
    }

    pub(super) fn difference(self, f: &[u64], g: &[u64]) -> Residues {
        let mut difference = f.to_vec();
        difference.resize(f.len().max(g.len()), 0);
        self.add_multiple(&mut difference, self.0 - 1, g);
        trimmed(difference)
    }

    pub(super) fn product(self, f: &[u64], g: &[u64]) -> Residues {
        let mut product = vec![0; f.len() + g.len()];
        f.iter().enumerate().for_each(|(k, &c)| self.add_multiple(&mut product[k..], c, g));
        trimmed(product)
    }

    /// The quotient and remainder by a polynomial that is not 0.
    pub(super) fn div_rem(self, mut f: Residues, g: &[u64]) -> (Residues, Residues) {
        let degree = g.len() - 1;
        let inverse = self.inverse(g[degree]);
        for top in (degree..f.len()).rev() {
            let c = self.mul(f[top], inverse);
            self.add_multiple(&mut f[top - degree..top], self.negate(c), g);
            f[top] = c;
        }
        (f.split_off(degree.min(f.len())), trimmed(f))
    }

    pub(super) fn product_mod(self, f: &[u64], g: &[u64], modulus: &[u64]) -> Residues {
        self.div_rem(self.product(f, g), modulus).1
    }

    pub(super) fn power_mod(self, f: &[u64], n: u64, modulus: &[u64]) -> Residues {
        (0..u64::BITS - n.leading_zeros()).rev().fold(vec![1], |power, bit| {
            let square = self.product_mod(&power, &power, modulus);
            if n >> bit & 1 == 1 { self.product_mod(f, &square, modulus) } else { square }
        })
    }

    /// The monic gcd of two polynomials that are not both 0.
    pub(super) fn gcd(self, mut f: Residues, mut g: Residues) -> Residues {
        while !g.is_empty() {
            let remainder = self.div_rem(f, &g).1;
            (f, g) = (g, remainder);
        }
        self.product(&[self.inverse(f[f.len() - 1])], &f)
    }

    /// The inverse of `f` modulo a polynomial coprime to it.
    pub(super) fn inverse_mod(self, f: Residues, modulus: &[u64]) -> Residues {
        let (mut a, mut b) = ((f, vec![1]), (modulus.to_vec(), vec![]));
        while !b.0.is_empty() {
            let (quotient, remainder) = self.div_rem(a.0, &b.0);
            let cofactor = self.difference(&a.1, &self.product(&quotient, &b.1));
            (a, b) = (b, (remainder, cofactor));
        }
        self.product(&[self.inverse(a.0[0])], &a.1)
    }
}

/// `sums += c · source`, leaving the reduction for later.
pub(super) fn accumulate(sums: &mut [u128], c: u64, source: &[u64]) {
    if c != 0 {
        sums.iter_mut().zip(source).for_each(|(sum, &s)| *sum += u128::from(c) * u128::from(s));
    }
}

pub(super) fn trimmed(mut f: Vec<u64>) -> Residues {
    f.truncate(f.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1));
    f
}

/// A polynomial known modulo more and more primes, by the Chinese remainder theorem.
pub(super) struct Reconstruction {
    coefficients: Vec<BigInt>,
    modulus: BigInt,
}

impl Reconstruction {
    pub(super) fn new(degree: usize) -> Self {
        Self { coefficients: vec![BigInt::ZERO; degree + 1], modulus: 1.into() }
    }

    pub(super) fn learn(&mut self, field: PrimeField, residues: &[u64]) {
        let inverse = field.inverse(field.residue(&self.modulus));
        for (c, &residue) in self.coefficients.iter_mut().zip(residues) {
            *c += &self.modulus * field.mul(residue + field.negate(field.residue(c)), inverse);
        }
        self.modulus *= field.0;
    }

    pub(super) fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    /// The polynomial with the smallest coefficients that fits.
    pub(super) fn polynomial(&self) -> Polynomial {
        Polynomial::new(self.coefficients.iter().map(|c| centred(c, &self.modulus)))
    }
}
