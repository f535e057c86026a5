//! How to make a result again, in another process or another release. Python's pickle stores this.
//!
//! A recipe is a call of a function in the table, and those keep working. So no result needs a
//! stored format of its own.

use std::sync::Arc;

use subshift::algebra::{Algebraic, Matrix, Polynomial};
use subshift::spectrum::census::Results;
use subshift::{Substitution, Word};

use crate::context::Context;
use crate::fault::{Fault, Outcome};
use crate::into_value::{IntoValue, Listed};
use crate::table::Table;
use crate::value::{Call, Object, Origin, Value};

/// The kinds whose recipe spells them out. The others are computed again.
const SPELT_OUT: [&str; 7] =
    ["rule", "word", "matrix", "polynomial", "algebraic", "table", "search"];

/// Notes in each result inside `value` that this call gave it.
pub fn note_origin(value: &mut Value, name: &'static str, arguments: Vec<Value>, effort: u64) {
    fn visit(value: &mut Value, call: &mut dyn FnMut() -> Arc<Call>, path: &mut Vec<Value>) {
        let items: &mut dyn Iterator<Item = (Value, &mut Value)> = match value {
            Value::List(items) => &mut items.iter_mut().enumerate().map(|(at, it)| (at.into(), it)),
            Value::Map(fields) => &mut fields.iter_mut().map(|(key, it)| (key.as_str().into(), it)),
            Value::Object(object)
                if object.origin.is_none() && !SPELT_OUT.contains(&object.kind()) =>
            {
                object.origin = Some(Arc::new(Origin { call: call(), path: path.clone() }));
                return;
            }
            _ => return,
        };
        for (step, item) in items {
            path.push(step);
            visit(item, call, path);
            path.pop();
        }
    }
    let (mut arguments, mut call) = (Some(arguments), None);
    let mut make =
        || Arc::new(Call { name, arguments: arguments.take().unwrap_or_default(), effort });
    visit(value, &mut || call.get_or_insert_with(&mut make).clone(), &mut Vec::new());
}

/// The call that gives `object`, and its place in what that returns.
pub fn of(object: &Object, context: &Context) -> Outcome<Origin> {
    let names = |word: &Word| Listed(word.names()).into_value(context);
    let (name, arguments) = if let Some(rule) = object.get::<Substitution>() {
        let images = rule.images().iter().map(names).collect::<Outcome<_>>()?;
        let spelt = vec![rule.alphabet().names().into_value(context)?, Value::List(images)];
        ("rule", rule.oeis().map_or(spelt, |number| vec![number.into()]))
    } else if let Some(word) = object.get::<Word>() {
        let letters = word.alphabet().names();
        let identity = Substitution::new(letters, &letters.chunks(1).collect::<Vec<_>>())?;
        ("word", vec![identity.into(), names(word)?])
    } else if let Some(matrix) = object.get::<Matrix>() {
        ("matrix", vec![Listed((0..matrix.rows()).map(|at| matrix.row(at))).into_value(context)?])
    } else if let Some(polynomial) = object.get::<Polynomial>() {
        ("polynomial", vec![polynomial.coefficients().into_value(context)?])
    } else if let Some(number) = object.get::<Algebraic>() {
        let field = number.field_polynomial().cloned().unwrap_or_else(|| Polynomial::new([-1, 1]));
        let [numerator, field] = [number.numerator().clone(), field].map(Value::of);
        ("algebraic", vec![numerator, number.denominator().clone().into(), field])
    } else if let Some(table) = object.get::<Table>() {
        ("table", vec![table.header().into_value(context)?, table.rows().into_value(context)?])
    } else if object.get::<Results>().is_some() {
        ("results_from_json", vec![Value::Text(object.described().data().to_json())])
    } else {
        let unknown = || Fault::input(format!("this {} cannot be stored", object.kind()));
        return object.origin.as_deref().cloned().ok_or_else(unknown);
    };
    Ok(Origin {
        call: Arc::new(Call { name, arguments, effort: context.effort() }),
        path: Vec::new(),
    })
}

/// The item at `path` in nested lists and maps.
pub fn follow(value: Value, path: &[Value]) -> Option<Value> {
    path.iter().try_fold(value, |value, step| match (value, step) {
        (Value::List(items), &Value::Integer(at)) => items.into_iter().nth(at.try_into().ok()?),
        (map, Value::Text(key)) => map.field(key).cloned(),
        _ => None,
    })
}
