//! The eigenvalues against the unit circle.

use std::cmp::Ordering;

use crate::view::figure::{
    Anchor, Colour, Frame, Item, Label, NORMAL, Paint, Point, Rect, SMALL, Shape, point,
};
use crate::view::{Figure, Math, math, text};
use crate::{Budget, Result, Substitution};

/// The points that stand for a distance of one.
const UNIT: f64 = 42.0;
/// The modulus that is drawn furthest out. Larger ones are brought in on a logarithmic scale.
const REACH: f64 = 4.5;

fn marker(frame: &mut Frame, at: Point, side: Ordering, radius: f64) {
    let corners = [point(1.0, 0.0), point(0.0, 1.0), point(-1.0, 0.0), point(0.0, -1.0)];
    let (shape, fill) = match side {
        Ordering::Greater => (Shape::Circle(at, radius), Colour::Accent),
        Ordering::Less => (Shape::Circle(at, radius), Colour::Paper),
        Ordering::Equal => {
            (Shape::Polygon(corners.map(|it| at + it * (1.35 * radius)).into()), Colour::Highlight)
        }
    };
    frame.shape(shape, Paint::fill(fill).outlined(Colour::Accent, 0.35 * radius));
}

/// Adds a label unless it would meet one that is there.
fn label_if_free(frame: &mut Frame, math: Math, at: Point, size: f64) {
    let label = Label { math, at, anchor: Anchor::Left, size };
    let meets =
        |item: &Item| matches!(item, Item::Label(other) if other.bounds().meets(label.bounds()));
    if !frame.items.iter().any(meets) {
        frame.items.push(Item::Label(label));
    }
}

impl Substitution {
    /// The eigenvalues of the matrix in the complex plane, with the unit circle.
    ///
    /// Each marker's shape gives the side of the circle, which is decided exactly.
    ///
    /// ```
    /// use subshift::{Budget, Substitution};
    /// let salem: Substitution = "a -> ab, b -> c, c -> ad, d -> bc".parse()?;
    /// assert_eq!(salem.eigenvalue_plot(&Budget::default())?.name(), "eigenvalues");
    /// # Ok::<(), subshift::Error>(())
    /// ```
    pub fn eigenvalue_plot(&self, budget: &Budget) -> Result<Figure> {
        let values = self.eigenvalues(budget)?.values();
        let largest = values.iter().map(|it| it.modulus()).fold(1.0, f64::max);
        let place = |re: f64, im: f64| match re.hypot(im) {
            modulus if largest > REACH && modulus > 1.0 => {
                point(re, im) * (UNIT * (1.0 + 1.8 * modulus.log(largest)) / modulus)
            }
            _ => point(re, im) * UNIT,
        };
        let places = values.iter().map(|it| place(it.re, it.im));
        let area =
            Rect::holding(places.chain([point(-UNIT, -UNIT), point(UNIT, UNIT)])).grown(12.0);
        let mut frame = Frame::default();
        frame.line(point(area.low.x, 0.0), point(area.high.x, 0.0), Colour::Muted, 0.4);
        frame.line(point(0.0, area.low.y), point(0.0, area.high.y), Colour::Muted, 0.4);
        frame.shape(Shape::Circle(Point::default(), UNIT), Paint::stroke(Colour::Ink, 0.7));
        if self.is_primitive() {
            let name = match self.perron(budget)?.minimal_polynomial() {
                linear if linear.degree() == 1 => math!("λ = {}", linear.product_of_roots()),
                _ => math!("λ ≈ {}", Math::decimal(largest, 3)),
            };
            frame.label(name, place(largest, 0.0) + point(-6.0, 11.0), Anchor::Left, NORMAL);
        }
        label_if_free(&mut frame, math!("1"), point(UNIT + 2.5, -8.0), SMALL);
        label_if_free(&mut frame, math!("i"), point(3.0, UNIT + 7.0), SMALL);
        for value in values {
            let at = place(value.re, value.im);
            marker(&mut frame, at, value.side, if values.len() > 40 { 1.5 } else { 2.6 });
            if value.multiplicity > 1 {
                label_if_free(
                    &mut frame,
                    math!("×{}", value.multiplicity),
                    at + point(3.0, 8.0),
                    SMALL,
                );
            }
        }
        let kinds = [
            (Ordering::Greater, "outside it (solid)"),
            (Ordering::Equal, "on it (diamonds)"),
            (Ordering::Less, "inside it (hollow)"),
        ];
        let counts = kinds.into_iter().filter_map(|(side, place)| {
            let count: usize =
                values.iter().filter(|it| it.side == side).map(|it| it.multiplicity).sum();
            (count > 0).then(|| format!("{count} {place}"))
        });
        let scale =
            if largest > REACH { " Outside the circle the scale is logarithmic." } else { "" };
        let counts = counts.collect::<Vec<_>>().join(", ");
        let caption = text!("The eigenvalues and the unit circle: {}.{}", counts, scale);
        Ok(Figure::new("eigenvalues", caption, frame))
    }
}
