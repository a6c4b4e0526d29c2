use fastrand::Rng;
use shelfcite_codes::{Classifier, Kind, isbn10, isbn13};

use crate::{bristol, candidates};

const ROUNDS: usize = 3000;

fn random_isbn(random: &mut Rng) -> String {
    let digits = format!("978{:09}", random.u32(..1_000_000_000));
    let sum: u32 = digits
        .bytes()
        .zip([1, 3].into_iter().cycle())
        .map(|(digit, weight)| u32::from(digit - b'0') * weight)
        .sum();
    format!("{digits}{}", (10 - sum % 10) % 10)
}

#[test]
fn both_forms_of_an_isbn_agree_whatever_lies_between_the_digits() {
    let mut random = Rng::with_seed(1);
    for _ in 0..ROUNDS {
        let isbn = random_isbn(&mut random);
        for form in [isbn.clone(), isbn10(&isbn).unwrap()] {
            let gap = |c| {
                format!(
                    "{c}{}",
                    random
                        .choice(["", "", "", "-", " ", "–", "\u{200b}", "\u{202f}"])
                        .unwrap()
                )
            };
            let written: String = form.chars().map(gap).collect();
            assert!(
                candidates(&written).starts_with(&format!("isbn:{isbn}")),
                "{written:?}"
            );
            assert_eq!(isbn13(&written).as_ref(), Some(&isbn));
        }
    }
}

#[test]
fn one_wrong_digit_never_passes_as_the_same_kind() {
    let mut random = Rng::with_seed(2);
    for _ in 0..ROUNDS {
        for (kind, number) in [
            ("isbn:", random_isbn(&mut random)),
            ("item:", bristol(random.u32(..100_000_000))),
        ] {
            let mut slip = number.clone().into_bytes();
            let at = random.usize(..slip.len() - 1);
            slip[at] = b'0' + (slip[at] - b'0' + random.u8(1..10)) % 10;
            assert!(candidates(&number).contains(kind));
            assert!(
                !candidates(str::from_utf8(&slip).unwrap()).contains(kind),
                "{number} changed at {at}"
            );
        }
    }
}

#[test]
fn any_bristol_label_typed_as_ascii_is_that_item_alone() {
    let mut random = Rng::with_seed(3);
    for _ in 0..ROUNDS {
        let number = bristol(random.u32(..100_000_000));
        let code = |pair: &[u8]| {
            if pair[1] == b'X' {
                pair[0] - b'0' + 17
            } else {
                (pair[0] - b'0') * 10 + pair[1] - b'0' + 27
            }
        };
        let ascii: String = number
            .as_bytes()
            .chunks(2)
            .map(|pair| code(pair) as char)
            .collect();
        assert_eq!(candidates(&ascii), format!("item:{number}"), "{ascii:?}");
    }
}

#[test]
fn no_text_panics_and_every_candidate_is_its_own_spelling() {
    let pieces = [
        "978",
        "979",
        "977",
        "0",
        "1",
        "3",
        "13",
        "10.",
        "1000/",
        "X",
        "M",
        "a",
        "-",
        " ",
        ".",
        "E+",
        "(",
        ")",
        "%",
        "%2",
        "é",
        "９",
        "]E0",
        "]B",
        "ISBN",
        "SBN",
        "doi:",
        "\u{11}",
        "\"",
        "1511075964",
        "0141439513",
        "🙂",
    ];
    let (classifier, mut random) = (Classifier::default(), Rng::with_seed(4));
    let mut valid = 0;
    for _ in 0..10 * ROUNDS {
        let text: String = (0..random.usize(..7))
            .map(|_| random.choice(pieces).unwrap())
            .collect();
        classifier.so_far(&text);
        isbn13(&text);
        for found in classifier.classify(&text, None).unwrap_or_default() {
            valid += 1;
            assert!(
                classifier
                    .classify(&found.value, None)
                    .is_ok_and(|again| again.contains(&found)),
                "{text:?}"
            );
            assert!(found.kind != Kind::Isbn || found.value.len() == 13);
        }
    }
    assert!(valid > 100);
}
