//! Things that are not barcodes.

use fastrand::Rng;

use crate::{Image, between};

/// Letters three dots wide and five high, rich in the upright strokes that look like bars.
const LETTERS: [u16; 12] = [
    0b010_010_010_010_010,
    0b010_000_010_010_010,
    0b100_100_111_101_101,
    0b000_000_111_101_101,
    0b000_000_101_101_111,
    0b001_001_111_101_111,
    0b000_111_101_101_111,
    0b000_111_111_100_111,
    0b010_111_010_010_011,
    0b101_101_111_101_101,
    0b111_100_111_001_111,
    0,
];

/// Whether a line of text that never ends has ink at a place, counted in dots.
pub(crate) fn inked(line: usize, x: usize, y: usize) -> bool {
    let letter = ((line * 131 + x / 4) as u32)
        .wrapping_mul(0x9E37_79B9)
        .rotate_left(13)
        .wrapping_mul(0x85EB_CA6B)
        >> 16;
    x % 4 < 3 && y < 5 && LETTERS[letter as usize % LETTERS.len()] >> (14 - 3 * y - x % 4) & 1 == 1
}

pub(crate) fn text(size: (usize, usize), rng: &mut Rng) -> Image {
    let paper = between(rng, 0.1, 0.8);
    let mut image = Image::plain(size, paper);
    let (dot, tall, leading, first) = (
        rng.usize(1..=4),
        rng.usize(3..=6),
        rng.usize(7..=11),
        rng.usize(..9999),
    );
    for y in 0..size.1.div_ceil(tall) {
        for x in (0..size.0.div_ceil(dot)).filter(|&x| inked(first + y / leading, x, y % leading)) {
            image.fill(x * dot, y * tall, dot, tall, 0.1 * paper);
        }
    }
    image
}

/// Spines of books, with shadows between them and a band for a title.
pub(crate) fn shelves(size: (usize, usize), rng: &mut Rng) -> Image {
    let mut image = Image::plain(size, 0.03);
    let (shelf, thickest) = (size.1 / rng.usize(1..=3), rng.usize(5..40));
    for top in (0..size.1).step_by(shelf) {
        let mut x = 0;
        while x < size.0 {
            let (width, gap) = (rng.usize(2..=thickest), rng.usize(shelf / 12..shelf / 3));
            image.fill(x, top + gap, width, shelf - gap, between(rng, 0.05, 0.9));
            image.fill(x, top + shelf / 2, width, rng.usize(..shelf / 8), rng.f32());
            x += width + rng.usize(..4);
        }
    }
    image
}
