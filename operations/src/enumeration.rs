//! Many rules, which are made as they are asked for.

use std::sync::OnceLock;

use subshift::language::{RuleQuery, Rules};
use subshift::view::{Data, Describe, View};
use subshift::{Budget, Substitution};

use crate::context::Context;
use crate::fault::Outcome;
use crate::into_value::results;

/// How many of the rules are shown.
const SHOWN: usize = 10;

results! {
    Enumeration: "rules",
}

/// The rules that a query gives, or a number of random ones.
pub(crate) struct Enumeration {
    query: RuleQuery,
    start: Rules,
    most: usize,
    /// The first rules, and one more than are shown if there are that many.
    first: Vec<Substitution>,
    count: OnceLock<usize>,
}

impl Enumeration {
    pub(crate) fn new(query: RuleQuery, start: Rules, most: Option<usize>) -> Outcome<Self> {
        let (count, most) =
            (most.map_or_else(OnceLock::new, OnceLock::from), most.unwrap_or(usize::MAX));
        let first = start.clone().take(most.min(SHOWN + 1)).collect::<Result<_, _>>()?;
        Ok(Self { query, start, most, first, count })
    }

    /// A function that gives the next rule each time that it is called.
    pub(crate) fn stepper(&self) -> impl FnMut(&Budget) -> Outcome<Option<Substitution>> + use<> {
        let (mut rest, mut left) = (Some(self.start.clone()), self.most);
        move |budget| {
            rest = rest.take().filter(|_| left > 0).map(|rest| rest.with_budget(budget));
            left = left.saturating_sub(1);
            Ok(rest.as_mut().and_then(Iterator::next).transpose()?)
        }
    }

    pub(crate) fn len(&self, context: &Context) -> Outcome<usize> {
        if let Some(count) = self.count.get() {
            return Ok(*count);
        }
        let mut rules = self.start.clone().with_budget(&context.budget());
        let count = rules.try_fold(0, |count, rule| rule.map(|_| count + 1))?;
        Ok(*self.count.get_or_init(|| count))
    }
}

impl Describe for Enumeration {
    fn view(&self) -> View {
        let rows = self.first.iter().take(SHOWN).enumerate();
        let rows = rows.map(|(at, rule)| vec![at.into(), rule.summary().unwrap_or_default()]);
        let mut view = View::of_table(vec!["Position".into(), "Rule".into()], rows);
        if self.first.len() > SHOWN {
            view.append(View::of_text(format!(
                "These are the first {SHOWN}. The others are made as they are needed: len counts \
                 them, list lists them, and survey tabulates their invariants."
            )));
        }
        view
    }

    fn data(&self) -> Data {
        let query = &self.query;
        let data = Data::object()
            .with("letters", query.letters)
            .with("min_image_length", query.min_image_length)
            .with("max_image_length", query.max_image_length)
            .with("min_total_length", query.min_total_length)
            .with("max_total_length", query.max_total_length)
            .with("primitive", query.primitive)
            .with("aperiodic", query.aperiodic)
            .with("pisot", query.pisot)
            .with("irreducible_pisot", query.irreducible_pisot)
            .with("up_to_renaming", query.up_to_renaming)
            .with("random", (self.most < usize::MAX).then_some(self.most));
        data.with("first", Data::list(self.first.iter().map(ToString::to_string)))
    }
}
