//! A spreadsheet's row as an item.

use shelfcite_csl::{Item, Name};

use crate::Record;
use crate::row::{Column, plain_number};
use crate::text::{self, Role};

pub(super) fn title(row: &Record) -> String {
    let [title, subtitle] =
        [Column::Title, Column::Subtitle].map(|column| text::title(first(row, column)));
    // Lists kept in order of title have "Hobbit, The".
    let title = match title.rsplit_once(", ") {
        Some((rest, article @ ("The" | "An"))) => format!("{article} {rest}"),
        _ => title,
    };
    text::join_subtitle(&title, &subtitle)
}

pub(super) fn describe(row: &Record) -> Item {
    let is_periodical = !row.issns().is_empty()
        && row.isbns().is_empty()
        && row.cells(Column::Author).next().is_none();
    let mut item = Item::new(if is_periodical { "periodical" } else { "book" });
    item.set_text("title", title(row));
    add_people(row, &mut item);
    let number = |column| plain_number(first(row, column));
    item.set_date("issued", text::year(&number(Column::Year)).as_slice());
    let variables = [
        ("edition", text::edition(&number(Column::Edition))),
        ("publisher", text::publisher(first(row, Column::Publisher))),
        ("publisher-place", text::place(first(row, Column::Place))),
        (
            "collection-title",
            Some(text::title(first(row, Column::Series))),
        ),
        ("language", text::language(first(row, Column::Language))),
        ("volume", Some(number(Column::Volume))),
        ("number-of-pages", Some(number(Column::Pages))),
    ];
    for (variable, value) in variables {
        item.set_text(variable, value.unwrap_or_default());
    }
    item
}

fn add_people(row: &Record, item: &mut Item) {
    let mut people: Vec<(Role, Name)> = Vec::new();
    let given = first(row, Column::AuthorGiven);
    if let Some(family) = row.cells(Column::AuthorFamily).next() {
        people.push((
            Role::Author,
            if given.is_empty() {
                text::name(family)
            } else {
                text::inverted_name(family, given)
            },
        ));
    }
    let columns = [
        (Column::Author, Role::Author),
        (Column::Editor, Role::Editor),
        (Column::Translator, Role::Translator),
    ];
    for (column, usual) in columns {
        for entry in row.cells(column).flat_map(|cell| cell.split([';', '\n'])) {
            let (names, role) = with_role(entry);
            people.extend(
                text::names(names)
                    .into_iter()
                    .map(|name| (role.unwrap_or(usual), name)),
            );
        }
    }
    for (_, role) in columns {
        let mut names: Vec<Name> = Vec::new();
        // Some exports give the same person twice, in both orders.
        for (_, name) in people.iter().filter(|(found, _)| *found == role) {
            if !names.contains(name) {
                names.push(name.clone());
            }
        }
        item.set_names(role.variable().unwrap_or_default(), &names);
    }
}

/// Takes the role from "Harold Bloom (ed.)", "Bloom, Harold, editor" or "edited by Harold Bloom".
fn with_role(entry: &str) -> (&str, Option<Role>) {
    let role = |term: &str| {
        let words = text::words(term);
        let is_name = words == ["ed"] && !term.contains(['.', ')']) && term.contains('E');
        let is_term = matches!(&words[..], [word] if text::is_listed("ed eds edited editor* compile* trans translat* tr illus* author", word));
        (is_term && !is_name).then(|| Role::of_term(term)[0])
    };
    let after = entry
        .rsplit_once(['(', ','])
        .and_then(|(names, term)| Some((names, role(term)?)));
    let before = entry
        .split_once(" by ")
        .and_then(|(term, names)| Some((names, role(term)?)));
    after
        .or(before)
        .map_or((entry, None), |(names, role)| (names, Some(role)))
}

fn first(row: &Record, column: Column) -> &str {
    row.cells(column).next().unwrap_or_default()
}
