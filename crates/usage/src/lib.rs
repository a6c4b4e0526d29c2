//! Usage counts and the reports made from them.
//!
//! ```
//! use shelfcite_usage::{Counts, Days, Report};
//!
//! # let database = shelfcite_store::Database::temporary()?;
//! let today = jiff::civil::date(2026, 3, 2);
//! let mut counts = Counts::default();
//! counts.add_export(today, "ris");
//! database.write(|connection| counts.save(connection))?;
//!
//! let days = Days::new(None, None, today)?;
//! let report = database.read(|connection| Report::read(connection, days, "Europe/London"))?;
//! assert_eq!(report.exports[0].count, 1);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Only sums by day are kept. Each dimension is summed on its own, so no row puts a title beside an
//! hour or a device.

mod counts;
mod days;
mod lookup;
mod report;
mod retention;
mod sample;
mod series;
mod subjects;

pub use counts::Counts;
pub use days::{Days, DaysError};
pub use lookup::{FoundBook, Lookup, Outcome, SourceCall};
pub use report::{Report, Row, Section, SourceRow};
pub use retention::forget_before;
pub use sample::add_sample_day;
