//! The values that operations take and return.

use std::any::Any;
use std::ops::Range;
use std::sync::Arc;

use num_traits::ToPrimitive;
use subshift::algebra::{Algebraic, Perron};
use subshift::substitution::Coding;
use subshift::view::{Data, Describe};
use subshift::{BigInt, Substitution};

/// A value in neither language.
#[derive(Clone)]
pub enum Value {
    /// There is none.
    Nothing,
    /// A question whose answer is not known. Neither language lets it pass for false.
    Undecided,
    /// True or false.
    Truth(bool),
    /// An integer that fits in 64 bits.
    Integer(i64),
    /// An integer that does not.
    LargeInteger(Arc<BigInt>),
    /// A floating-point number.
    Decimal(f64),
    /// A text.
    Text(String),
    /// A list.
    List(Vec<Value>),
    /// Named values, in order.
    Map(Vec<(String, Value)>),
    /// The integers from one up to, but without, another.
    Range(Range<i64>),
    /// A result of the core.
    Object(Object),
    /// Something that only its own language understands, such as a closure: its kind and its text.
    Foreign(Box<(&'static str, String)>),
}

/// A result of the core that a variable can hold. The macro `results!` implements it.
pub(crate) trait Named: Describe + Any + Send + Sync {
    /// How help, errors and `type_of` name it. Python's class has the same name in capitals.
    const KIND: &'static str;
}

trait AnyResult: Describe + Any + Send + Sync {
    fn kind(&self) -> &'static str;
}

impl<T: Named> AnyResult for T {
    fn kind(&self) -> &'static str {
        T::KIND
    }
}

/// A result of any kind. Clones share it.
#[derive(Clone)]
pub struct Object {
    result: Arc<dyn AnyResult>,
    /// The letter that it belongs to, which labels its row however a list is reordered.
    letter: Option<Arc<String>>,
    pub(crate) origin: Option<Arc<Origin>>,
}

/// A call of a function in the table.
pub struct Call {
    /// The function's name.
    pub name: &'static str,
    /// What it was given.
    pub arguments: Vec<Value>,
    /// The effort at the time.
    pub effort: u64,
}

/// Where a result comes from.
#[derive(Clone)]
pub struct Origin {
    /// The call that returns it, perhaps inside lists and maps.
    pub call: Arc<Call>,
    /// Its position or its key in each of those, from the outermost. A map may gain keys in a later
    /// release, so a position there would not last.
    pub path: Vec<Value>,
}

impl Object {
    /// The name of its kind, such as "matrix".
    pub fn kind(&self) -> &'static str {
        self.result.kind()
    }

    /// The result, if it is a `T`.
    pub fn get<T: Any>(&self) -> Option<&T> {
        (&*self.result as &dyn Any).downcast_ref()
    }

    pub(crate) fn shared<T: Any + Send + Sync>(&self) -> Option<Arc<T>> {
        (self.result.clone() as Arc<dyn Any + Send + Sync>).downcast().ok()
    }

    pub(crate) fn is_clone_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.result, &other.result)
    }

    /// Its view and its data.
    pub fn described(&self) -> &dyn Describe {
        &*self.result
    }

    /// The letter whose frequency, length or the like this is.
    pub fn letter(&self) -> Option<&str> {
        self.letter.as_deref().map(String::as_str)
    }
}

impl Value {
    pub(crate) fn of(result: impl Named) -> Self {
        Self::Object(Object { result: Arc::new(result), letter: None, origin: None })
    }

    /// The same value, marked as belonging to `letter`.
    pub(crate) fn for_letter(mut self, letter: &str) -> Self {
        if let Self::Object(object) = &mut self {
            object.letter = Some(Arc::new(letter.into()));
        }
        self
    }

    /// The result that this holds, if it is a `T`.
    pub fn get<T: Any>(&self) -> Option<&T> {
        self.object()?.get()
    }

    pub(crate) fn is<T: Any>(&self) -> bool {
        self.get::<T>().is_some()
    }

    /// The result that this holds, if any.
    pub fn object(&self) -> Option<&Object> {
        if let Self::Object(object) = self { Some(object) } else { None }
    }

    /// The name of its type.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Nothing | Self::Undecided => "nothing",
            Self::Truth(_) => "bool",
            Self::Integer(_) | Self::LargeInteger(_) => "integer",
            Self::Decimal(_) => "decimal",
            Self::Text(_) => "text",
            Self::List(_) => "list",
            Self::Map(_) => "map",
            Self::Range(_) => "range",
            Self::Object(object) => object.kind(),
            Self::Foreign(foreign) => foreign.0,
        }
    }

    /// An integer, small or large.
    pub fn integer(&self) -> Option<BigInt> {
        match self {
            Self::Integer(small) => Some((*small).into()),
            Self::LargeInteger(large) => Some(BigInt::clone(large)),
            _ => None,
        }
    }

    /// Any number but a decimal.
    pub(crate) fn exact(&self) -> Option<Algebraic> {
        (self.get().cloned())
            .or_else(|| Some(self.integer()?.into()))
            .or_else(|| Some(self.get::<Perron>()?.to_algebraic()))
    }

    /// A morphism, or a rule as one.
    pub(crate) fn morphism(&self) -> Option<Coding> {
        self.get().cloned().or_else(|| self.get::<Substitution>().map(Coding::from))
    }

    pub(crate) fn is_exact(&self) -> bool {
        matches!(self, Self::Integer(_) | Self::LargeInteger(_))
            || self.is::<Algebraic>()
            || self.is::<Perron>()
    }

    pub(crate) fn is_number(&self) -> bool {
        matches!(self, Self::Decimal(_)) || self.is_exact()
    }

    /// Any number, as a decimal.
    pub(crate) fn decimal(&self) -> Option<f64> {
        if let Self::Decimal(decimal) = self {
            return Some(*decimal);
        }
        (self.integer().and_then(|integer| integer.to_f64()))
            .or_else(|| Some(self.get::<Algebraic>()?.to_f64()))
            .or_else(|| Some(self.get::<Perron>()?.to_f64()))
    }

    /// The value under `key`, if this is a map that has one.
    pub(crate) fn field(&self, key: &str) -> Option<&Self> {
        let Self::Map(fields) = self else { return None };
        fields.iter().find(|(known, _)| known == key).map(|(_, value)| value)
    }

    /// This map with `key` set.
    #[must_use]
    pub(crate) fn with(mut self, key: &str, value: impl Into<Self>) -> Self {
        if let Self::Map(fields) = &mut self {
            match fields.iter_mut().find(|(known, _)| known == key) {
                Some((_, old)) => *old = value.into(),
                None => fields.push((key.into(), value.into())),
            }
        }
        self
    }
}

impl From<BigInt> for Value {
    fn from(number: BigInt) -> Self {
        number.to_i64().map_or_else(|| Self::LargeInteger(Arc::new(number)), Self::Integer)
    }
}

impl From<usize> for Value {
    fn from(number: usize) -> Self {
        i64::try_from(number).map_or_else(|_| BigInt::from(number).into(), Self::Integer)
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Self::Truth(truth)
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<Substitution> for Value {
    fn from(rule: Substitution) -> Self {
        Self::of(rule)
    }
}

impl From<Data> for Value {
    fn from(data: Data) -> Self {
        match data {
            Data::Null => Self::Nothing,
            Data::Bool(truth) => Self::Truth(truth),
            Data::Integer(number) => number.into(),
            Data::Float(number) => Self::Decimal(number),
            Data::String(text) => Self::Text(text),
            Data::List(items) => Self::List(items.into_iter().map(Self::from).collect()),
            Data::Object(fields) => {
                Self::Map(fields.into_iter().map(|(key, it)| (key.into(), it.into())).collect())
            }
        }
    }
}
