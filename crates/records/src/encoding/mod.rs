//! Bytes to text. What a file says of its encoding is often wrong, so its bytes decide.

mod marc8;
mod stream;

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

pub use marc8::decode_marc8;
pub(crate) use marc8::{ESCAPE, extended_latin};
pub(crate) use stream::{Decoded, Wide};

/// A character encoding, by a name such as `windows-1251` or `macintosh`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(&'static encoding_rs::Encoding);

impl Encoding {
    const WESTERN: Self = Self(encoding_rs::WINDOWS_1252);
}

impl FromStr for Encoding {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let encoding = encoding_rs::Encoding::for_label_no_replacement(name.as_bytes());
        encoding.map(Self).ok_or_else(|| {
            format!(
                "expected an encoding such as utf-8, windows-1252 or macintosh, but found {name:?}"
            )
        })
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.name())
    }
}

/// How the fields of one MARC record are encoded. A file can mix records of each kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RecordEncoding {
    Utf8,
    Marc8,
    Other(Encoding),
}

/// Tells the encoding of one record after another.
pub(crate) struct Detector {
    /// The user's word on what is not UTF-8.
    given: Option<Encoding>,
    guessed: Option<Encoding>,
    /// Settles a record that reads as well either way: at first by what the format favours, then
    /// by the last record that left no doubt.
    favours_marc8: bool,
}

impl Detector {
    pub(crate) fn favouring_marc8(given: Option<Encoding>) -> Self {
        Self {
            given,
            guessed: None,
            favours_marc8: true,
        }
    }

    pub(crate) fn favouring_western(given: Option<Encoding>) -> Self {
        Self {
            given,
            guessed: None,
            favours_marc8: false,
        }
    }

    pub(crate) fn guessed(&self) -> Option<Encoding> {
        self.guessed
    }

    pub(crate) fn detect(&mut self, record: &[u8]) -> RecordEncoding {
        let has_escapes = memchr::memchr(ESCAPE, record).is_some();
        if is_mostly_utf8(record) && !(has_escapes && record.is_ascii()) {
            return RecordEncoding::Utf8;
        }
        if has_escapes {
            return RecordEncoding::Marc8;
        }
        if let Some(given) = self.given {
            return RecordEncoding::Other(given);
        }
        let evidence = marc8::evidence(record);
        if evidence != 0 {
            self.favours_marc8 = evidence > 0;
        }
        if self.favours_marc8 {
            RecordEncoding::Marc8
        } else {
            RecordEncoding::Other(*self.guessed.insert(Encoding::WESTERN))
        }
    }
}

impl RecordEncoding {
    pub(crate) fn decode(self, field: &[u8]) -> Cow<'_, str> {
        match self {
            Self::Utf8 => utf8(field),
            Self::Marc8 if field.is_ascii() && !field.contains(&ESCAPE) => utf8(field),
            Self::Marc8 => decode_marc8(field).into(),
            Self::Other(encoding) => encoding.0.decode_without_bom_handling(field).0,
        }
    }
}

/// As `String::from_utf8_lossy`, which is several times slower on text that is valid.
pub(crate) fn utf8(bytes: &[u8]) -> Cow<'_, str> {
    str::from_utf8(bytes).map_or_else(|_| String::from_utf8_lossy(bytes), Cow::Borrowed)
}

/// Other encodings make valid sequences only by chance, so a few bad bytes are just damage.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    if str::from_utf8(bytes).is_ok() {
        return true;
    }
    let (mut good, mut bad) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        good += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        bad += usize::from(!chunk.invalid().is_empty());
    }
    good > bad
}
