//! Exact arithmetic in ℚ(λ), for a real algebraic integer λ that exceeds its conjugates in modulus.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Mul, Sub};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use super::integer::ratio;
use super::matrix::nonzero;
use super::{Matrix, Polynomial};
use crate::{Budget, Error, Result};

/// The highest degree in which we divide. Above it one quotient fills pages.
const MAX_DEGREE: usize = 30;

/// The most binary places to which numbers in different λ are compared.
const MAX_COMPARED_BITS: usize = 1 << 14;

#[derive(Debug)]
pub(super) struct NumberField {
    pub(super) polynomial: Polynomial,
    enclosure: Mutex<Enclosure>,
}

/// Fixed-point bounds on λ and its powers, in units of 2^−bits.
#[derive(Debug)]
struct Enclosure {
    bits: u64,
    above: BigInt,
    powers: Vec<[BigInt; 2]>,
}

impl NumberField {
    /// `above / 2^bits` must be at least λ, the largest root of the irreducible `polynomial`.
    pub(super) fn new(polynomial: Polynomial, above: BigInt, bits: u64) -> Arc<Self> {
        let mut enclosure = Enclosure { bits, above, powers: Vec::new() };
        enclosure.double(&polynomial);
        Arc::new(Self { polynomial, enclosure: Mutex::new(enclosure) })
    }

    /// g(λ), which must not be 0, rounded down to about `digits` bits, as a fraction. Its value
    /// does not depend on how far earlier calls have refined the enclosure.
    fn approximate(&self, g: &Polynomial, digits: u64) -> (BigInt, BigInt) {
        let mut enclosure = self.enclosure.lock().unwrap_or_else(PoisonError::into_inner);
        loop {
            let bound = |upper: bool| -> BigInt {
                let end = |k: usize, c: &BigInt| {
                    &enclosure.powers[k][usize::from(upper == c.is_positive())]
                };
                nonzero(g.coefficients()).map(|(k, c)| c * end(k, c)).sum()
            };
            let (low, high) = (bound(false), bound(true));
            let spare = low.bits().saturating_sub(digits + 1);
            if spare > 0 && &low >> spare == high >> spare {
                return (low >> spare << spare, BigInt::one() << enclosure.bits);
            }
            enclosure.double(&self.polynomial);
        }
    }
}

impl Enclosure {
    /// No root has a real part above λ. So from the right Newton's step never passes λ,
    /// and covers at least 1/n of the way.
    fn double(&mut self, f: &Polynomial) {
        self.above <<= self.bits;
        self.bits *= 2;
        loop {
            let (mut value, mut slope) = (BigInt::ZERO, BigInt::ZERO);
            for (k, c) in f.coefficients().iter().rev().enumerate() {
                slope = slope * &self.above + &value;
                value = value * &self.above + (c << (self.bits * k as u64));
            }
            let step = value / slope;
            if !step.is_positive() {
                break;
            }
            self.above -= step;
        }
        let (below, one) = (&self.above - f.degree(), BigInt::one() << self.bits);
        let next = |[low, high]: &[BigInt; 2]| {
            Some([(low * &below) >> self.bits, ((high * &self.above) >> self.bits) + 1])
        };
        let powers = std::iter::successors(Some([one.clone(), one]), next);
        self.powers = powers.take(f.degree()).collect();
    }
}

/// An element of ℚ(λ), where λ is a Perron eigenvalue: a polynomial in λ over a denominator.
///
/// ```
/// use subshift::{Budget, Substitution};
/// let fibonacci: Substitution = "a -> ab, b -> a".parse()?;
/// let frequencies = fibonacci.frequencies(&Budget::default())?;
/// assert_eq!(frequencies[0].to_string(), "λ - 1");
/// assert!((frequencies[0].to_f64() - 0.618034).abs() < 1e-6);
/// # Ok::<(), subshift::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Algebraic {
    field: Arc<NumberField>,
    numerator: Polynomial,
    denominator: BigInt,
}

impl Algebraic {
    /// `numerator(λ) / denominator`, in lowest terms.
    pub(super) fn new(
        field: &Arc<NumberField>,
        numerator: &Polynomial,
        denominator: BigInt,
    ) -> Self {
        let numerator = numerator.div_rem(&field.polynomial).1;
        let common = numerator.content(denominator.abs()) * denominator.signum();
        let (numerator, denominator) = (numerator.map(|c| c / &common), denominator / &common);
        Self { field: field.clone(), numerator, denominator }
    }

    /// A polynomial in λ, of degree below that of λ.
    pub fn numerator(&self) -> &Polynomial {
        &self.numerator
    }

    /// The least positive denominator.
    pub fn denominator(&self) -> &BigInt {
        &self.denominator
    }

    /// The minimal polynomial of the λ in which it is written, or `None` if it is rational.
    pub fn field_polynomial(&self) -> Option<&Polynomial> {
        (!self.is_rational()).then_some(&self.field.polynomial)
    }

    /// How it compares with 0, exactly.
    pub fn sign(&self) -> Ordering {
        if self.numerator.is_zero() {
            return Ordering::Equal;
        }
        self.field.approximate(&self.numerator, 1).0.cmp(&BigInt::ZERO)
    }

    /// The nearest float, to within its last digit.
    pub fn to_f64(&self) -> f64 {
        let (numerator, denominator) = self.fraction();
        ratio(&numerator, &denominator)
    }

    /// `self / other` as a float, which is cheap in any degree.
    pub(crate) fn ratio(&self, other: &Self) -> f64 {
        let ((a, b), (c, d)) = (self.fraction(), other.fraction());
        ratio(&(a * d), &(b * c))
    }

    fn fraction(&self) -> (BigInt, BigInt) {
        if self.is_rational() {
            return (self.numerator.leading().clone(), self.denominator.clone());
        }
        let (value, scale) = self.field.approximate(&self.numerator, 64);
        (value, scale * &self.denominator)
    }

    /// The greatest integer that is at most this number, exactly.
    ///
    /// ```
    /// use subshift::{Budget, Substitution};
    /// let fibonacci: Substitution = "a -> ab, b -> a".parse()?;
    /// let tau = fibonacci.perron(&Budget::default())?.to_algebraic();
    /// assert_eq!((&tau * &tau).floor(), 2.into());
    /// # Ok::<(), subshift::Error>(())
    /// ```
    pub fn floor(&self) -> BigInt {
        if self.is_rational() {
            return self.numerator.leading().div_floor(&self.denominator);
        }
        let (value, scale) = self.field.approximate(&self.numerator, 1);
        let digits = value.bits().saturating_sub(scale.bits()) + 4;
        let (value, scale) = self.field.approximate(&self.numerator, digits);
        // The estimate is from below, and out by less than 1.
        let next: BigInt = value.div_floor(&(scale * &self.denominator)) + 1;
        if (self - &Self::from(next.clone())).sign().is_lt() { next - 1 } else { next }
    }

    fn is_rational(&self) -> bool {
        self.numerator.degree() == 0
    }

    /// Whether arithmetic between the two is possible: both are in the same λ, or one is rational.
    pub fn shares_field(&self, other: &Self) -> bool {
        self.is_rational() || other.is_rational() || self.field.polynomial == other.field.polynomial
    }

    /// How it compares with another number, exactly, even if that is written in another λ.
    ///
    /// ```
    /// use subshift::{Budget, Substitution};
    /// let (rule, budget) = ("Tribonacci".parse::<Substitution>()?, Budget::default());
    /// let lambda = rule.perron(&budget)?.to_algebraic();
    /// let square = rule.power(2, &budget)?.perron(&budget)?.to_algebraic();
    /// assert!(lambda.compare(&square, &budget)?.is_lt());
    /// assert!((&lambda * &lambda).compare(&square, &budget)?.is_eq());
    /// # Ok::<(), subshift::Error>(())
    /// ```
    pub fn compare(&self, other: &Self, budget: &Budget) -> Result<Ordering> {
        if self.shares_field(other) {
            return Ok((self - other).sign());
        }
        // Liouville's bound. The difference times both denominators is an algebraic integer, so
        // unless it is 0, its product with its conjugates is at least 1 in modulus.
        let (d, e) = (&self.denominator, &other.denominator);
        let largest = self.conjugate_bound() * e + other.conjugate_bound() * d;
        let degree = self.field.polynomial.degree() * other.field.polynomial.degree();
        let enough = degree * largest.bits() as usize + (d * e).bits() as usize;
        let mut bits = 32;
        loop {
            budget.allow(bits, MAX_COMPARED_BITS, "bits to compare two numbers")?;
            let scale = Self::from(BigInt::one() << bits);
            let order = (self * &scale).floor().cmp(&(other * &scale).floor());
            if order.is_ne() || bits >= enough {
                return Ok(order);
            }
            bits = enough.min(2 * bits);
        }
    }

    /// A bound on the numerator's modulus at every conjugate of λ, from Cauchy's bound on those.
    fn conjugate_bound(&self) -> BigInt {
        let coefficients = self.field.polynomial.coefficients().iter();
        let radius = coefficients.map(Signed::abs).max().unwrap_or_default() + 1;
        self.numerator.map(Signed::abs).evaluate(&radius)
    }

    /// 1 / self, for a number that is not 0.
    ///
    /// ```
    /// use subshift::{Budget, Substitution};
    /// let fibonacci: Substitution = "a -> ab, b -> a".parse()?;
    /// let tau = fibonacci.perron(&Budget::default())?.to_algebraic();
    /// assert_eq!(tau.inverse(&Budget::default())?.to_string(), "λ - 1");
    /// # Ok::<(), subshift::Error>(())
    /// ```
    pub fn inverse(&self, budget: &Budget) -> Result<Self> {
        // By the Cayley–Hamilton theorem for multiplication by the numerator.
        let (field, f) = (&self.field, &self.field.polynomial);
        if self.numerator.is_zero() {
            return Err(Error::not_applicable("0 has no inverse"));
        }
        if self.is_rational() {
            let numerator = Polynomial::new([self.denominator.clone()]);
            return Ok(Self::new(field, &numerator, self.numerator.leading().clone()));
        }
        budget.allow(f.degree(), MAX_DEGREE, "powers of λ in an exact value")?;
        let x = Polynomial::new([0, 1]);
        let multiples =
            std::iter::successors(Some(self.numerator.clone()), |g| Some((&x * g).div_rem(f).1));
        let multiples: Vec<Polynomial> = multiples.take(f.degree()).collect();
        let action =
            Matrix::from_fn(f.degree(), f.degree(), |i, j| multiples[i].coefficient(j).clone());
        let relation = action.characteristic_polynomial(budget)?;
        let mut cofactor = Polynomial::default();
        for c in relation.coefficients()[1..].iter().rev() {
            budget.check()?;
            cofactor = &(&cofactor * &self.numerator).div_rem(f).1 + &Polynomial::new([c.clone()]);
        }
        Ok(Self::new(field, &cofactor.map(|c| c * &self.denominator), -relation.coefficient(0)))
    }

    fn combine(&self, other: &Self, operation: fn(&Polynomial, &Polynomial) -> Polynomial) -> Self {
        let common = self.denominator.lcm(&other.denominator);
        let [a, b] = [self, other].map(|x| x.numerator.map(|c| c * (&common / &x.denominator)));
        Self::new(self.shared_field(other), &operation(&a, &b), common)
    }

    fn shared_field<'a>(&'a self, other: &'a Self) -> &'a Arc<NumberField> {
        assert!(self.shares_field(other), "numbers of different fields");
        if self.is_rational() { &other.field } else { &self.field }
    }
}

impl From<BigInt> for Algebraic {
    fn from(n: BigInt) -> Self {
        static RATIONALS: LazyLock<Arc<NumberField>> =
            LazyLock::new(|| NumberField::new(Polynomial::new([-1, 1]), 2.into(), 1));
        Self::new(&RATIONALS, &Polynomial::new([n]), BigInt::one())
    }
}

impl PartialEq for Algebraic {
    fn eq(&self, other: &Self) -> bool {
        (&self.numerator, &self.denominator) == (&other.numerator, &other.denominator)
            && self.shares_field(other)
    }
}

/// Panics unless the numbers [share a field](Algebraic::shares_field), as do subtraction and multiplication.
impl Add for &Algebraic {
    type Output = Algebraic;

    fn add(self, other: Self) -> Algebraic {
        self.combine(other, |a, b| a + b)
    }
}

impl Sub for &Algebraic {
    type Output = Algebraic;

    fn sub(self, other: Self) -> Algebraic {
        self.combine(other, |a, b| a - b)
    }
}

impl Mul for &Algebraic {
    type Output = Algebraic;

    fn mul(self, other: Self) -> Algebraic {
        let denominator = &self.denominator * &other.denominator;
        Algebraic::new(self.shared_field(other), &(&self.numerator * &other.numerator), denominator)
    }
}

impl fmt::Display for Algebraic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.denominator.is_one() {
            return self.numerator.write(f, "λ");
        }
        let several = nonzero(self.numerator.coefficients()).count() > 1;
        let (open, close) = if several { ("(", ")") } else { ("", "") };
        f.write_str(open)?;
        self.numerator.write(f, "λ")?;
        write!(f, "{close}/{}", self.denominator)
    }
}
