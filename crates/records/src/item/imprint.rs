//! Place, publisher and year: fields 260 and 264, with 008 to fall back on.

use shelfcite_csl::Item;

use crate::{Field, Record, text};

/// A printed year that is this far from the coded one is in another calendar.
const ANOTHER_CALENDAR: i32 = 500;

pub(super) fn add(record: &Record, item: &mut Item) {
    // The second indicator of 264 tells publication from production, distribution and copyright.
    let rda = |functions: &'static str| {
        record
            .tagged("264")
            .filter(move |field| functions.contains(field.indicators()[1]))
    };
    let published = || rda("1 ").chain(record.tagged("260")).chain(rda("0"));

    if let Some(statement) =
        published().find(|field| field.subfield('a').or(field.subfield('b')).is_some())
    {
        let (place, publisher) = place_and_publisher(statement);
        item.set_text("publisher-place", place.unwrap_or_default());
        item.set_text("publisher", publisher.unwrap_or_default());
    }

    let printed = |field: Field<'_>| {
        field
            .values('c')
            .find_map(text::year)
            .or_else(|| text::year(typed_year(field)?.1))
    };
    let coded = coded_year(record);
    let year = match (published().find_map(printed), coded) {
        (Some(printed), Some(coded)) if coded - printed > ANOTHER_CALENDAR => Some(coded),
        (printed, coded) => printed.or(coded),
    };
    let year = year.or_else(|| rda("4").chain(rda("23")).find_map(printed));
    item.set_date("issued", year.as_slice());
}

/// A book with several publishers has an ISBN from each, qualified by the publisher's name.
pub(super) fn choose_publisher(record: &Record, qualifier: &str, item: &mut Item) {
    let qualifier = text::words(qualifier).join(" ");
    for statement in record.tagged("260").chain(
        record
            .tagged("264")
            .filter(|field| field.indicators()[1] == '1'),
    ) {
        let (mut place, mut previous) = (None, ' ');
        for (code, value) in statement.subfields() {
            if code == 'a' && previous != 'a' {
                place = text::place(value);
            } else if code == 'b'
                && let Some(publisher) = text::publisher(value)
                && qualifier.contains(&text::words(&publisher).join(" "))
            {
                item.set_text("publisher", publisher);
                return item.set_text("publisher-place", place.unwrap_or_default());
            }
            previous = code;
        }
    }
}

/// The first publisher, and the first of its own places.
fn place_and_publisher(statement: Field<'_>) -> (Option<String>, Option<String>) {
    let before_publisher = statement.subfields().take_while(|&(code, _)| code != 'b');
    let mut places = before_publisher
        .filter(|&(code, _)| code == 'a')
        .map(|(_, place)| place);
    // Both may have been typed into the one subfield.
    let typed_in = || Some(statement.subfield('a')?.split_once(" : ")?.1);
    let publisher = typed_year(statement)
        .map(|(name, _)| name)
        .or(statement.subfield('b'))
        .or_else(typed_in)
        .and_then(text::publisher);
    (places.find_map(text::place), publisher)
}

/// Splits "Penguin, 1990." where there is no subfield for the date.
fn typed_year(statement: Field<'_>) -> Option<(&str, &str)> {
    let (name, end) = statement.subfield('b')?.rsplit_once(',')?;
    let is_year =
        statement.subfield('c').is_none() && !end.trim().contains(' ') && text::year(end).is_some();
    is_year.then_some((name, end))
}

/// The first date of 008, unless that is only the start of a range of guesses.
fn coded_year(record: &Record) -> Option<i32> {
    let first = record.fixed(7..11)?;
    match record.fixed(6..7)? {
        "b" | "n" => None,
        "q" if record
            .fixed(11..15)
            .and_then(text::year)
            .is_some_and(|last| Some(last) != text::year(first)) =>
        {
            None
        }
        _ => first.parse::<u16>().ok().and_then(|_| text::year(first)),
    }
}
