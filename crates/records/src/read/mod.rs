//! Files to records. Each format cuts its input into one piece a record before parsing it, so
//! that a broken record costs no other and memory stays level.

mod detect;
mod error;
mod frames;
mod iso2709;
mod json;
mod mnemonics;
mod mrk;
mod spreadsheet;
mod xml;

use std::fmt;
use std::io::Read;

pub use error::{Position, ReadError};

use crate::encoding::Decoded;
use crate::{Encoding, Record};

/// The most that one record may take up in a file. ISO 2709 allows 99,999 bytes, but systems
/// exceed that for a title with thousands of copies, and XML is four times as wordy.
pub const MAX_RECORD_BYTES: usize = 4 * 1024 * 1024;

/// How deep XML or JSON may nest around and within a record. An SRU reply needs seven levels.
pub const MAX_DEPTH: usize = 64;

type Input<'a> = Box<dyn Read + 'a>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    Iso2709,
    MarcXml,
    MarcJson,
    Mrk,
    Csv,
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Iso2709 => "ISO 2709",
            Self::MarcXml => "MARCXML",
            Self::MarcJson => "MARC-in-JSON",
            Self::Mrk => "MarcEdit text",
            Self::Csv => "CSV",
        })
    }
}

/// What the reader of each format does.
trait Parser {
    /// The next record, keeping `position` at the record that is being read.
    fn next(&mut self, position: &mut Position) -> Result<Option<Record>, ReadError>;

    fn guessed_encoding(&self) -> Option<Encoding>;
}

/// Streams the records of a file in any [`Format`], gzipped or not.
///
/// After an error for which [`ReadError::is_one_record`] holds, reading goes on with the next
/// record. Any other error is the last item.
pub struct Reader<'a> {
    format: Format,
    parser: Box<dyn Parser + 'a>,
    position: Position,
    ended: bool,
}

impl<'a> Reader<'a> {
    /// Reads enough to recognise the format. The input needs no buffering.
    pub fn new(input: impl Read + 'a) -> Result<Self, ReadError> {
        Self::with_encoding(input, None)
    }

    /// As [`Reader::new`], naming the encoding of text that is not Unicode.
    pub fn with_encoding(
        input: impl Read + 'a,
        given: Option<Encoding>,
    ) -> Result<Self, ReadError> {
        let (start, input) = detect::unwrap(Box::new(input))?;
        let format = detect::format(&start)?;
        let parser: Box<dyn Parser> = match format {
            Format::Iso2709 => Box::new(iso2709::Iso2709::new(input, given)),
            Format::Mrk => Box::new(mrk::Mrk::new(input, given)),
            Format::MarcXml => {
                let declared = given.or_else(|| xml::declared_encoding(&start));
                Box::new(xml::Xml::new(Decoded::narrow(input, declared)))
            }
            Format::MarcJson => Box::new(json::Json::new(Decoded::narrow(input, given))),
            Format::Csv => Box::new(spreadsheet::Spreadsheet::new(input, &start, given)?),
        };
        Ok(Self {
            format,
            parser,
            position: Position::default(),
            ended: false,
        })
    }

    pub fn format(&self) -> Format {
        self.format
    }

    /// Where the latest record began.
    pub fn position(&self) -> Position {
        self.position
    }

    /// The encoding that some of the text so far was assumed to have, for the user to confirm.
    pub fn guessed_encoding(&self) -> Option<Encoding> {
        self.parser.guessed_encoding()
    }
}

impl Iterator for Reader<'_> {
    type Item = Result<Record, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.ended {
            return None;
        }
        self.position.record += 1;
        let next = self.parser.next(&mut self.position).transpose();
        self.ended = match &next {
            Some(Ok(_)) => false,
            Some(Err(error)) => !error.is_one_record(),
            None => true,
        };
        next
    }
}

/// Every record in a catalogue's reply, however deep in its wrapping; or the first error.
pub fn read_all(reply: &[u8]) -> Result<Vec<Record>, ReadError> {
    Reader::new(reply)?.collect()
}
