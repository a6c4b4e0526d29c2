use std::fmt;
use std::str::FromStr;
use std::sync::OnceLock;

use hayagriva::archive::LOCALES;
use hayagriva::citationberg::Locale as LocaleFile;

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

    /// The two English files among hayagriva's sixty-odd, found without decoding the others.
    pub(crate) fn files() -> &'static [LocaleFile] {
        static FILES: OnceLock<Vec<LocaleFile>> = OnceLock::new();
        // A file's language is its first field.
        let is_english = |bytes: &&&[u8]| bytes.windows(3).take(20).any(|start| start == b"en-");
        let decode = |bytes: &&[u8]| ciborium::from_reader(*bytes).ok();
        FILES.get_or_init(|| {
            LOCALES
                .iter()
                .filter(is_english)
                .filter_map(decode)
                .collect()
        })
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
