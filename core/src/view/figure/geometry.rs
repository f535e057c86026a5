//! Points, boxes and curves in the plane, in printer's points with y upwards.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(in crate::view) struct Point {
    pub x: f64,
    pub y: f64,
}

pub(in crate::view) const fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        point(self.x * factor, self.y * factor)
    }
}

impl Point {
    pub(in crate::view) fn polar(angle: f64) -> Self {
        point(angle.cos(), angle.sin())
    }

    pub(super) fn mean(points: &[Self]) -> Self {
        points.iter().fold(Self::default(), |sum, &it| sum + it)
            * (1.0 / points.len().max(1) as f64)
    }

    pub(super) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub(super) fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    pub(in crate::view) fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub(super) fn unit(self) -> Self {
        let length = self.length();
        if length < 1e-12 { point(1.0, 0.0) } else { self * (1.0 / length) }
    }

    /// Turned a quarter to the left.
    pub(super) fn normal(self) -> Self {
        point(-self.y, self.x)
    }

    /// The product as complex numbers, which turns by a unit vector.
    pub(in crate::view) fn times(self, other: Self) -> Self {
        point(self.x * other.x - self.y * other.y, self.x * other.y + self.y * other.x)
    }

    pub(super) fn towards(self, other: Self, share: f64) -> Self {
        self + (other - self) * share
    }

    pub(super) fn distance_to_segment(self, from: Self, to: Self) -> f64 {
        let along = to - from;
        let share = ((self - from).dot(along) / along.dot(along).max(1e-12)).clamp(0.0, 1.0);
        (self - from.towards(to, share)).length()
    }
}

/// Whether the segments ab and cd cross at a point inside both.
pub(super) fn crosses(a: Point, b: Point, c: Point, d: Point) -> bool {
    (b - a).cross(c - a) * (b - a).cross(d - a) < 0.0
        && (d - c).cross(a - c) * (d - c).cross(b - c) < 0.0
}

/// A box with sides along the axes.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(in crate::view) struct Rect {
    pub low: Point,
    pub high: Point,
}

impl Rect {
    pub(in crate::view) fn new(low: Point, high: Point) -> Self {
        Self { low, high }
    }

    pub(in crate::view) fn around(centre: Point, size: Point) -> Self {
        Self::new(centre - size * 0.5, centre + size * 0.5)
    }

    pub(in crate::view) fn holding(points: impl IntoIterator<Item = Point>) -> Self {
        let boxes = points.into_iter().map(|it| Self::new(it, it));
        let union = |a: Self, b: Self| {
            let low = point(a.low.x.min(b.low.x), a.low.y.min(b.low.y));
            Self::new(low, point(a.high.x.max(b.high.x), a.high.y.max(b.high.y)))
        };
        boxes.reduce(union).unwrap_or_default()
    }

    pub(in crate::view) fn size(self) -> Point {
        self.high - self.low
    }

    pub(in crate::view) fn centre(self) -> Point {
        self.low.towards(self.high, 0.5)
    }

    pub(in crate::view) fn grown(self, margin: f64) -> Self {
        Self::new(self.low - point(margin, margin), self.high + point(margin, margin))
    }

    pub(in crate::view) fn meets(self, other: Self) -> bool {
        self.low.x < other.high.x
            && other.low.x < self.high.x
            && self.low.y < other.high.y
            && other.low.y < self.high.y
    }

    /// Zero inside the box.
    pub(super) fn distance_to(self, to: Point) -> f64 {
        let gap = |low: f64, at: f64, high: f64| (low - at).max(at - high).max(0.0);
        point(gap(self.low.x, to.x, self.high.x), gap(self.low.y, to.y, self.high.y)).length()
    }
}

/// A cubic Bézier curve.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::view) struct Curve(pub [Point; 4]);

impl Curve {
    /// De Casteljau's construction, with a parameter for each of its three steps.
    fn blossom(self, [r, s, t]: [f64; 3]) -> Point {
        let [a, b, c, d] = self.0;
        let (a, b, c) = (a.towards(b, r), b.towards(c, r), c.towards(d, r));
        a.towards(b, s).towards(b.towards(c, s), t)
    }

    pub(super) fn at(self, t: f64) -> Point {
        self.blossom([t; 3])
    }

    pub(super) fn direction(self, t: f64) -> Point {
        (self.blossom([t, t, 1.0]) - self.blossom([t, t, 0.0])).unit()
    }

    pub(super) fn between(self, s: f64, t: f64) -> Self {
        Self([[s, s, s], [s, s, t], [s, t, t], [t, t, t]].map(|it| self.blossom(it)))
    }

    /// The ends of `pieces` pieces.
    pub(super) fn points(self, pieces: usize) -> impl Iterator<Item = Point> {
        (0..=pieces).map(move |index| self.at(index as f64 / pieces as f64))
    }

    /// The parameter between `inside` and `outside` at which the curve leaves a region.
    pub(super) fn exit(
        self,
        mut inside: f64,
        mut outside: f64,
        within: impl Fn(Point) -> bool,
    ) -> f64 {
        for _ in 0..12 {
            let middle = f64::midpoint(inside, outside);
            *(if within(self.at(middle)) { &mut inside } else { &mut outside }) = middle;
        }
        outside
    }
}
