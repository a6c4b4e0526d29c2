use serde::{Deserialize, Serialize};
use shelfcite_codes::Scheme;

/// What the app needs to know about this library.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
pub struct Config {
    pub version: String,
    pub library: Library,
    /// Sample books are being served.
    pub demo: bool,
    pub schemes: Vec<Scheme>,
    /// Telepen labels hold ASCII rather than pairs of digits.
    pub telepen_ascii: bool,
    /// What this library's USB scanners type before each number.
    pub scanner_prefixes: Vec<String>,
    pub default_style: String,
    pub default_locale: String,
    /// The styles to offer first.
    pub styles: Vec<Style>,
    /// The most items that one bibliography may hold.
    pub max_items: usize,
    /// The app's address as a student's own phone reaches it, where the settings give one.
    pub public_url: Option<String>,
    /// How long a kiosk waits without a touch before it warns and clears.
    pub kiosk_idle_seconds: u32,
    /// Whether the service counts lookups.
    pub statistics: bool,
}

/// How the library presents itself.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
pub struct Library {
    pub name: Option<String>,
    /// The logo's address, relative to the app's.
    pub logo: Option<String>,
    /// `#rrggbb`, dark enough to carry white text.
    pub colour: Option<String>,
}

/// A citation style.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
pub struct Style {
    pub id: String,
    pub title: String,
}

/// Every style that the service has.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
pub struct StyleList {
    pub styles: Vec<Style>,
}
