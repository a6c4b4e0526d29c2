//! No size or content makes the reader panic or hang.

use fastrand::Rng;
use shelfcite_frames::{Kind, Sample};
use shelfcite_reader::{Effort, Frame, Options, Symbology, Tracker, draw};

fn check(pixels: &[u8], width: usize, height: usize, rng: &mut Rng) -> usize {
    let options = Options::default().with_effort(if rng.bool() {
        Effort::Camera
    } else {
        Effort::Thorough
    });
    let scan = Tracker::new().scan(Frame::new(pixels, width, height).unwrap(), &options);
    let outlines = scan
        .reads
        .iter()
        .map(|read| read.corners)
        .chain(scan.region);
    assert!(
        outlines
            .flatten()
            .all(|point| point.x.is_finite() && point.y.is_finite())
    );
    scan.reads.len()
}

#[test]
fn patterns_of_any_size_give_no_read() {
    let rng = &mut Rng::with_seed(1);
    let sides = [0, 1, 2, 7, 8, 9, 17, 99, 100, 101, 257, 640];
    let sizes = sides
        .iter()
        .flat_map(|&width| sides.map(|height| (width, height)));
    for (width, height) in sizes.chain([(70_000, 9), (9, 70_000), (100_000, 1)]) {
        let (period, slant) = (rng.usize(1..9), rng.usize(..3));
        let stripes: Vec<u8> = (0..997)
            .map(|_| [0, 255, rng.u8(..)][rng.usize(..3)])
            .collect();
        for pattern in 0..4 {
            let mut level = |x: usize, y: usize| match pattern {
                0 => stripes[0],
                1 => rng.u8(..),
                2 => 255 * ((x / period + slant * y / period) % 2) as u8,
                _ => stripes[(x + slant * y) / period % stripes.len()],
            };
            let pixels: Vec<u8> = (0..width * height)
                .map(|at| level(at % width, at / width))
                .collect();
            assert_eq!(
                check(&pixels, width, height, rng),
                0,
                "pattern {pattern} at {width} by {height}"
            );
        }
    }
}

#[test]
fn any_crop_of_a_barcode_is_survived() {
    let rng = &mut Rng::with_seed(2);
    let mut reads = 0;
    for seed in 0..30 {
        let image = Sample::new(
            [Kind::Sharp, Kind::Blurred][seed % 2],
            seed as u64,
            (400, 200),
        )
        .image;
        for _ in 0..12 {
            let (left, right, top) = (rng.usize(..100), rng.usize(200..=400), rng.usize(..120));
            let height = rng.usize(1..=200 - top);
            let crop: Vec<u8> = image
                .pixels
                .chunks(400)
                .skip(top)
                .take(height)
                .flat_map(|row| &row[left..right])
                .copied()
                .collect();
            reads += check(&crop, right - left, height, rng);
        }
    }
    assert!(reads > 0, "no crop reached the decoders");
}

#[test]
fn a_wrong_number_of_pixels_is_an_error() {
    assert_eq!(
        Frame::new(&[0; 5], 2, 3).unwrap_err().to_string(),
        "expected 2 by 3 grey pixels, found 5"
    );
    assert!(Frame::new(&[], usize::MAX / 2 + 1, 2).is_err());
}

#[test]
fn any_text_is_drawn_from_bar_to_bar_or_refused() {
    let rng = &mut Rng::with_seed(3);
    for _ in 0..3000 {
        let text: String = (0..rng.usize(..15))
            .map(|_| {
                if rng.u8(..12) > 0 {
                    rng.digit(10)
                } else {
                    rng.char(..'\u{200}')
                }
            })
            .collect();
        for widths in Symbology::ALL
            .iter()
            .filter_map(|&symbology| draw(symbology, &text).ok())
        {
            assert!(widths.len() % 2 == 1 && widths.iter().all(|width| (1..=4).contains(width)));
        }
    }
    let error = draw(Symbology::Ean13, "9780141439519").unwrap_err();
    assert_eq!(
        error.to_string(),
        "expected 13 digits that end in their check digit for EAN13, found \"9780141439519\""
    );
}
