//! A frame's pixels, brought into WebAssembly as grey.

use js_sys::{ArrayBuffer, Reflect, Uint8ClampedArray, Uint32Array};
use wasm_bindgen::prelude::*;
use web_sys::{ImageBitmap, OffscreenCanvas, OffscreenCanvasRenderingContext2d as Context};

use crate::messages::{Request, object};

/// Pixels copied at a time. The colour frame never enters our memory whole, and a piece this
/// small is still in the processor's cache when it is made grey.
const PIECE: usize = 16 * 1024;

/// Buffers and a canvas that serve every frame.
#[derive(Default)]
pub struct Pixels {
    grey: Vec<u8>,
    piece: Vec<u32>,
    context: Option<Context>,
}

impl Pixels {
    pub fn grey(&mut self, request: &Request, width: u32, height: u32) -> Result<&[u8], String> {
        let rgba = match request.bitmap() {
            Some(bitmap) => self
                .draw(&bitmap, width, height)
                .map_err(|_| "the bitmap could not be drawn on an OffscreenCanvas")?,
            None => request
                .rgba()
                .ok_or("expected a bitmap or an rgba buffer, found neither")?,
        };
        let (expected, found) = (4 * width * height, rgba.byte_length());
        if expected != found {
            return Err(format!(
                "expected {expected} bytes for {width} by {height} pixels, found {found}"
            ));
        }
        let source = Uint32Array::new(&rgba);
        self.grey.resize((width * height) as usize, 0);
        self.piece.resize(PIECE, 0);
        for (grey, from) in self.grey.chunks_mut(PIECE).zip((0..).step_by(PIECE)) {
            let piece = &mut self.piece[..grey.len()];
            source
                .subarray(from, from + piece.len() as u32)
                .copy_to(piece);
            to_grey(piece, grey);
        }
        Ok(&self.grey)
    }

    fn draw(
        &mut self,
        bitmap: &ImageBitmap,
        width: u32,
        height: u32,
    ) -> Result<ArrayBuffer, JsValue> {
        let context = match &mut self.context {
            Some(context) => context,
            empty => {
                let settings = object(&[("willReadFrequently", true.into())]);
                let context = OffscreenCanvas::new(width, height)?
                    .get_context_with_context_options("2d", &settings)?;
                empty.insert(context.ok_or(JsValue::NULL)?.unchecked_into())
            }
        };
        let canvas = context.canvas();
        if (canvas.width(), canvas.height()) != (width, height) {
            canvas.set_width(width);
            canvas.set_height(height);
        }
        let (width, height) = (f64::from(width), f64::from(height));
        context.clear_rect(0.0, 0.0, width, height);
        context.draw_image_with_image_bitmap_and_dw_and_dh(bitmap, 0.0, 0.0, width, height)?;
        // `ImageData::data` would copy the whole colour frame into our memory.
        let data = Reflect::get(
            &context.get_image_data(0.0, 0.0, width, height)?.into(),
            &"data".into(),
        )?;
        Ok(data.unchecked_into::<Uint8ClampedArray>().buffer())
    }
}

/// A quarter red, half green and a quarter blue, with anything transparent laid on white.
fn to_grey(rgba: &[u32], grey: &mut [u8]) {
    let mut opaque = u32::MAX;
    let mut level = |pixel: u32| {
        opaque &= pixel;
        (((pixel & 0xFF) + (pixel >> 7 & 0x1FE) + (pixel >> 16 & 0xFF)) >> 2) as u8
    };
    // Eight at a time, as each turn of a loop has a cost of its own in WebAssembly.
    let ((eights, rest), (grey_eights, grey_rest)) =
        (rgba.as_chunks::<8>(), grey.as_chunks_mut::<8>());
    for (grey, pixels) in grey_eights.iter_mut().zip(eights) {
        *grey = pixels.map(&mut level);
    }
    for (grey, &pixel) in grey_rest.iter_mut().zip(rest) {
        *grey = level(pixel);
    }
    if opaque >> 24 != 0xFF {
        for (grey, pixel) in grey.iter_mut().zip(rgba) {
            *grey = 255 - (u32::from(255 - *grey) * (pixel >> 24) / 255) as u8;
        }
    }
}
