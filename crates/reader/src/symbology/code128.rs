//! Code 128: three bars in eleven modules, three code sets and a check character.

use super::table::{push_pair, start_data_stop};
use super::{Alphabet, Symbology, Table};

/// Values 0 to 102, from ISO/IEC 15417.
const DATA: &str = "
    212222 222122 222221 121223 121322 131222 122213 122312 132212 221213 221312
    231212 112232 122132 122231 113222 123122 123221 223211 221132 221231 213212
    223112 312131 311222 321122 321221 312212 322112 322211 212123 212321 232121
    111323 131123 131321 112313 132113 132311 211313 231113 231311 112133 112331
    132131 113123 113321 133121 313121 211331 231131 213113 213311 213131 311123
    311321 331121 312113 312311 332111 314111 221411 431111 111224 111422 121124
    121421 141122 141221 112214 112412 122114 122411 142112 142211 241211 221114
    413111 241112 134111 111242 121142 121241 114212 124112 124211 411212 421112
    421211 212141 214121 412121 111143 111341 131141 114113 114311 411113 411311
    113141 114131 311141 411131";
const STARTS: &str = "211412 211214 211232";
const STOP: &str = "2331112";

/// The value of the first start character. The other two follow it.
const START_A: u8 = 103;
const SHIFT: u8 = 98;

#[derive(Clone, Copy, PartialEq)]
enum Set {
    A,
    B,
    C,
}

pub(super) fn table() -> Table {
    Table {
        symbology: Symbology::Code128,
        alphabets: vec![
            Alphabet::parse(STARTS),
            Alphabet::parse(DATA),
            Alphabet::parse(STOP),
        ],
        layout: start_data_stop,
        slots: 6..=24,
        two_widths: false,
        decode: |choices, _| decode(choices),
        encode,
        holds: "printable ASCII",
    }
}

/// The choices for a symbol's character values, start and stop included.
pub(crate) fn choices(values: &[u8]) -> Option<Vec<u8>> {
    let [start, data @ .., _] = values else {
        return None;
    };
    let start = start.checked_sub(START_A).filter(|&start| start < 3)?;
    data.iter()
        .all(|&value| value < START_A)
        .then(|| [&[start], data, &[0]].concat())
}

fn check(start: u8, data: &[u8]) -> u8 {
    let weighted = data
        .iter()
        .zip(1..)
        .map(|(&value, weight)| usize::from(value) * weight);
    ((usize::from(START_A + start) + weighted.sum::<usize>()) % 103) as u8
}

/// FNC1 to FNC3 carry no text and are left out. FNC4 reaches the upper half of Latin-1.
fn decode(choices: &[u8]) -> Option<String> {
    let &[start, ref data @ .., sum, _] = choices else {
        return None;
    };
    if check(start, data) != sum {
        return None;
    }
    let mut set = [Set::A, Set::B, Set::C][usize::from(start)];
    let (mut shifted, mut upper_once, mut upper) = (false, false, false);
    let mut text = String::new();
    for &value in data {
        let current = match (set, std::mem::take(&mut shifted)) {
            (Set::A, true) => Set::B,
            (Set::B, true) => Set::A,
            _ => set,
        };
        match (current, value) {
            (Set::C, 0..100) => push_pair(&mut text, value),
            (_, 0..96) => {
                let ascii = if current == Set::A && value >= 64 {
                    value - 64
                } else {
                    value + 32
                };
                let high = std::mem::take(&mut upper_once) != upper;
                text.push(char::from(ascii + 128 * u8::from(high)));
            }
            (_, SHIFT) => shifted = true,
            (Set::A, 101) | (Set::B, 100) => {
                upper ^= upper_once;
                upper_once = !upper_once;
            }
            (_, 99) => set = Set::C,
            (_, 100) => set = Set::B,
            (_, 101) => set = Set::A,
            _ => {}
        }
    }
    (!text.is_empty()).then_some(text)
}

/// Set C for pairs of digits, and set B for anything else.
fn encode(text: &str) -> Option<Vec<u8>> {
    let bytes = text.as_bytes();
    let (start, data): (u8, Vec<u8>) =
        if bytes.len().is_multiple_of(2) && bytes.iter().all(u8::is_ascii_digit) {
            (
                2,
                bytes
                    .chunks(2)
                    .map(|pair| (pair[0] - b'0') * 10 + pair[1] - b'0')
                    .collect(),
            )
        } else {
            (
                1,
                bytes
                    .iter()
                    .map(|byte| (32..127).contains(byte).then(|| byte - 32))
                    .collect::<Option<_>>()?,
            )
        };
    (!data.is_empty()).then(|| [&[start], &data[..], &[check(start, &data), 0]].concat())
}
