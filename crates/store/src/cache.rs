//! Answers from remote sources, kept within a size and an age. Whether one is still fresh is for
//! its source to judge.

use std::time::{SystemTime, UNIX_EPOCH};

use rusqlite::{Connection, OptionalExtension, params};

use crate::{Database, Error};

/// Room for some 60,000 books.
const MAX_BYTES: i64 = 32 * 1024 * 1024;
/// What a row and its index entry take beside their text.
const ROW_BYTES: usize = 40;
/// An answer older than this is not worth showing even when its source is down.
const MAX_DAYS: i64 = 400;
const SECONDS_A_DAY: u64 = 24 * 60 * 60;

/// An answer from the cache.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cached {
    pub answer: String,
    /// Midnights, in UTC, since it was saved.
    pub age_in_days: u32,
}

impl Database {
    pub fn cached(&self, source: i64, key: &str) -> Result<Option<Cached>, Error> {
        self.read(|connection| get(connection, source, key, today()))
    }

    /// Saves each key's answer, or forgets the key if it has none. The oldest answers make room.
    pub fn update_cache(
        &self,
        source: i64,
        changes: &[(String, Option<String>)],
    ) -> Result<(), Error> {
        self.write(|connection| {
            update(connection, source, changes, today())?;
            trim(connection, today(), MAX_BYTES)
        })
    }
}

fn today() -> i64 {
    let since_1970 = SystemTime::now()
        .duration_since(UNIX_EPOCH)
        .unwrap_or_default();
    (since_1970.as_secs() / SECONDS_A_DAY).cast_signed()
}

fn get(
    connection: &Connection,
    source: i64,
    key: &str,
    today: i64,
) -> rusqlite::Result<Option<Cached>> {
    // A day in the future comes from a wrong clock, and must not keep an answer fresh for years.
    let mut statement = connection.prepare_cached(
        "SELECT answer, abs(?3 - day) AS age FROM cache WHERE source = ?1 AND key = ?2 AND age <= ?4",
    )?;
    let found = statement.query_row(params![source, key, today, MAX_DAYS], |row| {
        Ok(Cached {
            answer: row.get(0)?,
            age_in_days: row.get(1)?,
        })
    });
    found.optional()
}

fn update(
    connection: &Connection,
    source: i64,
    changes: &[(String, Option<String>)],
    today: i64,
) -> rusqlite::Result<()> {
    // INSERT OR REPLACE would not fire the trigger that counts the old row out.
    let mut delete =
        connection.prepare_cached("DELETE FROM cache WHERE source = ?1 AND key = ?2")?;
    let mut insert = connection.prepare_cached(
        "INSERT INTO cache (source, key, day, bytes, answer) VALUES (?1, ?2, ?3, ?4, ?5)",
    )?;
    for (key, answer) in changes {
        delete.execute(params![source, key])?;
        if let Some(answer) = answer {
            let bytes = ROW_BYTES + 2 * key.len() + answer.len();
            insert.execute(params![source, key, today, bytes, answer])?;
        }
    }
    Ok(())
}

fn trim(connection: &Connection, today: i64, max_bytes: i64) -> rusqlite::Result<()> {
    connection
        .prepare_cached("DELETE FROM cache WHERE day < ?1")?
        .execute([today - MAX_DAYS])?;
    let mut drop_oldest = connection.prepare_cached(
        "DELETE FROM cache WHERE (SELECT bytes FROM cache_size) > ?1
         AND (source, key) = (SELECT source, key FROM cache ORDER BY day LIMIT 1)",
    )?;
    while drop_oldest.execute([max_bytes])? > 0 {}
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn saving(key: impl ToString, answer: &str) -> [(String, Option<String>); 1] {
        [(key.to_string(), Some(answer.to_owned()))]
    }

    #[test]
    fn an_answer_belongs_to_its_source_until_it_is_forgotten() {
        let database = Database::temporary().unwrap();
        database.update_cache(1, &saving("k", "old")).unwrap();
        database.update_cache(1, &saving("k", "new")).unwrap();
        assert_eq!(database.cached(1, "k").unwrap().unwrap().answer, "new");
        assert_eq!(database.cached(2, "k").unwrap(), None);
        database.update_cache(1, &[("k".into(), None)]).unwrap();
        assert_eq!(database.cached(1, "k").unwrap(), None);
    }

    #[test]
    fn the_oldest_answers_make_room() {
        let test = |connection: &Connection| {
            for day in 0..100 {
                update(connection, 1, &saving(day % 70, &"x".repeat(950)), day)?;
                trim(connection, day, 10_000)?;
            }
            let kept =
                "SELECT min(day), count(*), sum(bytes) = (SELECT bytes FROM cache_size) FROM cache";
            connection.query_row(kept, [], |row| <(i64, i64, bool)>::try_from(row))
        };
        assert_eq!(
            Database::temporary().unwrap().write(test).unwrap(),
            (90, 10, true)
        );
    }

    #[test]
    fn an_answer_ages_by_the_day_and_then_goes() {
        let test = |connection: &Connection| {
            update(connection, 1, &saving("k", "a"), 1_000)?;
            let age = |today| {
                get(connection, 1, "k", today)
                    .unwrap()
                    .map(|found| found.age_in_days)
            };
            assert_eq!(
                [1_000, 1_400, 1_401, 0].map(age),
                [Some(0), Some(400), None, None]
            );
            trim(connection, 1_401, MAX_BYTES)?;
            assert_eq!(age(1_000), None);
            Ok(())
        };
        Database::temporary().unwrap().write(test).unwrap();
    }
}
