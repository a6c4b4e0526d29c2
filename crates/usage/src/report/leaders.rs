//! The top of a league table, exactly, without adding up millions of rows.

use rusqlite::{Connection, named_params};

use super::Row;
use crate::Days;
use crate::days::stored;
use crate::series::Ranking;

const ROWS: usize = 50;
/// Up to this many days, adding up all their rows is the quicker way.
const SHORT_RANGE: i32 = 45;

pub(super) fn of(
    connection: &Connection,
    ranking: Ranking,
    days: Days,
) -> rusqlite::Result<Vec<Row>> {
    let mut leaders = Leaders {
        connection,
        ranking,
        days,
        rows: Vec::new(),
    };
    if days.count() <= SHORT_RANGE {
        leaders.add_up_the_range()?
    } else {
        leaders.walk_down_the_totals()?
    }
    let mut label = connection
        .prepare_cached("SELECT label FROM usage_totals WHERE ranking = ? AND key = ?")?;
    let row = |(key, count): (String, i64)| {
        Ok(Row {
            label: label.query_row((ranking as i32, &key), |row| row.get(0))?,
            key,
            count,
        })
    };
    leaders.rows.into_iter().map(row).collect()
}

struct Leaders<'a> {
    connection: &'a Connection,
    ranking: Ranking,
    days: Days,
    /// Largest first.
    rows: Vec<(String, i64)>,
}

impl Leaders<'_> {
    fn add_up_the_range(&mut self) -> rusqlite::Result<()> {
        let mut sums = self.connection.prepare_cached(
            "SELECT key, sum(count) FROM usage_ranked INDEXED BY usage_ranked_by_day
             WHERE ranking = ? AND day BETWEEN ? AND ? GROUP BY key ORDER BY 2 DESC, key",
        )?;
        let mut sums = sums.query([
            self.ranking as i32,
            stored(self.days.from),
            stored(self.days.to),
        ])?;
        while self.rows.len() < ROWS
            && let Some(row) = sums.next()?
        {
            self.offer(row.get(0)?, row.get(1)?)?;
        }
        Ok(())
    }

    /// No key has more in the range than in all time, so the walk ends at the first whose total
    /// could not earn it a place.
    fn walk_down_the_totals(&mut self) -> rusqlite::Result<()> {
        let mut totals = self.connection.prepare_cached(
            "SELECT key, total FROM usage_totals WHERE ranking = ? ORDER BY total DESC, key",
        )?;
        let mut totals = totals.query([self.ranking as i32])?;
        while let Some(row) = totals.next()?
            && row.get::<_, i64>(1)? > self.count_to_beat()
        {
            let key: String = row.get(0)?;
            let count = self.sum(self.ranking, &key)?;
            self.offer(key, count)?;
        }
        Ok(())
    }

    fn offer(&mut self, key: String, count: i64) -> rusqlite::Result<()> {
        if count > self.count_to_beat()
            && (self.ranking != Ranking::Typed || self.sum(Ranking::Scanned, &key)? == 0)
        {
            let place = self.rows.partition_point(|(_, above)| *above >= count);
            self.rows.insert(place, (key, count));
            self.rows.truncate(ROWS);
        }
        Ok(())
    }

    fn count_to_beat(&self) -> i64 {
        self.rows.get(ROWS - 1).map_or(0, |(_, count)| *count)
    }

    fn sum(&self, ranking: Ranking, key: &str) -> rusqlite::Result<i64> {
        self.connection
            .prepare_cached("SELECT coalesce(sum(count), 0) FROM usage_ranked WHERE ranking = :ranking AND key = :key AND day BETWEEN :from AND :to")?
            .query_row(named_params! {":ranking": ranking as i32, ":key": key, ":from": stored(self.days.from), ":to": stored(self.days.to)}, |row| row.get(0))
    }
}
