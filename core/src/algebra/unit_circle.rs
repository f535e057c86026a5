//! Counting roots inside, on and outside the unit circle with Sturm sequences.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::Polynomial;
use crate::{Budget, Result};

/// The coefficients of a Sturm sequence grow with the degree, and the work with its fifth power.
const MAX_DEGREE: usize = 120;

/// The numbers of roots inside and on the circle, for an irreducible `f` of degree above 1.
pub(super) fn count(f: &Polynomial, budget: &Budget) -> Result<(usize, usize)> {
    let n = f.degree();
    budget.allow(n, MAX_DEGREE, "roots in a polynomial with one very near the unit circle")?;
    // g(s) = (1 − s)ⁿ f((1 + s)/(1 − s)) has the left half plane where f has the disc.
    let (plus, minus) = (Polynomial::new([1, 1]), Polynomial::new([1, -1]));
    let (mut g, mut power) = (Polynomial::default(), Polynomial::new([1]));
    for c in f.coefficients().iter().rev() {
        g = &(&g * &plus) + &power.map(|p| p * c);
        power = &power * &minus;
    }
    let part = |signs: [i8; 4]| Polynomial::new((0..=n).map(|k| g.coefficient(k) * signs[k % 4]));
    let (real, imaginary) = (part([1, 0, -1, 0]), part([0, 1, 0, -1]));
    if f.is_reciprocal() {
        let on = cauchy_index(real.derivative(), real, budget)? as usize;
        return Ok(((n - on) / 2, on));
    }
    // No root is on the axis, and g(iy) turns by π for each one on the left, −π on the right.
    let surplus = if n.is_multiple_of(2) {
        -cauchy_index(imaginary, real, budget)?
    } else {
        cauchy_index(real, imaginary, budget)?
    };
    Ok((n.saturating_add_signed(surplus) / 2, 0))
}

/// The jumps of `top/bottom` from −∞ to +∞, less those the other way. `top` has the lower degree.
fn cauchy_index(mut top: Polynomial, mut bottom: Polynomial, budget: &Budget) -> Result<isize> {
    let mut index = 0;
    while !top.is_zero() {
        if (bottom.degree() - top.degree()) % 2 == 1 {
            index += if top.leading().sign() == bottom.leading().sign() { 1 } else { -1 };
        }
        // Only positive multiples are taken, so the remainder keeps its sign.
        while !bottom.is_zero() && bottom.degree() >= top.degree() {
            budget.check()?;
            let mut monomial = vec![BigInt::zero(); bottom.degree() - top.degree()];
            monomial.push(bottom.leading() * top.leading().signum());
            bottom =
                &bottom.map(|c| c * top.leading().abs()) - &(&Polynomial::new(monomial) * &top);
        }
        let content = bottom.content(BigInt::zero());
        (top, bottom) = (bottom.map(|c| -c / &content), top);
    }
    Ok(index)
}
