//! Widths to a table's choices: by rxing's row readers, and by our own for Telepen.

use rxing::common::BitArray;
use rxing::oned::{
    CodaBarReader, Code39Reader, Code128Reader, EAN13Reader, OneDReader, UPCEANExtension2Support,
    UPCEANExtension5Support,
};
use rxing::{DecodeHints, RXingResult};

use crate::Symbology;
use crate::profile::quantile;
use crate::symbology::{Alphabet, Table, WIDE, code128, ean};

/// Bits for an element of mean width in a row for rxing, so that rounding loses little.
const BITS: f32 = 16.0;
/// Clear bits at each end of that row. Quiet zones are judged on the real runs.
const MARGIN: usize = 256;
/// With no check character, a shorter symbol turns up by chance in other stripes.
const FEWEST_UNCHECKED: usize = 5;

/// `elements` runs from the first bar of a symbol to its last.
pub(super) fn choices(table: &Table, elements: &[f32]) -> Option<Vec<u8>> {
    let count = elements.len();
    let choices = match table.symbology {
        Symbology::Ean13 if count == ean::ELEMENTS => {
            (table.encode)(row_read(EAN13Reader, elements)?.getText())
        }
        Symbology::Code128 if count % 6 == 1 => {
            code128::choices(row_read(Code128Reader, elements)?.getRawBytes())
        }
        Symbology::Codabar if count % 8 == 7 => {
            let data = row_read(CodaBarReader::new(), elements)?;
            let mut choices = (table.encode)(data.getText())?;
            let (last, ends) = (choices.len() - 1, &table.alphabets[2]);
            (choices[0], choices[last]) =
                (widest(ends, elements), widest(ends, &elements[count - 7..]));
            Some(choices)
        }
        Symbology::Code39 if count % 10 == 9 => {
            (table.encode)(row_read(Code39Reader::new(), elements)?.getText())
        }
        Symbology::Telepen => telepen(table, elements),
        _ => None,
    };
    choices.filter(|choices| !table.two_widths || choices.len() >= FEWEST_UNCHECKED)
}

/// The readers are called one by one, because rxing's own dispatch loses the place of two digits.
pub(super) fn add_on(elements: &[f32]) -> Option<Vec<u8>> {
    let row = row(elements);
    let digits = (0..3).fold(MARGIN, |at, element| {
        if element == 1 {
            row.getNextSet(at)
        } else {
            row.getNextUnset(at)
        }
    });
    let result = match elements.len() {
        13 => UPCEANExtension2Support::default().decodeRow(
            0,
            &row,
            &[MARGIN as u32, digits as u32, 0],
        ),
        _ => UPCEANExtension5Support.decodeRow(0, &row, &[MARGIN, digits]),
    };
    (ean::add_on().encode)(result.ok()?.getText())
}

fn row_read(mut reader: impl OneDReader, elements: &[f32]) -> Option<RXingResult> {
    reader
        .decode_row(0, &row(elements), &DecodeHints::default())
        .ok()
}

/// The pattern whose wide elements are widest. It gives Codabar's start and stop, as rxing
/// garbles the text when asked for them.
fn widest(alphabet: &Alphabet, elements: &[f32]) -> u8 {
    let wide = |choice: &usize| -> f32 {
        alphabet.patterns[*choice]
            .iter()
            .zip(elements)
            .filter(|(wanted, _)| **wanted == WIDE)
            .map(|(_, width)| width)
            .sum()
    };
    (0..alphabet.patterns.len())
        .max_by(|a, b| wide(a).total_cmp(&wide(b)))
        .unwrap_or(0) as u8
}

/// How much wider than it should be each bar is, going by the narrowest bars and spaces.
fn ink_spread(elements: &[f32]) -> f32 {
    let narrow = |first: usize| {
        quantile(
            &mut elements
                .iter()
                .skip(first)
                .step_by(2)
                .copied()
                .collect::<Vec<_>>(),
            0.15,
        )
    };
    (narrow(0) - narrow(1)) / 2.0
}

fn row(elements: &[f32]) -> BitArray {
    let scale = BITS * elements.len() as f32 / elements.iter().sum::<f32>().max(1e-3);
    let spread = ink_spread(elements);
    let mut row = BitArray::with_size(2 * MARGIN + (BITS as usize + 1) * elements.len());
    let mut at = 0.0;
    for pair in elements.chunks(2) {
        let [from, to] = [at, at + pair[0] - spread].map(|edge| MARGIN + (edge * scale) as usize);
        (from..to.min(row.get_size())).for_each(|bit| row.set(bit));
        at += pair.iter().sum::<f32>();
    }
    row
}

/// Takes the nearest pattern for each character in turn, until only a stop's worth is left.
fn telepen(table: &Table, elements: &[f32]) -> Option<Vec<u8>> {
    let [starts, data, stops] = &table.alphabets[..] else {
        return None;
    };
    let (body, stop) =
        elements.split_at_checked(elements.len().checked_sub(stops.patterns[0].len())?)?;
    let spread = ink_spread(elements);
    let (stop, _) = nearest(stops, stop, spread, None)?;
    let (mut choices, mut rest, mut module) = (Vec::new(), body, None);
    while !rest.is_empty() {
        let alphabet = if choices.is_empty() { starts } else { data };
        let (choice, width) = nearest(alphabet, rest, spread, module)?;
        choices.push(choice);
        rest = &rest[alphabet.patterns[usize::from(choice)].len()..];
        module = Some(width);
    }
    choices.push(stop);
    Some(choices)
}

/// The pattern that best matches the first elements, and its module. Characters differ in their
/// number of elements, so the module of the one before is what tells `3333` from `1111`.
fn nearest(
    alphabet: &Alphabet,
    elements: &[f32],
    spread: f32,
    before: Option<f32>,
) -> Option<(u8, f32)> {
    let (mut best, mut least) = (None, 1.0);
    for (choice, pattern) in alphabet.patterns.iter().enumerate() {
        let Some(seen) = elements.get(..pattern.len()) else {
            continue;
        };
        let module = seen.iter().sum::<f32>() / f32::from(pattern.iter().sum::<u8>());
        let mut error = before.map_or(0.0, |before| 4.0 * (module / before - 1.0).abs());
        for (i, (width, &wanted)) in seen.iter().zip(pattern).enumerate() {
            let width = if i % 2 == 0 {
                width - spread
            } else {
                width + spread
            };
            error = error.max((width / module - f32::from(wanted)).abs());
            if error >= least {
                break;
            }
        }
        if error < least {
            (best, least) = (Some((choice as u8, module)), error);
        }
    }
    best
}
