//! Telling whether two lookups found the same book.

use serde::{Deserialize, Serialize};
use shelfcite_codes::{Identifier, Kind};
use shelfcite_csl::Item;

/// What a book was when it joined the list. Edits leave it alone.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Identity {
    /// The labels of its copies, and the other numbers that it was found by.
    found_by: Vec<String>,
    /// Its ISBNs, ISMNs and DOI.
    numbers: Vec<String>,
    title: String,
    volume: String,
    /// Type, first name, year, edition and publisher: all that tells books with no number apart.
    imprint: String,
}

impl Identity {
    pub fn new(item: &Item, found_by: Option<&Identifier>) -> Self {
        let field = |variable| item.text_or_number(variable).unwrap_or_default();
        let isbns = field("ISBN");
        let mut numbers: Vec<String> = isbns
            .split([' ', ',', ';'])
            .filter_map(shelfcite_codes::isbn13)
            .collect();
        numbers.extend(item.text("DOI").map(str::to_ascii_lowercase));
        numbers.extend(
            found_by
                .filter(|id| id.kind != Kind::Item)
                .map(|id| id.value.clone()),
        );
        let mut creators = item.names("author").into_iter().chain(item.names("editor"));
        let imprint = [
            field("type"),
            creators.next().unwrap_or_default().to_string(),
            item.year("issued").unwrap_or_default().to_string(),
            field("edition"),
            field("publisher"),
        ];
        Self {
            found_by: found_by.iter().map(ToString::to_string).collect(),
            numbers,
            title: letters(without_article(&field("title"))),
            volume: letters(&field("volume")),
            imprint: letters(&imprint.concat()),
        }
    }

    /// A shared ISBN is not enough: the volumes of a set have one, and publishers reuse them.
    pub fn is_same_book(&self, other: &Self) -> bool {
        let same_details = (&self.title, &self.volume, &self.imprint)
            == (&other.title, &other.volume, &other.imprint);
        if self.numbers.is_empty() || other.numbers.is_empty() {
            return same_details;
        }
        let shares_number = self.numbers.iter().any(|n| other.numbers.contains(n));
        let volumes_agree =
            self.volume == other.volume || self.volume.is_empty() || other.volume.is_empty();
        shares_number && volumes_agree && titles_agree(&self.title, &other.title)
    }

    pub fn was_found_by(&self, identifier: &Identifier) -> bool {
        self.found_by.contains(&identifier.to_string())
    }

    /// Notes the numbers of another lookup of the same book.
    pub fn absorb(&mut self, other: Self) {
        for (mine, theirs) in [
            (&mut self.found_by, other.found_by),
            (&mut self.numbers, other.numbers),
        ] {
            for number in theirs {
                if !mine.contains(&number) {
                    mine.push(number);
                }
            }
        }
    }
}

/// One source gives the subtitle and another does not. "Volume 1" is no start of "Volume 12",
/// nor "Part I" of "Part II".
fn titles_agree(one: &str, other: &str) -> bool {
    let continues = |long: &str, short: &str| {
        long.strip_prefix(short).is_some_and(|rest| {
            !rest
                .chars()
                .all(|c| c.is_ascii_digit() || matches!(c, 'i' | 'v' | 'x'))
        })
    };
    one == other || continues(one, other) || continues(other, one)
}

fn without_article(title: &str) -> &str {
    let rest = ["The ", "A ", "An "]
        .iter()
        .find_map(|article| title.strip_prefix(article));
    rest.unwrap_or(title)
}

/// Without case, spaces and punctuation.
fn letters(text: &str) -> String {
    let is_letter = |c: &char| {
        c.is_ascii_alphanumeric() || !(c.is_ascii() || ('\u{2000}'..='\u{206f}').contains(c))
    };
    text.chars()
        .filter(is_letter)
        .map(|c| c.to_ascii_lowercase())
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    const ISBN: &str = "9781558604971";

    fn book(title: &str, fields: &[(&str, &str)], kind: Kind, value: &str) -> Identity {
        let mut item = Item::new("book");
        item.set_text("title", title);
        for (variable, text) in fields {
            item.set_text(variable, text);
        }
        Identity::new(&item, Some(&Identifier::new(kind, value)))
    }

    #[test]
    fn a_label_and_an_isbn_find_one_book() {
        let by_label = book(
            "The reader’s art: a guide",
            &[("ISBN", "1-55860-497-9")],
            Kind::Item,
            "1",
        );
        let by_isbn = book("Reader's Art", &[], Kind::Isbn, ISBN);
        assert!(by_label.is_same_book(&by_isbn) && by_isbn.is_same_book(&by_label));
    }

    #[test]
    fn two_copies_of_a_book_with_no_isbn_are_one_book_but_two_editions_are_not() {
        let copy = |label, edition| book("Poems", &[("edition", edition)], Kind::Item, label);
        assert!(copy("1", "2").is_same_book(&copy("2", "2")));
        assert!(!copy("1", "2").is_same_book(&copy("3", "3")));
    }

    #[test]
    fn books_that_share_an_isbn_stay_apart() {
        let part = |title, volume| book(title, &[("volume", volume)], Kind::Isbn, ISBN);
        for (one, other) in [
            (part("Letters", "1"), part("Letters", "2")),
            (
                part("Letters. Volume 1", ""),
                part("Letters. Volume 12", ""),
            ),
            (part("Letters. Part I", ""), part("Letters. Part II", "")),
            (part("红楼梦", ""), part("西游记", "")),
        ] {
            assert!(!one.is_same_book(&other), "{one:?}");
        }
    }

    #[test]
    fn one_title_under_two_isbns_is_two_books() {
        let under = |isbn| book("Poems", &[], Kind::Isbn, isbn);
        assert!(!under(ISBN).is_same_book(&under("9783836278348")));
    }
}
