//! Twenty real books with made-up labels and figures, in a database that ends with the process.

use anyhow::{Context, Result};
use jiff::{Timestamp, ToSpan};
use shelfcite_codes::{Classifier, Scheme};
use shelfcite_csl::Item;
use shelfcite_records::{BarcodeField, Record, read_all};
use shelfcite_store::{Database, ImportOptions};
use shelfcite_usage::{Counts, add_sample_day};

use crate::settings::Settings;

pub const SOURCE_NAME: &str = "Demo catalogue";
const BOOKS: &str = include_str!("../../assets/demo-books.mrk");
const SAMPLE_DAYS: usize = 60;
const WEEKDAY_LOOKUPS: u32 = 140;

/// Each book's barcode and item.
pub fn books() -> Result<Vec<(String, Item)>> {
    let fields = barcode_fields()?;
    let book = |record: &Record| {
        let (_, barcode) = record
            .barcodes(&fields)
            .next()
            .context("a demo book has no barcode")?;
        Ok((barcode.to_owned(), record.to_item()?))
    };
    read_all(BOOKS.as_bytes())?.iter().map(book).collect()
}

fn barcode_fields() -> Result<Vec<BarcodeField>> {
    Ok(vec!["949i".parse().map_err(anyhow::Error::msg)?])
}

/// Also makes sure that the settings know the scheme of the demo's labels.
pub fn database(settings: &mut Settings) -> Result<Database> {
    let schemes = settings.classifier.schemes();
    if !schemes.contains(&Scheme::bristol()) {
        settings.classifier = Classifier::new([schemes, &[Scheme::bristol()]].concat());
    }
    let database = Database::temporary()?;
    let mut options = ImportOptions::default();
    options.barcode_fields = barcode_fields()?;
    database.import_from(SOURCE_NAME, BOOKS.as_bytes(), &options, |_| {})?;

    let (books, mut counts) = (books()?, Counts::default());
    let today = settings.time_zone.to_datetime(Timestamp::now()).date();
    for day in today.series((-1).day()).take(SAMPLE_DAYS) {
        add_sample_day(&mut counts, day, WEEKDAY_LOOKUPS, books.len(), |rank| {
            books[rank].clone()
        });
    }
    database.write(|connection| counts.save(connection))?;
    Ok(database)
}
