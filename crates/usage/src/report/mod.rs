//! The figures for a range of days.

mod csv_file;
mod leaders;
mod sections;
mod sums;
mod text;

use jiff::civil::Date;
use rusqlite::Connection;
use serde::Serialize;

use crate::Days;
use crate::series::{Dimension, Ranking};
pub use sections::Section;

/// The usage figures for a range of days.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Report {
    pub from: Date,
    pub to: Date,
    pub time_zone: String,
    /// The figures are made up, for the demo.
    pub sample: bool,
    pub lookups: i64,
    pub days: Vec<Row>,
    pub hours: Vec<Row>,
    pub kinds: Vec<Row>,
    pub entries: Vec<Row>,
    pub devices: Vec<Row>,
    pub outcomes: Vec<Row>,
    pub styles: Vec<Row>,
    pub exports: Vec<Row>,
    pub books: Vec<Row>,
    pub subjects: Vec<Row>,
    /// ISBNs that the library's own catalogues lack.
    pub not_held: Vec<Row>,
    /// Labels that were typed, and not once scanned.
    pub typed_only: Vec<Row>,
    /// Valid item barcodes that the library's own catalogues lack.
    pub uncatalogued: Vec<Row>,
    pub sources: Vec<SourceRow>,
}

/// How often one thing was counted.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Row {
    pub key: String,
    /// Its name for people. Empty for a number that no source knew.
    pub label: String,
    pub count: i64,
}

/// How one source has behaved.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SourceRow {
    pub source: String,
    pub asked: i64,
    pub failed: i64,
    /// Answers that took over a second.
    pub slow: i64,
    pub mean_ms: f64,
}

impl Report {
    pub fn read(connection: &Connection, days: Days, time_zone: &str) -> rusqlite::Result<Self> {
        let by = |dimension| sums::by(connection, dimension, days);
        let leaders = |ranking| leaders::of(connection, ranking, days);
        let daily = sums::daily(connection, days)?;
        Ok(Self {
            from: days.from,
            to: days.to,
            time_zone: time_zone.to_owned(),
            sample: false,
            lookups: daily.iter().map(|row| row.count).sum(),
            days: daily,
            hours: sums::hourly(connection, days)?,
            kinds: by(Dimension::Kind)?,
            entries: by(Dimension::Entry)?,
            devices: by(Dimension::Device)?,
            outcomes: by(Dimension::Outcome)?,
            styles: by(Dimension::Style)?,
            exports: by(Dimension::Export)?,
            books: leaders(Ranking::Book)?,
            subjects: leaders(Ranking::Subject)?,
            not_held: leaders(Ranking::NotHeld)?,
            typed_only: leaders(Ranking::Typed)?,
            uncatalogued: leaders(Ranking::Uncatalogued)?,
            sources: sums::sources(connection, days)?,
        })
    }
}
