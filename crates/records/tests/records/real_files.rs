//! Real exports, with YAZ as the judge of what is in them.

use std::fs;

use shelfcite_records::text::clean;
use shelfcite_records::{Record, Unusable, read_all};

use crate::support::{fields, mrk, shared_marc, yaz};

/// Each file's name and content, and the number of records that its list of sources gives.
fn files() -> Vec<(String, Vec<u8>, usize)> {
    let Some(folder) = shared_marc() else {
        return Vec::new();
    };
    let sources = fs::read_to_string(folder.join("SOURCES.tsv")).unwrap();
    let files = sources.lines().skip(1).filter_map(|line| {
        let cells: Vec<&str> = line.split('\t').collect();
        Some((
            cells[0].to_owned(),
            fs::read(folder.join(cells[0])).unwrap(),
            cells[6].parse().ok()?,
        ))
    });
    files.collect()
}

fn converted(name: &str, content: &[u8], format: &str) -> Vec<u8> {
    let input = if name.ends_with(".xml") {
        "marcxml"
    } else {
        "marc"
    };
    let encoding = if name.contains("marc8") {
        "marc8"
    } else {
        "utf8"
    };
    yaz(
        "yaz-marcdump",
        &[
            "-i",
            input,
            "-o",
            format,
            "-f",
            encoding,
            "-t",
            "utf8",
            "/dev/stdin",
        ],
        content,
    )
}

/// YAZ joins the two halves of a ligature mark into one character.
fn comparable(text: &str) -> String {
    clean(&text.replace('\u{fe20}', "\u{361}").replace('\u{fe21}', ""))
}

#[test]
fn every_field_is_as_yaz_prints_it() {
    for (name, content, count) in files() {
        let records = read_all(&content).unwrap();
        let printed = String::from_utf8_lossy(&converted(&name, &content, "line")).into_owned();
        let printed: Vec<&str> = printed.split_terminator("\n\n").collect();
        assert_eq!((records.len(), printed.len()), (count, count), "{name}");
        for (index, (record, printed)) in records.iter().zip(printed).enumerate() {
            let line =
                |field: shelfcite_records::Field<'_>| match field.content().split_once('\x1f') {
                    Some((indicators, _)) => {
                        let subfields = field
                            .subfields()
                            .map(|(code, value)| format!(" ${code} {value}"));
                        format!(
                            "{} {indicators}{}\n",
                            field.tag(),
                            subfields.collect::<String>()
                        )
                    }
                    None => format!("{} {}\n", field.tag(), field.content()),
                };
            // YAZ prints its remarks in brackets, then the leader.
            let theirs: Vec<&str> = printed
                .lines()
                .skip_while(|line| line.starts_with('('))
                .skip(1)
                .collect();
            let ours: String = record.fields().map(line).collect();
            assert_eq!(
                comparable(&ours),
                comparable(&theirs.join("\n")),
                "{name}, record {}",
                index + 1
            );
        }
    }
}

#[test]
fn every_format_gives_the_same_records() {
    let texts = |records: &[Record]| -> Vec<String> {
        records
            .iter()
            .map(|record| comparable(&fields(record).join("\n")))
            .collect()
    };
    // The others have faults of their own, such as fields without indicators, that YAZ mends.
    for (name, content, _) in files()
        .into_iter()
        .filter(|(name, ..)| name.starts_with("loc-") || name.starts_with("uk-"))
    {
        let records = read_all(&content).unwrap();
        let as_mrk: String = records.iter().map(mrk).collect();
        let others =
            ["marcxml", "json", "marc"].map(|format| (format, converted(&name, &content, format)));
        for (format, other) in others.into_iter().chain([("mrk", as_mrk.into_bytes())]) {
            assert!(
                texts(&read_all(&other).unwrap()) == texts(&records),
                "{name} as {format}"
            );
        }
    }
}

#[test]
fn no_cataloguing_punctuation_reaches_an_item() {
    for (name, content, _) in files() {
        for record in read_all(&content).unwrap() {
            let item = match record.to_item() {
                Ok(item) => item,
                Err(reason) => {
                    assert_eq!((reason, record.field("245")), (Unusable::Unimarc, None));
                    continue;
                }
            };
            assert!(item.text("title").is_some(), "{name}: {record:?}");
            let names = ["author", "editor", "translator"]
                .into_iter()
                .flat_map(|role| item.names(role));
            let texts = [
                "title",
                "publisher",
                "publisher-place",
                "edition",
                "collection-title",
            ]
            .into_iter()
            .filter_map(|variable| item.text(variable));
            for text in texts
                .map(str::to_owned)
                .chain(names.map(|name| name.to_string()))
            {
                let has_mark = text.ends_with(['/', ':', ';', ',', '='])
                    || ["<<", "\u{98}", " ; ", "not identified", "[electronic"]
                        .iter()
                        .any(|mark| text.contains(mark));
                assert!(!has_mark && text == clean(&text), "{name}: {text:?}");
            }
        }
    }
}
