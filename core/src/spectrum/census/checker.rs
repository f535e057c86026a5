//! One thread's checks. Each rule goes only as far as it must: through the window, then the
//! strands, then the overlap graph, and if it seems to fail, through a second exact method.

use std::ops::Range;

use super::Check;
use super::exact::Exact;
use super::family::{Arrangements, Family, Sink, Slots};
use super::levels::{self, Doubt, Level, MAX_LEVELS};
use super::small::{MAX_LETTERS, SmallMatrix};
use super::strands::Strands;
use super::tally::{DEEPEST, DeepRule, Finding, Tally};
use crate::spectrum::recheck;
use crate::substitution::Letter;
use crate::{Budget, Error, ErrorKind, Result, Substitution};

pub(super) struct Checker<'a> {
    #[cfg(target_arch = "x86_64")]
    windows: Option<super::window::Windows>,
    levels: Vec<Level>,
    arrangements: Arrangements,
    judge: Judge<'a>,
}

/// Everything after the window, and the counting.
struct Judge<'a> {
    check: Check,
    budget: &'a Budget,
    found: &'a (dyn Fn(&Finding) + Sync),
    matrix: SmallMatrix,
    planted: Option<Substitution>,
    strands: Strands,
    exact: Exact,
    /// Rules of the current total length that have passed, by depth, and are not yet in the tally.
    passed: [u64; MAX_LEVELS],
    /// Rules less deep than this need only be counted.
    notable: usize,
    tally: Tally,
    failure: Option<Error>,
}

impl<'a> Checker<'a> {
    pub(super) fn new(
        check: Check,
        quick: bool,
        budget: &'a Budget,
        found: &'a (dyn Fn(&Finding) + Sync),
    ) -> Self {
        let judge = Judge {
            check,
            budget,
            found,
            matrix: SmallMatrix::default(),
            planted: None,
            strands: Strands::default(),
            exact: Exact::default(),
            passed: [0; MAX_LEVELS],
            notable: 0,
            tally: Tally::default(),
            failure: None,
        };
        #[cfg(not(target_arch = "x86_64"))]
        let _ = quick;
        Self {
            #[cfg(target_arch = "x86_64")]
            windows: quick.then(super::window::Windows::new).flatten(),
            levels: Vec::new(),
            arrangements: Arrangements::default(),
            judge,
        }
    }

    pub(super) fn into_tally(mut self) -> Tally {
        self.judge.flush();
        self.judge.tally
    }

    /// Checks the `wanted` rules of a matrix whose first has the number `first`, and returns the
    /// number after the last that it checked.
    pub(super) fn check_matrix(
        &mut self,
        matrix: &SmallMatrix,
        first: u64,
        wanted: &Range<u64>,
    ) -> Result<u64> {
        if *matrix != self.judge.matrix {
            self.start(matrix, None);
        }
        let mut family = Family::new(matrix, first);
        family.split(wanted, &mut |family| self.check_family(family))?;
        Ok(wanted.end.min(first + family.len()))
    }

    pub(super) fn check_planted(&mut self, rule: &Substitution) -> Result<()> {
        let narrow = |image: &Vec<Letter>| image.iter().map(|&letter| letter as u8).collect();
        let images: Vec<Vec<u8>> = rule.raw_images().iter().map(narrow).collect();
        self.start(&SmallMatrix::of(&images), Some(rule.clone()));
        self.check_family(&Family::of_one(&images))?;
        self.judge.matrix = SmallMatrix::default();
        Ok(())
    }

    fn start(&mut self, matrix: &SmallMatrix, planted: Option<Substitution>) {
        let judge = &mut self.judge;
        if planted.is_some() || matrix.total_length() != judge.matrix.total_length() {
            judge.flush();
            judge.notable = 0;
        }
        (judge.matrix, judge.planted) = (*matrix, planted);
        judge.exact.forget_matrix();
        levels::list(matrix, &mut self.levels);
        judge.strands.start(matrix, &self.levels);
    }

    fn check_family(&mut self, family: &Family) -> Result<()> {
        self.judge.budget.check()?;
        let (rules, judge) = (&mut self.arrangements, &mut self.judge);
        rules.start(family);
        #[cfg(target_arch = "x86_64")]
        if self.windows.as_mut().is_some_and(|windows| windows.check(&self.levels, rules, judge)) {
            return judge.failure.take().map_or(Ok(()), Err);
        }
        loop {
            rules
                .round
                .iter()
                .for_each(|rule| judge.doubtful(rules, rule, Doubt::total(rules.letters)));
            if rules.next_round().is_none() {
                return judge.failure.take().map_or(Ok(()), Err);
            }
        }
    }
}

impl Sink for Judge<'_> {
    #[inline(always)]
    fn settled(&mut self, rules: &Arrangements, rule: &Slots, depth: usize) {
        if depth < self.notable {
            self.passed[depth] += 1;
        } else {
            self.examine(&rules.images(rule), Some(depth));
        }
    }

    #[inline(never)]
    fn doubtful(&mut self, rules: &Arrangements, rule: &Slots, doubt: Doubt) {
        if self.failure.is_some() {
            return;
        }
        self.failure = self.budget.check().err();
        let images = rules.images(rule);
        match self.strands.depth(&images, doubt) {
            Some(depth) => self.settled(rules, rule, depth),
            None => self.examine(&images, None),
        }
    }
}

/// A check that a rule seems to fail, or that stopped with an error.
type Trouble = (Check, Option<Error>);

impl Judge<'_> {
    fn flush(&mut self) {
        for (depth, count) in self.passed.iter_mut().enumerate().filter(|(_, count)| **count > 0) {
            let passed = self.tally.passed.entry(self.matrix.total_length()).or_default();
            *passed.depths.entry(depth).or_default() += std::mem::take(count);
        }
    }

    /// Deals with a rule that needs more than counting.
    #[cold]
    fn examine(&mut self, images: &[&[u8]; MAX_LETTERS], depth: Option<usize>) {
        if self.failure.is_some() {
            return;
        }
        self.exact.set_rule(&images[..self.matrix.size()]);
        let outcome =
            self.check_spectrum().and_then(|()| depth.map_or_else(|| self.exact_depth(), Ok));
        match outcome {
            Ok(_) if self.planted.is_some() => self.tally.planted_passed += 1,
            Ok(depth) => self.pass(depth),
            Err(trouble) => self.failure = self.list(trouble).err(),
        }
    }

    fn rule(&self) -> Substitution {
        self.planted.clone().unwrap_or_else(|| self.exact.rule())
    }

    fn check_spectrum(&mut self) -> Result<(), Trouble> {
        if self.check != Check::Spectrum {
            return Ok(());
        }
        let budget = self.budget;
        let pure = match &self.planted {
            // The overlaps are a criterion only for the rules of the census.
            Some(rule) => rule.spectrum(budget).and_then(|spectrum| {
                let verdict = spectrum.is_pure_discrete();
                verdict.ok_or_else(|| Error::not_applicable("no criterion applies to this rule"))
            }),
            None => self.exact.is_pure_discrete(budget),
        };
        if pure == Ok(true) { Ok(()) } else { Err((Check::Spectrum, pure.err())) }
    }

    fn exact_depth(&mut self) -> Result<usize, Trouble> {
        let budget = self.budget;
        let depth = match &self.planted {
            Some(rule) => rule.coincidence_depth(budget),
            None => self.exact.depth(budget),
        };
        depth.map_err(|error| (Check::Coincidence, Some(error)))?.ok_or((Check::Coincidence, None))
    }

    fn pass(&mut self, depth: usize) {
        let passed = self.tally.passed.entry(self.matrix.total_length()).or_default();
        *passed.depths.entry(depth).or_default() += 1;
        let least = |deepest: &[DeepRule]| deepest.get(DEEPEST - 1).map_or(0, |last| last.depth);
        if depth >= least(&passed.deepest) {
            let rule = self.exact.rule();
            passed.deepest.push(DeepRule { rule: rule.to_string(), depth });
            DeepRule::trim(&mut passed.deepest);
        }
        if self.check == Check::Coincidence {
            self.notable = least(&passed.deepest).min(MAX_LEVELS);
        }
    }

    /// Lists the rule as a counterexample if a second method agrees, and otherwise as undecided.
    fn list(&mut self, (check, stopped): Trouble) -> Result<()> {
        let rule = self.rule();
        let (claim, second): (_, fn(&Substitution, &Budget) -> Result<bool>) = match check {
            Check::Coincidence => ("it is not strongly coincident", recheck::lacks_coincidence),
            Check::Spectrum => ("its spectrum is not pure discrete", recheck::has_stuck_overlap),
        };
        let suspected = stopped.is_none();
        let outcome = stopped.map_or_else(|| second(&rule, self.budget), Err);
        let reason = match &outcome {
            Err(error) if error.kind() == ErrorKind::Cancelled => return Err(error.clone()),
            Ok(true) => claim.to_owned(),
            Ok(false) => format!(
                "one method says that {claim} and another disagrees, which is a bug in Subshift"
            ),
            Err(error) if suspected => {
                format!("one method says that {claim}, and the second stopped: {error}")
            }
            Err(error) => error.to_string(),
        };
        let (planted, total_length) = (self.planted.is_some(), self.matrix.total_length());
        let finding = Finding { planted, total_length, rule: rule.to_string(), check, reason };
        if outcome == Ok(true) {
            (self.found)(&finding);
            self.tally.counterexamples.push(finding);
        } else {
            self.tally.undecided.push(finding);
        }
        Ok(())
    }
}
