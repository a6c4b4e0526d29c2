//! Looking a number up in the local catalogue.

use rusqlite::types::{FromSql, FromSqlError, FromSqlResult, ValueRef};
use rusqlite::{Connection, params};
use shelfcite_codes::{Identifier, Kind};
use shelfcite_records::Record;

use crate::{Database, Error};

/// The most records that one number gives. Volumes of bound pamphlets come nearest to it.
pub const MAX_FOUND: usize = 200;

/// What a key is. The numbers are part of the database's format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum KeyKind {
    Barcode = 1,
    Isbn = 2,
    OtherIsbn = 3,
    Issn = 4,
    Ismn = 5,
    Doi = 6,
    /// A hash of title, author and date, which only imports look at.
    Description = 7,
}

/// The records that have a number, in the order of their import. Exact copies count once.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Found {
    /// Records whose own number it is. One imported from a spreadsheet may have no title, and
    /// serve only to give a barcode's ISBN.
    pub records: Vec<Record>,
    /// Records that give the ISBN as cancelled or as another edition's (020 $z).
    pub other_editions: Vec<Record>,
}

impl Database {
    pub fn find(&self, identifier: &Identifier) -> Result<Found, Error> {
        let kind = match identifier.kind {
            Kind::Item => KeyKind::Barcode,
            Kind::Isbn => KeyKind::Isbn,
            Kind::Issn => KeyKind::Issn,
            Kind::Ismn => KeyKind::Ismn,
            Kind::Doi => KeyKind::Doi,
        };
        self.read(|connection| {
            let records = with_key(connection, kind, &identifier.value)?;
            let other_editions = match kind {
                KeyKind::Isbn => with_key(connection, KeyKind::OtherIsbn, &identifier.value)?,
                _ => Vec::new(),
            };
            Ok(Found {
                records,
                other_editions,
            })
        })
    }

    /// How many records the local catalogue has.
    pub fn record_count(&self) -> Result<u64, Error> {
        self.read(|connection| {
            connection.query_row("SELECT records FROM catalogue", [], |row| row.get(0))
        })
    }
}

fn with_key(connection: &Connection, kind: KeyKind, value: &str) -> rusqlite::Result<Vec<Record>> {
    let mut statement = connection.prepare_cached(
        "SELECT source FROM catalogue_key JOIN catalogue_record ON id = record
         WHERE generation = (SELECT generation FROM catalogue) AND kind = ?1 AND value = ?2
         ORDER BY record LIMIT ?3",
    )?;
    let mut records = Vec::new();
    for stored in statement.query_map(params![kind as u8, value, MAX_FOUND], |row| row.get(0))? {
        let Stored(record) = stored?;
        if !records.contains(&record) {
            records.push(record);
        }
    }
    Ok(records)
}

/// A record as a column's value.
pub(crate) struct Stored(pub Record);

impl FromSql for Stored {
    fn column_result(value: ValueRef<'_>) -> FromSqlResult<Self> {
        let record = Record::from_stored(value.as_str()?.to_owned());
        record
            .map(Self)
            .ok_or_else(|| FromSqlError::Other("a stored record is damaged".into()))
    }
}
