//! Adds five years of a busy library's counts to a database, for the benchmark.
//!
//! `cargo run --release -p shelfcite-usage --example five_years -- FOLDER`

use std::error::Error;

use jiff::{ToSpan, Zoned};
use shelfcite_csl::Item;
use shelfcite_store::Database;
use shelfcite_usage::{Counts, add_sample_day};

const WEEKDAY_LOOKUPS: u32 = 2000;
const STOCK: usize = 500_000;

fn main() -> Result<(), Box<dyn Error>> {
    let database = Database::open(std::env::args().nth(1).ok_or("usage: five_years FOLDER")?)?;
    let days: Vec<_> = Zoned::now().date().series((-1).day()).take(1826).collect();
    for month in days.chunks(30).rev() {
        let mut counts = Counts::default();
        month
            .iter()
            .for_each(|day| add_sample_day(&mut counts, *day, WEEKDAY_LOOKUPS, STOCK, book));
        database.write(|connection| counts.save(connection))?;
    }
    Ok(())
}

fn book(rank: usize) -> (String, Item) {
    let mut item = Item::new("book");
    item.set_text(
        "title",
        format!("A book that is number {rank} in popularity"),
    );
    item.set_text("ISBN", format!("978{rank:010}"));
    item.set_text("call-number", format!("{:03}", rank % 1000));
    (format!("1{rank:09}"), item)
}
