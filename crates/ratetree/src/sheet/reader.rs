//! Reads typed values from JSON, keeping the path to whatever is wrong.
//!
//! Serde's own tagged enums buffer their fields, which loses the path. Here a struct's field `kind`
//! names the variant, and the variant reads every key that the struct itself does not know.

use crate::problem::{Locate, Problem, Result};
use crate::{limits, text};
use serde::de::value::BorrowedStrDeserializer;
use serde::de::{self, DeserializeOwned, DeserializeSeed, Deserializer, Visitor};
use serde_json::{Map, Value};
use std::{fmt, marker::PhantomData};

type Names = &'static [&'static str];

pub(crate) fn read<T: DeserializeOwned>(json: &Value) -> Result<T> {
    T::deserialize(Reader { json, depth: 0 })
}

/// A part of the sheet that is read on its own later. It stands for `T` in the schema.
pub(crate) struct Checked<T>(PhantomData<T>);

impl<'de, T> de::Deserialize<'de> for Checked<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        de::IgnoredAny::deserialize(deserializer).map(|_| Self(PhantomData))
    }
}

#[cfg(feature = "schema")]
impl<T: schemars::JsonSchema> schemars::JsonSchema for Checked<T> {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> std::borrow::Cow<'static, str> {
        T::schema_name()
    }

    fn json_schema(generator: &mut schemars::SchemaGenerator) -> schemars::Schema {
        generator.subschema_for::<T>()
    }
}

const EMPTY: &str = "This is empty, or not a finite number. Type a value, or remove the field.";

#[doc(hidden)]
impl de::Error for Problem {
    fn custom<T: fmt::Display>(message: T) -> Self {
        Self::error("invalid-value", message.to_string())
    }

    fn invalid_type(found: de::Unexpected<'_>, expected: &dyn de::Expected) -> Self {
        let expected = expected.to_string();
        let expected = match expected.as_str() {
            "f64" => "a number",
            "u8" | "u32" | "usize" => "a small whole number, zero or more",
            "a boolean" => "true or false",
            "a string" => "text",
            "a sequence" => "a list",
            other => other,
        };
        let found = match found {
            de::Unexpected::Unit => return Self::custom(EMPTY),
            de::Unexpected::Str(words) => format!("the text \"{}\"", text::excerpt(words)),
            de::Unexpected::Float(value) => text::number(value),
            de::Unexpected::Seq => "a list".to_owned(),
            de::Unexpected::Map => "an object".to_owned(),
            other => other.to_string(),
        };
        Self::custom(format!("Expected {expected}, but found {found}."))
    }

    fn invalid_value(found: de::Unexpected<'_>, expected: &dyn de::Expected) -> Self {
        Self::invalid_type(found, expected)
    }

    fn unknown_variant(found: &str, expected: Names) -> Self {
        Self::custom(format!(
            "\"{}\" is not a choice here. Use one of: {}.",
            text::excerpt(found),
            expected.join(", ")
        ))
    }

    fn unknown_field(field: &str, expected: Names) -> Self {
        let field = text::excerpt(field);
        let fix = match expected {
            [] => "Remove it.".to_owned(),
            _ => format!("Remove it, or check its spelling against: {}.", expected.join(", ")),
        };
        Self::error("unknown-field", format!("There is no field \"{field}\" here. {fix}")).at(&field)
    }

    fn missing_field(field: &'static str) -> Self {
        Self::missing(field, format!("\"{field}\" is missing. Give it a value."))
    }
}

#[derive(Clone, Copy)]
struct Reader<'a> {
    json: &'a Value,
    /// How many objects with a `kind` enclose this value.
    depth: usize,
}

impl<'de> Deserializer<'de> for Reader<'de> {
    type Error = Problem;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.json {
            Value::Null => Err(de::Error::custom(EMPTY)),
            Value::Bool(flag) => visitor.visit_bool(*flag),
            Value::Number(number) => match (number.as_u64(), number.as_f64().unwrap_or_default()) {
                (Some(whole), _) => visitor.visit_u64(whole),
                // Other languages write 2 as 2.0.
                (_, value) if value.fract() == 0.0 && (0.0..1e9).contains(&value) => {
                    visitor.visit_u64(value as u64)
                }
                (_, value) => visitor.visit_f64(value),
            },
            Value::String(words) => visitor.visit_borrowed_str(words),
            Value::Array(items) => {
                visitor.visit_seq(Items { items: items.iter().enumerate(), depth: self.depth })
            }
            Value::Object(_) => Err(de::Error::invalid_type(de::Unexpected::Map, &visitor)),
        }
    }

    /// Null is never "absent": JavaScript writes NaN as null, and a default in its place would be a guess.
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_some(self)
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_unit()
    }

    fn deserialize_struct<V: Visitor<'de>>(self, _: &str, fields: Names, visitor: V) -> Result<V::Value> {
        let Value::Object(object) = self.json else {
            return Err(de::Error::custom("Expected an object with named fields, in braces."));
        };
        if self.depth > limits::NESTING {
            return Err(Problem::over_limit(format!("Underlyings nest at most {} deep.", limits::NESTING)));
        }
        let shares = fields.contains(&"kind").then_some(fields);
        visitor.visit_map(Fields::new(object, shares, &[], self.depth))
    }

    fn deserialize_enum<V: Visitor<'de>>(self, _: &str, choices: Names, visitor: V) -> Result<V::Value> {
        match self.json {
            Value::String(choice) => visitor.visit_enum(BorrowedStrDeserializer::new(choice)),
            other => Err(de::Error::unknown_variant(&other.to_string(), choices)),
        }
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf unit unit_struct
        newtype_struct seq tuple tuple_struct map identifier
    }
}

struct Items<'a> {
    items: std::iter::Enumerate<std::slice::Iter<'a, Value>>,
    depth: usize,
}

impl<'de> de::SeqAccess<'de> for Items<'de> {
    type Error = Problem;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        let Some((index, json)) = self.items.next() else { return Ok(None) };
        seed.deserialize(Reader { json, depth: self.depth }).at_item("", index).map(Some)
    }
}

struct Fields<'a> {
    object: &'a Map<String, Value>,
    entries: serde_json::map::Iter<'a>,
    current: (&'a str, &'a Value),
    /// The struct's own keys, if it leaves the others to its `kind`.
    own: Option<Names>,
    /// Keys that the enclosing struct has read.
    taken: Names,
    depth: usize,
}

impl<'a> Fields<'a> {
    fn new(object: &'a Map<String, Value>, own: Option<Names>, taken: Names, depth: usize) -> Self {
        Self { object, entries: object.iter(), current: ("", &Value::Null), own, taken, depth }
    }

    fn next_key(&mut self) -> Option<&'a str> {
        let (own, taken) = (self.own, self.taken);
        let wanted = |key: &str| own.is_none_or(|own| own.contains(&key)) && !taken.contains(&key);
        let (key, json) = self.entries.find(|(key, _)| wanted(key))?;
        self.current = (key, json);
        Some(key)
    }
}

impl<'de> de::MapAccess<'de> for Fields<'de> {
    type Error = Problem;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        self.next_key().map(|key| seed.deserialize(BorrowedStrDeserializer::new(key))).transpose()
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        match (self.current, self.own) {
            (("kind", kind), Some(own)) => {
                seed.deserialize(Kind { kind, rest: Fields::new(self.object, None, own, self.depth + 1) })
            }
            ((key, json), _) => seed.deserialize(Reader { json, depth: self.depth }).at(key),
        }
    }
}

/// An enum named by `kind`, whose variant reads the rest of the object.
struct Kind<'a> {
    kind: &'a Value,
    rest: Fields<'a>,
}

impl<'de> Deserializer<'de> for Kind<'de> {
    type Error = Problem;

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value> {
        Err(de::Error::custom("A kind must name one of its choices."))
    }

    fn deserialize_enum<V: Visitor<'de>>(self, _: &str, _: Names, visitor: V) -> Result<V::Value> {
        visitor.visit_enum(self)
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit unit_struct
        newtype_struct seq tuple tuple_struct map struct identifier ignored_any
    }
}

impl<'de> de::EnumAccess<'de> for Kind<'de> {
    type Error = Problem;
    type Variant = Fields<'de>;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Fields<'de>)> {
        let name = BorrowedStrDeserializer::new(self.kind.as_str().unwrap_or_default());
        Ok((seed.deserialize(name).at("kind")?, self.rest))
    }
}

impl<'de> de::VariantAccess<'de> for Fields<'de> {
    type Error = Problem;

    fn unit_variant(mut self) -> Result<()> {
        self.next_key().map_or(Ok(()), |key| Err(de::Error::unknown_field(key, &[])))
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value> {
        seed.deserialize(de::value::MapAccessDeserializer::new(self))
    }

    fn tuple_variant<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value> {
        visitor.visit_map(self)
    }

    fn struct_variant<V: Visitor<'de>>(self, _: Names, visitor: V) -> Result<V::Value> {
        visitor.visit_map(self)
    }
}
