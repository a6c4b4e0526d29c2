//! The numbers by which a record is found and shelved.

use shelfcite_codes::{doi, isbn13, ismn, issn};

use crate::row::Column;
use crate::{Field, Record, text};

impl Record {
    /// The record's own valid ISBNs (020 $a), as 13 digits, each once.
    pub fn isbns(&self) -> Vec<String> {
        let eans = self.standard_numbers('3', "isbn");
        let marc = self.values("020", 'a').chain(eans).filter_map(isbn13);
        let cells = self.numbers(Column::Isbn);
        // A spreadsheet drops the zeros that begin an ISBN-10.
        let restored = |cell: &String| match cell.len() {
            7..=9 if !cell.contains('-') => isbn13(&format!("{cell:0>10}")),
            _ => isbn13(cell),
        };
        distinct(marc.chain(cells.iter().filter_map(restored)))
    }

    /// What a spreadsheet's row has for an ISBN, if that has digits but is no standard number.
    pub fn bad_row_isbn(&self) -> Option<String> {
        let mut cells = self.numbers(Column::Isbn).into_iter();
        let written = cells.find(|cell| cell.contains(|c: char| c.is_ascii_digit()))?;
        (self.isbns().is_empty() && self.issns().is_empty() && self.ismns().is_empty())
            .then_some(written)
    }

    /// What the record says of one of its ISBNs, such as "(v. 2 : pbk.)".
    pub(crate) fn qualifier(&self, isbn: &str) -> String {
        let has_isbn = |field: &Field<'_>| {
            field
                .values('a')
                .any(|value| isbn13(value).as_deref() == Some(isbn))
        };
        let fields = self.tagged("020").filter(has_isbn);
        let parts = fields.flat_map(|field| {
            let after_number = field.values('a').map(|value| {
                value.trim_start_matches(|c: char| c.is_ascii_digit() || "-X ".contains(c))
            });
            after_number.chain(field.values('q'))
        });
        parts.collect::<Vec<_>>().join(" ")
    }

    /// ISBNs that the record gives as cancelled, or as another edition's (020 $z).
    pub fn other_isbns(&self) -> Vec<String> {
        let mut others = distinct(self.values("020", 'z').filter_map(isbn13));
        if !others.is_empty() {
            let own = self.isbns();
            others.retain(|isbn| !own.contains(isbn));
        }
        others
    }

    /// The record's own ISSNs. That of a series or of a host journal is not one.
    pub fn issns(&self) -> Vec<String> {
        let mut cells = self.numbers(Column::Issn);
        cells.extend(
            self.numbers(Column::Isbn)
                .into_iter()
                .filter(|n| n.find('-') == Some(4)),
        );
        let cells = cells.iter().map(String::as_str);
        distinct(self.values("022", 'a').chain(cells).filter_map(issn))
    }

    pub fn ismns(&self) -> Vec<String> {
        let cells = [self.numbers(Column::Ismn), self.numbers(Column::Isbn)].concat();
        // Cataloguers also enter an ISMN as an EAN, or as an ISBN.
        let numbers = self
            .standard_numbers('2', "ismn")
            .chain(self.standard_numbers('3', "ean"))
            .chain(self.values("020", 'a'))
            .chain(cells.iter().map(String::as_str));
        distinct(numbers.filter_map(ismn))
    }

    pub fn dois(&self) -> Vec<String> {
        let links = self.own_links().filter(|link| link.contains("doi.org/10."));
        let numbers = self.standard_numbers('7', "doi").chain(links);
        distinct(numbers.chain(self.cells(Column::Doi)).filter_map(doi))
    }

    /// The Dewey number or, failing that, the Library of Congress class.
    pub fn class_number(&self) -> Option<String> {
        let values =
            |tags: [&'static str; 2]| tags.into_iter().flat_map(|tag| self.values(tag, 'a'));
        (values(["082", "092"]).find_map(dewey))
            .or_else(|| values(["090", "050"]).find_map(library_of_congress))
            .or_else(|| self.cells(Column::ClassNumber).next().map(text::clean))
    }

    /// The number that the library's system gives the record, which other systems may reuse.
    pub fn control_number(&self) -> Option<&str> {
        // Koha leaves in 001 whatever the record came with, and puts its own number in 999 $c.
        let koha = self
            .tagged("999")
            .find(|field| field.subfields().map(|(code, _)| code).eq(['c', 'd']));
        let number = koha.and_then(|field| field.subfield('c'));
        let number = number.or_else(|| self.field("001").map(Field::content));
        number.map(str::trim).filter(|number| !number.is_empty())
    }

    /// Addresses of the resource itself, rather than of a version, a review or a list of contents.
    pub(crate) fn own_links(&self) -> impl Iterator<Item = &str> {
        self.tagged("856")
            .filter(|field| field.indicators()[1] == '0')
            .flat_map(|field| field.values('u'))
    }

    /// The 024 numbers of a kind, which is given by the first indicator, or by $2 where that is 7.
    fn standard_numbers(&self, indicator: char, source: &str) -> impl Iterator<Item = &str> {
        self.tagged("024")
            .filter(move |field| match field.indicators()[0] {
                '7' => field
                    .values('2')
                    .any(|name| name.trim().eq_ignore_ascii_case(source)),
                kind => kind == indicator,
            })
            .flat_map(|field| field.values('a'))
    }
}

fn distinct(values: impl Iterator<Item = String>) -> Vec<String> {
    let mut seen = std::collections::BTreeSet::new();
    values.filter(|value| seen.insert(value.clone())).collect()
}

/// "823/.7 A933" gives "823.7".
fn dewey(value: &str) -> Option<String> {
    let value = value.replace(['/', '\''], "");
    let number = value.trim_start_matches(['[', ' ', 'j', 'C']);
    let number = number
        .split(|c: char| !c.is_ascii_digit() && c != '.')
        .next()?;
    let number = number.trim_end_matches('.');
    (number.split('.').next()?.len() == 3).then(|| number.to_owned())
}

/// "PR 4034 .P7" gives "PR4034". Shelf numbers such as "SDC 41609" and "MLCS 2001/1" are no class.
fn library_of_congress(value: &str) -> Option<String> {
    let value = value.trim();
    let (letters, rest) = value.split_at(value.find(|c: char| !c.is_ascii_uppercase())?);
    let number = rest
        .trim_start()
        .split(|c: char| !c.is_ascii_digit() && c != '.')
        .next()?;
    let number = number.trim_end_matches('.');
    let is_class = matches!(letters.as_bytes(), [_] | [_, _] | [b'D' | b'K', _, _])
        && (1..=4).contains(&number.split('.').next()?.len());
    is_class.then(|| format!("{letters}{number}"))
}
