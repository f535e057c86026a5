//! Sets, grouping and tables.

use super::prelude::*;
use crate::equality::Classes;
use crate::order::{precedes, sorted};
use crate::table::Table;
use crate::{sequence, write};

functions! {
    |budget, context|

    /// The items of a value as a list: the letters of a word, the rows of a matrix or a table, the
    /// integers of a range, and so on. `for` goes through the same items.
    fn list(items: Value) = sequence::list(&items, context);
    r#"list(complexity("Fibonacci", 4))"# => "[2, 3, 4, 5]"

    /// The items in ascending order. Words go by the names of their letters, in whatever order
    /// their rules were typed.
    fn sorted(items: Vec<Value>) = sorted(&items, &mut |a, b| precedes(a, b, context));
    r#"sorted(words("b -> a, a -> ab", 2))"# => "[aa, ab, ba]"

    /// The different items of a list, in ascending order if they have one. Two lists hold the same
    /// words, numbers or rules exactly if their sets are equal.
    fn set(items: Vec<Value>) = set(items, context);
    r#"set(words("a -> ab, b -> a", 3)) == set(words("b -> a, a -> ab", 3))"# => "true"

    /// The set of items that are in either list.
    fn union(items: Vec<Value>, others: Vec<Value>) = set([items, others].concat(), context);
    r#"union(words("Fibonacci", 2), words("Thue-Morse", 2))"# => "[00, 01, 10, 11]"

    /// The set of items that are in both lists.
    fn intersection(items: Vec<Value>, others: Vec<Value>) = kept(items, others, true, context);
    r#"intersection(words("Fibonacci", 2), words("Thue-Morse", 2))"# => "[00, 01, 10]"

    /// The set of items that are in the first list and not in the second.
    fn difference(items: Vec<Value>, others: Vec<Value>) = kept(items, others, false, context);
    r#"difference(words("Thue-Morse", 3), words("Fibonacci", 3))"# => "[011, 110]"

    /// Whether every item of the first list is in the second.
    fn is_subset(items: Vec<Value>, others: Vec<Value>) =
        kept(items, others, false, context)?.is_empty();
    r#"is_subset(words("Fibonacci", 3), words("Thue-Morse", 3))"# => "true"

    /// A table with these column titles, from a list of rows. `table[i]` is a row as a map, and
    /// `table["title"]` is a column as a list.
    fn table(header: Vec<String>, rows: Vec<Vec<Value>>) = Table::new(header, rows);
    r#"table(["n", "p(n)"], [10, 1000].map(|n| [n, complexity_at("Thue-Morse", n)]))"# => "3022"

    /// The table whose rows are these maps.
    fn table(rows: Vec<Value>) = of_records(&rows);
    r#"table(entries())["name"][0]"# => "Fibonacci"

    /// The number of rows of a table.
    fn len(table: Arc<Table>) = table.len();
    r#"table(["n"], [[1], [2]]).len()"# => "2"

    /// The number of items of any other result that has a list of them.
    fn len(items: Vec<Value>) = items.len();
    r#"len(return_words("Thue-Morse"))"# => "3"

    /// The titles of a table's columns.
    fn columns(table: Arc<Table>) = table.header();
    r#"table(["n", "p(n)"], []).columns()"# => r#"["n", "p(n)"]"#

    /// The table with these columns only, in this order.
    fn select(table: Vec<Value>, columns: Vec<String>) = {
        let rows = cells(&table, &columns)?;
        Table::new(columns, rows)
    };
    r#"select(entries(), ["name", "rule"]).columns()"# => r#"["name", "rule"]"#

    /// How often each item occurs, as a table with the columns `key` and `count`.
    fn count_by(items: Vec<Value>) = {
        let keys = items.iter().map(|item| vec![item.clone()]).collect();
        grouped(items, (vec!["key".into()], keys), false, context)
    };
    r#"count_by([2, 3, 2])["count"]"# => "[2, 1]"

    /// How many items have each key, as a table. The key is the title of a column or a list of
    /// titles, if the items are the rows of a table; or a function, as in
    /// `rules.count_by(|r| r.determinant())`; or a list with the key of each item.
    fn count_by(items: Vec<Value>, key: Value) = {
        let keys = keys(&items, &key, context)?;
        grouped(items, keys, false, context)
    };
    r#"count_by(table(["n", "odd"], [[1, true], [2, false], [3, true]]), "odd")["count"]"# => "[1, 2]"

    /// The same table with one more column, `items`, which lists the items that have each key.
    fn group_by(items: Vec<Value>, key: Value) = {
        let keys = keys(&items, &key, context)?;
        grouped(items, keys, true, context)
    };
    r#"group_by(["a", "b", "c"], [1, 2, 1])[0].items"# => r#"["a", "c"]"#,
        python r#"ss.group_by(["a", "b", "c"], [1, 2, 1])[0]["items"]"#
}

fn of_records(rows: &[Value]) -> Outcome<Table> {
    Table::of_records(rows).ok_or_else(|| {
        Fault::new(Cause::Argument, "these rows are not maps, so they have no titles")
            .with_hint("table(titles, rows) makes a table from lists")
    })
}

/// The cells of each row under these titles.
fn cells(rows: &[Value], titles: &[String]) -> Outcome<Vec<Vec<Value>>> {
    if rows.is_empty() {
        return Ok(Vec::new());
    }
    let table = of_records(rows)?;
    let columns = titles.iter().map(|title| table.column(title)).collect::<Outcome<Vec<_>>>()?;
    Ok((0..rows.len()).map(|at| columns.iter().map(|it| it[at].clone()).collect()).collect())
}

/// The titles of the keys' columns, and each item's cells under them.
type Keys = (Vec<String>, Vec<Vec<Value>>);

fn keys(items: &[Value], key: &Value, context: &Context) -> Outcome<Keys> {
    let is_title = |it: &Value| match (it, items.first()) {
        (Value::Text(title), Some(row)) => row.field(title).is_some(),
        _ => false,
    };
    let titles = match key {
        Value::Text(title) => vec![title.clone()],
        Value::List(all) if all.len() == items.len() && !all.iter().all(is_title) => {
            return Ok((vec!["key".into()], all.iter().map(|it| vec![it.clone()]).collect()));
        }
        _ => Vec::from_value(key, context).map_err(|fault: Fault| {
            fault.with_hint("a key is a function, titles of columns, or one value for each item")
        })?,
    };
    let cells = cells(items, &titles)?;
    Ok((titles, cells))
}

fn grouped(items: Vec<Value>, keys: Keys, listed: bool, context: &Context) -> Outcome<Table> {
    let (mut header, keys) = keys;
    let mut groups = Classes::<Vec<Value>>::default();
    for (item, cells) in items.into_iter().zip(keys) {
        groups.entry(Value::List(cells), context)?.push(item);
    }
    let row = |(cells, items): (Value, Vec<Value>)| {
        let count = items.len().into();
        let extra = [count].into_iter().chain(listed.then_some(Value::List(items)));
        Ok(sequence::list(&cells, context)?.into_iter().chain(extra).collect())
    };
    header.extend(["count"].into_iter().chain(listed.then_some("items")).map(String::from));
    let rows = ascending(groups, context)?.into_iter().map(row);
    Table::new(header, rows.collect::<Outcome<_>>()?)
}

/// Values by their own order if they have one, and otherwise by their text.
fn ascending<T>(classes: Classes<T>, context: &Context) -> Outcome<Vec<(Value, T)>> {
    let all = classes.all;
    let places: Vec<usize> = (0..all.len()).collect();
    let places = match sorted(&places, &mut |&a, &b| precedes(&all[a].0, &all[b].0, context)) {
        Err(fault) if fault.cause != Cause::Interrupted => {
            let texts = all.iter().map(|it| context.check().map(|()| write::plain(&it.0)));
            let texts = texts.collect::<Outcome<Vec<_>>>()?;
            sorted(&places, &mut |&a, &b| context.check().map(|()| texts[a] < texts[b]))?
        }
        outcome => outcome?,
    };
    let mut all: Vec<_> = all.into_iter().map(Some).collect();
    Ok(places.into_iter().filter_map(|at| all[at].take()).collect())
}

fn classes(items: Vec<Value>, context: &Context) -> Outcome<Classes<()>> {
    let mut classes = Classes::default();
    for item in items {
        classes.entry(item, context)?;
    }
    Ok(classes)
}

fn set(items: Vec<Value>, context: &Context) -> Outcome<Vec<Value>> {
    Ok(ascending(classes(items, context)?, context)?.into_iter().map(|(item, ())| item).collect())
}

/// The set of `items` that are among `others`, or of those that are not.
fn kept(
    items: Vec<Value>,
    others: Vec<Value>,
    among: bool,
    context: &Context,
) -> Outcome<Vec<Value>> {
    let (others, mut kept) = (classes(others, context)?, Vec::new());
    for item in set(items, context)? {
        if others.contains(&item, context)? == among {
            kept.push(item);
        }
    }
    Ok(kept)
}
