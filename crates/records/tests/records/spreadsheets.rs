use serde_json::json;
use shelfcite_records::{Reader, Record, read_all};

use crate::support::{outcomes, shown};

const CLEAN: &str = "Barcode,ISBN,Title,Author,Year\n\
    1511075964,9780141439518,\"Été, à Orléans\",\"Brontë, Zoë\",2003\n";

fn row(file: impl AsRef<[u8]>) -> Record {
    let mut rows = read_all(file.as_ref()).unwrap();
    assert_eq!(rows.len(), 1, "{rows:?}");
    rows.remove(0)
}

#[test]
fn every_column_reaches_the_item() {
    let file = "Title;Subtitle;Author(s);Editor;Translator;Edition;Place;Publisher;Date published;Series;Vol.;Language;Class no;ISBN-13;Staff note\n\
        Hobbit, The;there and back again;J.R.R. Tolkien;Ann Lee;Li, Wei;2nd;London;Unwin;01/02/1951;Classics;2;English;823.912;978-0-14-143951-8;lost by a reader";
    assert_eq!(
        json!(row(file).to_item().unwrap()),
        json!({
            "type": "book", "title": "The Hobbit: there and back again",
            "author": [{"family": "Tolkien", "given": "J. R. R."}],
            "editor": [{"family": "Lee", "given": "Ann"}],
            "translator": [{"family": "Li", "given": "Wei"}],
            "edition": "2", "publisher-place": "London", "publisher": "Unwin",
            "issued": {"date-parts": [[1951]]}, "collection-title": "Classics", "volume": "2",
            "language": "en", "call-number": "823.912", "ISBN": "9780141439518",
        })
    );
}

#[test]
fn however_it_is_saved_the_result_is_the_same() {
    let unquoted = |separator: &str| {
        CLEAN
            .replace(", ", "\0")
            .replace('"', "")
            .replace(',', separator)
            .replace('\0', ", ")
    };
    let legacy = |encoding: &'static encoding_rs::Encoding| encoding.encode(CLEAN).0.into_owned();
    let variants: [Vec<u8>; 13] = [
        unquoted(";").into(),
        unquoted("\t").into(),
        unquoted(" | ").into(),
        format!("sep=;\r\n{}", unquoted(";")).into(),
        format!(
            "Stock list, by title,,,\n,,,,\n\n{CLEAN},,,,\n\n{}\n",
            CLEAN.lines().next().unwrap()
        )
        .into(),
        CLEAN.replace('\n', "\r").trim_end().into(),
        CLEAN.replace('\n', ",,\r\n").into(),
        CLEAN
            .replace(
                "Barcode,ISBN,Title,Author,Year",
                "BAR CODE,isbn_13, Book title ,Authors,Publication year",
            )
            .into(),
        CLEAN
            .replace(
                "Barcode,ISBN,Title,Author,Year",
                "Accession no.,ISBN,Titre,Auteur,Année",
            )
            .into(),
        CLEAN
            .replace("2003", "2003.0")
            .replace("1511075964", "\"1,511,075,964\"")
            .into(),
        format!("\u{feff}{}", unquoted("\t"))
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect(),
        legacy(encoding_rs::WINDOWS_1252),
        legacy(encoding_rs::MACINTOSH),
    ];
    for (index, variant) in variants.iter().enumerate() {
        let row = row(variant);
        assert_eq!(row.to_item(), self::row(CLEAN).to_item(), "variant {index}");
        assert_eq!(row.row_barcodes(), ["1511075964"], "variant {index}");
    }
}

#[test]
fn a_guessed_encoding_is_owned_up_to_and_can_be_overruled() {
    // The first accent comes long after the part of the file that is sampled.
    let file = [
        &b"Title\n"[..],
        &b"Plain\n".repeat(30_000),
        b"Caf\xe9 society\n",
    ]
    .concat();
    let last = |given: Option<&str>| {
        let mut reader =
            Reader::with_encoding(&file[..], given.map(|name| name.parse().unwrap())).unwrap();
        let title = reader.by_ref().last().unwrap().unwrap().title().unwrap();
        (
            title,
            reader
                .guessed_encoding()
                .map(|encoding| encoding.to_string()),
        )
    };
    assert_eq!(
        last(None),
        ("Café society".into(), Some("windows-1252".into()))
    );
    assert_eq!(last(Some("cp1251")), ("Cafй society".into(), None));
}

#[test]
fn numbers_survive_what_spreadsheets_do_to_them() {
    let barcodes = |cell: &str| row(format!("Barcode\tTitle\n{cell}\tEmma")).row_barcodes();
    for cell in [
        "=\"1511075964\"",
        "'1511075964",
        "1511075964.0",
        "１５１１０７５９６４",
        "1.511075964E+09",
        "1 511 075 964",
    ] {
        assert_eq!(barcodes(cell), ["1511075964"], "{cell}");
    }
    for cell in [
        "1511075964; 151487912X",
        "1511075964, 151487912X",
        "1511075964 151487912X",
        "\"1511075964\n151487912X\"",
    ] {
        assert_eq!(barcodes(cell), ["1511075964", "151487912X"], "{cell}");
    }
    assert_eq!(barcodes("3,12345E+13"), ["3,12345E+13"]);

    let isbns = |cell: &str| row(format!("ISBN\tTitle\n{cell}\tEmma")).isbns();
    for cell in [
        "141439513",
        "0-14-143951-3 (pbk)",
        "9780141439518.0",
        "9.780141439518E+12",
        "0141439513, 9780141439518",
    ] {
        assert_eq!(isbns(cell), ["9780141439518"], "{cell}");
    }
    assert!(isbns("9.78014E+12").is_empty());
}

#[test]
fn roles_and_split_names_are_understood() {
    let item =
        row("Title,Author\nEssays,\"Ann Lee and Bo Chen (eds); Ed Smith; Roy, Ida, translator\"")
            .to_item()
            .unwrap();
    let names = ["author", "editor", "translator"].map(|role| shown(&item.names(role)));
    assert_eq!(names, ["Smith, Ed", "Lee, Ann; Chen, Bo", "Roy, Ida"]);
    let item = row("Title,Surname,First name\nEmma,Austen,Jane")
        .to_item()
        .unwrap();
    assert_eq!(shown(&item.names("author")), "Austen, Jane");
}

#[test]
fn a_vague_heading_gives_way_to_a_clear_one() {
    let year = |file| row(file).to_item().unwrap().year("issued");
    assert_eq!(year("Date,Title,Year\n12/03/2021,Emma,2003"), Some(2003));
    assert_eq!(year("Date,Title,Year\n12/03/2021,Emma,"), None);
    assert_eq!(year("Date,Title\n2003,Emma"), Some(2003));
    let authors = |file| shown(&row(file).to_item().unwrap().names("author"));
    assert_eq!(
        authors("Title,Author,Surname,First name\nEmma,Jane Austen,Lee,Ann"),
        "Austen, Jane"
    );
    assert_eq!(
        authors("Title,Author,Surname,First name\nEmma,,Lee,Ann"),
        ""
    );
    assert_eq!(
        authors("Title,Surname,First name,Author 2\nMud,Lee,Ann,Bo Chen"),
        "Lee, Ann; Chen, Bo"
    );
}

#[test]
fn a_row_imported_with_both_headings_takes_the_clear_one() {
    let mut stored = Record::new("00000nam a2200000   4500");
    for (heading, value) in [("Date", "2021"), ("Title", "Emma"), ("Year", "2003")] {
        stored.push_data("CSV", [' '; 2], [('h', heading), ('v', value)]);
    }
    assert_eq!(stored.to_item().unwrap().year("issued"), Some(2003));
}

#[test]
fn a_slip_into_an_empty_last_column_is_noticed() {
    assert_eq!(
        outcomes("Title,Author,Volume\nEats, shoots and leaves,Truss,\nEmma,Austen,,\n"),
        [
            "record 1 (line 2): expected 3 cells, as in the heading, but found 4; a cell that holds ',' needs quotation marks",
            "Emma"
        ]
    );
    assert_eq!(outcomes("Title, Author\nEmma, Austen,\n"), ["Emma"]);
}

#[test]
fn a_bad_row_costs_no_other() {
    assert_eq!(
        outcomes("Title,Author\nEats, shoots and leaves,Truss\nEmma,Austen\n"),
        [
            "record 1 (line 2): expected 2 cells, as in the heading, but found 3; a cell that holds ',' needs quotation marks",
            "Emma"
        ]
    );
    assert_eq!(
        outcomes("Title,Year\n\"Unclosed,1\nEmma,2\n\"Two\nlines\",3\n12\" singles,4\n"),
        ["\"Unclosed", "Emma", "Two lines", "12\" singles"]
    );
    assert_eq!(
        outcomes("Title,Year\n\"Unclosed,1\nEmma,2\n"),
        ["\"Unclosed", "Emma"]
    );
}
