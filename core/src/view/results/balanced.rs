//! Balanced pairs: their table and their graph.

use crate::spectrum::BalancedPairs;
use crate::view::{
    Data, Describe, Figure, Graph, Math, Parts, SheetOptions, Table, Text, View, evcxr_display,
    math, text,
};
use crate::{Budget, Result, Substitution};

/// The most pairs that the section `spectrum` lists. The section `balanced-pairs` lists more.
const BRIEF_PAIRS: usize = 24;
const SHOWN_PAIRS: usize = 200;
const SHOWN_LETTERS: usize = 16;
const SHOWN_FACTORS: usize = 10;

evcxr_display!(BalancedPairs);

/// The count and the outcome, with the working only if it is short.
struct Summary(BalancedPairs);

pub(super) fn add_summary(rule: &Substitution, budget: &Budget, parts: &mut Parts) -> Result<()> {
    if let Some(pairs) = parts.attempt("Balanced pairs", rule.balanced_pairs(budget))? {
        parts.add(Summary(pairs));
    }
    Ok(())
}

pub(in crate::view) fn section(
    rule: &Substitution,
    _: &SheetOptions,
    budget: &Budget,
    parts: &mut Parts,
) -> Result<()> {
    parts.add_as("balanced_pair_graph", rule.balanced_pairs(budget)?);
    Ok(())
}

impl Describe for Summary {
    fn view(&self) -> View {
        let mut view = self.0.facts();
        if self.0.count() <= BRIEF_PAIRS {
            view.details("The balanced pairs and their graph", self.0.working());
        }
        view
    }

    fn data(&self) -> Data {
        Data::object().with("balanced_pairs", self.0.count())
    }
}

impl BalancedPairs {
    fn facts(&self) -> View {
        let fate = match self.pairs.iter().filter(|pair| pair.distance.is_none()).count() {
            0 => text!("each leads to a coincidence"),
            1 => text!("one leads to no coincidence"),
            stuck => text!("{} lead to no coincidence", stuck),
        };
        let [upper, lower] = &self.start;
        let mut view = View::new();
        view.fact(
            "Balanced pairs",
            text!("{} from $({}, {})$, and {}", self.count(), upper, lower, fate),
        );
        view.fact("Longest pair", Text::count(self.longest(), "letter", "letters"));
        view
    }

    fn working(&self) -> View {
        let rows = self.pairs.iter().enumerate().map(|(number, pair)| {
            let [upper, lower] =
                pair.words().map(|word| Math::word_within(&self.alphabet, word, SHOWN_LETTERS));
            let factors =
                pair.children.iter().take(SHOWN_FACTORS).map(|&child| Text::from(child + 1));
            let more = (pair.children.len() > SHOWN_FACTORS)
                .then(|| text!("… ({} in all)", pair.children.len()));
            [
                (number + 1).into(),
                math!("({}, {})", upper, lower).into(),
                Text::join(factors.chain(more), ", "),
                pair.distance.map_or_else(|| "never".into(), Text::from),
            ]
        });
        let header = ["No.", "Pair", "Factors of its image", "Steps to a coincidence"];
        let mut view = View::new();
        view.table(Table::new("balanced-pairs", header).showing(SHOWN_PAIRS).with_rows(rows));
        view.figure(self.figure());
        view
    }

    fn figure(&self) -> Figure {
        let mut graph = Graph::new("The graph of the balanced pairs");
        for (number, pair) in self.pairs.iter().enumerate() {
            let vertex = graph.vertex().label(number + 1);
            if let [[letter], _] = pair.words() {
                vertex.colour(*letter).marked(true);
            }
        }
        for (number, pair) in self.pairs.iter().enumerate() {
            let mut children = pair.children.clone();
            children.sort_unstable();
            children.dedup();
            for child in children {
                graph.edge(number, child as usize);
            }
        }
        let caption = "The balanced pairs, numbered as in the table. Arrows lead to the factors of a \
                       pair's image, and the coincidences are marked.";
        Figure::new("balanced-pairs", caption, graph)
    }
}

impl Describe for BalancedPairs {
    fn view(&self) -> View {
        let mut view = self.facts();
        view.append(self.working());
        view
    }

    fn data(&self) -> Data {
        let pairs = self.pairs.iter().map(|pair| {
            Data::object()
                .with("words", Data::list(pair.words().map(|word| self.alphabet.spell(word))))
                .with("factors", Data::list(pair.children.iter().map(|&child| child as usize)))
                .with("steps_to_coincidence", pair.distance)
        });
        Data::object()
            .with("start", &self.start[..])
            .with("count", self.count())
            .with("terminates_with_coincidence", self.terminates_with_coincidence())
            .with("pairs", Data::list(pairs))
    }
}
