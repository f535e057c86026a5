//! The core's results as values in a cell.
//!
//! Each is shared behind an `Rc`, because Rhai copies a value whenever it is passed. Small
//! records become maps, with the names that their fields have in Rust.

use std::any::TypeId;
use std::cmp::Ordering;
use std::ops::{Range, RangeInclusive};
use std::rc::Rc;

use rhai::{Dynamic, Engine, Map, NativeCallContext};
use subshift::algebra::*;
use subshift::language::*;
use subshift::spectrum::census::{Finding, Results};
use subshift::spectrum::*;
use subshift::substitution::catalogue::{Catalogue, Entry, Family};
use subshift::substitution::{Coding, PeriodicPoint};
use subshift::topology::*;
use subshift::view::{Describe, Figure, Sheet};
use subshift::{BigInt, BigUint, Substitution, Word};

use super::arithmetic::COMPARISONS;
use super::context::Context;
use super::convert::{FromValue, IntoValue};
use super::fault::{Fault, Outcome};
use super::show;

/// A result of the core that a variable can hold.
pub(super) trait Object: Describe + 'static {
    /// How help, errors and `type_of` name it.
    const KIND: &'static str;
}

pub(super) fn get<T: 'static>(value: &Dynamic) -> Option<Rc<T>> {
    value.read_lock::<Rc<T>>().map(|shared| Rc::clone(&shared))
}

macro_rules! objects {
    ($($object:ty: $kind:literal,)+) => {
        $(
            impl Object for $object {
                const KIND: &'static str = $kind;
            }

            impl IntoValue for $object {
                fn into_value(self) -> Outcome<Dynamic> {
                    Ok(Dynamic::from(Rc::new(self)))
                }
            }
        )+

        /// The kind of result that `value` holds, and the result.
        pub(super) fn described(value: &Dynamic) -> Option<(&'static str, Rc<dyn Describe>)> {
            $(if let Some(object) = get::<$object>(value) {
                return Some(($kind, object));
            })+
            None
        }

        fn register_objects(engine: &mut Engine) {
            $(register_type::<Rc<$object>>(engine, $kind);)+
        }
    };
}

objects! {
    Substitution: "rule",
    Word: "word",
    Coding: "coding",
    PeriodicPoint: "point",
    Catalogue: "catalogue",
    Sheet: "sheet",
    Figure: "figure",
    show::Table: "table",
    Matrix: "matrix",
    Polynomial: "polynomial",
    Algebraic: "algebraic",
    Eigenvalues: "eigenvalues",
    Perron: "perron",
    DirectLimit: "group",
    Complexity: "complexity",
    ComplexityFunction: "complexity function",
    SpecialFactors: "special factors",
    RauzyGraph: "rauzy graph",
    WordFrequencies: "word frequencies",
    Growth: "growth",
    ReturnWords: "return words",
    Recognizability: "recognizability",
    Properness: "properness",
    Properization: "properization",
    ProperizationSequence: "properization sequence",
    LazySubstitution: "lazy rule",
    BargeDiamond: "barge diamond",
    AndersonPutnam: "anderson putnam",
    Cohomology: "cohomology",
    Comparison: "comparison",
    StrongCoincidence: "strong coincidence",
    BalancedPairs: "balanced pairs",
    Overlaps: "overlaps",
    Spectrum: "spectrum",
    Results: "search",
}

fn register_type<T: Clone + 'static>(engine: &mut Engine, kind: &str) {
    engine.register_type_with_name::<T>(kind);
    // Where `arithmetic` defines no comparison, Rhai would quietly answer false.
    let (ours, any) = (TypeId::of::<T>(), TypeId::of::<Dynamic>());
    for operator in COMPARISONS {
        for pair in [[ours, any], [any, ours]] {
            engine.register_raw_fn(operator, pair, move |site, operands| {
                if matches!(operator, "==" | "!=") && operands.iter().any(|value| value.is_unit()) {
                    return Ok(operator == "!=");
                }
                let (left, right) = (show::kind(operands[0]), show::kind(operands[1]));
                let fault =
                    Fault::input(format!("`{operator}` does not apply to {left} and {right}"));
                Err(fault.at(site.call_position()))
            });
        }
    }
    for name in ["to_string", "to_debug"] {
        engine.register_fn(name, |value: &mut T| show::plain(&Dynamic::from(value.clone())));
    }
}

pub(super) fn register(engine: &mut Engine, context: &Rc<Context>) {
    register_objects(engine);
    register_type::<Rc<BigInt>>(engine, "integer");
    engine.register_type_with_name::<Fault>("error");
    engine.register_fn("to_string", |fault: &mut Fault| fault.to_string());
    let context = context.clone();
    engine.register_indexer_get(
        move |site: NativeCallContext, point: &mut Rc<PeriodicPoint>, index: Dynamic| {
            let slice = |(start, count)| point.slice(&start, count, &context.budget());
            let one = || BigUint::from_value(&index).map(|at| (at, 1));
            let run = range(&index).map(|run| run.map(|run| (run.start.into(), run.len())));
            let letters = run.unwrap_or_else(one).map(slice);
            letters.into_value().map_err(|fault| fault.at(site.call_position()))
        },
    );
    engine.register_indexer_get(|site: NativeCallContext, word: &mut Rc<Word>, index: Dynamic| {
        let one = || {
            let index = BigInt::from_value(&index)?.try_into().unwrap_or(i64::MAX);
            position(index, word.len()).map(|at| at..at + 1)
        };
        let letters = range(&index).unwrap_or_else(one).and_then(|run| {
            word.slice(run)
                .ok_or_else(|| Fault::input(format!("the word has {} letters", word.len())))
        });
        letters.into_value().map_err(|fault| fault.at(site.call_position()))
    });
    engine.register_indexer_get(|site: NativeCallContext, matrix: &mut Rc<Matrix>, index: i64| {
        let row = position(index, matrix.rows()).map(|at| matrix.row(at));
        row.into_value().map_err(|fault| fault.at(site.call_position()))
    });
}

/// The positions of `a..b` or `a..=b`, if `index` is such a range.
fn range(index: &Dynamic) -> Option<Outcome<Range<usize>>> {
    let open = || index.read_lock::<Range<i64>>().map(|it| [it.start, it.end]);
    let closed = index
        .read_lock::<RangeInclusive<i64>>()
        .map(|it| [*it.start(), it.end().saturating_add(1)]);
    let [start, end] = closed.or_else(open)?.map(|it| usize::from_value(&it.into()));
    Some(start.and_then(|start| Ok(start..end?)))
}

/// A position among `length` items. As in Rhai's lists, −1 is the last.
pub(super) fn position(index: i64, length: usize) -> Outcome<usize> {
    let from_start = if index < 0 { index + length as i64 } else { index };
    usize::try_from(from_start).ok().filter(|&at| at < length).ok_or_else(|| {
        Fault::input(format!("there is no position {index} among {length}, counting from 0"))
    })
}

macro_rules! record {
    ($($field:ident: $value:expr),* $(,)?) => {
        Ok(Dynamic::from(Map::from([$((stringify!($field).into(), $value.into_value()?)),*])))
    };
}

macro_rules! conversions {
    ($($source:ty: |$it:pat_param| $value:expr;)+) => {$(
        impl IntoValue for $source {
            fn into_value(self) -> Outcome<Dynamic> {
                let $it = self;
                $value
            }
        }
    )+};
}

/// The names of some letters of a word's alphabet.
fn names(word: &Word, letters: &[u32]) -> Vec<String> {
    letters.iter().map(|&letter| word.alphabet().names()[letter as usize].clone()).collect()
}

conversions! {
    Ordering: |order| (order as i64).into_value();
    PisotClass: |class| class.to_string().into_value();
    Method: |method| method.to_string().into_value();
    Entry: |it| record! {
        name: it.name(), rule: it.rule(), oeis: it.oeis(), description: it.description(),
    };
    &Family: |it| record! {
        name: it.name(), parameters: it.parameters(), definition: it.definition(),
    };
    Eigenvalue: |it| record! {
        re: it.re, im: it.im, modulus: it.modulus(), multiplicity: it.multiplicity, side: it.side,
        factor: it.factor,
    };
    Breakpoint: |it| record! {
        length: it.length(), value: it.value(), slope: it.slope(), intercept: it.intercept(),
    };
    SpecialFactor: |it| record! {
        word: it.word(), left: names(it.word(), it.left()), right: names(it.word(), it.right()),
        extensions: it.extensions().iter().map(|&(a, b)| names(it.word(), &[a, b])).collect::<Vec<_>>(),
        is_bispecial: it.is_bispecial(), multiplicity: it.multiplicity(),
    };
    Component: |it| record! {
        letters: it.letters(), period: it.period(), leads_to: it.leads_to(), rate: it.rate(),
    };
    Period: |it| record! { word: it.word(), power: it.power(), rotation: it.rotation() };
    Presentation: |it| record! { free_rank: it.free_rank(), matrix: it.matrix() };
    Coincidences: |it| record! {
        holds: it.holds(), depth: it.depth(),
        pairs: it.pairs().iter().map(|(pair, found)| (pair.to_vec(), found)).collect::<Vec<_>>(),
    };
    Coincidence: |it| match it {
        Coincidence::Found { depth, position, letter, .. } => {
            record! { outcome: "found", depth: depth, position: position, letter: letter }
        }
        Coincidence::Within { searched, depth, position, letter, .. } => record! {
            outcome: "within", searched: searched, depth: depth, position: position, letter: letter,
        },
        Coincidence::Never { overlaps, .. } => record! { outcome: "never", overlaps: overlaps },
        Coincidence::Undecided { searched, .. } => record! { outcome: "undecided", searched: searched },
        _ => record! { outcome: "undecided" },
    };
    GrowthRate: |it| match it {
        GrowthRate::Bounded => record! { kind: "bounded" },
        GrowthRate::Polynomial { degree, .. } => record! { kind: "polynomial", degree: degree },
        GrowthRate::Exponential { degree, base, minimal_polynomial } => record! {
            kind: "exponential", degree: degree, base: base, minimal_polynomial: minimal_polynomial,
        },
        _ => record! { kind: "other" },
    };
    Decomposition: |it| match it {
        Decomposition::Sum(summands) => record! { kind: "sum", summands: summands },
        Decomposition::Mixed { factor, prime } => record! { kind: "mixed", factor: factor, prime: prime },
        Decomposition::NotSplit { index } => record! { kind: "not split", index: index },
        _ => record! { kind: "undecided" },
    };
    Verdict: |it| match it {
        Verdict::Renamed(_) => "renamed",
        Verdict::DifferentRanks => "different ranks",
        Verdict::DifferentRanksModulo(_) => "different ranks modulo",
        Verdict::DifferentGroups => "different groups",
        Verdict::IndependentEigenvalues => "independent eigenvalues",
        _ => "not told apart",
    }.into_value();
    Finding: |it| record! { rule: it.rule(), reason: it.reason(), is_planted: it.is_planted() };
}
