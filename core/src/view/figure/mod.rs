//! Figures: what to draw, and its one layout into a frame that every format shares.

mod graph;
mod plot;

pub(crate) use graph::Graph;
pub(crate) use plot::Plot;

use super::Text;

/// A drawing with a name and a caption.
#[derive(Clone, Debug, PartialEq)]
pub struct Figure {
    name: &'static str,
    caption: Text,
    drawing: Drawing,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Drawing {
    Graph(Graph),
    Plot(Plot),
}

impl Figure {
    /// `name` is in lower case with hyphens, and `caption` is one or more whole sentences.
    pub(crate) fn new(
        name: &'static str,
        caption: impl Into<Text>,
        drawing: impl Into<Drawing>,
    ) -> Self {
        Self { name, caption: caption.into(), drawing: drawing.into() }
    }

    /// What kind of figure this is, such as `anderson-putnam`. It is safe as a file name.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What the figure shows.
    pub fn caption(&self) -> &Text {
        &self.caption
    }

    /// The sentence that stands in for a figure too large to draw legibly.
    pub(super) fn summary(&self) -> Option<Text> {
        match &self.drawing {
            Drawing::Graph(graph) => graph.summary(),
            Drawing::Plot(_) => None,
        }
    }
}

impl From<Graph> for Drawing {
    fn from(graph: Graph) -> Self {
        Self::Graph(graph)
    }
}

impl From<Plot> for Drawing {
    fn from(plot: Plot) -> Self {
        Self::Plot(plot)
    }
}
