//! MarcEdit's text form, with a line for each field: `=245  10$aEmma /$cJane Austen.`

use super::error::excerpt;
use super::frames::{Ending, Frames};
use super::{Input, Parser, Position, ReadError, mnemonics};
use crate::encoding::{Detector, ESCAPE, RecordEncoding};
use crate::{Encoding, Record};

pub(super) struct Mrk<'a> {
    frames: Frames<Input<'a>>,
    detector: Detector,
    /// Whether the next piece is the rest of a record that was too large.
    skipping: bool,
}

impl<'a> Mrk<'a> {
    pub(super) fn new(input: Input<'a>, given: Option<Encoding>) -> Self {
        Self {
            frames: Frames::new(input),
            detector: Detector::favouring_western(given),
            skipping: false,
        }
    }
}

impl Parser for Mrk<'_> {
    fn next(&mut self, position: &mut Position) -> Result<Option<Record>, ReadError> {
        loop {
            let frame = self.frames.next(record_length)?;
            let skipping = std::mem::replace(&mut self.skipping, frame.ending == Ending::TooLarge);
            // What stands above the first field is a title or a comment.
            let start = memchr::memchr(b'=', frame.bytes).filter(|_| !skipping);
            let Some(start) = start else {
                if frame.ending == Ending::EndOfFile {
                    return Ok(None);
                }
                continue;
            };
            position.line = Some(frame.line_at(start));
            if frame.ending == Ending::TooLarge {
                return Err(position.too_large());
            }
            let bytes = with_escapes(&frame.bytes[start..]);
            let encoding = self.detector.detect(&bytes);
            return parse(&bytes, encoding)
                .map(Some)
                .map_err(|cause| position.broken(cause));
        }
    }

    fn guessed_encoding(&self) -> Option<Encoding> {
        self.detector.guessed()
    }
}

/// A record runs to the next leader, or to a wider gap than that between its first two lines.
fn record_length(bytes: &[u8]) -> Option<usize> {
    let mut at = bytes.len() - bytes.trim_ascii_start().len();
    let has_leader = is_leader(without_mark(&bytes[at..]));
    let mut spacing = None;
    loop {
        let end = at + memchr::memchr2(b'\r', b'\n', &bytes[at..])?;
        at = bytes.len() - bytes[end..].trim_ascii_start().len();
        let breaks = |byte| memchr::memchr_iter(byte, &bytes[end..at]).count();
        let breaks = breaks(b'\n').max(breaks(b'\r'));

        // A blank line after every line is what a careless change of line endings leaves.
        let usual = *spacing.get_or_insert(if has_leader { breaks } else { 1 });
        if breaks > usual || is_leader(without_mark(&bytes[at..])) {
            return Some(at);
        }
    }
}

/// Files that were joined together have a byte-order mark at each join.
fn without_mark(line: &[u8]) -> &[u8] {
    line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line)
}

fn is_leader(line: &[u8]) -> bool {
    line.starts_with(b"=LDR") || line.starts_with(b"=000")
}

/// MarcEdit writes MARC-8's escape character as `{esc}`.
fn with_escapes(mut bytes: &[u8]) -> Vec<u8> {
    const WRITTEN: &[u8] = b"{esc}";
    let mut restored = Vec::with_capacity(bytes.len());
    while let Some(at) = memchr::memmem::find(bytes, WRITTEN) {
        restored.extend(&bytes[..at]);
        restored.push(ESCAPE);
        bytes = &bytes[at + WRITTEN.len()..];
    }
    restored.extend(bytes);
    restored
}

fn parse(bytes: &[u8], encoding: RecordEncoding) -> Result<Record, String> {
    let mut fields: Vec<Vec<u8>> = Vec::new();
    for line in bytes.split(|byte| b"\r\n\x1a".contains(byte)) {
        match (line.trim_ascii(), fields.last_mut()) {
            ([], _) => {}
            ([b'=', ..], _) | (_, None) => fields.push(line.trim_ascii_start().to_vec()),
            // An editor or a mail program has wrapped a long line.
            (rest, Some(field)) => field.extend([b" ", rest].concat()),
        }
    }
    let mut record = Record::new("");
    for line in &fields {
        let (tag, content) = match line.as_slice() {
            [b'=', a, b, c, b' ', b' ', content @ ..]
            | [b'=', a, b, c, b' ' | b'\t', content @ ..] => ([*a, *b, *c], content),
            [b'=', a, b, c] => ([*a, *b, *c], &[][..]),
            _ => {
                return Err(format!(
                    "expected a line such as \"=245  10$aTitle\", but found {}",
                    excerpt(line)
                ));
            }
        };
        let tag = String::from_utf8_lossy(&tag);
        let text = encoding.decode(&with_delimiters(content)).into_owned();
        match text.split_once('\x1f') {
            _ if is_leader(line) => record.set_leader(&text.replace('\\', " ")),
            Some((indicators, subfields)) if !tag.starts_with("00") => {
                let mut indicators = indicators.chars().map(|c| if c == '\\' { ' ' } else { c });
                let subfields = subfields.split('\x1f').filter_map(|subfield| {
                    let mut rest = subfield.chars();
                    Some((rest.next()?, mnemonics::expand(rest.as_str())))
                });
                record.push_data(
                    &tag,
                    [(); 2].map(|()| indicators.next().unwrap_or(' ')),
                    subfields,
                );
            }
            _ => record.push_control(
                &tag,
                &mnemonics::expand(&text.replace('\\', " ").replace('\x1f', "$")),
            ),
        }
    }
    if record.tagged("001").count() > 1 && record.tagged("245").count() > 1 {
        Err("two records have run together, with no leader between them".to_owned())
    } else if record.is_empty() {
        Err("the record has no fields".to_owned())
    } else {
        Ok(record)
    }
}

/// Turns `$` into the subfield delimiter before decoding, since MARC-8 must know where codes are.
fn with_delimiters(content: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(content.len());
    let mut rest = content;
    while let [byte, after @ ..] = rest {
        rest = after;
        match (byte, bytes.last(), after.strip_prefix(b"dollar}")) {
            (b'$', previous, _) if previous != Some(&ESCAPE) => bytes.push(0x1f),
            (b'{', _, Some(after)) => {
                bytes.push(b'$');
                rest = after;
            }
            _ => bytes.push(*byte),
        }
    }
    bytes
}
