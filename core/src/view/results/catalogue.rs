//! The catalogue and its entries.

use crate::substitution::catalogue::{self, Catalogue, Entry, Family};
use crate::view::{Data, Describe, Math, Table, Text, View, evcxr_display};

evcxr_display!(Catalogue, Entry);

impl Describe for Entry {
    fn view(&self) -> View {
        let mut view = View::new();
        view.heading(self.name()).formula(self.rule()).paragraph(self.description());
        if !self.oeis().is_empty() {
            view.fact("In the OEIS", self.oeis().join(", "));
        }
        view
    }

    fn data(&self) -> Data {
        Data::object()
            .with("name", self.name())
            .with("rule", self.rule().to_string())
            .with("oeis", Data::list(self.oeis().iter().copied()))
            .with("description", self.description())
    }
}

impl Describe for Catalogue {
    fn view(&self) -> View {
        let entries = catalogue::entries();
        let row = |entry: &Entry| -> [Text; 3] {
            let oeis = entry.oeis().first().copied().unwrap_or_default();
            [entry.name().into(), Math::rule_within(entry.rule(), 4, 10).into(), oeis.into()]
        };
        let named = Table::new("catalogue", ["Name", "Rule", "OEIS"]).showing(entries.len());
        let member = |family: &Family| [family.signature(), family.definition().to_owned()];
        let families = Table::new("families", ["Family", "Rule"]);
        let mut view = View::new();
        view.heading("Named substitutions").table(named.with_rows(entries.iter().map(row)));
        view.heading("Families")
            .table(families.with_rows(catalogue::families().iter().map(member)));
        view.note(
            "Names ignore case, spaces, accents and dashes. A member of a family is named by its \
             numbers, as in “metallic mean 3”, “4-bonacci” or “digit sum (2, 3)”.",
        );
        view
    }

    fn data(&self) -> Data {
        let family = |family: &Family| {
            Data::object()
                .with("name", family.name())
                .with("parameters", Data::list(family.parameters().iter().copied()))
                .with("definition", family.definition())
        };
        Data::object()
            .with("entries", Data::list(catalogue::entries().iter().map(Describe::data)))
            .with("families", Data::list(catalogue::families().iter().map(family)))
    }
}
