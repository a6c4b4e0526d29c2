//! Whether two records that share an identifier describe the same edition.
//!
//! Publishers reuse ISBNs, and a set shares one among its volumes, so the number proves nothing.
//! When in doubt the records stay apart, and the user chooses.

use shelfcite_csl::{Item, Name};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// Catalogues differ over whether a title keeps its article.
const ARTICLES: &[&str] = &["the", "a", "an"];
/// Words that many publishers' names share.
const TRADE_WORDS: &[&str] = &[
    "and",
    "book",
    "books",
    "co",
    "company",
    "de",
    "editions",
    "gmbh",
    "group",
    "inc",
    "limited",
    "ltd",
    "of",
    "press",
    "pub",
    "publications",
    "publisher",
    "publishers",
    "publishing",
    "the",
    "univ",
    "university",
    "verlag",
];

pub fn creators(item: &Item) -> Vec<Name> {
    ["author", "editor", "composer", "director"]
        .iter()
        .flat_map(|role| item.names(role))
        .collect()
}

pub fn same_edition(a: &Item, b: &Item) -> bool {
    let (year_a, year_b) = (a.year("issued"), b.year("issued"));
    let editions = (stated(a, "edition"), stated(b, "edition"));
    let editions_agree = match editions {
        (Some(a), Some(b)) => a == b,
        (None, None) => true,
        // Silence may mean the first edition, so only the year can tell.
        _ => year_a.is_some() && year_a == year_b,
    };
    a.text("type") == b.text("type")
        && same_title(a, b)
        && editions_agree
        && agree(year_a, year_b, |a, b| a == b)
        && agree(publisher_words(a), publisher_words(b), overlap)
        && agree(family_names(a), family_names(b), overlap)
}

/// A subtitle may be missing from one, but two different subtitles or volumes are two books.
pub fn same_title(a: &Item, b: &Item) -> bool {
    let ((whole_a, main_a), (whole_b, main_b)) = (titles(a), titles(b));
    !whole_a.is_empty()
        && (whole_a == whole_b || whole_a == main_b || main_a == whole_b)
        && agree(stated(a, "volume"), stated(b, "volume"), |a, b| a == b)
}

pub fn same_publisher_or_none_yet(taker: &Item, giver: &Item) -> bool {
    match (publisher_words(taker), publisher_words(giver)) {
        (Some(taker), Some(giver)) => overlap(taker, giver),
        (taker, _) => taker.is_none(),
    }
}

/// What only one record states is no disagreement.
fn agree<T>(a: Option<T>, b: Option<T>, same: impl Fn(T, T) -> bool) -> bool {
    a.zip(b).is_none_or(|(a, b)| same(a, b))
}

fn overlap(a: Vec<String>, b: Vec<String>) -> bool {
    a.iter().any(|word| b.contains(word))
}

/// The letters of the whole title, and of the part before any subtitle.
fn titles(item: &Item) -> (String, String) {
    let letters = |title: &str| {
        let words = words(&title.replace('&', " and "));
        let article = words.len() > 1 && ARTICLES.contains(&words[0].as_str());
        words[usize::from(article)..].concat()
    };
    let title = item.text("title").unwrap_or_default();
    (
        letters(title),
        letters(title.split(':').next().unwrap_or(title)),
    )
}

fn stated(item: &Item, variable: &str) -> Option<Vec<String>> {
    item.text_or_number(variable).map(|text| words(&text))
}

fn publisher_words(item: &Item) -> Option<Vec<String>> {
    let all = stated(item, "publisher")?;
    let mut telling = all.clone();
    telling.retain(|word| !TRADE_WORDS.contains(&word.as_str()));
    Some(if telling.is_empty() { all } else { telling })
}

fn family_names(item: &Item) -> Option<Vec<String>> {
    let names = creators(item);
    let parts = names.iter().flat_map(|name| [&name.family, &name.literal]);
    (!names.is_empty()).then(|| parts.flat_map(|part| words(part)).collect())
}

/// Lower case, without accents or punctuation, but for the signs that tell "C" from "C++".
fn words(text: &str) -> Vec<String> {
    let is_accent = |c: &char| is_combining_mark(*c) && *c < '\u{370}';
    let plain: String = text.nfkd().filter(|c| !is_accent(c)).collect();
    let in_word = |c: char| c.is_alphanumeric() || is_combining_mark(c) || matches!(c, '+' | '#');
    let words = plain.split(|c| !in_word(c)).filter(|word| !word.is_empty());
    words.map(str::to_lowercase).collect()
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use super::*;

    fn book(changes: Value) -> Item {
        let mut book = json!({
            "type": "book", "title": "The café & the moor: a history", "publisher": "Tern Press",
            "author": [{"family": "Ó Briain"}], "issued": {"date-parts": [[2001]]},
        });
        for (key, value) in changes.as_object().unwrap() {
            book[key] = value.clone();
        }
        serde_json::from_value(book).unwrap()
    }

    #[test]
    fn only_a_real_difference_makes_another_edition() {
        for (changes, same) in [
            (json!({"title": "Cafe and the Moor"}), true),
            (
                json!({"publisher": "Tern Books Ltd", "author": [{"family": "Briain"}]}),
                true,
            ),
            (
                json!({"publisher": null, "author": null, "issued": null}),
                true,
            ),
            (json!({"edition": 2}), true),
            (json!({"edition": 2, "issued": null}), false),
            (json!({"issued": {"date-parts": [[2002]]}}), false),
            (json!({"title": "The café & the moor: a workbook"}), false),
            (json!({"title": "The café & the moor. Part 2"}), false),
            (json!({"publisher": "Heron Press"}), false),
            (json!({"author": [{"family": "Marsh"}]}), false),
            (json!({"type": "motion_picture"}), false),
        ] {
            let (a, b) = (book(json!({})), book(changes.clone()));
            assert_eq!(
                [same_edition(&a, &b), same_edition(&b, &a)],
                [same; 2],
                "{changes}"
            );
        }
    }

    #[test]
    fn volumes_editions_and_signs_are_told_apart() {
        for (key, a, b) in [
            ("volume", "1", "2"),
            ("edition", "2", "3"),
            ("title", "C", "C++"),
        ] {
            assert!(
                !same_edition(&book(json!({key: a})), &book(json!({key: b}))),
                "{key}"
            );
        }
    }
}
