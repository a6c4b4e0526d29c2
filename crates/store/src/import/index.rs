//! Writing the next generation of keys.
//!
//! Keys go in sorted, so each page of the index is written once. Inserted as they were read, they
//! would rewrite most of the index with every batch.

use rusqlite::{Connection, params};
use shelfcite_records::Record;

use super::identity::{COMPARED, Group, Holder, Judge};
use super::marks::Marks;
use super::report::{Reporter, is_example};
use super::{Job, Summary};
use crate::catalogue::Stored;
use crate::database::transact;

/// This many keys hold the write lock for a few hundredths of a second.
pub(super) const BATCH_KEYS: usize = 20_000;

impl Job<'_> {
    pub(super) fn write_index(&mut self) -> rusqlite::Result<()> {
        let Self {
            main,
            staging,
            summary,
            reporter,
            ..
        } = self;
        let generation: i64 =
            main.query_row("SELECT generation FROM catalogue", [], |row| row.get(0))?;
        staging.execute("INSERT INTO staged SELECT kind, value, record, number, origin, 0 FROM catalogue_key WHERE generation = ?1", [generation])?;
        staging.execute(
            "CREATE INDEX temp.sorted ON staged (kind, value, record, number, origin, file)",
            [],
        )?;

        let mut judge = Judge::new(self.options.replace);
        each_group(main, staging, |_, group| {
            judge.study(group);
            Ok(())
        })?;
        judge.count_dropped(summary);

        let mut kept = Marks::default();
        let mut batch = Vec::new();
        each_group(main, staging, |main, group| {
            let survivors = judge.survivors(group);
            if group.is_barcode() && group.is_imported() {
                check_barcode(
                    main,
                    group,
                    &survivors,
                    judge.moved_from(group),
                    summary,
                    reporter,
                )?;
            }
            for holder in survivors {
                kept.add(holder.record, 1);
                batch.push((group.kind, group.value.clone(), holder));
                if batch.len() == BATCH_KEYS {
                    save_keys(main, generation + 1, &mut batch)?;
                }
            }
            Ok(())
        })?;
        summary.total = kept.all().count() as u64;
        save_keys(main, generation + 1, &mut batch)
    }
}

fn each_group(
    main: &mut Connection,
    staging: &Connection,
    mut visit: impl FnMut(&mut Connection, &Group) -> rusqlite::Result<()>,
) -> rusqlite::Result<()> {
    let mut finish = |group: &mut Group| {
        group.pair(|id| read_record(main, id))?;
        visit(main, group)
    };
    let mut statement = staging.prepare(
        "SELECT kind, value, record, number, origin, file FROM staged ORDER BY kind, value, record",
    )?;
    let mut rows = statement.query([])?;
    let mut group = Group::default();
    while let Some(row) = rows.next()? {
        let (kind, value) = (row.get(0)?, row.get_ref(1)?.as_str()?);
        if (kind, value) != (group.kind, &group.value) {
            finish(&mut group)?;
            group.kind = kind;
            value.clone_into(&mut group.value);
            group.holders.clear();
        }
        group.holders.push(Holder {
            record: row.get(2)?,
            number: row.get(3)?,
            origin: row.get(4)?,
            file: row.get(5)?,
        });
    }
    finish(&mut group)
}

fn read_record(main: &Connection, id: i64) -> rusqlite::Result<Record> {
    let mut statement = main.prepare_cached("SELECT source FROM catalogue_record WHERE id = ?1")?;
    let Stored(record) = statement.query_row([id], |row| row.get(0))?;
    Ok(record)
}

fn save_keys(
    main: &mut Connection,
    generation: i64,
    batch: &mut Vec<(u8, String, Holder)>,
) -> rusqlite::Result<()> {
    transact(main, |main| {
        let mut insert =
            main.prepare_cached("INSERT INTO catalogue_key VALUES (?1, ?2, ?3, ?4, ?5, ?6)")?;
        for (kind, value, holder) in batch.drain(..) {
            insert.execute(params![
                generation,
                kind,
                value,
                holder.record,
                holder.number,
                holder.origin
            ])?;
        }
        Ok(())
    })
}

/// Warns of a barcode that is on different records, or has moved from one to another.
fn check_barcode(
    main: &Connection,
    group: &Group,
    holders: &[Holder],
    moved_from: Option<i64>,
    summary: &mut Summary,
    reporter: &mut Reporter<'_>,
) -> rusqlite::Result<()> {
    let read = |id| read_record(main, id);
    let barcode = &group.value;
    if let [first, others @ ..] = holders
        && !others.is_empty()
    {
        let first = read(first.record)?;
        let others: Vec<Record> = others
            .iter()
            .take(COMPARED)
            .map(|holder| read(holder.record))
            .collect::<Result<_, _>>()?;
        if let Some(other) = others.iter().find(|other| **other != first)
            && is_example(&mut summary.shared_barcodes)
        {
            let which = if holders.len() > 2 {
                ", among them"
            } else {
                ":"
            };
            let message = format!(
                "the barcode {barcode:?} is on {} records{which} {} and {}",
                holders.len(),
                label(&first),
                label(other)
            );
            reporter.warn(None, None, message);
        }
    }
    if let (Some(from), Some(to)) = (moved_from, holders.first())
        && is_example(&mut summary.moved_barcodes)
    {
        let message = format!(
            "the barcode {barcode:?} has moved from {} to {}",
            label(&read(from)?),
            label(&read(to.record)?)
        );
        reporter.warn(None, None, message);
    }
    Ok(())
}

/// Enough for a librarian to find the record by.
fn label(record: &Record) -> String {
    let title: String = record
        .title()
        .or_else(|| record.isbns().pop())
        .unwrap_or_default()
        .chars()
        .take(60)
        .collect();
    match record.control_number() {
        Some(number) => format!("{title:?} (number {number})"),
        None => format!("{title:?}"),
    }
}
