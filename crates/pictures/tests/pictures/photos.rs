//! Each set of photos has a least number of reads and a most number of misreads.

use std::path::Path;

use shelfcite_pictures::scan_file;
use shelfcite_reader::{Options, Read, Symbology, TelepenMode};

/// The name of a set, its least reads and its most misreads.
const SETS: [(&str, usize, usize); 13] = [
    ("in-focus", 203, 0),
    ("fixed-focus", 103, 0),
    ("heavy-blur", 16, 0),
    ("add-ons", 10, 0),
    ("labels", 52, 0),
    ("telepen-real", 2, 0),
    ("telepen-clean", 8, 0),
    ("telepen-defocused", 9, 0),
    ("sim-telepen-sharp", 30, 0),
    ("sim-telepen-blur", 48, 0),
    ("sim-labels-blur", 42, 0),
    ("sim-worn", 36, 0),
    ("no-barcode", 0, 0),
];

/// The path, symbology and text of each barcode in a list.
fn rows(list: &str) -> Vec<[&str; 3]> {
    list.lines()
        .skip(1)
        .map(|line| line.split('\t').collect::<Vec<_>>().try_into().unwrap())
        .collect()
}

/// The lists differ in how they write UPC-A, add-ons and the ends of Codabar.
fn number(symbology: &str, text: &str) -> String {
    match symbology {
        "EAN13" | "UPCA" => format!("{:0>13}", text.split('+').next().unwrap()),
        "CODABAR" => text.trim_matches(['A', 'B', 'C', 'D']).to_owned(),
        _ => text.trim().to_owned(),
    }
}

fn is(read: &Read, [_, symbology, text]: &[&str; 3]) -> bool {
    number(read.symbology.name(), &read.text) == number(symbology, text)
}

#[test]
fn every_set_reaches_its_figure_with_no_misread() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/photos");
    let [Ok(truth), Ok(others)] =
        ["truth.tsv", "others.tsv"].map(|name| std::fs::read_to_string(folder.join(name)))
    else {
        println!("skipped: there are no photos in {}", folder.display());
        return;
    };
    let (truth, others) = (rows(&truth), rows(&others));
    let mut failures = Vec::new();
    for (set, least, most) in SETS {
        let (mut right, mut misread) = (0, Vec::new());
        for row @ [path, symbology, text] in truth
            .iter()
            .filter(|[path, ..]| path.split('/').next() == Some(set))
        {
            let lettered = *symbology == Symbology::Telepen.name()
                && !text
                    .trim_end_matches('X')
                    .bytes()
                    .all(|byte| byte.is_ascii_digit());
            let options = Options::default().with_telepen(if lettered {
                TelepenMode::Ascii
            } else {
                TelepenMode::Numeric
            });
            let reads = scan_file(folder.join(path), &options).unwrap();
            right += usize::from(reads.iter().any(|read| {
                is(read, row)
                    && (set != "add-ons" || read.text.split('+').nth(1) == text.split('+').nth(1))
            }));
            let in_picture = |read: &&Read| {
                is(read, row)
                    || others
                        .iter()
                        .any(|other| other[0] == *path && is(read, other))
            };
            misread.extend(
                reads
                    .iter()
                    .filter(|read| !in_picture(read))
                    .map(|read| format!("{path} as {}", read.text)),
            );
        }
        if right < least || misread.len() > most {
            failures.push(format!(
                "{set}: expected {least} reads, found {right}; misread {misread:?}"
            ));
        }
    }
    assert!(failures.is_empty(), "{failures:#?}");
}
