//! Operators on integers of any size, matrices, polynomials, algebraic numbers, words and rules.

use std::any::TypeId;
use std::cmp::Ordering;
use std::rc::Rc;

use num_traits::{One, Signed, ToPrimitive, Zero};
use rhai::{Dynamic, Engine};
use subshift::algebra::{Algebraic, Matrix, Perron, Polynomial};
use subshift::{BigInt, Budget, Substitution, Word};

use super::context::Context;
use super::convert::{FromValue, IntoValue, Spelling, integer};
use super::fault::{Fault, Outcome};
use super::objects::get;
use super::show::kind;

const ARITHMETIC: [&str; 8] = ["+", "-", "*", "/", "%", "**", "<<", ">>"];
pub(super) const COMPARISONS: [&str; 6] = ["==", "!=", "<", "<=", ">", ">="];

pub(super) fn register(engine: &mut Engine, context: &Rc<Context>) {
    let (small, float) = (TypeId::of::<i64>(), TypeId::of::<f64>());
    let (large, algebraic) = (TypeId::of::<Rc<BigInt>>(), TypeId::of::<Rc<Algebraic>>());
    let (matrix, polynomial) = (TypeId::of::<Rc<Matrix>>(), TypeId::of::<Rc<Polynomial>>());
    let (word, rule) = (TypeId::of::<Rc<Word>>(), TypeId::of::<Rc<Substitution>>());
    let text = TypeId::of::<rhai::ImmutableString>();
    let mut pairs = vec![[small, small], [large, float], [float, large]];
    let perron = TypeId::of::<Rc<Perron>>();
    for [a, b] in [[algebraic, float], [perron, float], [perron, algebraic]] {
        pairs.extend([[a, b], [b, a]]);
    }
    for ours in [large, algebraic, perron, matrix, polynomial, word, rule] {
        pairs.extend([[ours, ours], [ours, small], [small, ours], [ours, large], [large, ours]]);
    }
    for operator in ARITHMETIC.into_iter().chain(COMPARISONS) {
        let with_text = [[word, text], [text, word]];
        let with_text = with_text.iter().filter(|_| matches!(operator, "==" | "!="));
        for pair in pairs.iter().chain(with_text) {
            let context = context.clone();
            engine.register_raw_fn(operator, pair, move |site, operands| {
                apply(operator, operands[0], operands[1], &context)
                    .map_err(|fault| fault.at(site.call_position()))
            });
        }
    }
    // Rhai derives `x += y` from `+`, except for its own integers.
    for operator in ARITHMETIC {
        let context = context.clone();
        engine.register_raw_fn(format!("{operator}="), [small, small], move |site, operands| {
            let result = apply(operator, operands[0], operands[1], &context);
            *operands[0] = result.map_err(|fault| fault.at(site.call_position()))?;
            Ok(())
        });
    }
    for operand in [small, large, algebraic, matrix, polynomial] {
        let context = context.clone();
        engine.register_raw_fn("-", [operand], move |site, operands| {
            apply("*", &Dynamic::from_int(-1), operands[0], &context)
                .map_err(|fault| fault.at(site.call_position()))
        });
    }
}

pub(super) fn apply(
    operator: &str,
    left: &Dynamic,
    right: &Dynamic,
    context: &Context,
) -> Outcome<Dynamic> {
    if let (Ok(a), Ok(b)) = (left.as_int(), right.as_int())
        && let Some(result) = small_integers(operator, a, b)
    {
        return Ok(result);
    }
    let eigenvalue =
        |value| get::<Perron>(value).map(|perron| Dynamic::from(Rc::new(perron.to_algebraic())));
    let (exact_left, exact_right) = (eigenvalue(left), eigenvalue(right));
    let (left, right) =
        (exact_left.as_ref().unwrap_or(left), exact_right.as_ref().unwrap_or(right));
    let operation = Operation { operator, left, right, context };
    if let (Some(a), Some(b)) = (integer(left), integer(right)) {
        operation.integers(a, b)
    } else if let (true, Some(a), Some(b)) = (operation.has::<f64>(), float(left), float(right)) {
        operation.floats(a, b)
    } else if operator == "**" {
        operation.power()
    } else if operation.has::<Rc<Matrix>>() {
        operation.matrices()
    } else if operation.has::<Rc<Polynomial>>() {
        operation.polynomials()
    } else if operation.has::<Rc<Algebraic>>() {
        operation.algebraic_numbers()
    } else if let Some(word) = get::<Word>(left).or_else(|| get(right)) {
        operation.words(&word)
    } else if let (Some(a), Some(b)) = (get::<Substitution>(left), get::<Substitution>(right)) {
        match operator {
            "*" => a.compose(&b, &context.budget()).into_value(),
            _ => operation.equality(is_same_map(&a, &b)),
        }
    } else {
        Err(operation.undefined())
    }
}

/// Whether each letter has the same image under both, in whatever order the rules were typed.
fn is_same_map(a: &Substitution, b: &Substitution) -> bool {
    let renaming: Option<Vec<_>> =
        a.alphabet().names().iter().map(|name| b.alphabet().letter(name)).collect();
    let Some(renaming) = renaming.filter(|_| a.size() == b.size()) else { return false };
    let theirs = b.images();
    a.images().iter().zip(&renaming).all(|(image, &letter)| {
        let renamed = image.letters().iter().map(|&it| &renaming[it as usize]);
        renamed.eq(theirs[letter as usize].letters())
    })
}

/// Any number but a decimal.
pub(super) fn exact(value: &Dynamic) -> Option<Rc<Algebraic>> {
    get(value)
        .or_else(|| Some(Rc::new(integer(value)?.into())))
        .or_else(|| Some(Rc::new(get::<Perron>(value)?.to_algebraic())))
}

/// Whether `left` is the smaller of two numbers of any kinds, or of two words.
pub(super) fn is_less(left: &Dynamic, right: &Dynamic, context: &Context) -> Outcome<bool> {
    Ok(apply("<", left, right, context)?.as_bool() == Ok(true))
}

/// The common case, or `None` where 64 bits do not suffice.
fn small_integers(operator: &str, a: i64, b: i64) -> Option<Dynamic> {
    let number = match operator {
        "+" => a.checked_add(b),
        "-" => a.checked_sub(b),
        "*" => a.checked_mul(b),
        "/" => a.checked_div(b).filter(|quotient| quotient * b == a),
        "%" => a.checked_rem(b),
        _ => return comparison(operator, a.cmp(&b)).map(Dynamic::from),
    };
    number.map(Dynamic::from)
}

fn comparison(operator: &str, order: Ordering) -> Option<bool> {
    Some(match operator {
        "==" => order.is_eq(),
        "!=" => order.is_ne(),
        "<" => order.is_lt(),
        "<=" => order.is_le(),
        ">" => order.is_gt(),
        ">=" => order.is_ge(),
        _ => return None,
    })
}

/// Any number, as a decimal.
pub(super) fn float(value: &Dynamic) -> Option<f64> {
    (value.as_float().ok())
        .or_else(|| integer(value)?.to_f64())
        .or_else(|| Some(get::<Algebraic>(value)?.to_f64()))
        .or_else(|| Some(get::<Perron>(value)?.to_f64()))
}

struct Operation<'a> {
    operator: &'a str,
    left: &'a Dynamic,
    right: &'a Dynamic,
    context: &'a Context,
}

impl Operation<'_> {
    fn has<T: Clone + 'static>(&self) -> bool {
        self.left.is::<T>() || self.right.is::<T>()
    }

    fn undefined(&self) -> Fault {
        let (left, right) = (kind(self.left), kind(self.right));
        Fault::input(format!("`{}` does not apply to {left} and {right}", self.operator))
    }

    fn equality(&self, equal: bool) -> Outcome<Dynamic> {
        match self.operator {
            "==" => Ok(equal.into()),
            "!=" => Ok((!equal).into()),
            _ => Err(self.undefined()),
        }
    }

    fn ordering(&self, order: Ordering) -> Outcome<Dynamic> {
        comparison(self.operator, order).map(Dynamic::from).ok_or_else(|| self.undefined())
    }

    fn integers(&self, a: BigInt, b: BigInt) -> Outcome<Dynamic> {
        match self.operator {
            "+" => (a + b).into_value(),
            "-" => (a - b).into_value(),
            "*" => self.context.allow_bits(a.bits() + b.bits()).map(|()| a * b).into_value(),
            "/" | "%" if b.is_zero() => Err(Fault::input("division by zero")),
            "/" if (&a % &b).is_zero() => (a / b).into_value(),
            "/" => self.algebraic_numbers(),
            "%" => (a % b).into_value(),
            "<<" => {
                let shift = u64::from_value(self.right)?;
                self.context
                    .allow_bits(shift.saturating_add(a.bits()))
                    .map(|()| a << shift)
                    .into_value()
            }
            ">>" => (a >> u64::from_value(self.right)?).into_value(),
            "**" if b.is_negative() => self.power(),
            "**" if a.bits() <= 1 => {
                a.pow(u32::from(!b.is_zero()) * (2 - u32::from(b.bit(0)))).into_value()
            }
            "**" => {
                let exponent = b.to_u32().unwrap_or(u32::MAX);
                self.context.allow_bits(
                    (a.bits() - 1).saturating_mul(b.to_u32().map_or(u64::MAX, u64::from)),
                )?;
                a.pow(exponent).into_value()
            }
            _ => self.ordering(a.cmp(&b)),
        }
    }

    fn floats(&self, a: f64, b: f64) -> Outcome<Dynamic> {
        let overflows = |value: &Dynamic, x: f64| !value.is_float() && x.is_infinite();
        if ARITHMETIC.contains(&self.operator)
            && (overflows(self.left, a) || overflows(self.right, b))
        {
            return Err(Fault::input("a number here is too large for a decimal")
                .with_hint("leave out the decimals, and the result is exact"));
        }
        match self.operator {
            "+" => Ok((a + b).into()),
            "-" => Ok((a - b).into()),
            "*" => Ok((a * b).into()),
            "/" => Ok((a / b).into()),
            "%" => Ok((a % b).into()),
            "**" => Ok(a.powf(b).into()),
            _ => a.partial_cmp(&b).map_or(Ok((self.operator == "!=").into()), |o| self.ordering(o)),
        }
    }

    fn power(&self) -> Outcome<Dynamic> {
        let budget = self.context.budget();
        let exponent = integer(self.right).ok_or_else(|| self.undefined())?;
        if let Some(number) = exact(self.left) {
            let base =
                if exponent.is_negative() { number.inverse(&budget)? } else { (*number).clone() };
            return self.by_squaring(Dynamic::ONE, &base.into_value()?, &exponent.abs(), &budget);
        }
        let n = u64::from_value(self.right)?;
        if let Some(matrix) = get::<Matrix>(self.left) {
            matrix.power(n, &budget).into_value()
        } else if let Some(rule) = get::<Substitution>(self.left) {
            rule.power(n, &budget).into_value()
        } else if let Some(word) = get::<Word>(self.left) {
            self.by_squaring(word.slice(0..0).into_value()?, self.left, &exponent, &budget)
        } else {
            self.by_squaring(Polynomial::new([1]).into_value()?, self.left, &exponent, &budget)
        }
    }

    fn by_squaring(
        &self,
        one: Dynamic,
        base: &Dynamic,
        n: &BigInt,
        budget: &Budget,
    ) -> Outcome<Dynamic> {
        (0..n.bits()).rev().try_fold(one, |power, bit| {
            budget.check()?;
            let square = apply("*", &power, &power, self.context)?;
            if n.bit(bit) { apply("*", &square, base, self.context) } else { Ok(square) }
        })
    }

    fn matrices(&self) -> Outcome<Dynamic> {
        let build = |shape: &Matrix, entry: &dyn Fn(usize, usize) -> BigInt| {
            let row = |i| (0..shape.columns()).map(|j| entry(i, j)).collect();
            Matrix::from_rows((0..shape.rows()).map(row).collect()).into_value()
        };
        let bits = |matrix: &Matrix| {
            (0..matrix.rows()).flat_map(|i| matrix.row(i)).map(BigInt::bits).max()
        };
        match (get::<Matrix>(self.left), get::<Matrix>(self.right), self.operator) {
            (Some(a), Some(b), "*") => {
                self.context.allow_bits(bits(&a).unwrap_or(0) + bits(&b).unwrap_or(0))?;
                a.product(&b).into_value()
            }
            (Some(a), Some(b), "+" | "-") if (a.rows(), a.columns()) != (b.rows(), b.columns()) => {
                Err(Fault::input("the matrices differ in shape"))
            }
            (Some(a), Some(b), "+") => build(&a, &|i, j| &a[(i, j)] + &b[(i, j)]),
            (Some(a), Some(b), "-") => build(&a, &|i, j| &a[(i, j)] - &b[(i, j)]),
            (Some(matrix), None, "*") | (None, Some(matrix), "*") => {
                let factor = integer(self.left).or_else(|| integer(self.right));
                let factor = factor.ok_or_else(|| self.undefined())?;
                self.context.allow_bits(bits(&matrix).unwrap_or(0) + factor.bits())?;
                build(&matrix, &|i, j| &matrix[(i, j)] * &factor)
            }
            (Some(a), Some(b), _) => self.equality(a == b),
            _ => Err(self.undefined()),
        }
    }

    fn polynomials(&self) -> Outcome<Dynamic> {
        let read = |value| {
            let constant = || Some(Rc::new(Polynomial::new([integer(value)?])));
            get::<Polynomial>(value).or_else(constant).ok_or_else(|| self.undefined())
        };
        let (a, b) = (read(self.left)?, read(self.right)?);
        match self.operator {
            "+" => (&*a + &*b).into_value(),
            "-" => (&*a - &*b).into_value(),
            "*" => self.context.allow_bits(size(&a) + size(&b)).map(|()| &*a * &*b).into_value(),
            _ => self.equality(a == b),
        }
    }

    fn algebraic_numbers(&self) -> Outcome<Dynamic> {
        let (a, b) = exact(self.left).zip(exact(self.right)).ok_or_else(|| self.undefined())?;
        if !a.shares_field(&b) {
            return Err(Fault::input("these numbers are written in different eigenvalues λ")
                .with_hint("to_f64(x) gives a decimal"));
        }
        let bits = |x: &Algebraic| size(x.numerator()) + x.denominator().bits();
        // Reducing a fraction takes time quadratic in its length.
        self.context.allow_bits(20 * (bits(&a) + bits(&b)))?;
        let result = match self.operator {
            "+" => &*a + &*b,
            "-" => &*a - &*b,
            "*" => &*a * &*b,
            "/" => &*a * &b.inverse(&self.context.budget())?,
            _ => return self.ordering((&*a - &*b).sign()),
        };
        match result.numerator().degree() == 0 && result.denominator().is_one() {
            true => result.floor().into_value(),
            false => result.into_value(),
        }
    }

    /// Words form a monoid, which some write with `*` and Rhai's strings with `+`.
    fn words(&self, word: &Word) -> Outcome<Dynamic> {
        let (Ok(a), Ok(b)) = (Spelling::from_value(self.left), Spelling::from_value(self.right))
        else {
            return Err(self.undefined());
        };
        match (a.over(word.alphabet()), b.over(word.alphabet()), self.operator) {
            (a, b, "+" | "*") => {
                let (a, b) = (a?, b?);
                self.context.allow_bits((a.len() + b.len()) as u64)?;
                a.concat(&b).into_value()
            }
            (Ok(a), Ok(b), _) => self.ordering(a.letters().cmp(b.letters())),
            _ => self.equality(false),
        }
    }
}

/// The bits that a polynomial takes, with a share for each term because products pair them all.
fn size(polynomial: &Polynomial) -> u64 {
    polynomial.coefficients().iter().map(|c| c.bits() + 1000).sum()
}
