use serde::{Deserialize, Serialize};
use shelfcite_codes::Cause;

/// The body of every error, as `application/problem+json` (RFC 9457).
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
pub struct ProblemDetails {
    pub status: u16,
    pub title: String,
    /// The cause and what to do next, in plain words.
    pub detail: String,
    /// Why the value is not a valid code.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cause: Option<Cause>,
    /// A valid value that may have been meant.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub suggestion: Option<String>,
}
