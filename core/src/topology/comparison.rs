//! Comparing two rules, and claiming no more than is proved.

use num_bigint::BigInt;
use num_integer::Integer;

use super::renaming;
use crate::algebra::{Decomposition, DirectLimit, Perron};
use crate::error::WithinBudget;
use crate::{Budget, Error, ErrorKind, Result, Substitution, Word};

/// What the comparison of two rules proves.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// The second rule is the first with its letters renamed. These are the new names, in order.
    Renamed(Word),
    /// The tiling spaces are not homeomorphic: the groups Ȟ¹ have different ranks.
    DifferentRanks,
    /// The tiling spaces are not homeomorphic: dim Ȟ¹/pȞ¹ differs at the primes of this number.
    DifferentRanksModulo(BigInt),
    /// The tiling spaces are not homeomorphic: one Ȟ¹ is a sum of groups ℤ[1/n], and the other
    /// is a different such sum, or none.
    DifferentGroups,
    /// The tiling spaces are not homeomorphic: both rules are aperiodic, and no positive powers
    /// of their Perron eigenvalues are equal.
    IndependentEigenvalues,
    /// No test tells the tiling spaces apart, which does not make them homeomorphic.
    NotToldApart,
}

/// What is known of one side of a comparison.
#[derive(Clone, Debug)]
pub(crate) struct Invariants {
    pub(crate) rule: Substitution,
    pub(crate) perron: Option<Perron>,
    pub(crate) aperiodic: Option<bool>,
    pub(crate) group: Option<DirectLimit>,
}

/// The invariants of two rules, and the verdict that they support.
#[derive(Clone, Debug)]
pub struct Comparison {
    pub(crate) sides: [Invariants; 2],
    /// The least m and n with λᵐ = μⁿ, where that was found.
    pub(crate) common_power: Option<(u64, u64)>,
    /// Why some tests did not run.
    pub(crate) gaps: Vec<Error>,
    verdict: Verdict,
}

impl Comparison {
    /// The verdict, with its reason.
    pub fn verdict(&self) -> &Verdict {
        &self.verdict
    }
}

/// The value, or else a record in `gaps` of the failed hypothesis or the passed budget.
fn known<T>(outcome: Result<T>, gaps: &mut Vec<Error>) -> Result<Option<T>> {
    let outcome = match outcome {
        Err(error) if error.kind() == ErrorKind::NotApplicable => Err(error),
        other => other.within_budget()?,
    };
    Ok(outcome.map_err(|error| gaps.extend((!gaps.contains(&error)).then_some(error))).ok())
}

impl Substitution {
    /// Tests whether two rules are the same up to renaming, and whether their tiling spaces can
    /// be told apart by Ȟ¹ or by their Perron eigenvalues. Only primitive rules are told apart.
    ///
    /// ```
    /// use subshift::{Budget, Substitution, topology::Verdict};
    /// let fibonacci: Substitution = "a -> ab, b -> a".parse()?;
    /// let silver: Substitution = "a -> aab, b -> a".parse()?;
    /// let comparison = fibonacci.compare(&silver, &Budget::default())?;
    /// assert_eq!(*comparison.verdict(), Verdict::IndependentEigenvalues);
    /// # Ok::<(), subshift::Error>(())
    /// ```
    pub fn compare(&self, other: &Self, budget: &Budget) -> Result<Comparison> {
        let mut gaps = Vec::new();
        let mut invariants = |rule: &Self| -> Result<Invariants> {
            Ok(Invariants {
                rule: rule.clone(),
                perron: known(rule.perron(budget).cloned(), &mut gaps)?,
                aperiodic: known(
                    rule.require_primitive().and_then(|()| rule.is_recognizable(budget)),
                    &mut gaps,
                )?,
                group: known(rule.cohomology(budget), &mut gaps)?.map(|h| h.group().clone()),
            })
        };
        let sides = [invariants(self)?, invariants(other)?];
        let renamed = known(renaming::find(self, other, budget), &mut gaps)?.flatten();
        let relation = match sides.each_ref().map(|side| (side.aperiodic, &side.perron)) {
            [(Some(true), Some(a)), (Some(true), Some(b))] => {
                known(a.common_power(b, budget), &mut gaps)?
            }
            _ => None,
        };
        let groups = sides[0].group.as_ref().zip(sides[1].group.as_ref());
        let verdict = (renamed.map(|letters| Verdict::Renamed(other.alphabet().word(letters))))
            .or_else(|| groups.and_then(|(a, b)| difference(a, b)))
            .or_else(|| (relation == Some(None)).then_some(Verdict::IndependentEigenvalues))
            .unwrap_or(Verdict::NotToldApart);
        Ok(Comparison { sides, common_power: relation.flatten(), gaps, verdict })
    }
}

fn difference(a: &DirectLimit, b: &DirectLimit) -> Option<Verdict> {
    if a.rank() != b.rank() {
        return Some(Verdict::DifferentRanks);
    }
    // Greatest common divisors, because an entry may stand for primes that were not found.
    for (one, other) in [(a, b), (b, a)] {
        for (p, rank) in one.rank_mod_p() {
            let alike = other.rank_mod_p().iter().filter(|(_, same)| same == rank);
            let mut rest = p.clone();
            for (q, _) in alike {
                while rest.gcd(q) > 1.into() {
                    rest /= rest.gcd(q);
                }
            }
            if rest > 1.into() {
                return Some(Verdict::DifferentRanksModulo(rest));
            }
        }
    }
    let decided = |h: &DirectLimit| !matches!(h.decomposition(), Decomposition::Undecided(_));
    let factored = a.unfactored().is_empty() && b.unfactored().is_empty();
    (decided(a) && decided(b) && factored && a.summands() != b.summands())
        .then_some(Verdict::DifferentGroups)
}
