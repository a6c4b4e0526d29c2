use std::fmt;

use serde::{Deserialize, Serialize};

/// Why a value is not a code that can be looked up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Cause {
    Empty,
    TooShort,
    TooLong,
    WrongDigit,
    /// Must never be sent, logged or stored.
    BorrowerCard,
    Grocery,
    PriceCode,
    Rounded,
    SeveralNumbers,
    Unrecognised,
}

/// A refusal in plain words. The message never repeats the value, so it is safe to log.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    pub cause: Cause,
    pub message: String,
    /// A valid value that the user may have meant: to be offered, never assumed.
    pub suggestion: Option<String>,
}

impl Problem {
    pub(crate) fn new(cause: Cause, message: impl Into<String>) -> Self {
        Self {
            cause,
            message: message.into(),
            suggestion: None,
        }
    }

    pub(crate) fn borrower_card() -> Self {
        Self::new(
            Cause::BorrowerCard,
            "That is a borrower's card, not a book. Its number has not been kept. Use the barcode on the book.",
        )
    }

    pub(crate) fn rounded() -> Self {
        Self::new(
            Cause::Rounded,
            "A spreadsheet has rounded this number, and its last digits are lost. Copy it again from the book, or from a column formatted as text.",
        )
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Problem {}
