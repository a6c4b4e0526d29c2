//! Field 880, which repeats another field in the script of the book itself.

use serde_json::Map;
use shelfcite_csl::Item;

use super::people::People;
use super::{describe, heading, kind, title};
use crate::{Field, Record};

const VARIABLES: [&str; 8] = [
    "title",
    "author",
    "editor",
    "translator",
    "director",
    "publisher",
    "publisher-place",
    "collection-title",
];

/// Links are numbered with two digits, so no record has many more.
const MOST_FIELDS: usize = 200;

pub(super) fn add(record: &Record, item: &mut Item) {
    let others: Vec<Field<'_>> = record.tagged("880").take(MOST_FIELDS).collect();
    if others.is_empty() {
        return;
    }
    let mut swapped = Record::new(record.leader());
    for field in record.fields().filter(|field| field.tag() != "880") {
        swapped.push_delimited(
            field.tag(),
            counterpart(&others, field).unwrap_or(field).content(),
        );
    }
    let mut original = describe(&swapped);
    // Roles are those of the romanised record, so that both forms cite the same people.
    People::of(record, kind::csl_type(record), &title::read(record).credits).add_to(
        &mut original,
        |field| {
            heading::name(
                counterpart(&others, field).map_or(field, |other| other.with_tag(field.tag())),
            )
        },
    );

    let differing = VARIABLES.iter().filter_map(|&variable| {
        let value = original
            .0
            .get(variable)
            .filter(|&value| Some(value) != item.0.get(variable))?;
        Some((variable.to_owned(), value.clone()))
    });
    let differing: Map<_, _> = differing.collect();
    if !differing.is_empty() {
        item.set_custom("original-script", differing);
    }
}

/// A field with `$6 880-02` is paired with the 880 whose `$6` begins `245-02`.
fn counterpart<'a>(others: &[Field<'a>], field: Field<'a>) -> Option<Field<'a>> {
    let number = match link(field) {
        Some((_, number)) => number,
        // A title may be given in both scripts without being linked.
        None if field.tag() == "245" => 0,
        None => return None,
    };
    others
        .iter()
        .copied()
        .find(|&other| link(other) == Some((field.tag(), number)))
}

fn link(field: Field<'_>) -> Option<(&str, u32)> {
    let (tag, rest) = field.subfield('6')?.split_once('-')?;
    let number = rest.split(|c: char| !c.is_ascii_digit()).next()?;
    Some((
        tag.trim_matches(|c: char| !c.is_ascii_digit()),
        number.parse().ok()?,
    ))
}
