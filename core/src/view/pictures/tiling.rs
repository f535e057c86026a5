//! Strips of tiles and supertiles.

use super::legend;
use super::patch::{inflated, lengths, patch};
use crate::substitution::{Alphabet, Letter};
use crate::view::figure::{Anchor, Colour, Frame, Item, Label, Paint, Rect, Shape, point};
use crate::view::{Figure, Math, math, text};
use crate::{Budget, Error, Result, Substitution};

const WIDTH: f64 = 400.0;
const HEIGHT: f64 = 16.0;
const TYPE_SIZE: f64 = 9.0;
/// The tiles of a strip whose letters have short names.
const STRIP_TILES: usize = 32;
/// The most tiles in a picture of supertiles, before scaling by the effort.
const MAX_TILES: usize = 2000;
const MAX_LEVELS: usize = 24;

/// Draws a row of tiles, and says whether each had room for its label.
fn strip(
    frame: &mut Frame,
    alphabet: &Alphabet,
    word: &[Letter],
    lengths: &[f64],
    bottom: f64,
) -> bool {
    let scale = WIDTH / word.iter().map(|&letter| lengths[letter as usize]).sum::<f64>();
    let (mut left, mut labelled, mut tiles) = (0.0, true, Vec::new());
    let behind = frame.items.len();
    for &letter in word {
        let width = lengths[letter as usize] * scale;
        let tile = Rect::new(point(left, bottom), point(left + width, bottom + HEIGHT));
        let paint = Paint::fill(Colour::Tint(letter));
        let paint = if width > 2.0 { paint.outlined(Colour::Ink, 0.35) } else { paint };
        tiles.push((letter, Item::Shape(Shape::Box(tile, 0.0), paint)));
        let name = Math::letter(alphabet, letter);
        if Label::measure(&name, TYPE_SIZE).x + 1.5 <= width {
            frame.label(name, tile.centre(), Anchor::Middle, TYPE_SIZE);
        } else {
            labelled = false;
        }
        left += width;
    }
    // Tiles of one colour go together, so that a writer can draw them at once.
    tiles.sort_by_key(|(letter, _)| *letter);
    frame.items.splice(behind..behind, tiles.into_iter().map(|(_, tile)| tile));
    labelled
}

/// The most levels, up to 4, at which the tiles under a supertile can still be told apart.
pub(super) fn legible_levels(rule: &Substitution) -> usize {
    let mut sizes = vec![1.0; rule.size()];
    let fitting = (0..4).take_while(|_| {
        sizes = inflated(rule, &sizes);
        sizes.iter().all(|&size| size <= 36.0)
    });
    fitting.count().max(1)
}

impl Substitution {
    /// A strip of the tiling, with each tile at its natural length and in its letter's colour.
    ///
    /// A rule that is not primitive has no natural lengths, and gets tiles of length one.
    ///
    /// ```
    /// use subshift::{Budget, Substitution};
    /// let fibonacci: Substitution = "a -> ab, b -> a".parse()?;
    /// assert!(fibonacci.tiling(&Budget::default())?.to_svg().starts_with("<svg"));
    /// # Ok::<(), subshift::Error>(())
    /// ```
    pub fn tiling(&self, budget: &Budget) -> Result<Figure> {
        let (lengths, kind) = lengths(self, budget)?;
        let longest = self.alphabet().names().iter().map(|name| name.chars().count()).max();
        let tiles = (2 * STRIP_TILES / longest.unwrap_or(0).max(2)).max(8);
        let word = patch(self, tiles, budget)?;
        let mut frame = Frame::default();
        if !strip(&mut frame, self.alphabet(), &word, &lengths, 0.0) {
            legend(&mut frame, self.alphabet(), Colour::Tint);
        }
        Ok(Figure::new("tiling", text!("A patch of the tiling, with tiles {}.", kind), frame))
    }

    /// One patch of the tiling cut into its supertiles φᵏ(a), in a row for each k up to `levels`.
    ///
    /// ```
    /// use subshift::{Budget, Substitution};
    /// let fibonacci: Substitution = "a -> ab, b -> a".parse()?;
    /// assert_eq!(fibonacci.supertiles(4, &Budget::default())?.name(), "supertiles");
    /// # Ok::<(), subshift::Error>(())
    /// ```
    pub fn supertiles(&self, levels: usize, budget: &Budget) -> Result<Figure> {
        if levels > MAX_LEVELS {
            return Err(Error::input(format!(
                "a picture has room for at most {MAX_LEVELS} levels"
            )));
        }
        let (tile_lengths, kind) = lengths(self, budget)?;
        let (mut lengths, mut counts) = (vec![tile_lengths], vec![1.0; self.size()]);
        for level in 0..levels {
            lengths.push(inflated(self, &lengths[level]));
            counts = inflated(self, &counts);
        }
        // Take supertiles of the top level until they hold a good strip of tiles.
        let mut word = Vec::new();
        let mut tiles = 0.0;
        for letter in patch(self, STRIP_TILES, budget)? {
            let count = counts[letter as usize];
            let crowded = !word.is_empty() && tiles + count > budget.limit(MAX_TILES) as f64;
            if crowded || (word.len() >= 2 && tiles >= STRIP_TILES as f64) {
                break;
            }
            word.push(letter);
            tiles += count;
        }
        budget.allow(tiles as usize, MAX_TILES, "tiles in a row")?;
        let mut frame = Frame::default();
        let mut labelled = true;
        for (level, lengths) in lengths.iter().enumerate().rev() {
            let bottom = level as f64 * (HEIGHT + 3.0);
            labelled &= strip(&mut frame, self.alphabet(), &word, lengths, bottom);
            let at = point(-6.0, bottom + HEIGHT / 2.0);
            frame.label(math!("k = {}", level), at, Anchor::Right, TYPE_SIZE);
            if level > 0 {
                word = self.expand(&word, budget)?;
            }
        }
        if !labelled {
            legend(&mut frame, self.alphabet(), Colour::Tint);
        }
        let caption = text!(
            "One patch cut into supertiles $φ^k(x)$, each labelled by $x$. The lowest row has the \
             tiles {}.",
            kind
        );
        Ok(Figure::new("supertiles", caption, frame))
    }
}
