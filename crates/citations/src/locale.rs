use std::fmt;
use std::str::FromStr;

use crate::error::{Error, excerpt};

/// The English in which a reference is written: its terms, dates and quotation marks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Locale {
    #[default]
    EnGb,
    EnUs,
}

impl Locale {
    pub const ALL: [Self; 2] = [Self::EnGb, Self::EnUs];

    /// `en-GB` or `en-US`.
    pub fn code(self) -> &'static str {
        match self {
            Self::EnGb => "en-GB",
            Self::EnUs => "en-US",
        }
    }
}

impl FromStr for Locale {
    type Err = Error;

    fn from_str(code: &str) -> Result<Self, Error> {
        let wanted = code.trim().replace('_', "-");
        let found = Self::ALL
            .into_iter()
            .find(|locale| locale.code().eq_ignore_ascii_case(&wanted));
        found.ok_or_else(|| Error::UnknownLocale(excerpt(code)))
    }
}

impl fmt::Display for Locale {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.code())
    }
}
