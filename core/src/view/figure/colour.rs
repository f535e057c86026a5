//! The colours of all figures.

use crate::substitution::Letter;

/// Six of Okabe and Ito's colours and six of Paul Tol's muted ones, both chosen by their authors
/// to stay distinct under the common kinds of colour blindness.
const LETTERS: [u32; 12] = [
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x332288, 0x999933, 0x882255,
    0x44AA99, 0xAA4499, 0x117733,
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::view) enum Colour {
    Ink,
    Muted,
    Faint,
    Paper,
    /// For data that belongs to no letter.
    Accent,
    /// What lies under a marked vertex or edge.
    Highlight,
    Letter(Letter),
    /// A letter's colour, pale enough to write on.
    Tint(Letter),
}

fn channels(colour: u32) -> [u8; 3] {
    let [_, red, green, blue] = colour.to_be_bytes();
    [red, green, blue]
}

fn mixed(colour: [u8; 3], with: u8, share: f64) -> [u8; 3] {
    colour.map(|it| (f64::from(it) * (1.0 - share) + f64::from(with) * share).round() as u8)
}

impl Colour {
    /// How many letters have colours of their own.
    pub(in crate::view) const DISTINCT: Letter = 3 * LETTERS.len() as Letter;

    pub(in crate::view) fn rgb(self) -> [u8; 3] {
        match self {
            Self::Ink => channels(0x1A1A1A),
            Self::Muted => channels(0x707070),
            Self::Faint => channels(0xE2E2E2),
            Self::Paper => channels(0xFFFFFF),
            Self::Accent => channels(0x23395B),
            Self::Highlight => channels(0xFBE77E),
            // Later letters repeat the hues, darker and then lighter.
            Self::Letter(letter) => {
                let hue = channels(LETTERS[letter as usize % LETTERS.len()]);
                let (with, share) =
                    [(0, 0.0), (0, 0.4), (255, 0.35)][letter as usize / LETTERS.len() % 3];
                mixed(hue, with, share)
            }
            Self::Tint(letter) => mixed(Self::Letter(letter).rgb(), 255, 0.6),
        }
    }

    /// Six hexadecimal digits.
    pub(in crate::view) fn hex(self) -> String {
        self.rgb().map(|channel| format!("{channel:02X}")).concat()
    }
}
