use serde::Serialize;

use crate::text::Rich;

/// One item, formatted.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Entry {
    /// Where the item stood in the list that was given, from 0.
    pub index: usize,
    /// Its number in a numeric style, from 1. The reference already begins with it.
    pub number: Option<usize>,
    /// The line for the reference list.
    pub reference: Formatted,
    /// The in-text citation or, in a note style, the first footnote.
    pub in_text: Formatted,
    /// What the style would print and the item lacks.
    pub missing: Vec<Missing>,
}

/// The same words with and without their formatting.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Formatted {
    pub text: String,
    /// Escaped text in `i`, `b`, `u`, `sup`, `sub` and small-caps `span` elements, and no others.
    pub html: String,
}

impl From<&Rich> for Formatted {
    fn from(rich: &Rich) -> Self {
        Self {
            text: rich.plain(),
            html: rich.html(),
        }
    }
}

/// A fact that a reference ought to have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Missing {
    /// The CSL variable, such as `publisher-place`.
    pub variable: &'static str,
    /// What a student calls it, such as "place of publication".
    pub label: &'static str,
}
