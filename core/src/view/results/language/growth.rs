//! The section `growth`: the components of the letter graph, and how their letters grow.

use crate::language::{Component, Growth, GrowthRate};
use crate::substitution::Letter;
use crate::view::results::numbers::{decimal, power};
use crate::view::{
    Data, Describe, Figure, Graph, Math, Parts, SheetOptions, Table, Text, View, evcxr_display,
    math, text,
};
use crate::{Budget, Result, Substitution};

evcxr_display!(Growth, GrowthRate);

/// The most letters of a component that a table shows.
const SHOWN_LETTERS: usize = 12;

pub(in crate::view) fn section(
    rule: &Substitution,
    _: &SheetOptions,
    budget: &Budget,
    parts: &mut Parts,
) -> Result<()> {
    parts.add(rule.growth(budget)?);
    Ok(())
}

fn kind(rate: &GrowthRate) -> &'static str {
    match rate {
        GrowthRate::Bounded => "bounded",
        GrowthRate::Polynomial { .. } => "polynomial",
        GrowthRate::Exponential { .. } => "exponential",
    }
}

/// The order of growth of the nth iterate.
fn order(rate: &GrowthRate) -> Text {
    let monomial = |degree| Math::row((degree > 0).then(|| power(math!("n"), degree)));
    match rate {
        GrowthRate::Bounded => 1.into(),
        GrowthRate::Polynomial { degree } => monomial(*degree).into(),
        GrowthRate::Exponential { degree, minimal_polynomial: f, .. } if f.degree() == 1 => {
            let dot = Math::row((*degree > 0).then_some(Math::Symbol('·')));
            text!("${}{}{}^n$", monomial(*degree), dot, f.product_of_roots())
        }
        GrowthRate::Exponential { degree, base, minimal_polynomial: f } => {
            let root = if f.degree() <= 4 { text!(", a root of ${}$", f) } else { Text::default() };
            text!("${}ρ^n$ with $ρ ≈ {}${}", monomial(*degree), decimal(*base), root)
        }
    }
}

impl Describe for GrowthRate {
    fn view(&self) -> View {
        View::of_text(match self {
            Self::Bounded => kind(self).into(),
            _ => text!("{}, like {}", kind(self), order(self)),
        })
    }

    fn data(&self) -> Data {
        let data = Data::object().with("kind", kind(self));
        match self {
            Self::Bounded => data,
            Self::Polynomial { degree } => data.with("degree", degree),
            Self::Exponential { degree, base, minimal_polynomial } => data
                .with("degree", degree)
                .with("base", base)
                .with("base_polynomial", minimal_polynomial.data()),
        }
    }
}

fn letter_graph(growth: &Growth) -> Figure {
    let mut graph = Graph::new("The letter graph");
    for letter in 0..growth.letter_graph.len() as Letter {
        graph.vertex().label(Math::letter(growth.alphabet(), letter)).colour(letter);
    }
    for (from, image) in growth.letter_graph.iter().enumerate() {
        for &(to, count) in image {
            let edge = graph.edge(from, to).colour(from as Letter);
            if count > 1 {
                edge.label(count);
            }
        }
    }
    let caption = "The letter graph. An arrow leads from a letter to each letter of its image, and \
                   shows the count if that is above 1.";
    Figure::new("letter-graph", caption, graph)
}

impl Describe for Growth {
    fn view(&self) -> View {
        let abridged = |items: Vec<Math>| {
            let rest = (items.len() > SHOWN_LETTERS).then_some(Math::Symbol('…'));
            Math::join(items.into_iter().take(SHOWN_LETTERS).chain(rest), ',')
        };
        let row = |(index, component): (usize, &Component)| -> [Text; 5] {
            let letters = component.letters().iter().map(|&it| Math::letter(self.alphabet(), it));
            let leads_to: Vec<_> =
                component.leads_to().iter().map(|it| math!("C_{}", it + 1)).collect();
            [
                math!("C_{}", index + 1).into(),
                abridged(letters.collect()).into(),
                if leads_to.is_empty() { "none".into() } else { abridged(leads_to).into() },
                kind(component.rate()).into(),
                order(component.rate()),
            ]
        };
        let header = ["Component", "Letters", "Leads to", "Growth"].map(Text::from);
        let table = Table::new("growth", header.into_iter().chain([text!("Order of $|φ^n(x)|$")]));
        let mut view = View::new();
        view.table(table.showing(40).with_rows(self.components().iter().enumerate().map(row)));
        view.figure(letter_graph(self));
        view
    }

    fn data(&self) -> Data {
        let component = |component: &Component| {
            let letters = component.letters().iter().map(|&letter| self.alphabet().name(letter));
            Data::object()
                .with("letters", Data::list(letters))
                .with("period", component.period())
                .with("leads_to", component.leads_to())
        };
        Data::object()
            .with("growth", Data::list(self.rates().into_iter().map(GrowthRate::data)))
            .with("components", Data::list(self.components().iter().map(component)))
    }
}
