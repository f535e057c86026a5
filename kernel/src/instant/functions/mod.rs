//! The one table of notebook functions. Calls, completion, help and the reference page read it.

use std::any::TypeId;
use std::collections::BTreeMap;
use std::rc::Rc;

use rhai::{Dynamic, Engine, Map};
use subshift::substitution::catalogue::closest;
use subshift::{BigInt, Budget, Substitution};

use super::context::Context;
use super::convert::{FromValue, IntoValue};
use super::fault::{Fault, Outcome};
use super::script::{INTEGER_LITERAL, RULE_LITERAL};
use super::show::kind;

/// Defines `FUNCTIONS`. An entry is its help, its signature and body, and an example with a piece
/// of what that shows. Bodies may use the budget and the context under the names given first.
macro_rules! functions {
    (|$budget:ident, $context:ident| $(
        $(#[doc = $about:literal])+
        fn $name:ident($($parameter:ident: $kind:ty),*) = $body:expr;
        $example:literal => $shows:literal
    )+) => {
        pub(super) const FUNCTIONS: &[super::Function] = &[$(super::Function {
            name: stringify!($name),
            about: concat!($($about),+),
            example: $example,
            shows: $shows,
            parameters: &[$(super::Parameter {
                name: stringify!($parameter),
                kind: <$kind as crate::instant::convert::FromValue>::KIND,
                accepts: <$kind as crate::instant::convert::FromValue>::accepts,
            }),*],
            #[allow(unused_variables, reason = "few bodies need both the budget and the context")]
            call: |$budget, $context, arguments| {
                let [$($parameter),*] = arguments else { unreachable!("Rhai matched the count") };
                $(let $parameter =
                    <$kind as crate::instant::convert::FromValue>::from_value($parameter)?;)*
                crate::instant::convert::IntoValue::into_value($body)
            },
        }),+];
    };
}

mod algebra;
mod documents;
mod figures;
mod rules;
mod spectrum;
mod topology;
mod words;

/// The functions by topic, in the order of the reference page.
pub(super) const TOPICS: &[(&str, &[Function])] = &[
    ("Rules", rules::FUNCTIONS),
    ("Matrices, polynomials and numbers", algebra::FUNCTIONS),
    ("Words and the language", words::FUNCTIONS),
    ("Complexes and cohomology", topology::FUNCTIONS),
    ("Coincidence and spectrum", spectrum::FUNCTIONS),
    ("Pictures", figures::FUNCTIONS),
    ("Showing, saving and reports", documents::FUNCTIONS),
];

pub(super) struct Function {
    pub(super) name: &'static str,
    pub(super) about: &'static str,
    /// A cell that runs in a fresh notebook.
    pub(super) example: &'static str,
    /// What the example shows, or for a long result a telling piece of it.
    pub(super) shows: &'static str,
    pub(super) parameters: &'static [Parameter],
    call: fn(&Budget, &Context, &[Dynamic]) -> Outcome<Dynamic>,
}

pub(super) struct Parameter {
    name: &'static str,
    kind: &'static str,
    pub(super) accepts: fn(&Dynamic) -> bool,
}

impl Function {
    /// Such as `complexity(rule, n: integer)`.
    pub(super) fn signature(&self) -> String {
        let write = |Parameter { name, kind, .. }: &Parameter| {
            if name.replace('_', " ") == *kind {
                name.to_string()
            } else {
                format!("{name}: {kind}")
            }
        };
        let parameters: Vec<String> = self.parameters.iter().map(write).collect();
        format!("{}({})", self.name, parameters.join(", "))
    }
}

pub(super) fn all() -> impl Iterator<Item = &'static Function> {
    TOPICS.iter().flat_map(|(_, functions)| *functions)
}

pub(super) fn names<'a>() -> impl Iterator<Item = &'a str> {
    all().map(|function| function.name)
}

/// The ways to call `name`, as a hint.
pub(super) fn usage(name: &str) -> String {
    let forms: Vec<String> = all().filter(|f| f.name == name).map(Function::signature).collect();
    format!("use {}; f(x, y) can also be written x.f(y)", forms.join(" or "))
}

/// Every function takes any values, so that a wrong one gets our message and not Rhai's.
/// Rhai's own functions of the same name are typed, and so are found first.
pub(super) fn register(engine: &mut Engine, context: &Rc<Context>) {
    let mut overloads: BTreeMap<_, Vec<&Function>> = BTreeMap::new();
    for function in all() {
        overloads.entry((function.name, function.parameters.len())).or_default().push(function);
    }
    for ((name, count), candidates) in overloads {
        let context = context.clone();
        engine.register_raw_fn(
            name,
            vec![TypeId::of::<Dynamic>(); count],
            move |site, arguments| {
                let arguments: Vec<Dynamic> = arguments.iter().map(|a| a.flatten_clone()).collect();
                call(&candidates, &context, &arguments)
                    .map_err(|fault| fault.at(site.call_position()))
            },
        );
    }
    // Rhai's own `sleep` would be found first, and cannot be interrupted.
    for number in [TypeId::of::<i64>(), TypeId::of::<f64>()] {
        let context = context.clone();
        engine.register_raw_fn("sleep", [number], move |site, arguments| {
            documents::sleep(arguments[0], &context.budget())
                .map_err(|f| f.at(site.call_position()))
        });
    }
    engine.register_fn(RULE_LITERAL, |site: rhai::NativeCallContext, text: &str| {
        text.parse::<Substitution>().into_value().map_err(|fault| fault.at(site.call_position()))
    });
    engine.register_fn(INTEGER_LITERAL, |site: rhai::NativeCallContext, digits: &str| {
        digits.parse::<BigInt>().ok().into_value().map_err(|fault| fault.at(site.call_position()))
    });
}

fn call(candidates: &[&Function], context: &Context, arguments: &[Dynamic]) -> Outcome<Dynamic> {
    let fits = |function: &&&Function| {
        function.parameters.iter().zip(arguments).all(|(wanted, value)| (wanted.accepts)(value))
    };
    let Some(function) = candidates.iter().find(fits) else {
        let (name, kinds) = (candidates[0].name, arguments.iter().map(kind).collect::<Vec<_>>());
        let message = format!("`{name}` does not take ({})", kinds.join(", "));
        return Err(Fault::input(message).with_hint(usage(name)));
    };
    (function.call)(&context.budget(), context, arguments)
}

/// A map of optional settings, none of them misspelt.
struct Options(Map);

impl Options {
    fn new(map: Map, known: &[&str]) -> Outcome<Self> {
        let Some(unknown) = map.keys().find(|key| !known.contains(&key.as_str())) else {
            return Ok(Self(map));
        };
        let hint = match closest(unknown, known.iter().copied()) {
            Some(likely) => format!("did you mean `{likely}`?"),
            None => format!("the options are {}", known.join(", ")),
        };
        Err(Fault::input(format!("there is no option `{unknown}`")).with_hint(hint))
    }

    fn get<T: FromValue>(&self, key: &str) -> Outcome<Option<T>> {
        let named = |fault: Fault| Fault { message: format!("`{key}`: {fault}"), ..fault };
        self.0.get(key).map(|value| T::from_value(value).map_err(named)).transpose()
    }
}
