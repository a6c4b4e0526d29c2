//! Cuts a stream into pieces of a bounded size.

use std::io::{self, Read};

use super::MAX_RECORD_BYTES;

const LEAST_READ: usize = 128 * 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ending {
    /// The piece ends where the format says that a record does.
    Found,
    /// The piece is all that was left, which may be nothing.
    EndOfFile,
    /// No end came within `MAX_RECORD_BYTES`.
    TooLarge,
}

pub(super) struct Frame<'a> {
    pub bytes: &'a [u8],
    pub ending: Ending,
    /// How many bytes came before this piece.
    pub offset: u64,
    lines_before: u64,
}

impl Frame<'_> {
    /// The line of the file that a byte of this piece is on.
    pub fn line_at(&self, index: usize) -> u64 {
        self.lines_before + count_lines(&self.bytes[..index.min(self.bytes.len())]) + 1
    }
}

pub(super) struct Frames<R> {
    input: R,
    buffer: Vec<u8>,
    /// Where in the buffer the next piece begins.
    start: usize,
    offset: u64,
    lines: u64,
    ended: bool,
}

impl<R: Read> Frames<R> {
    pub fn new(input: R) -> Self {
        Self {
            input,
            buffer: Vec::new(),
            start: 0,
            offset: 0,
            lines: 0,
            ended: false,
        }
    }

    pub fn input(&self) -> &R {
        &self.input
    }

    /// The next piece. `length` is shown ever more bytes until it can say how long that is.
    pub fn next(
        &mut self,
        mut length: impl FnMut(&[u8]) -> Option<usize>,
    ) -> io::Result<Frame<'_>> {
        let (length, ending) = loop {
            let waiting = &self.buffer[self.start..];
            let waiting = &waiting[..waiting.len().min(MAX_RECORD_BYTES)];
            match length(waiting) {
                Some(length) => break (length, Ending::Found),
                None if waiting.len() == MAX_RECORD_BYTES => {
                    break (waiting.len(), Ending::TooLarge);
                }
                None if self.ended => break (waiting.len(), Ending::EndOfFile),
                None => self.fill()?,
            }
        };
        let bytes = &self.buffer[self.start..][..length];
        let frame = Frame {
            bytes,
            ending,
            offset: self.offset,
            lines_before: self.lines,
        };
        self.start += length;
        self.offset += length as u64;
        self.lines += count_lines(bytes);
        Ok(frame)
    }

    fn fill(&mut self) -> io::Result<()> {
        self.buffer.drain(..self.start);
        self.start = 0;
        // Doubling keeps the cost of searching a long record again and again linear.
        let wanted = self.buffer.len().max(LEAST_READ);
        let read = self
            .input
            .by_ref()
            .take(wanted as u64)
            .read_to_end(&mut self.buffer)?;
        self.ended = read < wanted;
        Ok(())
    }
}

fn count_lines(bytes: &[u8]) -> u64 {
    memchr::memchr_iter(b'\n', bytes).count() as u64
}
