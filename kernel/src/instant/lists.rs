//! Functions on lists that take a closure or sort, for ranges and for our values too.

use std::any::TypeId;
use std::iter;
use std::ops::{Range, RangeInclusive};
use std::rc::Rc;

use rhai::{Array, Dynamic, Engine, FnPtr, NativeCallContext};
use subshift_operations::order::{precedes, sorted};
use subshift_operations::{Fault, Outcome, Value, functions, sequence};

use super::bridge::{Bridge, Raised, raise};

pub(super) fn register(engine: &mut Engine, bridge: &Rc<Bridge>) {
    register_sorts(engine, bridge);
    engine.register_fn("range", |end: i64| 0..end);

    let function = TypeId::of::<FnPtr>();
    let ours = bridge.types().filter(|(kind, _)| sequence::KINDS.contains(kind)).map(|it| it.1);
    let ranges = [TypeId::of::<Range<i64>>(), TypeId::of::<RangeInclusive<i64>>()];
    for id in ours.chain(ranges) {
        for name in ["map", "filter"] {
            let bridge = bridge.clone();
            engine.register_raw_fn(name, [id, function], move |site, arguments| {
                let function: FnPtr = arguments[1].flatten_clone().cast();
                let mut list = Array::new();
                for item in finite_items(&bridge, arguments[0].flatten_clone()) {
                    let item = item.map_err(|fault| raise(fault, site.call_position()))?;
                    if name == "map" {
                        list.push(function.call_within_context(&site, (item,))?);
                    } else if function.call_within_context(&site, (item.clone(),))? {
                        list.push(item);
                    }
                }
                Ok(list)
            });
        }
    }

    // The table knows no closures, so it is given the key of each item.
    for overloads in ["count_by", "group_by"].into_iter().filter_map(functions::named) {
        let bridge = bridge.clone();
        let types = [TypeId::of::<Dynamic>(), function];
        engine.register_raw_fn(overloads.name(), types, move |site, arguments| {
            let function: FnPtr = arguments[1].flatten_clone().cast();
            let all: Outcome<Array> = finite_items(&bridge, arguments[0].flatten_clone()).collect();
            let all = all.map_err(|fault| raise(fault, site.call_position()))?;
            let keys = all.iter().map(|item| function.call_within_context(&site, (item.clone(),)));
            let mut keys: Dynamic = keys.collect::<Raised<Array>>()?.into();
            bridge
                .call(&site, &[&mut all.into(), &mut keys], |values, it| overloads.call(values, it))
        });
    }
}

/// The items of a list, a range, a word, a table and so on, one by one.
pub(super) fn items(
    bridge: &Rc<Bridge>,
    value: Dynamic,
) -> impl Iterator<Item = Outcome<Dynamic>> + use<> {
    let bridge = bridge.clone();
    let mut items = bridge.value(&value).and_then(|value| sequence::items(&value));
    iter::from_fn(move || {
        let next = items.as_mut().map_err(|fault| fault.clone());
        let next = next.and_then(|next| bridge.memory.allow(0).and(next(&bridge.context)));
        next.transpose().map(|item| bridge.dynamic(item?))
    })
}

/// The same for work that needs them all, so that an infinite sequence is an error at once.
fn finite_items(bridge: &Rc<Bridge>, value: Dynamic) -> impl Iterator<Item = Outcome<Dynamic>> {
    let refusal = bridge.value(&value).and_then(|it| sequence::require_finite(&it)).err();
    refusal.map(Err).into_iter().chain(items(bridge, value))
}

/// Rhai's own sorts refuse our numbers and words, and cannot be interrupted.
fn register_sorts(engine: &mut Engine, bridge: &Rc<Bridge>) {
    let (list, function) = (TypeId::of::<Array>(), TypeId::of::<FnPtr>());
    let forms: [(&str, &[TypeId]); 8] = [
        ("sort", &[list]),
        ("sort_desc", &[list]),
        ("sort", &[list, function]),
        ("sort_by", &[list, function]),
        ("order", &[list]),
        ("order_desc", &[list]),
        ("order", &[list, function]),
        ("order_by", &[list, function]),
    ];
    for (name, types) in forms {
        let bridge = bridge.clone();
        engine.register_raw_fn(name, types, move |site, arguments| {
            let function = arguments.get(1).map(|it| it.flatten_clone().cast::<FnPtr>());
            let mut precedes = |a: &&Dynamic, b: &&Dynamic| match &function {
                Some(function) => by_function(&site, &bridge, function, a, b),
                None => {
                    let (a, b) = if name.ends_with("desc") { (b, a) } else { (a, b) };
                    let compare =
                        || precedes(&bridge.value(a)?, &bridge.value(b)?, &bridge.context);
                    compare().map_err(|fault| raise(fault, site.call_position()))
                }
            };
            let ordered: Array = {
                let list = arguments[0].as_array_ref()?;
                let items: Vec<&Dynamic> = list.iter().collect();
                sorted(&items, &mut precedes)?.into_iter().cloned().collect()
            };
            if name.starts_with("order") {
                return Ok(Dynamic::from(ordered));
            }
            *arguments[0].as_array_mut()? = ordered;
            Ok(Dynamic::UNIT)
        });
    }
}

/// Whether `a` comes first, by a function that gives a number's sign or says whether it does.
fn by_function(
    site: &NativeCallContext,
    bridge: &Bridge,
    function: &FnPtr,
    a: &Dynamic,
    b: &Dynamic,
) -> Raised<bool> {
    let answer = function.call_raw(site, None, [a.clone(), b.clone()])?;
    let first = bridge.value(&answer).and_then(|answer| match answer {
        Value::Truth(first) => Ok(first),
        _ => precedes(&answer, &Value::Integer(0), &bridge.context).map_err(|fault| Fault {
            hint: Some("a sort takes a function of two items, as in xs.sort(|a, b| a - b)".into()),
            ..fault
        }),
    });
    first.map_err(|fault| raise(fault, site.call_position()))
}
