//! The name in a heading: 100 and 700 for people, 110 and 710 for bodies, 111 for meetings.

use shelfcite_csl::Name;

use crate::Field;
use crate::text::{self, is_listed, trim_punctuation};

/// Qualifiers that only say what kind of body this is, for the sake of the catalogue's index.
const KINDS_OF_BODY: [&str; 8] = [
    " (Firm)",
    " (Organization)",
    " (Association)",
    " (Musical group)",
    " (Online service)",
    " (Network)",
    " (Program)",
    " (Project)",
];

pub(super) fn name(heading: Field<'_>) -> Name {
    match heading.tag() {
        "100" | "700" => person(heading),
        // An uncontrolled name is in any order, and may be several.
        "720" => {
            let written = heading.subfield('a').unwrap_or_default();
            match &text::names(written)[..] {
                [only] if heading.indicators()[0] != '2' => only.clone(),
                _ => Name::literal(trim_punctuation(written)),
            }
        }
        _ => body(heading),
    }
}

fn person(heading: Field<'_>) -> Name {
    let written = text::without_brackets(&text::clean(heading.subfield('a').unwrap_or_default()));
    let written = text::trim_separators(&written);
    let additions = || heading.values('c').map(trim_punctuation);
    let mut name = match written.split_once([',', '،', '，']) {
        Some((family, given)) => {
            // Dates and "Jr." are sometimes typed into the name itself.
            let mut parts = given.split(',');
            let given = parts.next().unwrap_or_default();
            let given = given
                .split(|c: char| c.is_ascii_digit() || c == ':')
                .next()
                .unwrap_or_default();
            let mut name = text::inverted_name(family, given);
            if let Some(ending) = parts.find_map(text::suffix) {
                name.suffix = ending.to_owned();
            }
            name
        }
        // A forename alone, with what tells it from others: "Charles I", "Julian of Norwich".
        None if heading.indicators()[0] == '0' && !ends_with_initial(written) => {
            let origin = additions().filter_map(|addition| {
                let origin = addition.split(',').next()?.to_owned();
                let is_epithet =
                    ["the Elder", "the Younger", "the Great"].contains(&origin.as_str());
                (is_epithet || is_listed("of de von van da di", origin.split(' ').next()?))
                    .then_some(origin)
            });
            let numeral = heading.values('b').map(trim_punctuation);
            let parts: Vec<String> = [trim_punctuation(written)]
                .into_iter()
                .chain(numeral)
                .chain(origin)
                .collect();
            match parts.join(" ") {
                whole if whole.contains(' ') => Name::literal(whole),
                word => text::inverted_name(&word, ""),
            }
        }
        // A surname alone, which may be of several words.
        None if heading.indicators()[0] != ' ' && heading.subfield('c').is_some() => {
            text::inverted_name(written, "")
        }
        None => text::name(written),
    };
    if let Some(ending) = additions()
        .find_map(|addition| text::suffix(&addition))
        .filter(|_| name.literal.is_empty())
    {
        name.suffix = ending.to_owned();
    }
    name
}

/// "Austen J." is no forename, whatever its indicator says.
fn ends_with_initial(name: &str) -> bool {
    matches!(name.as_bytes(), [.., b' ' | b'.', letter @ b'A'..=b'Z', b'.'] if !b"IVX".contains(letter))
}

/// A body and its subordinate units are one name.
fn body(heading: Field<'_>) -> Name {
    let unit = if heading.tag().ends_with("11") {
        'e'
    } else {
        'b'
    };
    let mut whole = String::new();
    for (_, part) in heading
        .subfields()
        .filter(|&(code, _)| code == 'a' || code == unit)
    {
        let part = KINDS_OF_BODY
            .iter()
            .fold(trim_punctuation(part), |part, kind| part.replace(kind, ""));
        if !whole.is_empty() && !part.is_empty() {
            whole += if whole.ends_with('.') { " " } else { ". " };
        }
        whole += &part;
    }
    Name::literal(whole)
}

/// The years of birth and death, as far as the heading gives them.
pub(super) fn lifetime(heading: Field<'_>) -> (Option<i32>, Option<i32>) {
    let dates = heading.subfield('d').unwrap_or_default();
    let (born, died) = dates.split_once('-').unwrap_or_default();
    (text::year(born), text::year(died))
}

pub(super) fn is_main(heading: Field<'_>) -> bool {
    heading.tag().starts_with('1')
}

pub(super) fn is_personal(heading: Field<'_>) -> bool {
    matches!(heading.tag(), "100" | "700" | "720")
}
