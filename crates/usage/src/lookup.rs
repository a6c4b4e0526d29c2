use std::time::Duration;

use shelfcite_api::{Device, WayOfEntry};
use shelfcite_codes::Identifier;
use shelfcite_csl::Item;

/// What is counted about one lookup.
#[derive(Clone, Debug)]
pub struct Lookup<'a> {
    /// Everything that the value validly was; nothing if it was not valid.
    pub candidates: &'a [Identifier],
    pub outcome: Outcome,
    pub books: Vec<FoundBook<'a>>,
    /// One of the library's own catalogues could not be asked, so what it lacks is not known.
    pub own_catalogue_failed: bool,
    pub calls: Vec<SourceCall<'a>>,
    pub entry: Option<WayOfEntry>,
    pub device: Option<Device>,
    pub style: &'a str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Found,
    NotFound,
    Unavailable,
    Invalid,
}

impl Outcome {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Found => "found",
            Self::NotFound => "not-found",
            Self::Unavailable => "unavailable",
            Self::Invalid => "invalid",
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct FoundBook<'a> {
    pub identifier: &'a Identifier,
    pub item: &'a Item,
    /// It came from one of the library's own catalogues.
    pub held: bool,
}

/// One question put to one source.
#[derive(Clone, Copy, Debug)]
pub struct SourceCall<'a> {
    pub source: &'a str,
    pub failed: bool,
    pub took: Duration,
}

/// Enough to tell the book by, however long its record.
const MAX_TITLE_CHARS: usize = 120;

impl FoundBook<'_> {
    /// "Middlemarch (Eliot, 1871)"
    pub(crate) fn description(&self) -> String {
        let title: String = self
            .item
            .text("title")
            .unwrap_or("Untitled")
            .chars()
            .take(MAX_TITLE_CHARS)
            .collect();
        let first_name = ["author", "editor"]
            .into_iter()
            .find_map(|role| self.item.names(role).into_iter().next());
        let name = first_name.map(|name| {
            if name.family.is_empty() {
                name.to_string()
            } else {
                name.family
            }
        });
        let details: Vec<String> = name
            .into_iter()
            .chain(self.item.year("issued").map(|year| year.to_string()))
            .collect();
        if details.is_empty() {
            title
        } else {
            format!("{title} ({})", details.join(", "))
        }
    }
}
