//! The section `trace`: the frequency module, the infinitesimals and the discriminant.

use super::group::name;
use super::matrix::short_value;
use crate::topology::Trace;
use crate::view::{
    Data, Describe, Math, Parts, Reference, SheetOptions, Text, View, evcxr_display, text,
};
use crate::{Budget, Result, Substitution};

evcxr_display!(Trace);

pub(in crate::view) fn section(
    rule: &Substitution,
    _: &SheetOptions,
    budget: &Budget,
    parts: &mut Parts,
) -> Result<()> {
    if let Some(trace) = parts.attempt("No trace is computed", rule.trace(budget))? {
        parts.summary_fact("Frequency module", Math::from(trace.frequency_module()));
        parts.add_as("trace", trace);
    }
    Ok(())
}

impl Describe for Trace {
    fn summary(&self) -> Option<Text> {
        Some(self.frequency_module().full_name().into())
    }

    fn view(&self) -> View {
        let (mut view, f) = (View::new(), self.perron.minimal_polynomial());
        view.fact("Frequency module", Math::from(self.frequency_module()));
        if f.degree() > 1 {
            view.fact(text!("$λ$"), text!("the root ${}$ of ${}$", short_value(&self.perron), f));
        }
        view.fact("Infinitesimals", name(self.infinitesimals()))
            .fact("Discriminant", self.multiplier_discriminant())
            .paragraph(text!(
                "The trace integrates a class of $Ȟ^1$ against the invariant measure. Its image, the \
                 frequency module, holds the label of every gap in the spectrum of a Schrödinger \
                 operator on the subshift {}. Its kernel is the group of infinitesimals. The \
                 discriminant is that of the module's ring of multipliers, away from the primes of \
                 the norm of $λ$. Homeomorphisms keep the last two, and the module up to scale.",
                Reference::BELLISSARD_HERRMANN_ZARROUATI_2000
            ))
            .append(self.form.note());
        view
    }

    fn data(&self) -> Data {
        let name = Text::from(Math::from(self.frequency_module())).to_plain();
        Data::object()
            .with("frequency_module", self.frequency_module().lattice_data())
            .with("frequency_module_name", name)
            .with("perron_polynomial", self.perron.minimal_polynomial().data())
            .with("multiplier_discriminant", self.multiplier_discriminant())
            .with("infinitesimals", self.infinitesimals().data())
    }
}
