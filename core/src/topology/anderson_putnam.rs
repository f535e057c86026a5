//! The Anderson–Putnam complex, in Gähler and Maloney's modified form.

use super::barge_diamond::position;
use super::cycles::{Chain, CycleBasis};
use crate::algebra::Matrix;
use crate::substitution::{Alphabet, Letter};
use crate::{Budget, Result, Substitution, Word};

const MAX_EDGES: usize = 200_000;
/// The most entries of a matrix that is written out.
const MAX_ENTRIES: usize = 1_000_000;
const MAX_WRITTEN: usize = 20_000_000;

/// A graph with a vertex for each admitted word ab, and an edge from ab to bc for each admitted
/// word abc.
///
/// The edge abc is the tile b with its two neighbours. The *collared substitution* sends it to
/// the tiles of φ(b), each with its neighbours in φ(abc).
#[derive(Clone, Debug)]
pub struct AndersonPutnam {
    rule: Substitution,
    vertices: Vec<Vec<Letter>>,
    edges: Vec<Vec<Letter>>,
    basis: CycleBasis,
    /// For each letter, the edges inside its image. No collar changes them, so they are shared.
    inner: Vec<Vec<usize>>,
    /// For each edge, the first edge of its image, and the last if that is another.
    outer: Vec<(usize, Option<usize>)>,
}

impl Substitution {
    /// The Anderson–Putnam complex, which every rule has.
    ///
    /// ```
    /// use subshift::{Budget, Substitution};
    /// let thue_morse: Substitution = "a -> ab, b -> ba".parse()?;
    /// let complex = thue_morse.anderson_putnam(&Budget::default())?;
    /// assert_eq!((complex.vertices().len(), complex.edges().len(), complex.rank()), (4, 6, 3));
    /// # Ok::<(), subshift::Error>(())
    /// ```
    pub fn anderson_putnam(&self, budget: &Budget) -> Result<AndersonPutnam> {
        let (vertices, edges) = (self.admitted(2, budget)?, self.admitted(3, budget)?);
        budget.allow(edges.len(), MAX_EDGES, "edges in the Anderson–Putnam complex")?;
        let ends = |word: &Vec<Letter>| {
            Ok((position(&vertices, &word[..2])?, position(&vertices, &word[1..])?))
        };
        let basis = CycleBasis::new(vertices.len(), edges.iter().map(ends).collect::<Result<_>>()?);
        let find = |word: &[Letter]| budget.check().and_then(|()| position(&edges, word));
        let inner = self.raw_images().iter().map(|image| image.windows(3).map(find).collect());
        let outer = |word: &Vec<Letter>| {
            let (before, after) = (self.last(word[0]), self.first(word[2]));
            Ok(match self.image(word[1]) {
                &[only] => (find(&[before, only, after])?, None),
                image => {
                    let last = [image[image.len() - 2], image[image.len() - 1], after];
                    (find(&[before, image[0], image[1]])?, Some(find(&last)?))
                }
            })
        };
        let (inner, outer) =
            (inner.collect::<Result<_>>()?, edges.iter().map(outer).collect::<Result<_>>()?);
        Ok(AndersonPutnam { rule: self.clone(), vertices, edges, basis, inner, outer })
    }
}

impl AndersonPutnam {
    /// The admitted words of two letters.
    pub fn vertices(&self) -> Vec<Word> {
        self.vertices.iter().map(|word| self.rule.alphabet().word(word.clone())).collect()
    }

    /// The admitted words of three letters.
    pub fn edges(&self) -> Vec<Word> {
        self.edges.iter().map(|word| self.rule.alphabet().word(word.clone())).collect()
    }

    /// The rank of the graph's first homology.
    pub fn rank(&self) -> usize {
        self.basis.rank()
    }

    /// The collared substitution, as a rule whose letters are the edges.
    ///
    /// ```
    /// use subshift::{Budget, Substitution};
    /// let budget = Budget::default();
    /// let thue_morse: Substitution = "a -> ab, b -> ba".parse()?;
    /// let complex = thue_morse.anderson_putnam(&budget)?;
    /// assert_eq!(complex.collared_substitution(&budget)?.size(), 6);
    /// # Ok::<(), subshift::Error>(())
    /// ```
    pub fn collared_substitution(&self, budget: &Budget) -> Result<Substitution> {
        if self.edges.is_empty() {
            return Err(crate::Error::not_applicable("no word of three letters is admitted"));
        }
        let length = self.edges.iter().map(|word| self.rule.image(word[1]).len()).sum();
        budget.allow(length, MAX_WRITTEN, "letters written out")?;
        budget.allow(self.edges.len().pow(2), 4 * MAX_ENTRIES, "entries in a matrix")?;
        let alphabet = Alphabet::new(self.edges().iter().map(Word::to_string).collect());
        let image = |edge| self.image(edge).map(|edge| edge as Letter).collect();
        Ok(Substitution::from_parts(alphabet, (0..self.edges.len()).map(image).collect()))
    }

    /// The boundary map abc ↦ bc − ab, with a row for each vertex and a column for each edge.
    ///
    /// ```
    /// use subshift::{Budget, Substitution};
    /// let budget = Budget::default();
    /// let thue_morse: Substitution = "a -> ab, b -> ba".parse()?;
    /// let complex = thue_morse.anderson_putnam(&budget)?;
    /// assert_eq!(complex.boundary_matrix(&budget)?.rank(&budget)?, 3);
    /// # Ok::<(), subshift::Error>(())
    /// ```
    pub fn boundary_matrix(&self, budget: &Budget) -> Result<Matrix> {
        budget.allow(self.vertices.len() * self.edges.len(), MAX_ENTRIES, "entries in a matrix")?;
        Ok(Matrix::from_fn(self.vertices.len(), self.edges.len(), |v, e| self.boundary(v, e)))
    }

    /// A basis over ℤ of the cycles, one in each row: the fundamental cycles of a spanning tree.
    ///
    /// ```
    /// use subshift::{Budget, Substitution};
    /// let budget = Budget::default();
    /// let thue_morse: Substitution = "a -> ab, b -> ba".parse()?;
    /// let complex = thue_morse.anderson_putnam(&budget)?;
    /// assert_eq!(complex.cycle_basis(&budget)?.rows(), 3);
    /// # Ok::<(), subshift::Error>(())
    /// ```
    pub fn cycle_basis(&self, budget: &Budget) -> Result<Matrix> {
        budget.allow(self.rank() * self.edges.len(), MAX_ENTRIES, "entries in a matrix")?;
        let mut matrix = Matrix::zero(self.rank(), self.edges.len());
        for i in 0..self.rank() {
            self.cycle(i).into_iter().for_each(|(edge, sign)| matrix[(i, edge)] = sign.into());
        }
        Ok(matrix)
    }

    /// The action of the collared substitution on the graph's first cohomology. Row i gives the
    /// image of cycle i in the [cycle basis](Self::cycle_basis).
    ///
    /// ```
    /// use subshift::{Budget, Substitution};
    /// let budget = Budget::default();
    /// let thue_morse: Substitution = "a -> ab, b -> ba".parse()?;
    /// let complex = thue_morse.anderson_putnam(&budget)?;
    /// let polynomial = complex.matrix(&budget)?.characteristic_polynomial(&budget)?;
    /// assert_eq!(polynomial.to_string(), "x^3 - x^2 - 2x");
    /// # Ok::<(), subshift::Error>(())
    /// ```
    pub fn matrix(&self, budget: &Budget) -> Result<Matrix> {
        budget.allow(self.rank().pow(2), MAX_ENTRIES, "entries in a matrix")?;
        let tally = |edges: &Vec<usize>| {
            let mut sorted = edges.clone();
            sorted.sort_unstable();
            sorted.chunk_by(|a, b| a == b).map(|run| (run[0], run.len())).collect()
        };
        let inner: Vec<Vec<(usize, usize)>> = self.inner.iter().map(tally).collect();
        Ok(self.basis.action(|edge| {
            let (first, last) = self.outer[edge];
            let outer = [first].into_iter().chain(last).map(|edge| (edge, 1));
            outer.chain(inner[self.edges[edge][1] as usize].iter().copied())
        }))
    }

    pub(crate) fn ends(&self) -> &[(usize, usize)] {
        self.basis.ends()
    }

    pub(crate) fn boundary(&self, vertex: usize, edge: usize) -> i32 {
        let (from, to) = self.ends()[edge];
        i32::from(to == vertex) - i32::from(from == vertex)
    }

    pub(crate) fn cycle(&self, index: usize) -> Chain {
        self.basis.cycle(index)
    }

    /// The path that the collared substitution sends an edge to.
    pub(crate) fn image(&self, edge: usize) -> impl Iterator<Item = usize> {
        let (first, last) = self.outer[edge];
        let inner = self.inner[self.edges[edge][1] as usize].iter().copied();
        [first].into_iter().chain(inner).chain(last)
    }
}
