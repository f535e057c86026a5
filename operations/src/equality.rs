//! Whether two values are the same. `==`, sets, grouping and Python's hashes all go by this.
//!
//! The answer is about the mathematical objects, however they are written. Where it is not known,
//! the comparison fails, and never passes for a no.

use std::collections::HashMap;
use std::mem::discriminant;

use subshift::algebra::{Algebraic, DirectLimit, Eigenvalues, Matrix, Subgroup};
use subshift::spectrum::DynamicalEigenvalues;
use subshift::substitution::{Coding, PeriodicPoint};
use subshift::topology::Cohomology;
use subshift::view::{Data, Describe};
use subshift::{BigInt, Substitution, Word};

use crate::context::Context;
use crate::enumeration::Enumeration;
use crate::fault::{Cause, Fault, Outcome};
use crate::sequence;
use crate::value::{Object, Origin, Value};

/// How many items of two infinite sequences are compared, and how many go into a key.
const COMPARED: usize = 10_000;
const IN_KEY: usize = 20;

/// What a value is compared as.
enum Identity<'a> {
    /// Something that has one way to be written, which is this.
    Canonical(Data),
    Irrational(Algebraic),
    List(Vec<Value>),
    /// Named values, sorted by name.
    Map(Vec<&'a (String, Value)>),
    /// An abstract group, up to isomorphism.
    Group(&'a DirectLimit),
    /// A group of real numbers, with its rank, and its closed form if it has one.
    RealGroup(&'a Object, usize, Option<&'a Subgroup>),
    Infinite(&'a Value),
    /// An answer together with its working, such as a spectrum.
    Record(&'a Object),
}

impl<'a> Identity<'a> {
    fn of(value: &'a Value, context: &Context) -> Outcome<Self> {
        let tagged = |tag: &'static str, data| Self::Canonical(Data::object().with(tag, data));
        Ok(match value {
            Value::Nothing => Self::Canonical(Data::Null),
            Value::Undecided => tagged("undecided", Data::Null),
            Value::Truth(truth) => Self::Canonical((*truth).into()),
            Value::Integer(_) | Value::LargeInteger(_) => Self::Canonical(value.integer().into()),
            Value::Decimal(number) => tagged("decimal", (number + 0.0).to_string().into()),
            Value::Text(text) => Self::Canonical(text.into()),
            Value::List(items) => Self::List(items.clone()),
            Value::Map(fields) => {
                let mut fields: Vec<_> = fields.iter().collect();
                fields.sort_by_key(|(name, _)| name);
                Self::Map(fields)
            }
            Value::Range(range) => tagged("range", Data::list([range.start, range.end])),
            Value::Foreign(foreign) => tagged(foreign.0, (&foreign.1).into()),
            Value::Object(_) if let Some(number) = value.exact() => {
                match (number.field_polynomial(), number.denominator() == &1.into()) {
                    (Some(_), _) => Self::Irrational(number),
                    (None, true) => Self::Canonical(number.floor().into()),
                    (None, false) => tagged("fraction", number.to_string().into()),
                }
            }
            Value::Object(_) if let Some(word) = value.get::<Word>() => {
                Self::Canonical(word.into())
            }
            Value::Object(_) if let Some(map) = value.morphism() => {
                tagged("morphism", images(&map))
            }
            Value::Object(_) if let Some(all) = value.get::<Eigenvalues>() => {
                tagged("eigenvalues", all.polynomial().data())
            }
            Value::Object(_) if let Some(group) = group(value) => Self::Group(group),
            Value::Object(object) if let Some(group) = value.get::<Subgroup>() => {
                Self::RealGroup(object, group.rank(), Some(group))
            }
            Value::Object(object) if let Some(all) = value.get::<DynamicalEigenvalues>() => {
                Self::RealGroup(object, all.rank(), all.group())
            }
            Value::Object(_) if sequence::is_infinite(value) => Self::Infinite(value),
            // An enumeration may be far too long to go through.
            Value::Object(object) if value.is::<Enumeration>() => Self::Record(object),
            Value::Object(object) if sequence::KINDS.contains(&object.kind()) => {
                Self::List(sequence::list(value, context)?)
            }
            Value::Object(object) => Self::Record(object),
        })
    }
}

fn group(value: &Value) -> Option<&DirectLimit> {
    value.get().or_else(|| value.get().map(Cohomology::group))
}

/// Each letter with its image, in an order that does not depend on how the morphism was typed.
fn images(morphism: &Coding) -> Data {
    let mut pairs: Vec<_> = morphism.source().names().iter().zip(morphism.images()).collect();
    pairs.sort_by_key(|pair| pair.0);
    let spelt = |(letter, image): &(&String, Word)| {
        // One text, since a list of millions of letters would be large.
        let names = image.names().flat_map(|name| ["\u{1f}", name]);
        [letter.as_str()].into_iter().chain(names).collect::<String>()
    };
    Data::list(pairs.iter().map(spelt))
}

fn undecided(message: &str, hint: &str) -> Fault {
    Fault::new(Cause::Undecided, message).with_hint(hint)
}

/// Whether two values are the same. Those of unrelated kinds are not.
pub fn same(left: &Value, right: &Value, context: &Context) -> Outcome<bool> {
    if left.object().zip(right.object()).is_some_and(|(a, b)| a.is_clone_of(b)) {
        return Ok(true);
    }
    same_identities(Identity::of(left, context)?, Identity::of(right, context)?, context)
}

/// The same for `==` in a cell, which is `None` unless both are mathematical objects of one kind.
pub(crate) fn equation(left: &Value, right: &Value, context: &Context) -> Outcome<Option<bool>> {
    if let Some((a, b)) = left.get::<Matrix>().zip(right.get()) {
        return Ok(Some(a == b));
    }
    let (a, b) = (Identity::of(left, context)?, Identity::of(right, context)?);
    let is_related = match (&a, &b) {
        (Identity::Record(_), _) => false,
        (Identity::Canonical(Data::Object(a)), Identity::Canonical(Data::Object(b))) => {
            a[0].0 == b[0].0
        }
        (Identity::Canonical(_), _) => false,
        _ => discriminant(&a) == discriminant(&b) || left.kind() == right.kind(),
    };
    is_related.then(|| same_identities(a, b, context)).transpose()
}

fn same_identities(left: Identity, right: Identity, context: &Context) -> Outcome<bool> {
    use Identity::*;
    context.check()?;
    match (left, right) {
        (Canonical(a), Canonical(b)) => Ok(a == b),
        (Irrational(a), Irrational(b)) => Ok(a.compare(&b, &context.budget())?.is_eq()),
        (List(a), List(b)) => Ok(a.len() == b.len() && all_same(a.iter().zip(&b), context)?),
        (Map(a), Map(b)) => Ok(a.iter().map(|it| &it.0).eq(b.iter().map(|it| &it.0))
            && all_same(a.iter().zip(&b).map(|(a, b)| (&a.1, &b.1)), context)?),
        (Group(a), Group(b)) => a.is_isomorphic(b, &context.budget())?.ok_or_else(|| {
            undecided(
                "it is undecided whether two of these groups are isomorphic",
                "key() gives a text that isomorphic groups share, to compare or to group by",
            )
        }),
        (RealGroup(a, m, g), RealGroup(b, n, h)) if m == n => {
            let verdict = match g.zip(h) {
                Some((g, h)) => g.is_same_as(h, &context.budget())?,
                None => are_made_alike(a, b, context)?.then_some(true),
            };
            verdict.ok_or_else(|| {
                undecided(
                    "it is undecided whether two of these groups hold the same numbers",
                    "compare or group by their text, str(x)",
                )
            })
        }
        (Infinite(a), Infinite(b)) => same_sequences(a, b, context),
        (Record(a), Record(b)) if a.kind() == b.kind() => same_records(a, b),
        _ => Ok(false),
    }
}

/// The position of the first verdict that is `wanted`. Such a one settles a question even if others
/// are undecided.
fn first_verdict(
    verdicts: impl Iterator<Item = Outcome<bool>>,
    wanted: bool,
) -> Outcome<Option<usize>> {
    let mut otherwise = Ok(None);
    for (at, verdict) in verdicts.enumerate() {
        match verdict {
            Ok(verdict) if verdict == wanted => return Ok(Some(at)),
            Ok(_) => {}
            Err(fault) if fault.cause == Cause::Undecided => otherwise = Err(fault),
            Err(fault) => return Err(fault),
        }
    }
    otherwise
}

fn all_same<'a>(
    pairs: impl Iterator<Item = (&'a Value, &'a Value)>,
    context: &Context,
) -> Outcome<bool> {
    Ok(first_verdict(pairs.map(|(a, b)| same(a, b, context)), false)?.is_none())
}

fn same_sequences(a: &Value, b: &Value, context: &Context) -> Outcome<bool> {
    let [first, second] = [a, b].map(|it| sequence::first(it, COMPARED, context));
    if !same(&Value::List(first?), &Value::List(second?), context)? {
        return Ok(false);
    }
    let commute = match (a.get(), b.get()) {
        (Some(a), Some(b)) => have_commuting_rules(a, b, context)?,
        _ => false,
    };
    let are_alike = |(a, b)| are_made_alike(a, b, context);
    if commute || a.object().zip(b.object()).map_or(Ok(false), are_alike)? {
        return Ok(true);
    }
    let message = format!("these agree in their first {COMPARED} items, and the rest is undecided");
    Err(undecided(&message, "compare longer prefixes"))
}

/// If φ fixes x and commutes with ψ, then it fixes ψ(x) too. If x and the fixed point y of ψ grow
/// from the same word, ψ(x) begins with that word and so is x, which makes x = y.
fn have_commuting_rules(x: &PeriodicPoint, y: &PeriodicPoint, context: &Context) -> Outcome<bool> {
    let budget = &context.budget();
    let fixing = |point: &PeriodicPoint| point.rule().power(point.period() as u64, budget);
    let of = |rule: &Substitution| images(&rule.into());
    let commute = || -> subshift::Result<bool> {
        let (phi, psi) = (fixing(x)?, fixing(y)?);
        Ok(of(&phi.compose(&psi, budget)?) == of(&psi.compose(&phi, budget)?))
    };
    // Rules on different letters, or too long to compose, prove nothing.
    let commute = of(x.rule()) == of(y.rule()) || commute().unwrap_or(false);
    context.check()?;
    Ok(commute && x.start().names().eq(y.start().names()))
}

/// Whether both come from the same call.
fn are_made_alike(a: &Object, b: &Object, context: &Context) -> Outcome<bool> {
    let Some((x, y)) = a.origin.as_ref().zip(b.origin.as_ref()) else {
        return Ok(a.is_clone_of(b));
    };
    let parts = |it: &Origin| {
        Value::List([&it.call.arguments, &it.path].map(|all| Value::List(all.clone())).into())
    };
    Ok(x.call.name == y.call.name && same(&parts(x), &parts(y), context)?)
}

/// Records that print alike and differ in their working are neither clearly the same nor different.
fn same_records(a: &Object, b: &Object) -> Outcome<bool> {
    let (x, y) = (a.described(), b.described());
    if record_key(a) != record_key(b) {
        return Ok(false);
    }
    // A figure's data leaves out what it draws.
    let drawn = |it: &dyn Describe| -> Vec<String> {
        it.view().figures().iter().map(|figure| figure.to_tikz()).collect()
    };
    if x.data() == y.data() && drawn(x) == drawn(y) {
        return Ok(true);
    }
    let Some(line) = x.summary().map(|it| it.to_plain()) else { return Ok(false) };
    Err(undecided(
        &format!("two of these results read \"{line}\", but differ in their details"),
        "compare or group by what you ask of them, or by their text, str(x)",
    ))
}

fn record_key(record: &Object) -> Data {
    let described = record.described();
    described.summary().map_or_else(|| described.data(), |line| line.to_plain().into())
}

/// A text that the same values share. Different ones seldom do.
pub fn key(value: &Value, context: &Context) -> Outcome<String> {
    Ok(key_data(value, context)?.to_json())
}

fn key_data(value: &Value, context: &Context) -> Outcome<Data> {
    context.check()?;
    let keys = |items: &mut dyn Iterator<Item = &Value>| {
        items.map(|it| key_data(it, context)).collect::<Outcome<_>>().map(Data::List)
    };
    Ok(match Identity::of(value, context)? {
        Identity::Canonical(data) => data,
        Identity::Irrational(x) => (&x * &BigInt::from(1_u64 << 32).into()).floor().into(),
        Identity::List(items) => keys(&mut items.iter())?,
        Identity::Map(fields) => keys(&mut fields.iter().map(|(_, item)| item))?,
        Identity::Group(group) => group.key().map(Data::from).ok_or_else(|| {
            undecided("a group here is too large to classify", "set_effort(10) raises the limit")
        })?,
        Identity::RealGroup(_, rank, _) => rank.into(),
        Identity::Infinite(value) => keys(&mut sequence::first(value, IN_KEY, context)?.iter())?,
        Identity::Record(record) => record_key(record),
    })
}

/// The different values among some, each with something that is gathered for it.
#[derive(Default)]
pub(crate) struct Classes<T> {
    /// In the order of their first appearance.
    pub(crate) all: Vec<(Value, T)>,
    by_key: HashMap<String, Vec<usize>>,
}

impl<T: Default> Classes<T> {
    /// What is gathered for the class of `value`, which is added if it is new.
    pub(crate) fn entry(&mut self, value: Value, context: &Context) -> Outcome<&mut T> {
        let key = key(&value, context)?;
        let at = self.find(&key, &value, context)?.unwrap_or_else(|| {
            self.by_key.entry(key).or_default().push(self.all.len());
            self.all.push((value, T::default()));
            self.all.len() - 1
        });
        Ok(&mut self.all[at].1)
    }

    pub(crate) fn contains(&self, value: &Value, context: &Context) -> Outcome<bool> {
        Ok(self.find(&key(value, context)?, value, context)?.is_some())
    }

    fn find(&self, key: &str, value: &Value, context: &Context) -> Outcome<Option<usize>> {
        let Some(places) = self.by_key.get(key) else { return Ok(None) };
        let verdicts = places.iter().map(|&at| same(&self.all[at].0, value, context));
        Ok(first_verdict(verdicts, true)?.map(|found| places[found]))
    }
}
