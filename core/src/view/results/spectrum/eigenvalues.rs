//! The eigenvalues of the subshift, and the numbers that were tested against them.

use num_bigint::BigInt;
use num_traits::One;

use super::super::numbers::rational_group;
use super::verdict;
use crate::spectrum::DynamicalEigenvalues;
use crate::view::{Data, Describe, Math, Reference, Text, View, evcxr_display, math, text};

evcxr_display!(DynamicalEigenvalues);

impl DynamicalEigenvalues {
    fn rational_part(&self) -> Math {
        let inverted: BigInt = self.infinite_primes().iter().product();
        rational_group(self.finite_part(), (!inverted.is_one()).then_some(&inverted))
    }

    /// The group, or a part of it where it has no closed form.
    pub(super) fn name(&self) -> Text {
        match self.group() {
            Some(group) => group.full_name().into(),
            None => text!("not finitely generated; contains {}", self.subgroup.full_name()),
        }
    }
}

impl Describe for DynamicalEigenvalues {
    fn summary(&self) -> Option<Text> {
        Some(self.name())
    }

    fn view(&self) -> View {
        let group = match self.group() {
            Some(group) => text!("$α ∈ {}$", group),
            None => text!(
                "$α$ in a group that contains {} and is not finitely generated",
                &self.subgroup
            ),
        };
        let source = match self.length_polynomial() {
            Some(_) => {
                text!(" {} {}", Reference::HOST_1986, Reference::FERENCZI_MAUDUIT_NOGUEIRA_1996)
            }
            None => text!(", as the period is {}", self.finite_part()),
        };
        let mut view = View::new();
        view.fact(
            "Eigenvalues of the subshift",
            text!("{} for {}{}", math!("e^{2πi α}"), group, source),
        );
        view.fact(
            "Rank of their group",
            match self.rank() {
                1 => text!("1"),
                rank => text!("{}, with rational part {}", rank, self.rational_part()),
            },
        );
        view.fact("Subshift weakly mixing", verdict(Some(self.is_weakly_mixing())));
        view
    }

    fn data(&self) -> Data {
        let lattice = self.group().filter(|group| group.inverted().is_none());
        let invariants = Data::object()
            .with("rank", self.rank())
            .with("infinite_primes", self.infinite_primes())
            .with("finite_part", self.finite_part())
            .with_some("lattice", lattice.map(|group| group.lattice_data()));
        Data::object()
            .with("weakly_mixing", self.is_weakly_mixing())
            .with("dynamical_eigenvalues", invariants)
            .with_some("eigenvalue_group", self.group().map(Describe::data))
            .with_some("length_polynomial", self.length_polynomial().map(Describe::data))
    }
}

/// Numbers as they were typed, each with whether it is in the group.
pub(super) struct Membership(pub(super) Vec<(String, bool)>);

impl Describe for Membership {
    fn view(&self) -> View {
        let mut view = View::new();
        for (number, belongs) in &self.0 {
            let answer = if *belongs { "is an eigenvalue" } else { "is not an eigenvalue" };
            view.fact(
                text!("$α$ = {}", number),
                text!("$e^{2πi α}$ {} of the subshift", Text::strong(answer)),
            );
        }
        view
    }

    fn data(&self) -> Data {
        Data::list(self.0.iter().map(|(number, belongs)| {
            Data::object().with("number", number).with("is_eigenvalue", *belongs)
        }))
    }
}
