//! Reading one file into the database.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::io::{self, Read};

use rusqlite::params;
use shelfcite_records::{Encoding, Position, ReadError, Reader, Record, Unusable};

use super::keys::{self, Barcode, Key};
use super::report::is_example;
use super::{FileSummary, ImportError, Input, Job, Progress};
use crate::catalogue::KeyKind;
use crate::database::transact;

/// A batch of this much text holds the write lock for a few hundredths of a second.
const BATCH_BYTES: usize = 2 * 1024 * 1024;

/// The file that is being read.
struct File {
    summary: FileSummary,
    origin: i64,
    batch: Vec<(Record, Vec<Key>)>,
    batch_bytes: usize,
    /// Why the first record to be skipped was.
    first_fault: Option<String>,
    has_named_guess: bool,
}

impl Job<'_> {
    pub(super) fn load(&mut self, input: Input<'_>) -> Result<(), ImportError> {
        let name = input.name.as_str();
        let bytes_read = Cell::new(0);
        let content = (input.open)().map_err(|cause| ImportError::unreadable(name, cause))?;
        let reader = Reader::with_encoding(Counted(content, &bytes_read), self.options.encoding);
        let mut reader = reader.map_err(|cause| ImportError::unreadable(name, cause))?;
        let mut file = File {
            summary: FileSummary {
                name: name.to_owned(),
                format: reader.format(),
                loaded: 0,
                skipped: 0,
                unimarc: 0,
                barcodes: BTreeMap::new(),
            },
            origin: keys::hash(&input.origin),
            batch: Vec::new(),
            batch_bytes: 0,
            first_fault: None,
            has_named_guess: false,
        };
        loop {
            let next = reader.next();
            let position = reader.position();
            let is_last = next.is_none();
            // A full batch waits while holdings follow, as they belong to its last record.
            let is_holdings =
                matches!(&next, Some(Ok(record)) if record.check() == Err(Unusable::Holdings));
            if is_last || (file.batch_bytes >= BATCH_BYTES && !is_holdings) {
                self.save_batch(&mut file)
                    .map_err(|cause| self.database.failed(cause))?;
                let percent = (bytes_read.get() * 100)
                    .checked_div(input.size)
                    .map(|percent| percent.min(100) as u8);
                self.reporter.progress(Progress::Reading {
                    file: name,
                    records: file.summary.loaded,
                    percent,
                });
            }
            match next {
                None => return self.conclude(file.summary, file.first_fault),
                Some(Ok(record)) => {
                    self.name_guess(&mut file, reader.guessed_encoding(), &record);
                    self.accept(&mut file, position, record);
                }
                Some(Err(ReadError::Broken { cause, .. })) => self.skip(&mut file, position, cause),
                // What is missing from a file that stops early would be taken for withdrawn stock.
                Some(Err(ReadError::CutShort { .. })) if !self.options.replace => {
                    self.skip(
                        &mut file,
                        position,
                        "the file stops before its proper end; it may have been cut short"
                            .to_owned(),
                    );
                }
                Some(Err(cause)) => return Err(ImportError::unreadable(name, cause)),
            }
        }
    }

    fn accept(&mut self, file: &mut File, position: Position, record: Record) {
        match record.check() {
            Ok(()) => {}
            Err(Unusable::Holdings) if follows_its_title(&record, file) => {
                let barcodes = self.barcodes(file, position, &record);
                if let Some((_, keys)) = file.batch.last_mut() {
                    keys.extend(barcodes);
                }
                return;
            }
            Err(reason) => {
                if reason != Unusable::Unimarc || is_example(&mut file.summary.unimarc) {
                    self.skip(file, position, reason.to_string());
                } else {
                    file.summary.skipped += 1;
                }
                return;
            }
        }
        let mut keys = keys::of(&record);
        if keys.is_empty() {
            return self.skip(
                file,
                position,
                "it has neither a title nor a valid ISBN".to_owned(),
            );
        }
        keys.extend(self.barcodes(file, position, &record));
        if record.stored().contains(char::REPLACEMENT_CHARACTER)
            && is_example(&mut self.summary.garbled)
        {
            let message = "some characters could not be decoded, and are shown as \u{fffd}";
            self.reporter
                .warn(Some(&file.summary.name), Some(position), message.to_owned());
        }
        if let Some(isbn) = record.bad_row_isbn()
            && is_example(&mut self.summary.bad_isbns)
        {
            let message = format!(
                "the ISBN {:?} is not valid; check its digits, and that its column is formatted as text",
                excerpt(&isbn)
            );
            self.reporter
                .warn(Some(&file.summary.name), Some(position), message);
        }
        file.summary.loaded += 1;
        file.batch_bytes += record.stored().len();
        file.batch.push((record, keys));
    }

    fn barcodes(&mut self, file: &mut File, position: Position, record: &Record) -> Vec<Key> {
        let mut keys = Vec::new();
        for barcode in Barcode::all(record, self.options) {
            let mut warn = |fault: &str| {
                let message = format!("the barcode {:?} {fault}", excerpt(&barcode.written));
                self.reporter
                    .warn(Some(&file.summary.name), Some(position), message);
            };
            if barcode.is_rounded() {
                if is_example(&mut self.summary.rounded_barcodes) {
                    warn(
                        "was rounded by a spreadsheet, and is left out; format the column as text and enter it again",
                    );
                }
                continue;
            }
            let (value, fits) = barcode.normalised(&self.options.classifier);
            if !fits && is_example(&mut self.summary.unfit_barcodes) {
                warn("fits no scheme in the settings");
            }
            let place = barcode.field.map_or_else(
                || "the barcode column".to_owned(),
                |field| field.to_string(),
            );
            *file.summary.barcodes.entry(place).or_default() += 1;
            keys.push((KeyKind::Barcode, value));
        }
        keys
    }

    fn skip(&mut self, file: &mut File, position: Position, cause: String) {
        file.summary.skipped += 1;
        self.reporter.warn(
            Some(&file.summary.name),
            Some(position),
            format!("skipped: {cause}"),
        );
        file.first_fault
            .get_or_insert_with(|| format!("{position}: {cause}"));
    }

    /// Shows the first word whose reading depends on a guess, so that a wrong one is plain to see.
    fn name_guess(&mut self, file: &mut File, guess: Option<Encoding>, record: &Record) {
        if let Some(encoding) = guess.filter(|_| !file.has_named_guess)
            && let Some(word) = record
                .fields()
                .flat_map(|field| field.subfields())
                .flat_map(|(_, value)| value.split(' '))
                .find(|word| !word.is_ascii())
        {
            file.has_named_guess = true;
            let message = format!(
                "the text is not UTF-8, and was read as {encoding}; if {word:?} is wrong, import it again with --encoding"
            );
            self.reporter.warn(Some(&file.summary.name), None, message);
        }
    }

    fn save_batch(&mut self, file: &mut File) -> rusqlite::Result<()> {
        let first = self.next_record;
        transact(&mut self.main, |main| {
            let mut insert = main.prepare_cached("INSERT INTO catalogue_record VALUES (?1, ?2)")?;
            (first..)
                .zip(&file.batch)
                .try_for_each(|(id, (record, _))| {
                    insert.execute(params![id, record.stored()]).map(drop)
                })
        })?;
        self.next_record += file.batch.len() as i64;
        file.batch_bytes = 0;

        let staging = self.staging.transaction()?;
        let mut insert =
            staging.prepare_cached("INSERT INTO staged VALUES (?1, ?2, ?3, ?4, ?5, ?6)")?;
        let file_number = self.summary.files.len() + 1;
        for (id, (record, mut keys)) in (first..).zip(file.batch.drain(..)) {
            let number = record.control_number().map_or(0, keys::hash);
            keys.sort_unstable();
            keys.dedup();
            for (kind, value) in keys {
                insert.execute(params![
                    kind as u8,
                    value,
                    id,
                    number,
                    file.origin,
                    file_number
                ])?;
            }
        }
        drop(insert);
        staging.commit()
    }
}

fn excerpt(number: &str) -> String {
    number.chars().take(40).collect()
}

/// Some systems export a title's copies as holdings records after it, which name it in 004.
fn follows_its_title(holdings: &Record, file: &File) -> bool {
    let number = |record: &'_ Record, tag| {
        record
            .field(tag)
            .map(|field| field.content().trim().to_owned())
    };
    let title = file
        .batch
        .last()
        .and_then(|(record, _)| number(record, "001"));
    title.is_some() && title == number(holdings, "004")
}

/// Counts the bytes that are read through it.
struct Counted<'a, R>(R, &'a Cell<u64>);

impl<R: Read> Read for Counted<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.0.read(buffer)?;
        self.1.set(self.1.get() + length as u64);
        Ok(length)
    }
}
