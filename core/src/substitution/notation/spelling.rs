//! Splitting a run of characters such as `a₁a₂b` into letters, and noticing a second way to do it.

use rustc_hash::FxHashMap;

use crate::substitution::Letter;

const NONE: Letter = Letter::MAX;

pub(super) enum Misspelt {
    /// No letter starts at this byte, and no splitting gets further.
    Unknown(usize),
    /// Two readings.
    Ambiguous([Vec<Letter>; 2]),
}

/// The names of an alphabet, as a trie.
pub(super) struct Speller<'a> {
    names: &'a [String],
    edges: FxHashMap<(u32, char), u32>,
    /// The letter that ends at each node, or `NONE`.
    ends: Vec<Letter>,
}

impl<'a> Speller<'a> {
    pub(super) fn new(names: &'a [String]) -> Self {
        Self::of_some(names, |_| true)
    }

    /// Knows only the letters whose indices pass `keep`.
    pub(super) fn of_some(names: &'a [String], keep: impl Fn(usize) -> bool) -> Self {
        let mut speller = Self { names, edges: FxHashMap::default(), ends: vec![NONE] };
        for (index, name) in names.iter().enumerate().filter(|&(index, _)| keep(index)) {
            let node = name.chars().fold(0, |node, character| {
                *speller.edges.entry((node, character)).or_insert_with(|| {
                    speller.ends.push(NONE);
                    speller.ends.len() as u32 - 1
                })
            });
            speller.ends[node as usize] = index as Letter;
        }
        speller
    }

    /// The letters that `text` starts with, shortest first.
    fn prefixes(&self, text: &str) -> impl Iterator<Item = Letter> {
        let nodes = text.chars().scan(0, |node, character| {
            *node = *self.edges.get(&(*node, character))?;
            Some(*node)
        });
        nodes.map(|node| self.ends[node as usize]).filter(|&letter| letter != NONE)
    }

    fn width(&self, letter: Letter) -> usize {
        self.names[letter as usize].len()
    }

    /// The letter whose name is all of `text`.
    pub(super) fn letter(&self, text: &str) -> Option<Letter> {
        self.prefixes(text).find(|&letter| self.width(letter) == text.len())
    }

    /// The one way to read `text` as a row of letters.
    pub(super) fn split(&self, text: &str) -> Result<Vec<Letter>, Misspelt> {
        // For each byte position, up to two letters that end a reading of the text before it.
        let mut endings = vec![[NONE; 2]; text.len() + 1];
        let mut furthest = 0;
        for (start, _) in text.char_indices() {
            if start == 0 || endings[start][0] != NONE {
                furthest = start;
                for letter in self.prefixes(&text[start..]) {
                    let ending = &mut endings[start + self.width(letter)];
                    ending[usize::from(ending[0] != NONE)] = letter;
                }
            }
        }
        if !text.is_empty() && endings[text.len()][0] == NONE {
            return Err(Misspelt::Unknown(furthest));
        }
        let reading = |choice: usize| {
            let (mut letters, mut end, mut forked) = (Vec::new(), text.len(), false);
            while end > 0 {
                let forks = endings[end][1] != NONE;
                let letter = endings[end][if forks { choice } else { 0 }];
                forked |= forks;
                letters.push(letter);
                end -= self.width(letter);
            }
            letters.reverse();
            (letters, forked)
        };
        match reading(0) {
            (letters, false) => Ok(letters),
            (letters, true) => Err(Misspelt::Ambiguous([letters, reading(1).0])),
        }
    }
}
