//! The barcode reader as a web worker. Messages are plain objects.
//!
//! | From | Message |
//! |---|---|
//! | worker | `{type: "ready", videoFrames: true}`, once. Anything posted earlier is lost |
//! | page | `{type: "frame", id, width, height, bitmap or rgba, symbologies, telepen, still}` |
//! | worker | `{type: "result", id, reads: [{symbology, text, corners, confirmed}], region, hint}` |
//! | worker | `{type: "error", id, message}` |
//! | page | `{type: "reset"}`, to forget earlier frames. It has no reply |
//!
//! `bitmap` is an `ImageBitmap` or a `VideoFrame`, which the worker closes, and `rgba` an
//! `ArrayBuffer`. `still` marks a photo, which is read thoroughly and on its own. Corners are
//! eight numbers in the frame's pixels, x and y by turns.

mod messages;
mod pixels;

use shelfcite_reader::{Effort, Frame, Scan, Tracker, scan};
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use messages::Request;
use pixels::Pixels;

#[derive(Default)]
struct Worker {
    tracker: Tracker,
    pixels: Pixels,
}

impl Worker {
    fn answer(&mut self, request: &Request) -> Option<JsValue> {
        let outcome = match request.kind().as_str() {
            "reset" => {
                self.tracker.reset();
                return None;
            }
            "frame" => self.scan(request),
            other => Err(format!(
                "expected a message of type frame or reset, found \"{other}\""
            )),
        };
        if let Some(bitmap) = request.bitmap() {
            bitmap.close();
        }
        Some(match outcome {
            Ok(scan) => messages::result(request, &scan),
            Err(message) => messages::error(request, &message),
        })
    }

    fn scan(&mut self, request: &Request) -> Result<Scan, String> {
        let (options, (width, height)) = (request.options()?, request.size()?);
        let grey = self.pixels.grey(request, width, height)?;
        let frame =
            Frame::new(grey, width as usize, height as usize).map_err(|error| error.to_string())?;
        Ok(match options.effort {
            Effort::Camera => self.tracker.scan(frame, &options),
            _ => scan(frame, &options),
        })
    }
}

fn post(message: &JsValue) {
    // Posting fails only for values that cannot be cloned, and these are plain data.
    let _ = scope().post_message(message);
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn main() {
    let mut worker = Worker::default();
    let listener = Closure::<dyn FnMut(MessageEvent)>::new(move |event: MessageEvent| {
        if let Some(reply) = worker.answer(&Request(event.data())) {
            post(&reply);
        }
    });
    scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
    post(&messages::ready());
}
