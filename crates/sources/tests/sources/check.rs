//! What the librarian reads.

use shelfcite_codes::{Identifier, Kind};

use crate::mock::{Mock, ok};
use crate::replies::{self, BARCODE, ISBN, OTHER_ISBN, TITLE, book, diagnostic, sru};
use crate::rig::{Rig, assert_contains, offline};

fn value(kind: Kind, value: &str) -> Vec<Vec<Identifier>> {
    vec![vec![Identifier::new(kind, value)]]
}

#[tokio::test]
async fn it_goes_past_the_cache_and_says_what_to_fix() {
    let mock = Mock::always(ok(sru(&[book()]))).await;
    let rig = Rig::new(&mock.source("sru", ""));
    rig.isbn().await;
    let report = rig.resolver.check(&value(Kind::Isbn, ISBN)).await;
    assert_contains(
        &report.to_string(),
        &format!("ISBN {ISBN}: found \"{TITLE}\", 2001"),
    );
    assert!(report.passed());

    mock.switch_to(ok(diagnostic(16, "bath.isbn")));
    let report = rig.resolver.check(&value(Kind::Isbn, ISBN)).await;
    for words in [
        "FAILED",
        "SRU diagnostic 16",
        "It said: bath.isbn",
        "Set `isbn_query`",
        "There is 1 thing to fix.",
    ] {
        assert_contains(&report.to_string(), words);
    }
    assert!(!report.passed());
}

#[tokio::test]
async fn a_value_passes_if_any_reading_of_it_is_found() {
    let rig = Rig::new(&Mock::start(replies::aleph).await.source("aleph", ""));
    let report = rig.resolver.check(&value(Kind::Item, "123")).await;
    assert_contains(
        &report.to_string(),
        "123 was not found anywhere. If the library has this copy",
    );
    assert!(!report.passed());

    let readings = vec![
        Identifier::new(Kind::Isbn, OTHER_ISBN),
        Identifier::new(Kind::Item, BARCODE),
    ];
    assert!(rig.resolver.check(&[readings]).await.passed());
}

#[tokio::test]
async fn without_a_value_the_connection_is_still_tested() {
    let mock = Mock::start(replies::koha).await;
    let mut rig = Rig::new(&mock.source("koha", ""));
    let report = rig.resolver.check(&[]).await;
    assert_contains(&report.to_string(), "Set `sru_url`");
    assert!(report.passed());

    rig.restart(&mock.source("koha", ""), offline());
    assert_contains(&rig.resolver.check(&[]).await.to_string(), "Not tried");
    assert_eq!(mock.seen().len(), 1);
}
