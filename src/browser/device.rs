//! What the app is running on.

use shelfcite_api::Device;

use super::{js, page};

/// The shorter side, in CSS pixels, from which a touch screen counts as a tablet.
const TABLET_SIDE: f64 = 600.0;

pub fn detect() -> Device {
    let side = |name| js::get(&js::global("screen"), name).as_f64().unwrap_or(0.0);
    if page::parameter("kiosk").is_some() {
        Device::Kiosk
    } else if !page::matches_media("(pointer: coarse)") {
        Device::Desktop
    } else if side("width").min(side("height")) < TABLET_SIDE {
        Device::Phone
    } else {
        Device::Tablet
    }
}

/// Opened from the home screen of an iPhone or iPad.
pub fn is_installed_on_ios() -> bool {
    js::navigator("standalone").as_bool() == Some(true)
}

/// In a browser tab on an iPhone or iPad, which never offers to install an app by itself.
pub fn can_install_on_ios() -> bool {
    let is_touch = js::navigator("maxTouchPoints").as_f64() > Some(1.0);
    let agent = user_agent();
    let is_ios = agent.contains("iPhone")
        || agent.contains("iPad")
        || (agent.contains("Macintosh") && is_touch);
    is_ios && !is_installed_on_ios()
}

pub fn is_windows() -> bool {
    user_agent().contains("Windows")
}

/// A short buzz, where there is a motor. There is never a beep: this is a library.
pub fn buzz() {
    if js::get(&js::navigator("userActivation"), "hasBeenActive").is_truthy() {
        let _ = js::call(&js::global("navigator"), "vibrate", &[40.into()]);
    }
}

fn user_agent() -> String {
    js::navigator("userAgent").as_string().unwrap_or_default()
}
