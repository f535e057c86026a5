//! A direct limit: its name, or the reason that it has none.

use num_bigint::BigInt;
use num_traits::One;

use super::numbers::power;
use crate::algebra::{Decomposition, DirectLimit};
use crate::view::{Data, Describe, Math, Text, View, evcxr_display, math, text};

evcxr_display!(DirectLimit);

/// `ℤʳ ⊕ rest`, without the first summand if r is 0.
pub(super) fn with_free_part(rank: usize, rest: Math) -> Math {
    if rank == 0 { rest } else { math!("{} ⊕ {}", power(math!("ℤ"), rank), rest) }
}

/// The name of the group, or else its presentation by a matrix called `A`.
pub(super) fn name(group: &DirectLimit) -> Math {
    let summand = |run: &[BigInt]| {
        power(if run[0].is_one() { math!("ℤ") } else { math!("ℤ[1/{}]", &run[0]) }, run.len())
    };
    match (group.summands(), group.presentation()) {
        (Some([]), _) => 0.into(),
        (Some(all), _) => Math::join(all.chunk_by(|a, b| a == b).map(summand), '⊕'),
        (None, (free, matrix)) => with_free_part(free, math!("lim(ℤ^{}, A)", matrix.rows())),
    }
}

/// The primes at which the rank drops.
pub(super) fn ranks_mod_p(group: &DirectLimit) -> Text {
    let one = |(p, rank): &(BigInt, usize)| text!("{} at $p = {}$", rank, p);
    let unfactored = group.unfactored();
    let each = |entry: &(BigInt, usize)| match unfactored.contains(&&entry.0) {
        true => text!("{} at each prime factor of {}", entry.1, &entry.0),
        false => one(entry),
    };
    match group.rank_mod_p() {
        [] => text!("{} at every prime", group.rank()),
        drops => text!("{}; otherwise {}", Text::join(drops.iter().map(each), ", "), group.rank()),
    }
}

/// The facts on a group that goes by `symbol`.
pub(super) fn described(symbol: &Math, group: &DirectLimit) -> View {
    let mut view = View::new();
    match group.summands() {
        Some(_) => view.formula(math!("{} ≅ {}", symbol, name(group))),
        None => view
            .formula(math!("{} ≅ {}", symbol, name(group)))
            .formula(math!("A = {}", group.presentation().1)),
    };
    view.fact("Rank", group.rank()).fact(text!("Rank modulo $p$"), ranks_mod_p(group));
    let reason = match group.decomposition() {
        Decomposition::Sum(_) => return view,
        Decomposition::Mixed { factor, prime } => text!(
            "no: {} divides the constant term of the irreducible factor ${}$, but not all its lower coefficients",
            prime,
            factor
        ),
        Decomposition::NotSplit { index } => {
            text!("no: it contains such a sum with index {}, and does not split", index)
        }
        Decomposition::Undecided(error) => text!("undecided: {}", error.to_string()),
    };
    view.fact(text!("A sum of groups $ℤ[1/n]$"), reason);
    view
}

impl Describe for DirectLimit {
    fn summary(&self) -> Option<Text> {
        Some(match self.summands() {
            Some(_) => name(self).into(),
            None => text!("${}$ with $A = {}$", name(self), self.presentation().1),
        })
    }

    fn view(&self) -> View {
        described(&math!("H"), self)
    }

    fn data(&self) -> Data {
        let unfactored = self.unfactored();
        let ranks = |composite: bool| {
            let chosen =
                self.rank_mod_p().iter().filter(|(p, _)| unfactored.contains(&p) == composite);
            chosen.fold(Data::object(), |all, (p, rank)| all.with(p.to_string(), rank))
        };
        // An absent key means "not computed", where null means "proved not to be a sum".
        let decided = !matches!(self.decomposition(), Decomposition::Undecided(_));
        let (free_rank, matrix) = self.presentation();
        let unnamed = || Data::object().with("free_rank", free_rank).with("matrix", matrix.data());
        Data::object()
            .with("rank", self.rank())
            .with("rank_mod_p", ranks(false))
            .with_some("rank_mod_unfactored", (!unfactored.is_empty()).then(|| ranks(true)))
            .with_some("summands", decided.then(|| self.summands()))
            .with_some("presentation", self.summands().is_none().then(unnamed))
    }
}
