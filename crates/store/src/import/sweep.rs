//! Deleting what no lookup can reach: superseded records, and all that a failed import wrote.
//! It is safe to stop at any point and to run again.

use std::thread;

use rusqlite::{Connection, OptionalExtension, params};

use super::index::BATCH_KEYS;
use super::marks::Marks;
use crate::database::{LOCK_POLL, transact};

const BATCH_RECORDS: usize = 2_000;

pub(super) fn sweep(main: &mut Connection) -> rusqlite::Result<()> {
    let (generation, is_tidy): (i64, bool) =
        main.query_row("SELECT generation, is_tidy FROM catalogue", [], |row| {
            row.try_into()
        })?;
    if is_tidy {
        return Ok(());
    }
    for other in [generation - 1, generation + 1] {
        while delete_keys(main, other)? {}
    }
    delete_records(main, generation)?;
    transact(main, |main| {
        main.execute("UPDATE catalogue SET is_tidy = 1", [])
            .map(drop)
    })
}

/// Deletes one batch, and says whether more may be left.
fn delete_keys(main: &mut Connection, generation: i64) -> rusqlite::Result<bool> {
    let last: Option<(u8, String, i64)> = main
        .query_row(
            "SELECT kind, value, record FROM catalogue_key WHERE generation = ?1 ORDER BY kind, value, record LIMIT 1 OFFSET ?2",
            params![generation, BATCH_KEYS],
            |row| row.try_into(),
        )
        .optional()?;
    in_turn(main, |main| {
        match &last {
        Some((kind, value, record)) => main.execute(
            "DELETE FROM catalogue_key WHERE generation = ?1 AND (kind, value, record) <= (?2, ?3, ?4)",
            params![generation, kind, value, record],
        ),
        None => main.execute("DELETE FROM catalogue_key WHERE generation = ?1", [generation]),
    }
    })?;
    Ok(last.is_some())
}

fn delete_records(main: &mut Connection, generation: i64) -> rusqlite::Result<()> {
    let mut reached = Marks::default();
    let mut keys = main.prepare("SELECT record FROM catalogue_key WHERE generation = ?1")?;
    for record in keys.query_map([generation], |row| row.get(0))? {
        reached.add(record?, 1);
    }
    drop(keys);
    let mut after = 0;
    loop {
        let batch: Vec<i64> = main
            .prepare_cached("SELECT id FROM catalogue_record WHERE id > ?1 ORDER BY id LIMIT ?2")?
            .query_map(params![after, BATCH_RECORDS], |row| row.get(0))?
            .collect::<Result<_, _>>()?;
        let Some(&last) = batch.last() else {
            return Ok(());
        };
        after = last;
        let unreached: Vec<i64> = batch
            .into_iter()
            .filter(|&id| reached.get(id) == 0)
            .collect();
        if !unreached.is_empty() {
            in_turn(main, |main| {
                let mut delete =
                    main.prepare_cached("DELETE FROM catalogue_record WHERE id = ?1")?;
                unreached.iter().map(|id| delete.execute([id])).sum()
            })?;
        }
    }
}

/// SQLite does not queue writers, so without a pause these batches could keep the service out.
fn in_turn(
    main: &mut Connection,
    delete: impl FnOnce(&Connection) -> rusqlite::Result<usize>,
) -> rusqlite::Result<()> {
    if transact(main, delete)? > 0 {
        thread::sleep(LOCK_POLL * 2);
    }
    Ok(())
}
