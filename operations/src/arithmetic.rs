//! Operators on integers of any size, matrices, polynomials, algebraic numbers, words and rules.

use std::cmp::Ordering;

use num_traits::{One, Signed, ToPrimitive, Zero};
use subshift::algebra::{Algebraic, Matrix, Polynomial};
use subshift::{BigInt, Substitution, Word};

use crate::context::Context;
use crate::equality::equation;
use crate::fault::{Cause, Fault, Outcome};
use crate::from_value::{FromValue, Spelling};
use crate::into_value::IntoValue;
use crate::value::Value;

/// The operators that compute.
pub const ARITHMETIC: [&str; 8] = ["+", "-", "*", "/", "%", "**", "<<", ">>"];
/// The operators that compare.
pub const COMPARISONS: [&str; 6] = ["==", "!=", "<", "<=", ">", ">="];

/// Applies one of [`ARITHMETIC`] or [`COMPARISONS`]. Where it has no meaning, the cause of the
/// fault is [`Cause::Argument`].
pub fn apply(operator: &str, left: &Value, right: &Value, context: &Context) -> Outcome<Value> {
    if let (&Value::Integer(a), &Value::Integer(b)) = (left, right)
        && let Some(result) = small_integers(operator, a, b)
    {
        return Ok(result);
    }
    let operation = Operation { operator, left, right, context };
    let either = |test: fn(&Value) -> bool| test(left) || test(right);
    if either(|it| matches!(it, Value::Nothing | Value::Undecided)) {
        operation.equality(left.kind() == right.kind())
    } else if let (Some(a), Some(b)) = (left.integer(), right.integer()) {
        operation.integers(a, b)
    } else if either(|it| matches!(it, Value::Decimal(_)))
        && let (Some(a), Some(b)) = (left.decimal(), right.decimal())
    {
        operation.decimals(a, b)
    } else if operator == "**" {
        operation.power()
    } else if either(Value::is::<Polynomial>) {
        operation.polynomials()
    } else if let (Some(a), Some(b)) = (left.exact(), right.exact()) {
        operation.algebraic_numbers(&a, &b)
    } else if let Some(word) = left.get::<Word>().or(right.get()) {
        operation.words(word)
    } else if matches!(operator, "==" | "!=") {
        operation.equality(equation(left, right, context)?.ok_or_else(|| operation.undefined())?)
    } else if either(Value::is::<Matrix>) {
        operation.matrices()
    } else if let (Some(a), Some(b), "*") = (left.get::<Substitution>(), right.get(), operator) {
        a.compose(b, &context.budget()).into_value(context)
    } else if let (Some(a), Some(b), "*") = (left.morphism(), right.morphism(), operator) {
        a.compose(&b, &context.budget()).into_value(context)
    } else {
        Err(operation.undefined())
    }
}

/// Whether `left` is the smaller of two numbers of any kinds, or of two words.
pub(crate) fn is_less(left: &Value, right: &Value, context: &Context) -> Outcome<bool> {
    Ok(matches!(apply("<", left, right, context)?, Value::Truth(true)))
}

/// The common case, or `None` where 64 bits do not suffice.
fn small_integers(operator: &str, a: i64, b: i64) -> Option<Value> {
    let number = match operator {
        "+" => a.checked_add(b),
        "-" => a.checked_sub(b),
        "*" => a.checked_mul(b),
        "/" => a.checked_div(b).filter(|quotient| quotient * b == a),
        "%" => a.checked_rem(b),
        _ => return comparison(operator, a.cmp(&b)).map(Value::Truth),
    };
    number.map(Value::Integer)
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

fn division_by_zero() -> Fault {
    Fault::new(Cause::DivisionByZero, "division by zero")
}

struct Operation<'a> {
    operator: &'a str,
    left: &'a Value,
    right: &'a Value,
    context: &'a Context,
}

impl Operation<'_> {
    fn undefined(&self) -> Fault {
        let (operator, left, right) = (self.operator, self.left.kind(), self.right.kind());
        Fault::new(Cause::Argument, format!("`{operator}` does not apply to {left} and {right}"))
    }

    fn give(&self, result: impl IntoValue) -> Outcome<Value> {
        result.into_value(self.context)
    }

    fn equality(&self, equal: bool) -> Outcome<Value> {
        match self.operator {
            "==" => Ok(equal.into()),
            "!=" => Ok((!equal).into()),
            _ => Err(self.undefined()),
        }
    }

    fn ordering(&self, order: Ordering) -> Outcome<Value> {
        comparison(self.operator, order).map(Value::Truth).ok_or_else(|| self.undefined())
    }

    fn integers(&self, a: BigInt, b: BigInt) -> Outcome<Value> {
        let allow_bits = |bits| self.context.allow_bits(bits);
        let shift = || u64::from_value(self.right, self.context);
        Ok(Value::from(match self.operator {
            "+" => a + b,
            "-" => a - b,
            "*" => allow_bits(a.bits() + b.bits()).map(|()| a * b)?,
            "/" | "%" if b.is_zero() => return Err(division_by_zero()),
            "/" if (&a % &b).is_zero() => a / b,
            "/" => return self.algebraic_numbers(&a.into(), &b.into()),
            "%" => a % b,
            "<<" => allow_bits(shift()?.saturating_add(a.bits())).and(shift()).map(|n| a << n)?,
            ">>" => a >> shift()?,
            "**" if b.is_negative() => return self.power(),
            "**" if a.bits() <= 1 => a.pow(u32::from(!b.is_zero()) * (2 - u32::from(b.bit(0)))),
            "**" => {
                allow_bits((a.bits() - 1).saturating_mul(b.to_u32().map_or(u64::MAX, u64::from)))?;
                a.pow(b.to_u32().unwrap_or(u32::MAX))
            }
            _ => return self.ordering(a.cmp(&b)),
        }))
    }

    fn decimals(&self, a: f64, b: f64) -> Outcome<Value> {
        let overflows = |value: &Value, x: f64| value.is_exact() && x.is_infinite();
        if ARITHMETIC.contains(&self.operator)
            && (overflows(self.left, a) || overflows(self.right, b))
        {
            return Err(Fault::input("a number here is too large for a decimal")
                .with_hint("leave out the decimals, and the result is exact"));
        }
        Ok(Value::Decimal(match self.operator {
            "+" => a + b,
            "-" => a - b,
            "*" => a * b,
            "/" => a / b,
            "%" => a % b,
            "**" => a.powf(b),
            _ if let Some(order) = a.partial_cmp(&b) => return self.ordering(order),
            _ => return Ok((self.operator == "!=").into()),
        }))
    }

    fn power(&self) -> Outcome<Value> {
        let budget = self.context.budget();
        let exponent = self.right.integer().ok_or_else(|| self.undefined())?;
        if let Some(number) = self.left.exact() {
            let base = if exponent.is_negative() { self.inverse(&number)? } else { number };
            return self.by_squaring(Value::Integer(1), &Value::of(base), &exponent.abs());
        }
        let n = || u64::from_value(self.right, self.context);
        if let Some(matrix) = self.left.get::<Matrix>() {
            self.give(matrix.power(n()?, &budget))
        } else if let Some(rule) = self.left.get::<Substitution>() {
            self.give(rule.power(n()?, &budget))
        } else if let Some(word) = self.left.get::<Word>() {
            self.context.allow_letters(n()?.saturating_mul(word.len() as u64))?;
            self.by_squaring(self.give(word.slice(0..0))?, self.left, &exponent)
        } else if self.left.is::<Polynomial>() {
            self.by_squaring(Value::of(Polynomial::new([1])), self.left, &n()?.into())
        } else {
            Err(self.undefined())
        }
    }

    fn inverse(&self, number: &Algebraic) -> Outcome<Algebraic> {
        match number.numerator().coefficients() {
            [] => Err(division_by_zero()),
            _ => Ok(number.inverse(&self.context.budget())?),
        }
    }

    fn by_squaring(&self, one: Value, base: &Value, n: &BigInt) -> Outcome<Value> {
        (0..n.bits()).rev().try_fold(one, |power, bit| {
            self.context.check()?;
            let square = apply("*", &power, &power, self.context)?;
            if n.bit(bit) { apply("*", &square, base, self.context) } else { Ok(square) }
        })
    }

    fn matrices(&self) -> Outcome<Value> {
        let build = |shape: &Matrix, entry: &dyn Fn(usize, usize) -> BigInt| {
            let row = |i| (0..shape.columns()).map(|j| entry(i, j)).collect();
            self.give(Matrix::from_rows((0..shape.rows()).map(row).collect()))
        };
        let bits = |matrix: &Matrix| {
            (0..matrix.rows()).flat_map(|i| matrix.row(i)).map(BigInt::bits).max().unwrap_or(0)
        };
        match (self.left.get::<Matrix>(), self.right.get::<Matrix>(), self.operator) {
            (Some(a), Some(b), "*") => {
                self.context.allow_bits(bits(a) + bits(b))?;
                self.give(a.product(b))
            }
            (Some(a), Some(b), "+" | "-") if (a.rows(), a.columns()) != (b.rows(), b.columns()) => {
                Err(Fault::input("the matrices differ in shape"))
            }
            (Some(a), Some(b), "+") => build(a, &|i, j| &a[(i, j)] + &b[(i, j)]),
            (Some(a), Some(b), "-") => build(a, &|i, j| &a[(i, j)] - &b[(i, j)]),
            (Some(matrix), None, "*") if let Value::List(column) = self.right => {
                self.column(matrix, column)
            }
            (Some(matrix), None, "*") | (None, Some(matrix), "*") => {
                let factor = self.left.integer().or_else(|| self.right.integer());
                let factor = factor.ok_or_else(|| self.undefined())?;
                self.context.allow_bits(bits(matrix) + factor.bits())?;
                build(matrix, &|i, j| &matrix[(i, j)] * &factor)
            }
            _ => Err(self.undefined()),
        }
    }

    /// A matrix times a list of numbers, which is read as a column.
    fn column(&self, matrix: &Matrix, column: &[Value]) -> Outcome<Value> {
        if column.len() != matrix.columns() {
            let (columns, items) = (matrix.columns(), column.len());
            return Err(Fault::input(format!("the matrix has {columns} columns, not {items}")));
        }
        let entry = |i| {
            matrix.row(i).iter().zip(column).try_fold(Value::Integer(0), |sum, (a, x)| {
                self.context.check()?;
                apply("+", &sum, &apply("*", &a.clone().into(), x, self.context)?, self.context)
            })
        };
        (0..matrix.rows()).map(entry).collect::<Outcome<_>>().map(Value::List)
    }

    fn polynomials(&self) -> Outcome<Value> {
        let read = |value: &Value| {
            let constant = || Some(Polynomial::new([value.integer()?]));
            value.get().cloned().or_else(constant).ok_or_else(|| self.undefined())
        };
        let (a, b) = (read(self.left)?, read(self.right)?);
        match self.operator {
            "+" => self.give(&a + &b),
            "-" => self.give(&a - &b),
            "*" => self.give(self.context.allow_bits(size(&a) + size(&b)).map(|()| &a * &b)),
            _ => self.equality(a == b),
        }
    }

    fn algebraic_numbers(&self, a: &Algebraic, b: &Algebraic) -> Outcome<Value> {
        let compares = COMPARISONS.contains(&self.operator);
        if !compares && !a.shares_field(b) {
            return Err(Fault::input("these numbers are written in different eigenvalues λ")
                .with_hint("to_f64(x) gives a decimal"));
        }
        let bits = |x: &Algebraic| size(x.numerator()) + x.denominator().bits();
        // Reducing a fraction takes time quadratic in its length.
        self.context.allow_bits(20 * (bits(a) + bits(b)))?;
        let result = match self.operator {
            "+" => a + b,
            "-" => a - b,
            "*" => a * b,
            "/" => a * &self.inverse(b)?,
            _ => return self.ordering(a.compare(b, &self.context.budget())?),
        };
        match result.numerator().degree() == 0 && result.denominator().is_one() {
            true => Ok(result.floor().into()),
            false => Ok(Value::of(result)),
        }
    }

    /// Words form a monoid, which some write with `*` and others with `+`.
    fn words(&self, word: &Word) -> Outcome<Value> {
        let joins = matches!(self.operator, "+" | "*");
        if let (Some(a), Some(b), false) = (self.left.get::<Word>(), self.right.get(), joins) {
            return self.ordering(a.cmp(b));
        }
        let read = |value: &Value| match value {
            Value::List(_) => Err(self.undefined()),
            _ => Spelling::from_value(value, self.context).map_err(|_| self.undefined()),
        };
        let (a, b) = (read(self.left)?, read(self.right)?);
        match (a.over(word.alphabet()), b.over(word.alphabet())) {
            (a, b) if joins => {
                let (a, b) = (a?, b?);
                self.context.allow_letters((a.len() + b.len()) as u64)?;
                self.give(a.concat(&b))
            }
            (Ok(a), Ok(b)) => self.ordering(a.cmp(&b)),
            _ => self.equality(false),
        }
    }
}

/// The bits that a polynomial takes, with a share for each term because products pair them all.
fn size(polynomial: &Polynomial) -> u64 {
    polynomial.coefficients().iter().map(|c| c.bits() + 1000).sum()
}
