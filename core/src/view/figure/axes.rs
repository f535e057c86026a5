//! A pair of axes with round ticks.

use super::{Anchor, Colour, Frame, Label, NORMAL, Paint, Point, Rect, SMALL, Shape, point};
use crate::view::{Math, math};

/// One axis. On a logarithmic one, `low` and `high` are exponents of ten.
struct Axis {
    low: f64,
    high: f64,
    logarithmic: bool,
    ticks: Vec<(f64, Math)>,
}

impl Axis {
    /// `whole` keeps the ticks on integers, and `widen` moves the ends out to ticks.
    fn new(low: f64, high: f64, most: f64, logarithmic: bool, whole: bool, widen: bool) -> Self {
        let flat = high - low <= 1e-9 * high.abs().max(1e-9);
        let margin = if flat { (0.1 * high.abs()).max(1.0) } else { 0.0 };
        let (mut low, mut high) = (low - margin, high + margin);
        let least = ((high - low) / most).max(if whole || logarithmic { 1.0 } else { 0.0 });
        let power = 10f64.powf(least.log10().floor());
        let steps = [1.0, 2.0, 5.0].into_iter().map(|it| it * power);
        let step = steps.into_iter().find(|&step| step >= least).unwrap_or(10.0 * power);
        if widen || (logarithmic && high - low < 1.0) {
            // No count is below 1, so an axis of counts gets no tick there.
            let lowest = if whole && logarithmic { low.min(0.0) } else { f64::NEG_INFINITY };
            low = ((low / step + 1e-9).floor() * step).max(lowest);
            high = (high / step - 1e-9).ceil() * step;
        }
        let label = |value: f64| match value {
            _ if logarithmic => power_of_ten(value.round() as i64),
            _ if step >= 1e5 && value != 0.0 => {
                let exponent = high.abs().max(low.abs()).log10().floor();
                let places = (exponent - step.log10().floor()).max(0.0) as usize;
                let digits = Math::decimal(value / 10f64.powf(exponent), places);
                math!("{} · {}", digits, power_of_ten(exponent as i64))
            }
            _ => Math::decimal(value, (-(step.log10() + 1e-9).floor()).max(0.0) as usize),
        };
        let ticks = (low / step - 1e-9).ceil() as i64..=(high / step + 1e-9).floor() as i64;
        let ticks = ticks.map(|index| index as f64 * step).map(|it| (it, label(it))).collect();
        Self { low, high, logarithmic, ticks }
    }

    fn share(&self, scaled: f64) -> f64 {
        (scaled - self.low) / (self.high - self.low)
    }

    fn draw_level(&self, frame: &mut Frame, width: f64, name: Math) {
        let mut lines = vec![vec![point(0.0, 0.0), point(width, 0.0)]];
        let mut free = f64::NEG_INFINITY;
        for (value, label) in &self.ticks {
            let x = width * self.share(*value);
            lines.push(vec![point(x, 0.0), point(x, -2.5)]);
            let half = Label::measure(label, SMALL).x / 2.0;
            if x - half > free {
                frame.label(label.clone(), point(x, -10.0), Anchor::Middle, SMALL);
                free = x + half + 4.0;
            }
        }
        frame.shape(Shape::Lines(lines), Paint::stroke(Colour::Muted, 0.6));
        frame.label(name, point(width + 9.0, 0.0), Anchor::Left, NORMAL);
    }

    fn share_of(&self, value: f64) -> f64 {
        self.share(if self.logarithmic { value.log10() } else { value })
    }
}

fn power_of_ten(exponent: i64) -> Math {
    match exponent {
        0 => math!("1"),
        1 => math!("10"),
        _ => math!("10^{}", exponent),
    }
}

/// Axes whose lower left corner is the origin of the frame.
pub(in crate::view) struct Axes {
    size: Point,
    x: Axis,
    y: Axis,
}

impl Axes {
    /// Axes of `size` points that hold `range`. Each pair of flags is for x, then y.
    pub(in crate::view) fn new(
        size: Point,
        range: Rect,
        logarithmic: [bool; 2],
        whole: [bool; 2],
    ) -> Self {
        let axis = |at: usize, low: f64, high: f64, most: f64| {
            let scaled = |value: f64| if logarithmic[at] { value.log10() } else { value };
            Axis::new(scaled(low), scaled(high), most, logarithmic[at], whole[at], at == 1)
        };
        let x = axis(
            0,
            range.low.x,
            range.high.x,
            size.x / if range.high.x > 1e4 { 42.0 } else { 23.0 },
        );
        Self { size, x, y: axis(1, range.low.y, range.high.y, size.y / 18.0) }
    }

    pub(in crate::view) fn place(&self, value: Point) -> Point {
        point(self.size.x * self.x.share_of(value.x), self.size.y * self.y.share_of(value.y))
    }

    pub(in crate::view) fn draw(&self, frame: &mut Frame, [x_label, y_label]: [Math; 2]) {
        let mut grid = Vec::new();
        let mut lines = vec![vec![point(0.0, self.size.y), point(0.0, 0.0)]];
        for (value, label) in &self.y.ticks {
            let y = self.size.y * self.y.share(*value);
            grid.push(vec![point(0.0, y), point(self.size.x, y)]);
            lines.push(vec![point(0.0, y), point(-2.5, y)]);
            frame.label(label.clone(), point(-5.0, y), Anchor::Right, SMALL);
        }
        frame.shape(Shape::Lines(grid), Paint::stroke(Colour::Faint, 0.4));
        frame.shape(Shape::Lines(lines), Paint::stroke(Colour::Muted, 0.6));
        frame.label(y_label, point(-12.0, self.size.y + 13.0), Anchor::Left, NORMAL);
        self.x.draw_level(frame, self.size.x, x_label);
    }

    /// Draws a horizontal axis alone.
    pub(in crate::view) fn draw_line(
        frame: &mut Frame,
        width: f64,
        low: f64,
        high: f64,
        name: Math,
    ) {
        Axis::new(low, high, width / 28.0, false, false, false).draw_level(frame, width, name);
    }
}
