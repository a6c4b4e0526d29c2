use serde::{Deserialize, Serialize};
use shelfcite_csl::Item;

/// A list on its way from a kiosk to a phone, when it is too long for the QR code itself.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
pub struct HandOff {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub style: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub locale: Option<String>,
    pub items: Vec<Item>,
}

/// The key to a waiting list, which the service holds in memory only.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
pub struct HandOffTicket {
    pub token: String,
    pub expires_in_seconds: u64,
}
