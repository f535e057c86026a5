//! The diffraction of a finite patch.

use std::f64::consts::TAU;

use super::patch::{lengths, patch};
use crate::substitution::Letter;
use crate::view::figure::{Point, point};
use crate::view::{Figure, Plot, math, text};
use crate::{Budget, Error, Result, Substitution};

/// The most tiles, before scaling by the effort. The work grows with their square.
const MAX_TILES: usize = 10_000;
/// The wave numbers that are shown, in units of the density of tiles.
const RANGE: f64 = 2.6;
/// The samples across the half width of a peak, which keep its height to within 2%.
const SAMPLES: f64 = 6.0;
/// The wave numbers that are summed together, in vector registers.
const LANES: usize = 16;

/// |Σ w exp(2πikx)|² / N² at each wave number k, over the left ends x of the N tiles.
pub(super) fn intensities(
    word: &[Letter],
    lengths: &[f64],
    weights: &[Point],
    wave_numbers: &[f64],
    budget: &Budget,
) -> Result<Vec<f64>> {
    let mut intensities = Vec::with_capacity(wave_numbers.len());
    for batch in wave_numbers.chunks(LANES) {
        budget.check()?;
        let turns = lengths.iter().map(|length| {
            let (mut re, mut im) = ([0.0; LANES], [0.0; LANES]);
            for (lane, k) in batch.iter().enumerate() {
                (im[lane], re[lane]) = (TAU * k * length).sin_cos();
            }
            (re, im)
        });
        let turns: Vec<_> = turns.collect();
        // Horner's rule: each tile turns the sum over those to its right.
        let (mut re, mut im) = ([0.0; LANES], [0.0; LANES]);
        for &letter in word.iter().rev() {
            let ((cos, sin), weight) = (&turns[letter as usize], weights[letter as usize]);
            for lane in 0..LANES {
                let sum = point(re[lane], im[lane]).times(point(cos[lane], sin[lane])) + weight;
                (re[lane], im[lane]) = (sum.x, sum.y);
            }
        }
        let scale = (word.len() as f64).powi(-2);
        intensities.extend((0..batch.len()).map(|at| (re[at] * re[at] + im[at] * im[at]) * scale));
    }
    Ok(intensities)
}

impl Substitution {
    /// The diffraction of a patch of `tiles` tiles: a numerical picture, which proves nothing.
    ///
    /// A scatterer of weight w stands at the left end x of each of the N tiles, and the plot is
    /// of |Σ w exp(2πikx)|² / N² against k. The weights are 1, unless all tiles have one length,
    /// which would show only a lattice: then the l letters weigh the l-th roots of unity.
    ///
    /// ```
    /// use subshift::{Budget, Substitution};
    /// let fibonacci: Substitution = "a -> ab, b -> a".parse()?;
    /// let figure = fibonacci.diffraction(200, &Budget::default())?;
    /// assert!(figure.caption().to_plain().starts_with("Numerical"));
    /// # Ok::<(), subshift::Error>(())
    /// ```
    pub fn diffraction(&self, tiles: usize, budget: &Budget) -> Result<Figure> {
        if tiles == 0 {
            return Err(Error::input("a patch needs at least one tile"));
        }
        budget.allow(tiles, MAX_TILES, "tiles")?;
        let (lengths, kind) = lengths(self, budget)?;
        let word = patch(self, tiles, budget)?;
        let lattice = self.size() > 1 && lengths.iter().all(|length| (length - 1.0).abs() < 1e-9);
        let turn = if lattice { TAU / self.size() as f64 } else { 0.0 };
        let weights: Vec<Point> =
            (0..self.size()).map(|at| Point::polar(turn * at as f64)).collect();
        let extent: f64 = word.iter().map(|&letter| lengths[letter as usize]).sum();
        let last = if lattice { 1.0 } else { RANGE } * word.len() as f64 / extent;
        let steps = (last * extent * SAMPLES).max(600.0) as usize;
        // Equal weights always give 1 at k = 0, which would dwarf the rest.
        let first = if lattice { 0 } else { steps / 40 };
        let wave_numbers: Vec<f64> =
            (first..=steps).map(|at| last * at as f64 / steps as f64).collect();
        let intensities = intensities(&word, &lengths, &weights, &wave_numbers, budget)?;
        let weights = match (lattice, self.size()) {
            (false, _) => text!("$w = 1$. The central peak $I(0) = 1$ is left out"),
            (true, 2) => text!("$w = ±1$ by letter"),
            (true, size) => text!("$w = exp(2πi j/{})$ for the letter in place $j$", size),
        };
        let caption = text!(
            "Numerical diffraction of a finite patch of $N = {}$ tiles {}: $I(k) = |∑ w e^{2πi k x}|^2/N^2$ \
             over their left ends $x$, with {}.",
            word.len(),
            kind,
            weights,
        );
        let plot =
            Plot::new(math!("k"), math!("I(k)")).line(wave_numbers.into_iter().zip(intensities));
        Ok(Figure::new("diffraction", caption, plot))
    }
}
