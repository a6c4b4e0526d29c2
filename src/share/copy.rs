//! Copying and emailing. The texts are already on the device, so both work inside the tap.

use leptos::prelude::*;
use shelfcite_api::Formatted;

use crate::app::App;
use crate::browser::{clipboard, device, js, page};
use crate::service;
use crate::ui::counted;

/// The longest `mailto:` address that Windows passes on, and a safe length elsewhere.
const WINDOWS_MAILTO: usize = 2_000;
const OTHER_MAILTO: usize = 30_000;

pub fn copy_one(app: App, citation: &Formatted) {
    copy(
        app,
        citation.text.clone(),
        Some(paragraph(citation)),
        "Reference copied.".to_owned(),
    );
}

pub fn copy_in_text(app: App, in_text: &Formatted) {
    let html = format!("<meta charset=\"utf-8\">{}", in_text.html);
    copy(
        app,
        in_text.text.clone(),
        Some(html),
        format!("Copied {}", in_text.text),
    );
}

pub fn copy_all(app: App) {
    let Formatted { text, html } = whole_list(app, "\n");
    let caution = if app.list.is_stale() {
        " Some are not yet in the chosen style."
    } else {
        ""
    };
    copy(
        app,
        text,
        Some(html),
        format!("{} copied.{caution}", counted(app.list.len(), "reference")),
    );
}

pub fn copy(app: App, text: String, html: Option<String>, done: String) {
    let copying = clipboard::copy(text, html);
    js::spawn(async move {
        if copying.await {
            service::count_export("copy");
            app.notices.toast(&done);
        } else {
            app.notices
                .toast("The browser would not copy it. Select the text and copy it by hand.");
        }
    });
}

/// The address that opens the user's mail program, and whether the list fitted in it.
pub fn email_address(app: App) -> (String, bool) {
    let address = |body: &str| {
        format!(
            "mailto:?subject=My%20references&body={}",
            page::encode(body)
        )
    };
    let whole = address(&whole_list(app, "\r\n\r\n").text);
    if whole.len()
        <= if device::is_windows() {
            WINDOWS_MAILTO
        } else {
            OTHER_MAILTO
        }
    {
        (whole, true)
    } else {
        (
            address("The list is too long to fill in, so it has been copied. Paste it here."),
            false,
        )
    }
}

fn whole_list(app: App, between: &str) -> Formatted {
    let contents = app.list.contents.read();
    let citations = || {
        contents
            .sorted()
            .into_iter()
            .map(|reference| &reference.citation)
    };
    Formatted {
        text: citations()
            .map(|citation| citation.text.as_str())
            .collect::<Vec<_>>()
            .join(between),
        html: citations().map(paragraph).collect(),
    }
}

fn paragraph(citation: &Formatted) -> String {
    format!("<p>{}</p>", citation.html)
}
