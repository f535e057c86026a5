//! Many rules at once.

use subshift::language::RuleQuery;
use subshift_report::{Cell, Survey};

use super::prelude::*;
use crate::enumeration::Enumeration;
use crate::table::Table;

functions! {
    |budget, context|

    /// All rules on a number of `letters`, up to a `max_image_length` or a `max_total_length`, or
    /// from a `min_image_length` or a `min_total_length`. Set `primitive`, `aperiodic`, `pisot` or
    /// `irreducible_pisot` to keep only such rules, and `up_to_renaming` to keep one of each
    /// renaming. With `random` set to a number, that many are drawn, the same for each `seed`.
    /// The rules are made as they are needed, by `for`, `map`, `filter` or `survey`.
    fn rules(options: Map) = enumeration(options, context);
    "rules(#{letters: 2, max_image_length: 4, primitive: true}).len()" => "660"

    /// The number of rules, found by going through them.
    fn len(rules: Arc<Enumeration>) = rules.len(context);
    "rules(#{letters: 3, max_image_length: 4, random: 20, seed: 1}).len()" => "20"

    /// A table with one flat row of invariants for each rule, computed on all cores. A cell is `()`
    /// where its invariant does not apply, and "undecided" where that is not settled. The rules may
    /// also be a map from their names.
    fn survey(rules: Value) = survey(&rules, &Survey::default(), context);
    r#"survey(rules(#{letters: 2, max_image_length: 4, primitive: true})).count_by("rank")["count"]"#
        => "[90, 450, 120]"

    /// The same with these columns after `rule`. `survey_columns()` lists them, and "default",
    /// "all" and "complexity_N" for any length N may be among them.
    fn survey(rules: Value, columns: Vec<String>) =
        survey(&rules, &Survey::with_columns(&columns)?, context);
    r#"survey(["Fibonacci", "Thue-Morse"], ["complexity_100"])["complexity_100"]"# => "[101, 326]"

    /// The columns that a survey can have, with their meanings.
    fn survey_columns() = {
        let rows = Survey::known_columns().map(|(name, meaning)| vec![name.into(), meaning.into()]);
        Table::new(vec!["column".into(), "meaning".into()], rows.collect())
    };
    "survey_columns()" => "perron_eigenvalue"
}

fn survey(rules: &Value, survey: &Survey, context: &Context) -> Outcome<Table> {
    let mut header: Vec<String> = survey.columns().map(String::from).collect();
    let (names, rules): (Vec<Value>, Value) = match rules {
        Value::Map(named) => {
            header.insert(0, "name".into());
            let (names, rules) =
                named.iter().map(|(name, it)| (name.as_str().into(), it.clone())).unzip();
            (names, Value::List(rules))
        }
        _ if Vec::<Value>::accepts(rules) => (Vec::new(), rules.clone()),
        _ => (Vec::new(), Value::List(vec![rules.clone()])),
    };
    let rules = Vec::<Substitution>::from_value(&rules, context)?;
    context.allow_items(rules.len().saturating_mul(header.len()))?;
    let rows = context.while_checking(|| survey.rows(&rules, &context.budget()))?;
    let cell = |cell| match cell {
        Cell::Known(data) => data.into(),
        Cell::Undecided => Value::Undecided,
        Cell::NotApplicable => Value::Nothing,
    };
    let mut names = names.into_iter();
    let row = |row: Vec<Cell>| names.next().into_iter().chain(row.into_iter().map(cell)).collect();
    Table::new(header, rows.into_iter().map(row).collect())
}

fn enumeration(options: Map, context: &Context) -> Outcome<Enumeration> {
    let known = [
        "letters",
        "min_image_length",
        "max_image_length",
        "min_total_length",
        "max_total_length",
        "max_length",
        "primitive",
        "aperiodic",
        "pisot",
        "irreducible_pisot",
        "up_to_renaming",
        "random",
        "seed",
    ];
    let options = Options::new(options, &known, context)?;
    let letters = options.get("letters")?.ok_or_else(|| {
        Fault::input("`rules` needs `letters`, and a bound on the length")
            .with_hint("for example, rules(#{letters: 2, max_image_length: 4})")
    })?;
    let mut query = RuleQuery::new(letters);
    query.min_image_length = options.get("min_image_length")?.unwrap_or(query.min_image_length);
    query.max_image_length = options.get("max_image_length")?;
    query.min_total_length = options.get("min_total_length")?.unwrap_or(query.min_total_length);
    // `search` calls the total length `max_length`.
    query.max_total_length = options.get("max_total_length")?.or(options.get("max_length")?);
    for (name, condition) in [
        ("primitive", &mut query.primitive),
        ("aperiodic", &mut query.aperiodic),
        ("pisot", &mut query.pisot),
        ("irreducible_pisot", &mut query.irreducible_pisot),
        ("up_to_renaming", &mut query.up_to_renaming),
    ] {
        let given = options.get(name)?;
        if given == Some(false) && name != "up_to_renaming" {
            let remark = format!("With `{name}` false, rules come whether or not they are so.");
            context.front_end().warn(&format!("{remark} To get only the others, filter them."));
        }
        *condition = given.unwrap_or(false);
    }
    let (count, budget) = (options.get("random")?, context.budget());
    let start = match (count, options.get("seed")?) {
        (Some(_), seed) => query.random(seed.unwrap_or(0), &budget)?,
        (None, None) => query.rules(&budget)?,
        (None, Some(_)) => return Err(Fault::input("a `seed` needs `random`, the number to draw")),
    };
    Enumeration::new(query, start, count)
}
