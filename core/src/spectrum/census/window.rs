//! The quick pass: the first 64 letters of each φᵏ(a), held in AVX-512 registers.
//!
//! Byte t of plane c is twice the count of c among the first t letters, plus one if the next letter
//! is c. Two words coincide at t exactly when all planes agree there, and as t < 64 no byte wraps.
//! The next level is a byte shuffle of this one plus an offset. Both depend on one image only, and
//! on no more of it than the prefix that fills the window, so rules share them.

use std::arch::x86_64::{
    __m512i, _mm512_add_epi8, _mm512_mask_add_epi8, _mm512_mask_blend_epi8,
    _mm512_mask_cmpeq_epi8_mask, _mm512_mask_permutexvar_epi8, _mm512_mask_set1_epi8,
    _mm512_movepi8_mask, _mm512_permutex2var_epi8, _mm512_set_epi64, _mm512_set1_epi8,
    _mm512_setzero_si512,
};

use super::family::{Arrangements, Sink, Slots};
use super::levels::{Doubt, Level, pair_bit, pairs};

const WIDTH: usize = 64;

/// A rule that is settled without this many last letters of the outer image is not looked at again
/// until an earlier letter changes.
const TAIL: usize = 5;

/// The passes for two, three and four letters. With more, coincidences rarely come this early.
pub(super) struct Windows(Window<2, 1>, Window<3, 2>, Window<4, 3>);

impl Windows {
    /// `None` if the processor lacks the instructions.
    pub(super) fn new() -> Option<Self> {
        (is_x86_feature_detected!("avx512bw") && is_x86_feature_detected!("avx512vbmi"))
            .then(|| Self(Window::default(), Window::default(), Window::default()))
    }

    /// Passes each rule of the family either to `settled` with its depth or to `doubtful`.
    /// Returns false, having done nothing, if there are too many letters.
    pub(super) fn check(
        &mut self,
        levels: &[Level],
        rules: &mut Arrangements,
        sink: &mut impl Sink,
    ) -> bool {
        // SAFETY: `new` has found the instructions.
        unsafe {
            match rules.letters {
                2 => self.0.check(levels, rules, sink),
                3 => self.1.check(levels, rules, sink),
                4 => self.2.check(levels, rules, sink),
                _ => return false,
            }
        }
        true
    }
}

/// How one image makes the window of one level from those of the level below.
#[derive(Clone, Copy)]
struct Recipe<const PLANES: usize> {
    /// For each place, the letter whose word it copies (two bits) and the place in that word.
    source: __m512i,
    offsets: [__m512i; PLANES],
}

/// What a level needs of the matrix.
#[derive(Clone, Copy)]
struct Stage {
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
    stages: Vec<Stage>,
    /// A recipe for each slot and stage.
    recipes: Vec<Recipe<PLANES>>,
    /// The stages, cut down to the places that the tail of the outer image cannot change.
    head: Vec<Stage>,
    /// The rules of a round that those places settle, with their depths, and the others.
    early: Vec<(Slots, usize)>,
    late: Vec<Slots>,
}

impl<const LETTERS: usize, const PLANES: usize> Window<LETTERS, PLANES> {
    #[target_feature(enable = "avx512bw,avx512vbmi")]
    fn check(&mut self, levels: &[Level], rules: &mut Arrangements, sink: &mut impl Sink) {
        let head = rules.image(0).len().saturating_sub(TAIL).clamp(1, WIDTH);
        Self::list_stages(levels, WIDTH, &mut self.stages);
        Self::list_stages(levels, head, &mut self.head);
        let (stages, zero) = (self.stages.len(), _mm512_setzero_si512());
        let blank = Recipe { source: zero, offsets: [zero; PLANES] };
        self.recipes.resize(self.recipes.len().max(rules.shared.len() * stages), blank);
        for (slot, &shared) in rules.shared.iter().enumerate().skip(1) {
            self.recipes.copy_within((slot - 1) * stages..slot * stages, slot * stages);
            self.write_recipes(slot, rules.image(slot), shared);
        }
        let mut shared = Some(0);
        while let Some(kept) = shared {
            self.write_recipes(0, rules.image(0), kept);
            // An image that keeps its first n letters leaves the first n of every word as they were.
            if kept < head {
                self.early.clear();
                self.late.clear();
                for rule in &rules.round {
                    match self.depth(rule, &self.head) {
                        Doubt { level, open: 0 } => self.early.push((*rule, level)),
                        _ => self.late.push(*rule),
                    }
                }
            }
            self.early.iter().for_each(|(rule, depth)| sink.settled(rules, rule, *depth));
            for rule in &self.late {
                match self.depth(rule, &self.stages) {
                    Doubt { level, open: 0 } => sink.settled(rules, rule, level),
                    doubt => sink.doubtful(rules, rule, doubt),
                }
            }
            shared = rules.next_round();
        }
    }

    /// The stages up to the first at which `width` places can prove nothing negative.
    fn list_stages(levels: &[Level], width: usize, stages: &mut Vec<Stage>) {
        stages.clear();
        for (below, level) in levels.iter().zip(&levels[1..]) {
            let mut stage = Stage { pieces: [0; 4], common: [0; 6], whole: 0 };
            for a in 0..LETTERS {
                let planes =
                    (0..PLANES).map(|c| u64::from(below.counts[a][c].min(64)) << (17 + 16 * c));
                stage.pieces[a] = below.lengths[a].min(WIDTH) as u64 + planes.sum::<u64>();
            }
            for (common, (bit, a, b)) in stage.common.iter_mut().zip(pairs(LETTERS)) {
                let length = level.lengths[a].min(level.lengths[b]);
                *common = !0 >> (WIDTH - length.min(width));
                stage.whole |= if length <= width { bit } else { 0 };
            }
            stages.push(stage);
            if stage.whole == 0 {
                break;
            }
        }
    }

    /// Brings the recipes of a slot up to date with an image that keeps its first `kept` letters.
    #[inline]
    #[target_feature(enable = "avx512bw,avx512vbmi")]
    fn write_recipes(&mut self, slot: usize, image: &[u8], kept: usize) {
        let eight = |n: i64| 0x0706_0504_0302_0100 + n * 0x0808_0808_0808_0808;
        let places = _mm512_set_epi64(
            eight(7),
            eight(6),
            eight(5),
            eight(4),
            eight(3),
            eight(2),
            eight(1),
            eight(0),
        );
        let counts = image[..kept].iter().fold(0u64, |counts, &c| counts + (1 << (16 * (c & 3))));
        let recipes = &mut self.recipes[slot * self.stages.len()..];
        for (level, (stage, recipe)) in self.stages.iter().zip(recipes).enumerate() {
            let part = |a: usize| (counts >> (16 * a) & 0xffff).wrapping_mul(stage.pieces[a]);
            let mut before = (0..LETTERS).map(part).fold(0, u64::wrapping_add);
            if before as u16 >= WIDTH as u16 {
                // Words only grow, so the higher windows are filled by the kept letters too.
                break;
            }
            let mut new = *recipe;
            for &letter in &image[kept..] {
                let start = before as u16;
                if start >= WIDTH as u16 {
                    break;
                }
                let rest = !0 << start;
                let shift = _mm512_set1_epi8((letter << 6).wrapping_sub(start as u8).cast_signed());
                new.source = _mm512_mask_add_epi8(new.source, rest, places, shift);
                for (c, offset) in new.offsets.iter_mut().enumerate() {
                    let own = u8::from(level == 0 && usize::from(letter) == c);
                    let byte = (before >> (16 + 16 * c)) as u8 + own;
                    *offset = _mm512_mask_set1_epi8(*offset, rest, byte.cast_signed());
                }
                before += stage.pieces[usize::from(letter & 3)];
            }
            *recipe = new;
        }
    }

    #[inline]
    #[target_feature(enable = "avx512bw,avx512vbmi")]
    fn depth(&self, rule: &Slots, stages: &[Stage]) -> Doubt {
        let mut recipes = [&self.recipes[..stages.len()]; LETTERS];
        let mut words = [self.recipes[0].offsets; LETTERS];
        for a in 0..LETTERS {
            recipes[a] = &self.recipes[usize::from(rule[a]) * self.stages.len()..][..stages.len()];
            words[a] = recipes[a][0].offsets;
        }
        let mut open = Doubt::total(LETTERS).open;
        let mut level = 0;
        loop {
            let stage = &stages[level];
            for a in 1..LETTERS {
                for b in 0..a {
                    let mut equal = stage.common[pair_bit(a, b).trailing_zeros() as usize];
                    for (&upper, &lower) in words[a].iter().zip(&words[b]) {
                        equal = _mm512_mask_cmpeq_epi8_mask(equal, upper, lower);
                    }
                    open &= if equal == 0 { !0 } else { !pair_bit(a, b) };
                }
            }
            level += 1;
            if open & stage.whole == 0 || level >= stages.len() {
                return Doubt { level, open };
            }
            let below = words;
            for a in 0..LETTERS {
                let Recipe { source, offsets } = recipes[a][level];
                let high = _mm512_movepi8_mask(source);
                for c in 0..PLANES {
                    let plane = |letter: usize| below[letter % LETTERS][c];
                    let low = _mm512_permutex2var_epi8(plane(0), source, plane(1));
                    let copied = match LETTERS {
                        2 => low,
                        3 => _mm512_mask_permutexvar_epi8(low, high, source, plane(2)),
                        _ => _mm512_mask_blend_epi8(
                            high,
                            low,
                            _mm512_permutex2var_epi8(plane(2), source, plane(3)),
                        ),
                    };
                    words[a][c] = _mm512_add_epi8(copied, offsets[c]);
                }
            }
        }
    }
}
