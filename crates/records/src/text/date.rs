//! Years and dates in free text.

use std::ops::RangeInclusive;

use super::{bounded, fold, words};

/// A number outside these is a price, a page count, or a year of another calendar.
const YEARS: RangeInclusive<i32> = 1000..=2100;
const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];
/// A year in brackets that is this far from the one before it converts another calendar.
const ANOTHER_CALENDAR: i32 = 300;

/// The year of publication in text such as `c1926.`, `[1984?]`, `2017, ©2016`, `1380 [2001]` or
/// `1971 [i.e. 1972]`. A decade or a century gives none.
pub fn year(text: &str) -> Option<i32> {
    let text = fold(bounded(text));
    let found = years(&text);
    if let Some(correction) = ["i.e", "i. e", "that is"]
        .iter()
        .find_map(|mark| text.find(mark))
        && let Some(&(_, year)) = found.iter().find(|(at, _)| *at > correction)
    {
        return Some(year);
    }
    let is_copyright = |at: usize| {
        let before = text[..at].trim_end_matches([' ', '.']);
        let word = before.rsplit(|c: char| !c.is_alphabetic()).next();
        before.ends_with(['©', '℗']) || matches!(word, Some("c" | "p" | "cop" | "copyright"))
    };
    let is_printing = |at: usize| {
        let after = text[at + 4..].trim_start_matches([' ', '[']);
        after.starts_with("print") || after.starts_with("repr") || text[..at].contains("repr")
    };
    let published = found
        .iter()
        .find(|&&(at, _)| !is_copyright(at) && !is_printing(at));
    let Some(&(at, first)) = published.or(found.first()) else {
        return roman_year(&text);
    };
    let converted = found.iter().find(|&&(later, year)| {
        later > at && text[at..later].contains(['[', '(', '=']) && year - first > ANOTHER_CALENDAR
    });
    Some(converted.map_or(first, |&(_, year)| year))
}

/// The year and, where the text leaves no doubt, the month and day: `March 2009`, `Jul 24, 2019`,
/// `2022-02-09`. Of `01/02/2024` there is only the year. Empty if there is no year.
pub fn date(text: &str) -> Vec<i32> {
    let Some(year) = year(text) else {
        return Vec::new();
    };
    let words = words(text);
    let number = |word: &String| {
        word.trim_end_matches(char::is_alphabetic)
            .split('t')
            .next()?
            .parse::<i32>()
            .ok()
    };
    let small = || {
        words
            .iter()
            .filter(|word| number(word) != Some(year))
            .filter_map(number)
    };
    let is_month = |month: &&str| {
        words
            .iter()
            .any(|word| word.len() >= 3 && month.starts_with(word.as_str()))
    };
    let (month, day) = match MONTHS.iter().position(is_month) {
        Some(index) => (Some(index as i32 + 1), small().next()),
        // "2009-10" may be a span of years, unless the second would come before the first.
        None if text.trim().starts_with(&format!("{year}-"))
            && (small().count() > 1 || small().next() <= Some(year % 100)) =>
        {
            (small().next(), small().nth(1))
        }
        None => (None, None),
    };
    let month = month.filter(|month| (1..=12).contains(month));
    let day = month.and(day).filter(|day| (1..=31).contains(day));
    [Some(year), month, day].into_iter().flatten().collect()
}

/// Each run of exactly four digits that could be a year, and where it starts.
fn years(text: &str) -> Vec<(usize, i32)> {
    let mut found = Vec::new();
    let mut at = 0;
    for run in text
        .as_bytes()
        .chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit())
    {
        let is_decade = text[at + run.len()..].starts_with('s');
        if run.len() == 4 && run[0].is_ascii_digit() && !is_decade {
            found.extend(
                text[at..at + 4]
                    .parse()
                    .ok()
                    .filter(|year| YEARS.contains(year))
                    .map(|year| (at, year)),
            );
        }
        at += run.len();
    }
    found
}

/// Old title pages have "M.DCC.XC".
fn roman_year(text: &str) -> Option<i32> {
    let value = |letter| Some([1, 5, 10, 50, 100, 500, 1000]["ivxlcdm".find(letter)?]);
    let letters = text.chars().filter(|c| c.is_alphanumeric());
    let values: Vec<i32> = letters.take(20).map(value).collect::<Option<_>>()?;
    let signed = values.iter().enumerate().map(|(at, value)| {
        if values.get(at + 1).is_some_and(|next| next > value) {
            -value
        } else {
            *value
        }
    });
    // Shorter runs of these letters are more often abbreviations.
    Some(signed.sum()).filter(|year| values.len() > 2 && (1450..=*YEARS.end()).contains(year))
}
