//! How fast each letter grows, read from the components of the letter graph.

use std::cmp::Ordering;

use crate::algebra::{Eigenvalues, Matrix, Perron, Polynomial, graph};
use crate::substitution::{Alphabet, Letter};
use crate::{Budget, Result, Substitution};

/// How |φⁿ(a)| grows with n, up to constant factors.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum GrowthRate {
    /// The lengths stay bounded.
    Bounded,
    /// Like nᵈ.
    Polynomial {
        /// d ≥ 1.
        degree: usize,
    },
    /// Like nᵈ ρⁿ.
    Exponential {
        /// d ≥ 0.
        degree: usize,
        /// ρ > 1, as a float.
        base: f64,
        /// The irreducible polynomial of which ρ is the largest real root.
        minimal_polynomial: Polynomial,
    },
}

/// A largest set of letters that all occur in each other's iterates.
#[derive(Clone, Debug, PartialEq)]
pub struct Component {
    letters: Vec<Letter>,
    period: Option<usize>,
    leads_to: Vec<usize>,
    rate: GrowthRate,
}

impl Component {
    /// The letters, in order.
    pub fn letters(&self) -> &[Letter] {
        &self.letters
    }

    /// The gcd of the n ≥ 1 for which a letter occurs in its own nth iterate, if there are any.
    pub fn period(&self) -> Option<usize> {
        self.period
    }

    /// The indices of the other components that have a letter in an image of this one.
    pub fn leads_to(&self) -> &[usize] {
        &self.leads_to
    }

    /// How each of its letters grows.
    pub fn rate(&self) -> &GrowthRate {
        &self.rate
    }
}

/// The strongly connected components of the letter graph, which has an edge from a to each letter
/// of φ(a), with how their letters grow.
#[derive(Clone, Debug, PartialEq)]
pub struct Growth {
    alphabet: Alphabet,
    components: Vec<Component>,
    component_of: Vec<usize>,
    pub(crate) letter_graph: Vec<Vec<(usize, usize)>>,
}

impl Growth {
    /// The letters.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The components, in the order of their first letters.
    pub fn components(&self) -> &[Component] {
        &self.components
    }

    /// How each letter grows.
    pub fn rates(&self) -> Vec<&GrowthRate> {
        self.component_of.iter().map(|&index| &self.components[index].rate).collect()
    }
}

/// The largest eigenvalue of a component's block, which is 1 exactly if the block is a cycle.
#[derive(Clone)]
enum Radius {
    Zero,
    One,
    Above(Perron),
}

impl Radius {
    /// `block` lists, for each letter, the letters of the component in its image, with counts.
    fn of(block: &[Vec<(usize, usize)>], budget: &Budget) -> Result<Self> {
        let total: usize = block.iter().flatten().map(|&(_, count)| count).sum();
        if total <= block.len() {
            return Ok(if total == 0 { Self::Zero } else { Self::One });
        }
        let mut matrix = Matrix::zero(block.len(), block.len());
        for (j, image) in block.iter().enumerate() {
            image.iter().for_each(|&(i, count)| matrix[(i, j)] = count.into());
        }
        // Only λ's class needs a primitive block: it has the largest real part in any case.
        Ok(Self::Above(Perron::among(&matrix.eigenvalues(budget)?, budget)?))
    }

    fn compare(&self, other: &Self, budget: &Budget) -> Result<Ordering> {
        let (Self::Above(a), Self::Above(b)) = (self, other) else {
            let rank = |radius: &Self| match radius {
                Self::Zero => 0,
                Self::One => 1,
                Self::Above(_) => 2,
            };
            return Ok(rank(self).cmp(&rank(other)));
        };
        let (f, g) = (a.minimal_polynomial(), b.minimal_polynomial());
        let (x, y) = (a.to_f64(), b.to_f64());
        if f == g {
            return Ok(Ordering::Equal);
        } else if (x - y).abs() > 1e-9 * x {
            return Ok(x.total_cmp(&y));
        }
        let larger = Perron::among(&Eigenvalues::of(f * g, budget)?, budget)?;
        Ok(if larger.minimal_polynomial() == f { Ordering::Greater } else { Ordering::Less })
    }
}

impl Substitution {
    /// The components of the letter graph, and how each letter grows. Any rule will do.
    ///
    /// |φⁿ(a)| grows like nᵈ ρⁿ, where ρ is the largest eigenvalue of any component that a reaches,
    /// and d + 1 is the most components with that eigenvalue along one path from a.
    ///
    /// ```
    /// use subshift::{Budget, Substitution, language::GrowthRate};
    /// let rule: Substitution = "0 -> 021, 1 -> 1, 2 -> 2".parse()?;
    /// let growth = rule.growth(&Budget::default())?;
    /// assert_eq!(growth.rates()[..2], [&GrowthRate::Polynomial { degree: 1 }, &GrowthRate::Bounded]);
    /// # Ok::<(), subshift::Error>(())
    /// ```
    pub fn growth(&self, budget: &Budget) -> Result<Growth> {
        let counts = self.letter_counts();
        let sinks_first = graph::components(&self.letter_graph());
        let mut sorted: Vec<&Vec<usize>> = sinks_first.iter().collect();
        sorted.sort_unstable();
        let mut component_of = vec![0; self.size()];
        for (index, letters) in sorted.iter().enumerate() {
            letters.iter().for_each(|&letter| component_of[letter] = index);
        }

        // For each component, the largest radius that it reaches and the longest chain of those.
        let mut dominant = vec![(Radius::Zero, 0); sorted.len()];
        let mut components = vec![None; sorted.len()];
        for letters in &sinks_first {
            budget.check()?;
            let index = component_of[letters[0]];
            let reached = letters.iter().flat_map(|&letter| &counts[letter]);
            let mut leads_to: Vec<usize> = reached.map(|&(a, _)| component_of[a]).collect();
            leads_to.sort_unstable();
            leads_to.dedup();
            leads_to.retain(|&other| other != index);

            let mut best = (Radius::Zero, 0);
            for (radius, chain) in leads_to.iter().map(|&other| &dominant[other]) {
                if radius.compare(&best.0, budget)?.then(chain.cmp(&best.1)).is_gt() {
                    best = (radius.clone(), *chain);
                }
            }
            let inside =
                |&(a, count): &(usize, usize)| Some((letters.binary_search(&a).ok()?, count));
            let block: Vec<Vec<_>> =
                letters.iter().map(|&a| counts[a].iter().filter_map(inside).collect()).collect();
            let own = Radius::of(&block, budget)?;
            let edges: Vec<Vec<_>> =
                block.iter().map(|to| to.iter().map(|it| it.0).collect()).collect();
            let period = (!matches!(own, Radius::Zero)).then(|| graph::period(&edges));
            match own.compare(&best.0, budget)? {
                Ordering::Greater => best = (own, 1),
                Ordering::Equal => best.1 += 1,
                Ordering::Less => {}
            }
            let rate = match &best {
                (Radius::Above(perron), chain) => GrowthRate::Exponential {
                    degree: chain - 1,
                    base: perron.to_f64(),
                    minimal_polynomial: perron.minimal_polynomial().clone(),
                },
                (_, 0 | 1) => GrowthRate::Bounded,
                (_, chain) => GrowthRate::Polynomial { degree: chain - 1 },
            };
            let letters = letters.iter().map(|&letter| letter as Letter).collect();
            components[index] = Some(Component { letters, period, leads_to, rate });
            dominant[index] = best;
        }
        let components = components.into_iter().flatten().collect();
        let alphabet = self.alphabet().clone();
        Ok(Growth { alphabet, components, component_of, letter_graph: counts.to_vec() })
    }

    /// Whether a letter with a longer image occurs in its own iterates. If not, finitely many
    /// words are admitted.
    pub(super) fn has_growing_letter(&self) -> bool {
        let edges = self.letter_graph();
        graph::components(&edges).iter().any(|letters| {
            let recurs = letters.len() > 1 || edges[letters[0]].contains(&letters[0]);
            recurs && letters.iter().any(|&letter| self.image(letter as Letter).len() > 1)
        })
    }
}
