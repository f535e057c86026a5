//! The section `cohomology`: the group, and the three methods with their working.

use super::complexes::{WORKED_EDGES, chain};
use super::group::{described, name, with_free_part};
use super::numbers::{multiple, power, signed_sum};
use crate::substitution::Letter;
use crate::topology::{Cohomology, Method, Presentation, Working};
use crate::view::{
    Column, Data, Describe, Math, Parts, SheetOptions, Table, Text, View, evcxr_display, math, text,
};
use crate::{Budget, Result, Substitution};

evcxr_display!(Cohomology, Presentation);

/// The most rows of a matrix that the working prints.
const WORKED_ROWS: usize = 16;

pub(in crate::view) fn section(
    rule: &Substitution,
    _: &SheetOptions,
    budget: &Budget,
    parts: &mut Parts,
) -> Result<()> {
    if let Some(cohomology) = parts.attempt("No cohomology is computed", rule.cohomology(budget))? {
        parts.overview(Column::Rank, cohomology.group().rank());
        parts.overview(Column::Cohomology, name(cohomology.group()));
        parts.add_as("cohomology", cohomology);
    }
    Ok(())
}

impl Presentation {
    /// The matrix's name in formulas.
    fn symbol(&self) -> Math {
        let transposed = |matrix: Math| math!("{}^T", matrix);
        match self.working {
            Working::EventualRange { components: 1 } => transposed(math!("M")),
            Working::EventualRange { .. } => math!("M_{BD}"),
            Working::Cycles { .. } => math!("M_{AP}"),
            Working::ReturnWords { .. } => math!("M_η^T"),
        }
    }

    fn formula(&self) -> Math {
        let size = power(math!("ℤ"), self.matrix().rows());
        with_free_part(self.free_rank(), math!("lim({}, {})", size, self.symbol()))
    }

    /// One sentence on where the matrix comes from, and a table if it is short.
    fn derivation(&self) -> (Text, Option<Table>) {
        let size = self.matrix().rows();
        match &self.working {
            Working::EventualRange { components } => {
                let shape = text!(
                    "The eventual range has {} and {}",
                    Text::count(*components, "component", "components"),
                    Text::count(self.free_rank(), "loop", "loops"),
                );
                let quotient = text!(
                    "{}. The coboundaries of the components span a copy of ${}$, and $M_{BD}$ is $M^T$ on the quotient.",
                    &shape,
                    power(math!("ℤ"), components - 1),
                );
                (if *components == 1 { text!("{}.", shape) } else { quotient }, None)
            }
            Working::Cycles { edges, cycles } => {
                let cycle = |i: usize| math!("z_{}", i + 1);
                let row = |i| {
                    let terms =
                        self.matrix().row(i).iter().enumerate().filter(|(_, c)| c.bits() > 0);
                    [
                        cycle(i),
                        chain(edges, &cycles[i]),
                        signed_sum(terms.map(|(j, c)| multiple(c, cycle(j)))),
                    ]
                };
                let table = || {
                    Table::new("cycles", ["Cycle", "Edges", "Image"]).with_rows((0..size).map(row))
                };
                let sentence = text!(
                    "The complex has {}. Row $i$ of $M_{AP}$ is the image of the cycle $z_i$ under the collared substitution.",
                    Text::count(size, "basic cycle", "basic cycles"),
                );
                (sentence, (edges.len() <= WORKED_EDGES && size <= WORKED_ROWS).then(table))
            }
            Working::ReturnWords { words, eta } => {
                let row = |i: usize| {
                    let (alphabet, length) = (eta.alphabet(), &eta.lengths()[i]);
                    let start = eta.prefix(i as Letter, 30);
                    let image = match *length == start.len().into() {
                        true => Math::word(alphabet, &start),
                        false => Math::prefix(alphabet, &start, length),
                    };
                    [
                        Math::letter(alphabet, i as Letter),
                        Math::word_within(words[i].alphabet(), words[i].letters(), 30),
                        image,
                    ]
                };
                let header = [text!("Letter"), text!("Return word"), text!("Image under $η$")];
                let table =
                    || Table::new("return-substitution", header).with_rows((0..size).map(row));
                let sentence = text!(
                    "The pre-left properization $η$ acts on {}, and $M_η$ is its matrix.",
                    Text::count(size, "return word", "return words"),
                );
                (sentence, (size <= WORKED_ROWS).then(table))
            }
        }
    }
}

impl Describe for Presentation {
    fn view(&self) -> View {
        let (sentence, table) = self.derivation();
        let mut view = View::new();
        view.paragraph(sentence);
        if let Some(table) = table {
            view.table(table);
        }
        match self.matrix().rows() {
            0..=WORKED_ROWS => view.formula(math!("{} = {}", self.symbol(), self.matrix())),
            rows => view
                .note(text!("The matrix has {} rows, too many to print. The JSON has it.", rows)),
        };
        view
    }

    fn data(&self) -> Data {
        Data::object().with("free_rank", self.free_rank()).with("matrix", self.matrix().data())
    }
}

impl Describe for Cohomology {
    fn summary(&self) -> Option<Text> {
        self.group().summary()
    }

    fn view(&self) -> View {
        let mut view = View::new();
        if self.methods().is_empty() {
            view.paragraph("The rule is periodic, so its tiling space is a circle.");
            view.formula(math!("Ȟ^1(Ω) ≅ {}", name(self.group())));
            return view;
        }
        view.append(described(&math!("Ȟ^1(Ω)"), self.group()));
        if let Some(action) = self.action_polynomial() {
            view.fact("Polynomial of the action", action);
        }
        let mut table = Table::new("cohomology", ["Method", "Presentation", "Rank"]);
        for (method, found) in self.methods() {
            table.row(match found {
                Ok(found) => {
                    [method.to_string().into(), found.formula().into(), found.rank().into()]
                }
                Err(_) => [method.to_string().into(), "not run".into(), Text::default()],
            });
        }
        view.table(table);
        match self.methods().iter().filter(|(_, found)| found.is_ok()).count() {
            1 => view.paragraph("Only one method ran, so nothing checks it."),
            2 => view.paragraph("The two methods that ran agree."),
            _ => view.paragraph("All three methods agree."),
        };
        for (method, found) in self.methods() {
            match found {
                Ok(found) => view.details(method.to_string(), found.view()),
                Err(error) => view.note(format!("{method} was not run: {error}.")),
            };
        }
        view
    }

    fn data(&self) -> Data {
        let mut data = self
            .group()
            .data()
            .with_some("action_polynomial", self.action_polynomial().map(Describe::data));
        let mut methods = Data::object();
        for (method, found) in self.methods() {
            if let Ok(found @ Presentation { working: Working::EventualRange { components }, .. }) =
                found
            {
                data = data
                    .with("eventual_range_components", components)
                    .with("eventual_range_loops", found.free_rank());
            }
            let key = match method {
                Method::BargeDiamond => "barge_diamond",
                Method::AndersonPutnam => "anderson_putnam",
                Method::Properization => "properization",
            };
            let omitted = |error: &crate::Error| Data::object().with("omitted", error.to_string());
            methods = methods.with(key, found.as_ref().map_or_else(omitted, Describe::data));
        }
        data.with("methods", methods)
    }
}
