use shelfcite_frames::{Camera, Kind, Label, Sample};
use shelfcite_reader::{Effort, Hint, Options, Symbology, Tracker, scan};

use crate::{ISBN, defocus, shoot};

fn book() -> Label {
    Label::new(Symbology::Ean13, ISBN)
}

fn hint(label: Label, camera: &Camera) -> Option<Hint> {
    scan(
        shoot(&[label], camera).frame(),
        &Options::default().with_effort(Effort::Camera),
    )
    .hint
}

#[test]
fn a_read_needs_no_hint() {
    assert_eq!(hint(book(), &defocus(3.0)), None);
}

#[test]
fn the_hint_follows_from_the_picture() {
    assert_eq!(
        hint(
            Label {
                module: 4.0,
                ..book()
            },
            &defocus(18.0)
        ),
        Some(Hint::Further)
    );
    assert_eq!(
        hint(
            Label {
                module: 9.0,
                ..book()
            },
            &defocus(1.0)
        ),
        Some(Hint::Further)
    );
    assert_eq!(
        hint(
            Label {
                module: 0.7,
                height: 60.0,
                angle: 0.1,
                ..book()
            },
            &defocus(2.5)
        ),
        Some(Hint::Closer)
    );
    assert_eq!(
        hint(
            book(),
            &Camera {
                dimness: 0.999,
                noise: 3.0,
                ..defocus(6.0)
            }
        ),
        Some(Hint::Light)
    );
    let glare = Camera {
        glare: Some(((0.5, 0.5), 45.0, 6.0)),
        ..defocus(1.0)
    };
    assert_eq!(
        hint(
            Label {
                module: 4.0,
                height: 18.0,
                ..book()
            },
            &glare
        ),
        Some(Hint::Glare)
    );
}

#[test]
fn a_barcode_that_moves_and_does_not_read_should_be_held_still() {
    let mut tracker = Tracker::new();
    let hints = [0.0, 40.0].map(|x| {
        let image = shoot(
            &[Label {
                offset: (x, 0.0),
                module: 4.0,
                ..book()
            }],
            &Camera {
                motion: (20.0, 0.0),
                ..defocus(16.0)
            },
        );
        tracker.scan(image.frame(), &Options::default()).hint
    });
    assert_eq!(hints, [Some(Hint::Further), Some(Hint::Still)]);
}

#[test]
fn a_page_of_text_is_seldom_outlined() {
    let outlined = |seed: &u64| {
        scan(
            Sample::new(Kind::Text, *seed, (640, 360)).image.frame(),
            &Options::default().with_effort(Effort::Camera),
        )
        .region
        .is_some()
    };
    assert!((0..30).filter(outlined).count() <= 3);
}
