use std::fmt;

use serde::{Deserialize, Serialize};

/// What a number names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    /// One copy of a book, by its library's own barcode.
    Item,
    Isbn,
    Issn,
    Ismn,
    Doi,
}

impl Kind {
    /// The name in the API and in stored data.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Item => "item",
            Self::Isbn => "isbn",
            Self::Issn => "issn",
            Self::Ismn => "ismn",
            Self::Doi => "doi",
        }
    }

    /// The name for people.
    pub fn label(self) -> &'static str {
        match self {
            Self::Item => "Library barcode",
            Self::Isbn => "ISBN",
            Self::Issn => "ISSN",
            Self::Ismn => "ISMN",
            Self::Doi => "DOI",
        }
    }
}

/// A valid number in its one spelling: 13 digits for an ISBN or ISMN, `0028-0836` for an ISSN,
/// lower case for a DOI, upper case without spaces for an item.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
pub struct Identifier {
    pub kind: Kind,
    pub value: String,
}

impl Identifier {
    pub fn new(kind: Kind, value: impl Into<String>) -> Self {
        Self {
            kind,
            value: value.into(),
        }
    }
}

impl fmt::Display for Identifier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.kind.as_str(), self.value)
    }
}
