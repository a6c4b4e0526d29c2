//! One open camera. Dropping it turns the camera off.

use leptos::prelude::window;
use wasm_bindgen::prelude::*;

use crate::browser::js;

/// Without a size WebKit gives 640 by 480, in which the bars of a label merge.
const WIDTH: u32 = 1280;
const HEIGHT: u32 = 720;

pub const MISSING: &str = "No camera was found on this device. Type the number instead.";
const INSECURE: &str =
    "The camera works only on a secure (HTTPS) page, and this one is not. Type the number instead.";
const REFUSED: &str = "Permission to use the camera was refused. Allow it in the browser’s settings for this site, or type the number instead.";
const BUSY: &str = "The camera would not start. Another app may be using it. Close that and try again, or type the number instead.";

pub struct Stream {
    pub media: JsValue,
    pub track: JsValue,
    wake_lock: JsValue,
}

impl Stream {
    /// Opens the camera with this id if it is still there, or else one facing this way. The error
    /// is for the user.
    pub async fn open(id: Option<String>, facing: &str) -> Result<Self, &'static str> {
        if !window().is_secure_context() {
            return Err(INSECURE);
        }
        if !js::get(&devices(), "getUserMedia").is_function() {
            return Err(MISSING);
        }
        let mut opened = Err(MISSING);
        if let Some(id) = id {
            opened = request("deviceId", "exact", &id).await;
        }
        // Asking only for a direction lets an iPhone choose its multi-lens camera, which focuses close.
        if matches!(opened, Err(why) if why != REFUSED) {
            opened = request("facingMode", "ideal", facing).await;
        }
        let media = opened?;
        let track = tracks(&media).into_iter().next().unwrap_or_default();
        let wake_lock = js::call(&js::navigator("wakeLock"), "request", &["screen".into()]);
        js::ignore(wake_lock.clone());
        Ok(Self {
            media,
            track,
            wake_lock: wake_lock.unwrap_or_default(),
        })
    }

    /// Empty until frames flow.
    pub fn capability(&self, name: &str) -> JsValue {
        js::get(
            &js::call(&self.track, "getCapabilities", &[]).unwrap_or_default(),
            name,
        )
    }

    pub fn setting(&self, name: &str) -> String {
        js::text(
            &js::call(&self.track, "getSettings", &[]).unwrap_or_default(),
            name,
        )
    }

    /// Each call replaces the last, so it takes every setting.
    pub fn apply(&self, settings: &[(&str, JsValue)]) {
        let sets: Vec<JsValue> = settings.chunks(1).map(js::object).collect();
        let constraints = js::object(&[("advanced", js::array(&sets).into())]);
        js::ignore(js::call(&self.track, "applyConstraints", &[constraints]));
    }
}

impl Drop for Stream {
    fn drop(&mut self) {
        for track in tracks(&self.media) {
            let _ = js::call(&track, "stop", &[]);
        }
        let wake_lock = self.wake_lock.clone();
        js::spawn(async {
            if let Ok(lock) = js::settled(Ok(wake_lock)).await {
                js::ignore(js::call(&lock, "release", &[]));
            }
        });
    }
}

/// The ids of the cameras. They are blank until the user has allowed one.
pub async fn camera_ids() -> Vec<String> {
    let all = js::settled(js::call(&devices(), "enumerateDevices", &[])).await;
    let all = js::members(&all.unwrap_or_default());
    let cameras = all
        .iter()
        .filter(|device| js::text(device, "kind") == "videoinput");
    cameras.map(|camera| js::text(camera, "deviceId")).collect()
}

async fn request(choose_by: &str, strictness: &str, value: &str) -> Result<JsValue, &'static str> {
    let ideal = |value: JsValue| js::object(&[("ideal", value)]);
    let video = js::object(&[
        (choose_by, js::object(&[(strictness, value.into())])),
        ("width", ideal(WIDTH.into())),
        ("height", ideal(HEIGHT.into())),
        // The camera's own nearest size is sharper than one cropped and scaled to fit.
        ("resizeMode", ideal("none".into())),
    ]);
    let constraints = js::object(&[("video", video), ("audio", false.into())]);
    let opened = js::settled(js::call(&devices(), "getUserMedia", &[constraints])).await;
    opened.map_err(|error| match js::text(&error, "name").as_str() {
        "NotAllowedError" | "SecurityError" => REFUSED,
        "NotFoundError" | "OverconstrainedError" | "NotSupportedError" => MISSING,
        _ => BUSY,
    })
}

fn devices() -> JsValue {
    js::navigator("mediaDevices")
}

fn tracks(media: &JsValue) -> Vec<JsValue> {
    js::members(&js::call(media, "getTracks", &[]).unwrap_or_default())
}
