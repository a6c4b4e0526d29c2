use serde_json::Value;

use super::text;

/// A year, with as much more as is known. A part that is not known is 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Day {
    pub year: i16,
    pub month: i16,
    pub day: i16,
    /// From 1 for spring, where there is no month.
    pub season: i16,
}

impl Day {
    /// Keeps the parts up to the first that is impossible.
    fn new(mut parts: impl Iterator<Item = Option<i16>>) -> Option<Self> {
        let year = parts
            .next()?
            .filter(|year| *year != 0 && (-9999..=9999).contains(year))?;
        let (month, day) = (parts.next().flatten(), parts.next().flatten());
        let year_only = Self {
            year,
            ..Self::default()
        };
        Some(match month {
            Some(month @ 1..=12) => Self {
                month,
                day: day.filter(|day| (1..=31).contains(day)).unwrap_or(0),
                ..year_only
            },
            // CSL and EDTF both write seasons as months past December.
            Some(season @ 13..=24) => Self {
                season: (season - 1) % 4 + 1,
                ..year_only
            },
            _ => year_only,
        })
    }

    /// Reads `2004`, `2004-05` or `2004-05-06`.
    fn from_iso(text: &str) -> Option<Self> {
        let parts: Vec<&str> = text.trim().split('-').collect();
        let numbers: Option<Vec<i16>> = parts.iter().map(|part| part.parse().ok()).collect();
        let fits = parts.len() <= 3
            && parts[0].len() >= 3
            && parts[1..].iter().all(|part| part.len() <= 2);
        Self::new(numbers.filter(|_| fits)?.into_iter().map(Some))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum When {
    /// A range that has not ended has a default `Day` for its end.
    Known {
        start: Day,
        end: Option<Day>,
        is_uncertain: bool,
    },
    /// Words to print as they are.
    Literal(String),
}

impl When {
    pub fn year(year: i16) -> Self {
        Self::Known {
            start: Day {
                year,
                ..Day::default()
            },
            end: None,
            is_uncertain: false,
        }
    }

    /// Reads any of the forms that a date takes in CSL-JSON, or a bare year or ISO date.
    pub fn read(value: &Value) -> Option<Self> {
        let words = |value: Option<&Value>| value.and_then(text).filter(|words| !words.is_empty());
        if let Some(literal) = words(value.get("literal")) {
            return Some(Self::Literal(literal));
        }
        let day = |at: usize| {
            value
                .get("date-parts")?
                .get(at)?
                .as_array()
                .map(|parts| Day::new(parts.iter().map(integer)))
        };
        let (mut start, end) = match day(0).flatten() {
            Some(start) => (start, day(1).map(Option::unwrap_or_default)),
            None => {
                let raw = words(value.get("raw").or(Some(value)))?;
                let Some(range) = range(&raw) else {
                    return Some(Self::Literal(raw));
                };
                range
            }
        };
        if start.month == 0
            && let Some(season @ 1..=4) = value.get("season").and_then(integer)
        {
            start.season = season;
        }
        let is_uncertain = value
            .get("circa")
            .is_some_and(|circa| *circa == true || *circa == "true" || integer(circa) == Some(1));
        Some(Self::Known {
            start,
            end: end.filter(|end| *end != start),
            is_uncertain,
        })
    }

    /// The first year, which in words is the first run of four digits.
    pub fn first_year(&self) -> Option<i16> {
        match self {
            Self::Known { start, .. } => Some(start.year),
            Self::Literal(words) => words
                .split(|c: char| !c.is_ascii_digit())
                .find(|digits| digits.len() == 4)?
                .parse()
                .ok(),
        }
    }
}

fn integer(value: &Value) -> Option<i16> {
    match value {
        Value::String(digits) => digits.trim().parse().ok(),
        _ => value.as_i64()?.try_into().ok(),
    }
}

fn range(raw: &str) -> Option<(Day, Option<Day>)> {
    if let Some(day) = Day::from_iso(raw) {
        return Some((day, None));
    }
    let (start, end) = raw.split_once(['/', '–']).or_else(|| raw.split_once('-'))?;
    Some((Day::from_iso(start)?, Some(Day::from_iso(end)?)))
}
