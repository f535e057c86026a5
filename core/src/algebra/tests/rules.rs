use num_traits::Zero;

use crate::algebra::{Algebraic, PisotClass, Polynomial};
use crate::substitution::{Alphabet, Letter};
use crate::testing::{random_primitive_rule, random_rule, rule};
use crate::{Budget, Substitution};

#[test]
fn primitivity_agrees_with_taking_powers() {
    let (mut rng, budget) = (fastrand::Rng::with_seed(5), Budget::default());
    for round in 0..400 {
        let rule = random_rule(&mut rng, 1 + round % 5, 3);
        let positive = |k: &u64| {
            !rule.matrix().power(*k, &budget).unwrap().to_rows().concat().iter().any(Zero::is_zero)
        };
        assert_eq!(rule.primitivity_exponent(&budget).ok(), (1..=17).find(positive), "{rule}");
    }
}

#[test]
fn counting_zeros_is_not_the_test_for_primitivity() {
    assert!(rule("a->b,b->d,c->b,d->abc").is_primitive());
    assert!(!rule("a->c,b->c,c->ab").is_primitive());
}

#[test]
fn wielandts_rule_has_the_largest_exponent() {
    let images = (1..=100).map(|next| if next < 100 { vec![next] } else { vec![0, 1] });
    let rule = Substitution::from_parts(Alphabet::standard(100), images.collect());
    assert_eq!(rule.primitivity_exponent(&Budget::default()).unwrap(), 99 * 99 + 1);
}

#[test]
fn lengths_and_frequencies_are_exact_eigenvectors() {
    let (mut rng, budget) = (fastrand::Rng::with_seed(6), Budget::default());
    for round in 0..100 {
        let rule = random_primitive_rule(&mut rng, 1 + round % 6, 4);
        let perron = rule.perron(&budget).unwrap();
        let number = |c: &[i64]| perron.number(&Polynomial::new(c.to_vec()));
        let sum = |terms: Vec<&Algebraic>| terms.into_iter().fold(number(&[]), |a, b| &a + b);
        let lengths = rule.tile_lengths(&budget).unwrap();
        let frequencies = rule.frequencies(&budget).unwrap();
        for (a, image) in rule.raw_images().iter().enumerate() {
            let supertile = sum(image.iter().map(|&b| &lengths[b as usize]).collect());
            assert_eq!(supertile, &number(&[0, 1]) * &lengths[a], "{rule}");
            let parents =
                rule.raw_images().iter().zip(&frequencies).flat_map(|(image, frequency)| {
                    image.iter().filter(|&&b| b as usize == a).map(move |_| frequency)
                });
            assert_eq!(sum(parents.collect()), &number(&[0, 1]) * &frequencies[a], "{rule}");
        }
        assert!(lengths.contains(&number(&[1])) && lengths.iter().all(|x| x.to_f64() >= 1.0));
        assert_eq!(sum(frequencies.iter().collect()), number(&[1]));
    }
}

#[test]
fn an_eigenvalue_of_modulus_one_is_known_exactly() {
    let rule = rule("a->abcda,b->ab,c->cdbc,d->db");
    let values = rule.eigenvalues(&Budget::default()).unwrap().values();
    let moduli: Vec<_> = values.iter().map(|z| format!("{:.4}", z.modulus())).collect();
    assert_eq!(moduli, ["3.2056", "1.1171", "1.1171", "1.0000"]);
    assert!(values[3].side.is_eq());
}

/// The k-bonacci number is within 2⁻ᵏ of 2.
#[test]
fn a_perron_eigenvalue_is_told_from_a_near_integer() {
    let budget = Budget::default();
    let images = (1..=70).map(|next: Letter| if next < 70 { vec![0, next] } else { vec![0] });
    let rule = Substitution::from_parts(Alphabet::standard(70), images.collect());
    let perron = rule.perron(&budget).unwrap();
    assert_eq!(perron.class(), PisotClass::IrreduciblePisot);
    let gap = perron.number(&Polynomial::new([2, -1]));
    assert!(gap.sign().is_gt() && (gap.to_f64() * 70f64.exp2() - 1.0).abs() < 1e-12);

    let rival = &Polynomial::new([-2, 1]) * perron.minimal_polynomial();
    let both = crate::algebra::Eigenvalues::of(rival, &budget).unwrap();
    let larger = crate::algebra::Perron::among(&both, &budget).unwrap();
    assert_eq!(*larger.minimal_polynomial(), Polynomial::new([-2, 1]));
}
