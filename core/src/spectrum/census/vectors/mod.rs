//! A thin layer over the vector instructions of each processor, chosen at run time.
//!
//! The quick pass is written once, against [`Vectors`]. Portable libraries have no shuffle across
//! several registers, which is its main step. All the `unsafe` of the crate is in this folder.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
#[cfg(target_arch = "aarch64")]
mod neon;
#[cfg(test)]
pub(super) mod plain;

use std::fmt;
use std::str::FromStr;

use crate::{Error, Result};

/// The bytes in a vector.
pub(super) const WIDTH: usize = 64;

/// A vector in memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, align(64))]
pub(super) struct Bytes(pub(super) [u8; WIDTH]);

impl Bytes {
    pub(super) const ZERO: Self = Self([0; WIDTH]);

    /// 0, 1, 2, ….
    pub(super) const PLACES: Self = {
        let (mut places, mut at) = ([0; WIDTH], 0);
        while at < WIDTH {
            places[at] = at as u8;
            at += 1;
        }
        Self(places)
    };
}

/// For each half of a shuffle's result, a bit for each run of 16 bytes of its tables that it may
/// read from. Narrow shuffles save work by it.
pub(super) type Reach = [u16; 2];

/// Operations on 64 bytes at once. A value of such a type proves that the processor has them.
pub(super) trait Vectors: Copy {
    type Vector: Copy;

    /// Whether [`Self::shuffle`] needs its `reach`.
    const USES_REACH: bool = false;

    fn load(self, bytes: &Bytes) -> Self::Vector;

    fn store(self, vector: Self::Vector) -> Bytes;

    fn splat(self, byte: u8) -> Self::Vector;

    /// The sum of each two bytes, modulo 256.
    fn add(self, left: Self::Vector, right: Self::Vector) -> Self::Vector;

    /// The first `start` bytes of `first`, and then those of `rest`. `start` is below 64.
    fn splice(self, first: Self::Vector, start: usize, rest: Self::Vector) -> Self::Vector;

    /// Whether there is a place where all planes agree, among those whose bits are set in `within`.
    /// These must be the lowest bits.
    fn agree<const PLANES: usize>(
        self,
        left: &[Self::Vector; PLANES],
        right: &[Self::Vector; PLANES],
        within: u64,
    ) -> bool;

    /// In each plane, the byte at place `index % 64` of table `index / 64`, for each of `indices`.
    /// An index that is past the tables, or outside `reach`, gives any byte.
    fn shuffle<const TABLES: usize, const PLANES: usize>(
        self,
        tables: &[[Self::Vector; PLANES]; TABLES],
        indices: Self::Vector,
        reach: Reach,
    ) -> [Self::Vector; PLANES];
}

/// Work that is compiled once for each instruction set. Its methods must be `#[inline(always)]`,
/// since only code that is inlined into the caller gets the caller's instructions.
pub(super) trait Task: Sized {
    type Output;

    fn run_without_vectors(self) -> Self::Output;

    #[inline(always)]
    fn run(self, _: impl Vectors) -> Self::Output {
        self.run_without_vectors()
    }
}

/// The vector instructions that a search uses. No result depends on them.
///
/// Parse one from `avx512`, `avx2`, `neon` or `none`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InstructionSet {
    /// AVX-512, with its BW, VL and VBMI extensions.
    Avx512,
    /// AVX2.
    Avx2,
    /// NEON, on 64-bit Arm.
    Neon,
    /// Only what every processor of its kind has.
    None,
}

/// An instruction set that this processor has been found to have.
#[derive(Clone, Copy, Debug)]
pub(super) enum Processor {
    #[cfg(target_arch = "x86_64")]
    Avx512(avx512::Avx512),
    #[cfg(target_arch = "x86_64")]
    Avx2(avx2::Avx2),
    #[cfg(target_arch = "aarch64")]
    Neon(neon::Neon),
    /// The quick pass on plain arrays. It is slow, and tests its logic on any machine.
    #[cfg(test)]
    Plain,
    None,
}

impl Processor {
    pub(super) fn best() -> Self {
        InstructionSet::ALL.into_iter().find_map(InstructionSet::detect).unwrap_or(Self::None)
    }

    #[inline]
    pub(super) fn run<T: Task>(self, task: T) -> T::Output {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(vectors) => vectors.run(task),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(vectors) => vectors.run(task),
            #[cfg(target_arch = "aarch64")]
            Self::Neon(vectors) => task.run(vectors),
            #[cfg(test)]
            Self::Plain => task.run(plain::Plain),
            Self::None => task.run_without_vectors(),
        }
    }
}

impl InstructionSet {
    /// All of them, the fastest first.
    pub const ALL: [Self; 4] = [Self::Avx512, Self::Avx2, Self::Neon, Self::None];

    pub(super) fn detect(self) -> Option<Processor> {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => avx512::Avx512::detect().map(Processor::Avx512),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => avx2::Avx2::detect().map(Processor::Avx2),
            #[cfg(target_arch = "aarch64")]
            Self::Neon => Some(Processor::Neon(neon::Neon)),
            Self::None => Some(Processor::None),
            _ => None,
        }
    }

    /// Whether this processor has it.
    pub fn is_available(self) -> bool {
        self.detect().is_some()
    }
}

impl fmt::Display for InstructionSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Avx512 => "avx512",
            Self::Avx2 => "avx2",
            Self::Neon => "neon",
            Self::None => "none",
        })
    }
}

impl FromStr for InstructionSet {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let typed = text.trim().to_lowercase().replace(['-', '_'], "");
        Self::ALL.into_iter().find(|set| set.to_string() == typed).ok_or_else(|| {
            Error::input(format!("there is no instruction set `{text}`"))
                .with_hint("they are avx512, avx2, neon and none")
        })
    }
}
