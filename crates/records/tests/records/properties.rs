//! Seeded checks of what must hold for any input. The fuzz targets take the same further.

use fastrand::Rng;
use shelfcite_records::{Reader, Record, decode_marc8, read_all, text};

use crate::support::*;

const PIECES: &[&str] = &[
    " ",
    " ",
    " ",
    ", ",
    ".",
    "...",
    " : ",
    " ; ",
    " / ",
    " = ",
    "[",
    "]",
    "(",
    ")",
    "-",
    "--",
    "?",
    "\"",
    "'",
    "&",
    "&#x",
    "<<",
    ">>",
    "{",
    "}",
    "\\",
    "$",
    "é",
    "e\u{301}",
    "İ",
    "ß",
    "中",
    "𠮷",
    "ש",
    "\u{fe20}",
    "Lee",
    "Ann",
    "MC",
    "J.",
    "Jr.",
    "Dr",
    "van",
    "y",
    "and",
    "by",
    "edited",
    "et al",
    "ed.",
    "2nd",
    "1984",
    "c",
    "i.e.",
    "1:",
    "880-01",
    "245-01",
    "0141439513",
    "E+",
    "v.",
];
const TAGS: &[&str] = &[
    "020", "024", "050", "082", "100", "110", "111", "245", "250", "255", "260", "264", "300",
    "490", "500", "502", "700", "710", "773", "856", "880",
];

fn any_text(random: &mut Rng) -> String {
    (0..random.usize(..9))
        .map(|_| PIECES[random.usize(..PIECES.len())])
        .collect()
}

fn any_record(random: &mut Rng) -> Record {
    let kind = ["am", "as", "gm", "em", "ab"][random.usize(..5)];
    let mut record = Record::new(&LEADER.replace("am", kind));
    record.push_control("008", &any_text(random).repeat(3));
    for _ in 0..random.usize(1..10) {
        let (tag, indicator) = (
            TAGS[random.usize(..TAGS.len())],
            random.choice("01 7".chars().collect::<Vec<_>>()).unwrap(),
        );
        let subfields: Vec<_> = (0..random.usize(1..5))
            .map(|_| {
                (
                    char::from(random.choice(*b"aaabbccdeghnpqtv46").unwrap()),
                    any_text(random),
                )
            })
            .collect();
        record.push_data(tag, [indicator; 2], subfields);
    }
    record
}

fn written(records: &[Record]) -> [Vec<u8>; 4] {
    let text =
        |write: fn(&Record) -> String| records.iter().map(write).collect::<String>().into_bytes();
    [
        records.iter().flat_map(iso2709).collect(),
        text(xml),
        text(json),
        text(mrk),
    ]
}

#[test]
fn what_is_written_is_read_back() {
    for seed in 0..300 {
        let mut random = Rng::with_seed(seed);
        let records = [(); 3].map(|()| any_record(&mut random));
        for (format, file) in written(&records).iter().enumerate() {
            assert_eq!(
                fields_in(file),
                records.each_ref().map(fields),
                "seed {seed}, format {format}"
            );
        }
        assert_eq!(
            Record::from_stored(records[0].stored().to_owned()).as_ref(),
            Some(&records[0])
        );
    }
}

#[test]
fn damage_to_one_record_spares_the_last() {
    for seed in 0..1500 {
        let mut random = Rng::with_seed(seed);
        let records = [
            titled("First"),
            any_record(&mut random),
            titled("Spare"),
            titled("Last"),
        ];
        let (before, through) = (written(&records[..1]), written(&records[..2]));
        for (format, mut file) in written(&records).into_iter().enumerate() {
            let at = random.usize(before[format].len()..through[format].len());
            let end = (at + random.usize(..20)).min(through[format].len());
            let noise: Vec<u8> = (0..random.usize(..3))
                .map(|_| {
                    random
                        .choice(*b"\x1b\x1d\x1e\x1f<>&\"{}=$\n0\xe2\xff")
                        .unwrap()
                })
                .collect();
            file.splice(at..end, noise);
            let found = outcomes(&file);
            assert_eq!(
                [&found[0], &found[found.len() - 1]],
                ["First", "Last"],
                "seed {seed}, format {format}"
            );
        }
    }
}

#[test]
fn any_record_gives_an_item_of_clean_text() {
    for seed in 0..4000 {
        let record = any_record(&mut Rng::with_seed(seed));
        let Ok(item) = record.to_item() else { continue };
        for text in item.0.values().filter_map(|value| value.as_str()) {
            assert!(
                !text.is_empty() && text == text.trim() && !text.contains(char::is_control),
                "seed {seed}: {text:?}"
            );
        }
        assert!(
            !item
                .text("title")
                .is_some_and(|title| title.ends_with([':', ';', '/', '=', ','])),
            "seed {seed}"
        );
    }
}

#[test]
fn free_text_gives_only_years_and_names_that_it_holds() {
    for seed in 0..5000 {
        let written = any_text(&mut Rng::with_seed(seed));
        let is_roman = !written.contains(|c: char| c.is_ascii_digit());
        assert!(
            text::date(&written)
                .first()
                .is_none_or(|year| is_roman || written.contains(&year.to_string())),
            "{written:?}"
        );
        let letters = text::fold(&text::clean(&written));
        for name in text::names(&written)
            .into_iter()
            .chain([text::name(&written)])
        {
            assert!(
                text::fold(&name.family)
                    .chars()
                    .all(|c| c == ' ' || letters.contains(c)),
                "{written:?}"
            );
        }
    }
}

#[test]
fn any_cells_come_back_from_a_spreadsheet() {
    for seed in 0..500 {
        let mut random = Rng::with_seed(seed);
        let separator = [",", ";", "\t", "|"][random.usize(..4)];
        let rows = [(); 4].map(|()| {
            [(); 3].map(|()| format!("a{}\n{}z", any_text(&mut random), any_text(&mut random)))
        });
        let line = |cells: &[String; 3]| {
            cells
                .each_ref()
                .map(|cell| format!("\"{}\"", cell.replace('"', "\"\"")))
                .join(separator)
                + "\r\n"
        };
        let file = line(&["Title", "Author", "ISBN"].map(String::from))
            + &rows.iter().map(line).collect::<String>();
        let records = read_all(file.as_bytes()).unwrap();
        let cells: Vec<Vec<&str>> = records
            .iter()
            .map(|record| record.values("CSV", 'v').collect())
            .collect();
        assert_eq!(cells, rows, "seed {seed}");
        assert!(records.iter().all(|record| record.to_item().is_ok()));
    }
}

#[test]
fn any_marc_8_keeps_its_subfields() {
    for seed in 0..5000 {
        let mut random = Rng::with_seed(seed);
        let piece = |random: &mut Rng| match random.u8(..8) {
            0 => vec![
                0x1b,
                random.choice(*b"($),-sgbp").unwrap(),
                random.choice(*b"1234BENQS").unwrap(),
            ],
            1 => b"\x1fa".to_vec(),
            _ => vec![random.u8(0x20..)],
        };
        let bytes: Vec<u8> = (0..30).flat_map(|_| piece(&mut random)).collect();
        let delimiters = bytes.iter().filter(|&&byte| byte == 0x1f).count();
        assert_eq!(
            decode_marc8(&bytes).matches("\x1fa").count(),
            delimiters,
            "seed {seed}"
        );
    }
}

#[test]
fn the_size_of_each_read_makes_no_difference() {
    struct Trickle<'a>(&'a [u8], Rng);
    impl std::io::Read for Trickle<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            let length = self.1.usize(1..5000).min(buffer.len());
            self.0.read(&mut buffer[..length])
        }
    }
    let mut random = Rng::with_seed(1);
    let records: Vec<Record> = (0..1500).map(|_| any_record(&mut random)).collect();
    for file in written(&records) {
        let read = Reader::new(Trickle(&file, random.fork())).unwrap();
        assert!(
            read.map(|record| fields(&record.unwrap()))
                .eq(records.iter().map(fields))
        );
    }
}
