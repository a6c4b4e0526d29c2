//! A spreadsheet's row as a record.
//!
//! Cells are kept as written, each in a local field beside its heading. They are understood only
//! when asked for, so that better rules apply to rows that were imported before.

use unicode_normalization::UnicodeNormalization;

use crate::{Record, text};

const CELL_TAG: &str = "CSV";

/// What a spreadsheet's column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Column {
    Barcode,
    Isbn,
    Issn,
    Ismn,
    Doi,
    Title,
    Subtitle,
    Author,
    AuthorFamily,
    AuthorGiven,
    Editor,
    Translator,
    Edition,
    Place,
    Publisher,
    Year,
    Series,
    Volume,
    Pages,
    Language,
    ClassNumber,
}

impl Column {
    /// Case, accents, spaces, punctuation, a plural and a number ("Author 2") make no difference.
    pub(crate) fn from_heading(heading: &str) -> Option<Self> {
        let named =
            |name: String| Self::named(&name).or_else(|| Self::named(name.strip_suffix('s')?));
        named(letters(heading)).or_else(|| named(letters(heading.split('(').next()?)))
    }

    fn named(name: &str) -> Option<Self> {
        let name = name
            .strip_suffix("number")
            .or(name.strip_suffix("no"))
            .filter(|rest| rest.len() > 2)
            .unwrap_or(name);
        Some(match name {
            "barcode" | "itembarcode" | "copybarcode" | "librarybarcode" | "bookbarcode"
            | "barcodeid" | "strichcode" | "codebarre" | "codeabarre" | "codigodebarra"
            | "mediennummer" => Self::Barcode,
            "isbn" | "ean" | "isbnean" | "eanisbn" | "isbnissn" | "isbnuid" | "upcisbn"
            | "bookisbn" => Self::Isbn,
            "issn" => Self::Issn,
            "ismn" => Self::Ismn,
            "doi" => Self::Doi,
            "title" | "booktitle" | "maintitle" | "fulltitle" | "itemtitle" | "bookname"
            | "titel" | "titre" | "titulo" | "titolo" | "teitl" => Self::Title,
            "subtitle" | "untertitel" | "soustitre" | "subtitulo" => Self::Subtitle,
            "author" | "authorname" | "bookauthor" | "primaryauthor" | "mainauthor"
            | "additionalauthor" | "otherauthor" | "secondauthor" | "coauthor" | "creator"
            | "writer" | "autor" | "autore" | "autoren" | "verfasser" | "auteur" | "awdur" => {
                Self::Author
            }
            "surname" | "lastname" | "familyname" | "authorsurname" | "authorlastname"
            | "authorlast" => Self::AuthorFamily,
            "forename" | "firstname" | "givenname" | "authorforename" | "authorfirstname"
            | "authorfirst" => Self::AuthorGiven,
            "editor" | "editedby" | "herausgeber" => Self::Editor,
            "translator" | "translatedby" | "ubersetzer" | "traducteur" => Self::Translator,
            "edition" | "ed" | "edn" | "editionstatement" | "auflage" | "edicion" => Self::Edition,
            "place" | "placeofpublication" | "publicationplace" | "pubplace" | "publisherplace"
            | "placepublished" | "city" | "ort" | "lieu" | "lugar" => Self::Place,
            "publisher" | "publishername" | "publishedby" | "publishercode" | "imprint"
            | "verlag" | "editeur" | "editorial" | "editore" | "uitgever" => Self::Publisher,
            "year" | "date" | "published" | "pubyear" | "pubdate" | "publicationyear"
            | "publicationdate" | "yearpublished" | "datepublished" | "publisheddate"
            | "publishdate" | "yearofpublication" | "dateofpublication" | "copyrightdate"
            | "copyrightyear" | "jahr" | "erscheinungsjahr" | "annee" | "ano" | "anno" | "jaar" => {
                Self::Year
            }
            "series" | "seriestitle" | "reihe" => Self::Series,
            "volume" | "vol" => Self::Volume,
            "pages" | "numberofpages" | "noofpages" | "pagecount" => Self::Pages,
            "language" | "lang" | "sprache" | "langue" => Self::Language,
            "class" | "classmark" | "classification" | "call" | "shelfmark" | "dewey" | "ddc"
            | "deweydecimal" | "lcc" | "itemcall" | "signatur" | "cote" => Self::ClassNumber,
            _ => return None,
        })
    }
}

fn letters(heading: &str) -> String {
    text::fold(heading).replace(|c: char| !c.is_alphabetic(), "")
}

/// Beside a Year column, "Date" is when the book was bought. Beside an Author column, "Surname"
/// may be the borrower's.
pub(crate) fn is_outranked<'a>(heading: &str, mut all: impl Iterator<Item = &'a str>) -> bool {
    let name = letters(heading);
    let rival = match name.as_str() {
        "date" => Column::Year,
        "surname" | "lastname" | "familyname" | "forename" | "firstname" | "givenname" => {
            Column::Author
        }
        _ => return false,
    };
    let is_further = |other: &str| {
        let words = ["additional", "other", "second", "coauthor"];
        other.contains(|c| matches!(c, '2'..='9'))
            || words.iter().any(|word| letters(other).starts_with(word))
    };
    all.any(|other| {
        Column::from_heading(other) == Some(rival) && letters(other) != name && !is_further(other)
    })
}

/// Headings that mean the barcode only where no column is called so.
pub(crate) fn may_mean_barcode(heading: &str) -> bool {
    let name = letters(heading);
    let kind = ["number", "no", "id", "code"]
        .iter()
        .find_map(|end| name.strip_suffix(end));
    matches!(
        kind.unwrap_or(&name),
        "item" | "accession" | "acc" | "copy" | "label" | "stock"
    )
}

impl Record {
    pub(crate) fn push_cell(&mut self, heading: &str, value: &str) {
        self.push_data(CELL_TAG, [' '; 2], [('h', heading), ('v', value)]);
    }

    pub(crate) fn is_row(&self) -> bool {
        self.fields()
            .next()
            .is_some_and(|field| field.tag() == CELL_TAG)
    }

    /// The cells of every column of a kind.
    pub(crate) fn cells(&self, column: Column) -> impl Iterator<Item = &str> {
        let headings = || self.tagged(CELL_TAG).filter_map(|cell| cell.subfield('h'));
        let is_wanted = move |heading: &str| {
            Column::from_heading(heading) == Some(column) && !is_outranked(heading, headings())
        };
        self.tagged(CELL_TAG)
            .filter(move |cell| cell.subfield('h').is_some_and(is_wanted))
            .filter_map(|cell| cell.subfield('v'))
    }

    /// The numbers in a kind of column, which may have several to a cell.
    pub(crate) fn numbers(&self, column: Column) -> Vec<String> {
        let cells = self.cells(column).map(plain_number);
        let mut numbers = Vec::new();
        for cell in cells {
            // The comma of "3,12E+13" is a decimal point.
            let is_rounded = cell.contains(['e', 'E']) && cell.contains('+');
            let listed = cell.split(|c| ";|\n/".contains(c) || (c == ',' && !is_rounded));
            for entry in listed.map(str::trim).filter(|entry| !entry.is_empty()) {
                // Spaces divide whole numbers, but also the groups of one: "3 1234 00012345 6".
                if entry
                    .split_whitespace()
                    .all(|part| part.len() >= SHORTEST_LISTED)
                {
                    numbers.extend(entry.split_whitespace().map(str::to_owned));
                } else {
                    numbers.push(entry.to_owned());
                }
            }
        }
        numbers
    }
}

/// No group within a barcode or an ISBN is this long.
const SHORTEST_LISTED: usize = 9;

/// Undoes what spreadsheets do to a whole number, and what people do to stop them:
/// `="0123"`, `'0123`, `123.0`, `1,234,567`, and `1.234567E+06` where no digit was lost.
pub(crate) fn plain_number(cell: &str) -> String {
    let cell = text::clean(&cell.replace('\n', ";"));
    // Compatibility forms include the wide digits of East Asian keyboards.
    let cell: String = cell.nfkc().collect();
    let cell = cell.trim_matches(['=', '"', '\'', '’', '[', ']', ' ']);
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit());
    if let Some((mantissa, exponent)) = cell.to_ascii_uppercase().split_once("E+") {
        let digits = mantissa.replace(['.', ','], "");
        if is_digits(&digits) && exponent.parse() == Ok(digits.len() - 1) {
            return digits;
        }
    }
    let whole = [".0", ".00", ",0", ",00"]
        .iter()
        .find_map(|end| cell.strip_suffix(end));
    let number = whole.unwrap_or(cell);
    let groups: Vec<&str> = number.split([',', '.', '\'', '’', ' ']).collect();
    let is_grouped =
        groups.len() == 1 || (groups[0].len() <= 3 && groups[1..].iter().all(|g| g.len() == 3));
    if is_grouped && groups.iter().all(|group| is_digits(group)) {
        groups.concat()
    } else {
        cell.to_owned()
    }
}
