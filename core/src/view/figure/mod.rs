//! Figures: what to draw, and its one layout into a frame that every format shares.

mod axes;
mod colour;
mod frame;
mod geometry;
mod graph;
mod plot;

use std::sync::{Arc, OnceLock};

pub(super) use axes::Axes;
pub(super) use colour::Colour;
pub(super) use frame::{Anchor, Frame, Item, Label, NORMAL, Paint, Raster, SMALL, Shape};
pub(super) use geometry::{Curve, Point, Rect, point};
pub(crate) use graph::Graph;
pub(crate) use plot::Plot;

use super::{Data, Describe, Text, View, evcxr_display};

/// A drawing with a name and a caption. It is laid out when it is first written.
#[derive(Clone, Debug)]
pub struct Figure {
    name: &'static str,
    caption: Text,
    drawing: Arc<(Drawing, OnceLock<Frame>)>,
}

/// What a figure draws.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Drawing(Kind);

#[derive(Clone, Debug, PartialEq)]
enum Kind {
    Graph(Graph),
    Plot(Plot),
    Frame(Frame),
}

evcxr_display!(Figure);

impl Figure {
    /// `name` is in lower case with hyphens, and `caption` is one or more whole sentences.
    pub(crate) fn new(
        name: &'static str,
        caption: impl Into<Text>,
        drawing: impl Into<Drawing>,
    ) -> Self {
        Self { name, caption: caption.into(), drawing: Arc::new((drawing.into(), OnceLock::new())) }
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
        match &self.drawing.0.0 {
            Kind::Graph(graph) => graph.summary(),
            Kind::Plot(_) | Kind::Frame(_) => None,
        }
    }

    /// What of the drawing can be said in plain text.
    pub(super) fn in_words(&self) -> Option<Text> {
        let Kind::Graph(graph) = &self.drawing.0.0 else { return None };
        graph.adjacency().map(|lines| Text::join(lines, "; "))
    }

    pub(super) fn frame(&self) -> &Frame {
        let (Drawing(kind), frame) = &*self.drawing;
        match kind {
            Kind::Graph(graph) => frame.get_or_init(|| graph.lay_out()),
            Kind::Plot(plot) => frame.get_or_init(|| plot.lay_out()),
            Kind::Frame(frame) => frame,
        }
    }
}

impl PartialEq for Figure {
    fn eq(&self, other: &Self) -> bool {
        (self.name, &self.caption, &self.drawing.0)
            == (other.name, &other.caption, &other.drawing.0)
    }
}

impl Describe for Figure {
    fn view(&self) -> View {
        let mut view = View::new();
        view.figure(self.clone());
        view
    }

    fn data(&self) -> Data {
        Data::object().with("name", self.name).with("caption", self.caption.to_plain())
    }
}

impl From<Graph> for Drawing {
    fn from(graph: Graph) -> Self {
        Self(Kind::Graph(graph))
    }
}

impl From<Plot> for Drawing {
    fn from(plot: Plot) -> Self {
        Self(Kind::Plot(plot))
    }
}

impl From<Frame> for Drawing {
    fn from(frame: Frame) -> Self {
        Self(Kind::Frame(frame))
    }
}

/// A length to a hundredth of a point, which is finer than any printer, and never −0.
pub(super) fn rounded(length: f64) -> f64 {
    (length * 100.0).round() / 100.0 + 0.0
}
