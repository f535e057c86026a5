//! JSON with integers of any size and keys in a chosen order.

use std::borrow::Cow;

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;
use serde::ser::{Error as _, Serialize, Serializer};
use serde_json::value::RawValue;

use crate::Word;

/// A JSON value.
///
/// It serialises exactly through `serde_json`'s writers. `serde_json::Value` would round integers
/// past 64 bits.
#[derive(Clone, Debug, PartialEq)]
pub enum Data {
    /// `null`.
    Null,
    /// `true` or `false`.
    Bool(bool),
    /// An integer of any size.
    Integer(BigInt),
    /// An approximation.
    Float(f64),
    /// A string.
    String(String),
    /// An array.
    List(Vec<Data>),
    /// An object, with its keys in order.
    Object(Vec<(Cow<'static, str>, Data)>),
}

impl Data {
    /// An object with no keys yet.
    pub fn object() -> Self {
        Self::Object(Vec::new())
    }

    /// An array of these items.
    pub fn list<T: Into<Self>>(items: impl IntoIterator<Item = T>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }

    /// This object with `key` set. Any other value is returned as it is.
    #[must_use]
    pub fn with(mut self, key: impl Into<Cow<'static, str>>, value: impl Into<Self>) -> Self {
        if let Self::Object(entries) = &mut self {
            let key = key.into();
            match entries.iter_mut().find(|(known, _)| *known == key) {
                Some((_, old)) => *old = value.into(),
                None => entries.push((key, value.into())),
            }
        }
        self
    }

    /// Leaves the key out where there is no value: an absent key means "not computed".
    #[must_use]
    pub(crate) fn with_some(self, key: &'static str, value: Option<impl Into<Self>>) -> Self {
        match value {
            Some(value) => self.with(key, value),
            None => self,
        }
    }

    /// This object with every key of the object `other` set.
    #[must_use]
    pub fn merged(self, other: Self) -> Self {
        let Self::Object(entries) = other else { return self };
        entries.into_iter().fold(self, |all, (key, value)| all.with(key, value))
    }

    /// The value of an object's key.
    pub fn get(&self, key: &str) -> Option<&Self> {
        let Self::Object(entries) = self else { return None };
        entries.iter().find(|(known, _)| known == key).map(|(_, value)| value)
    }

    /// The JSON text, on one line.
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("keys are strings and integers are valid JSON")
    }
}

impl Serialize for Data {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Null => serializer.serialize_unit(),
            Self::Bool(value) => serializer.serialize_bool(*value),
            Self::Integer(value) => match value.to_i64() {
                Some(small) => serializer.serialize_i64(small),
                None => RawValue::from_string(value.to_string())
                    .map_err(S::Error::custom)?
                    .serialize(serializer),
            },
            Self::Float(value) => serializer.serialize_f64(*value),
            Self::String(value) => serializer.serialize_str(value),
            Self::List(items) => serializer.collect_seq(items),
            Self::Object(entries) => serializer.collect_map(entries.iter().map(|(k, v)| (k, v))),
        }
    }
}

macro_rules! conversions {
    ($($source:ty),+ => |$value:ident| $data:expr) => {$(
        impl From<$source> for Data {
            fn from($value: $source) -> Self {
                $data
            }
        }
    )+};
}

conversions!(i32, i64, i128, u8, u32, u64, u128, usize, BigUint => |n| Self::Integer(n.into()));
conversions!(BigInt => |n| Self::Integer(n));
conversions!(bool => |value| Self::Bool(value));
conversions!(f64 => |value| Self::Float(value));
conversions!(String => |value| Self::String(value));
conversions!(&str, Word => |value| Self::String(value.to_string()));

impl<T: Clone + Into<Data>> From<&T> for Data {
    fn from(value: &T) -> Self {
        value.clone().into()
    }
}

impl<T: Into<Data>> From<Option<T>> for Data {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Null, Into::into)
    }
}

impl<T: Into<Data>> From<Vec<T>> for Data {
    fn from(items: Vec<T>) -> Self {
        Self::list(items)
    }
}

impl<T: Clone + Into<Data>> From<&[T]> for Data {
    fn from(items: &[T]) -> Self {
        Self::list(items.iter().cloned())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integers_are_exact_and_keys_keep_their_order() {
        let large = BigInt::from(10).pow(30) + 1;
        let data = Data::object().with("z", 0).with("a", vec![Some(large), None]).with("z", "\"");
        assert_eq!(data.to_json(), r#"{"z":"\"","a":[1000000000000000000000000000001,null]}"#);
    }
}
