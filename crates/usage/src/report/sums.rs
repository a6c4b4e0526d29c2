//! The tables that are plain sums.

use std::collections::HashMap;

use rusqlite::{Connection, params};

use super::{Row, SourceRow};
use crate::Days;
use crate::days::stored;
use crate::series::Dimension;

/// Largest first.
pub(super) fn by(
    connection: &Connection,
    dimension: Dimension,
    days: Days,
) -> rusqlite::Result<Vec<Row>> {
    connection
        .prepare_cached("SELECT key, sum(count) FROM usage_sums WHERE dimension = ? AND day BETWEEN ? AND ? GROUP BY key ORDER BY 2 DESC, key")?
        .query_map(params![dimension.as_str(), stored(days.from), stored(days.to)], |row| {
            let key: String = row.get(0)?;
            Ok(Row { label: label(&key).to_owned(), key, count: row.get(1)? })
        })?
        .collect()
}

/// Every day of the range, quiet ones included.
pub(super) fn daily(connection: &Connection, days: Days) -> rusqlite::Result<Vec<Row>> {
    let counts: HashMap<i32, i64> = connection
        .prepare_cached("SELECT day, sum(count) FROM usage_sums WHERE dimension = ? AND day BETWEEN ? AND ? GROUP BY day")?
        .query_map(params![Dimension::Outcome.as_str(), stored(days.from), stored(days.to)], |row| Ok((row.get(0)?, row.get(1)?)))?
        .collect::<Result<_, _>>()?;
    let row = |day| Row {
        count: counts.get(&stored(day)).copied().unwrap_or(0),
        key: day.to_string(),
        label: day.strftime("%a %-d %b %Y").to_string(),
    };
    Ok(days.each().map(row).collect())
}

pub(super) fn hourly(connection: &Connection, days: Days) -> rusqlite::Result<Vec<Row>> {
    let counted = by(connection, Dimension::Hour, days)?;
    let row = |key: String| Row {
        count: counted
            .iter()
            .find(|row| row.key == key)
            .map_or(0, |row| row.count),
        label: format!("{key}:00"),
        key,
    };
    Ok((0..24).map(|hour| row(format!("{hour:02}"))).collect())
}

/// The slowest first.
pub(super) fn sources(connection: &Connection, days: Days) -> rusqlite::Result<Vec<SourceRow>> {
    connection
        .prepare_cached(
            "SELECT source, sum(asked), sum(failed), sum(slow), round(sum(microseconds) / 1000.0 / sum(asked), 1)
             FROM usage_sources WHERE day BETWEEN ? AND ? GROUP BY source ORDER BY 5 DESC, source",
        )?
        .query_map([stored(days.from), stored(days.to)], |row| {
            Ok(SourceRow { source: row.get(0)?, asked: row.get(1)?, failed: row.get(2)?, slow: row.get(3)?, mean_ms: row.get(4)? })
        })?
        .collect()
}

fn label(key: &str) -> &str {
    match key {
        "item" => "Library barcode",
        "isbn" => "ISBN",
        "issn" => "ISSN",
        "ismn" => "ISMN",
        "doi" => "DOI",
        "invalid" => "Not a valid number",
        "camera" => "Camera",
        "keypad" => "Keypad",
        "usb" => "USB scanner",
        "photo" => "Photo",
        "paste" => "Pasted list",
        "phone" => "Phone",
        "tablet" => "Tablet",
        "kiosk" => "Kiosk",
        "desktop" => "Computer",
        "other" => "Not stated",
        "found" => "Found",
        "not-found" => "Not found",
        "unavailable" => "Could not ask",
        "copy" => "Copied",
        "email" => "Email",
        "text" => "Plain text",
        "html" => "HTML",
        "rtf" => "RTF",
        "bibtex" => "BibTeX",
        "ris" => "RIS",
        "csl-json" => "CSL-JSON",
        other => other,
    }
}
