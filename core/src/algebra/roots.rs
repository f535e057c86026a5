//! Complex roots as floats with proved error bounds, by Aberth's iteration.

use std::f64::consts::TAU;

use nalgebra::{Complex, ComplexField};
use num_bigint::BigInt;
use num_traits::{FromPrimitive, ToPrimitive};

use super::Polynomial;
use super::integer::ratio;
use super::matrix::nonzero;
use crate::{Budget, Result};

type Point = Complex<f64>;

/// The relative size of a last Newton step.
const TOLERANCE: f64 = 1e-14;
const MAX_SWEEPS: usize = 300;

/// A disc that holds a root.
#[derive(Clone, Copy, Debug)]
pub(super) struct Disc {
    pub(super) centre: Point,
    pub(super) radius: f64,
}

/// One small disc for each root of a squarefree polynomial that x does not divide.
pub(super) fn enclose(f: &Polynomial, budget: &Budget) -> Result<Vec<Disc>> {
    let mut points = starting_points(f);
    let floats: Vec<f64> = f.coefficients().iter().filter_map(BigInt::to_f64).collect();
    let mut steps = vec![f64::INFINITY; points.len()];
    for _ in 0..50 {
        if sweep(&mut points, &mut steps, |z| rounded_step(&floats, z), budget)? {
            break;
        }
    }
    // Rounding can swamp the value of f, so only exact values bound the error.
    steps.fill(f64::INFINITY);
    let mut sweeps = 0;
    while !sweep(&mut points, &mut steps, |z| exact_step(f, z), budget)? {
        sweeps += 1;
        budget.allow(sweeps, MAX_SWEEPS, "rounds of root finding")?;
    }
    // Some root lies within n Newton steps of any point. The rest is a margin for rounding.
    let radius = |z: Point, step: f64| 2.0 * f.degree() as f64 * step + TOLERANCE * z.modulus();
    Ok(points
        .into_iter()
        .zip(steps)
        .map(|(z, s)| Disc { centre: z, radius: radius(z, s) })
        .collect())
}

/// Whether the discs are so far apart that each, even widened fourfold, holds one root alone.
pub(super) fn isolated(discs: &[Disc]) -> bool {
    let apart = |a: &Disc, b: &Disc| (a.centre - b.centre).modulus() > 8.0 * (a.radius + b.radius);
    discs.iter().enumerate().all(|(i, a)| discs[..i].iter().all(|b| apart(a, b)))
}

/// Moves each point whose Newton step is still large, and says whether none was.
fn sweep(
    points: &mut [Point],
    steps: &mut [f64],
    newton: impl Fn(Point) -> Point,
    budget: &Budget,
) -> Result<bool> {
    let mut settled = true;
    for i in 0..points.len() {
        let z = points[i];
        if steps[i] <= TOLERANCE * z.modulus() {
            continue;
        }
        budget.check()?;
        let step = newton(z);
        if step.modulus() <= TOLERANCE * z.modulus() {
            steps[i] = step.modulus();
            continue;
        }
        settled = false;
        let repulsion: Point = points.iter().filter(|&&w| w != z).map(|w| (z - w).inv()).sum();
        let moved = z - step / (1.0 - step * repulsion);
        points[i] = if moved.is_finite() { moved } else { z * Point::new(1.0, 1e-3) };
    }
    Ok(settled)
}

/// Points on the circles that the Newton polygon gives for the moduli of the roots.
fn starting_points(f: &Polynomial) -> Vec<Point> {
    let slope = |a: (usize, f64), b: (usize, f64)| (b.1 - a.1) / (b.0 - a.0) as f64;
    let mut hull: Vec<(usize, f64)> = Vec::new();
    for corner in nonzero(f.coefficients()).map(|(k, c)| (k, c.bits() as f64)) {
        while matches!(hull[..], [.., a, b] if slope(a, b) <= slope(b, corner)) {
            hull.pop();
        }
        hull.push(corner);
    }
    let mut points = Vec::new();
    for side in hull.windows(2) {
        let (count, radius) = (side[1].0 - side[0].0, (-slope(side[0], side[1])).exp2());
        // The offset keeps the points off the real axis, which the iteration would not leave.
        let angle = |k| TAU * k as f64 / count as f64 + 0.7 + side[0].0 as f64;
        points.extend((0..count).map(|k| Point::new(angle(k).cos(), angle(k).sin()) * radius));
    }
    points
}

/// f(z)/f′(z) in floats. Outside the unit disc it works in 1/z, against overflow.
fn rounded_step(coefficients: &[f64], z: Point) -> Point {
    let zero = (Point::default(), Point::default());
    let horner = |x: Point| move |(f, df): (Point, Point), c: &f64| (f * x + c, df * x + f);
    // The plain quotient squares its terms, which overflows sooner.
    let divide = |a: Point, b: Point| (a / b.l1_norm()) / (b / b.l1_norm());
    if z.norm_sqr() <= 1.0 {
        let (f, df) = coefficients.iter().rev().fold(zero, horner(z));
        return divide(f, df);
    }
    let (g, dg) = coefficients.iter().fold(zero, horner(z.inv()));
    z * divide(g, g * (coefficients.len() - 1) as f64 - dg / z)
}

/// f(z)/f′(z) from exact values, at z rounded to 60 bits.
fn exact_step(f: &Polynomial, z: Point) -> Point {
    let shift = (60.0 - z.modulus().log2().ceil()).clamp(0.0, 1000.0) as usize;
    let fixed = |x: f64| BigInt::from_f64(x * (shift as f64).exp2()).unwrap_or_default();
    let (x, y) = (fixed(z.re), fixed(z.im));
    let advance = |[re, im]: &[BigInt; 2]| [re * &x - im * &y, re * &y + im * &x];
    let (mut value, mut slope) = ([BigInt::ZERO; 2], [BigInt::ZERO; 2]);
    for (k, c) in f.coefficients().iter().rev().enumerate() {
        let [re, im] = advance(&slope);
        slope = [re + &value[0], im + &value[1]];
        value = advance(&value);
        value[0] += c << (shift * k);
    }
    let scale = BigInt::from(1) << slope[0].bits().max(slope[1].bits());
    let point = |[re, im]: &[BigInt; 2], d: &BigInt| Point::new(ratio(re, d), ratio(im, d));
    point(&value, &(&scale << shift)) / point(&slope, &scale)
}
