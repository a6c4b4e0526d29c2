//! BibTeX in UTF-8, with the classic entry types that both BibTeX and Biber read.

use icu_normalizer::DecomposingNormalizerBorrowed;
use shelfcite_csl::{Item, Name};

use super::{Keys, field, year};
use crate::text::{Look, parse_markup, single_line};

const FIELDS: [(&str, &str); 7] = [
    ("edition", "edition"),
    ("series", "collection-title"),
    ("volume", "volume"),
    ("type", "genre"),
    ("isbn", "ISBN"),
    ("issn", "ISSN"),
    ("language", "language"),
];

pub(super) fn write(items: &[Item]) -> String {
    let mut keys = Keys::default();
    let entries: Vec<String> = items
        .iter()
        .map(|item| entry(item, &keys.unique(&key(item))))
        .collect();
    entries.join("\n")
}

fn entry(item: &Item, key: &str) -> String {
    let (kind, container, publisher) = kind(item);
    let mut entry = format!("@{kind}{{{key},\n");
    let mut line = |name: &str, value: Option<String>| {
        if let Some(value) = value.filter(|value| !value.is_empty()) {
            entry += &format!("  {name} = {{{value}}},\n");
        }
    };
    let text = |variable| field(item, variable).map(|text| escape(&text));
    let people = |names: Vec<Name>| Some(names.iter().map(name).collect::<Vec<_>>().join(" and "));

    line(
        "author",
        people(first_names(item, &["author", "composer", "director"])),
    );
    line("editor", people(item.names("editor")));
    line("translator", people(item.names("translator")));
    line("title", field(item, "title").map(|text| title(&text)));
    line(container, text("container-title"));
    line("year", year(item).map(|year| year.to_string()));
    line(publisher, text("publisher").map(whole));
    line("address", text("publisher-place").map(whole));
    FIELDS
        .iter()
        .for_each(|(name, variable)| line(name, text(variable)));
    line(
        "number",
        ["issue", "number", "collection-number"]
            .into_iter()
            .find_map(text),
    );
    let range = |pages: String| {
        pages
            .split(['-', '–'])
            .filter(|page| !page.is_empty())
            .map(escape)
            .collect::<Vec<_>>()
            .join("--")
    };
    line("pages", field(item, "page").map(range));
    line("doi", field(item, "DOI").map(|doi| verbatim(&doi)));
    line("url", field(item, "URL").map(|url| verbatim(&url)));
    entry + "}\n"
}

/// The entry type, and its field names for the container and the publisher.
fn kind(item: &Item) -> (&'static str, &'static str, &'static str) {
    let is_masters = || {
        item.text("genre")
            .is_some_and(|genre| genre.trim_start().starts_with(['M', 'm']))
    };
    match item.text("type").unwrap_or("book") {
        "book" | "classic" => ("book", "booktitle", "publisher"),
        "article-journal" | "article-magazine" | "article-newspaper" | "review" | "review-book" => {
            ("article", "journal", "publisher")
        }
        "chapter" | "entry" | "entry-dictionary" | "entry-encyclopedia" => {
            ("incollection", "booktitle", "publisher")
        }
        "paper-conference" => ("inproceedings", "booktitle", "publisher"),
        "thesis" if is_masters() => ("mastersthesis", "booktitle", "school"),
        "thesis" => ("phdthesis", "booktitle", "school"),
        "report" => ("techreport", "booktitle", "institution"),
        _ => ("misc", "howpublished", "publisher"),
    }
}

fn first_names(item: &Item, roles: &[&str]) -> Vec<Name> {
    roles
        .iter()
        .map(|role| item.names(role))
        .find(|names| !names.is_empty())
        .unwrap_or_default()
}

/// Surname, year and first real word of the title, in ASCII: `eliot1871middlemarch`.
fn key(item: &Item) -> String {
    let first_word = |text: &str| {
        let plain = parse_markup(text, Look::default()).plain();
        let words = plain.split_whitespace().map(|word| {
            let letters = DecomposingNormalizerBorrowed::new_nfkd().normalize_iter(word.chars());
            letters
                .filter(char::is_ascii_alphanumeric)
                .take(30)
                .collect::<String>()
                .to_lowercase()
        });
        words
            .into_iter()
            .find(|word| !matches!(word.as_str(), "" | "a" | "an" | "the"))
            .unwrap_or_default()
    };
    let names = first_names(item, &["author", "composer", "director", "editor"]);
    let who = names
        .first()
        .map(|name| first_word(&format!("{} {}", name.literal, name.family)));
    let year = year(item).map(|year| year.unsigned_abs().to_string());
    let key: String = [who, year, item.text("title").map(first_word)]
        .into_iter()
        .flatten()
        .collect();
    if key.starts_with(char::is_alphabetic) {
        key
    } else {
        format!("item{key}")
    }
}

/// "von Last, Jr, First". An organisation is braced so that it is never split or cut to initials.
fn name(name: &Name) -> String {
    if !name.literal.is_empty() || name.family.is_empty() || name.given.is_empty() {
        return format!("{{{}}}", escape(&single_line(&name.to_string())));
    }
    let part = |text: &str| match escape(&single_line(text)) {
        text if text.contains(',') => format!("{{{text}}}"),
        text => whole(text),
    };
    let last = part(&format!("{} {}", name.dropping_particle, surname(name)));
    let parts: Vec<String> = [last, part(&name.suffix), part(&name.given)]
        .into_iter()
        .filter(|part| !part.is_empty())
        .collect();
    parts.join(", ")
}

pub(super) fn surname(name: &Name) -> String {
    let particle = &name.non_dropping_particle;
    let gap = if particle.ends_with(['\'', '’', '-']) {
        ""
    } else {
        " "
    };
    format!("{particle}{gap}{}", name.family)
}

/// Braces text in which BibTeX would take "and" for the gap between two names.
fn whole(text: String) -> String {
    match text.split(' ').any(|word| word.eq_ignore_ascii_case("and")) {
        true => format!("{{{text}}}"),
        false => text,
    }
}

/// A title with its capitals braced, since BibTeX styles lower all but the first.
fn title(text: &str) -> String {
    to_tex(text, |word, is_first| {
        word.chars().skip(is_first.into()).any(char::is_uppercase)
    })
}

fn escape(text: &str) -> String {
    to_tex(text, |_, _| false)
}

fn to_tex(text: &str, needs_braces: impl Fn(&str, bool) -> bool) -> String {
    const OPEN: [&str; 6] = [
        "\\textit{",
        "\\textbf{",
        "\\textsc{",
        "\\underline{",
        "\\textsuperscript{",
        "\\textsubscript{",
    ];
    let mut tex = String::new();
    for (text, look) in parse_markup(text, Look::default()).runs {
        tex.extend(look.select(OPEN));
        let mut rest = text.as_str();
        while let Some(c) = rest.chars().next() {
            let length = rest
                .find(|c: char| !c.is_alphanumeric())
                .unwrap_or(rest.len());
            match &rest[..length] {
                "" => push_symbol(&mut tex, c),
                word if needs_braces(word, tex.is_empty()) => tex.extend(["{", word, "}"]),
                word => tex += word,
            }
            rest = &rest[length.max(c.len_utf8())..];
        }
        tex.extend(look.select(["}"; 6]));
    }
    tex
}

fn push_symbol(tex: &mut String, c: char) {
    match c {
        '&' | '%' | '$' | '#' | '_' => tex.extend(['\\', c]),
        // BibTeX counts even an escaped brace, so one without a partner would end the field.
        '{' => *tex += "\\textbraceleft{}",
        '}' => *tex += "\\textbraceright{}",
        '\\' => *tex += "\\textbackslash{}",
        '~' => *tex += "\\textasciitilde{}",
        '^' => *tex += "\\textasciicircum{}",
        '<' => *tex += "\\textless{}",
        '>' => *tex += "\\textgreater{}",
        '`' => *tex += "\\textasciigrave{}",
        // TeX joins a pair of these into one dash or quotation mark.
        '-' | '\'' | ',' if tex.ends_with(c) => tex.extend(['{', '}', c]),
        _ => tex.push(c),
    }
}

/// An address is read without TeX's escapes, so what could end the field is percent-encoded.
fn verbatim(address: &str) -> String {
    address
        .replace('{', "%7B")
        .replace('}', "%7D")
        .replace('\\', "%5C")
}
