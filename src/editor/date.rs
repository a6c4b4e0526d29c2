//! A CSL date as the text of one field.

use serde_json::{Map, Value};

/// "2019", "2019-05-02", "2019/2021", or the date's own words.
pub fn text(date: &Value) -> String {
    let members = |value: &Value| value.as_array().cloned().unwrap_or_default();
    let part = |(at, part): (usize, &Value)| {
        let digits = part
            .as_str()
            .map_or_else(|| part.to_string(), str::to_owned);
        if at > 0 && digits.len() == 1 {
            format!("0{digits}")
        } else {
            digits
        }
    };
    let end = |parts: &Value| {
        members(parts)
            .iter()
            .enumerate()
            .map(part)
            .collect::<Vec<_>>()
            .join("-")
    };
    let words = date["literal"].as_str().or(date["raw"].as_str());
    let ends: Vec<String> = members(&date["date-parts"]).iter().map(end).collect();
    if ends.is_empty() {
        words.unwrap_or_default().to_owned()
    } else {
        ends.join("/")
    }
}

/// What is no date in figures, such as "forthcoming", is kept as words.
pub fn parse(text: &str) -> Value {
    let end = |text: &str| -> Option<Value> {
        let parts: Vec<u32> = text
            .split('-')
            .map(|part| part.trim().parse().ok())
            .collect::<Option<_>>()?;
        let in_range = parts
            .iter()
            .zip([9999, 12, 31])
            .all(|(part, most)| (1..=most).contains(part));
        (in_range && parts.len() <= 3 && (parts.len() == 1 || parts[0] > 31)).then(|| parts.into())
    };
    let range = || {
        let (from, to) = text.split_once(['/', '–']).or(text.split_once('-'))?;
        let is_year = |text: &str| {
            text.trim()
                .split('-')
                .next()
                .is_some_and(|year| year.len() == 4)
        };
        Some(vec![end(from)?, end(to)?]).filter(|_| is_year(from) && is_year(to))
    };
    let (key, value) = match end(text).map(|only| vec![only]).or_else(range) {
        Some(ends) => ("date-parts", ends.into()),
        None => ("literal", text.into()),
    };
    let mut date = Map::new();
    date.insert(key.to_owned(), value);
    date.into()
}
