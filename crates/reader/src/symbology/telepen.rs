//! Telepen: seven bits and even parity in sixteen modules, with a check character.

use super::table::{push_pair, start_data_stop};
use super::{Alphabet, Symbology, Table};
use crate::TelepenMode;

/// In order: mode not stated, numeric first, ASCII first.
const STARTS: &str = "111111111133 111111113113 111111311113";
/// Each without its last space, which is part of the quiet zone.
const STOPS: &str = "33111111111 31131111111 31111311111";
/// Switches between the modes, once.
const DLE: u8 = 16;
/// The characters that stand for the pairs 0X and 00. The other pairs follow each.
const ZERO_X: u8 = 17;
const ZERO_ZERO: u8 = 27;

pub(super) fn table() -> Table {
    Table {
        symbology: Symbology::Telepen,
        alphabets: vec![
            Alphabet::parse(STARTS),
            Alphabet::new((0..128).map(pattern).collect()),
            Alphabet::parse(STOPS),
        ],
        layout: start_data_stop,
        slots: 5..=19,
        two_widths: false,
        decode,
        encode,
        holds: "pairs of digits, of which the second may be X",
    }
}

/// Even parity leaves an even number of zeros, which are drawn in pairs with the ones between.
/// A character of odd parity thus has no pattern and can never be read.
fn pattern(character: u8) -> Vec<u8> {
    let byte = character | ((character.count_ones() as u8 & 1) << 7);
    let (mut widths, mut bit) = (Vec::new(), 0);
    while bit < 8 {
        if byte >> bit & 1 == 1 {
            widths.extend([1, 1]);
            bit += 1;
            continue;
        }
        let ones = (byte >> (bit + 1)).trailing_ones() as usize;
        match ones {
            0 => widths.extend([3, 1]),
            1 => widths.extend([3, 3]),
            _ => widths.extend([&[1, 3], &[1, 1].repeat(ones - 2)[..], &[1, 3]].concat()),
        }
        bit += ones + 2;
    }
    widths
}

fn check(data: &[u8]) -> u8 {
    ((127
        - data
            .iter()
            .map(|&character| usize::from(character))
            .sum::<usize>()
            % 127)
        % 127) as u8
}

fn decode(choices: &[u8], mode: TelepenMode) -> Option<String> {
    let &[start, ref data @ .., sum, stop] = choices else {
        return None;
    };
    if start != stop || check(data) != sum {
        return None;
    }
    let (before, after) = match data.iter().position(|&character| character == DLE) {
        Some(at) => (&data[..at], &data[at + 1..]),
        None => (data, &[][..]),
    };
    let text = match (start, mode) {
        (0, TelepenMode::Ascii) => ascii(data),
        // Characters that stand for no pair show that ASCII was meant after all.
        (0, TelepenMode::Numeric) => {
            numeric(before).map_or_else(|| ascii(data), |digits| digits + &ascii(after))
        }
        (1, _) => numeric(before)? + &ascii(after),
        _ => ascii(before) + &numeric(after)?,
    };
    (!text.is_empty()).then_some(text)
}

fn ascii(data: &[u8]) -> String {
    data.iter().copied().map(char::from).collect()
}

fn numeric(data: &[u8]) -> Option<String> {
    let mut text = String::new();
    for &character in data {
        match character {
            ZERO_X..ZERO_ZERO => text.extend([char::from(b'0' + character - ZERO_X), 'X']),
            ZERO_ZERO..127 => push_pair(&mut text, character - ZERO_ZERO),
            _ => return None,
        }
    }
    Some(text)
}

fn encode(text: &str) -> Option<Vec<u8>> {
    let character = |pair: &[u8]| match *pair {
        [tens @ b'0'..=b'9', b'X'] => Some(ZERO_X + (tens - b'0')),
        [tens @ b'0'..=b'9', units @ b'0'..=b'9'] => {
            Some(ZERO_ZERO + (tens - b'0') * 10 + (units - b'0'))
        }
        _ => None,
    };
    let data: Vec<u8> = text
        .as_bytes()
        .chunks(2)
        .map(character)
        .collect::<Option<_>>()?;
    (!data.is_empty()).then(|| [&[0], &data[..], &[check(&data), 0]].concat())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(start: u8, data: &[u8], mode: TelepenMode) -> Option<String> {
        decode(&[&[start], data, &[check(data), start]].concat(), mode)
    }

    #[test]
    fn every_character_has_its_own_sixteen_modules() {
        let patterns: std::collections::BTreeSet<_> = (0..128).map(pattern).collect();
        assert_eq!(patterns.len(), 128);
        assert!(
            patterns
                .iter()
                .all(|widths| widths.iter().sum::<u8>() == 16)
        );
    }

    #[test]
    fn a_bristol_number_has_the_published_characters() {
        assert_eq!(
            encode("1511075964").unwrap(),
            [0, 42, 38, 34, 86, 91, 90, 0]
        );
    }

    #[test]
    fn the_start_pattern_or_else_the_setting_gives_the_mode() {
        use TelepenMode::{Ascii, Numeric};
        for (start, data, mode, text) in [
            (0, &b"AB"[..], Numeric, "3839"),
            (0, b"AB", Ascii, "AB"),
            (0, b"A\x17", Numeric, "386X"),
            (0, b"A\x10B", Numeric, "38B"),
            (0, b"A\tB", Numeric, "A\tB"),
            (1, b"A\x10B\x10", Ascii, "38B\x10"),
            (2, b"A\x10B", Numeric, "A39"),
        ] {
            assert_eq!(read(start, data, mode).as_deref(), Some(text));
        }
        assert_eq!(read(2, b"A\x10B\x10", Numeric), None);
    }

    #[test]
    fn a_wrong_check_character_or_stop_is_refused() {
        assert_eq!(
            decode(&[0, 42, 38, 34, 86, 91, 89, 0], TelepenMode::Numeric),
            None
        );
        assert_eq!(
            decode(&[0, 42, 38, 34, 86, 91, 90, 1], TelepenMode::Numeric),
            None
        );
    }
}
