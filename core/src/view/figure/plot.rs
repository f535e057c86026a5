//! Plots of one quantity against another.

use crate::view::Math;

/// Series of points on a pair of axes. Long series are thinned, keeping their extremes.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Plot {
    labels: [Math; 2],
    logarithmic: [bool; 2],
    series: Vec<(Mark, Vec<[f64; 2]>)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Mark {
    Line,
    Dots,
    Bars,
}

impl Plot {
    pub(crate) fn new(x: Math, y: Math) -> Self {
        Self { labels: [x, y], logarithmic: [false; 2], series: Vec::new() }
    }

    fn with(mut self, mark: Mark, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        self.series.push((mark, points.into_iter().map(Into::into).collect()));
        self
    }

    /// Joins the points, which are in order of x.
    #[must_use]
    pub(crate) fn line(self, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        self.with(Mark::Line, points)
    }

    #[must_use]
    pub(crate) fn dots(self, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        self.with(Mark::Dots, points)
    }

    /// A histogram, with bars of width one.
    #[must_use]
    pub(crate) fn bars(self, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        self.with(Mark::Bars, points)
    }

    #[must_use]
    pub(crate) fn log_x(mut self) -> Self {
        self.logarithmic[0] = true;
        self
    }

    #[must_use]
    pub(crate) fn log_y(mut self) -> Self {
        self.logarithmic[1] = true;
        self
    }
}
