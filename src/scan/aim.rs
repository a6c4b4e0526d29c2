//! Which of the barcodes in a picture the user means.

use shelfcite_api::WayOfEntry;
use shelfcite_codes::{Classifier, Kind, Problem, Symbology};

use crate::lookup::Request;

/// x and y by turns, in the picture's pixels.
pub type Corners = [f64; 8];

/// How far past the edge of the preview a barcode's centre may lie, as a share of its size.
const MARGIN: f64 = 0.1;

#[derive(Clone, Debug, PartialEq)]
pub struct Read {
    pub symbology: Symbology,
    pub text: String,
    pub corners: Corners,
    /// Frames have agreed on it.
    pub confirmed: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Size {
    pub width: f64,
    pub height: f64,
}

impl Size {
    /// The middle part of this picture that fills a preview.
    pub fn shown_in(self, preview: Self) -> Self {
        let scale = (preview.width / self.width).max(preview.height / self.height);
        if scale > 0.0 {
            Self {
                width: preview.width / scale,
                height: preview.height / scale,
            }
        } else {
            self
        }
    }
}

/// The read that the user means, and the classifier's verdict on it. What they cannot see is
/// never meant. A book's number comes before any other barcode, the publisher's own before a
/// shop's copy of it, and then the nearest to the aiming mark.
pub fn choose<'a>(
    reads: &'a [Read],
    (picture, shown): (Size, Size),
    classifier: &Classifier,
    entry: WayOfEntry,
) -> Option<(&'a Read, Result<Request, Problem>)> {
    let in_view = reads.iter().filter_map(|read| {
        let centre = |axis: usize| read.corners.iter().skip(axis).step_by(2).sum::<f64>() / 4.0;
        let (x, y) = (
            centre(0) - picture.width / 2.0,
            centre(1) - picture.height / 2.0,
        );
        if x.abs() > shown.width * (0.5 + MARGIN) || y.abs() > shown.height * (0.5 + MARGIN) {
            return None;
        }
        let verdict = Request::new(classifier, &read.text, Some(read.symbology), entry);
        let is_sticker =
            |request: &Request| request.kind != Some(Kind::Item) && !read.symbology.is_retail();
        let rank = (
            verdict.is_err(),
            verdict.as_ref().is_ok_and(is_sticker),
            (x * x + y * y) as u64,
        );
        Some((rank, read, verdict))
    });
    in_view
        .min_by_key(|(rank, ..)| *rank)
        .map(|(_, read, verdict)| (read, verdict))
}

/// Lets a barcode through once for as long as it stays in view.
#[derive(Default)]
pub struct Repeats {
    last: String,
    last_seen: f64,
    frames_without: u32,
}

impl Repeats {
    /// It has left once both have passed, since a slow device sees few frames in that time.
    const AWAY_MS: f64 = 2_500.0;
    const AWAY_FRAMES: u32 = 10;

    /// Takes each frame's confirmed text, if it has one, and says whether that is new.
    pub fn is_new(&mut self, text: Option<&str>, now: f64) -> bool {
        // An add-on is read in some frames and not in others.
        let Some(text) = text.and_then(|text| text.split('+').next()) else {
            self.frames_without = self.frames_without.saturating_add(1);
            return false;
        };
        let has_left =
            self.frames_without >= Self::AWAY_FRAMES && now - self.last_seen >= Self::AWAY_MS;
        let is_new = has_left || text != self.last;
        *self = Self {
            last: text.to_owned(),
            last_seen: now,
            frames_without: 0,
        };
        is_new
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const PICTURE: Size = Size {
        width: 720.0,
        height: 1280.0,
    };

    fn read(symbology: Symbology, text: &str, y: f64) -> Read {
        let corners = [
            260.0,
            y - 20.0,
            460.0,
            y - 20.0,
            460.0,
            y + 20.0,
            260.0,
            y + 20.0,
        ];
        Read {
            symbology,
            text: text.into(),
            corners,
            confirmed: true,
        }
    }

    fn chosen(reads: &[Read]) -> Option<(&str, bool)> {
        let shown = PICTURE.shown_in(Size {
            width: 360.0,
            height: 270.0,
        });
        choose(
            reads,
            (PICTURE, shown),
            &Classifier::default(),
            WayOfEntry::Camera,
        )
        .map(|(read, verdict)| (read.text.as_str(), verdict.is_ok()))
    }

    #[test]
    fn takes_the_nearest_book() {
        let reads = [
            read(Symbology::Ean13, "9781558604971", 450.0),
            read(Symbology::Telepen, "1511075964", 700.0),
        ];
        assert_eq!(chosen(&reads), Some(("1511075964", true)));
    }

    #[test]
    fn takes_the_books_own_code_over_a_nearer_sticker() {
        let own = read(Symbology::Ean13, "9781558604971+90000", 450.0);
        for sticker in [
            read(Symbology::Ean13, "4910115880601", 640.0),
            read(Symbology::Code128, "9783836278348", 640.0),
        ] {
            assert_eq!(
                chosen(&[sticker, own.clone()]),
                Some(("9781558604971+90000", true))
            );
        }
    }

    #[test]
    fn the_schemes_check_digit_vetoes_a_read() {
        assert_eq!(
            chosen(&[read(Symbology::Telepen, "1511075965", 640.0)]),
            Some(("1511075965", false))
        );
    }

    #[test]
    fn ignores_a_book_outside_the_preview() {
        assert_eq!(
            chosen(&[read(Symbology::Ean13, "9781558604971", 100.0)]),
            None
        );
    }

    #[test]
    fn a_barcode_counts_again_only_after_it_has_left() {
        let mut repeats = Repeats::default();
        assert!(repeats.is_new(Some("a"), 0.0));
        assert!(!repeats.is_new(Some("a+90000"), 9_000.0));
        for _ in 0..Repeats::AWAY_FRAMES {
            repeats.is_new(None, 0.0);
        }
        assert!(repeats.is_new(Some("a"), 12_000.0));
        assert!(repeats.is_new(Some("b"), 12_001.0));
    }
}
