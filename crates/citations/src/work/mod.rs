//! A CSL item made fit to format: typed, tidied, and rid of whatever makes no sense.

mod date;
mod number;
mod person;

use std::collections::HashMap;
use std::sync::LazyLock;

use hayagriva::citationberg::taxonomy::{
    DateVariable, Kind, Locator, NameVariable, NumberVariable, PageVariable, StandardVariable,
    Variable,
};
use serde_json::Value;
use shelfcite_csl::Item;

use crate::limits::too_long;
use crate::text::single_line;
pub(crate) use date::{Day, When};
pub(crate) use number::{Numbers, is_numeric};
pub(crate) use person::{Order, Person};

/// The CSL variables that an item supplies. The rest, such as `year-suffix`, come from its list.
const VARIABLES: &str = "abstract annote archive archive_collection archive_location archive-place \
    authority call-number citation-key citation-label collection-title container-title \
    container-title-short dimensions division DOI event event-title event-place genre ISBN ISSN \
    jurisdiction keyword language license medium note original-publisher original-publisher-place \
    original-title part-title PMCID PMID publisher publisher-place references reviewed-genre \
    reviewed-title scale source status title title-short URL volume-title \
    chapter-number collection-number edition issue locator number number-of-pages \
    number-of-volumes page page-first part-number printing-number section supplement-number \
    version volume accessed available-date event-date issued original-date submitted \
    author chair collection-editor compiler composer container-author contributor curator director \
    editor editorial-director executive-producer guest host illustrator interviewer narrator \
    organizer original-author performer producer recipient reviewed-author script-writer \
    series-creator translator";

/// Keys that older programs write, with the variables that they stand for.
const OLD_KEYS: [(&str, &str); 3] = [
    ("shortTitle", "title-short"),
    ("journalAbbreviation", "container-title-short"),
    ("event", "event-title"),
];

/// The variable that has this key in CSL-JSON.
pub(crate) fn variable(key: &str) -> Option<Variable> {
    static BY_KEY: LazyLock<HashMap<&str, Variable>> = LazyLock::new(|| {
        let parse = |key: &'static str| Some((key, serde_json::from_value(key.into()).ok()?));
        VARIABLES.split(' ').filter_map(parse).collect()
    });
    BY_KEY.get(key).copied()
}

#[derive(Clone, Debug)]
enum Field {
    Text(String),
    Names(Vec<Person>),
    Date(When),
}

#[derive(Clone, Debug)]
pub(crate) struct Work {
    /// `None` for a type that CSL does not have.
    pub kind: Option<Kind>,
    /// What the `locator` variable counts.
    pub locator: Locator,
    /// Only English is put in title case. A work that does not say is taken to be English.
    pub is_english: bool,
    fields: Vec<(Variable, Field)>,
}

impl Work {
    pub fn new(item: &Item) -> Self {
        let language = item.text("language").unwrap_or("en").trim().to_lowercase();
        let mut work = Self {
            kind: item.text("type").unwrap_or("book").trim().parse().ok(),
            locator: item
                .0
                .get("label")
                .and_then(|label| serde_json::from_value(label.clone()).ok())
                .unwrap_or(Locator::Page),
            is_english: language.starts_with("en"),
            fields: Vec::with_capacity(item.0.len() + 1),
        };
        let old = OLD_KEYS
            .iter()
            .filter_map(|(old, key)| Some((*key, item.0.get(*old)?)));
        for (key, value) in item
            .0
            .iter()
            .map(|(key, value)| (key.as_str(), value))
            .chain(old)
        {
            let Some(variable) = variable(key) else {
                continue;
            };
            let field = match variable {
                Variable::Name(_) => Some(Person::list(value, &language))
                    .filter(|names| !names.is_empty())
                    .map(Field::Names),
                Variable::Date(_) => When::read(value).map(Field::Date),
                _ => text(value)
                    .and_then(|text| work.tidy(variable, text))
                    .map(Field::Text),
            };
            work.fields.extend(field.map(|field| (variable, field)));
        }
        if let Some(first) = work
            .text(PageVariable::Page)
            .and_then(|pages| Numbers::new(pages).next())
        {
            let first = Field::Text(first.0.to_owned());
            work.fields.push((NumberVariable::PageFirst.into(), first));
        }
        work
    }

    /// Takes off what the style is about to put on: "https://doi.org/", "pp.", "vol.".
    fn tidy(&mut self, variable: Variable, text: String) -> Option<String> {
        let bare = match variable {
            Variable::Standard(StandardVariable::DOI) => {
                text.find("10.").map(|start| &text[start..])
            }
            Variable::Number(NumberVariable::Locator) => {
                number::labelled(&text).map(|(locator, rest)| {
                    self.locator = locator;
                    rest
                })
            }
            Variable::Number(NumberVariable::Volume) => {
                number::without_label(&text, Locator::Volume)
            }
            Variable::Page(_) => number::without_label(&text, Locator::Page),
            _ => None,
        };
        Some(bare.map(str::to_owned).unwrap_or(text)).filter(|text| !text.is_empty())
    }

    /// Gives the work a value for a variable that it lacks, to see whether a style would print it.
    pub fn assume(&mut self, variable: Variable) {
        let field = match variable {
            Variable::Name(_) => Field::Names(Person::list(&"X".into(), "en")),
            Variable::Date(_) => Field::Date(When::year(2000)),
            _ => Field::Text("1".to_owned()),
        };
        self.fields.push((variable, field));
    }

    pub fn has(&self, variable: impl Into<Variable>) -> bool {
        self.field(variable.into()).is_some()
    }

    pub fn text(&self, variable: impl Into<Variable>) -> Option<&str> {
        match self.field(variable.into())? {
            Field::Text(text) => Some(text),
            _ => None,
        }
    }

    pub fn names(&self, role: NameVariable) -> &[Person] {
        match self.field(role.into()) {
            Some(Field::Names(names)) => names,
            _ => &[],
        }
    }

    pub fn date(&self, variable: DateVariable) -> Option<&When> {
        match self.field(variable.into())? {
            Field::Date(date) => Some(date),
            _ => None,
        }
    }

    fn field(&self, variable: Variable) -> Option<&Field> {
        self.fields
            .iter()
            .find(|(has, _)| *has == variable)
            .map(|(_, field)| field)
    }
}

/// Text, a number, or the first of a list of them, as Crossref gives titles.
fn text(value: &Value) -> Option<String> {
    match value {
        Value::String(text) if too_long(value).is_none() => Some(single_line(text)),
        Value::Number(number) => Some(number.to_string()),
        Value::Array(values) => text(values.first()?),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn hayagriva_knows_every_variable() {
        for key in super::VARIABLES.split(' ') {
            assert!(super::variable(key).is_some(), "{key}");
        }
    }
}
