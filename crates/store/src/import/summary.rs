//! What an import says when it ends.

use std::collections::BTreeMap;
use std::fmt;

use shelfcite_records::Format;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    pub files: Vec<FileSummary>,
    /// Earlier records that a newer version has taken the place of.
    pub updated: u64,
    /// Earlier records dropped because the files replaced the whole stock.
    pub withdrawn: u64,
    /// Records in the catalogue now.
    pub total: u64,
    /// Barcodes that fit none of the library's schemes. They are kept, for when one is added.
    pub unfit_barcodes: u64,
    /// Barcodes that a spreadsheet had rounded, which are left out.
    pub rounded_barcodes: u64,
    /// Barcodes that are on more than one record.
    pub shared_barcodes: u64,
    /// Barcodes that were on one record and are now on another.
    pub moved_barcodes: u64,
    /// Records with characters that could not be decoded.
    pub garbled: u64,
    /// Rows whose ISBN is mistyped or was rounded, and so cannot find them.
    pub bad_isbns: u64,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FileSummary {
    pub name: String,
    pub format: Format,
    pub loaded: u64,
    /// Records that were broken or could not be cited, UNIMARC included.
    pub skipped: u64,
    pub unimarc: u64,
    /// How many barcodes came from each place, such as `949$i`.
    pub barcodes: BTreeMap<String, u64>,
}

impl Summary {
    /// Records loaded from all the files.
    pub fn loaded(&self) -> u64 {
        self.files.iter().map(|file| file.loaded).sum()
    }

    pub fn skipped(&self) -> u64 {
        self.files.iter().map(|file| file.skipped).sum()
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for file in &self.files {
            writeln!(f, "{file}")?;
        }
        let notes = [
            (
                self.unfit_barcodes,
                "Barcodes that fit no scheme, and cannot be looked up until a [[scheme]] in the settings describes them",
            ),
            (
                self.rounded_barcodes,
                "Barcodes rounded by a spreadsheet, and left out",
            ),
            (
                self.shared_barcodes,
                "Barcodes on more than one record, where the reader will be asked to choose",
            ),
            (self.moved_barcodes, "Barcodes that moved to another record"),
            (
                self.garbled,
                "Records with characters that could not be decoded",
            ),
            (self.bad_isbns, "Rows with an ISBN that is not valid"),
            (self.updated, "Earlier records updated"),
            (self.withdrawn, "Earlier records dropped as withdrawn"),
        ];
        for (count, note) in notes.iter().filter(|(count, _)| *count > 0) {
            writeln!(f, "{note}: {count}")?;
        }
        write!(
            f,
            "Imported {}. The catalogue now has {}.",
            counted(self.loaded(), "record"),
            self.total
        )
    }
}

impl fmt::Display for FileSummary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let read = counted(self.loaded + self.skipped, "record");
        write!(f, "{} ({}): {read}", self.name, self.format)?;
        if self.skipped > 0 {
            write!(
                f,
                ", of which {} loaded and {} skipped",
                self.loaded, self.skipped
            )?;
        }
        if self.unimarc > 0 {
            write!(f, " ({} UNIMARC)", self.unimarc)?;
        }
        if self.barcodes.is_empty() {
            f.write_str("; no barcodes")?;
        }
        let mut places = self.barcodes.iter();
        places.try_for_each(|(place, count)| {
            write!(f, "; {} from {place}", counted(*count, "barcode"))
        })
    }
}

pub(super) fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
