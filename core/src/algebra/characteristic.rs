//! The characteristic polynomial, from its residues modulo enough primes.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::integer::word_primes;
use super::matrix::nonzero;
use super::modular::{PrimeField, Reconstruction, Residues, accumulate};
use super::{Matrix, Polynomial, graph};
use crate::{Budget, Result};

/// The most rows in a diagonal block. The work grows with the fourth power.
const MAX_BLOCK: usize = 600;
/// The cube of the rows, times the number of primes.
const MAX_STEPS: usize = 10_000_000_000;

/// The entries of each row that are not 0, with their columns.
type Sparse<T> = Vec<Vec<(usize, T)>>;

impl Matrix {
    /// The monic polynomial det(xI − A) of a square matrix A.
    ///
    /// ```
    /// use subshift::{Budget, algebra::Matrix};
    /// let fibonacci = Matrix::from_rows(vec![vec![1, 1], vec![1, 0]])?;
    /// let polynomial = fibonacci.characteristic_polynomial(&Budget::default())?;
    /// assert_eq!(polynomial.to_string(), "x^2 - x - 1");
    /// # Ok::<(), subshift::Error>(())
    /// ```
    pub fn characteristic_polynomial(&self, budget: &Budget) -> Result<Polynomial> {
        let support = |i| nonzero(self.row(i)).map(|(j, _)| j).collect();
        let successors: Vec<Vec<usize>> = (0..self.size()?).map(support).collect();
        let mut product = Polynomial::new([1]);
        // Listing the strongly connected components in turn makes the matrix block triangular.
        for block in graph::components(&successors) {
            budget.allow(block.len(), MAX_BLOCK, "rows in a matrix")?;
            let inside = |(j, entry)| Some((block.binary_search(&j).ok()?, entry));
            let rows = block.iter().map(|&i| nonzero(self.row(i)).filter_map(inside).collect());
            product = &block_polynomial(&rows.collect(), budget)? * &product;
        }
        Ok(product)
    }

    /// The determinant of a square matrix, which is 1 if it has no rows.
    ///
    /// ```
    /// use subshift::{Budget, Substitution};
    /// let fibonacci: Substitution = "a -> ab, b -> a".parse()?;
    /// assert_eq!(fibonacci.matrix().determinant(&Budget::default())?, (-1).into());
    /// # Ok::<(), subshift::Error>(())
    /// ```
    pub fn determinant(&self, budget: &Budget) -> Result<BigInt> {
        Ok(self.characteristic_polynomial(budget)?.product_of_roots())
    }
}

impl Polynomial {
    /// For a monic polynomial.
    pub(crate) fn product_of_roots(&self) -> BigInt {
        self.coefficient(0) * if self.degree().is_multiple_of(2) { 1 } else { -1 }
    }
}

fn block_polynomial(rows: &Sparse<&BigInt>, budget: &Budget) -> Result<Polynomial> {
    // Each prime gives over 55 bits. Two more cover the sign and the rounding of the bound.
    let primes = ((coefficient_bits(rows) + 2.0) / 55.0).ceil() as usize;
    budget.allow(
        rows.len().pow(3).saturating_mul(primes),
        MAX_STEPS,
        "steps for a characteristic polynomial",
    )?;
    let mut known = Reconstruction::new(rows.len());
    for (done, field) in word_primes().map(PrimeField).take(primes).enumerate() {
        if rows.len() > 200 {
            budget.progress("characteristic polynomial", done as u64, primes as u64);
        }
        let reduce = |row: &Vec<_>| row.iter().map(|&(j, a)| (j, field.residue(a))).collect();
        known.learn(field, &hessenberg(field, &rows.iter().map(reduce).collect(), budget)?);
    }
    Ok(known.polynomial())
}

/// Each coefficient is a sum of principal minors, so by Hadamard's inequality it is at most
/// ∏(1 + |v|), over the rows or over the columns v.
fn coefficient_bits(rows: &Sparse<&BigInt>) -> f64 {
    let mut squares = [vec![BigInt::ZERO; rows.len()], vec![BigInt::ZERO; rows.len()]];
    for (i, row) in rows.iter().enumerate() {
        for &(j, entry) in row {
            let square = entry * entry;
            squares[0][i] += &square;
            squares[1][j] += square;
        }
    }
    let bits = |square: &BigInt| match square.to_u64() {
        Some(small) => (1.0 + (small as f64).sqrt()).log2(),
        None => square.bits() as f64 / 2.0 + 1.0,
    };
    let [by_rows, by_columns] = squares.map(|squares| squares.iter().map(bits).sum::<f64>());
    by_rows.min(by_columns)
}

/// Hessenberg's method: each basis vector is the image of the one before, reduced by all the
/// earlier ones. In that basis the leading minors of xI − A follow a recurrence.
fn hessenberg(field: PrimeField, rows: &Sparse<u64>, budget: &Budget) -> Result<Residues> {
    let size = rows.len();
    // Coordinates are swapped as we go, so that vector k starts with a 1 at place k.
    let mut coordinate: Vec<usize> = (0..size).collect();
    let mut basis: Vec<Vec<u64>> = vec![unit(size, 0)];
    let mut below_diagonal: Vec<u64> = Vec::new();
    let mut minors: Vec<Residues> = vec![vec![1]];
    for k in 0..size {
        budget.check()?;
        let mut vector = vec![0; size];
        coordinate.iter().zip(&basis[k]).for_each(|(&j, &x)| vector[j] = u128::from(x));
        let entry = |&i: &usize| rows[i].iter().map(|&(j, a)| u128::from(a) * vector[j]).sum();
        let mut image: Vec<u128> = coordinate.iter().map(entry).collect();
        let mut negated_column = Vec::with_capacity(k + 1);
        for (i, earlier) in basis.iter().enumerate() {
            negated_column.push(field.negate(field.reduce(image[i])));
            accumulate(&mut image[i..], negated_column[i], &earlier[i..]);
        }

        let mut minor: Vec<u128> = [0].iter().chain(&minors[k]).map(|&c| c.into()).collect();
        let mut weight = 1;
        for i in (0..=k).rev() {
            accumulate(&mut minor, field.mul(weight, negated_column[i]), &minors[i]);
            weight = if i > 0 { field.mul(weight, below_diagonal[i - 1]) } else { 0 };
            if weight == 0 {
                break;
            }
        }
        minors.push(minor.into_iter().map(|c| field.reduce(c)).collect());

        let mut next: Vec<u64> = image.into_iter().map(|x| field.reduce(x)).collect();
        if let Some(pivot) = next.iter().position(|&x| x != 0) {
            below_diagonal.push(next[pivot]);
            let inverse = field.inverse(next[pivot]);
            next[pivot..].iter_mut().for_each(|x| *x = field.mul(*x, inverse));
            basis.push(next);
            basis.iter_mut().for_each(|vector| vector.swap(k + 1, pivot));
            coordinate.swap(k + 1, pivot);
        } else {
            below_diagonal.push(0);
            basis.push(unit(size, k + 1));
        }
    }
    Ok(minors.swap_remove(size))
}

fn unit(size: usize, place: usize) -> Vec<u64> {
    (0..size).map(|i| u64::from(i == place)).collect()
}
