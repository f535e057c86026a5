//! Directed graphs, given by the successors of each vertex.

use num_integer::Integer;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use crate::{Budget, Result};

/// The strongly connected components, each sorted, and each after all those that it reaches.
pub(crate) fn components(successors: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut graph = DiGraph::<(), ()>::new();
    let nodes: Vec<NodeIndex> = successors.iter().map(|_| graph.add_node(())).collect();
    for (from, targets) in successors.iter().enumerate() {
        graph.extend_with_edges(targets.iter().map(|&to| (nodes[from], nodes[to])));
    }
    let sorted = |mut component: Vec<NodeIndex>| {
        component.sort_unstable();
        component.into_iter().map(NodeIndex::index).collect()
    };
    kosaraju_scc(&graph).into_iter().map(sorted).collect()
}

/// The gcd of the lengths of the cycles of a strongly connected graph.
pub(crate) fn period(successors: &[Vec<usize>]) -> usize {
    let mut depth = vec![None; successors.len()];
    depth[0] = Some(0);
    let (mut stack, mut period) = (vec![(0, 0)], 0);
    while let Some((from, here)) = stack.pop() {
        for &to in &successors[from] {
            if let Some(there) = depth[to] {
                period = period.gcd(&usize::abs_diff(here + 1, there));
            } else {
                depth[to] = Some(here + 1);
                stack.push((to, here + 1));
            }
        }
    }
    period
}

/// The least k ≥ 1 such that walks of length k join all pairs, in a graph that has such a k.
pub(crate) fn exponent(successors: &[Vec<usize>], budget: &Budget) -> Result<u64> {
    // k can be near the square of the size, so its bits are found by squaring.
    let mut squares = vec![Walks::of(successors.len(), |i| successors[i].iter().copied())];
    while let Some(last) = squares.last().filter(|walks| !walks.join_all()) {
        squares.push(last.then(last, budget)?);
    }
    let (mut short, mut length) = (Walks::of(successors.len(), std::iter::once), 0);
    for (bit, square) in squares.iter().enumerate().rev().skip(1) {
        let longer = short.then(square, budget)?;
        if !longer.join_all() {
            (short, length) = (longer, length + (1 << bit));
        }
    }
    Ok(length + 1)
}

/// For each vertex, the bit set of the ends of the walks of one length.
struct Walks(Vec<Vec<u64>>);

impl Walks {
    fn of<I: Iterator<Item = usize>>(size: usize, ends: impl Fn(usize) -> I) -> Self {
        let mut rows = vec![vec![0; size.div_ceil(64)]; size];
        for (i, row) in rows.iter_mut().enumerate() {
            ends(i).for_each(|j| row[j / 64] |= 1 << (j % 64));
        }
        Self(rows)
    }

    fn then(&self, next: &Self, budget: &Budget) -> Result<Self> {
        let extend = |row: &Vec<u64>| {
            let mut ends = vec![0; row.len()];
            for j in (0..self.0.len()).filter(|j| row[j / 64] >> (j % 64) & 1 == 1) {
                ends.iter_mut().zip(&next.0[j]).for_each(|(end, more)| *end |= more);
            }
            budget.check().map(|()| ends)
        };
        self.0.iter().map(extend).collect::<Result<_>>().map(Self)
    }

    fn join_all(&self) -> bool {
        let count = |row: &Vec<u64>| row.iter().map(|bits| bits.count_ones()).sum::<u32>();
        self.0.iter().all(|row| count(row) as usize == self.0.len())
    }
}
