use shelfcite_codes::{Identifier, Kind};
use shelfcite_records::BarcodeField;

use crate::support::record;

#[test]
fn isbns_lose_their_qualifiers_and_keep_apart_from_cancelled_ones() {
    let book = record(&[
        "020   $a0141439513 (pbk.) :$c£5",
        "020   $a978-0-14-143951-8$z9780199535569",
        "020   $a0141439514",
        "020   $z0141439513",
    ]);
    assert_eq!(book.isbns(), ["9780141439518"]);
    assert_eq!(book.other_isbns(), ["9780199535569"]);
}

#[test]
fn only_the_records_own_numbers_count() {
    let score = record(&[
        "022   $a0028-0836$y0036-8075",
        "024 2 $aM-2306-7118-7",
        "024 7 $a10.1000/ABC$2doi",
        "024 7 $a10.1000/handle$2hdl",
        "490 0 $aA series,$x0036-8075",
        "776 08$z9780141439518",
        "856 42$uhttps://doi.org/10.1000/review",
    ]);
    assert_eq!(score.issns(), ["0028-0836"]);
    assert_eq!(score.ismns(), ["9790230671187"]);
    assert_eq!(score.dois(), ["10.1000/abc"]);
    assert!(score.isbns().is_empty());
}

#[test]
fn the_item_has_the_isbn_and_volume_in_hand() {
    let set = record(&[
        "020   $a0141439513 (v. 1)",
        "020   $a9780199535569$q(v. 2 ; pbk.)",
        "245 10$aWorks",
        "300   $a2 v.",
    ]);
    let item = set
        .to_item_for(&Identifier::new(Kind::Isbn, "9780199535569"))
        .unwrap();
    assert_eq!(
        [
            item.text("ISBN"),
            item.text("volume"),
            item.text("number-of-volumes")
        ],
        [Some("9780199535569"), Some("2"), None]
    );
    let item = set
        .to_item_for(&Identifier::new(Kind::Item, "1511075964"))
        .unwrap();
    assert_eq!(
        [
            item.text("ISBN"),
            item.text("volume"),
            item.text("number-of-volumes")
        ],
        [Some("9780141439518"), None, Some("2")]
    );
}

#[test]
fn the_item_has_the_publisher_whose_isbn_is_in_hand() {
    let book = record(&[
        "020   $a0141439513 (Tern)",
        "020   $a9780199535569 (Quarry Press : pbk.)",
        "260   $aBath :$bTern ;$aAthens, Ohio ;$aParis :$bQuarry Press,",
    ]);
    let item = book
        .to_item_for(&Identifier::new(Kind::Isbn, "9780199535569"))
        .unwrap();
    assert_eq!(
        [item.text("publisher-place"), item.text("publisher")],
        [Some("Athens, Ohio"), Some("Quarry Press")]
    );
}

#[test]
fn class_numbers() {
    let class = |lines: &[&str]| record(lines).class_number();
    assert_eq!(
        class(&["050 00$aPR4034$b.P7", "082 00$a823/.7$221"]).unwrap(),
        "823.7"
    );
    assert_eq!(
        class(&["082 00$a[Fic]", "090   $aPR 4034 .P7 1956"]).unwrap(),
        "PR4034"
    );
    assert_eq!(class(&["050 00$aMLCS 2001/04512"]), None);
}

#[test]
fn barcodes_come_from_the_fields_asked_for() {
    let book = record(&["949   $aPR1$i 111 $i222", "952   $p333$i"]);
    let found = |fields: &[BarcodeField]| {
        book.barcodes(fields)
            .map(|(field, value)| format!("{field} {value}"))
            .collect::<Vec<_>>()
    };
    assert_eq!(
        found(BarcodeField::USUAL),
        ["949$i 111", "949$i 222", "952$p 333"]
    );
    assert_eq!(found(&["952$p".parse().unwrap()]), ["952$p 333"]);
    assert_eq!(
        "949".parse::<BarcodeField>().unwrap_err(),
        "expected a MARC tag and a subfield code, such as 949i or 952p, but found \"949\""
    );
}

#[test]
fn koha_keeps_its_own_number_in_999() {
    assert_eq!(
        record(&["001 ocm1", "999   $c42$d42"]).control_number(),
        Some("42")
    );
    assert_eq!(
        record(&["001 a7 ", "999   $aPR1$c1$d2020"]).control_number(),
        Some("a7")
    );
}
