//! Where the vertices go, in units of one edge.
//!
//! Stress majorisation from several seeded starts gives even, symmetric drawings. Where the best
//! of them is still tangled, annealing trades some of that evenness for fewer crossings.

use std::f64::consts::TAU;

use fastrand::Rng;

use crate::view::figure::geometry::crosses;
use crate::view::figure::{Point, Rect, point};

const STARTS: usize = 10;
/// How near a vertex may come to an edge or to another vertex without penalty.
const CLEARANCE: (f64, f64) = (0.42, 0.8);

struct Skeleton {
    /// Each pair of neighbours, once.
    links: Vec<(usize, usize)>,
    distances: Vec<Vec<f64>>,
}

fn scatter(random: &mut Rng) -> Point {
    point(2.0 * random.f64() - 1.0, 2.0 * random.f64() - 1.0)
}

impl Skeleton {
    fn new(count: usize, edges: &[(usize, usize)]) -> Self {
        let links = edges.iter().filter(|(a, b)| a != b).map(|&(a, b)| (a.min(b), a.max(b)));
        let mut links: Vec<_> = links.collect();
        links.sort_unstable();
        links.dedup();
        let mut distances = vec![vec![f64::INFINITY; count]; count];
        for &(a, b) in &links {
            (distances[a][b], distances[b][a]) = (1.0, 1.0);
        }
        for via in 0..count {
            distances[via][via] = 0.0;
            for a in 0..count {
                for b in 0..count {
                    distances[a][b] = distances[a][b].min(distances[a][via] + distances[via][b]);
                }
            }
        }
        let finite = distances.iter().flatten().copied().filter(|it| it.is_finite());
        let apart = 0.6 * finite.fold(0.0, f64::max) + 1.3;
        distances.iter_mut().flatten().filter(|it| it.is_infinite()).for_each(|it| *it = apart);
        Self { links, distances }
    }

    /// Moves each vertex in turn to where the others' distances would have it.
    fn relax(&self, places: &mut [Point], rounds: usize) {
        for _ in 0..rounds {
            let mut moved = 0.0f64;
            for vertex in 0..places.len() {
                let (mut sum, mut total) = (Point::default(), 0.0);
                for (other, &distance) in self.distances[vertex].iter().enumerate() {
                    if other != vertex {
                        let weight = 1.0 / (distance * distance);
                        let wish =
                            places[other] + (places[vertex] - places[other]).unit() * distance;
                        (sum, total) = (sum + wish * weight, total + weight);
                    }
                }
                let step = sum * (1.0 / total) - places[vertex];
                moved = moved.max(step.dot(step));
                // Overshooting converges faster.
                places[vertex] = places[vertex] + step * 1.4;
            }
            if moved < 1e-8 {
                return;
            }
        }
    }

    /// The stress and the flaws that involve one vertex.
    fn cost_at(&self, places: &[Point], vertex: usize) -> (f64, f64) {
        let here = places[vertex];
        let short = |gap: f64, wanted: f64| (1.0 - gap / wanted).max(0.0).powi(2);
        let (mut stress, mut flaws) = (0.0, 0.0);
        for (other, &distance) in self.distances[vertex].iter().enumerate() {
            if other != vertex {
                let gap = (here - places[other]).length();
                stress += (gap / distance - 1.0).powi(2);
                flaws += 12.0 * short(gap, CLEARANCE.1);
            }
        }
        for &(a, b) in &self.links {
            let (from, to) = (places[a], places[b]);
            if a != vertex && b != vertex {
                flaws += 4.0 * short(here.distance_to_segment(from, to), CLEARANCE.0);
                continue;
            }
            let near = Rect::holding([from, to]).grown(CLEARANCE.0);
            for (other, &place) in places.iter().enumerate() {
                if other != a && other != b && near.meets(Rect::new(place, place)) {
                    flaws += 4.0 * short(place.distance_to_segment(from, to), CLEARANCE.0);
                }
            }
            let apart = self.links.iter().filter(|&&(c, d)| c != a && c != b && d != a && d != b);
            flaws += 1.2
                * apart.filter(|&&(c, d)| crosses(from, to, places[c], places[d])).count() as f64;
        }
        (stress, flaws)
    }

    fn cost(&self, places: &[Point]) -> (f64, f64) {
        let costs = (0..places.len()).map(|vertex| self.cost_at(places, vertex));
        costs.fold((0.0, 0.0), |sum, cost| (sum.0 + cost.0 / 2.0, sum.1 + cost.1 / 3.0))
    }

    fn anneal(&self, places: &mut [Point], random: &mut Rng) {
        const ROUNDS: usize = 36;
        let total = |(stress, flaws): (f64, f64)| 0.6 * stress + flaws;
        for round in 0..ROUNDS {
            let heat = 1.0 - round as f64 / ROUNDS as f64;
            for vertex in 0..places.len() {
                let mut cost = total(self.cost_at(places, vertex));
                for _ in 0..4 {
                    let old = places[vertex];
                    places[vertex] =
                        old + scatter(random) * (0.04 + 1.6 * heat * heat * random.f64());
                    let new = total(self.cost_at(places, vertex));
                    if new < cost + 0.15 * heat * heat * random.f64() {
                        cost = new;
                    } else {
                        places[vertex] = old;
                    }
                }
            }
        }
    }

    /// Turns the drawing to lie flat, square to the page and symmetric where it can.
    fn orient(&self, places: &mut [Point]) {
        let centre = Point::mean(places);
        places.iter_mut().for_each(|place| *place = *place - centre);
        let spokes = places.iter().copied().filter(|it| it.length() > 0.1);
        let links = self.links.iter().map(|&(a, b)| places[b] - places[a]);
        let turns = spokes.chain(links).map(|it| point(it.x, -it.y).unit());
        let turns = turns.flat_map(|turn| [turn, turn.normal()]);
        let turns = turns.chain((0..12).map(|step| Point::polar(f64::from(step) * TAU / 24.0)));
        let cost = |turn: Point| {
            let turned: Vec<Point> = places.iter().map(|place| place.times(turn)).collect();
            let mirrored = |x: f64, y: f64| {
                let twin = |a: &Point| {
                    turned.iter().any(|b| (point(a.x * x, a.y * y) - *b).length() < 0.03)
                };
                f64::from(turned.iter().all(twin))
            };
            let level = self.links.iter().map(|&(a, b)| turned[b] - turned[a]);
            let level = level.filter(|it| it.x.abs().min(it.y.abs()) < 0.01).count() as f64;
            let size = Rect::holding(turned.iter().copied()).size();
            // A drawing much longer than a page is wide does better on a slant.
            let overflow = (size.x - 9.0).max(0.0);
            size.y + 2.0 * overflow
                - 0.3 * (mirrored(-1.0, 1.0) + mirrored(1.0, -1.0))
                - 0.02 * level
        };
        let best =
            turns.map(|turn| ((cost(turn) * 1e3).round(), turn)).min_by(|a, b| a.0.total_cmp(&b.0));
        let turn = best.map_or(point(1.0, 0.0), |(_, turn)| turn);
        places.iter_mut().for_each(|place| *place = place.times(turn));
        // Reading starts at the top left.
        let sign = |part: fn(&Point) -> f64| {
            places.iter().map(part).find(|it| it.abs() > 0.05).map_or(1.0, f64::signum)
        };
        let (x, y) = (-sign(|it| it.x), sign(|it| it.y));
        places.iter_mut().for_each(|place| *place = point(place.x * x, place.y * y));
    }
}

/// Clockwise round a circle from the top, with vertices 2k and 2k + 1 next to each other and
/// these pairs in an order that keeps the chords short.
pub(super) fn ring(count: usize, edges: &[(usize, usize)]) -> Vec<Point> {
    let step = TAU / count as f64;
    let radius = 0.5 / (step / 2.0).sin();
    let spot = |at: usize| Point::polar(TAU / 4.0 - step * (at as f64 - 0.5)) * radius;
    let mut places: Vec<Point> = (0..count).map(spot).collect();
    let length = |places: &[Point]| -> f64 {
        edges.iter().map(|&(a, b)| (places[a] - places[b]).length()).sum()
    };
    let swaps = (1..count / 2).flat_map(|a| (1..a).map(move |b| (2 * a, 2 * b)));
    for (a, b) in swaps.clone().chain(swaps.clone()).chain(swaps) {
        let mut swapped = places.clone();
        swapped.swap(a, b);
        swapped.swap(a + 1, b + 1);
        if length(&swapped) < length(&places) - 1e-6 {
            places = swapped;
        }
    }
    places
}

/// Whether a drawing has two crossings or more, or flaws as bad.
pub(super) fn is_tangled(places: &[Point], edges: &[(usize, usize)]) -> bool {
    Skeleton::new(places.len(), edges).cost(places).1 > 3.0
}

pub(super) fn place(count: usize, edges: &[(usize, usize)]) -> Vec<Point> {
    if count < 2 {
        return vec![Point::default(); count];
    }
    let skeleton = Skeleton::new(count, edges);
    let total = |places: &[Point]| {
        let (stress, flaws) = skeleton.cost(places);
        0.6 * stress + flaws
    };
    // The seed is fixed, so that a graph's picture never changes.
    let mut random = Rng::with_seed(1);
    let starts = (0..STARTS).map(|_| {
        let mut places: Vec<Point> = (0..count).map(|_| scatter(&mut random)).collect();
        skeleton.relax(&mut places, 40);
        (total(&places), places)
    });
    let mut places = starts.min_by(|a, b| a.0.total_cmp(&b.0)).map(|it| it.1).unwrap_or_default();
    skeleton.relax(&mut places, 200);
    if skeleton.cost(&places).1 > 0.3 {
        let mut annealed = places.clone();
        skeleton.anneal(&mut annealed, &mut random);
        // A symmetric drawing is worth a small flaw.
        if total(&annealed) < total(&places) - 0.3 {
            places = annealed;
        }
    }
    skeleton.orient(&mut places);
    places
}
