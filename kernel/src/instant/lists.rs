//! Rhai's functions on lists, extended to ranges and to our numbers and words.

use std::ops::{Range, RangeInclusive};
use std::rc::Rc;

use rhai::{Array, Dynamic, Engine, EvalAltResult, FnPtr, NativeCallContext};

use super::arithmetic::is_less;
use super::context::Context;
use super::fault::Outcome;

pub(super) fn register(engine: &mut Engine, context: &Rc<Context>) {
    let context = context.clone();
    engine.register_fn("sort", move |site: NativeCallContext, list: &mut Array| {
        let outcome = sorted(list, &context).map(|sorted| *list = sorted);
        outcome.map_err(|fault| fault.at(site.call_position()))
    });
    register_range::<Range<i64>>(engine);
    register_range::<RangeInclusive<i64>>(engine);
}

fn register_range<R: Iterator<Item = i64> + Clone + 'static>(engine: &mut Engine) {
    engine.register_fn("map", |site: NativeCallContext, range: R, f: FnPtr| {
        range.map(|n| f.call_within_context(&site, (n,))).collect::<Result<Array, _>>()
    });
    engine.register_fn("filter", |site: NativeCallContext, range: R, f: FnPtr| {
        let keep = |n: i64| f.call_within_context(&site, (n,)).map(|it: bool| it.then(|| n.into()));
        range.map(keep).filter_map(Result::transpose).collect::<Result<Array, Box<EvalAltResult>>>()
    });
}

/// Merge sort, because the library's sorts take no comparison that can fail or be interrupted.
fn sorted(list: &[Dynamic], context: &Context) -> Outcome<Array> {
    if list.len() < 2 {
        return Ok(list.to_vec());
    }
    context.budget().check()?;
    let (left, right) = list.split_at(list.len() / 2);
    let mut right = sorted(right, context)?.into_iter().peekable();
    let mut merged = Array::with_capacity(list.len());
    for item in sorted(left, context)? {
        while let Some(next) = right.peek()
            && precedes(next, &item, context)?
        {
            merged.extend(right.next());
        }
        merged.push(item);
    }
    merged.extend(right);
    Ok(merged)
}

fn precedes(a: &Dynamic, b: &Dynamic, context: &Context) -> Outcome<bool> {
    let is_text = |value: &Dynamic| value.is_string() || value.is_char() || value.is_bool();
    if is_text(a) && is_text(b) {
        Ok(a.to_string() < b.to_string())
    } else {
        is_less(a, b, context)
    }
}
