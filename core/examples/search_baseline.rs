//! The plain way to run the three-letter census, against which `report search` is measured.
//!
//! It takes one matrix from each class and every arrangement of its images, writes the words out
//! level by level, and scans them on a packed running Parikh difference. It allocates nothing per
//! rule. It shares no code with the library, so it is also a check on the counts.
//!
//! Usage: `search_baseline MAX_LENGTH`. It prints the depth histogram as JSON.

use std::collections::BTreeMap;

/// For each image, how often each letter occurs.
type Matrix = [[i64; 3]; 3];

/// Pieces are copied this many bytes at a time, into buffers with room to spare.
const CHUNK: usize = 32;

/// Words are cut off here, or the deepest rules would take gigabytes and flatter the comparison.
/// A rule that needs more is done again with longer words.
const LONGEST: usize = 1 << 18;

const PAIRS: [(usize, usize); 3] = [(0, 1), (0, 2), (1, 2)];

/// A letter is stored as its place in this table, which packs a Parikh vector into 64 bits.
const PACKED: [i64; 4] = [0, 1, 1 << 32, 0];

/// Whether x³ − tx² + sx − d has one root above 1 and two others, not 0, inside the unit circle.
fn is_irreducible_pisot(m: &Matrix) -> bool {
    let minor = |[i, j]: [usize; 2], [k, l]: [usize; 2]| m[i][k] * m[j][l] - m[i][l] * m[j][k];
    let t = m[0][0] + m[1][1] + m[2][2];
    let s: i64 = PAIRS.iter().map(|&(i, j)| minor([i, j], [i, j])).sum();
    let d: i64 = (0..3).map(|k| m[0][k] * minor([1, 2], [(k + 1) % 3, (k + 2) % 3])).sum();
    let at = |x: i64| ((x - t) * x + s) * x - d;
    d != 0 && at(-1) < 0 && at(1) < 0 && at(d.abs()) < 0
}

fn is_least_of_its_class(m: &Matrix) -> bool {
    let renamings = [[0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
    renamings.iter().all(|order: &[usize; 3]| order.map(|i| order.map(|j| m[i][j])) >= *m)
}

fn for_each_matrix(m: &mut Matrix, entry: usize, room: i64, visit: &mut impl FnMut(&Matrix)) {
    if entry == 9 {
        return visit(m);
    }
    for count in 0..=room {
        m[entry / 3][entry % 3] = count;
        for_each_matrix(m, entry + 1, room - count, visit);
    }
}

/// Moves to the next arrangement, or returns false and goes back to the first.
fn rearrange(word: &mut [u8]) -> bool {
    let Some(pivot) = word.windows(2).rposition(|pair| pair[0] < pair[1]) else {
        word.reverse();
        return false;
    };
    let greater = word.iter().rposition(|&letter| letter > word[pivot]).unwrap_or(pivot);
    word.swap(pivot, greater);
    word[pivot + 1..].reverse();
    true
}

fn coincide(upper: &[u8], lower: &[u8]) -> bool {
    let mut difference = 0;
    upper.iter().zip(lower).any(|(&a, &b)| {
        let before = difference;
        difference += PACKED[usize::from(a & 3)] - PACKED[usize::from(b & 3)];
        before | difference == 0
    })
}

#[derive(Default)]
struct Words {
    letters: [Vec<u8>; 3],
    lengths: [usize; 3],
}

impl Words {
    fn make_room(&mut self, a: usize, length: usize) -> &mut [u8] {
        self.lengths[a] = length;
        if self.letters[a].len() < length + CHUNK {
            self.letters[a].resize(length + CHUNK, 0);
        }
        &mut self.letters[a]
    }

    fn word(&self, a: usize) -> &[u8] {
        &self.letters[a][..self.lengths[a]]
    }
}

fn depth(
    matrix: &Matrix,
    images: &[Vec<u8>; 3],
    [words, next]: &mut [Words; 2],
    longest: usize,
) -> Option<usize> {
    let (mut words, mut next) = (words, next);
    for (a, image) in images.iter().enumerate() {
        words.make_room(a, image.len())[..image.len()].copy_from_slice(image);
    }
    let (mut met, mut depth) = ([false; 3], 1);
    loop {
        for (met, (a, b)) in met.iter_mut().zip(PAIRS) {
            *met = *met || coincide(words.word(a), words.word(b));
            if !*met && words.lengths[a].min(words.lengths[b]) == longest {
                return None;
            }
        }
        if met == [true; 3] {
            return Some(depth);
        }
        for (a, image) in images.iter().enumerate() {
            let whole = longest.min((0..3).map(|c| matrix[a][c] as usize * words.lengths[c]).sum());
            let (target, mut place) = (next.make_room(a, whole), 0);
            for c in image.iter().map(|&c| usize::from(c)) {
                let length = words.lengths[c].min(whole - place);
                if length <= CHUNK {
                    target[place..place + CHUNK].copy_from_slice(&words.letters[c][..CHUNK]);
                } else {
                    target[place..place + length].copy_from_slice(&words.letters[c][..length]);
                }
                place += length;
            }
        }
        (words, next, depth) = (next, words, depth + 1);
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let longest = std::env::args().nth(1).ok_or("usage: search_baseline MAX_LENGTH")?.parse()?;
    let (mut depths, mut buffers) = ([0u64; 64], Default::default());
    for_each_matrix(&mut Matrix::default(), 0, longest, &mut |matrix| {
        if !is_irreducible_pisot(matrix) || !is_least_of_its_class(matrix) {
            return;
        }
        let sorted = |counts: [i64; 3]| {
            (0..3).flat_map(|c| vec![c; counts[usize::from(c)] as usize]).collect()
        };
        let mut images: [Vec<u8>; 3] = matrix.map(sorted);
        loop {
            let found = (0..)
                .find_map(|tries| depth(matrix, &images, &mut buffers, LONGEST << (2 * tries)));
            depths[found.unwrap_or(0)] += 1;
            if !images.iter_mut().any(|image| rearrange(image)) {
                break;
            }
        }
    });
    let depths: BTreeMap<_, _> = (0u8..).zip(depths).filter(|&(_, count)| count > 0).collect();
    println!("{}", serde_json::json!({ "depths": depths }));
    Ok(())
}
