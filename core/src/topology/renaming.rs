//! Whether one rule is another with its letters renamed.

use crate::substitution::Letter;
use crate::{Budget, Result, Substitution};

const MAX_STEPS: usize = 200_000_000;

/// The letter of `to` that each letter of `from` becomes, if some bijection turns one into the other.
pub(super) fn find(
    from: &Substitution,
    to: &Substitution,
    budget: &Budget,
) -> Result<Option<Vec<Letter>>> {
    let profile = |rule: &Substitution| {
        let mut uses = vec![0usize; rule.size()];
        rule.raw_images().iter().flatten().for_each(|&letter| uses[letter as usize] += 1);
        rule.raw_images().iter().map(Vec::len).zip(uses).collect::<Vec<_>>()
    };
    let profiles = [profile(from), profile(to)];
    let [mut left, mut right] = profiles.clone();
    left.sort_unstable();
    right.sort_unstable();
    if left != right {
        return Ok(None);
    }
    let size = from.size();
    let (map, taken) = (vec![None; size], vec![false; size]);
    let mut search = Search { from, to, profiles, map, taken, trail: Vec::new(), steps: 0 };
    // A choice names all the letters that its letter leads to, so a primitive rule needs one.
    let mut choices: Vec<(usize, usize)> = Vec::new();
    let mut next = 0;
    while let Some(letter) = search.map.iter().position(Option::is_none) {
        let mark = search.trail.len();
        if next == size {
            let Some((tried, mark)) = choices.pop() else { return Ok(None) };
            search.undo(mark);
            next = tried + 1;
        } else if search.assign(letter, next, budget)? {
            choices.push((next, mark));
            next = 0;
        } else {
            search.undo(mark);
            next += 1;
        }
    }
    Ok(Some(search.map.into_iter().flatten().map(|letter| letter as Letter).collect()))
}

struct Search<'a> {
    from: &'a Substitution,
    to: &'a Substitution,
    /// For each letter of each rule, the length of its image and its number of occurrences.
    profiles: [Vec<(usize, usize)>; 2],
    map: Vec<Option<usize>>,
    taken: Vec<bool>,
    /// The letters that are named, in order.
    trail: Vec<usize>,
    steps: usize,
}

impl Search<'_> {
    /// Names one letter and all that follows from it. False if that meets a contradiction.
    fn assign(&mut self, letter: usize, name: usize, budget: &Budget) -> Result<bool> {
        let mut done = self.trail.len();
        let mut consistent = self.name(letter, name);
        self.steps += letter;
        while let (true, Some(&letter)) = (consistent, self.trail.get(done)) {
            let (from, to) = (self.from, self.to);
            let target = self.map[letter].map_or(&[][..], |name| to.image(name as Letter));
            let mut pairs = from.image(letter as Letter).iter().zip(target);
            consistent = pairs.all(|(&a, &b)| self.name(a as usize, b as usize));
            done += 1;
        }
        budget.allow(self.steps, MAX_STEPS, "steps to match the letters")?;
        Ok(consistent)
    }

    fn name(&mut self, letter: usize, name: usize) -> bool {
        self.steps += 1;
        if self.map[letter].is_none()
            && !self.taken[name]
            && self.profiles[0][letter] == self.profiles[1][name]
        {
            (self.map[letter], self.taken[name]) = (Some(name), true);
            self.trail.push(letter);
        }
        self.map[letter] == Some(name)
    }

    fn undo(&mut self, mark: usize) {
        for letter in self.trail.drain(mark..) {
            self.map[letter].take().into_iter().for_each(|name| self.taken[name] = false);
        }
    }
}
