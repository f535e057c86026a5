//! The letters of φⁿ(a) one at a time, by walking down the tree of images.

use super::{Letter, Substitution};

/// The cycles of the map that sends each letter to the first letter of its image.
#[derive(Clone, Debug)]
pub(super) struct Cycles {
    cycles: Vec<Vec<Letter>>,
    /// For each letter on a cycle, which cycle and where in it.
    places: Vec<Option<(usize, usize)>>,
    /// For each cycle, whether all its images are single letters.
    is_permuted: Vec<bool>,
}

impl Cycles {
    pub(super) fn of(rule: &Substitution) -> Self {
        let mut cycles: Vec<Vec<Letter>> = Vec::new();
        let mut places = vec![None; rule.size()];
        let mut is_seen = vec![false; rule.size()];
        for start in 0..rule.size() as Letter {
            let (mut path, mut letter) = (Vec::new(), start);
            while !std::mem::replace(&mut is_seen[letter as usize], true) {
                path.push(letter);
                letter = rule.first(letter);
            }
            if let Some(entry) = path.iter().position(|&earlier| earlier == letter) {
                for (place, &member) in path[entry..].iter().enumerate() {
                    places[member as usize] = Some((cycles.len(), place));
                }
                cycles.push(path.split_off(entry));
            }
        }
        let is_permuted =
            cycles.iter().map(|cycle| cycle.iter().all(|&a| rule.image(a).len() == 1)).collect();
        Self { cycles, places, is_permuted }
    }

    /// The cycle through `letter`, and the letter's place in it.
    pub(super) fn through(&self, letter: Letter) -> Option<(&[Letter], usize)> {
        self.places[letter as usize].map(|(cycle, place)| (&self.cycles[cycle][..], place))
    }

    /// The same, if every φⁿ(`letter`) is a single letter of that cycle.
    pub(super) fn permuting(&self, letter: Letter) -> Option<(&[Letter], usize)> {
        let (cycle, _) = self.places[letter as usize]?;
        self.through(letter).filter(|_| self.is_permuted[cycle])
    }
}

/// An iterator over φⁿ(word), in memory proportional to n at most.
pub(super) struct Descent<'a> {
    rule: &'a Substitution,
    cycles: &'a Cycles,
    /// Letters still to visit, each with the number of times φ is still to be applied.
    stack: Vec<(&'a [Letter], u64)>,
}

impl<'a> Descent<'a> {
    pub(super) fn new(
        rule: &'a Substitution,
        cycles: &'a Cycles,
        word: &'a [Letter],
        n: u64,
    ) -> Self {
        Self { rule, cycles, stack: vec![(word, n)] }
    }
}

impl Iterator for Descent<'_> {
    type Item = Letter;

    fn next(&mut self) -> Option<Letter> {
        loop {
            let (word, level) = self.stack.pop()?;
            let Some((&letter, rest)) = word.split_first() else { continue };
            if !rest.is_empty() {
                self.stack.push((rest, level));
            }
            if level == 0 {
                return Some(letter);
            }
            // Without this, each letter that never grows would cost n steps.
            if let Some((cycle, place)) = self.cycles.permuting(letter) {
                return Some(cycle[(place + (level % cycle.len() as u64) as usize) % cycle.len()]);
            }
            self.stack.push((self.rule.image(letter), level - 1));
        }
    }
}
