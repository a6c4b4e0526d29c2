//! The crate through its public interface. The comparisons with other programs are in
//! `tests/citations` at the root of the repository.

mod exports;
mod hostile;
mod lists;
mod references;
mod styles;

use std::sync::LazyLock;

use serde_json::{Value, json};
use shelfcite_citations::{Entry, Locale, Style, Styles};
use shelfcite_csl::Item;

static STYLES: LazyLock<Styles> = LazyLock::new(Styles::new);

fn style(id: &str) -> &'static Style {
    STYLES.get(id).unwrap()
}

/// A complete book with these fields changed. A null removes one.
fn book(changes: Value) -> Item {
    let mut book = json!({
        "type": "book",
        "title": "Tides of the estuary: a history",
        "author": [{"family": "Okafor", "given": "Ngozi Ada"}],
        "issued": {"date-parts": [[2019]]},
        "publisher": "Severn Press",
        "publisher-place": "Bristol",
    });
    for (key, value) in changes.as_object().unwrap() {
        book[key] = value.clone();
    }
    book.as_object_mut()
        .unwrap()
        .retain(|_, value| !value.is_null());
    serde_json::from_value(book).unwrap()
}

fn cite(id: &str, changes: Value) -> Entry {
    style(id).cite(&book(changes), Locale::EnGb).unwrap()
}
