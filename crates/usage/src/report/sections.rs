//! The report's tables with their headings, for the page, the terminal and the spreadsheet alike.

use super::{Report, Row};

/// One table of a report.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Section<'a> {
    pub title: &'static str,
    /// What a librarian can make of it.
    pub advice: Option<&'static str>,
    /// What sort of number the keys are, where they are worth showing.
    key_name: Option<&'static str>,
    pub rows: &'a [Row],
}

impl Section<'_> {
    /// "ISBN 9780141439518". The word also stops a spreadsheet from rounding the number.
    pub fn number(&self, row: &Row) -> Option<String> {
        self.key_name
            .filter(|_| row.key != row.label)
            .map(|name| format!("{name} {}", row.key))
    }
}

impl Report {
    /// When it was used: by day, then by hour.
    fn time_sections(&self) -> [Section<'_>; 2] {
        [
            section("Lookups by day", &self.days),
            section("Lookups by hour", &self.hours),
        ]
    }

    /// What was looked up.
    pub fn stock_sections(&self) -> [Section<'_>; 5] {
        [
            stock(
                "Most used books",
                "Looked up by label or ISBN, whether or not they were borrowed.",
                "ISBN",
                &self.books,
            ),
            stock(
                "Most used subjects",
                "By the class number in each book's record.",
                "Class",
                &self.subjects,
            ),
            stock(
                "ISBNs that we do not hold",
                "Wanted by readers, and not in our own catalogue.",
                "ISBN",
                &self.not_held,
            ),
            stock(
                "Labels typed and never scanned",
                "These may be worn, and need replacing.",
                "Barcode",
                &self.typed_only,
            ),
            stock(
                "Valid barcodes missing from the catalogue",
                "Probably on the shelves, but no record has them.",
                "Barcode",
                &self.uncatalogued,
            ),
        ]
    }

    /// How it was used.
    pub fn habit_sections(&self) -> [Section<'_>; 6] {
        [
            section("Outcome", &self.outcomes),
            section("Kind of number", &self.kinds),
            section("Way of entry", &self.entries),
            section("Device", &self.devices),
            section("Citation style", &self.styles),
            section("Exports", &self.exports),
        ]
    }

    pub(super) fn sections(&self) -> impl Iterator<Item = Section<'_>> {
        self.time_sections()
            .into_iter()
            .chain(self.stock_sections())
            .chain(self.habit_sections())
    }

    /// "12 lookups from 2026-03-01 to 2026-03-02 (Europe/London)"
    pub(super) fn headline(&self) -> String {
        let sample = if self.sample { "Sample figures: " } else { "" };
        let plural = if self.lookups == 1 { "" } else { "s" };
        format!(
            "{sample}{} lookup{plural} from {} to {} ({})",
            self.lookups, self.from, self.to, self.time_zone
        )
    }
}

fn section<'a>(title: &'static str, rows: &'a [Row]) -> Section<'a> {
    Section {
        title,
        advice: None,
        key_name: None,
        rows,
    }
}

fn stock<'a>(
    title: &'static str,
    advice: &'static str,
    key_name: &'static str,
    rows: &'a [Row],
) -> Section<'a> {
    Section {
        title,
        advice: Some(advice),
        key_name: Some(key_name),
        rows,
    }
}
