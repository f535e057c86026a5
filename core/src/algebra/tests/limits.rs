use num_bigint::BigInt;

use super::{block_diagonal, matrix, scrambled};
use crate::Budget;
use crate::algebra::{Decomposition, DirectLimit, Matrix, Polynomial};

fn limit(matrix: &Matrix) -> DirectLimit {
    matrix.direct_limit(&Budget::default()).unwrap()
}

#[test]
fn small_limits_are_named() {
    let name = |rows: &[&[i64]]| limit(&matrix(rows)).to_string();
    assert_eq!(name(&[&[3, 1], &[0, 2]]), "ℤ[1/2] ⊕ ℤ[1/3]");
    assert_eq!(name(&[&[5, 3], &[0, 2]]), "ℤ[1/2] ⊕ ℤ[1/5]");
    assert_eq!(name(&[&[15, 1], &[0, 6]]), "ℤ[1/6] ⊕ ℤ[1/15]");
    assert_eq!(name(&[&[0, 2], &[1, 0]]), "ℤ[1/2]^2");
    assert_eq!(name(&[&[0, 1], &[0, 0]]), "0");
    let glued = limit(&matrix(&[&[5, 1], &[0, 2]]));
    assert_eq!(*glued.decomposition(), Decomposition::NotSplit { index: 3.into() });
}

/// With eigenvalues a and b, the eigenvectors span a sublattice of index |a − b| / gcd(a − b, c).
/// For incomparable types the limit splits just when every prime of that index divides ab.
#[test]
fn triangular_limits_follow_the_index_of_their_eigenvectors() {
    use num_integer::gcd;
    let rest = |n: i64, m: i64| (0..8).fold(n.abs(), |n, _| n / gcd(n, m));
    for (a, b, c) in (2..20).flat_map(|a| (2..a).flat_map(move |b| (0..6).map(move |c| (a, b, c))))
    {
        let nested = rest(a, b) == 1 || rest(b, a) == 1;
        let splits = nested || rest((a - b) / gcd(a - b, c), a * b) == 1;
        assert_eq!(limit(&matrix(&[&[a, c], &[0, b]])).summands().is_some(), splits, "{a} {b} {c}");
    }
}

#[test]
fn a_planted_sum_is_found_and_a_planted_obstruction_too() {
    let mut rng = fastrand::Rng::with_seed(4);
    let pieces: [(&[i64], &[i64]); 8] = [
        (&[0, 0, 1], &[]),
        (&[-1, -1, 1], &[1, 1]),
        (&[-4, 1], &[2]),
        (&[-3, 3, 1], &[3, 3]),
        (&[6, 1], &[6]),
        (&[-10, 1], &[10]),
        (&[-15, 1], &[15]),
        (&[-30, 0, 1], &[30, 30]),
    ];
    for _ in 0..80 {
        let chosen: Vec<_> = (0..rng.usize(1..=5)).map(|_| pieces[rng.usize(..8)]).collect();
        let mut blocks: Vec<_> =
            chosen.iter().map(|(f, _)| Matrix::companion(&Polynomial::new(f.to_vec()))).collect();
        let mut expected: Vec<BigInt> =
            chosen.iter().flat_map(|(_, n)| n.iter().map(|&n| n.into())).collect();
        expected.sort();
        let hidden = scrambled(&mut rng, block_diagonal(&blocks));
        assert_eq!(limit(&hidden).summands(), Some(&expected[..]));

        blocks.push(matrix(&[&[37, 1], &[0, 11]]));
        let glued = limit(&scrambled(&mut rng, block_diagonal(&blocks)));
        assert!(matches!(glued.decomposition(), Decomposition::NotSplit { .. }));
        let (free, core) = glued.presentation();
        assert_eq!(free, expected.iter().filter(|&n| *n == 1.into()).count());
        assert_eq!(free + limit(core).rank(), expected.len() + 2);
        assert_eq!(limit(core).summands(), None);
    }
}

#[test]
fn the_comparison_of_limits_can_fail() {
    let budget = Budget::default();
    let agree = |a: &[&[i64]], b: &[&[i64]]| {
        let polynomial = matrix(b).characteristic_polynomial(&budget).unwrap();
        limit(&matrix(a)).agrees_with(&matrix(b), &polynomial, &budget).unwrap()
    };
    assert!(agree(&[&[2]], &[&[4, 1], &[0, 0]]));
    assert!(!agree(&[&[2]], &[&[2, 0], &[0, 1]]));
    assert!(!agree(&[&[2]], &[&[6]]));
    assert!(!agree(&[&[2, 0], &[0, 1]], &[&[2, 0], &[0, 2]]));
    assert!(!agree(&[&[5, 3], &[0, 2]], &[&[5, 1], &[0, 2]]));
}

#[test]
fn large_determinants_are_factored_or_kept_whole() {
    let primes = |n: BigInt| {
        let found = limit(&Matrix::from_rows(vec![vec![n]]).unwrap());
        (
            found.rank_mod_p().iter().map(|(p, _)| p.clone()).collect::<Vec<_>>(),
            found.unfactored().len(),
        )
    };
    let [a, b] = [1_000_003, 2_147_483_647i64].map(BigInt::from);
    assert_eq!(primes(&a * &a * &b * 8), (vec![2.into(), a, b], 0));
    let hard: BigInt = ((BigInt::from(1) << 521) - 1) * ((BigInt::from(1) << 607) - 1);
    assert_eq!(primes(&hard * 3), (vec![3.into(), hard], 1));
}
