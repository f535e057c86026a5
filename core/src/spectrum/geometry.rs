//! Tiles on a line at their natural lengths, with places as integer vectors and exact comparisons.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::algebra::{Perron, Polynomial};
use crate::substitution::Letter;
use crate::{Budget, Result, Substitution};

/// The longest basis vector in fixed point. Floats have 53 bits, so each length is within one unit.
const UNIT: f64 = (1u64 << 48) as f64;

/// Places are followed while their entries add up to less than this, so that nothing overflows.
const MAX_SIZE: i128 = 1 << 40;

type Sparse = Vec<(usize, i64)>;

/// A lattice that holds the ends of all tiles, and what substituting does to it.
pub(super) struct Geometry {
    perron: Perron,
    basis: Vec<Direction>,
    tiles: Vec<Tile>,
    /// The exact lengths of the basis vectors in machine integers, if they fit.
    coordinates: Option<Vec<Vec<i64>>>,
}

struct Direction {
    image: Sparse,
    length: Polynomial,
    measure: Measure,
}

struct Tile {
    vector: Sparse,
    measure: Measure,
}

/// Linear functions of a vector, which are kept up to date as tiles are added.
#[derive(Clone, Copy, Default)]
struct Measure {
    /// Its length in fixed point, to within `error`.
    length: i128,
    error: i128,
    hash: u64,
}

impl Measure {
    #[inline]
    fn plus(self, times: i64, other: &Self) -> Self {
        Self {
            length: self.length + i128::from(times) * other.length,
            error: self.error + i128::from(times.abs()) * other.error,
            hash: self.hash.wrapping_add(other.hash.wrapping_mul(times.cast_unsigned())),
        }
    }
}

/// Where one tile starts, seen from the start of another.
#[derive(Default)]
pub(super) struct Offset {
    pub(super) vector: Vec<i64>,
    measure: Measure,
}

impl Offset {
    #[inline]
    pub(super) fn hash(&self) -> u64 {
        self.measure.hash
    }

    #[inline]
    pub(super) fn is_zero(&self) -> bool {
        self.measure.hash == 0 && self.vector.iter().all(|&entry| entry == 0)
    }
}

impl Geometry {
    /// Places are Parikh vectors. The rule must be primitive.
    pub(super) fn new(rule: &Substitution, budget: &Budget) -> Result<Self> {
        let perron = rule.perron(budget)?;
        let polynomial = rule.characteristic_polynomial(budget)?;
        let lengths = perron.eigenvector(&rule.matrix().transpose(), polynomial, budget)?;
        let basis = rule.letter_counts().iter().zip(lengths).map(|(counts, length)| {
            (counts.iter().map(|&(c, n)| (c, n as i64)).collect(), length.numerator().clone())
        });
        Ok(Self::with_basis(perron, basis, (0..rule.size()).map(|a| vec![(a, 1)])))
    }

    /// Places are numbers in ℤ\[λ\], which forgets what length does not see. `None` if the
    /// coordinates are too large.
    pub(super) fn flattened(&self) -> Option<Self> {
        let minimal = self.perron.minimal_polynomial();
        let degree = minimal.degree();
        let lower =
            minimal.coefficients()[..degree].iter().map(|c| c.to_i32().map(|c| -i64::from(c)));
        let top: Sparse = lower.collect::<Option<Vec<_>>>()?.into_iter().enumerate().collect();
        let basis = (0..degree).map(|k| {
            let power = Polynomial::new((0..=k).map(|place| u8::from(place == k)));
            (if k + 1 < degree { vec![(k + 1, 1)] } else { top.clone() }, power)
        });
        let tiles = self.coordinates.as_ref()?.iter();
        let tiles = tiles.map(|tile| tile.iter().copied().enumerate().collect());
        Some(Self::with_basis(&self.perron, basis, tiles))
    }

    fn with_basis(
        perron: &Perron,
        basis: impl Iterator<Item = (Sparse, Polynomial)>,
        tiles: impl Iterator<Item = Sparse>,
    ) -> Self {
        let direction = |(image, length)| Direction { image, length, measure: Measure::default() };
        let mut basis: Vec<Direction> = basis.map(direction).collect();
        let first = perron.number(&basis[0].length);
        let lengths: Vec<f64> =
            basis.iter().map(|e| perron.number(&e.length).ratio(&first)).collect();
        let longest = lengths.iter().copied().fold(0.0, f64::max);
        let mut hash = 1u64;
        for (direction, length) in basis.iter_mut().zip(lengths) {
            hash = hash.wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29) | 1;
            // Past the range of floats there is no estimate, and every comparison is exact.
            let error = if longest.is_finite() { 1 } else { UNIT as i128 };
            direction.measure =
                Measure { length: (length / longest * UNIT).round() as i128, error, hash };
        }
        let tile = |vector: Sparse| {
            let add = |sum: Measure, &(k, n): &(usize, i64)| sum.plus(n, &basis[k].measure);
            Tile { measure: vector.iter().fold(Measure::default(), add), vector }
        };
        let degree = perron.minimal_polynomial().degree();
        let small = |direction: &Direction| -> Option<Vec<i64>> {
            (0..degree).map(|k| direction.length.coefficient(k).to_i32().map(i64::from)).collect()
        };
        Self {
            perron: perron.clone(),
            tiles: tiles.map(tile).collect(),
            coordinates: basis.iter().map(small).collect(),
            basis,
        }
    }

    pub(super) fn dimension(&self) -> usize {
        self.basis.len()
    }

    /// Sets `offset` to the image of `vector`, or returns false if that is too large to follow.
    #[inline]
    pub(super) fn expand(&self, vector: &[i64], offset: &mut Offset) -> bool {
        offset.vector.clear();
        offset.vector.resize(self.basis.len(), 0);
        for (&times, direction) in vector.iter().zip(&self.basis).filter(|(times, _)| **times != 0)
        {
            for &(k, n) in &direction.image {
                match times.checked_mul(n).and_then(|term| term.checked_add(offset.vector[k])) {
                    Some(sum) => offset.vector[k] = sum,
                    None => return false,
                }
            }
        }
        if offset.vector.iter().map(|&entry| i128::from(entry).abs()).sum::<i128>() >= MAX_SIZE {
            return false;
        }
        offset.measure = self.measure(&offset.vector);
        true
    }

    /// Sets `offset` to `vector`, which must be small.
    pub(super) fn set(&self, vector: &[i64], offset: &mut Offset) {
        offset.vector.clear();
        offset.vector.extend_from_slice(vector);
        offset.measure = self.measure(vector);
    }

    #[inline]
    fn measure(&self, vector: &[i64]) -> Measure {
        let terms = vector.iter().zip(&self.basis);
        terms.fold(Measure::default(), |sum, (&n, e)| sum.plus(n, &e.measure))
    }

    /// Moves `offset` by a tile, to the right if `sign` is 1 and to the left if it is −1.
    #[inline]
    pub(super) fn shift(&self, offset: &mut Offset, sign: i64, letter: Letter) {
        let tile = &self.tiles[letter as usize];
        tile.vector.iter().for_each(|&(k, n)| offset.vector[k] += sign * n);
        offset.measure = offset.measure.plus(sign, &tile.measure);
    }

    /// The sign of the length of `offset` after these shifts, exactly.
    #[inline]
    pub(super) fn sign<const N: usize>(
        &self,
        offset: &mut Offset,
        shifts: [(i64, Letter); N],
    ) -> Ordering {
        let add = |sum: Measure, &(sign, a): &(i64, Letter)| {
            sum.plus(sign, &self.tiles[a as usize].measure)
        };
        let estimate = shifts.iter().fold(offset.measure, add);
        if estimate.length.abs() > estimate.error {
            return estimate.length.cmp(&0);
        }
        let measure = offset.measure;
        shifts.iter().for_each(|&(sign, a)| self.shift(offset, sign, a));
        let sign = if offset.is_zero() { Ordering::Equal } else { self.exact_sign(&offset.vector) };
        shifts.iter().for_each(|&(sign, a)| self.shift(offset, -sign, a));
        offset.measure = measure;
        sign
    }

    #[cold]
    fn exact_sign(&self, vector: &[i64]) -> Ordering {
        let degree = self.perron.minimal_polynomial().degree();
        if let Some(coordinates) = &self.coordinates {
            let terms = || vector.iter().zip(coordinates);
            let sum =
                |k: usize| terms().map(|(&n, e)| i128::from(n) * i128::from(e[k])).sum::<i128>();
            if (0..degree).all(|k| sum(k) == 0) {
                return Ordering::Equal;
            }
        }
        let terms = || vector.iter().zip(&self.basis);
        let sum = |k| terms().map(|(n, e)| e.length.coefficient(k) * n).sum::<BigInt>();
        self.perron.number(&Polynomial::new((0..degree).map(sum))).sign()
    }
}
