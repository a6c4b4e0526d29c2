//! The owner of the reader's worker: it starts it, gives it one picture at a time, and replaces
//! it if it crashes or falls silent.

use std::cell::{Cell, RefCell};

use js_sys::{Function, Promise};
use leptos::prelude::document;
use shelfcite_codes::Symbology;
use wasm_bindgen::prelude::*;
use web_sys::Worker;

use super::aim::{Corners, Read};
use super::picture::Picture;
use crate::app::forever;
use crate::browser::js;
use crate::browser::time::Timer;
use crate::library::Library;

/// Time to download the worker on a poor connection.
const START_MS: i32 = 30_000;
/// A frame takes milliseconds, and a large photo a second or two.
const FRAME_MS: i32 = 5_000;
const PHOTO_MS: i32 = 60_000;

/// What the reader saw in one picture.
pub struct Scan {
    pub reads: Vec<Read>,
    /// Where there seems to be a barcode that it could not read.
    pub region: Option<Corners>,
    pub hint: String,
}

pub struct Reader {
    library: &'static Library,
    worker: RefCell<Option<Worker>>,
    is_ready: Cell<bool>,
    /// The worker has said that a `VideoFrame` will do for a bitmap.
    pub takes_video_frames: Cell<bool>,
    /// Wakes whoever awaits the worker's next message.
    waiter: RefCell<Option<Function>>,
}

impl Reader {
    pub fn new(library: &'static Library) -> &'static Self {
        forever(Self {
            library,
            worker: RefCell::default(),
            is_ready: Cell::new(false),
            takes_video_frames: Cell::new(false),
            waiter: RefCell::default(),
        })
    }

    pub fn start(&'static self) {
        if self.worker.borrow().is_some() {
            return;
        }
        // The build writes the worker's hashed name into the page.
        let meta = document()
            .query_selector("meta[name=reader]")
            .ok()
            .flatten();
        let address = meta
            .and_then(|meta| meta.get_attribute("content"))
            .unwrap_or_default();
        let Ok(worker) = Worker::new(&address) else {
            return;
        };
        js::listen(&worker, "message", |event| {
            let message = js::get(&event, "data");
            if js::text(&message, "type") == "failed" {
                return self.stop();
            }
            if !self.is_ready.replace(true) {
                self.takes_video_frames
                    .set(js::get(&message, "videoFrames").is_truthy());
            }
            self.wake(&message);
        });
        js::listen(&worker, "error", |event| {
            event.prevent_default();
            self.stop();
        });
        self.worker.replace(Some(worker));
    }

    /// Ends the worker, and frees its memory. The next picture starts another.
    pub fn stop(&self) {
        if let Some(worker) = self.worker.take() {
            worker.terminate();
        }
        self.is_ready.set(false);
        self.wake(&JsValue::UNDEFINED);
    }

    /// False if the worker would not start.
    pub async fn ready(&'static self) -> bool {
        self.start();
        if !self.is_ready.get() && self.worker.borrow().is_some() {
            self.next_message(START_MS).await;
        }
        self.is_ready.get()
    }

    /// Forgets earlier frames, so that their evidence cannot count towards the next book.
    pub fn reset(&self) {
        if let Some(worker) = self.worker.borrow().as_ref() {
            let _ = worker.post_message(&js::object(&[("type", "reset".into())]));
        }
    }

    /// `None` if the worker failed. Callers take turns.
    pub async fn read(&'static self, picture: Picture, is_photo: bool) -> Option<Scan> {
        let symbologies = self.library.classifier().symbologies();
        let names: Vec<JsValue> = symbologies.iter().map(|one| one.as_str().into()).collect();
        let is_ascii = self.library.setting(|config| config.telepen_ascii);
        let message = js::object(&[
            ("type", "frame".into()),
            ("id", 0.into()),
            ("width", picture.size.width.into()),
            ("height", picture.size.height.into()),
            (picture.form, picture.pixels.clone()),
            ("symbologies", js::array(&names).into()),
            ("telepen", if is_ascii { "ascii" } else { "numeric" }.into()),
            ("still", is_photo.into()),
        ]);
        let worker = self.worker.borrow().clone()?;
        worker
            .post_message_with_transfer(&message, &js::array(&[picture.pixels]))
            .ok()?;
        let reply = self
            .next_message(if is_photo { PHOTO_MS } else { FRAME_MS })
            .await;
        (js::text(&reply, "type") == "result").then(|| Scan {
            reads: js::members(&js::get(&reply, "reads"))
                .iter()
                .filter_map(read)
                .collect(),
            region: corners(&js::get(&reply, "region")),
            hint: js::text(&reply, "hint"),
        })
    }

    /// `undefined` if the worker ended instead.
    async fn next_message(&'static self, limit_ms: i32) -> JsValue {
        let silence = Timer::default();
        silence.set(limit_ms, || self.stop());
        let message = Promise::new(&mut |resolve, _| _ = self.waiter.replace(Some(resolve)));
        js::settled(Ok(message.into())).await.unwrap_or_default()
    }

    fn wake(&self, message: &JsValue) {
        if let Some(waiter) = self.waiter.take() {
            let _ = waiter.call1(&JsValue::NULL, message);
        }
    }
}

fn read(read: &JsValue) -> Option<Read> {
    Some(Read {
        symbology: Symbology::from_name(&js::text(read, "symbology"))?,
        text: js::text(read, "text"),
        corners: corners(&js::get(read, "corners"))?,
        confirmed: js::get(read, "confirmed").is_truthy(),
    })
}

fn corners(numbers: &JsValue) -> Option<Corners> {
    let numbers: Vec<f64> = js::members(numbers)
        .iter()
        .filter_map(JsValue::as_f64)
        .collect();
    numbers.try_into().ok()
}
