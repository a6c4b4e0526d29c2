//! A spreadsheet saved as CSV, with a row for each book or copy.

use std::io::Read;

use super::error::excerpt;
use super::frames::{Ending, Frames};
use super::{Input, Parser, Position, ReadError};
use crate::encoding::{Decoded, utf8};
use crate::row::{Column, is_outranked, may_mean_barcode};
use crate::{Encoding, Record};

const SEPARATORS: [u8; 4] = [b',', b';', b'\t', b'|'];
/// How many rows of titles and notes may stand above the heading.
const ROWS_ABOVE_HEADING: usize = 50;
/// A cell with more lines than this is really a quotation mark that was never closed.
const MOST_LINES_IN_CELL: usize = 200;
/// Ends any row, even one that has lost its line break or its closing quotation mark.
const ENDING: [u8; MOST_LINES_IN_CELL + 1] = [b'\n'; _];
/// What programs write in an empty cell.
const BLANKS: [&str; 9] = ["", "NaN", "-", "–", "—", "NULL", "N/A", "n/a", "#N/A"];

pub(super) struct Spreadsheet<'a> {
    frames: Frames<Decoded<Input<'a>>>,
    separator: u8,
    /// The heading as written, to know it again at the top of each page.
    heading: Vec<String>,
    /// The heading as stored with each cell.
    names: Vec<String>,
    /// The heading has a space after its separators, so one in a row is no sign of a slip.
    is_spaced: bool,
}

impl<'a> Spreadsheet<'a> {
    pub(super) fn new(
        input: Input<'a>,
        start: &[u8],
        given: Option<Encoding>,
    ) -> Result<Self, ReadError> {
        // The sample is decoded too, as a heading may have accents.
        let mut sample = Vec::new();
        std::io::copy(&mut Decoded::narrow(start, given), &mut sample)?;
        sample.extend(ENDING);
        let headings = SEPARATORS.iter().rev().filter_map(|&separator| {
            let (known, row) = find_heading(&sample, separator)?;
            Some((known, row, separator))
        });
        let (_, row, separator) = headings.max_by_key(|&(known, ..)| known).ok_or_else(|| {
            let first = sample.trim_ascii().split(|byte| b"\r\n".contains(byte)).next();
            let first = excerpt(first.unwrap_or_default());
            ReadError::Unrecognised {
                found: format!("text with no heading row that names a Title, ISBN or Barcode column; it starts {first}"),
            }
        })?;

        let input: Input<'a> = Box::new(input.chain(&ENDING[..]));
        let mut frames = Frames::new(Decoded::narrow(input, given));
        let (mut heading, mut is_spaced) = (Vec::new(), false);
        for _ in 0..=row {
            let bytes = frames.next(|bytes| row_length(bytes, separator))?.bytes;
            (heading, is_spaced) = (cells(bytes, separator), has_spaced_cell(bytes, separator));
        }
        let mut names = heading.clone();
        // A stored row lacks its empty cells, so it may not show what outranked a column.
        for name in &mut names {
            if is_outranked(name, heading.iter().map(String::as_str)) {
                name.insert_str(0, "Unused: ");
            }
        }
        if !names
            .iter()
            .any(|name| Column::from_heading(name) == Some(Column::Barcode))
            && let Some(name) = names.iter_mut().find(|name| may_mean_barcode(name))
        {
            *name = "Barcode".to_owned();
        }
        Ok(Self {
            frames,
            separator,
            heading,
            names,
            is_spaced,
        })
    }
}

impl Parser for Spreadsheet<'_> {
    fn next(&mut self, position: &mut Position) -> Result<Option<Record>, ReadError> {
        loop {
            let frame = self
                .frames
                .next(|bytes| row_length(bytes, self.separator))?;
            position.line = Some(frame.line_at(0));
            match frame.ending {
                Ending::TooLarge => return Err(position.too_large()),
                Ending::EndOfFile if frame.bytes.is_empty() => return Ok(None),
                _ => {}
            }
            let cells = cells(frame.bytes, self.separator);
            let is_blank = |cell: &String| BLANKS.contains(&cell.as_str());
            if cells.iter().all(is_blank) || cells == self.heading {
                continue;
            }
            // The cells have slipped, so an author might be read as a title.
            let surplus = cells.get(self.names.len()..).unwrap_or_default();
            let is_cut_at_comma =
                || !self.is_spaced && has_spaced_cell(frame.bytes, self.separator);
            if !surplus.iter().all(is_blank) || (!surplus.is_empty() && is_cut_at_comma()) {
                return Err(position.broken(format!(
                    "expected {} cells, as in the heading, but found {}; a cell that holds {:?} needs quotation marks",
                    self.names.len(),
                    cells.len(),
                    char::from(self.separator),
                )));
            }
            let mut record = Record::new("00000nam a2200000   4500");
            for (name, cell) in self
                .names
                .iter()
                .zip(&cells)
                .filter(|(_, cell)| !is_blank(cell))
            {
                record.push_cell(name, cell);
            }
            return Ok(Some(record));
        }
    }

    fn guessed_encoding(&self) -> Option<Encoding> {
        self.frames.input().guessed()
    }
}

/// The row that names most columns, as how many it names and its index.
fn find_heading(mut sample: &[u8], separator: u8) -> Option<(usize, usize)> {
    let mut best = None;
    for index in 0..=ROWS_ABOVE_HEADING {
        let (row, rest) = sample.split_at(row_length(sample, separator).unwrap_or(sample.len()));
        sample = rest;
        let columns: Vec<Column> = cells(row, separator)
            .iter()
            .filter_map(|cell| Column::from_heading(cell))
            .collect();
        let finds_books = columns
            .iter()
            .any(|column| matches!(column, Column::Title | Column::Isbn | Column::Barcode));
        if finds_books && best.is_none_or(|(known, _)| columns.len() > known) {
            best = Some((columns.len(), index));
        }
    }
    best
}

fn row_length(bytes: &[u8], separator: u8) -> Option<usize> {
    scan_row(bytes, separator, |_| {})
}

fn cells(row: &[u8], separator: u8) -> Vec<String> {
    let mut cells = Vec::new();
    let row = [row, &ENDING].concat();
    scan_row(&row, separator, |cell| {
        let text = match cell {
            Cell::Plain(text) => utf8(text).into_owned(),
            Cell::Quoted(text) => utf8(text).replace("\"\"", "\""),
        };
        cells.push(
            text.trim_matches(|c: char| c.is_whitespace() || "\u{feff}\x1a".contains(c))
                .to_owned(),
        );
    });
    cells
}

/// Whether a separator is followed by a space and a word, as it is within a title or a name.
fn has_spaced_cell(row: &[u8], separator: u8) -> bool {
    let mut found = false;
    scan_row(&[row, &ENDING].concat(), separator, |cell| {
        found |= matches!(cell, Cell::Plain([b' ', next, ..]) if *next != b' ');
    });
    found
}

enum Cell<'a> {
    Plain(&'a [u8]),
    Quoted(&'a [u8]),
}

/// Visits the cells of the first row, and gives its length if it ends within these bytes.
///
/// Unlike a strict reader, this takes a quotation mark that is not properly closed as plain text,
/// where it would otherwise swallow the rows that follow.
fn scan_row<'a>(bytes: &'a [u8], separator: u8, mut visit: impl FnMut(Cell<'a>)) -> Option<usize> {
    let ends_cell = |byte: &u8| [separator, b'\r', b'\n'].contains(byte);
    let spaces = |from: usize| {
        bytes[from..]
            .iter()
            .take_while(|&&byte| byte == b' ')
            .count()
    };
    let mut at = 0;
    loop {
        let opening = at + spaces(at);
        let mut closing = None;
        if *bytes.get(opening)? == b'"' {
            let (mut inside, mut lines) = (opening + 1, 0);
            while lines < MOST_LINES_IN_CELL {
                inside += memchr::memchr2(b'"', b'\n', &bytes[inside..])? + 1;
                if bytes[inside - 1] == b'\n' {
                    lines += 1;
                } else if *bytes.get(inside)? == b'"' {
                    inside += 1;
                } else {
                    closing = ends_cell(bytes.get(inside + spaces(inside))?).then_some(inside);
                    break;
                }
            }
        }
        let from = closing.unwrap_or(at);
        let end = from + bytes[from..].iter().position(ends_cell)?;
        visit(closing.map_or(Cell::Plain(&bytes[at..end]), |closing| {
            Cell::Quoted(&bytes[opening + 1..closing - 1])
        }));
        at = end + 1;
        if bytes[end] != separator {
            return Some(at + usize::from(bytes[end..].starts_with(b"\r\n")));
        }
    }
}
