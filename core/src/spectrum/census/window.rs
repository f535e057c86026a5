//! The quick pass: the first 64 letters of each φᵏ(a), held in vectors.
//!
//! Byte t of plane c is twice the count of c among the first t letters, plus one if the next letter
//! is c. Two words coincide at t exactly when all planes agree there, and as t < 64 no byte wraps.
//! The next level is a byte shuffle of this one plus an offset. Both depend on one image only, and
//! on no more of it than the prefix that fills the window, so rules share them.

use super::levels::{Level, OpenPairs, pair_bit, pairs};
use super::subtree::{Arrangements, Sink, Slots};
use super::vectors::{Bytes, Processor, Reach, Task, Vectors, WIDTH};

/// A rule that is settled without this many last letters of the outer image is not looked at again
/// until an earlier letter changes.
const TAIL: usize = 5;

/// The passes for two, three and four letters. With more, coincidences rarely come this early.
#[derive(Default)]
pub(super) struct Windows(Window<2, 1>, Window<3, 2>, Window<4, 3>);

impl Windows {
    /// Passes each of the rules either to `settled` with its depth, or to `unsettled`.
    /// Returns false, having done nothing, if there are too many letters or no vectors.
    pub(super) fn check(
        &mut self,
        processor: Processor,
        levels: &[Level],
        rules: &mut Arrangements,
        sink: &mut impl Sink,
    ) -> bool {
        match rules.letters {
            2 => processor.run(Pass { window: &mut self.0, levels, rules, sink }),
            3 => processor.run(Pass { window: &mut self.1, levels, rules, sink }),
            4 => processor.run(Pass { window: &mut self.2, levels, rules, sink }),
            _ => false,
        }
    }
}

struct Pass<'a, const LETTERS: usize, const PLANES: usize, S> {
    window: &'a mut Window<LETTERS, PLANES>,
    levels: &'a [Level],
    rules: &'a mut Arrangements,
    sink: &'a mut S,
}

impl<const LETTERS: usize, const PLANES: usize, S: Sink> Task for Pass<'_, LETTERS, PLANES, S> {
    type Output = bool;

    fn run_without_vectors(self) -> bool {
        false
    }

    #[inline(always)]
    fn run(self, vectors: impl Vectors) -> bool {
        self.window.check(vectors, self.levels, self.rules, self.sink);
        true
    }
}

/// How one image makes the window of one level from those of the level below.
#[derive(Clone, Copy)]
struct Shuffle<const PLANES: usize> {
    /// For each place, the letter whose word it copies (two bits) and the place in that word.
    source: Bytes,
    offsets: [Bytes; PLANES],
    reach: Reach,
}

/// What the window of one level needs of the matrix.
#[derive(Clone, Copy, Default)]
struct Lengths {
    /// For each letter, its word one level down: the length, capped, in the low 16 bits, and above
    /// that 16 bits for each plane. Sums of these stay apart until the length passes the window.
    pieces: [u64; 4],
    /// For each pair, the places that both words have.
    common: [u64; 6],
    /// The pairs whose common places all lie in the window.
    whole: u16,
}

#[derive(Default)]
struct Window<const LETTERS: usize, const PLANES: usize> {
    levels: Vec<Lengths>,
    /// A shuffle for each slot and level.
    shuffles: Vec<Shuffle<PLANES>>,
    /// The levels, cut down to the places that the tail of the outer image cannot change.
    head: Vec<Lengths>,
    /// The rules of a round that those places settle, with their depths, and the others.
    early: Vec<(Slots, usize)>,
    late: Vec<Slots>,
}

impl<const LETTERS: usize, const PLANES: usize> Window<LETTERS, PLANES> {
    #[inline(always)]
    fn check(
        &mut self,
        vectors: impl Vectors,
        levels: &[Level],
        rules: &mut Arrangements,
        sink: &mut impl Sink,
    ) {
        let head = rules.image(0).len().saturating_sub(TAIL).clamp(1, WIDTH);
        Self::list_levels(levels, WIDTH, &mut self.levels);
        Self::list_levels(levels, head, &mut self.head);
        let count = self.levels.len();
        let blank = Shuffle { source: Bytes::ZERO, offsets: [Bytes::ZERO; PLANES], reach: [0; 2] };
        self.shuffles.resize(self.shuffles.len().max(rules.shared.len() * count), blank);
        for (slot, &shared) in rules.shared.iter().enumerate().skip(1) {
            self.shuffles.copy_within((slot - 1) * count..slot * count, slot * count);
            self.write_shuffles(vectors, slot, rules.image(slot), shared);
        }
        let mut shared = Some(0);
        while let Some(kept) = shared {
            self.write_shuffles(vectors, 0, rules.image(0), kept);
            // An image that keeps its first n letters leaves the first n of every word as they were.
            if kept < head {
                self.early.clear();
                self.late.clear();
                for rule in &rules.round {
                    match self.depth(vectors, rule, &self.head) {
                        OpenPairs { level, pairs: 0 } => self.early.push((*rule, level)),
                        _ => self.late.push(*rule),
                    }
                }
            }
            for (rule, depth) in &self.early {
                sink.settled(rules, rule, *depth);
            }
            for rule in &self.late {
                match self.depth(vectors, rule, &self.levels) {
                    OpenPairs { level, pairs: 0 } => sink.settled(rules, rule, level),
                    open => sink.unsettled(rules, rule, open),
                }
            }
            shared = rules.next_round();
        }
    }

    /// The levels up to the first at which `width` places can prove nothing negative.
    fn list_levels(levels: &[Level], width: usize, list: &mut Vec<Lengths>) {
        list.clear();
        for (below, level) in levels.iter().zip(&levels[1..]) {
            let mut lengths = Lengths::default();
            for a in 0..LETTERS {
                let planes =
                    (0..PLANES).map(|c| u64::from(below.counts[a][c].min(64)) << (17 + 16 * c));
                lengths.pieces[a] = below.lengths[a].min(WIDTH) as u64 + planes.sum::<u64>();
            }
            for (common, (bit, a, b)) in lengths.common.iter_mut().zip(pairs(LETTERS)) {
                let length = level.lengths[a].min(level.lengths[b]);
                *common = !0 >> (WIDTH - length.min(width));
                lengths.whole |= if length <= width { bit } else { 0 };
            }
            list.push(lengths);
            if lengths.whole == 0 {
                break;
            }
        }
    }

    /// Brings the shuffles of a slot up to date with an image that keeps its first `kept` letters.
    #[inline(always)]
    fn write_shuffles<V: Vectors>(&mut self, vectors: V, slot: usize, image: &[u8], kept: usize) {
        let add = |counts: u64, &c: &u8| counts.wrapping_add(1 << (16 * (c & 3)));
        let counts = image[..kept].iter().fold(0, add);
        let shuffles = &mut self.shuffles[slot * self.levels.len()..];
        for (level, (lengths, shuffle)) in self.levels.iter().zip(shuffles).enumerate() {
            let part = |a: usize| (counts >> (16 * a) & 0xffff).wrapping_mul(lengths.pieces[a]);
            let mut before = (0..LETTERS).map(part).fold(0, u64::wrapping_add);
            if before as u16 >= WIDTH as u16 {
                // Words only grow, so the higher windows are filled by the kept letters too.
                break;
            }
            let mut source = vectors.load(&shuffle.source);
            let mut offsets = load_all(vectors, &shuffle.offsets);
            for &letter in &image[kept..] {
                let start = usize::from(before as u16);
                if start >= WIDTH {
                    break;
                }
                let shift = vectors.splat((letter << 6).wrapping_sub(start as u8));
                source =
                    vectors.splice(source, start, vectors.add(vectors.load(&Bytes::PLACES), shift));
                for (c, offset) in offsets.iter_mut().enumerate() {
                    let own = u8::from(level == 0 && usize::from(letter) == c);
                    let byte = ((before >> (16 + 16 * c)) as u8).wrapping_add(own);
                    *offset = vectors.splice(*offset, start, vectors.splat(byte));
                }
                before = before.wrapping_add(lengths.pieces[usize::from(letter & 3)]);
            }
            shuffle.source = vectors.store(source);
            if V::USES_REACH && level > 0 {
                shuffle.reach = reach(image, &lengths.pieces);
            }
            for (stored, offset) in shuffle.offsets.iter_mut().zip(offsets) {
                *stored = vectors.store(offset);
            }
        }
    }

    #[inline(always)]
    fn depth<V: Vectors>(&self, vectors: V, rule: &Slots, levels: &[Lengths]) -> OpenPairs {
        let mut shuffles = [&self.shuffles[..levels.len()]; LETTERS];
        let mut words = [[vectors.splat(0); PLANES]; LETTERS];
        for a in 0..LETTERS {
            let first = usize::from(rule[a]).wrapping_mul(self.levels.len());
            shuffles[a] = &self.shuffles[first..][..levels.len()];
            words[a] = load_all(vectors, &shuffles[a][0].offsets);
        }
        let mut open = OpenPairs::all(LETTERS).pairs;
        let mut level = 0;
        loop {
            let lengths = &levels[level];
            for a in 1..LETTERS {
                for b in 0..a {
                    let common = lengths.common[pair_bit(a, b).trailing_zeros() as usize];
                    open &= if vectors.agree(&words[a], &words[b], common) {
                        !pair_bit(a, b)
                    } else {
                        !0
                    };
                }
            }
            level += 1;
            if open & lengths.whole == 0 || level >= levels.len() {
                return OpenPairs { level, pairs: open };
            }
            let below = words;
            for a in 0..LETTERS {
                let Shuffle { source, offsets, reach } = &shuffles[a][level];
                words[a] = vectors.shuffle(&below, vectors.load(source), *reach);
                for (word, offset) in words[a].iter_mut().zip(offsets) {
                    *word = vectors.add(*word, vectors.load(offset));
                }
            }
        }
    }
}

/// The parts of the words one level down that the window of this image is copied from.
#[inline(always)]
fn reach(image: &[u8], pieces: &[u64; 4]) -> Reach {
    let (mut start, mut reach) = (0, [0; 2]);
    for letter in image.iter().map(|letter| letter & 3) {
        let length = usize::from(pieces[usize::from(letter)] as u16);
        let before = |end: usize| (1 << length.min(end.saturating_sub(start)).div_ceil(16)) - 1;
        reach[0] |= before(WIDTH / 2) << (4 * letter);
        if start + length > WIDTH / 2 {
            let skipped = (WIDTH / 2).saturating_sub(start) / 16;
            reach[1] |= (before(WIDTH) & !0 << skipped) << (4 * letter);
        }
        start += length;
        if start >= WIDTH {
            break;
        }
    }
    reach
}

#[inline(always)]
fn load_all<V: Vectors, const PLANES: usize>(
    vectors: V,
    planes: &[Bytes; PLANES],
) -> [V::Vector; PLANES] {
    let mut loaded = [vectors.load(&planes[0]); PLANES];
    for (vector, bytes) in loaded.iter_mut().zip(planes) {
        *vector = vectors.load(bytes);
    }
    loaded
}
