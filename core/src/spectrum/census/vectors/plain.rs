//! The meaning of each operation, on plain arrays.

use std::array::from_fn;

use super::{Bytes, Reach, Vectors, WIDTH};

#[derive(Clone, Copy)]
pub(in crate::spectrum::census) struct Plain;

/// What a shuffle gives for an index that it need not honour. Nothing may depend on it.
const ANY: u8 = 0xA5;

impl Vectors for Plain {
    type Vector = [u8; WIDTH];

    const USES_REACH: bool = true;

    fn load(self, bytes: &Bytes) -> Self::Vector {
        bytes.0
    }

    fn store(self, vector: Self::Vector) -> Bytes {
        Bytes(vector)
    }

    fn splat(self, byte: u8) -> Self::Vector {
        [byte; WIDTH]
    }

    fn add(self, left: Self::Vector, right: Self::Vector) -> Self::Vector {
        from_fn(|at| left[at].wrapping_add(right[at]))
    }

    fn splice(self, first: Self::Vector, start: usize, rest: Self::Vector) -> Self::Vector {
        from_fn(|at| if at < start { first[at] } else { rest[at] })
    }

    fn agree<const PLANES: usize>(
        self,
        left: &[Self::Vector; PLANES],
        right: &[Self::Vector; PLANES],
        within: u64,
    ) -> bool {
        (0..within.count_ones() as usize).any(|at| (0..PLANES).all(|c| left[c][at] == right[c][at]))
    }

    fn shuffle<const TABLES: usize, const PLANES: usize>(
        self,
        tables: &[[Self::Vector; PLANES]; TABLES],
        indices: Self::Vector,
        reach: Reach,
    ) -> [Self::Vector; PLANES] {
        let byte = |plane: usize, at: usize| {
            let index = usize::from(indices[at]);
            let table =
                tables.get(index / WIDTH).filter(|_| reach[at / 32] >> (index / 16) & 1 == 1);
            table.map_or(ANY, |table| table[plane][index % WIDTH])
        };
        from_fn(|plane| from_fn(|at| byte(plane, at)))
    }
}
