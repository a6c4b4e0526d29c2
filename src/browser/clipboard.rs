//! Copying rich and plain text together.

use leptos::prelude::document;
use wasm_bindgen::prelude::*;

use super::{files, js};

/// Starts to copy at once, since Safari allows it only inside the tap, and yields whether it
/// worked.
pub fn copy(text: String, html: Option<String>) -> impl Future<Output = bool> {
    let mut flavours = vec![("text/plain", text)];
    flavours.extend(html.map(|html| ("text/html", html)));
    let started = write(&flavours);
    let copied_already = started.is_err() && copy_by_command(flavours.clone());
    async move { copied_already || js::settled(started).await.is_ok() || copy_by_command(flavours) }
}

fn write(flavours: &[(&str, String)]) -> js::Outcome {
    let mut blobs = Vec::new();
    for (media_type, content) in flavours {
        blobs.push((*media_type, files::blob(&content.into(), media_type)?));
    }
    let item = js::construct("ClipboardItem", &[js::object(&blobs)])?;
    let items = js::array(&[item]).into();
    js::call(&js::navigator("clipboard"), "write", &[items])
}

/// The older way, which also works on a page that is not on HTTPS.
fn copy_by_command(flavours: Vec<(&'static str, String)>) -> bool {
    let listener = js::function(Box::new(move |event| {
        let data = js::get(&event, "clipboardData");
        for (media_type, content) in &flavours {
            let _ = js::call(&data, "setData", &[(*media_type).into(), content.into()]);
        }
        js::call(&event, "preventDefault", &[]).unwrap_or_default()
    }));
    let document = document();
    let _ = document.add_event_listener_with_callback("copy", listener.unchecked_ref());
    let copied = js::call(&document, "execCommand", &["copy".into()]);
    let _ = document.remove_event_listener_with_callback("copy", listener.unchecked_ref());
    copied.is_ok_and(|copied| copied.is_truthy())
}
