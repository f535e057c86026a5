//! AVX2: a vector is two registers, and a shuffle reads 16 bytes of its tables at a time.

use std::arch::x86_64::{
    __m128i, __m256i, _mm256_add_epi8, _mm256_adds_epu8, _mm256_and_si256, _mm256_blendv_epi8,
    _mm256_broadcastsi128_si256, _mm256_cmpeq_epi8, _mm256_cmpgt_epi8, _mm256_movemask_epi8,
    _mm256_or_si256, _mm256_set1_epi8, _mm256_set1_epi32, _mm256_setzero_si256,
    _mm256_shuffle_epi8, _mm256_xor_si256,
};
use std::mem::transmute;

use super::{Bytes, Reach, Task, Vectors};

/// Only [`Self::detect`] makes one, so every method may use the instructions.
#[derive(Clone, Copy, Debug)]
pub(in crate::spectrum::census) struct Avx2(());

type Pair = [__m256i; 2];

/// For each run of 16 bytes, its first index four times over.
static RUNS: [u32; 16] = {
    let (mut runs, mut run) = ([0; 16], 0);
    while run < 16 {
        runs[run] = run as u32 * 0x1010_1010;
        run += 1;
    }
    runs
};

impl Avx2 {
    pub(super) fn detect() -> Option<Self> {
        let found = is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi1");
        found.then_some(Self(()))
    }

    #[inline]
    pub(super) fn run<T: Task>(self, task: T) -> T::Output {
        #[target_feature(enable = "avx2,bmi1")]
        fn enter<T: Task>(vectors: Avx2, task: T) -> T::Output {
            task.run(vectors)
        }
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { enter(self, task) }
    }
}

// SAFETY, for each block: `self` proves that the processor has the instructions, and two registers,
// four half registers and `Bytes` are all any 64 bytes.
impl Vectors for Avx2 {
    type Vector = Pair;

    const USES_REACH: bool = true;

    #[inline(always)]
    fn load(self, bytes: &Bytes) -> Pair {
        unsafe { transmute::<Bytes, Pair>(*bytes) }
    }

    #[inline(always)]
    fn store(self, vector: Pair) -> Bytes {
        unsafe { transmute::<Pair, Bytes>(vector) }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> Pair {
        [unsafe { _mm256_set1_epi8(byte.cast_signed()) }; 2]
    }

    #[inline(always)]
    fn add(self, left: Pair, right: Pair) -> Pair {
        unsafe { [_mm256_add_epi8(left[0], right[0]), _mm256_add_epi8(left[1], right[1])] }
    }

    #[inline(always)]
    fn splice(self, first: Pair, start: usize, rest: Pair) -> Pair {
        let (start, places) = (self.splat(start as u8)[0], self.load(&Bytes::PLACES));
        unsafe {
            [
                _mm256_blendv_epi8(rest[0], first[0], _mm256_cmpgt_epi8(start, places[0])),
                _mm256_blendv_epi8(rest[1], first[1], _mm256_cmpgt_epi8(start, places[1])),
            ]
        }
    }

    #[inline(always)]
    fn agree<const PLANES: usize>(
        self,
        left: &[Pair; PLANES],
        right: &[Pair; PLANES],
        within: u64,
    ) -> bool {
        let mut places = 0;
        for half in 0..2 {
            if half == 1 && within >> 32 == 0 {
                break;
            }
            unsafe {
                let mut equal = _mm256_cmpeq_epi8(left[0][half], right[0][half]);
                for plane in 1..PLANES {
                    equal = _mm256_and_si256(
                        equal,
                        _mm256_cmpeq_epi8(left[plane][half], right[plane][half]),
                    );
                }
                places |= u64::from(_mm256_movemask_epi8(equal).cast_unsigned()) << (32 * half);
            }
        }
        places & within != 0
    }

    #[inline(always)]
    fn shuffle<const TABLES: usize, const PLANES: usize>(
        self,
        tables: &[[Pair; PLANES]; TABLES],
        indices: Pair,
        reach: Reach,
    ) -> [Pair; PLANES] {
        // Where each run of the first plane lies, in bytes. A run past the tables is read at 0.
        let places = &const {
            let (mut places, mut run) = ([0; 16], 0);
            while run < 4 * TABLES {
                places[run] = 16 * (run / 4 * 4 * PLANES + run % 4);
                run += 1;
            }
            places
        };
        // SAFETY: each of those places is in the first plane of a table, and the others follow it.
        unsafe {
            let tables = std::ptr::from_ref(tables).cast::<__m128i>();
            let mut result = [[_mm256_setzero_si256(); 2]; PLANES];
            for half in 0..2 {
                let mut runs = u32::from(reach[half]);
                while runs != 0 {
                    let run = runs.trailing_zeros() as usize % 16;
                    runs &= runs.wrapping_sub(1);
                    // An index outside this run ends at 128 or more, for which the shuffle gives 0.
                    let inside =
                        _mm256_xor_si256(indices[half], _mm256_set1_epi32(RUNS[run].cast_signed()));
                    let inside = _mm256_adds_epu8(inside, _mm256_set1_epi8(0x70));
                    let first = tables.byte_add(places[run]);
                    for (plane, result) in result.iter_mut().enumerate() {
                        let found = _mm256_shuffle_epi8(
                            _mm256_broadcastsi128_si256(*first.add(4 * plane)),
                            inside,
                        );
                        result[half] = _mm256_or_si256(result[half], found);
                    }
                }
            }
            result
        }
    }
}
