//! Scanning: frames go from the camera to the reader, one at a time, and a read that frames agree
//! on is looked up. The camera stays on from book to book.

mod aim;
mod camera;
mod controls;
mod guidance;
mod photo;
mod picture;
mod reader;
mod stream;
mod view;

use std::cell::{Cell, RefCell};

use leptos::prelude::*;
use shelfcite_api::{Device, WayOfEntry};
use shelfcite_codes::Cause;

use crate::app::forever;
use crate::browser::storage::Storage;
use crate::browser::time::Timer;
use crate::browser::{device, js, page, time};
use crate::library::Library;
use crate::lookup::{Lookups, Outcome};
use crate::ui::Dialog;
use aim::{Corners, Repeats, Size};
use camera::{Camera, State};
use guidance::Guidance;
use picture::Copier;
use reader::{Reader, Scan};
pub use view::ScanView;

/// After this long without a read, the keypad is offered.
const PATIENCE_MS: i32 = 7_000;
/// How long a read is confirmed on screen.
const CONFIRM_MS: i32 = 1_200;
/// Workers in a row that may fail before scanning is given up.
const MOST_FAILURES: u32 = 4;
/// The reader is fetched soon after the page, so that this page never needs an older release's
/// files from a newer service.
const WARM_UP_MS: i32 = 300;

const NO_READER: &str =
    "The barcode reader would not start. Reload the page, or type the number instead.";

pub struct Scanner {
    pub camera: &'static Camera,
    /// False on a kiosk that has no camera, or is told not to use it.
    is_offered: RwSignal<bool>,
    /// The SVG `viewBox` of the frame, and the `points` of the barcode in it.
    frame_box: RwSignal<String>,
    outline: RwSignal<String>,
    advice: RwSignal<String>,
    just_read: RwSignal<bool>,
    is_struggling: RwSignal<bool>,
    reader: &'static Reader,
    copier: Copier,
    dialog: &'static Dialog,
    library: &'static Library,
    lookups: &'static Lookups,
    /// The reader has a picture.
    is_busy: Cell<bool>,
    has_new_frame: Cell<bool>,
    failures: Cell<u32>,
    repeats: RefCell<Repeats>,
    guidance: RefCell<Guidance>,
    patience: Timer,
    confirmation: Timer,
}

impl Scanner {
    pub fn new(
        device: Device,
        storage: Storage,
        dialog: &'static Dialog,
        library: &'static Library,
        lookups: &'static Lookups,
    ) -> &'static Self {
        let wish = page::parameter("camera").unwrap_or_default();
        let is_kiosk = device == Device::Kiosk;
        let faces_user = wish == "front" || (is_kiosk && wish != "rear");
        let scanner = forever(Self {
            camera: Camera::new(storage, if faces_user { "user" } else { "environment" }),
            is_offered: RwSignal::new(!(is_kiosk && wish == "none")),
            frame_box: RwSignal::new("0 0 1 1".to_owned()),
            outline: RwSignal::default(),
            advice: RwSignal::default(),
            just_read: RwSignal::new(false),
            is_struggling: RwSignal::new(false),
            reader: Reader::new(library),
            copier: Copier::new(),
            dialog,
            library,
            lookups,
            is_busy: Cell::new(false),
            has_new_frame: Cell::new(false),
            failures: Cell::new(0),
            repeats: RefCell::default(),
            guidance: RefCell::default(),
            patience: Timer::default(),
            confirmation: Timer::default(),
        });
        scanner.camera.on_each_frame(|| scanner.frame_arrived());
        time::after(WARM_UP_MS, || scanner.reader.start());
        if is_kiosk && wish.is_empty() {
            js::spawn(async {
                scanner
                    .is_offered
                    .set(!stream::camera_ids().await.is_empty())
            });
        }
        scanner
    }

    pub fn start(&'static self) {
        self.forget();
        self.failures.set(0);
        self.advice.set(guidance::AIM.to_owned());
        self.wait_patiently();
        self.reader.start();
        self.camera.start();
        time::after_render(page::scroll_to_top);
    }

    /// Turns the camera off, and keeps nothing of what it saw.
    pub fn clear(&self) {
        self.camera.stop();
        self.forget();
        self.copier.release();
    }

    fn forget(&self) {
        self.reader.reset();
        self.repeats.take();
        self.outline.set(String::new());
        self.advice.set(String::new());
    }

    fn wait_patiently(&'static self) {
        self.is_struggling.set(false);
        self.patience
            .set(PATIENCE_MS, || self.is_struggling.set(true));
    }

    /// Behind a dialog only the reading pauses: a new stream could mean a new permission prompt.
    fn is_reading(&self) -> bool {
        self.camera.state.get() == State::Live && !self.dialog.is_open()
    }

    fn frame_arrived(&'static self) {
        self.has_new_frame.set(true);
        if !self.is_reading() || self.is_busy.replace(true) {
            return;
        }
        js::spawn(async move {
            while self.has_new_frame.take() && self.is_reading() {
                let failures = if self.read_frame().await {
                    0
                } else {
                    self.failures.get() + 1
                };
                self.failures.set(failures);
                if failures >= MOST_FAILURES {
                    self.camera.fail(NO_READER);
                }
            }
            self.is_busy.set(false);
        });
    }

    /// False if the reader failed.
    async fn read_frame(&'static self) -> bool {
        // Copying a frame is the page's dearest step, so it gets a task to itself.
        time::next_task().await;
        let (true, Some(video)) = (self.reader.ready().await, camera::video()) else {
            return false;
        };
        let Some(picture) = self
            .copier
            .frame(&video, self.reader.takes_video_frames.get())
            .await
        else {
            return true;
        };
        let size = picture.size;
        let Some(scan) = self.reader.read(picture, false).await else {
            return false;
        };
        // Acting on a read is dear too, the first time.
        time::next_task().await;
        if self.is_reading() {
            let preview = picture::size_of(&video, "clientWidth", "clientHeight");
            self.consider(&scan, size, size.shown_in(preview));
        }
        true
    }

    fn consider(&'static self, scan: &Scan, size: Size, shown: Size) {
        let now = time::now();
        let classifier = self.library.classifier();
        let chosen = aim::choose(&scan.reads, (size, shown), &classifier, WayOfEntry::Camera);
        self.draw(
            size,
            chosen
                .as_ref()
                .map(|(read, _)| read.corners)
                .or(scan.region),
        );
        let confirmed = chosen.filter(|(read, _)| read.confirmed);
        let text = confirmed.as_ref().map(|(read, _)| read.text.as_str());
        let is_new = self.repeats.borrow_mut().is_new(text, now);
        let Some((_, verdict)) = confirmed else {
            if let Some(words) = self.guidance.borrow_mut().hint(&scan.hint, now) {
                set_if_changed(self.advice, words.to_owned());
            }
            return;
        };
        self.guidance.borrow_mut().hold(now);
        match verdict {
            Ok(request) => {
                self.wait_patiently();
                set_if_changed(self.advice, "Got it. Ready for the next book".to_owned());
                if is_new && !self.lookups.is_showing(&request) {
                    self.confirm();
                    self.lookups.start(request);
                }
            }
            Err(problem) => {
                if is_new && problem.cause == Cause::BorrowerCard {
                    self.lookups.show(Outcome::Refused(problem.message));
                } else if problem.cause != Cause::BorrowerCard {
                    set_if_changed(self.advice, problem.message);
                }
            }
        }
    }

    fn confirm(&'static self) {
        self.reader.reset();
        self.camera.note_use();
        self.just_read.set(true);
        self.confirmation
            .set(CONFIRM_MS, || self.just_read.set(false));
        device::buzz();
    }

    fn draw(&self, size: Size, corners: Option<Corners>) {
        let points: Vec<String> = corners
            .iter()
            .flatten()
            .map(|&at| (at as i32).to_string())
            .collect();
        set_if_changed(
            self.frame_box,
            format!("0 0 {} {}", size.width as i32, size.height as i32),
        );
        set_if_changed(self.outline, points.join(" "));
    }
}

fn set_if_changed(signal: RwSignal<String>, text: String) {
    if *signal.read_untracked() != text {
        signal.set(text);
    }
}
