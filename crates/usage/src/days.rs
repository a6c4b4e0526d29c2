use std::fmt;

use jiff::ToSpan;
use jiff::civil::Date;

const DEFAULT_DAYS: i32 = 30;
/// Twenty years, which bounds the rows of a report.
const MAX_DAYS: i32 = 7320;

/// A range of dates in the library's time zone, both ends included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Days {
    pub(crate) from: Date,
    pub(crate) to: Date,
}

/// Why two dates make no range.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DaysError(String);

impl fmt::Display for DaysError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for DaysError {}

impl Days {
    /// From dates written as `2026-03-02`. By default the range ends today and is 30 days long.
    pub fn new(from: Option<&str>, to: Option<&str>, today: Date) -> Result<Self, DaysError> {
        let to = parse(to)?.unwrap_or(today);
        let from = parse(from)?.unwrap_or(to.saturating_sub((DEFAULT_DAYS - 1).days()));
        let days = Self { from, to };
        match days.count() {
            ..=0 => Err(DaysError(format!(
                "The range starts on {from}, after it ends on {to}."
            ))),
            count if count > MAX_DAYS => Err(DaysError(format!(
                "The range is {count} days long, and the limit is {MAX_DAYS}."
            ))),
            _ => Ok(days),
        }
    }

    pub(crate) fn count(self) -> i32 {
        (self.to - self.from).get_days() + 1
    }

    pub(crate) fn each(self) -> impl Iterator<Item = Date> {
        self.from
            .series(1.day())
            .take_while(move |day| *day <= self.to)
    }
}

fn parse(text: Option<&str>) -> Result<Option<Date>, DaysError> {
    let text = text.map(str::trim).filter(|text| !text.is_empty());
    text.map(|text| {
        text.parse().map_err(|_| {
            DaysError(format!(
                "Expected a date such as 2026-03-02, but found \"{text}\"."
            ))
        })
    })
    .transpose()
}

/// A day as it is stored: 20260302.
pub(crate) fn stored(day: Date) -> i32 {
    i32::from(day.year()) * 10_000 + i32::from(day.month()) * 100 + i32::from(day.day())
}
