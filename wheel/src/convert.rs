//! Between Python's values and those of the table of operations.

use std::sync::Arc;

use pyo3::exceptions::PyValueError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{
    PyBool, PyBytes, PyDict, PyFloat, PyFrozenSet, PyInt, PyList, PySet, PyString, PyTuple,
};
use subshift::algebra::Algebraic;
use subshift::{BigInt, Word};
use subshift_operations::{Fault, Object, Value, arithmetic};

use crate::hooks::hook;
use crate::run::run;

/// Lists inside lists are followed this deep, so that a list that holds itself is an error.
const DEEPEST: usize = 50;

/// A result of the core, which an instance of one of the package's classes holds.
#[pyclass(frozen, module = "subshifts._native")]
pub(crate) struct Handle(Object);

pub(crate) fn from_python(object: &Bound<'_, PyAny>) -> PyResult<Value> {
    nested(object, 0)
}

fn nested(object: &Bound<'_, PyAny>, depth: usize) -> PyResult<Value> {
    let py = object.py();
    let inner = |item: Bound<'_, PyAny>| nested(&item, depth + 1);
    Ok(if depth > DEEPEST {
        return Err(PyValueError::new_err("lists are nested too deeply here"));
    } else if let Ok(text) = object.cast_exact::<PyString>() {
        Value::Text(text.to_cow()?.into_owned())
    } else if let Ok(truth) = object.cast::<PyBool>() {
        Value::Truth(truth.is_true())
    } else if let Ok(number) = object.cast::<PyInt>() {
        integer(number)?
    } else if let Ok(number) = object.cast::<PyFloat>() {
        Value::Decimal(number.value())
    } else if object.is_none() {
        Value::Nothing
    } else if let Ok(items) = object.cast::<PyList>() {
        Value::List(items.iter().map(inner).collect::<PyResult<_>>()?)
    } else if let Ok(items) = object.cast::<PyTuple>() {
        Value::List(items.iter().map(inner).collect::<PyResult<_>>()?)
    } else if let Ok(map) = object.cast::<PyDict>() {
        let field = |(key, item): (Bound<'_, PyAny>, Bound<'_, PyAny>)| {
            // As the image of a letter, a set would be read as a word in some order of its own.
            if item.is_instance_of::<PySet>() || item.is_instance_of::<PyFrozenSet>() {
                let fault =
                    Fault::input(format!("the value for {key} is a set, which has no order"));
                return run(py, |_| Err(fault.with_hint("give a list or a text")));
            }
            Ok((key.str()?.extract()?, inner(item)?))
        };
        Value::Map(map.copy()?.iter().map(field).collect::<PyResult<_>>()?)
    } else if let Some(handle) = object.getattr_opt(intern!(py, "_subshifts_handle"))? {
        Value::Object(handle.cast::<Handle>()?.get().0.clone())
    } else if object.is(&hook(py, "undecided")?) {
        Value::Undecided
    } else {
        // Fractions, NumPy's values and Sage's are Python's business.
        let plainer = hook(py, "plainer")?.call1((object,))?;
        match plainer.cast::<PyTuple>() {
            Ok(parts) => fraction(parts)?,
            Err(_) if plainer.is(object) => {
                Value::Foreign(Box::new(("Python object", object.repr()?.extract()?)))
            }
            Err(_) => inner(plainer)?,
        }
    })
}

/// The hook gives a fraction as the tuple of its numerator and its denominator.
fn fraction(parts: &Bound<'_, PyTuple>) -> PyResult<Value> {
    let [numerator, denominator] = [0, 1].map(|at| integer(parts.get_item(at)?.cast()?));
    let (numerator, denominator) = (numerator?, denominator?);
    run(parts.py(), |context| arithmetic::apply("/", &numerator, &denominator, context))
}

fn signed(py: Python<'_>) -> PyResult<Bound<'_, PyDict>> {
    let keywords = PyDict::new(py);
    keywords.set_item("signed", true).map(|()| keywords)
}

fn integer(number: &Bound<'_, PyInt>) -> PyResult<Value> {
    if let Ok(small) = number.extract() {
        return Ok(Value::Integer(small));
    }
    let length = number.call_method0("bit_length")?.extract::<usize>()? / 8 + 1;
    let bytes = number.call_method("to_bytes", (length, "little"), Some(&signed(number.py())?))?;
    let large = BigInt::from_signed_bytes_le(bytes.cast::<PyBytes>()?.as_bytes());
    Ok(Value::LargeInteger(Arc::new(large)))
}

pub(crate) fn to_python(py: Python<'_>, value: Value) -> PyResult<Bound<'_, PyAny>> {
    Ok(match value {
        Value::Nothing => py.None().into_bound(py),
        Value::Undecided => hook(py, "undecided")?,
        Value::Truth(truth) => PyBool::new(py, truth).to_owned().into_any(),
        Value::Integer(number) => PyInt::new(py, number).into_any(),
        Value::LargeInteger(number) => {
            let bytes = PyBytes::new(py, &number.to_signed_bytes_le());
            py.get_type::<PyInt>().call_method(
                "from_bytes",
                (bytes, "little"),
                Some(&signed(py)?),
            )?
        }
        Value::Decimal(number) => PyFloat::new(py, number).into_any(),
        Value::Text(text) => PyString::new(py, &text).into_any(),
        Value::Foreign(foreign) => PyString::new(py, &foreign.1).into_any(),
        Value::Range(range) => to_python(py, Value::List(range.map(Value::Integer).collect()))?,
        Value::List(items) => {
            let letter = |item: &Value| Some(item.object()?.letter()?.to_owned());
            let letters: Option<Vec<String>> = items.iter().map(letter).collect();
            let list = PyList::empty(py);
            for item in items {
                py.check_signals()?;
                list.append(to_python(py, item)?)?;
            }
            match letters.filter(|letters| !letters.is_empty()) {
                Some(letters) => hook(py, "by letter")?.call1((list, letters))?,
                None => list.into_any(),
            }
        }
        Value::Map(fields) => {
            let record = hook(py, "record")?.call0()?;
            for (key, item) in fields {
                record.set_item(key, to_python(py, item)?)?;
            }
            record
        }
        Value::Object(object) => result(py, object)?,
    })
}

fn result(py: Python<'_>, object: Object) -> PyResult<Bound<'_, PyAny>> {
    if let Some(number) = object.get::<Algebraic>().filter(|it| it.numerator().degree() == 0) {
        let numerator = number.numerator().coefficients().first().cloned().unwrap_or_default();
        let [numerator, denominator] =
            [numerator, number.denominator().clone()].map(|it| to_python(py, it.into()));
        return hook(py, "fraction")?.call1((numerator?, denominator?));
    }
    let make = hook(py, object.kind()).or_else(|_| hook(py, "result"))?;
    match object.get::<Word>().map(Word::to_string) {
        Some(text) => make.call1((Handle(object), text)),
        None => make.call1((Handle(object),)),
    }
}
