//! Prints the CSL item, ISBNs and barcodes of each record in the files named, one to a line.
//!
//! `cargo run -p shelfcite-records --example items -- FILE...`; with `--count` first, it only
//! reads the records and prints how many there are.

use std::error::Error;
use std::fs::File;
use std::io::{Write, stdout};
use std::process::ExitCode;

use serde_json::json;
use shelfcite_records::{BarcodeField, Reader, Record};

fn main() -> ExitCode {
    let mut paths: Vec<String> = std::env::args().skip(1).collect();
    let only_count = paths.first().is_some_and(|first| first == "--count");
    let mut status = ExitCode::SUCCESS;
    for path in paths.drain(usize::from(only_count)..) {
        if let Err(error) = print_file(&path, only_count) {
            eprintln!("{path}: {error}");
            status = ExitCode::FAILURE;
        }
    }
    status
}

fn print_file(path: &str, only_count: bool) -> Result<(), Box<dyn Error>> {
    let mut reader = Reader::new(File::open(path)?)?;
    if only_count {
        let count = reader.try_fold(0, |count, record| record.map(|_| count + 1))?;
        return Ok(writeln!(stdout(), "{count}")?);
    }
    reader.try_for_each(|record| Ok(writeln!(stdout(), "{}", describe(&record?))?))
}

fn describe(record: &Record) -> serde_json::Value {
    let mut barcodes = record.row_barcodes();
    barcodes.extend(
        record
            .barcodes(BarcodeField::USUAL)
            .map(|(_, barcode)| barcode.to_owned()),
    );
    match record.to_item() {
        Ok(item) => json!({ "csl": item, "isbns": record.isbns(), "barcodes": barcodes }),
        Err(reason) => json!({ "unusable": reason.to_string() }),
    }
}
