//! Subgroups of ℚ(λ), by names such as ½ℤ, ℤ + ℤ√2 and ⅓ℤ\[1/2\].

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::{formula, in_variable, multiple, signed_sum, square_part};
use crate::algebra::{Algebraic, Subgroup};
use crate::view::{Data, Describe, Math, Text, View, evcxr_display, math};

evcxr_display!(Subgroup);

/// The most generators that a name lists.
const SHOWN_GENERATORS: usize = 8;

/// A rational factor in front of a group.
fn scaled(above: &BigInt, below: &BigInt, group: Math) -> Math {
    let factor = match (u8::try_from(above), u8::try_from(below)) {
        (Ok(1), Ok(1)) => return group,
        (_, Ok(1)) => above.into(),
        (Ok(1), Ok(2)) => Math::Symbol('½'),
        (Ok(1), Ok(3)) => Math::Symbol('⅓'),
        (Ok(1), Ok(4)) => Math::Symbol('¼'),
        _ => Math::fraction(above, below),
    };
    Math::row([factor, group])
}

/// The group (1/d)ℤ, or (1/d)ℤ\[1/n\].
pub(in crate::view) fn rational_group(d: &BigInt, n: Option<&BigInt>) -> Math {
    scaled(&BigInt::one(), d, n.map_or_else(|| math!("ℤ"), |n| math!("ℤ[1/{}]", n)))
}

/// The multiples of a number by a ring.
fn multiples(ring: &Math, x: &Algebraic) -> Math {
    let terms = x.numerator().coefficients();
    let content = terms.iter().fold(BigInt::ZERO, |gcd, c| gcd.gcd(c));
    let rest = crate::algebra::Polynomial::new(terms.iter().map(|c| c / &content));
    let group = match terms.iter().filter(|c| !c.is_zero()).count() {
        _ if terms.len() == 1 => ring.clone(),
        1 => math!("{}{}", ring, in_variable(&rest, 'λ')),
        _ => math!("{}({})", ring, in_variable(&rest, 'λ')),
    };
    scaled(&content, x.denominator(), group)
}

/// |n| without the primes of `units`.
fn stripped(n: &BigInt, units: &BigInt) -> BigInt {
    let common = n.gcd(units);
    if common.is_one() { n.abs() } else { stripped(&(n / common), units) }
}

/// The multiples of x, by radicals, if x is a quadratic irrational. The rational number `r` is
/// the other generator, and the primes of `units` are inverted in `ring`.
fn by_radicals(ring: &Math, r: &Algebraic, x: &Algebraic, units: &BigInt) -> Option<Math> {
    // With y the numerator of x, y² = uy + v, and so 2y = u ± √(u² + 4v).
    let y = x * &Algebraic::from(x.denominator().clone());
    let square = &y * &y;
    let top = y.numerator().degree();
    let u = square.numerator().coefficient(top) / y.numerator().coefficient(top);
    let v = &square - &(&y * &Algebraic::from(u.clone()));
    if v.numerator().degree() > 0 {
        return None;
    }
    let (mut b, inside) = square_part(&u * &u + v.numerator().coefficient(0) * 4u8);
    let is_larger = (&(&y + &y) - &Algebraic::from(u.clone())).sign().is_gt();
    // Up to sign x is (a + b√inside)/c. We may change it by a multiple of r, and by a unit.
    let mut a = if is_larger { u } else { -u } * r.denominator();
    let mut c = stripped(&(x.denominator() * r.denominator() * 2u8), units);
    b *= r.denominator();
    a = a.mod_floor(&(r.numerator().coefficient(0) * &c / r.denominator()));
    let common = a.gcd(&b);
    let factor = stripped(&common, units);
    let shared = factor.gcd(&c);
    (a, b, c) = (a / &common, b / &common, c / &shared);
    let root = multiple(&b, Math::root(inside));
    let group = match a.is_zero() {
        true => math!("{}{}", ring, root.1),
        false => math!("{}({})", ring, signed_sum([(false, a.into()), root])),
    };
    Some(scaled(&(factor / shared), &c, group))
}

impl From<&Subgroup> for Math {
    fn from(group: &Subgroup) -> Self {
        let one = BigInt::one();
        let integer = group.inverted().filter(|t| t.numerator().degree() == 0);
        let inverts_lambda = group.inverted().is_some() && integer.is_none();
        if inverts_lambda && group.is_whole_ring() {
            return scaled(&one, group.denominator(), math!("ℤ[1/λ]"));
        }
        if group.rank() > 2 && group.is_whole_ring() {
            let ring = integer.map_or_else(|| math!("ℤ[λ]"), |n| math!("ℤ[λ, 1/{}]", n));
            return scaled(&one, group.denominator(), ring);
        }
        let ring = match (integer, inverts_lambda) {
            (Some(n), _) => math!("ℤ[1/{}]", n),
            (None, true) => math!("ℤ[1/λ]"),
            (None, false) => math!("ℤ"),
        };
        let generators = group.ascending_generators();
        let shown = generators.iter().take(SHOWN_GENERATORS);
        let mut terms: Vec<Self> = shown.map(|x| multiples(&ring, x)).collect();
        match &generators[..] {
            [] => return 0.into(),
            [r, x] if r.numerator().degree() == 0 && !inverts_lambda => {
                let units = integer.map_or(&one, |n| n.numerator().coefficient(0));
                if let Some(term) = by_radicals(&ring, r, x, units) {
                    terms[1] = term;
                }
            }
            all if all.len() > SHOWN_GENERATORS => {
                terms.push(math!("…{}", Self::prose(format!(" ({} generators)", all.len()))));
            }
            _ => {}
        }
        Self::join(terms, '+')
    }
}

impl Subgroup {
    /// The name, and what λ is if it occurs there. Without that, different groups look alike.
    pub(in crate::view) fn full_name(&self) -> Math {
        let name = Math::from(self);
        if !Text::from(name.clone()).to_plain().contains('λ') {
            return name;
        }
        let polynomial = in_variable(self.field_polynomial(), 'λ');
        math!("{}{}{} = 0", name, Math::prose(", where "), polynomial)
    }

    /// The keys `denominator` and `basis` alone.
    pub(crate) fn lattice_data(&self) -> Data {
        Data::object()
            .with("denominator", self.denominator())
            .with("basis", Data::list(self.basis().iter().map(Vec::as_slice)))
    }
}

impl Describe for Subgroup {
    fn view(&self) -> View {
        formula(self.full_name())
    }

    fn data(&self) -> Data {
        let name = Text::from(self).to_plain();
        let data = Data::object().with("name", name).with("rank", self.rank());
        data.merged(self.lattice_data()).with("inverted", self.inverted().map(Describe::data))
    }
}

#[cfg(test)]
mod tests {
    use crate::Budget;
    use crate::algebra::{Algebraic, Subgroup};
    use crate::testing::rule;
    use crate::view::Text;

    #[test]
    fn groups_have_the_names_that_people_write() {
        let (fibonacci, silver) = ("a->ab,b->a", "a->aab,b->a");
        for (text, generators, inverted, name) in [
            ("a->ab,b->ba", &["1/2"][..], "1", "½ℤ"),
            ("a->ab,b->ba", &["2/5", "1"], "1", "(1/5)ℤ"),
            ("a->abba,b->baab", &["1/6"], "λ", "⅓ℤ[1/2]"),
            (silver, &["1", "λ"], "1", "ℤ + ℤ√2"),
            (silver, &["1", "λ/2"], "1", "ℤ + ½ℤ(1 + √2)"),
            (silver, &["1/3", "-6λ"], "1", "⅓ℤ + 6ℤ√2"),
            (fibonacci, &["1"], "λ", "ℤ + ½ℤ(1 + √5)"),
            (fibonacci, &["1", "2λ"], "1", "ℤ + ℤ√5"),
            ("a->aabb,b->a", &["1"], "λ", "ℤ[1/2] + ℤ[1/2]√3"),
            ("a->aaabb,b->a", &["1/4"], "λ", "¼ℤ[1/λ]"),
            ("a->aaabb,b->a", &["λ^3"], "λ", "ℤ[1/λ]"),
            ("a->ab,b->ac,c->a", &["1/2"], "λ", "½ℤ[λ]"),
            ("a->ab,b->ac,c->a", &["1", "3λ", "(λ^2+1)/2"], "1", "ℤ + 3ℤλ + ½ℤ(λ² + 1)"),
        ] {
            let (rule, budget) = (rule(text), Budget::default());
            let perron = rule.perron(&budget).unwrap();
            let number = |text: &&str| perron.read(text, &budget).unwrap().unwrap();
            let generators: Vec<Algebraic> = generators.iter().map(number).collect();
            let group = Subgroup::localised(perron, &generators, &number(&inverted), &budget);
            let group = group.unwrap();
            assert_eq!(Text::from(&group).to_plain(), name);
            assert!(generators.iter().all(|x| group.contains(x, &budget).unwrap()), "{name}");
            assert_eq!(group.contains(&number(&"1/7"), &budget), Ok(false), "{name}");
        }
    }
}
