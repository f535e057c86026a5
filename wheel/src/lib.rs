//! The compiled part of the Python package `subshifts`: the table of operations, handed to Python.
//!
//! The classes, with Python's protocols and Sage's conversions, are in `python/subshifts`.

mod convert;
mod hooks;
mod run;
mod table;

use std::sync::Mutex;

use pyo3::prelude::*;
use pyo3::types::PyTuple;
use subshift_operations::{
    Bundle, Cause, Fault, Value, arithmetic, equality, functions, help, recipe, sequence, show,
    write,
};

use convert::{from_python, to_python};
use run::run;

/// Items that are made as they are asked for.
#[pyclass(frozen, module = "subshifts._native")]
struct Items(Mutex<sequence::Items>);

#[pymethods]
impl Items {
    fn __iter__(this: Bound<'_, Self>) -> Bound<'_, Self> {
        this
    }

    fn __next__<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        let next = run(py, |context| match self.0.lock() {
            Ok(mut next) => next(context),
            Err(_) => Ok(None),
        });
        next?.map(|item| to_python(py, item)).transpose()
    }
}

#[pyfunction]
fn items(value: &Bound<'_, PyAny>) -> PyResult<Items> {
    let list = from_python(value)?;
    Ok(Items(Mutex::new(run(value.py(), |_| sequence::items(&list))?)))
}

/// `value[index]`, or `value[index:end]`.
#[pyfunction]
#[pyo3(signature = (value, index, end = None))]
fn index<'py>(
    value: &Bound<'py, PyAny>,
    index: &Bound<'py, PyAny>,
    end: Option<i64>,
) -> PyResult<Bound<'py, PyAny>> {
    let index = match end {
        Some(end) => Value::Range(index.extract()?..end),
        None => from_python(index)?,
    };
    let (py, value) = (value.py(), from_python(value)?);
    to_python(py, run(py, |context| sequence::index(&value, &index, context))?)
}

/// The result of an operator, or `NotImplemented` where it has no meaning.
#[pyfunction]
fn operate<'py>(
    operator: &str,
    left: &Bound<'py, PyAny>,
    right: &Bound<'py, PyAny>,
) -> PyResult<Bound<'py, PyAny>> {
    let (py, left, right) = (left.py(), from_python(left)?, from_python(right)?);
    let result = run(py, |context| match arithmetic::apply(operator, &left, &right, context) {
        Err(fault) if fault.cause == Cause::Argument => Ok(None),
        outcome => outcome.map(Some),
    });
    result?.map_or_else(|| Ok(py.NotImplemented().into_bound(py)), |it| to_python(py, it))
}

/// Whether two values are the same. It raises an error where that is undecided.
#[pyfunction]
fn same(left: &Bound<'_, PyAny>, right: &Bound<'_, PyAny>) -> PyResult<bool> {
    let (a, b) = (from_python(left)?, from_python(right)?);
    run(left.py(), |context| equality::same(&a, &b, context))
}

#[pyfunction]
fn is_infinite(value: &Bound<'_, PyAny>) -> PyResult<bool> {
    Ok(sequence::is_infinite(&from_python(value)?))
}

/// A text that the same values share.
#[pyfunction]
fn key(value: &Bound<'_, PyAny>) -> PyResult<String> {
    let it = from_python(value)?;
    run(value.py(), |context| equality::key(&it, context))
}

/// What a notebook's `print` writes.
#[pyfunction]
fn plain(value: &Bound<'_, PyAny>) -> PyResult<String> {
    let it = from_python(value)?;
    run(value.py(), |_| Ok(write::plain(&it)))
}

/// What a notebook's cell shows, in each media type.
#[pyfunction]
fn bundle(value: &Bound<'_, PyAny>) -> PyResult<Bundle> {
    let it = from_python(value)?;
    run(value.py(), |context| show::bundle(&it, &context.budget()))
}

/// The arguments with which `rebuild` makes this result again.
#[pyfunction]
fn recipe_of<'py>(value: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyTuple>> {
    let (py, value) = (value.py(), from_python(value)?);
    let origin = run(py, |context| {
        recipe::of(value.object().ok_or_else(|| Fault::input("this is no result"))?, context)
    })?;
    let arguments = to_python(py, Value::List(origin.call.arguments.clone()))?;
    let path = to_python(py, Value::List(origin.path))?;
    (origin.call.name, arguments, origin.call.effort, path).into_pyobject(py)
}

#[pyfunction]
fn rebuild<'py>(
    name: &str,
    arguments: &Bound<'py, PyAny>,
    effort: u64,
    path: &Bound<'py, PyAny>,
) -> PyResult<Bound<'py, PyAny>> {
    let py = arguments.py();
    let [arguments, path] = [arguments, path]
        .map(|list| list.try_iter()?.map(|it| from_python(&it?)).collect::<PyResult<Vec<_>>>());
    let (arguments, path) = (arguments?, path?);
    let value = run(py, |context| {
        let unknown = || Fault::input("this result was stored by a later release of Subshift");
        let overloads = functions::named(name).ok_or_else(unknown)?;
        let value = table::call(overloads, arguments, &context.with_effort(effort))?;
        recipe::follow(value, &path).ok_or_else(unknown)
    });
    to_python(py, value?)
}

/// What a user who typed this unknown name may have meant.
#[pyfunction]
fn suggestion(name: &str, known: Vec<String>) -> String {
    help::suggestion(name, known.iter().map(String::as_str))
}

#[pyfunction]
fn effort() -> u64 {
    run::effort()
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add("RESULT_KINDS", Vec::from_iter(functions::result_kinds()))?;
    module.add("SEQUENCE_KINDS", sequence::KINDS.to_vec())?;
    module.add("HOOKS", hooks::all(module.py()))?;
    module.add_class::<convert::Handle>()?;
    module.add_class::<table::Operation>()?;
    module.add_function(wrap_pyfunction!(table::operations, module)?)?;
    module.add_function(wrap_pyfunction!(run::forked, module)?)?;
    for function in [
        wrap_pyfunction!(bundle, module),
        wrap_pyfunction!(effort, module),
        wrap_pyfunction!(index, module),
        wrap_pyfunction!(is_infinite, module),
        wrap_pyfunction!(items, module),
        wrap_pyfunction!(key, module),
        wrap_pyfunction!(operate, module),
        wrap_pyfunction!(plain, module),
        wrap_pyfunction!(rebuild, module),
        wrap_pyfunction!(recipe_of, module),
        wrap_pyfunction!(same, module),
        wrap_pyfunction!(suggestion, module),
    ] {
        module.add_function(function?)?;
    }
    Ok(())
}
