use serde::{Deserialize, Serialize};
use shelfcite_codes::{Cause, Identifier, Kind};
use shelfcite_csl::Item;

use crate::Formatted;

/// What a value is.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
pub struct ClassifyReply {
    pub candidates: Vec<Identifier>,
    /// Why there is no candidate, in plain words.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub problem: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cause: Option<Cause>,
    /// A valid value that may have been meant.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub suggestion: Option<String>,
}

/// The books that a value names. Where there are several, the user chooses.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
pub struct LookupReply {
    pub matches: Vec<Match>,
    /// Reasons to have the user confirm even a single match: the value is also valid as another
    /// kind of number, which could not be looked up.
    #[serde(default)]
    pub warnings: Vec<String>,
}

/// One book, with its reference.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
pub struct Match {
    pub kind: Kind,
    pub value: String,
    /// Where the details came from, for people.
    pub source: String,
    pub csl: Item,
    /// The reference, as it stands in a bibliography.
    pub citation: Formatted,
    /// The in-text citation or footnote.
    #[serde(default)]
    pub in_text: Formatted,
    /// What the style needs and the record lacks, in plain words.
    #[serde(default)]
    pub missing: Vec<String>,
    /// What the user should know about this match, such as that it is another edition.
    #[serde(default)]
    pub notes: Vec<String>,
}
