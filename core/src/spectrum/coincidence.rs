//! Strong coincidence, for prefixes and for suffixes, with witnesses.

use num_bigint::BigUint;

use super::geometry::Geometry;
use super::graph::{Descent, Graph, MAX_OVERLAPS};
use super::overlaps::too_many;
use super::scan;
use crate::algebra::PisotClass;
use crate::substitution::{Alphabet, Letter};
use crate::{Budget, Result, Substitution};

const MAX_PAIRS: usize = 5_000;

/// Unless the rule is irreducible Pisot the overlaps may never end, so all pairs together get only
/// this many, and each pair at least the second number.
const MAX_OTHER_OVERLAPS: usize = 10_000;
const LEAST_OVERLAPS: usize = 200;

/// The pairs that overlaps leave undecided are then written out, to this many letters for each
/// overlap that they had.
const LETTERS_PER_OVERLAP: usize = 10;

/// What was found for one pair of letters a and b.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Coincidence {
    /// φⁿ(a) and φⁿ(b) have the same letter after prefixes with the same Parikh vector.
    #[non_exhaustive]
    Found {
        /// The least such n.
        depth: usize,
        /// The length of the shortest such prefixes. For suffixes, read from the right.
        position: BigUint,
        /// The letter that they share.
        letter: Letter,
    },
    /// There is a coincidence, but the budget ran out before its least depth was found.
    #[non_exhaustive]
    Within {
        /// There is none up to this power of φ.
        searched: usize,
        /// There is one at this power.
        depth: usize,
        /// The length of the shortest prefixes before it, at that power.
        position: BigUint,
        /// The letter that they share.
        letter: Letter,
    },
    /// No power of φ has a coincidence.
    #[non_exhaustive]
    Never {
        /// The number of overlaps that arise, of which none is a coincidence.
        overlaps: usize,
    },
    /// The budget ran out.
    #[non_exhaustive]
    Undecided {
        /// There is no coincidence up to this power of φ.
        searched: usize,
    },
}

/// The coincidences of all pairs of letters, on one side of the words.
#[derive(Clone, Debug)]
pub struct Coincidences {
    pairs: Vec<([Letter; 2], Coincidence)>,
}

impl Coincidences {
    /// Each pair of different letters, in lexicographic order, with its outcome.
    pub fn pairs(&self) -> &[([Letter; 2], Coincidence)] {
        &self.pairs
    }

    /// Whether every pair has a coincidence, or `None` if that is undecided.
    pub fn holds(&self) -> Option<bool> {
        if self.pairs.iter().any(|(_, outcome)| matches!(outcome, Coincidence::Never { .. })) {
            return Some(false);
        }
        self.depths().map(|_| true)
    }

    /// The greatest depth of a pair, if every pair has one and it is known. It is 0 for one letter.
    pub fn depth(&self) -> Option<usize> {
        self.depths().and_then(|[least, most]| (least == most).then_some(most))
    }

    /// Bounds on the depth, if every pair has a coincidence.
    pub(crate) fn depths(&self) -> Option<[usize; 2]> {
        self.pairs.iter().try_fold([0, 0], |[least, most], (_, outcome)| match *outcome {
            Coincidence::Found { depth, .. } => Some([least.max(depth), most.max(depth)]),
            Coincidence::Within { searched, depth, .. } => {
                Some([least.max(searched + 1), most.max(depth)])
            }
            _ => None,
        })
    }

    /// The depth, or `Some(None)` if a pair never coincides, or `None` if neither is known.
    pub(crate) fn decided_depth(&self) -> Option<Option<usize>> {
        if self.holds()? { self.depth().map(Some) } else { Some(None) }
    }
}

/// The result of [`Substitution::strong_coincidence`].
#[derive(Clone, Debug)]
pub struct StrongCoincidence {
    pub(crate) alphabet: Alphabet,
    prefixes: Coincidences,
    suffixes: Coincidences,
}

impl StrongCoincidence {
    /// The usual condition, with the words aligned at their starts.
    pub fn prefixes(&self) -> &Coincidences {
        &self.prefixes
    }

    /// The same for the reversed rule: the words are aligned at their ends.
    pub fn suffixes(&self) -> &Coincidences {
        &self.suffixes
    }
}

/// The searches for the pairs of a rule and of its reversal, which have the same geometry.
struct Searches {
    geometry: Geometry,
    /// For a reducible Pisot rule, a coarser graph that is finite. It can still prove failure.
    flat: Option<Geometry>,
    graph: Graph,
    /// Before scaling by the effort.
    limit: usize,
    finite: bool,
}

impl Searches {
    fn new(rule: &Substitution, budget: &Budget) -> Result<Self> {
        rule.require_primitive()?;
        budget.allow(rule.size() * (rule.size() - 1) / 2, MAX_PAIRS, "pairs of letters")?;
        let (class, geometry) = (rule.perron(budget)?.class(), Geometry::new(rule, budget)?);
        let flat = (class == PisotClass::ReduciblePisot).then(|| geometry.flattened()).flatten();
        let finite = class == PisotClass::IrreduciblePisot;
        let limit = if finite { MAX_OVERLAPS } else { MAX_OTHER_OVERLAPS };
        Ok(Self { geometry, flat, graph: Graph::default(), limit, finite })
    }

    fn side(&mut self, rule: &Substitution, budget: &Budget) -> Result<Coincidences> {
        let letters = rule.size() as Letter;
        let all = (0..letters).flat_map(|a| (a + 1..letters).map(move |b| [a, b]));
        let share = (MAX_OTHER_OVERLAPS / all.clone().count().max(1)).max(LEAST_OVERLAPS);
        let mut limit = if self.finite { self.limit } else { share };
        let mut pairs = Vec::new();
        for pair in all {
            let outcome = self.pair(rule, pair, budget.limit(limit), budget)?;
            if self.finite && matches!(outcome, Coincidence::Undecided { .. }) {
                // The rule cannot pass now, so the other pairs get only a quick look.
                limit = LEAST_OVERLAPS;
            }
            pairs.push((pair, outcome));
        }
        scan::settle(rule, &mut pairs, budget.limit(share * LETTERS_PER_OVERLAP), budget)?;
        Ok(Coincidences { pairs })
    }

    fn pair(
        &mut self,
        rule: &Substitution,
        pair: [Letter; 2],
        limit: usize,
        budget: &Budget,
    ) -> Result<Coincidence> {
        let mut descend =
            |geometry| self.graph.descend(geometry, rule.raw_images(), pair, limit, budget);
        if let Some(Descent::Exhausted(overlaps)) =
            self.flat.as_ref().map(&mut descend).transpose()?
        {
            return Ok(Coincidence::Never { overlaps });
        }
        Ok(match descend(&self.geometry)? {
            Descent::Found(places) => witness(rule, pair[0], &places, budget)?,
            Descent::Exhausted(overlaps) => Coincidence::Never { overlaps },
            Descent::Stopped(searched) => Coincidence::Undecided { searched },
        })
    }
}

/// The letter reached from `letter` through these places in the images, and where it stands.
fn witness(
    rule: &Substitution,
    mut letter: Letter,
    places: &[usize],
    budget: &Budget,
) -> Result<Coincidence> {
    let mut before = vec![BigUint::ZERO; rule.size()];
    for &place in places {
        budget.check()?;
        let above = std::mem::replace(&mut before, vec![BigUint::ZERO; rule.size()]);
        for (times, counts) in above.iter().zip(rule.letter_counts()) {
            counts.iter().for_each(|&(c, count)| before[c] += times * count);
        }
        rule.image(letter)[..place].iter().for_each(|&c| before[c as usize] += 1u8);
        letter = rule.image(letter)[place];
    }
    Ok(Coincidence::Found { depth: places.len(), position: before.iter().sum(), letter })
}

impl Substitution {
    /// Tests every pair of letters for a coincidence, of prefixes and of suffixes.
    ///
    /// Letters a and b have a coincidence of depth n if φⁿ(a) = ucv and φⁿ(b) = u′cv′, where c is a
    /// letter and u and u′ have the same Parikh vector. The rule is strongly coincident if every
    /// pair has one. The search follows overlaps and not words, so it also proves failure when
    /// they run out.
    ///
    /// The rule must be primitive. If it is irreducible Pisot the overlaps are finitely many; for
    /// other rules a pair may stay [undecided](Coincidence::Undecided).
    ///
    /// ```
    /// use subshift::{Budget, Substitution};
    /// let fibonacci: Substitution = "a -> ab, b -> a".parse()?;
    /// let found = fibonacci.strong_coincidence(&Budget::default())?;
    /// assert_eq!((found.prefixes().depth(), found.suffixes().depth()), (Some(1), Some(3)));
    /// # Ok::<(), subshift::Error>(())
    /// ```
    pub fn strong_coincidence(&self, budget: &Budget) -> Result<StrongCoincidence> {
        let mut searches = Searches::new(self, budget)?;
        Ok(StrongCoincidence {
            alphabet: self.alphabet().clone(),
            prefixes: searches.side(self, budget)?,
            suffixes: searches.side(&self.reverse(), budget)?,
        })
    }

    /// The least n at which every pair of letters has a [coincidence](Self::strong_coincidence) of
    /// prefixes, or `None` if some pair provably has none. An unknown depth is over budget.
    ///
    /// ```
    /// use subshift::{Budget, Substitution};
    /// let thue_morse: Substitution = "a -> ab, b -> ba".parse()?;
    /// assert_eq!(thue_morse.coincidence_depth(&Budget::default())?, None);
    /// # Ok::<(), subshift::Error>(())
    /// ```
    pub fn coincidence_depth(&self, budget: &Budget) -> Result<Option<usize>> {
        let mut searches = Searches::new(self, budget)?;
        let prefixes = searches.side(self, budget)?;
        prefixes.decided_depth().ok_or_else(|| too_many(searches.limit, budget))
    }
}
