use std::collections::BTreeMap;

use super::{Cohomology, Verdict};
use crate::algebra::{Decomposition, Matrix};
use crate::substitution::{Alphabet, Letter};
use crate::testing::{random_primitive_rule, random_rule, rule, shuffled};
use crate::{Budget, ErrorKind, Substitution};

fn cohomology(rule: &Substitution) -> Cohomology {
    rule.cohomology(&Budget::default()).unwrap_or_else(|error| panic!("{rule}: {error}"))
}

fn verdict(a: &str, b: &str) -> Verdict {
    rule(a).compare(&rule(b), &Budget::default()).unwrap().verdict().clone()
}

#[test]
fn thue_morse_is_worked_as_in_the_paper() {
    let (thue_morse, budget) = (rule("0->01,1->10"), Budget::default());
    assert_eq!(thue_morse.barge_diamond(&budget).unwrap().eventual_range().len(), 4);
    let complex = thue_morse.anderson_putnam(&budget).unwrap();
    let boundary =
        [[-1, 0, 0, 1, 0, 0], [1, -1, -1, 0, 1, 0], [0, 1, 0, -1, -1, 1], [0, 0, 1, 0, 0, -1]];
    assert_eq!(
        complex.boundary_matrix(&budget).unwrap(),
        Matrix::from_fn(4, 6, |i, j| boundary[i][j])
    );
    let found = cohomology(&thue_morse);
    let matrix = |method: usize| found.methods()[method].1.as_ref().unwrap().matrix().clone();
    assert_eq!(matrix(0), Matrix::from_fn(2, 2, |_, _| 1));
    assert_eq!(matrix(1).characteristic_polynomial(&budget).unwrap().to_string(), "x^3 - x^2 - 2x");
    assert_eq!(matrix(2), Matrix::from_fn(3, 3, |i, j| [[0, 1, 0], [1, 0, 1], [1, 1, 1]][i][j]));
    assert_eq!(found.group().to_string(), "ℤ ⊕ ℤ[1/2]");
}

#[test]
fn proper_fibonacci_is_collared_as_in_the_paper() {
    let budget = Budget::default();
    let collared =
        rule("0->001,1->01").anderson_putnam(&budget).unwrap().collared_substitution(&budget);
    let images: Vec<String> = collared.unwrap().images().iter().map(ToString::to_string).collect();
    assert_eq!(images, ["100 001 010", "101 010", "100 001 010", "100 001 010"]);
}

#[test]
fn eigenvalues_alone_do_not_name_the_group() {
    let found = cohomology(&rule("a->aaaab,b->aabbb"));
    assert_eq!(*found.group().decomposition(), Decomposition::NotSplit { index: 3.into() });
}

#[test]
fn a_periodic_rule_gives_a_circle_and_a_non_primitive_one_nothing() {
    for text in ["a->ab,b->ab", "a->aa"] {
        let circle = cohomology(&rule(text));
        assert_eq!((circle.group().to_string().as_str(), circle.methods().len()), ("ℤ", 0));
    }
    for text in ["a->aaba,b->b", "a->a"] {
        assert_eq!(
            rule(text).cohomology(&Budget::default()).unwrap_err().kind(),
            ErrorKind::NotApplicable
        );
    }
}

/// The cycles lie in the kernel of the boundary, hold an identity block and so are a ℤ-basis,
/// and the matrix says where the written-out collared substitution sends them.
#[test]
fn the_cycle_basis_carries_the_collared_substitution() {
    let (mut rng, budget) = (fastrand::Rng::with_seed(1), Budget::default());
    for round in 0..150 {
        let complex = random_rule(&mut rng, 2 + round % 4, 4).anderson_putnam(&budget).unwrap();
        let Ok(collared) = complex.collared_substitution(&budget) else { continue };
        let (cycles, boundary) =
            (complex.cycle_basis(&budget).unwrap(), complex.boundary_matrix(&budget).unwrap());
        assert_eq!(
            boundary.product(&cycles.transpose()).unwrap(),
            Matrix::zero(boundary.rows(), cycles.rows())
        );
        assert_eq!(boundary.rank(&budget).unwrap() + cycles.rows(), boundary.columns());
        let columns = cycles.transpose().to_rows();
        assert!(
            Matrix::identity(cycles.rows()).to_rows().iter().all(|unit| columns.contains(unit))
        );
        let action = complex.matrix(&budget).unwrap();
        assert_eq!(action.product(&cycles), cycles.product(&collared.matrix().transpose()));
    }
}

#[test]
fn renaming_reversing_and_squaring_keep_the_group() {
    let (mut rng, budget) = (fastrand::Rng::with_seed(2), Budget::default());
    for round in 0..200 {
        let rule = random_primitive_rule(&mut rng, 2 + round % 4, 3 + round % 3);
        let invariants = |rule: &Substitution| {
            let group = cohomology(rule).group().clone();
            (group.rank(), group.rank_mod_p().to_vec(), group.summands().map(<[_]>::to_vec))
        };
        let expected = invariants(&rule);
        for other in [shuffled(&mut rng, &rule), rule.reverse(), rule.power(2, &budget).unwrap()] {
            assert_eq!(invariants(&other), expected, "{rule}");
            let verdict = rule.compare(&other, &budget).unwrap().verdict().clone();
            assert!(matches!(verdict, Verdict::Renamed(_) | Verdict::NotToldApart), "{rule}");
        }
    }
}

/// The counts are those of larsbx/pisot-substitution-conjecture-research.
#[test]
fn the_ranks_of_short_pisot_rules_match_a_published_census() {
    let words: Vec<Vec<Letter>> = (1..=3)
        .flat_map(|length| {
            (0..3u32.pow(length)).map(move |n| (0..length).map(|k| n / 3u32.pow(k) % 3).collect())
        })
        .collect();
    let (mut ranks, mut is_pisot) = (BTreeMap::new(), std::collections::HashMap::new());
    for n in 0..words.len().pow(3) {
        let images = (0..3).map(|k| words[n / words.len().pow(k) % words.len()].clone()).collect();
        let rule = Substitution::from_parts(Alphabet::standard(3), images);
        let test = || rule.is_irreducible_pisot(&Budget::default()) == Ok(true);
        if *is_pisot.entry(rule.matrix()).or_insert_with(test) {
            *ranks.entry(cohomology(&rule).group().rank()).or_insert(0) += 1;
        }
    }
    assert_eq!(ranks, BTreeMap::from([(3, 3102), (4, 552), (5, 720), (7, 180)]));
}

#[test]
fn a_disagreement_is_reported_as_our_bug() {
    let mut methods = cohomology(&rule("a->ab,b->ba")).methods().to_vec();
    methods[2] = cohomology(&rule("a->ab,b->a")).methods()[2].clone();
    let error = Cohomology::reconcile(methods, None, &Budget::default()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Bug);
}

#[test]
fn the_small_method_answers_when_the_others_are_too_large() {
    let mut rng = fastrand::Rng::with_seed(3);
    let found = cohomology(&random_primitive_rule(&mut rng, 80, 20));
    assert!(found.methods()[0].1.is_ok());
    assert_eq!(found.methods()[1].1.as_ref().unwrap_err().kind(), ErrorKind::OverBudget);
    assert_eq!(found.action_polynomial().unwrap().degree(), found.group().rank());
}

#[test]
fn each_verdict_has_an_example() {
    let renamed = verdict("a->ab,b->a", "x->y,y->yx");
    assert!(matches!(renamed, Verdict::Renamed(names) if names.to_string() == "yx"));
    assert_eq!(verdict("a->ab,b->a", "a->ab,b->ac,c->a"), Verdict::DifferentRanks);
    assert_eq!(verdict("a->ab,b->a", "a->ab,b->ba"), Verdict::DifferentRanksModulo(2.into()));
    assert_eq!(verdict("a->ab,b->a", "a->aab,b->a"), Verdict::IndependentEigenvalues);
    // Both are proper, with eigenvalues 5 and 2 or 10 and 1, so the same ranks at every prime.
    assert_eq!(
        verdict("a->aaaab,b->aabbb", "a->aaaaaabbbb,b->aaaaabbbbb"),
        Verdict::DifferentGroups
    );
    assert_eq!(verdict("a->ab,b->ba", "a->ab,b->aa"), Verdict::NotToldApart);
    // Two circles, although 2 and 3 are independent.
    assert_eq!(verdict("a->aa", "a->aaa"), Verdict::NotToldApart);
    assert_eq!(verdict("a->aaba,b->b", "a->ab,b->a"), Verdict::NotToldApart);
}

#[test]
fn powers_have_dependent_eigenvalues() {
    let (plastic, budget) = (rule("a->b,b->c,c->ab"), Budget::default());
    let [a, b] = [14, 10].map(|n| plastic.power(n, &budget).unwrap());
    assert_eq!(a.compare(&b, &budget).unwrap().common_power, Some((5, 7)));
}

#[test]
fn renamings_are_those_that_brute_force_finds() {
    let (mut rng, budget) = (fastrand::Rng::with_seed(4), Budget::default());
    let permutations = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
    let renames = |a: &Substitution, b: &Substitution, map: &[Letter]| {
        let renamed =
            |image: &Vec<Letter>| image.iter().map(|&x| map[x as usize]).collect::<Vec<_>>();
        a.raw_images().iter().zip(map).all(|(image, &name)| renamed(image) == b.image(name))
    };
    for _ in 0..3000 {
        let [a, b] = [(); 2].map(|()| random_rule(&mut rng, 3, 2));
        let found = super::renaming::find(&a, &b, &budget).unwrap();
        assert_eq!(found.is_some(), permutations.iter().any(|map| renames(&a, &b, map)));
        let large = random_rule(&mut rng, 7, 2);
        let copy = shuffled(&mut rng, &large);
        assert!(renames(
            &large,
            &copy,
            &super::renaming::find(&large, &copy, &budget).unwrap().unwrap()
        ));
    }
}
