//! The curves of the edges: around the vertices, and apart from one another.

use std::collections::BTreeMap;
use std::f64::consts::{PI, TAU};

use crate::view::figure::geometry::crosses;
use crate::view::figure::{Curve, Point, Rect, point};

/// The bends that an edge may take: how far its middle leaves the straight line, by its length.
const BENDS: [f64; 11] = [0.0, 0.07, -0.07, 0.14, -0.14, 0.22, -0.22, 0.32, -0.32, 0.45, -0.45];
/// The points between a vertex and the ends of its edges.
const GAP: f64 = 1.3;
const PIECES: usize = 8;

/// A vertex: a box with fully rounded ends, which may be a circle.
#[derive(Clone, Copy)]
pub(super) struct Node {
    pub centre: Point,
    pub size: Point,
}

impl Node {
    pub(super) fn bounds(self) -> Rect {
        Rect::around(self.centre, self.size)
    }

    /// Negative inside.
    pub(super) fn distance_to(self, to: Point) -> f64 {
        let half = point((self.size.x - self.size.y) / 2.0, 0.0);
        to.distance_to_segment(self.centre - half, self.centre + half) - self.size.y / 2.0
    }

    /// The point just outside the boundary, in a direction from the centre.
    pub(super) fn rim(self, direction: Point) -> Point {
        let far = self.centre + direction * (self.size.x + 2.0 * GAP);
        let ray = Curve([0.0, 1.0, 2.0, 3.0].map(|it| self.centre.towards(far, it / 3.0)));
        ray.at(ray.exit(0.0, 1.0, |it| self.distance_to(it) < GAP))
    }
}

/// An edge's curve, with the samples by which it is compared with others.
#[derive(Clone)]
struct Route {
    curve: Curve,
    points: Vec<Point>,
    bounds: Rect,
}

impl Route {
    fn new(curve: Curve) -> Self {
        let points: Vec<Point> = curve.points(PIECES).collect();
        Self { curve, bounds: Rect::holding(points.iter().copied()), points }
    }

    fn arc(from: Node, to: Node, bend: f64) -> Self {
        let (a, b) = (from.centre, to.centre);
        let lift = (b - a).normal() * (bend * 4.0 / 3.0);
        // Strong bends leave their ends more steeply, as a circle's arc does.
        let inset = (1.0 / 3.0 - bend * bend * 1.2).max(-0.1);
        let whole = Curve([a, a.towards(b, inset) + lift, b.towards(a, inset) + lift, b]);
        let start = whole.exit(0.0, 0.7, |it| from.distance_to(it) < GAP);
        let end = whole.exit(1.0, 0.3, |it| to.distance_to(it) < GAP);
        Self::new(whole.between(start, end))
    }

    fn circuit(node: Node, direction: Point, spread: f64, length: f64) -> Self {
        let side = |sign: f64| {
            let foot = node.rim(
                direction
                    .times(Point::polar(sign * spread * 0.7 * (node.size.y / node.size.x).sqrt())),
            );
            [foot, foot + direction.times(Point::polar(sign * spread)) * length]
        };
        let ([a, b], [d, c]) = (side(1.0), side(-1.0));
        Self::new(Curve([a, b, c, d]))
    }

    /// The cost of passing near vertices other than its own ends.
    fn grazing(&self, nodes: &[Node], ends: (usize, usize)) -> f64 {
        const WANTED: f64 = 9.0;
        let others = nodes.iter().enumerate().filter(|(at, _)| *at != ends.0 && *at != ends.1);
        let near = others.filter(|(_, node)| node.bounds().grown(WANTED).meets(self.bounds));
        let gaps = near.map(|(_, node)| {
            self.curve.points(4 * PIECES).map(|it| node.distance_to(it)).fold(WANTED, f64::min)
        });
        gaps.map(|gap| 6.0 * (1.0 - gap / WANTED).powi(2) + if gap < 2.0 { 20.0 } else { 0.0 })
            .sum()
    }

    /// The cost of crossing another edge or running close beside it.
    fn conflict(&self, other: &Self) -> f64 {
        const WANTED: f64 = 7.0;
        let near = other.bounds.grown(WANTED);
        if !near.meets(self.bounds) {
            return 0.0;
        }
        let mut cost = 0.0;
        for ours in self.points.windows(2).filter(|it| near.meets(Rect::holding([it[0], it[1]]))) {
            let middle = ours[0].towards(ours[1], 0.5);
            let mut gap = WANTED;
            for theirs in other.points.windows(2) {
                cost += f64::from(crosses(ours[0], ours[1], theirs[0], theirs[1]));
                gap = gap.min(middle.distance_to_segment(theirs[0], theirs[1]));
            }
            cost += 0.8 * (1.0 - gap / WANTED).powi(2);
        }
        // Arrowheads need room.
        cost + 2.0 * (1.0 - (self.points[PIECES] - other.points[PIECES]).length() / 6.0).max(0.0)
    }
}

/// The bend that rounds the outline of the drawing: outwards if every vertex is on one side.
fn natural_bend(nodes: &[Node], (a, b): (usize, usize)) -> f64 {
    let along = (nodes[b].centre - nodes[a].centre).unit();
    let sides = || nodes.iter().map(|node| along.cross(node.centre - nodes[a].centre));
    match (sides().any(|side| side > 2.0), sides().any(|side| side < -2.0)) {
        (true, false) => -BENDS[if nodes.len() <= 6 { 3 } else { 1 }],
        (false, true) => BENDS[if nodes.len() <= 6 { 3 } else { 1 }],
        _ => 0.0,
    }
}

/// A curve for each edge. `room` is at least 1, and grows when labels need more space.
///
/// On a ring the edges keep their natural course, which keeps the pattern regular.
pub(super) fn route(nodes: &[Node], edges: &[(usize, usize)], room: f64, ring: bool) -> Vec<Curve> {
    let mut bundles: BTreeMap<(usize, usize), Vec<usize>> = BTreeMap::new();
    for (index, &(from, to)) in edges.iter().enumerate() {
        bundles.entry((from.min(to), from.max(to))).or_default().push(index);
    }
    // Edges between one pair of vertices fan out around a common bend.
    let fan = |ends: (usize, usize), members: &[usize], bend: f64| -> Vec<Route> {
        let length = (nodes[ends.0].centre - nodes[ends.1].centre).length();
        let step = (22.0 * room / length).min(0.36).min(1.3 / members.len() as f64);
        let routes = members.iter().enumerate().map(|(rank, &index)| {
            let bend = bend + step * ((members.len() - 1) as f64 / 2.0 - rank as f64);
            let (from, to) = edges[index];
            Route::arc(nodes[from], nodes[to], if from < to { bend } else { -bend })
        });
        routes.collect()
    };
    let mut routes: Vec<Option<Route>> = vec![None; edges.len()];
    let cost = |route: &Route, ends, routes: &[Option<Route>]| {
        route.grazing(nodes, ends)
            + routes.iter().flatten().map(|it| route.conflict(it)).sum::<f64>()
    };
    for first in [true, false].into_iter().take(if ring { 1 } else { 2 }) {
        for (&ends, members) in bundles.iter_mut().filter(|((a, b), _)| a != b) {
            members.sort_by_key(|&index| edges[index].0);
            members.iter().for_each(|&index| routes[index] = None);
            let natural = if members.len() == 1 { natural_bend(nodes, ends) } else { 0.0 };
            let mut bends = BENDS;
            bends.sort_by(|a, b| (a - natural).abs().total_cmp(&(b - natural).abs()));
            let mut best = (f64::INFINITY, Vec::new());
            for &bend in &bends[..if first { 1 } else { bends.len() }] {
                let bending = 3.0 * (bend - natural).abs() + 14.0 * (bend - natural).powi(2);
                if bending >= best.0 {
                    break;
                }
                let fan = fan(ends, members, bend);
                let clashes = fan.iter().filter(|_| !first).map(|route| cost(route, ends, &routes));
                let total = bending + clashes.sum::<f64>();
                if total < best.0 {
                    best = (total, fan);
                }
            }
            members.iter().zip(best.1).for_each(|(&index, route)| routes[index] = Some(route));
        }
    }
    let centre = Point::mean(&nodes.iter().map(|node| node.centre).collect::<Vec<_>>());
    for (&ends, members) in bundles.iter().filter(|((a, b), _)| a == b) {
        let node = nodes[ends.0];
        let count = members.len() as f64;
        let (spread, length) = ((0.8 * PI / count).min(0.62), (30.0 + 2.0 * count) * room.sqrt());
        let outwards = (node.centre - centre).unit();
        let steps = members.len() * 24usize.div_ceil(members.len());
        for &index in members {
            let options = (0..steps).map(|step| {
                let direction = outwards.times(Point::polar(step as f64 * TAU / steps as f64));
                let route = Route::circuit(node, direction, spread, length);
                let tip = route.curve.at(0.5);
                let others = routes.iter().flatten().flat_map(|it| &it.points);
                let space = others.map(|it| (*it - tip).length()).fold(60.0, f64::min);
                (cost(&route, ends, &routes) - 0.01 * space - 0.05 * direction.dot(outwards), route)
            });
            routes[index] = options.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, route)| route);
        }
    }
    routes.into_iter().flatten().map(|route| route.curve).collect()
}
