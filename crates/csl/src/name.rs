use std::fmt;

use serde_json::{Map, Value};

/// A person or an organisation. A part that the name lacks is empty.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Name {
    pub family: String,
    pub given: String,
    /// The "van" of Ludwig van Beethoven, left out when the family name stands alone.
    pub dropping_particle: String,
    /// The "van" of Vincent van Gogh, kept when the family name stands alone.
    pub non_dropping_particle: String,
    pub suffix: String,
    /// The whole name, where it must never be split or cut to initials.
    pub literal: String,
}

impl Name {
    pub fn person(family: impl Into<String>, given: impl Into<String>) -> Self {
        Self {
            family: family.into(),
            given: given.into(),
            ..Self::default()
        }
    }

    pub fn literal(name: impl Into<String>) -> Self {
        Self {
            literal: name.into(),
            ..Self::default()
        }
    }

    pub fn is_empty(&self) -> bool {
        self.parts().next().is_none()
    }

    pub(crate) fn from_json(value: &Value) -> Self {
        if let Some(whole) = value.as_str() {
            return Self::literal(whole.trim());
        }
        let part = |key| {
            value
                .get(key)
                .and_then(Value::as_str)
                .unwrap_or_default()
                .trim()
                .to_owned()
        };
        Self {
            family: part("family"),
            given: part("given"),
            dropping_particle: part("dropping-particle"),
            non_dropping_particle: part("non-dropping-particle"),
            suffix: part("suffix"),
            literal: part("literal"),
        }
    }

    pub(crate) fn to_json(&self) -> Value {
        let mut parts = Map::new();
        for (key, part) in self.parts() {
            parts.insert(key.to_owned(), part.into());
        }
        Value::Object(parts)
    }

    /// The parts that are present, with their CSL keys, in the order in which they are spoken.
    fn parts(&self) -> impl Iterator<Item = (&'static str, &str)> {
        [
            ("literal", &self.literal),
            ("given", &self.given),
            ("dropping-particle", &self.dropping_particle),
            ("non-dropping-particle", &self.non_dropping_particle),
            ("family", &self.family),
            ("suffix", &self.suffix),
        ]
        .into_iter()
        .map(|(key, part)| (key, part.trim()))
        .filter(|(_, part)| !part.is_empty())
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.literal.is_empty() {
            return f.write_str(&self.literal);
        }
        let parts: Vec<&str> = self.parts().map(|(_, part)| part).collect();
        f.write_str(&parts.join(" "))
    }
}
