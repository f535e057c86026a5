//! The subshift of any rule: whether it is empty, tame or minimal, and its minimal sets.

use std::collections::BTreeSet;

use super::barge_diamond::periodic_points;
use super::bridges::{Bridges, PrimitiveForm, closed_classes};
use super::sequence::{Work, primitive_root};
use crate::error::WithinBudget;
use crate::language::Recognizability;
use crate::substitution::Letter;
use crate::{Budget, Error, Result, Substitution, Word};

/// The two-sided sequences whose factors are all admitted by a rule.
#[derive(Clone, Debug)]
pub struct Subshift {
    pub(crate) rule: Substitution,
    pub(crate) growing: Vec<bool>,
    tame: bool,
    minimal: bool,
    sets: Vec<MinimalSet>,
    /// Those of a tame rule that is not primitive, unless the subshift is empty.
    pub(super) bridges: Option<Bridges>,
}

/// A closed invariant set that has no smaller one inside it.
#[derive(Clone, Debug)]
pub struct MinimalSet {
    form: Option<PrimitiveForm>,
    /// For a periodic orbit, its period or the budget that it passes.
    pub(super) period: Option<Result<Word>>,
}

impl MinimalSet {
    fn of(form: PrimitiveForm, budget: &Budget) -> Result<Self> {
        if form.rule().is_recognizable(budget)? {
            return Ok(Self { form: Some(form), period: None });
        }
        let period = || match form.rule().recognizability(budget)? {
            Recognizability::Periodic { certificate: Some(period) } => {
                let word = Work::new(budget).apply(&form.tiles, period.word().letters())?;
                Ok(form.original.alphabet().word(primitive_root(&word)))
            }
            _ => {
                Err(Error::new(crate::ErrorKind::OverBudget, "the period is too long to write out"))
            }
        };
        Ok(Self { period: Some(period().within_budget()?), form: Some(form) })
    }

    /// Whether it is one periodic orbit.
    pub fn is_periodic(&self) -> bool {
        self.period.is_some()
    }

    /// The shortest word that a periodic orbit repeats, unless it is too long to write out.
    pub fn period(&self) -> Option<&Word> {
        self.period.as_ref()?.as_ref().ok()
    }

    /// A primitive rule with the same tiling space. Only a periodic orbit with no growing letter,
    /// as every wild rule has, lacks one.
    pub fn primitive_form(&self) -> Option<&PrimitiveForm> {
        self.form.as_ref()
    }
}

impl Subshift {
    /// Whether it has no sequence, which means that no letter grows.
    pub fn is_empty(&self) -> bool {
        self.sets.is_empty()
    }

    /// Whether only finitely many admitted words have no growing letter. Other rules are *wild*.
    pub fn is_tame(&self) -> bool {
        self.tame
    }

    /// Whether it is not empty, and each of its sequences holds every legal word.
    pub fn is_minimal(&self) -> bool {
        self.minimal
    }

    /// Its minimal subshifts.
    pub fn minimal_sets(&self) -> &[MinimalSet] {
        &self.sets
    }

    /// How many of the minimal sets are periodic orbits.
    pub fn periodic_orbits(&self) -> usize {
        self.sets.iter().filter(|set| set.is_periodic()).count()
    }

    /// Fails unless the subshift is tame and not empty.
    pub(super) fn require_tame(&self) -> Result<()> {
        match (self.is_empty(), self.tame) {
            (true, _) => Err(empty()),
            (_, false) => Err(Error::not_applicable(
                "the rule is wild: it admits arbitrarily long words in which no letter grows",
            )),
            _ => Ok(()),
        }
    }

    /// The one minimal set of a minimal subshift.
    pub(super) fn require_minimal(&self) -> Result<&MinimalSet> {
        match self.sets.first() {
            Some(set) if self.minimal => Ok(set),
            Some(_) => Err(Error::not_applicable("the rule's subshift is not minimal")),
            None => Err(empty()),
        }
    }
}

fn empty() -> Error {
    Error::not_applicable("no letter grows, so the subshift is empty")
}

/// For each growing letter, the place in its image of the first growing letter.
struct FirstGrowing<'a> {
    rule: &'a Substitution,
    places: Vec<usize>,
}

impl<'a> FirstGrowing<'a> {
    fn of(rule: &'a Substitution, growing: &[bool]) -> Self {
        let place =
            |image: &Vec<Letter>| image.iter().position(|&it| growing[it as usize]).unwrap_or(0);
        Self { rule, places: rule.raw_images().iter().map(place).collect() }
    }

    fn next(&self, letter: Letter) -> Letter {
        self.rule.image(letter)[self.places[letter as usize]]
    }

    /// The cycle that `letter` lies on, starting there.
    fn cycle(&self, letter: Letter) -> Vec<Letter> {
        std::iter::successors(Some(letter), |&it| {
            Some(self.next(it)).filter(|&next| next != letter)
        })
        .collect()
    }

    /// The letters on cycles of this map.
    fn periodic(&self) -> impl Iterator<Item = Letter> + use<> {
        let map: Vec<usize> =
            (0..self.rule.size() as Letter).map(|it| self.next(it) as usize).collect();
        (0..).zip(periodic_points(&map)).filter_map(|(letter, periodic)| periodic.then_some(letter))
    }

    /// The letters on a cycle that leaves more bounded letters on its left each time round.
    fn depositing(&self) -> Vec<Letter> {
        let deposits =
            |&letter: &Letter| self.cycle(letter).iter().any(|&it| self.places[it as usize] > 0);
        self.periodic().filter(deposits).collect()
    }

    /// The period of the bounded letters that pile up far to the left of a depositing letter.
    fn deposit(&self, letter: Letter, work: &mut Work) -> Result<Vec<Letter>> {
        let (cycle, images) = (self.cycle(letter), self.rule.raw_images());
        let mut word = Vec::new();
        for &it in &cycle {
            word = work.apply(images, &word)?;
            word.extend_from_slice(&self.rule.image(it)[..self.places[it as usize]]);
        }
        // Each time round, the cycle substitutes the older deposits and adds a new one.
        let mut round = |word: &[Letter]| {
            cycle.iter().try_fold(word.to_vec(), |word, _| work.apply(images, &word))
        };
        // After as many steps as there are letters, the rule only permutes bounded letters.
        for _ in 0..self.rule.size().div_ceil(cycle.len()) {
            word = round(&word)?;
        }
        let mut deposits = vec![word];
        loop {
            let older = round(&deposits[deposits.len() - 1])?;
            if older == deposits[0] {
                deposits.reverse();
                return Ok(primitive_root(&deposits.concat()).to_vec());
            }
            deposits.push(older);
        }
    }
}

/// The least rotation of a word, by comparing two candidates at a time.
fn least_rotation(word: &[Letter]) -> Vec<Letter> {
    let (size, mut starts, mut matched) = (word.len(), [0, 1], 0);
    while starts[0].max(starts[1]) < size && matched < size {
        let [a, b] = starts.map(|start| word[(start + matched) % size]);
        matched += 1;
        if a != b {
            let beaten = usize::from(a < b);
            starts[beaten] += std::mem::take(&mut matched);
            starts[beaten] += usize::from(starts[0] == starts[1]);
        }
    }
    let start = starts[0].min(starts[1]);
    [&word[start..], &word[..start]].concat()
}

impl Substitution {
    /// Whether no sequence of the subshift is periodic. The subshift must not be empty.
    ///
    /// ```
    /// use subshift::{Budget, Substitution};
    /// let chacon: Substitution = "a -> aaba, b -> b".parse()?;
    /// assert!(chacon.is_aperiodic(&Budget::default())?);
    /// # Ok::<(), subshift::Error>(())
    /// ```
    pub fn is_aperiodic(&self, budget: &Budget) -> Result<bool> {
        if self.is_primitive() {
            return self.is_recognizable(budget);
        }
        match self.subshift(budget)? {
            subshift if subshift.is_empty() => Err(empty()),
            subshift => Ok(subshift.periodic_orbits() == 0),
        }
    }

    /// What the subshift of any rule is like.
    ///
    /// ```
    /// use subshift::{Budget, Substitution};
    /// let chacon: Substitution = "a -> aaba, b -> b".parse()?;
    /// let subshift = chacon.subshift(&Budget::default())?;
    /// assert!(subshift.is_tame() && subshift.is_minimal() && !chacon.is_primitive());
    /// # Ok::<(), subshift::Error>(())
    /// ```
    pub fn subshift(&self, budget: &Budget) -> Result<Subshift> {
        let is_plain = self.require_subshift().is_ok();
        let growing = if is_plain { vec![true; self.size()] } else { self.growing_letters() };
        let mut subshift = Subshift {
            rule: self.clone(),
            growing,
            tame: true,
            minimal: is_plain,
            sets: Vec::new(),
            bridges: None,
        };
        if is_plain {
            subshift.sets.push(MinimalSet::of(PrimitiveForm::of(self), budget)?);
            return Ok(subshift);
        }
        let (growing, mirror, mut work) = (&subshift.growing, self.reverse(), Work::new(budget));
        let (mut wild, mut orbits) = (BTreeSet::new(), BTreeSet::new());
        for (rule, is_mirror) in [(self, false), (&mirror, true)] {
            let first = FirstGrowing::of(rule, growing);
            for letter in first.depositing() {
                let mut period = first.deposit(letter, &mut work)?;
                if is_mirror {
                    period.reverse();
                }
                wild.insert(letter as usize);
                orbits.insert(least_rotation(&period));
            }
        }
        subshift.tame = wild.is_empty();
        let mut roots: Vec<usize> = (0..self.size()).collect();
        if !subshift.tame {
            // A minimal set with a growing letter holds the iterates of a closed class of growing
            // letters, so that class is not wild.
            let mut successors = self.letter_graph();
            successors.iter_mut().for_each(|next| next.retain(|&letter| growing[letter]));
            let classes = closed_classes(&successors).into_iter();
            roots = classes
                .filter(|class| !class.iter().any(|it| wild.contains(it)))
                .flatten()
                .collect();
        }
        let roots: Vec<Letter> =
            roots.into_iter().filter(|&it| growing[it]).map(|it| it as Letter).collect();
        if !roots.is_empty() {
            let bridges = Bridges::of(self, growing, &roots, budget)?;
            for form in bridges.primitive_forms(self, budget)? {
                subshift.sets.push(MinimalSet::of(form, budget)?);
            }
            subshift.minimal = subshift.tame && bridges.psi.is_primitive();
            subshift.bridges = subshift.tame.then_some(bridges);
        }
        if let (true, Some(period), 1) = (subshift.sets.is_empty(), orbits.first(), orbits.len()) {
            // A sequence that leaves the orbit has a word one longer than the period that is new.
            subshift.minimal = self.legal(period.len() + 1, budget)?.len() == period.len();
        }
        let orbit =
            |period| MinimalSet { form: None, period: Some(Ok(self.alphabet().word(period))) };
        subshift.sets.extend(orbits.into_iter().map(orbit));
        Ok(subshift)
    }

    /// A primitive rule with the same tiling space, for a tame rule whose subshift is minimal. A
    /// primitive rule is its own.
    ///
    /// ```
    /// use subshift::{Budget, Substitution};
    /// let chacon: Substitution = "a -> aaba, b -> b".parse()?;
    /// let form = chacon.primitive_form(&Budget::default())?;
    /// assert_eq!(form.rule().to_string(), "A -> ABA, B -> ABB");
    /// assert_eq!(form.tiles()[1].to_string(), "ab");
    /// # Ok::<(), subshift::Error>(())
    /// ```
    pub fn primitive_form(&self, budget: &Budget) -> Result<PrimitiveForm> {
        if self.require_subshift().is_ok() {
            return Ok(PrimitiveForm::of(self));
        }
        let subshift = self.subshift(budget)?;
        subshift.require_tame()?;
        let form = subshift.require_minimal()?.form.clone();
        form.ok_or_else(|| Error::bug("a tame rule has a minimal set with no growing letter"))
    }
}

impl PrimitiveForm {
    /// A letter of the minimal set that grows, and begins one of its own iterates.
    pub(super) fn periodic_letter(&self) -> Letter {
        let first = FirstGrowing::of(&self.original, &self.original.growing_letters());
        (0..self.original.size()).fold(self.tiles[0][0], |letter, _| first.next(letter))
    }
}
