use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

use crate::Name;

/// One CSL-JSON item. It keeps every variable it is given, known or not, so that a list made by
/// another program passes through whole.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(transparent)]
pub struct Item(pub Map<String, Value>);

impl Item {
    /// An empty item of a CSL type such as `book`.
    pub fn new(csl_type: &str) -> Self {
        let mut item = Self::default();
        item.set_text("type", csl_type);
        item
    }

    /// A variable that holds text which is not blank.
    pub fn text(&self, variable: &str) -> Option<&str> {
        self.0
            .get(variable)?
            .as_str()
            .filter(|text| !text.trim().is_empty())
    }

    /// A variable such as `edition`, which CSL-JSON allows as text or as a number.
    pub fn text_or_number(&self, variable: &str) -> Option<String> {
        match self.0.get(variable)? {
            Value::Number(number) => Some(number.to_string()),
            _ => self.text(variable).map(str::to_owned),
        }
    }

    /// Blank text removes the variable.
    pub fn set_text(&mut self, variable: &str, text: impl AsRef<str>) {
        let text = text.as_ref().trim();
        self.set(variable, (!text.is_empty()).then(|| text.into()));
    }

    /// The names in a role such as `author`, less any that are empty.
    pub fn names(&self, role: &str) -> Vec<Name> {
        let names = self
            .0
            .get(role)
            .and_then(Value::as_array)
            .into_iter()
            .flatten();
        names
            .map(Name::from_json)
            .filter(|name| !name.is_empty())
            .collect()
    }

    /// No names removes the role.
    pub fn set_names(&mut self, role: &str, names: &[Name]) {
        let names: Vec<Value> = names
            .iter()
            .filter(|name| !name.is_empty())
            .map(Name::to_json)
            .collect();
        self.set(role, (!names.is_empty()).then(|| names.into()));
    }

    /// The year of a date such as `issued`; of a range, the first.
    pub fn year(&self, variable: &str) -> Option<i32> {
        match self.0.get(variable)?.get("date-parts")?.get(0)?.get(0)? {
            Value::Number(year) => year.as_i64()?.try_into().ok(),
            Value::String(year) => year.trim().parse().ok(),
            _ => None,
        }
    }

    /// Sets a date from its year and, where known, month and day. No parts removes it.
    pub fn set_date(&mut self, variable: &str, parts: &[i32]) {
        self.set(
            variable,
            (!parts.is_empty()).then(|| json!({ "date-parts": [parts] })),
        );
    }

    /// A fact that CSL has no variable for, from the item's `custom` object.
    pub fn custom(&self, key: &str) -> Option<&Value> {
        self.0.get("custom")?.get(key)
    }

    pub fn set_custom(&mut self, key: &str, value: impl Into<Value>) {
        let custom = self.0.entry("custom").or_insert(Value::Null);
        if !custom.is_object() {
            *custom = Value::Object(Map::new());
        }
        custom[key] = value.into();
    }

    fn set(&mut self, variable: &str, value: Option<Value>) {
        match value {
            Some(value) => self.0.insert(variable.to_owned(), value),
            None => self.0.remove(variable),
        };
    }
}
