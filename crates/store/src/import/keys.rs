//! The keys by which a record is found, and known again.

use shelfcite_codes::{Classifier, Kind};
use shelfcite_records::{BarcodeField, Record};
use xxhash_rust::xxh3::xxh3_64;

use super::ImportOptions;
use crate::catalogue::KeyKind;

/// Longer values in an item field are notes or a system's own identifiers.
const LONGEST_BARCODE: usize = 32;

pub(super) type Key = (KeyKind, String);

/// Every key but the barcodes. A record without any has neither a title nor a standard number.
pub(super) fn of(record: &Record) -> Vec<Key> {
    let isbns = record.isbns();
    let description = record.description().map(|mut description| {
        // Without a number, only its ISBNs tell a hardback from the paperback of the same year.
        if record.control_number().is_none() {
            description += &isbns.concat();
        }
        format!("{:x}", xxh3_64(description.as_bytes()))
    });
    let kinds = [
        (KeyKind::Isbn, isbns),
        (KeyKind::OtherIsbn, record.other_isbns()),
        (KeyKind::Issn, record.issns()),
        (KeyKind::Ismn, record.ismns()),
        (KeyKind::Doi, record.dois()),
        (KeyKind::Description, Vec::from_iter(description)),
    ];
    kinds
        .into_iter()
        .flat_map(|(kind, values)| values.into_iter().map(move |value| (kind, value)))
        .collect()
}

/// A hash that is never 0, and small enough for SQLite to store in six bytes. Two texts are only
/// compared by it when their records also share a key, so a collision needs both.
pub(super) fn hash(text: &str) -> i64 {
    (xxh3_64(text.as_bytes()) >> 17).max(1) as i64
}

/// A barcode as a record gives it.
pub(super) struct Barcode {
    /// None for a spreadsheet's column.
    pub field: Option<BarcodeField>,
    pub written: String,
}

impl Barcode {
    pub fn all(record: &Record, options: &ImportOptions) -> Vec<Self> {
        let mut found: Vec<_> = if options.barcode_fields.is_empty() {
            let is_plausible = |value: &str| {
                value.len() <= LONGEST_BARCODE && value.contains(|c: char| c.is_ascii_digit())
            };
            record
                .barcodes(BarcodeField::USUAL)
                .filter(|(_, value)| is_plausible(value))
                .collect()
        } else {
            record.barcodes(&options.barcode_fields).collect()
        };
        if found.is_empty() && options.barcode_fields.is_empty() {
            found.extend(
                record
                    .barcodes(BarcodeField::OCCASIONAL)
                    .filter(|(_, value)| options.classifier.is_item(value)),
            );
        }
        let marc = found
            .into_iter()
            .map(|(field, value)| (Some(field), value.to_owned()));
        let cells = record.row_barcodes().into_iter().map(|value| (None, value));
        marc.chain(cells)
            .map(|(field, written)| Self { field, written })
            .collect()
    }

    /// A spreadsheet shows a long number as 3.12345E+13, and saves only what it shows.
    pub fn is_rounded(&self) -> bool {
        let is_number = |text: &str| {
            !text.is_empty() && text.bytes().all(|byte| b"0123456789.,+".contains(&byte))
        };
        let parts = self.written.split_once(['E', 'e']);
        parts.is_some_and(|(digits, power)| {
            is_number(digits) && is_number(power) && self.written.contains(['.', ',', '+'])
        })
    }

    /// The spelling that a lookup uses, and whether it fits one of the library's schemes.
    pub fn normalised(&self, classifier: &Classifier) -> (String, bool) {
        let plain = self
            .written
            .replace(|c: char| c.is_whitespace() || c == '-', "")
            .to_uppercase();
        if !classifier.is_item(&plain) {
            return (plain, false);
        }
        if plain.bytes().all(|byte| byte.is_ascii_digit()) {
            return (plain, true);
        }
        // Some scanners at the cataloguer's desk also send Codabar's start and stop letters.
        let candidates = classifier.classify(&plain, None).unwrap_or_default();
        let item = candidates
            .into_iter()
            .find(|candidate| candidate.kind == Kind::Item);
        (item.map_or(plain, |item| item.value), true)
    }
}
