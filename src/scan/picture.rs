//! Pixels for the worker, from the camera or from a photo.

use leptos::prelude::document;
use wasm_bindgen::prelude::*;
use web_sys::{HtmlCanvasElement, HtmlVideoElement};

use super::aim::Size;
use crate::browser::js;

pub struct Picture {
    pub size: Size,
    /// The field of the worker's message that the pixels go in: `bitmap` or `rgba`.
    pub form: &'static str,
    pub pixels: JsValue,
}

/// Copies pictures through one canvas, since Safari frees canvases late.
pub struct Copier {
    canvas: Option<HtmlCanvasElement>,
    /// A worker with its own canvas takes the copying off the page's thread.
    worker_can_draw: bool,
}

impl Copier {
    pub fn new() -> Self {
        let offscreen = js::construct("OffscreenCanvas", &[1.into(), 1.into()]);
        let context = offscreen.and_then(|canvas| js::call(&canvas, "getContext", &["2d".into()]));
        Self {
            canvas: document()
                .create_element("canvas")
                .ok()
                .map(JsCast::unchecked_into),
            worker_can_draw: context.is_ok_and(|context| context.is_truthy()),
        }
    }

    /// The size is read afresh each time: it changes when a phone is turned.
    pub async fn frame(&self, video: &HtmlVideoElement, may_lend: bool) -> Option<Picture> {
        if may_lend
            && self.worker_can_draw
            && let Some(picture) = lend(video)
        {
            return Some(picture);
        }
        if self.worker_can_draw {
            let making = js::call(&js_sys::global(), "createImageBitmap", &[video.into()]);
            if let Ok(bitmap) = js::settled(making).await {
                let size = size_of(&bitmap, "width", "height");
                return Some(Picture {
                    size,
                    form: "bitmap",
                    pixels: bitmap,
                });
            }
        }
        self.draw(video, size_of(video, "videoWidth", "videoHeight"))
    }

    /// Scales while it draws, so the canvas is never larger than `size`.
    pub fn draw(&self, source: &JsValue, size: Size) -> Option<Picture> {
        let canvas = self.canvas.as_ref()?;
        if size_of(canvas, "width", "height") != size {
            canvas.set_width(size.width as u32);
            canvas.set_height(size.height as u32);
        }
        let options = js::object(&[("willReadFrequently", true.into())]);
        let context = js::call(canvas, "getContext", &["2d".into(), options]).ok()?;
        js::set(&context, "imageSmoothingQuality", &"high".into());
        let drawing = [
            source.clone(),
            0.into(),
            0.into(),
            size.width.into(),
            size.height.into(),
        ];
        js::call(&context, "drawImage", &drawing).ok()?;
        let image = js::call(&context, "getImageData", &drawing[1..]).ok()?;
        let pixels = js::get(&js::get(&image, "data"), "buffer");
        Some(Picture {
            size,
            form: "rgba",
            pixels,
        })
    }

    /// Frees the canvas's memory, and leaves no picture in it.
    pub fn release(&self) {
        if let Some(canvas) = &self.canvas {
            canvas.set_width(0);
        }
    }
}

/// The video's own frame, with no copying at all. Only in Chromium, which this class marks out:
/// the tests have no other browser with a real camera stream to try it on.
fn lend(video: &HtmlVideoElement) -> Option<Picture> {
    if js::global("MediaStreamTrackProcessor").is_undefined() {
        return None;
    }
    let pixels = js::construct("VideoFrame", &[video.into()]).ok()?;
    let size = size_of(&pixels, "displayWidth", "displayHeight");
    Some(Picture {
        size,
        form: "bitmap",
        pixels,
    })
}

pub fn size_of(thing: &JsValue, width: &str, height: &str) -> Size {
    let side = |name| js::get(thing, name).as_f64().unwrap_or(0.0);
    Size {
        width: side(width),
        height: side(height),
    }
}
