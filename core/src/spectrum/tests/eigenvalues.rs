use num_bigint::BigInt;
use serde_json::Value;

use crate::algebra::{Algebraic, Perron, Polynomial};
use crate::testing::{random_primitive_rule, rows, rule, shuffled};
use crate::view::Describe;
use crate::{Budget, ErrorKind, Substitution};

fn polynomial(coefficients: &Value) -> Polynomial {
    Polynomial::new(coefficients.as_array().unwrap().iter().map(|c| c.as_i64().unwrap()))
}

/// The reference rules, which were chosen for their eigenvalues, and then random ones.
fn varied_rules(every: usize, random: usize) -> Vec<Substitution> {
    let chosen = rows("spectral").into_iter().step_by(every);
    let mut rng = fastrand::Rng::with_seed(13);
    let random = (0..random).map(|k| random_primitive_rule(&mut rng, 2 + k % 4, 4));
    chosen.map(|row| rule(row["rule"].as_str().unwrap())).chain(random).collect()
}

/// Members of the group, and fractions of them that may or may not be members.
fn candidates(rule: &Substitution, budget: &Budget) -> Vec<Algebraic> {
    let perron = rule.perron(budget).unwrap();
    let mut numbers = rule.dynamical_eigenvalues(budget).unwrap().subgroup.generators();
    numbers.push(numbers.iter().fold(BigInt::ZERO.into(), |sum, x| &sum + x));
    numbers.push(perron.to_algebraic());
    let fraction = |x: &Algebraic, n: u8| perron.fraction(x.numerator(), x.denominator() * n);
    numbers.iter().flat_map(|x| [1, 2, 3, 4].map(|n| fraction(x, n))).collect()
}

#[test]
fn reference_members_and_non_members() {
    let (budget, mut tested) = (Budget::default(), [0, 0]);
    for row in rows("spectral") {
        let (rule, inputs) = (rule(row["rule"].as_str().unwrap()), &row["inputs"]);
        let perron = rule.perron(&budget).unwrap();
        let found = rule.dynamical_eigenvalues(&budget).unwrap();
        let expected = inputs.get("length_polynomial").map(polynomial);
        assert_eq!(found.length_polynomial(), expected.as_ref(), "{rule}");
        for (key, belongs) in [("non_members", false), ("members", true)] {
            for number in inputs[key].as_array().unwrap() {
                let denominator = number["denominator"].as_i64().unwrap().into();
                let x = perron.fraction(&polynomial(&number["numerator"]), denominator);
                assert_eq!(found.contains(&x, &budget), Ok(belongs), "{rule}: {x}");
                // The closed form is found by another route than the test of one number.
                if let Some(group) = found.group() {
                    assert_eq!(group.contains(&x, &budget), Ok(belongs), "{rule}: {x}");
                }
                tested[usize::from(belongs)] += 1;
            }
        }
    }
    assert!(tested.iter().all(|&count| count > 600), "{tested:?}");
}

/// Host's condition as it stands: α·|φⁿ(w)| is very near an integer, for some late n in a row.
fn satisfies_host(rule: &Substitution, alpha: &Algebraic, lengths: &[Vec<BigInt>]) -> bool {
    let returns = rule.return_words(&Budget::default()).unwrap();
    let is_near_integer = |length: BigInt| {
        let thousandths = (alpha * &Algebraic::from(length * 1000)).floor();
        let rest = ((thousandths + 1u8) % 1000 + 1000) % 1000;
        rest < BigInt::from(2)
    };
    lengths.iter().all(|lengths| {
        let length =
            |word: &crate::Word| word.letters().iter().map(|&a| &lengths[a as usize]).sum();
        returns.words().iter().map(length).all(is_near_integer)
    })
}

#[test]
fn membership_is_hosts_condition() {
    let (budget, mut tested) = (Budget::default(), [0, 0]);
    for rule in varied_rules(9, 30) {
        let eigenvalues = rule.eigenvalues(&budget).unwrap();
        let is_slow = eigenvalues.values().iter().any(|z| z.side.is_lt() && z.modulus() > 0.93);
        if is_slow || !rule.is_recognizable(&budget).unwrap() {
            continue;
        }
        let next = |lengths: &Vec<BigInt>| {
            let length = |image: &Vec<u32>| image.iter().map(|&a| &lengths[a as usize]).sum();
            Some(rule.raw_images().iter().map(length).collect())
        };
        let lengths = std::iter::successors(Some(vec![1.into(); rule.size()]), next);
        let lengths: Vec<_> = lengths.skip(200).take(12).collect();
        let found = rule.dynamical_eigenvalues(&budget).unwrap();
        for alpha in candidates(&rule, &budget) {
            let belongs = satisfies_host(&rule, &alpha, &lengths);
            assert_eq!(found.contains(&alpha, &budget), Ok(belongs), "{rule}: {alpha}");
            tested[usize::from(belongs)] += 1;
        }
    }
    assert!(tested.iter().all(|&count| count > 100), "{tested:?}");
}

#[test]
fn reversal_renaming_and_collaring_keep_the_group() {
    let (budget, mut rng) = (Budget::default(), fastrand::Rng::with_seed(1));
    for rule in varied_rules(4, 40) {
        let found = rule.dynamical_eigenvalues(&budget).unwrap();
        let collared = [2, 3].map(|length| rule.induced_substitution(length, &budget).unwrap());
        for other in [rule.reverse(), shuffled(&mut rng, &rule)].into_iter().chain(collared) {
            let same = other.dynamical_eigenvalues(&budget).unwrap();
            assert_eq!(same.group(), found.group(), "{rule} and {other}");
            assert_eq!(same.length_polynomial(), found.length_polynomial(), "{rule} and {other}");
            for x in candidates(&rule, &budget) {
                assert_eq!(same.contains(&x, &budget), found.contains(&x, &budget), "{other}: {x}");
            }
        }
    }
}

/// A number that is written in λⁿ, written in λ.
fn in_root(x: &Algebraic, n: usize, perron: &Perron) -> Algebraic {
    let spread = |c: &BigInt| std::iter::once(c.clone()).chain(vec![BigInt::ZERO; n - 1]);
    let numerator = Polynomial::new(x.numerator().coefficients().iter().flat_map(spread));
    perron.fraction(&numerator, x.denominator().clone())
}

#[test]
fn powers_keep_the_group() {
    let budget = Budget::default();
    for (rule, n) in varied_rules(3, 40).into_iter().zip([2, 3].into_iter().cycle()) {
        let power = rule.power(n as u64, &budget).unwrap();
        let [found, same] = [&rule, &power].map(|it| it.dynamical_eigenvalues(&budget).unwrap());
        assert_eq!(
            (found.rank(), found.finite_part(), found.infinite_primes()),
            (same.rank(), same.finite_part(), same.infinite_primes()),
            "{rule}"
        );
        for x in candidates(&power, &budget) {
            let y = in_root(&x, n, rule.perron(&budget).unwrap());
            assert_eq!(same.contains(&x, &budget), found.contains(&y, &budget), "{rule}: {y}");
        }
    }
}

#[test]
fn constant_length_gives_dekkings_group() {
    let (budget, mut heights) = (Budget::default(), std::collections::BTreeSet::new());
    for rule in super::constant_length_rules(200).filter(|it| it.is_recognizable(&budget).unwrap())
    {
        let found = rule.dynamical_eigenvalues(&budget).unwrap();
        let (height, length) = (rule.height(&budget).unwrap(), rule.image(0).len());
        let primes = [2, 3].into_iter().filter(|p| length % p == 0).map(BigInt::from);
        assert_eq!((found.rank(), found.finite_part()), (1, &height.into()), "{rule}");
        assert_eq!(found.infinite_primes(), primes.collect::<Vec<_>>(), "{rule}");
        heights.insert(height);
    }
    assert!(heights.is_superset(&[1, 2, 3].into()), "{heights:?}");
}

#[test]
fn groups_of_the_rules_that_defeat_shortcuts() {
    for (text, name) in [
        ("a->ab,b->ab", "½ℤ"),
        ("a->aba,b->bac,c->cab", "½ℤ[1/3]"),
        ("a->aaab,b->abbb", "ℤ[1/2]"),
        ("a->b,b->ccbb,c->cab", "(1/8)ℤ[1/λ], where λ³ − 3λ² − 2 = 0"),
        ("a->adcb,b->abb,c->bd,d->a", "½ℤ"),
        ("a->abdd,b->bc,c->d,d->a", "ℤ + ℤ√2"),
        ("a->ab,b->c,c->d,d->e,e->a", "ℤ"),
    ] {
        let found = rule(text).dynamical_eigenvalues(&Budget::default()).unwrap();
        assert_eq!(found.summary().unwrap().to_plain(), name, "{text}");
    }
}

#[test]
fn typed_numbers_are_tested_or_refused() {
    let budget = Budget::default();
    let found = rule("a->ab,b->a").dynamical_eigenvalues(&budget).unwrap();
    for (text, belongs) in [("(1+√5)/2", true), ("0", true), ("√5/2", false), ("√2", false)] {
        assert_eq!(found.contains_text(text, &budget), Ok(belongs), "{text}");
    }
    for text in ["", "1/0", "pi", "two"] {
        assert_eq!(found.contains_text(text, &budget).unwrap_err().kind(), ErrorKind::Input);
    }
    let test = |other: &str, number: &str| {
        let number = rule(other).perron(&budget).unwrap().read(number, &budget).unwrap().unwrap();
        found.contains(&number, &budget).map_err(|error| error.kind())
    };
    // Here λ is 2 + √5, then 1 + √2, and then cubic.
    assert_eq!(test("a->aaaab,b->a", "(λ + 1)/2"), Ok(true));
    assert_eq!(test("a->aaaab,b->a", "λ/2"), Ok(false));
    assert_eq!(test("a->aab,b->a", "λ"), Ok(false));
    assert_eq!(test("a->ab,b->ac,c->a", "λ"), Err(ErrorKind::Input));
}
