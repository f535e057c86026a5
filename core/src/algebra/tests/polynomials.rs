use std::cmp::Ordering;

use num_bigint::BigInt;

use super::{block_diagonal, matrix, scrambled};
use crate::algebra::{Eigenvalues, Matrix, Polynomial, unit_circle};
use crate::{Budget, ErrorKind};

/// Irreducible by Eisenstein's criterion at 2.
fn eisenstein(rng: &mut fastrand::Rng, degree: usize, height: i64) -> Polynomial {
    let coefficient = |k| match k {
        0 => 4 * rng.i64(-height..=height) + 2,
        _ if k == degree => 1,
        _ => 2 * rng.i64(-height..=height),
    };
    Polynomial::new((0..=degree).map(coefficient))
}

/// The numbers of roots inside, on and outside the unit circle.
fn sides(f: &Polynomial) -> [usize; 3] {
    let roots = Eigenvalues::of(f.clone(), &Budget::default()).unwrap();
    [Ordering::Less, Ordering::Equal, Ordering::Greater]
        .map(|side| roots.values().iter().filter(|z| z.side == side).count())
}

#[test]
fn a_planted_characteristic_polynomial_is_found() {
    let mut rng = fastrand::Rng::with_seed(1);
    for round in 0..100 {
        let height = if round % 2 == 0 { 1 } else { 1 << 60 };
        let f = eisenstein(&mut rng, 1 + round % 7, height);
        let planted = [f.clone(), Polynomial::new([0, 0, 1]), f, Polynomial::new([0, 1])];
        let hidden =
            scrambled(&mut rng, block_diagonal(&planted.each_ref().map(Matrix::companion)));
        let found = hidden.characteristic_polynomial(&Budget::default()).unwrap();
        assert_eq!(found, Polynomial::product(&planted));
        assert_eq!(hidden.rank(&Budget::default()).unwrap(), hidden.rows() - 2);
    }
}

#[test]
fn planted_factors_are_found() {
    let mut rng = fastrand::Rng::with_seed(2);
    for round in 0..150 {
        let height = [1, 5, 1 << 40][round % 3];
        let mut planted: Vec<(Polynomial, usize)> = Vec::new();
        for _ in 0..rng.usize(1..=4) {
            let degree = rng.usize(1..=12);
            let f = eisenstein(&mut rng, degree, height);
            if planted.iter().all(|(g, _)| *g != f) {
                planted.push((f, rng.usize(1..=2)));
            }
        }
        let copies = planted.iter().flat_map(|(f, count)| std::iter::repeat_n(f, *count));
        let found = Polynomial::product(copies).factor(&Budget::default()).unwrap();
        assert_eq!(found.len(), planted.len());
        assert!(planted.iter().all(|factor| found.contains(factor)));
    }
}

#[test]
fn polynomials_that_split_modulo_every_prime_are_factored() {
    let budget = Budget::default();
    // The minimal polynomial of √2 + √3 + √5.
    let swinnerton_dyer = Polynomial::new([576, 0, -960, 0, 352, 0, -40, 0, 1]);
    assert_eq!(swinnerton_dyer.factor(&budget).unwrap(), [(swinnerton_dyer, 1)]);
    // One cyclotomic factor for each of the 20 divisors.
    let factors = Polynomial::cycle(240).factor(&budget).unwrap();
    assert_eq!(factors.len(), 20);
    assert_eq!(Polynomial::product(factors.iter().map(|(f, _)| f)), Polynomial::cycle(240));
    assert_eq!(sides(&Polynomial::cycle(240)), [0, 240, 0]);
}

#[test]
fn discs_and_sturm_sequences_count_alike() {
    let mut rng = fastrand::Rng::with_seed(3);
    for round in 0..300 {
        let half = eisenstein(&mut rng, 1 + round % 9, 2);
        let c = half.coefficients();
        let reciprocal = Polynomial::new(c.iter().rev().chain(&c[1..]).cloned());
        let factors = (&half * &reciprocal).factor(&Budget::default()).unwrap();
        for (f, _) in factors.iter().filter(|(f, _)| f.degree() > 1) {
            let [inside, on, _] = sides(f);
            assert_eq!(unit_circle::count(f, &Budget::default()).unwrap(), (inside, on), "{f}");
        }
    }
}

#[test]
fn roots_that_floats_put_on_the_circle_are_placed() {
    let lehmer = Polynomial::new([1, 1, 0, -1, -1, -1, -1, -1, 0, 1, 1]);
    assert_eq!(sides(&lehmer), [1, 8, 1]);
    // x² − Nx + c has a root near c/N, just inside or just outside.
    let n = 10i128.pow(30);
    assert_eq!(sides(&Polynomial::new([n - 2, -n, 1])), [1, 0, 1]);
    assert_eq!(sides(&Polynomial::new([n, -n, 1])), [0, 0, 2]);
    // Mignotte's x¹² − 2(1000x − 1)² has two roots that agree to 17 digits.
    let mignotte = Polynomial::new([-2, 4000, -2_000_000, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1]);
    assert_eq!(sides(&mignotte), [2, 0, 10]);
}

#[test]
fn shapes_and_sizes_are_checked() {
    let budget = Budget::default();
    let wide = matrix(&[&[1, 2]]);
    assert_eq!(wide.determinant(&budget).unwrap_err().message(), "a 1 × 2 matrix is not square");
    assert!(wide.product(&wide).is_err());
    assert!(Matrix::from_rows(vec![vec![1], vec![1, 2]]).is_err());
    let doubling = matrix(&[&[2]]);
    assert_eq!(doubling.power(100, &budget).unwrap()[(0, 0)], BigInt::from(1) << 100);
    assert_eq!(doubling.power(u64::MAX, &budget).unwrap_err().kind(), ErrorKind::OverBudget);
}
