//! Whether the spectrum is pure discrete, by whichever theorem applies.

use super::Overlaps;
use super::cycles::{Contraction, Cycles};
use super::geometry::Geometry;
use super::graph::Graph;
use crate::algebra::PisotClass;
use crate::{Budget, Result, Substitution};

/// Up to this many overlaps are followed and counted before the shorter proof is tried.
const COUNTED_OVERLAPS: usize = 30_000;

/// What is known about the dynamical spectrum of a subshift. See [`Substitution::spectrum`].
#[derive(Clone, Debug)]
pub struct Spectrum(pub(crate) Reason);

#[derive(Clone, Debug)]
pub(crate) enum Reason {
    Periodic,
    Dekking {
        length: usize,
        height: usize,
        column_number: usize,
    },
    Overlaps(Overlaps),
    /// The number of cycles of leftmost overlaps, which all lead to a coincidence.
    Cycles(usize),
    ReduciblePisot,
    NotPisot,
}

impl Spectrum {
    /// Whether it is pure discrete, or `None` where no criterion applies.
    pub fn is_pure_discrete(&self) -> Option<bool> {
        match &self.0 {
            Reason::Periodic | Reason::Cycles(_) => Some(true),
            Reason::Dekking { column_number, .. } => Some(*column_number == 1),
            Reason::Overlaps(overlaps) => Some(overlaps.without_coincidence() == 0),
            Reason::ReduciblePisot | Reason::NotPisot => None,
        }
    }
}

impl Substitution {
    /// Decides whether the subshift has pure discrete spectrum: whether the eigenfunctions of the
    /// shift span L² of its invariant measure.
    ///
    /// The rule must be primitive. A periodic rule has it. An irreducible Pisot rule is decided by
    /// its [overlaps](Self::overlaps), and one of constant length by its
    /// [column number](Self::column_number). For the others there is no verdict, and the result
    /// says what is known.
    ///
    /// ```
    /// use subshift::{Budget, Substitution};
    /// let thue_morse: Substitution = "a -> ab, b -> ba".parse()?;
    /// assert_eq!(thue_morse.spectrum(&Budget::default())?.is_pure_discrete(), Some(false));
    /// # Ok::<(), subshift::Error>(())
    /// ```
    pub fn spectrum(&self, budget: &Budget) -> Result<Spectrum> {
        if !self.is_recognizable(budget)? {
            return Ok(Spectrum(Reason::Periodic));
        }
        if let Some(length) = self.constant_length() {
            let (height, column_number) = (self.height(budget)?, self.column_number(budget)?);
            return Ok(Spectrum(Reason::Dekking { length, height, column_number }));
        }
        Ok(Spectrum(match self.perron(budget)?.class() {
            PisotClass::IrreduciblePisot => self.by_overlaps(budget)?,
            PisotClass::ReduciblePisot => Reason::ReduciblePisot,
            PisotClass::Salem | PisotClass::NonPisot => Reason::NotPisot,
        }))
    }

    fn by_overlaps(&self, budget: &Budget) -> Result<Reason> {
        let geometry = Geometry::new(self, budget)?;
        if let Some(overlaps) = self.overlaps_within(&geometry, COUNTED_OVERLAPS, budget)? {
            return Ok(Reason::Overlaps(overlaps));
        }
        if let Some(contraction) = Contraction::new(self, budget)? {
            let (matrix, graph) = ((&geometry, &contraction), &mut Graph::default());
            if let Some(cycles) =
                Cycles::default().prove(matrix, self.raw_images(), graph, budget)?
            {
                return Ok(Reason::Cycles(cycles));
            }
        }
        self.overlaps(budget).map(Reason::Overlaps)
    }
}
