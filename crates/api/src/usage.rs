use serde::{Deserialize, Serialize};

/// How a number reached the app: the `entry` parameter of a lookup.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum WayOfEntry {
    Camera,
    Keypad,
    Usb,
    Photo,
    /// One of many numbers pasted at once.
    Paste,
}

impl WayOfEntry {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Camera => "camera",
            Self::Keypad => "keypad",
            Self::Usb => "usb",
            Self::Photo => "photo",
            Self::Paste => "paste",
        }
    }
}

/// What the app runs on: the `device` parameter of a lookup.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Device {
    Phone,
    Tablet,
    Kiosk,
    Desktop,
}

impl Device {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Phone => "phone",
            Self::Tablet => "tablet",
            Self::Kiosk => "kiosk",
            Self::Desktop => "desktop",
        }
    }
}

/// Something that happened in the app alone, for the service to count.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
pub struct UsageEvent {
    /// The list left by `copy`, `email` or `phone`, or as a file in one of the export formats.
    pub export: String,
}
