//! The sections `frequencies` and `rauzy-graphs`.

use super::{Each, lengths_or};
use crate::algebra::Algebraic;
use crate::language::{RauzyGraph, WordFrequencies};
use crate::view::results::matrix::LEGIBLE_VALUE;
use crate::view::results::numbers::decimal;
use crate::view::{
    Data, Describe, Figure, Graph, Math, Parts, SheetOptions, Table, Text, View, evcxr_display,
    math, text,
};
use crate::{Budget, Result, Substitution, Word};

evcxr_display!(WordFrequencies, RauzyGraph);

/// The most rows of a table of frequencies.
const SHOWN_ROWS: usize = 60;

/// The longest word that fits in a vertex.
const LEGIBLE_VERTEX: usize = 8;

pub(in crate::view) fn section(
    rule: &Substitution,
    options: &SheetOptions,
    budget: &Budget,
    parts: &mut Parts,
) -> Result<()> {
    rule.require_subshift()?;
    let mut tables = Vec::new();
    for length in lengths_or(&options.word_lengths, &[2, 3]) {
        let what = format!("Frequencies of the words of length {length}");
        tables.extend(parts.attempt(&what, rule.word_frequencies(length, budget))?);
    }
    parts.add_as("word_frequencies", Each(tables));
    Ok(())
}

pub(in crate::view) fn graph_section(
    rule: &Substitution,
    options: &SheetOptions,
    budget: &Budget,
    parts: &mut Parts,
) -> Result<()> {
    let mut graphs = Vec::new();
    for order in lengths_or(&options.word_lengths, &[1, 2, 3]) {
        let what = format!("The Rauzy graph of order {order}");
        graphs.extend(parts.attempt(&what, rule.rauzy_graph(order, budget))?);
    }
    parts.add_as("rauzy_graphs", Each(graphs));
    Ok(())
}

fn is_legible(number: &Algebraic) -> bool {
    number.to_string().chars().count() <= LEGIBLE_VALUE
}

pub(super) fn exact_and_decimal(number: &Algebraic) -> Math {
    let rounded = decimal(number.to_f64());
    if is_legible(number) { math!("{} ≈ {}", number, rounded) } else { math!("≈ {}", rounded) }
}

pub(super) fn number_data(frequency: &Algebraic) -> Data {
    Data::object().with("frequency", frequency.to_f64()).with("exact_frequency", frequency.data())
}

impl Describe for WordFrequencies {
    fn view(&self) -> View {
        let is_exact = self.frequencies().iter().take(SHOWN_ROWS).all(|(_, it)| is_legible(it));
        let row = |(word, frequency): &(Word, Algebraic)| {
            let word = Math::word_within(word.alphabet(), word.letters(), 40);
            let exact = is_exact.then(|| frequency.into());
            [Some(word), exact, Some(decimal(frequency.to_f64()))].into_iter().flatten()
        };
        let header =
            if is_exact { &["Word", "Frequency", "Decimal"][..] } else { &["Word", "Frequency"] };
        let table = Table::new("word-frequencies", header.iter().copied()).showing(SHOWN_ROWS);
        let (polynomial, value) = &self.eigenvalue;
        let field = match is_exact && polynomial.degree() > 1 {
            true => text!(", where $λ ≈ {}$ is a root of ${}$", decimal(*value), polynomial),
            false => Text::default(),
        };
        let mut view = View::new();
        view.paragraph(text!("Frequencies of the words of length {}{}:", self.length(), field));
        view.table(table.with_rows(self.frequencies().iter().map(row)));
        if !is_exact {
            view.note("The exact values are too long to print. The JSON has them.");
        }
        view
    }

    fn data(&self) -> Data {
        let entry = |(word, frequency): &(Word, Algebraic)| {
            Data::object().with("word", word).merged(number_data(frequency))
        };
        Data::object()
            .with("length", self.length())
            .with("words", Data::list(self.frequencies().iter().map(entry)))
    }
}

impl Describe for RauzyGraph {
    fn view(&self) -> View {
        let mut view = View::new();
        let order = self.order();
        if self.vertices().is_empty() {
            view.paragraph(text!("The Rauzy graph of order {} is empty.", order));
            return view;
        }
        let (graph, caption) = match order <= LEGIBLE_VERTEX && self.vertices().len() <= 24 {
            true => whole_graph(self),
            false => reduced_graph(self),
        };
        let size = text!(
            "{} and {}",
            Text::count(self.vertices().len(), "vertex", "vertices"),
            Text::count(self.edges().len(), "edge", "edges"),
        );
        let caption = text!("The Rauzy graph of order {}, with {}. {}", order, &size, caption);
        let figure = Figure::new("rauzy-graph", caption, graph);
        if figure.summary().is_some() {
            view.note(text!(
                "The Rauzy graph of order {} has {}, and is too large to draw legibly.",
                order,
                size
            ));
        } else {
            view.figure(figure);
        }
        view
    }

    fn data(&self) -> Data {
        let edge = |(from, to, word): &(usize, usize, Word)| {
            Data::object().with("from", from).with("to", to).with("word", word)
        };
        Data::object()
            .with("order", self.order())
            .with("vertices", self.vertices())
            .with("edges", Data::list(self.edges().iter().map(edge)))
    }
}

fn whole_graph(rauzy: &RauzyGraph) -> (Graph, Text) {
    let mut graph = Graph::new("The Rauzy graph");
    rauzy.vertices().iter().for_each(|word| _ = graph.vertex().label(word));
    for (from, to, word) in rauzy.edges() {
        let last = word.letters()[rauzy.order()];
        graph.edge(*from, *to).label(Math::letter(word.alphabet(), last)).colour(last);
    }
    (graph, text!("Each edge shows the letter that it adds on the right."))
}

/// Only the vertices at which paths meet, part or end, which stay few at any order.
fn reduced_graph(rauzy: &RauzyGraph) -> (Graph, Text) {
    let (vertices, edges, order) = (rauzy.vertices(), rauzy.edges(), rauzy.order());
    let mut degrees = vec![(0, 0); vertices.len()];
    for &(from, to, _) in edges {
        degrees[from].1 += 1;
        degrees[to].0 += 1;
    }
    // Edges are sorted by their words, and so by where they start.
    let leaving =
        |vertex| &edges[edges.partition_point(|edge| edge.0 < vertex)..][..degrees[vertex].1];
    let is_plain = |vertex: usize| degrees[vertex] == (1, 1);
    // A cycle that nothing joins keeps one of its vertices.
    let mut is_kept: Vec<bool> = (0..vertices.len()).map(|vertex| !is_plain(vertex)).collect();
    let mut is_seen = is_kept.clone();
    for (start, is_kept) in is_kept.iter_mut().enumerate() {
        let mut vertex = start;
        while !std::mem::replace(&mut is_seen[vertex], true) {
            vertex = leaving(vertex)[0].1;
            *is_kept |= vertex == start;
        }
    }
    let kept: Vec<usize> = (0..vertices.len()).filter(|&vertex| is_kept[vertex]).collect();

    let mut graph = Graph::new("The Rauzy graph");
    for &vertex in &kept {
        let style = graph.vertex();
        if order <= LEGIBLE_VERTEX {
            style.label(&vertices[vertex]);
        }
    }
    for (from, &vertex) in kept.iter().enumerate() {
        for (_, to, word) in leaving(vertex) {
            let (mut to, mut length) = (*to, 1);
            while !is_kept[to] {
                (to, length) = (leaving(to)[0].1, length + 1);
            }
            let to = kept.partition_point(|&other| other < to);
            graph.edge(from, to).label(length).colour(word.letters()[order]);
        }
    }
    let caption = text!(
        "Each path without a junction is drawn as one arrow, with its number of edges, in the \
         colour of the first letter that it adds."
    );
    (graph, caption)
}
