//! Made-up figures, for the demo and the benchmark.

use std::time::Duration;

use fastrand::Rng;
use jiff::civil::{Date, Weekday};
use shelfcite_api::{Device, WayOfEntry};
use shelfcite_codes::{Identifier, Kind};
use shelfcite_csl::Item;

use crate::days::stored;
use crate::{Counts, FoundBook, Lookup, Outcome, SourceCall};

const STYLES: [&str; 6] = [
    "harvard-cite-them-right",
    "apa",
    "mhra",
    "vancouver",
    "ieee",
    "mla",
];
const EXPORTS: [&str; 5] = ["copy", "rtf", "ris", "bibtex", "email"];
const ENTRIES: [WayOfEntry; 4] = [
    WayOfEntry::Camera,
    WayOfEntry::Keypad,
    WayOfEntry::Usb,
    WayOfEntry::Photo,
];
const DEVICES: [Device; 4] = [
    Device::Phone,
    Device::Kiosk,
    Device::Tablet,
    Device::Desktop,
];

/// Adds a plausible day, always the same for one date, of about `weekday_lookups` lookups of a
/// stock of `books`. `book` gives the barcode and item of each, the most popular first.
pub fn add_sample_day(
    counts: &mut Counts,
    day: Date,
    weekday_lookups: u32,
    books: usize,
    book: impl Fn(usize) -> (String, Item),
) {
    let mut random = Rng::with_seed(stored(day) as u64);
    let is_weekend = matches!(day.weekday(), Weekday::Saturday | Weekday::Sunday);
    let busyness = if is_weekend { 0.4 } else { 1.0 } * (0.75 + random.f64() / 2.0);
    for _ in 0..(f64::from(weekday_lookups) * busyness) as u32 {
        let rank = popular(&mut random, books);
        let (barcode, item) = book(rank);
        // Fixed shares of the stock have a worn label, are not held, or were never catalogued.
        let (is_worn, is_held, is_catalogued) = (rank % 7 == 4, rank % 9 != 6, rank % 10 != 9);
        let by_isbn = !is_held || (is_catalogued && random.u8(..3) == 0);
        let identifier = if by_isbn {
            Identifier::new(Kind::Isbn, item.text("ISBN").unwrap_or_default())
        } else {
            Identifier::new(Kind::Item, barcode)
        };

        let mut calls = vec![SourceCall {
            source: "Library catalogue",
            failed: false,
            took: Duration::from_micros(random.u64(100..900)),
        }];
        if !is_held {
            calls.push(SourceCall {
                source: "Open Library",
                failed: random.u8(..12) == 0,
                took: Duration::from_millis(random.u64(200..1200)),
            });
        }
        let outcome = match calls.last() {
            Some(call) if call.failed => Outcome::Unavailable,
            _ if is_catalogued || by_isbn => Outcome::Found,
            _ => Outcome::NotFound,
        };
        let found = FoundBook {
            identifier: &identifier,
            item: &item,
            held: is_held,
        };
        let lookup = Lookup {
            candidates: std::slice::from_ref(&identifier),
            outcome,
            books: if outcome == Outcome::Found {
                vec![found]
            } else {
                Vec::new()
            },
            own_catalogue_failed: false,
            calls,
            entry: Some(if is_worn && !by_isbn {
                WayOfEntry::Keypad
            } else {
                ENTRIES[popular(&mut random, ENTRIES.len())]
            }),
            device: Some(DEVICES[popular(&mut random, DEVICES.len())]),
            style: STYLES[popular(&mut random, STYLES.len())],
        };
        counts.add_lookup(
            day.at(8 + random.i8(0..6) + random.i8(0..9), 0, 0, 0),
            &lookup,
        );
        if random.u8(..4) == 0 {
            counts.add_export(day, EXPORTS[popular(&mut random, EXPORTS.len())]);
        }
    }
}

/// A rank by Zipf's law, as loans follow it.
fn popular(random: &mut Rng, choices: usize) -> usize {
    (((choices + 1) as f64).powf(random.f64()) as usize - 1).min(choices - 1)
}
