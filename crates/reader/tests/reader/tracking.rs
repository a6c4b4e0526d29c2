use shelfcite_frames::{Camera, Grey, Label, Score};
use shelfcite_reader::{Effort, Options, Symbology, Tracker, scan};

use crate::{BRISTOL, ISBN, defocus, shoot};

fn frame(symbology: Symbology, text: &str) -> Grey {
    shoot(&[Label::new(symbology, text)], &defocus(0.8))
}

fn show(tracker: &mut Tracker, image: &Grey) -> Vec<(String, bool)> {
    let scan = tracker.scan(
        image.frame(),
        &Options::default().with_effort(Effort::Camera),
    );
    scan.reads
        .into_iter()
        .map(|read| (read.text, read.confirmed))
        .collect()
}

#[test]
fn the_second_frame_confirms_even_if_identical() {
    for radius in [0.8, 3.8] {
        let (mut tracker, label) = (
            Tracker::new(),
            shoot(&[Label::new(Symbology::Telepen, BRISTOL)], &defocus(radius)),
        );
        assert_eq!(show(&mut tracker, &label), [(BRISTOL.to_owned(), false)]);
        assert_eq!(show(&mut tracker, &label), [(BRISTOL.to_owned(), true)]);
    }
}

#[test]
fn the_next_book_starts_from_nothing_and_so_does_the_last_one_again() {
    let (first, second) = (
        frame(Symbology::Ean13, ISBN),
        frame(Symbology::Ean13, "9780141439600"),
    );
    let mut tracker = Tracker::new();
    show(&mut tracker, &first);
    show(&mut tracker, &first);
    assert_eq!(
        show(&mut tracker, &second),
        [("9780141439600".to_owned(), false)]
    );
    assert_eq!(show(&mut tracker, &first), [(ISBN.to_owned(), false)]);
}

#[test]
fn one_empty_frame_is_forgiven_but_not_two_nor_a_reset() {
    let (book, nothing) = (
        frame(Symbology::Ean13, ISBN),
        shoot(&[], &Camera::default()),
    );
    for (empty_frames, reset, confirmed) in [(1, false, true), (2, false, false), (0, true, false)]
    {
        let mut tracker = Tracker::new();
        show(&mut tracker, &book);
        (0..empty_frames).for_each(|_| assert_eq!(show(&mut tracker, &nothing), []));
        if reset {
            tracker.reset();
        }
        assert_eq!(show(&mut tracker, &book), [(ISBN.to_owned(), confirmed)]);
    }
}

#[test]
fn doubtful_frames_add_up_only_if_they_differ() {
    let options = Options::default().with_effort(Effort::Camera);
    let mut rescued = 0;
    for (_, sample) in (0..200).map(Score::sample).filter(|(_, sample)| {
        sample.truth.is_some() && scan(sample.image.frame(), &options).reads.is_empty()
    }) {
        let (mut frozen, mut live, mut image) =
            (Tracker::new(), Tracker::new(), sample.image.clone());
        let mut reads = Vec::new();
        for _ in 0..4 {
            assert_eq!(show(&mut frozen, &sample.image), []);
            image.pixels[0] = image.pixels[0].wrapping_add(1);
            reads = live.scan(image.frame(), &options).reads;
        }
        assert!(reads.iter().all(|read| sample.holds(read)));
        rescued += reads.len();
    }
    assert!(rescued > 0);
}
