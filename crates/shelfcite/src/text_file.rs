//! Text as editors and spreadsheets save it.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// Far more than any settings file, style or list of numbers.
const MAX_BYTES: u64 = 2 << 20;

pub fn read(path: &Path) -> Result<String> {
    let text = File::open(path).map_err(Into::into).and_then(read_from);
    text.with_context(|| format!("cannot read {}", path.display()))
}

/// Takes UTF-8 or UTF-16, with or without a byte-order mark, and any line ending.
pub fn read_from(source: impl Read) -> Result<String> {
    let mut bytes = Vec::new();
    source.take(MAX_BYTES + 1).read_to_end(&mut bytes)?;
    ensure!(
        bytes.len() as u64 <= MAX_BYTES,
        "it is over the limit of {} MB",
        MAX_BYTES >> 20
    );
    let unmarked: &Encoding = match bytes[..] {
        [0, 1..=255, ..] => UTF_16BE,
        [1..=255, 0, ..] => UTF_16LE,
        _ => UTF_8,
    };
    let (text, encoding, had_errors) = unmarked.decode(&bytes);
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    if had_errors
        && let Some(line) = text
            .lines()
            .position(|line| line.contains(char::REPLACEMENT_CHARACTER))
    {
        bail!(
            "line {} is not {}; save it as UTF-8",
            line + 1,
            encoding.name()
        );
    }
    Ok(text)
}
