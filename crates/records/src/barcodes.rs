//! Where a record keeps the barcodes of its copies.

use std::fmt;
use std::str::FromStr;

use crate::Record;
use crate::row::Column;

/// A tag and a subfield code, written `949i` or `949$i`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct BarcodeField {
    tag: [u8; 3],
    code: char,
}

impl BarcodeField {
    /// Where systems put a barcode unless told otherwise: Symphony (949, 999), Koha (952),
    /// Sierra (945) and MARC 21's own holdings fields.
    pub const USUAL: &[Self] = &[
        Self::new(b"949", 'i'),
        Self::new(b"952", 'p'),
        Self::new(b"852", 'p'),
        Self::new(b"876", 'p'),
        Self::new(b"945", 'i'),
        Self::new(b"999", 'i'),
    ];

    /// Subfields that hold a barcode in some exports, and a shelfmark or a price in others.
    pub const OCCASIONAL: &[Self] = &[
        Self::new(b"949", 'a'),
        Self::new(b"949", 'b'),
        Self::new(b"949", 'p'),
        Self::new(b"952", 'm'),
        Self::new(b"945", 'a'),
        Self::new(b"945", 'b'),
        Self::new(b"945", 'p'),
        Self::new(b"999", 'b'),
        Self::new(b"999", 'p'),
    ];

    const fn new(tag: &[u8; 3], code: char) -> Self {
        Self { tag: *tag, code }
    }

    fn tag(&self) -> &str {
        str::from_utf8(&self.tag).unwrap_or_default()
    }
}

impl FromStr for BarcodeField {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match *text.replace(['$', ' '], "").as_bytes() {
            [a, b, c, code] if [a, b, c, code].iter().all(u8::is_ascii_alphanumeric) => {
                let tag = [a, b, c].map(|byte| byte.to_ascii_uppercase());
                Ok(Self::new(&tag, code.to_ascii_lowercase().into()))
            }
            _ => Err(format!(
                "expected a MARC tag and a subfield code, such as 949i or 952p, but found {text:?}"
            )),
        }
    }
}

impl fmt::Display for BarcodeField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}${}", self.tag(), self.code)
    }
}

impl Record {
    /// What the record holds in any of these fields, as written, less blanks.
    pub fn barcodes<'a>(
        &'a self,
        wanted: &'a [BarcodeField],
    ) -> impl Iterator<Item = (BarcodeField, &'a str)> {
        self.fields()
            .flat_map(move |field| {
                let wanted = wanted
                    .iter()
                    .filter(move |at| at.tag == field.tag().as_bytes());
                wanted.flat_map(move |&at| field.values(at.code).map(move |v| (at, v.trim())))
            })
            .filter(|(_, value)| !value.is_empty())
    }

    /// The barcodes of a record that was a row of a spreadsheet.
    pub fn row_barcodes(&self) -> Vec<String> {
        self.numbers(Column::Barcode)
    }
}
