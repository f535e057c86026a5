//! The exact value of a typed number in ℚ(λ).

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use super::{Algebraic, Expression, Perron, Polynomial};
use crate::{Budget, Error, Result};

/// The most bits in all the coefficients of a value.
const MAX_BITS: usize = 100_000;

/// The number a + b√n, where √n is the one square root from outside ℚ(λ) that a text may use.
type Value = [Algebraic; 2];

struct Evaluation<'a> {
    perron: &'a Perron,
    outside: BigInt,
    budget: &'a Budget,
}

fn whole(n: impl Into<BigInt>) -> Algebraic {
    n.into().into()
}

fn rational([a, b]: &Value) -> Option<(&BigInt, &BigInt)> {
    (a.numerator().degree() == 0 && b.numerator().is_zero())
        .then(|| (a.numerator().coefficient(0), a.denominator()))
}

impl Evaluation<'_> {
    fn value(&mut self, expression: &Expression) -> Result<Value> {
        let inside = |x| Ok([x, whole(0)]);
        match expression {
            Expression::Rational(above, below) => {
                inside(self.perron.fraction(&Polynomial::new([above.clone()]), below.clone()))
            }
            Expression::Constant('λ') => inside(self.perron.to_algebraic()),
            Expression::Constant(other) => Err(Error::input(format!(
                "{other} cannot stand in a number that must be real and algebraic"
            ))),
            Expression::Root(inner) => {
                let inner = self.value(inner)?;
                self.root(&inner)
            }
            Expression::Operation(sign, operands) => {
                let (x, y) = (self.value(&operands[0])?, self.value(&operands[1])?);
                match sign {
                    '+' => Ok([&x[0] + &y[0], &x[1] + &y[1]]),
                    '-' => Ok([&x[0] - &y[0], &x[1] - &y[1]]),
                    '*' => self.product(&x, &y),
                    '/' => self.product(&x, &self.inverse(&y)?),
                    _ => self.power(&x, &y),
                }
            }
        }
    }

    fn product(&self, [a, b]: &Value, [c, d]: &Value) -> Result<Value> {
        let product = [&(a * c) + &(&(b * d) * &whole(self.outside.clone())), &(a * d) + &(b * c)];
        let parts = product.iter().flat_map(|x| x.numerator().coefficients());
        let bits = parts.chain(product.iter().map(Algebraic::denominator)).map(BigInt::bits);
        self.budget.allow(bits.sum::<u64>() as usize, MAX_BITS, "bits in a number")?;
        Ok(product)
    }

    fn inverse(&self, x: &Value) -> Result<Value> {
        let conjugate = [x[0].clone(), &whole(0) - &x[1]];
        let [norm, _] = self.product(x, &conjugate)?;
        if norm.numerator().is_zero() {
            return Err(Error::input("the number has a division by 0"));
        }
        self.product(&conjugate, &[norm.inverse(self.budget)?, whole(0)])
    }

    fn power(&mut self, base: &Value, exponent: &Value) -> Result<Value> {
        let small = rational(exponent).and_then(|(n, d)| Some((n.to_i32()?, d.to_u8()?)));
        let (base, n) = match small {
            Some((n, 1)) => (base.clone(), n),
            Some((n, 2)) => (self.root(base)?, n),
            _ => return Err(Error::input("an exponent must be a small integer")),
        };
        let base = if n < 0 { self.inverse(&base)? } else { base };
        (0..i32::BITS).rev().try_fold([whole(1), whole(0)], |power, bit| {
            let square = self.product(&power, &power)?;
            if n.unsigned_abs() >> bit & 1 == 1 { self.product(&square, &base) } else { Ok(square) }
        })
    }

    fn root(&mut self, x: &Value) -> Result<Value> {
        let Some((above, below)) = rational(x).filter(|(above, _)| !above.is_negative()) else {
            return Err(Error::input(
                "only a rational number that is not negative has a root here",
            )
            .with_hint("write other numbers as polynomials in λ"));
        };
        let (n, scale) = (above * below, whole(below.clone()).inverse(self.budget)?);
        if let Some(root) = self.perron.square_root(&n, self.budget)? {
            return Ok([&root * &scale, whole(0)]);
        }
        if self.outside.is_zero() {
            self.outside = n.clone();
        }
        // √n is √(n·outside)/outside times √outside.
        let Some(root) = self.perron.square_root(&(n * &self.outside), self.budget)? else {
            return Err(Error::input(
                "the number has two unrelated square roots from outside ℚ(λ)",
            ));
        };
        Ok([whole(0), &(&root * &scale) * &whole(self.outside.clone()).inverse(self.budget)?])
    }
}

impl Perron {
    /// The value of a text such as `1/3`, `λ/2` or `(1+√5)/2`, or `None` if it is not in ℚ(λ).
    ///
    /// ```
    /// use subshift::{Budget, Substitution};
    /// let (fibonacci, budget) = ("a -> ab, b -> a".parse::<Substitution>()?, Budget::default());
    /// let root = fibonacci.perron(&budget)?.read("sqrt(5)", &budget)?;
    /// assert_eq!(root.unwrap().to_string(), "2λ - 1");
    /// # Ok::<(), subshift::Error>(())
    /// ```
    pub fn read(&self, text: &str, budget: &Budget) -> Result<Option<Algebraic>> {
        let mut evaluation = Evaluation { perron: self, outside: BigInt::ZERO, budget };
        let [inside, outside] = evaluation.value(&Expression::parse(text)?)?;
        Ok(outside.numerator().is_zero().then_some(inside))
    }

    /// Whether [`Self::rewrite`] takes this number.
    pub(crate) fn can_rewrite(&self, x: &Algebraic) -> bool {
        x.field_polynomial().is_none_or(|f| f.degree() == 2 || f == self.minimal_polynomial())
    }

    /// The same number written in this λ, or `None` if it is not in ℚ(λ). It may be written in
    /// another λ only if that is quadratic.
    pub(crate) fn rewrite(&self, x: &Algebraic, budget: &Budget) -> Result<Option<Algebraic>> {
        let Some(other) = x.field_polynomial().filter(|f| *f != self.minimal_polynomial()) else {
            return Ok(Some(x.clone()));
        };
        let [c, b, _] = other.coefficients() else {
            return Err(Error::input("the number is written in the λ of another rule")
                .with_hint("give it as text, by radicals or in this rule's λ"));
        };
        // The other λ is (√(b² − 4c) − b)/2.
        let Some(root) = self.square_root(&(b * b - c * 4u8), budget)? else { return Ok(None) };
        let [constant, slope] = [0, 1].map(|k| x.numerator().coefficient(k).clone());
        let twice = &(&(&root - &whole(b.clone())) * &whole(slope)) + &whole(constant * 2u8);
        Ok(Some(self.fraction(twice.numerator(), twice.denominator() * x.denominator() * 2u8)))
    }

    /// √n, if it lies in ℚ(λ).
    ///
    /// If it does, λ + k√n is a root of a factor m of f(x + k√n)·f(x − k√n) that, for most k, does
    /// not vanish at λ − k√n. The equation m(λ + k√n) = 0 is then linear in √n (Trager's method).
    fn square_root(&self, n: &BigInt, budget: &Budget) -> Result<Option<Algebraic>> {
        let f = self.minimal_polynomial();
        if n.sqrt().pow(2) == *n {
            return Ok(Some(whole(n.sqrt())));
        }
        if f.degree() % 2 == 1 {
            return Ok(None);
        }
        // m(x + k√n) as a polynomial, plus √n times another.
        let shifted = |m: &Polynomial, k: u32| {
            let x = Polynomial::new([0, 1]);
            m.coefficients().iter().rev().fold(<[Polynomial; 2]>::default(), |[u, v], c| {
                let plain = &(&(&u * &x) + &v.map(|c| c * n * k)) + &Polynomial::new([c.clone()]);
                [plain, &(&v * &x) + &u.map(|c| c * k)]
            })
        };
        for k in 1.. {
            let [u, v] = shifted(f, k);
            let factors = (&(&u * &u) - &(&v * &v).map(|c| c * n)).factor(budget)?;
            if factors.iter().any(|&(_, multiplicity)| multiplicity > 1) {
                continue;
            }
            if factors.len() == 1 {
                break;
            }
            let [u, v] = shifted(&factors[0].0, k).map(|part| self.number(&part));
            let root = &u * &v.inverse(budget)?;
            return Ok(Some(if root.sign().is_gt() { root } else { &whole(0) - &root }));
        }
        Ok(None)
    }
}
