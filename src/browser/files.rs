//! Files that the user saves, shares or picks.

use leptos::prelude::document;
use wasm_bindgen::prelude::*;
use web_sys::{Event, File, HtmlAnchorElement, HtmlInputElement, Url};

use super::{device, js, time};

/// How long a download has to start before its address is released.
const DOWNLOAD_MS: i32 = 60_000;

pub struct TextFile<'a> {
    pub name: &'a str,
    pub media_type: &'a str,
    pub content: &'a str,
}

impl TextFile<'_> {
    /// Downloads the file. In an app on iOS's home screen a download opens a preview with no way
    /// back, so there it goes to the share sheet, which has "Save to Files".
    pub fn save(&self) {
        if device::is_installed_on_ios() && self.can_share() {
            self.share();
        } else if let Ok(file) = self.to_file() {
            let _ = download(&file);
        }
    }

    /// Chrome shares only some kinds of file.
    pub fn can_share(&self) -> bool {
        self.call_navigator("canShare")
            .is_ok_and(|can| can.is_truthy())
    }

    /// Opens the share sheet, or downloads the file if the browser refuses after all.
    pub fn share(&self) {
        let (sharing, file) = (self.call_navigator("share"), self.to_file());
        js::spawn(async move {
            if let (Err(error), Ok(file)) = (js::settled(sharing).await, file)
                && js::text(&error, "name") != "AbortError"
                && !device::is_installed_on_ios()
            {
                let _ = download(&file);
            }
        });
    }

    fn call_navigator(&self, method: &str) -> js::Outcome {
        let files = js::array(&[self.to_file()?.into()]);
        let data = js::object(&[("files", files.into())]);
        js::call(&js::global("navigator"), method, &[data])
    }

    fn to_file(&self) -> Result<File, JsValue> {
        let parts = js::array(&[self.content.into()]).into();
        let options = js::object(&[("type", self.media_type.into())]);
        js::construct("File", &[parts, self.name.into(), options]).map(JsCast::unchecked_into)
    }
}

fn download(file: &File) -> Result<(), JsValue> {
    let address = Url::create_object_url_with_blob(file)?;
    let link: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
    link.set_href(&address);
    link.set_download(&file.name());
    link.click();
    time::after(DOWNLOAD_MS, move || drop(Url::revoke_object_url(&address)));
    Ok(())
}

pub fn blob(content: &JsValue, media_type: &str) -> js::Outcome {
    let parts = js_sys::Array::of1(content).into();
    js::construct("Blob", &[parts, js::object(&[("type", media_type.into())])])
}

/// The file that was just picked. The input is emptied, so that the same can be picked again.
pub fn picked(change: &Event) -> Option<File> {
    let input: HtmlInputElement = change.target()?.unchecked_into();
    let file = input.files()?.get(0);
    input.set_value("");
    file
}

/// A file's text, whether it was saved as UTF-8 or, by Windows, as UTF-16.
pub async fn read_text(file: &File) -> Result<String, JsValue> {
    let bytes = js_sys::Uint8Array::new(&js::settled(Ok(file.array_buffer().into())).await?);
    let encoding = match bytes.slice(0, 2).to_vec()[..] {
        [0xFF, 0xFE] => "utf-16le",
        [0xFE, 0xFF] => "utf-16be",
        _ => "utf-8",
    };
    let decoder = js::construct("TextDecoder", &[encoding.into()])?;
    let text = js::call(&decoder, "decode", &[bytes.into()])?;
    Ok(text.as_string().unwrap_or_default())
}
