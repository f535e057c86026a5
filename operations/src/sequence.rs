//! Results that have items: positions in them, and going through them.

use std::ops::Range;
use std::sync::Arc;

use subshift::algebra::Matrix;
use subshift::language::{
    Complexity, FactorCounts, FactorList, ReturnWords, SpecialFactors, WordFrequencies,
};
use subshift::substitution::{MorphicWord, Occurrences, PeriodicPoint};
use subshift::{BigInt, BigUint, Budget, Word};

use crate::context::Context;
use crate::enumeration::Enumeration;
use crate::fault::{Cause, Fault, Outcome};
use crate::from_value::FromValue;
use crate::into_value::IntoValue;
use crate::kind::Kind;
use crate::table::Table;
use crate::value::Value;

/// How many letters of an infinite word are written out at a time.
const BLOCK: usize = 4096;

/// Items that are made as they are asked for. Each step runs in the context that it is given.
pub type Items = Box<dyn FnMut(&Context) -> Outcome<Option<Value>> + Send>;

/// The kinds of result that have [`items`].
pub const KINDS: [&str; 12] = [
    "word",
    "point",
    "occurrences",
    "matrix",
    "rules",
    "table",
    "complexity",
    "factor counts",
    "factor list",
    "return words",
    "special factors",
    "word frequencies",
];

/// Those that may stand wherever a list is wanted: all but the first four.
const LISTS: &[&str] = KINDS.split_at(4).1;

/// A word that is never written out whole: a periodic point of a rule, or one from a morphism.
pub(crate) enum Point {
    Periodic(Arc<PeriodicPoint>),
    Morphic(Arc<MorphicWord>),
}

impl Point {
    fn of(value: &Value) -> Option<Self> {
        let object = value.object()?;
        object.shared().map(Self::Periodic).or_else(|| object.shared().map(Self::Morphic))
    }

    pub(crate) fn slice(
        &self,
        start: &BigUint,
        count: usize,
        budget: &Budget,
    ) -> subshift::Result<Word> {
        match self {
            Self::Periodic(point) => point.slice(start, count, budget),
            Self::Morphic(word) => word.slice(start, count, budget),
        }
    }

    pub(crate) fn is_infinite(&self) -> bool {
        match self {
            Self::Periodic(point) => point.is_infinite(),
            Self::Morphic(word) => word.is_infinite(),
        }
    }

    pub(crate) fn morphic(&self, budget: &Budget) -> subshift::Result<MorphicWord> {
        match self {
            Self::Periodic(point) => point.morphic(budget),
            Self::Morphic(word) => Ok(MorphicWord::clone(word)),
        }
    }
}

impl FromValue for Point {
    fn kind() -> Kind {
        <Arc<PeriodicPoint> as FromValue>::kind()
    }

    fn accepts(value: &Value) -> bool {
        Self::of(value).is_some()
    }

    fn from_value(value: &Value, context: &Context) -> Outcome<Self> {
        Self::of(value).map_or_else(|| Arc::from_value(value, context).map(Self::Periodic), Ok)
    }
}

/// Whether the value may stand wherever a list is wanted.
pub(crate) fn is_list(value: &Value) -> bool {
    matches!(value, Value::List(_) | Value::Range(_)) || LISTS.contains(&value.kind())
}

/// Whether the value has infinitely many items.
pub fn is_infinite(value: &Value) -> bool {
    Point::of(value).is_some_and(|point| point.is_infinite())
        || value.get::<Occurrences>().is_some_and(|all| all.total().is_none())
}

/// A result whose items are all at hand.
struct Indexed {
    length: usize,
    item: ItemAt,
}

type ItemAt = Box<dyn Fn(usize, &Context) -> Outcome<Value> + Send>;

impl Indexed {
    fn of(value: &Value) -> Option<Self> {
        fn by<T: Send + Sync + 'static, Item: IntoValue + 'static>(
            value: &Value,
            length: fn(&T) -> usize,
            item: fn(&T, usize) -> Item,
        ) -> Option<Indexed> {
            let result = value.object()?.shared::<T>()?;
            let length = length(&result);
            let item = Box::new(move |at, context: &Context| item(&result, at).into_value(context));
            Some(Indexed { length, item })
        }
        by(value, Word::len, letter)
            .or_else(|| by(value, Matrix::rows, |it, at| it.row(at).to_vec()))
            .or_else(|| by(value, Table::len, Table::record))
            .or_else(|| by(value, |it: &Complexity| it.values().len(), |it, at| it.values()[at]))
            .or_else(|| by(value, |it: &FactorCounts| it.values().len(), |it, at| it.values()[at]))
            .or_else(|| {
                by(value, |it: &FactorList| it.words().len(), |it, at| it.words()[at].clone())
            })
            .or_else(|| {
                by(value, |it: &ReturnWords| it.words().len(), |it, at| it.words()[at].clone())
            })
            .or_else(|| {
                let word = |it: &SpecialFactors, at: usize| it.factors()[at].word().clone();
                by(value, |it: &SpecialFactors| it.factors().len(), word)
            })
            .or_else(|| {
                let pair = |it: &WordFrequencies, at: usize| it.frequencies()[at].clone();
                by(value, |it: &WordFrequencies| it.frequencies().len(), pair)
            })
    }
}

/// The letters of a word or a fixed point, the rows of a matrix or a table, and so on.
pub fn items(value: &Value) -> Outcome<Items> {
    let none = || Fault::new(Cause::Argument, format!("this {} has no items", value.kind()));
    fn of(mut items: impl Iterator<Item: IntoValue> + Send + 'static) -> Items {
        Box::new(move |context| items.next().map(|it| it.into_value(context)).transpose())
    }
    let object = match value {
        Value::List(items) => return Ok(of(items.clone().into_iter())),
        Value::Range(range) => return Ok(of(range.clone())),
        _ => value.object().ok_or_else(none)?,
    };
    Ok(if let Some(point) = Point::of(value) {
        letters_of(point)
    } else if let Some(rules) = object.get::<Enumeration>() {
        let mut next = rules.stepper();
        Box::new(move |context| Ok(next(&context.budget())?.map(Value::from)))
    } else if let Some(all) = object.shared::<Occurrences>() {
        let mut count = BigUint::ZERO;
        Box::new(move |context| {
            count += 1_u8;
            Ok(all.nth(&count, &context.budget())?.map(|at| BigInt::from(at).into()))
        })
    } else {
        let Indexed { length, item } = Indexed::of(value).ok_or_else(none)?;
        let mut places = 0..length;
        Box::new(move |context| places.next().map(|at| item(at, context)).transpose())
    })
}

fn letter(word: &Word, at: usize) -> String {
    word.alphabet().names()[word.letters()[at] as usize].clone()
}

fn letters_of(point: Point) -> Items {
    let (mut at, mut block) = (0_usize, None);
    Box::new(move |context| {
        if at % BLOCK == 0 && block.as_ref().is_none_or(|it: &Word| it.len() > BLOCK) {
            // One letter more shows whether a finite word goes on after this block.
            block = Some(point.slice(&at.into(), BLOCK + 1, &context.budget())?);
        } else if at % BLOCK == 0 {
            return Ok(None);
        }
        let next = block.as_ref().filter(|block| at % BLOCK < block.len());
        let next = next.map(|block| Value::Text(letter(block, at % BLOCK)));
        at += usize::from(next.is_some());
        Ok(next)
    })
}

/// Fails if the value has infinitely many items, so that nothing tries to gather them all.
pub fn require_finite(value: &Value) -> Outcome<()> {
    let (message, hint) = match value.is::<Occurrences>() {
        _ if !is_infinite(value) => return Ok(()),
        true => ("there are infinitely many occurrences", "first(n) gives the first n"),
        false => ("this point has infinitely many letters", "prefix(n) gives the first n"),
    };
    Err(Fault::input(message).with_hint(hint))
}

/// All the items of a value.
pub fn list(value: &Value, context: &Context) -> Outcome<Vec<Value>> {
    require_finite(value)?;
    first(value, usize::MAX, context)
}

/// The first `most` items of a value, or all if it has fewer.
pub(crate) fn first(value: &Value, most: usize, context: &Context) -> Outcome<Vec<Value>> {
    let (mut next, mut all) = (items(value)?, Vec::new());
    while all.len() < most
        && let Some(item) = next(context)?
    {
        context.check()?;
        context.allow_items(all.len() + 1)?;
        all.push(item);
    }
    Ok(all)
}

/// `value[index]`, for a position or a range of them.
pub fn index(value: &Value, index: &Value, context: &Context) -> Outcome<Value> {
    let run = match index {
        Value::Range(Range { start, end }) => {
            let [start, end] =
                [start, end].map(|&it| usize::from_value(&Value::Integer(it), context));
            Some(start?..end?)
        }
        _ => None,
    };
    let at = |length| {
        position(BigInt::from_value(index, context)?.try_into().unwrap_or(i64::MAX), length)
    };
    if let Some(point) = Point::of(value) {
        let (start, count) = match run {
            Some(run) => (run.start.into(), run.len()),
            None => (BigUint::from_value(index, context)?, 1),
        };
        point.slice(&start, count, &context.budget()).into_value(context)
    } else if let Some(word) = value.get::<Word>() {
        let run = run.map_or_else(|| at(word.len()).map(|at| at..at + 1), Ok)?;
        let past = || Fault::new(Cause::Position, format!("the word has {} letters", word.len()));
        word.slice(run).ok_or_else(past).into_value(context)
    } else if let Some(all) = value.get::<Occurrences>() {
        let nth = |at: BigUint| all.nth(&(at + 1_u8), &context.budget());
        let Some(run) = run else {
            let past = || Fault::new(Cause::Position, "there are not so many occurrences");
            return nth(BigUint::from_value(index, context)?)?.ok_or_else(past).into_value(context);
        };
        context.allow_items(run.len())?;
        let found = run.map_while(|at| nth(at.into()).transpose());
        found.collect::<subshift::Result<Vec<_>>>().into_value(context)
    } else if let (Some(table), Value::Text(title)) = (value.get::<Table>(), index) {
        table.column(title).map(Value::List)
    } else if let (Some(table), Some(run)) = (value.get::<Table>(), &run) {
        Ok(Value::of(table.rows_in(run.clone())))
    } else if let Some(rules) = value.get::<Enumeration>() {
        // Only a position from the end needs them all counted.
        let one = || match usize::from_value(index, context) {
            Ok(at) => Ok(at),
            Err(_) => at(rules.len(context)?),
        };
        let wanted = run.clone().map_or_else(|| one().map(|at| at..at.saturating_add(1)), Ok)?;
        let (mut next, mut found) = (items(value)?, Vec::new());
        for at in 0..wanted.end {
            let Some(rule) = next(context)? else { break };
            found.extend((at >= wanted.start).then_some(rule));
            context.allow_items(found.len())?;
        }
        let past = || Fault::new(Cause::Position, format!("there is no rule at {}", wanted.start));
        if run.is_some() { Ok(Value::List(found)) } else { found.pop().ok_or_else(past) }
    } else if let (Some(complexity), Value::Integer(_)) = (value.get::<Complexity>(), index) {
        let message = "a complexity takes no index, since p counts from 1 and lists from 0";
        let hint = format!(
            "values() lists p(1) to p({}), and complexity_at(n) gives p(n)",
            complexity.values().len()
        );
        Err(Fault::new(Cause::Argument, message).with_hint(hint))
    } else if value.is::<Complexity>() || value.is::<FactorCounts>() {
        let message = "these counts take no index, since lengths count from 1 and lists from 0";
        Err(Fault::new(Cause::Argument, message).with_hint("values() lists them, from length 1"))
    } else if let Some(Indexed { length, item }) = Indexed::of(value) {
        match run {
            Some(run) => (run.start..run.end.min(length))
                .map(|at| item(at, context))
                .collect::<Outcome<_>>()
                .map(Value::List),
            None => item(at(length)?, context),
        }
    } else {
        let (kind, index) = (value.kind(), index.kind());
        Err(Fault::new(Cause::Argument, format!("this {kind} takes no {index} as an index")))
    }
}

/// A position among `length` items, where −1 is the last.
pub(crate) fn position(index: i64, length: usize) -> Outcome<usize> {
    let from_start = if index < 0 { index + length as i64 } else { index };
    usize::try_from(from_start).ok().filter(|&at| at < length).ok_or_else(|| {
        let message = format!("there is no position {index} among {length}, counting from 0");
        Fault::new(Cause::Position, message)
    })
}
