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
const TRADE_WORDS: &str = "and book books co company de editions gmbh group inc limited ltd of \
    press pub publications publisher publishers publishing the univ university verlag";

pub fn creators(item: &Item) -> Vec<Name> {
    ["author", "editor", "composer", "director"]
        .iter()
        .flat_map(|role| item.names(role))
        .collect()
}

/// What a record says of its edition, in a form fit for comparing.
pub struct Facts {
    csl_type: Option<String>,
    whole_title: String,
    main_title: String,
    volume: Option<Words>,
    edition: Option<Words>,
    year: Option<i32>,
    publisher: Option<Words>,
    family_names: Option<Words>,
}

type Words = Vec<String>;

impl Facts {
    pub fn of(item: &Item) -> Self {
        let title = item.text("title").unwrap_or_default();
        Self {
            csl_type: item.text("type").map(str::to_owned),
            whole_title: title_letters(title),
            main_title: title_letters(title.split(':').next().unwrap_or(title)),
            volume: stated(item, "volume"),
            edition: stated(item, "edition"),
            year: item.year("issued"),
            publisher: publisher_words(item),
            family_names: family_names(item),
        }
    }

    pub fn same_edition(&self, other: &Self) -> bool {
        let editions_agree = match (&self.edition, &other.edition) {
            // Silence may mean the first edition, so only the year can tell.
            (Some(_), None) | (None, Some(_)) => self.year.is_some() && self.year == other.year,
            (ours, theirs) => ours == theirs,
        };
        self.same_title(other)
            && self.csl_type == other.csl_type
            && self.volume == other.volume
            && editions_agree
            && agree(&self.year, &other.year, i32::eq)
            && agree(&self.publisher, &other.publisher, overlap)
            && agree(&self.family_names, &other.family_names, overlap)
    }

    /// A subtitle may be missing from one, but two different subtitles or volumes are two books.
    pub fn same_title(&self, other: &Self) -> bool {
        let is_within =
            |a: &Self, b: &Self| [&b.whole_title, &b.main_title].contains(&&a.whole_title);
        !self.whole_title.is_empty()
            && (is_within(self, other) || is_within(other, self))
            && agree(&self.volume, &other.volume, Words::eq)
    }
}

/// What only one record states is no disagreement.
fn agree<T>(a: &Option<T>, b: &Option<T>, same: impl Fn(&T, &T) -> bool) -> bool {
    a.as_ref().zip(b.as_ref()).is_none_or(|(a, b)| same(a, b))
}

fn overlap(a: &Words, b: &Words) -> bool {
    a.iter().any(|word| b.contains(word))
}

fn title_letters(title: &str) -> String {
    let words = words(&title.replace('&', " and "));
    let article = words.len() > 1 && ARTICLES.contains(&words[0].as_str());
    words[usize::from(article)..].concat()
}

fn stated(item: &Item, variable: &str) -> Option<Words> {
    item.text_or_number(variable).map(|text| words(&text))
}

fn publisher_words(item: &Item) -> Option<Words> {
    let all = stated(item, "publisher")?;
    let mut telling = all.clone();
    telling.retain(|word| !TRADE_WORDS.split(' ').any(|common| common == word));
    Some(if telling.is_empty() { all } else { telling })
}

fn family_names(item: &Item) -> Option<Words> {
    let names = creators(item);
    let parts = names.iter().flat_map(|name| [&name.family, &name.literal]);
    (!names.is_empty()).then(|| parts.flat_map(|part| words(part)).collect())
}

/// Lower case, without accents or punctuation, but for the signs that tell "C" from "C++".
fn words(text: &str) -> Words {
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

    fn same_edition(a: &Item, b: &Item) -> bool {
        Facts::of(a).same_edition(&Facts::of(b))
    }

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
            (json!({"volume": 2}), false),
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
