use super::*;
use crate::testing::{references, rows, rule, shuffled};
use crate::{BigInt, BigUint, ErrorKind};

fn quintillion() -> BigUint {
    BigUint::from(10u8).pow(18)
}

fn assert_matches_enumeration(rule: &Substitution, count: usize) {
    let function = rule.complexity_function(&count.into(), &budget());
    let function = function.unwrap_or_else(|error| panic!("{rule}: {error}"));
    for (length, counted) in (1usize..).zip(rule.count_words(count, &budget()).unwrap()) {
        assert_eq!(function.at(&length.into()), Some(counted.into()), "p({length}) of {rule}");
    }
}

#[test]
fn reference_values_at_large_lengths() {
    for row in rows("complexity") {
        let rule = rule(row["rule"].as_str().unwrap());
        for (length, value) in row["complexity_at"].as_object().unwrap() {
            let found = rule.complexity_at(&length.parse().unwrap(), &budget()).unwrap();
            assert_eq!(found.to_string(), value.to_string(), "p({length}) of {rule}");
        }
        let values = rule.complexity(1000, &budget()).unwrap();
        assert_eq!(values.values()[999], row["complexity_at"]["1000"], "{rule}");
    }
}

#[test]
fn reference_rules_match_enumeration() {
    for (rule, _) in references().iter().filter(|(rule, _)| rule.is_primitive()) {
        assert_matches_enumeration(rule, 2000);
    }
}

#[test]
fn random_rules_match_enumeration() {
    primitive_rules(4, 300).iter().for_each(|rule| assert_matches_enumeration(rule, 600));
}

#[test]
fn large_alphabets_match_enumeration() {
    for row in rows("large") {
        assert_matches_enumeration(&rule(row["rule"].as_str().unwrap()), 300);
    }
}

#[test]
fn powers_reversal_and_renaming_change_no_value() {
    let mut rng = fastrand::Rng::with_seed(5);
    for rule in primitive_rules(5, 40) {
        let value = |rule: &Substitution| rule.complexity_at(&quintillion(), &budget()).unwrap();
        let others = [rule.power(2, &budget()).unwrap(), rule.reverse(), shuffled(&mut rng, &rule)];
        assert_eq!(others.each_ref().map(value), [(); 3].map(|()| value(&rule)), "{rule}");
    }
}

#[test]
fn thue_morse_follows_its_closed_form() {
    // With n − 1 = 2ʳ + q and 0 < q ≤ 2ʳ.
    for n in [quintillion(), BigUint::from(7u8).pow(300)] {
        let power = BigUint::from(1u8) << ((&n - 2u8).bits() - 1);
        let q = &n - 1u8 - &power;
        let expected = (&power * 3u8 + &q * 4u8).min(power * 4u8 + q * 2u8);
        assert_eq!(rule("a->ab,b->ba").complexity_at(&n, &budget()), Ok(expected));
    }
}

#[test]
fn period_doubling_begins_as_published() {
    let published = [2, 3, 5, 6, 8, 10, 11, 12, 14, 16, 18, 20, 21, 22, 23, 24, 26, 28, 30, 32];
    assert_eq!(rule("0->01,1->00").complexity(500, &budget()).unwrap().values()[..20], published);
}

#[test]
fn formulas_are_proved_where_they_hold() {
    let formula = |text| {
        let function = rule(text).complexity_function(&10u8.into(), &budget()).unwrap();
        function.formula().map(|it| format!("{} {} {}", it.slope(), it.intercept(), it.length()))
    };
    assert_eq!(formula("a->ab,b->a").unwrap(), "1 1 1");
    assert_eq!(formula("0->01,1->02,2->31,3->32").unwrap(), "8 -8 2");
    assert_eq!(formula("0->0012,1->12,2->012").unwrap(), "2 1 1");
    assert_eq!(formula("a->aab,b->aab").unwrap(), "0 3 2");
    assert_eq!(formula("a->aa").unwrap(), "0 1 1");
    assert_eq!(formula("a->ab,b->ba"), None);
}

#[test]
fn a_formula_is_given_exactly_when_the_bends_end() {
    let far = BigUint::from(10u8).pow(40);
    let rules = references().into_iter().map(|(rule, _)| rule).filter(Substitution::is_primitive);
    for rule in rules.take(120).chain(primitive_rules(6, 60)) {
        let walked = rule.piecewise(&far, false, usize::MAX, &budget()).unwrap().unwrap();
        let last = walked.breakpoints().last().unwrap();
        let proved = rule.complexity_function(&1u8.into(), &budget()).unwrap();
        let expected = Some(last).filter(|last| *last.length() < quintillion());
        assert_eq!(proved.formula(), expected, "{rule}");
    }
}

#[test]
fn degenerate_lengths_and_rules() {
    let fibonacci = rule("a->ab,b->a");
    assert_eq!(fibonacci.complexity_at(&BigUint::ZERO, &budget()), Ok(1u8.into()));
    assert_eq!(fibonacci.complexity(0, &budget()).unwrap().values(), [0; 0]);
    let absurd = BigInt::from(10).pow(5000).into_parts().1;
    assert_eq!(
        fibonacci.complexity_at(&absurd, &budget()).unwrap_err().kind(),
        ErrorKind::OverBudget
    );
    for text in ["a->a", "a->aaba,b->b"] {
        let refusal = rule(text).complexity_function(&quintillion(), &budget()).unwrap_err();
        assert_eq!(refusal.kind(), ErrorKind::NotApplicable);
    }
}
