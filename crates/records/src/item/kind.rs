//! What kind of thing a record describes, and the variables that only some kinds have.

use shelfcite_csl::Item;

use crate::text::{self, is_listed, words};
use crate::{Field, Record};

pub(super) fn csl_type(record: &Record) -> &'static str {
    let is_text =
        || record.values("336", 'b').any(|code| code == "txt") || record.fixed(26..27) == Some("d");
    let host = record
        .field("773")
        .filter(|host| host.subfield('t').or(host.subfield('a')).is_some());
    match (record.leader_code(6), record.leader_code(7)) {
        ('c' | 'd', _) => "musical_score",
        ('e' | 'f', _) => "map",
        ('g', _) => "motion_picture",
        ('j', _) => "song",
        ('k', _) => "graphic",
        ('m', _) if !is_text() && record.fixed(26..27) == Some("a") => "dataset",
        ('m', _) if !is_text() && record.field("020").is_none() => "software",
        (_, 's') => "periodical",
        (_, 'b') if host.is_some() => "article-journal",
        (_, 'a') if host.is_some_and(|host| host.subfield('x').is_some()) => "article-journal",
        (_, 'a') if host.is_some() => "chapter",
        _ if thesis_note(record).is_some() => "thesis",
        ('t' | 'p', _)
            if record.field("020").is_none() && record.values("260", 'b').next().is_none() =>
        {
            "manuscript"
        }
        _ => "book",
    }
}

pub(super) fn add_particulars(record: &Record, item: &mut Item) {
    match item.text("type") {
        Some("thesis") => thesis_note(record)
            .into_iter()
            .for_each(|note| add_thesis(note, item)),
        Some("chapter" | "article-journal") => record
            .field("773")
            .into_iter()
            .for_each(|host| add_host(host, item)),
        Some("map") => item.set_text(
            "scale",
            record
                .values("255", 'a')
                .find_map(scale)
                .unwrap_or_default(),
        ),
        Some("book") if record.leader_code(6) == 'i' => item.set_text("medium", "Sound recording"),
        _ => {}
    }
}

/// A book that began as a thesis is cited as the book.
fn thesis_note(record: &Record) -> Option<Field<'_>> {
    record.tagged("502").find(|note| {
        let words = words(
            note.subfield('a')
                .or(note.subfield('g'))
                .unwrap_or_default(),
        );
        !words
            .iter()
            .take(3)
            .any(|word| is_listed("originally based revis* zugl* teilw* abstract", word))
    })
}

/// A thesis is cited by its degree and its university, whoever printed it.
fn add_thesis(note: Field<'_>, item: &mut Item) {
    // The older, free form is "Thesis (Ph. D.)--University of Leeds, 1998."
    let free = text::clean(note.subfield('a').unwrap_or_default())
        .replace('—', "--")
        .replace(") - ", ")--");
    let (degree, body) = free.split_once("--").unzip();
    if let Some(degree) = note.subfield('b').or(degree) {
        item.set_text("genre", genre(degree));
    }
    let body =
        body.map(|body| body.trim_end_matches(|c: char| c.is_ascii_digit() || " ,.[]".contains(c)));
    if let Some(university) = note.subfield('c').or(body).and_then(text::publisher) {
        if item
            .text("publisher")
            .is_some_and(|publisher| publisher != university)
        {
            item.set_text("publisher-place", "");
        }
        item.set_text("publisher", university);
    }
    if item.year("issued").is_none() {
        item.set_date(
            "issued",
            text::year(note.subfield('d').unwrap_or(&free)).as_slice(),
        );
    }
}

/// "Thesis (Ph. D.)" and "Ph. D." give "PhD thesis".
fn genre(degree: &str) -> String {
    let inside = degree
        .split_once('(')
        .and_then(|(_, rest)| rest.split(')').next());
    let degree = text::trim_punctuation(inside.unwrap_or(degree));
    match &words(&degree)[..] {
        [only] if only == "diss" => "Dissertation".to_owned(),
        words
            if words.iter().any(|word| {
                is_listed("thes* diss* tesi* habil* proefschrift", word) || word.ends_with("arbeit")
            }) =>
        {
            degree
        }
        words if words.iter().all(|word| word.len() <= 4) => {
            format!("{} thesis", degree.replace(['.', ' '], ""))
        }
        _ => {
            let mut letters = degree.chars();
            let first: String = letters
                .next()
                .into_iter()
                .flat_map(char::to_uppercase)
                .collect();
            format!("{first}{} thesis", letters.as_str())
        }
    }
}

/// The book or journal that a part is in, and where: "Vol. 12, no. 3 (1998), p. 45-67".
fn add_host(host: Field<'_>, item: &mut Item) {
    item.set_text(
        "container-title",
        text::title(
            host.subfield('t')
                .or(host.subfield('a'))
                .unwrap_or_default(),
        ),
    );
    let place = text::fold(&host.values('g').collect::<Vec<_>>().join(", ")).replace('–', "-");
    let tokens: Vec<&str> = place
        .split([' ', '.', ',', ':', '(', ')'])
        .filter(|token| !token.is_empty())
        .collect();
    let labels = [
        ("volume", "v vol volume bd jg"),
        ("issue", "no nr issue number h heft"),
        ("page", "p pp page pages s seite seiten"),
    ];
    for (variable, labels) in labels {
        let pair = tokens.windows(2).find(|pair| {
            is_listed(labels, pair[0]) && pair[1].starts_with(|c: char| c.is_ascii_digit())
        });
        item.set_text(variable, pair.map_or("", |pair| pair[1]));
    }
    if item.year("issued").is_none() {
        let year = host.subfield('d').and_then(text::year);
        let in_brackets = || text::year(place.split_once('(')?.1);
        item.set_date("issued", year.or_else(in_brackets).as_slice());
    }
}

/// "Scale [ca. 1:50,000]." gives "1:50,000".
fn scale(statement: &str) -> Option<String> {
    let ratio = statement.replace(" : ", ":");
    let denominator = ratio
        .split_once("1:")?
        .1
        .split(|c: char| !c.is_ascii_digit() && !" ,.".contains(c))
        .next()?;
    let denominator = denominator
        .split(". ")
        .next()?
        .trim_matches([' ', ',', '.']);
    (!denominator.is_empty()).then(|| format!("1:{denominator}"))
}
