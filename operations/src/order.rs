//! Sorting values.

use crate::arithmetic::is_less;
use crate::context::Context;
use crate::fault::Outcome;
use crate::value::Value;

/// Whether `a` sorts strictly before `b`. Lists go by their first difference.
pub fn precedes(a: &Value, b: &Value, context: &Context) -> Outcome<bool> {
    context.check()?;
    match (a, b) {
        (Value::Text(a), Value::Text(b)) => Ok(a < b),
        (Value::Truth(a), Value::Truth(b)) => Ok(a < b),
        (Value::List(a), Value::List(b)) => {
            for (a, b) in a.iter().zip(b) {
                if precedes(a, b, context)? {
                    return Ok(true);
                } else if precedes(b, a, context)? {
                    return Ok(false);
                }
            }
            Ok(a.len() < b.len())
        }
        _ => is_less(a, b, context),
    }
}

/// Merge sort, because the library's sorts take no comparison that can fail or be interrupted.
pub fn sorted<T: Clone, E>(
    items: &[T],
    precedes: &mut impl FnMut(&T, &T) -> Result<bool, E>,
) -> Result<Vec<T>, E> {
    if items.len() < 2 {
        return Ok(items.to_vec());
    }
    let (left, right) = items.split_at(items.len() / 2);
    let (left, right) = (sorted(left, precedes)?, sorted(right, precedes)?);
    let mut right = right.into_iter().peekable();
    let mut merged = Vec::with_capacity(items.len());
    for item in left {
        while let Some(next) = right.peek()
            && precedes(next, &item)?
        {
            merged.extend(right.next());
        }
        merged.push(item);
    }
    merged.extend(right);
    Ok(merged)
}
