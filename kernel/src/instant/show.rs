//! How a cell's values are shown: the core's views, and lists, maps and tables of them.

use rhai::{Dynamic, Map};
use subshift::substitution::catalogue;
use subshift::view::{Data, Describe, Sheet, SheetOptions, Text, View};
use subshift::{Budget, Substitution, Word};

use super::convert::{FromValue, integer};
use super::diagnose::plain_type;
use super::fault::{Fault, Outcome};
use super::objects::{described, get};
use crate::protocol::Bundle;

/// Past these a list or a text is cut short, with its size stated.
const SHOWN_ITEMS: usize = 200;
const SHOWN_CHARACTERS: usize = 200_000;
const SHOWN_DIGITS: usize = 2_000;
/// Lists inside lists are followed this deep.
const DEEPEST: usize = 50;
const TEXT_WIDTH: usize = 100;

/// The rows of `table(…)`, with their view.
pub(super) struct Table {
    view: View,
    data: Data,
}

impl Table {
    pub(super) fn new(header: &[String], rows: &[Vec<Dynamic>]) -> Outcome<Self> {
        if let Some(index) = rows.iter().position(|row| row.len() != header.len()) {
            let (found, wanted) = (rows[index].len(), header.len());
            return Err(Fault::input(format!("row {index} has {found} cells, not {wanted}")));
        }
        let titles = header.iter().map(|title| title.as_str().into()).collect();
        let view = View::of_table(titles, rows.iter().map(|row| row.iter().map(cell).collect()));
        let record = |row: &Vec<Dynamic>| {
            let fields = header.iter().zip(row);
            Data::Object(
                fields.map(|(title, value)| (title.clone().into(), data(value, 0))).collect(),
            )
        };
        Ok(Self { view, data: Data::list(rows.iter().map(record)) })
    }
}

impl Describe for Table {
    fn view(&self) -> View {
        self.view.clone()
    }

    fn data(&self) -> Data {
        self.data.clone()
    }
}

/// The name of a value's type.
pub(super) fn kind(value: &Dynamic) -> &'static str {
    match described(value) {
        Some((kind, _)) => kind,
        None if integer(value).is_some() => "integer",
        None => plain_type(value.type_name()),
    }
}

/// The view that a cell shows for `value`, if any. A rule gets its whole fact sheet.
pub(super) fn full_view(value: &Dynamic, budget: &Budget) -> Outcome<Option<View>> {
    match get::<Substitution>(value) {
        Some(rule) => Ok(Some(rule.sheet(&SheetOptions::default(), budget)?.view())),
        None => rich(value, budget),
    }
}

pub(super) fn bundle(value: &Dynamic, budget: &Budget) -> Outcome<Bundle> {
    Ok(match full_view(value, budget)? {
        Some(view) => view.mime_bundle().into_iter().map(|(k, v)| (k.into(), v)).collect(),
        None => [("text/plain".into(), brief(value))].into(),
    })
}

/// The view of any value, for LaTeX.
pub(super) fn view(value: &Dynamic, budget: &Budget) -> Outcome<View> {
    Ok(rich(value, budget)?.unwrap_or_else(|| View::of_text(cell(value))))
}

/// A view, unless plain text says it as well.
fn rich(value: &Dynamic, budget: &Budget) -> Outcome<Option<View>> {
    if let Some((_, object)) = described(value) {
        return Ok(Some(object.view()));
    }
    if let Some(rules) = named_rules(value) {
        return overview(&rules, budget).map(Some);
    }
    let Ok(items) = value.as_array_ref() else { return Ok(None) };
    let is_typeset = |item: &Dynamic| described(item).is_some_and(|(kind, _)| kind != "word");
    if items.is_empty() {
        Ok(None)
    } else if let Ok(maps) = Vec::<Map>::from_value(value)
        && maps.iter().all(|map| !map.is_empty() && map.keys().eq(maps[0].keys()))
    {
        let header = maps[0].keys().map(|key| key.as_str().into()).collect();
        Ok(Some(View::of_table(header, maps.iter().map(|map| map.values().map(cell).collect()))))
    } else if !items.iter().any(is_typeset) {
        Ok(None)
    } else if items.iter().take(SHOWN_ITEMS).all(|item| inline(item).is_some()) {
        let row = |(index, item): (usize, &Dynamic)| vec![index.into(), cell(item)];
        let header = vec!["Position".into(), "Value".into()];
        Ok(Some(View::of_table(header, items.iter().enumerate().map(row))))
    } else {
        let mut all = View::default();
        for (index, item) in items.iter().take(SHOWN_ITEMS / 10).enumerate() {
            budget.check()?;
            let shown =
                described(item).map_or_else(|| View::of_text(cell(item)), |(_, it)| it.view());
            all.section(format!("Position {index} of a list of {}", items.len()), shown);
        }
        Ok(Some(all))
    }
}

/// The rules of a list or a map that holds nothing else, each with its key if it has one.
fn named_rules(value: &Dynamic) -> Option<Vec<(String, Substitution)>> {
    let entry = |name: &str, rule| Some((name.to_owned(), Substitution::clone(&*get(rule)?)));
    let rules: Vec<_> = match value.as_map_ref() {
        Ok(map) => map.iter().map(|(name, rule)| entry(name, rule)).collect::<Option<_>>()?,
        Err(_) => value.as_array_ref().ok()?.iter().map(|r| entry("", r)).collect::<Option<_>>()?,
    };
    (!rules.is_empty()).then_some(rules)
}

/// The name of a rule that is, letter for letter, one of the catalogue's.
pub(super) fn catalogue_name(rule: &Substitution) -> Option<String> {
    let entry = catalogue::entries().into_iter().find(|entry| entry.rule() == rule)?;
    Some(entry.name().into())
}

/// A table that compares rules.
fn overview(rules: &[(String, Substitution)], budget: &Budget) -> Outcome<View> {
    let mut options = SheetOptions::default();
    options.sections = vec!["matrix".parse()?, "cohomology".parse()?];
    let shown = &rules[..rules.len().min(SHOWN_ITEMS)];
    let sheets = shown.iter().map(|(_, rule)| rule.sheet(&options, budget));
    let sheets = sheets.collect::<Result<Vec<_>, _>>()?;
    let name = |(name, rule): &(String, Substitution)| match name.is_empty() {
        true => catalogue_name(rule).unwrap_or_default(),
        false => name.clone(),
    };
    let names: Vec<String> = shown.iter().map(name).collect();
    let mut view = Sheet::overview(names.iter().map(String::as_str).zip(&sheets));
    if shown.len() < rules.len() {
        let note = format!("The table shows the first {} of {} rules.", shown.len(), rules.len());
        view.append(View::of_text(note));
    }
    Ok(view)
}

/// The value on one line, unless it is a result that needs more.
fn inline(value: &Dynamic) -> Option<Text> {
    let is_word = |item: &Dynamic| get::<Word>(item).is_some();
    match (described(value), integer(value), value.as_array_ref()) {
        (Some((_, object)), ..) => object.summary(),
        (_, Some(number), _) => Some((&number).into()),
        (.., Ok(words)) if !words.is_empty() && words.iter().all(is_word) => {
            Some(Text::list(words.iter().map(cell)))
        }
        _ => Some(if value.is_unit() { String::new() } else { brief(value) }.into()),
    }
}

fn cell(value: &Dynamic) -> Text {
    inline(value).unwrap_or_else(|| format!("({}: too large for a cell)", kind(value)).into())
}

/// What `print` writes. Integers, words and rules come in full, and read back.
pub(super) fn plain(value: &Dynamic) -> String {
    use subshift::algebra::{Algebraic, Matrix, Polynomial};
    fn written<T: ToString + 'static>(value: &Dynamic) -> Option<String> {
        get::<T>(value).map(|object| object.to_string())
    }
    integer(value)
        .map(|number| number.to_string())
        .or_else(|| written::<Word>(value))
        .or_else(|| written::<Substitution>(value))
        .or_else(|| written::<Polynomial>(value))
        .or_else(|| written::<Algebraic>(value))
        .or_else(|| {
            let (_, object) = described(value).filter(|_| get::<Matrix>(value).is_none())?;
            Some(object.summary()?.to_plain())
        })
        .or_else(|| Some(described(value)?.1.view().to_text(TEXT_WIDTH).trim_end().into()))
        .or_else(|| Some(value.read_lock::<Fault>()?.to_string()))
        .unwrap_or_else(|| value.to_string())
}

/// Plain text of a size fit for the screen.
pub(super) fn brief(value: &Dynamic) -> String {
    let text = if value.is_string() { value.to_string() } else { nested(value, 0) };
    shortened(text, SHOWN_CHARACTERS, "characters")
}

fn nested(value: &Dynamic, depth: usize) -> String {
    let list = |items: &mut dyn ExactSizeIterator<Item = String>| {
        let total = items.len();
        let shown = items.take(SHOWN_ITEMS).collect::<Vec<_>>().join(", ");
        if total > SHOWN_ITEMS { format!("{shown}, … ({total} in all)") } else { shown }
    };
    if depth > DEEPEST {
        "…".into()
    } else if let Ok(items) = value.as_array_ref() {
        format!("[{}]", list(&mut items.iter().map(|item| nested(item, depth + 1))))
    } else if let Ok(map) = value.as_map_ref() {
        let mut fields =
            map.iter().map(|(key, item)| format!("{key}: {}", nested(item, depth + 1)));
        format!("#{{{}}}", list(&mut fields))
    } else if let Some(number) = integer(value) {
        let sign = if number < subshift::BigInt::ZERO { "-" } else { "" };
        format!("{sign}{}", shortened(number.magnitude().to_string(), SHOWN_DIGITS, "digits"))
    } else if value.is_variant() && (described(value).is_some() || value.is::<Fault>()) {
        shortened(plain(value), SHOWN_DIGITS, "characters")
    } else {
        format!("{value:?}")
    }
}

fn shortened(text: String, most: usize, units: &str) -> String {
    match text.char_indices().nth(most) {
        Some((cut, _)) => format!("{}… ({} {units})", &text[..cut], text.chars().count()),
        None => text,
    }
}

/// Any value as the core's data, which is JSON with integers of any size.
pub(super) fn data(value: &Dynamic, depth: usize) -> Data {
    if let Some((_, object)) = described(value) {
        object.data()
    } else if let Some(number) = integer(value) {
        number.into()
    } else if value.is_unit() || depth > DEEPEST {
        Data::Null
    } else if let Ok(items) = value.as_array_ref() {
        Data::list(items.iter().map(|item| data(item, depth + 1)))
    } else if let Ok(map) = value.as_map_ref() {
        Data::Object(map.iter().map(|(k, v)| (k.to_string().into(), data(v, depth + 1))).collect())
    } else {
        let scalar = value.as_bool().map(Data::Bool).or(value.as_float().map(Data::Float));
        scalar.unwrap_or_else(|_| value.to_string().into())
    }
}
