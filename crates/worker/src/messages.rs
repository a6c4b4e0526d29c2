//! The worker's messages, to and from JavaScript objects.

use js_sys::{Array, ArrayBuffer, Object, Reflect};
use shelfcite_reader::{Corners, Effort, Options, Read, Scan, Symbology, TelepenMode};
use wasm_bindgen::prelude::*;
use web_sys::ImageBitmap;

/// Room for a 64-megapixel photo. WebAssembly never gives memory back, so there must be a limit.
const MAX_PIXELS: f64 = 66e6;

pub struct Request(pub JsValue);

impl Request {
    fn field(&self, name: &str) -> JsValue {
        Reflect::get(&self.0, &name.into()).unwrap_or_default()
    }

    pub fn kind(&self) -> String {
        self.field("type").as_string().unwrap_or_default()
    }

    pub fn bitmap(&self) -> Option<ImageBitmap> {
        // A `VideoFrame` is drawn and closed by the same calls.
        let bitmap = self.field("bitmap");
        let closes = Reflect::get(&bitmap, &"close".into()).is_ok_and(|close| close.is_function());
        closes.then(|| bitmap.unchecked_into())
    }

    pub fn rgba(&self) -> Option<ArrayBuffer> {
        self.field("rgba").dyn_into().ok()
    }

    pub fn size(&self) -> Result<(u32, u32), String> {
        let side = |name| {
            self.field(name)
                .as_f64()
                .filter(|&side| side >= 1.0 && side.fract() == 0.0)
        };
        let (width, height) = side("width")
            .zip(side("height"))
            .ok_or("expected a width and a height in whole pixels")?;
        let size = (width as u32, height as u32);
        if width * height > MAX_PIXELS {
            return Err(format!(
                "expected at most {} megapixels, found {} by {} pixels",
                (MAX_PIXELS / 1e6) as u32,
                size.0,
                size.1
            ));
        }
        Ok(size)
    }

    pub fn options(&self) -> Result<Options, String> {
        let mut options = Options::default();
        if let Some(names) = self.field("symbologies").dyn_ref::<Array>() {
            let parse = |name: JsValue| name.as_string().unwrap_or_default().parse::<Symbology>();
            options.symbologies = names
                .iter()
                .map(parse)
                .collect::<Result<_, _>>()
                .map_err(|error| error.to_string())?;
        }
        options.telepen = match self.field("telepen").as_string().as_deref() {
            None | Some("numeric") => TelepenMode::Numeric,
            Some("ascii") => TelepenMode::Ascii,
            Some(other) => {
                return Err(format!(
                    "expected telepen to be numeric or ascii, found \"{other}\""
                ));
            }
        };
        options.effort = if self.field("still").is_truthy() {
            Effort::Thorough
        } else {
            Effort::Camera
        };
        Ok(options)
    }
}

pub fn object(fields: &[(&str, JsValue)]) -> JsValue {
    let object = Object::new();
    for (name, value) in fields {
        // Setting a field of a new plain object cannot fail.
        let _ = Reflect::set(&object, &(*name).into(), value);
    }
    object.into()
}

pub fn ready() -> JsValue {
    object(&[("type", "ready".into()), ("videoFrames", true.into())])
}

pub fn error(request: &Request, message: &str) -> JsValue {
    object(&[
        ("type", "error".into()),
        ("id", request.field("id")),
        ("message", message.into()),
    ])
}

pub fn result(request: &Request, scan: &Scan) -> JsValue {
    object(&[
        ("type", "result".into()),
        ("id", request.field("id")),
        (
            "reads",
            scan.reads.iter().map(read).collect::<Array>().into(),
        ),
        (
            "region",
            scan.region.as_ref().map_or(JsValue::NULL, corners),
        ),
        (
            "hint",
            scan.hint.map_or(JsValue::NULL, |hint| hint.name().into()),
        ),
    ])
}

fn read(read: &Read) -> JsValue {
    object(&[
        ("symbology", read.symbology.name().into()),
        ("text", read.text.as_str().into()),
        ("corners", corners(&read.corners)),
        ("confirmed", read.confirmed.into()),
    ])
}

fn corners(corners: &Corners) -> JsValue {
    corners
        .iter()
        .flat_map(|point| [point.x, point.y])
        .map(JsValue::from)
        .collect::<Array>()
        .into()
}
