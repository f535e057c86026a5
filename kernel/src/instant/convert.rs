//! Between Rhai's values and the types that the core takes and returns.

use std::rc::Rc;

use num_traits::ToPrimitive;
use rhai::{Array, Dynamic, Map};
use subshift::algebra::Algebraic;
use subshift::view::Data;
use subshift::{BigInt, BigUint, Substitution, Word};

use super::arithmetic::exact;
use super::fault::{FLOOR, Fault, Outcome};
use super::objects::{self, Object};

/// A type that a function can ask for.
pub(super) trait FromValue: Sized {
    /// How help and errors name the type.
    const KIND: &'static str;

    /// Whether the value is of this kind. It picks among functions of one name.
    fn accepts(value: &Dynamic) -> bool;

    /// Converts a value that is accepted. It may still be out of range.
    fn from_value(value: &Dynamic) -> Outcome<Self>;
}

/// A type that a function can return.
pub(super) trait IntoValue {
    fn into_value(self) -> Outcome<Dynamic>;
}

fn expected<T: FromValue>(value: &Dynamic) -> Fault {
    Fault::input(format!("expected {}, not {}", T::KIND, super::show::kind(value)))
}

/// The integer that `value` holds, small or large.
pub(super) fn integer(value: &Dynamic) -> Option<BigInt> {
    let large = || Some(BigInt::clone(&*value.read_lock::<Rc<BigInt>>()?));
    value.as_int().ok().map(BigInt::from).or_else(large)
}

impl FromValue for BigInt {
    const KIND: &'static str = "integer";

    fn accepts(value: &Dynamic) -> bool {
        value.is_int() || value.is_float() || value.is::<Rc<Self>>() || value.is::<Rc<Algebraic>>()
    }

    fn from_value(value: &Dynamic) -> Outcome<Self> {
        /// Past this a decimal may already have been rounded.
        const EXACT: f64 = (1_u64 << 53) as f64;
        match value.as_float() {
            Ok(x) if x.fract() == 0.0 && x.abs() <= EXACT => Ok(Self::from(x as i64)),
            Ok(x) => Err(Fault::input(format!("{x:?} is a decimal, and an integer is needed"))
                .with_hint("write large integers as powers, such as 10 ** 18")),
            Err(_) if let Some(x) = objects::get::<Algebraic>(value) => {
                let fault = Fault::input(format!("{x} is not an integer")).with_hint(FLOOR);
                Some(x.floor()).filter(|floor| Algebraic::from(floor.clone()) == *x).ok_or(fault)
            }
            Err(_) => integer(value).ok_or_else(|| expected::<Self>(value)),
        }
    }
}

macro_rules! natural_numbers {
    ($($natural:ty),+) => {$(
        impl FromValue for $natural {
            const KIND: &'static str = "integer";

            fn accepts(value: &Dynamic) -> bool {
                BigInt::accepts(value)
            }

            fn from_value(value: &Dynamic) -> Outcome<Self> {
                let number = BigInt::from_value(value)?;
                let reason = if number < BigInt::ZERO { "negative" } else { "so large" };
                Self::try_from(number)
                    .map_err(|_| Fault::input(format!("this integer cannot be {reason}")))
            }
        }

        impl IntoValue for $natural {
            fn into_value(self) -> Outcome<Dynamic> {
                BigInt::from(self).into_value()
            }
        }
    )+};
}
natural_numbers!(u8, u32, u64, u128, usize, BigUint);

impl FromValue for String {
    const KIND: &'static str = "text";

    fn accepts(value: &Dynamic) -> bool {
        value.is_string() || value.is_char()
    }

    fn from_value(value: &Dynamic) -> Outcome<Self> {
        Self::accepts(value).then(|| value.to_string()).ok_or_else(|| expected::<Self>(value))
    }
}

impl FromValue for Dynamic {
    const KIND: &'static str = "value";

    fn accepts(_: &Dynamic) -> bool {
        true
    }

    fn from_value(value: &Dynamic) -> Outcome<Self> {
        Ok(value.clone())
    }
}

impl FromValue for Map {
    const KIND: &'static str = "map";

    fn accepts(value: &Dynamic) -> bool {
        value.is_map()
    }

    fn from_value(value: &Dynamic) -> Outcome<Self> {
        value.clone().try_cast().ok_or_else(|| expected::<Self>(value))
    }
}

impl<T: FromValue> FromValue for Vec<T> {
    const KIND: &'static str = "list";

    fn accepts(value: &Dynamic) -> bool {
        value.is_array()
    }

    fn from_value(value: &Dynamic) -> Outcome<Self> {
        let items = value.as_array_ref().map_err(|_| expected::<Self>(value))?;
        items.iter().map(T::from_value).collect()
    }
}

impl<T: Object> FromValue for Rc<T> {
    const KIND: &'static str = T::KIND;

    fn accepts(value: &Dynamic) -> bool {
        value.is::<Self>()
    }

    fn from_value(value: &Dynamic) -> Outcome<Self> {
        objects::get(value).ok_or_else(|| expected::<Self>(value))
    }
}

/// Any exact number: an integer, a fraction, λ, or an element of ℚ(λ).
impl FromValue for Algebraic {
    const KIND: &'static str = "algebraic";

    fn accepts(value: &Dynamic) -> bool {
        exact(value).is_some()
    }

    fn from_value(value: &Dynamic) -> Outcome<Self> {
        exact(value).map(Rc::unwrap_or_clone).ok_or_else(|| expected::<Self>(value))
    }
}

/// Wherever a rule is wanted, its text or its name will do.
impl FromValue for Substitution {
    const KIND: &'static str = "rule";

    fn accepts(value: &Dynamic) -> bool {
        value.is::<Rc<Self>>() || value.is_string()
    }

    fn from_value(value: &Dynamic) -> Outcome<Self> {
        let Ok(text) = value.as_immutable_string_ref() else {
            return Rc::from_value(value).map(Rc::unwrap_or_clone);
        };
        if subshift::substitution::looks_like_rule(&text) {
            return text.parse().map_err(|error| Fault::reading(&text, error));
        }
        Ok(subshift_report::resolve(&text)?)
    }
}

/// A word or a letter, as a value or as text. It has a meaning once the alphabet is known.
pub(super) enum Spelling {
    Word(Rc<Word>),
    Text(String),
}

impl Spelling {
    pub(super) fn over(&self, alphabet: &subshift::substitution::Alphabet) -> Outcome<Word> {
        match self {
            Self::Word(word) if word.alphabet() == alphabet => Ok(Word::clone(word)),
            _ => {
                let text = self.text();
                alphabet.parse_word(&text).map_err(|error| Fault::reading(&text, error))
            }
        }
    }

    fn text(&self) -> String {
        match self {
            Self::Word(word) => word.to_string(),
            Self::Text(text) => text.clone(),
        }
    }
}

impl FromValue for Spelling {
    const KIND: &'static str = "word";

    fn accepts(value: &Dynamic) -> bool {
        value.is::<Rc<Word>>() || String::accepts(value)
    }

    fn from_value(value: &Dynamic) -> Outcome<Self> {
        if String::accepts(value) {
            return Ok(Self::Text(value.to_string()));
        }
        Rc::from_value(value).map(Self::Word)
    }
}

impl IntoValue for BigInt {
    fn into_value(self) -> Outcome<Dynamic> {
        Ok(self.to_i64().map_or_else(|| Dynamic::from(Rc::new(self)), Dynamic::from))
    }
}

macro_rules! native_values {
    ($($native:ty),+) => {$(
        impl IntoValue for $native {
            fn into_value(self) -> Outcome<Dynamic> {
                Ok(self.into())
            }
        }
    )+};
}
native_values!((), bool, i64, f64, String, &str, Dynamic, Map);

impl<T: IntoValue> IntoValue for Option<T> {
    fn into_value(self) -> Outcome<Dynamic> {
        self.map_or(Ok(Dynamic::UNIT), T::into_value)
    }
}

impl<T: IntoValue, E: Into<Fault>> IntoValue for Result<T, E> {
    fn into_value(self) -> Outcome<Dynamic> {
        self.map_err(E::into)?.into_value()
    }
}

impl<T: IntoValue> IntoValue for Vec<T> {
    fn into_value(self) -> Outcome<Dynamic> {
        self.into_iter().map(T::into_value).collect::<Outcome<Array>>().map(Dynamic::from)
    }
}

impl<T: IntoValue + Clone> IntoValue for &[T] {
    fn into_value(self) -> Outcome<Dynamic> {
        self.to_vec().into_value()
    }
}

impl<T: IntoValue + Clone> IntoValue for &T {
    fn into_value(self) -> Outcome<Dynamic> {
        self.clone().into_value()
    }
}

impl<A: IntoValue, B: IntoValue> IntoValue for (A, B) {
    fn into_value(self) -> Outcome<Dynamic> {
        vec![self.0.into_value()?, self.1.into_value()?].into_value()
    }
}

impl IntoValue for Data {
    fn into_value(self) -> Outcome<Dynamic> {
        match self {
            Self::Null => ().into_value(),
            Self::Bool(truth) => truth.into_value(),
            Self::Integer(number) => number.into_value(),
            Self::Float(number) => number.into_value(),
            Self::String(text) => text.into_value(),
            Self::List(items) => items.into_value(),
            Self::Object(fields) => fields
                .into_iter()
                .map(|(key, value)| Ok((key.as_ref().into(), value.into_value()?)))
                .collect::<Outcome<Map>>()
                .into_value(),
        }
    }
}
