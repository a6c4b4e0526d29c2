use jiff::civil::Date;
use rusqlite::Connection;

use crate::days::stored;
use crate::series::Ranking;

/// Deletes the counts of earlier days, and the titles that only they named. Call it inside a
/// transaction.
pub fn forget_before(connection: &Connection, first_day_kept: Date) -> rusqlite::Result<()> {
    let day = stored(first_day_kept);
    connection.execute("DELETE FROM usage_sums WHERE day < ?", [day])?;
    connection.execute("DELETE FROM usage_sources WHERE day < ?", [day])?;
    for ranking in Ranking::ALL.map(|ranking| ranking as i32) {
        connection.execute(
            "UPDATE usage_totals SET total = total - gone.count
             FROM (SELECT key, sum(count) AS count FROM usage_ranked INDEXED BY usage_ranked_by_day WHERE ranking = ?1 AND day < ?2 GROUP BY key) AS gone
             WHERE ranking = ?1 AND usage_totals.key = gone.key",
            [ranking, day],
        )?;
        connection.execute(
            "DELETE FROM usage_ranked INDEXED BY usage_ranked_by_day WHERE ranking = ? AND day < ?",
            [ranking, day],
        )?;
        connection.execute(
            "DELETE FROM usage_totals WHERE ranking = ? AND total <= 0",
            [ranking],
        )?;
    }
    Ok(())
}
