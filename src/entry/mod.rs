//! Numbers that are typed: on the keypad, on a keyboard, or by a USB scanner.

mod burst;
mod keypad;
mod status;
mod usb;

use std::cell::Cell;

use leptos::prelude::*;
use shelfcite_api::WayOfEntry;
use shelfcite_codes::MAX_INPUT_CHARS;
use web_sys::HtmlInputElement;

use crate::app::{App, forever};
use crate::browser::{js, page, time};
use crate::library::Library;
use crate::lookup::{Lookups, Request};
pub use keypad::Keypad;
pub use usb::listen_for_scanners;

const FIELD_ID: &str = "number";

/// The "Barcode or ISBN" field. The element holds the text and the caret; this follows it.
pub struct Entry {
    text: RwSignal<String>,
    /// A scanner's number has been looked up, so the next character starts a new one.
    is_spent: Cell<bool>,
    /// Has the field and keypad built afresh.
    renewal: Trigger,
    library: &'static Library,
    lookups: &'static Lookups,
}

impl Entry {
    pub fn new(library: &'static Library, lookups: &'static Lookups) -> &'static Self {
        forever(Self {
            text: RwSignal::default(),
            is_spent: Cell::new(false),
            renewal: Trigger::new(),
            library,
            lookups,
        })
    }

    pub fn is_empty(&self) -> bool {
        self.text.read().is_empty()
    }

    pub fn set(&self, text: &str) {
        if let Some(field) = field() {
            field.set_value(text);
        }
        self.follow_field();
    }

    /// Leaves no trace. An emptied field would still have the browser's undo history.
    pub fn forget(&self) {
        self.set("");
        self.renewal.notify();
    }

    fn follow_field(&self) {
        self.is_spent.set(false);
        self.text
            .set(field().map(|field| field.value()).unwrap_or_default());
    }

    fn clear_if_spent(&self) {
        if self.is_spent.get() {
            self.set("");
        }
    }

    /// Types at the caret, as a keyboard would.
    fn insert(&self, text: &str) {
        self.clear_if_spent();
        if self.text.read().len() < MAX_INPUT_CHARS {
            self.replace_selection(text, 0);
        }
    }

    fn delete(&self) {
        self.replace_selection("", 1);
    }

    /// With nothing selected, `back` characters before the caret are replaced.
    fn replace_selection(&self, text: &str, back: u32) {
        let Some(field) = field() else { return };
        let start = field.selection_start().ok().flatten().unwrap_or(0);
        let end = field.selection_end().ok().flatten().unwrap_or(start);
        let start = if start == end {
            start.saturating_sub(back)
        } else {
            start
        };
        let _ = js::call(
            &field,
            "setRangeText",
            &[text.into(), start.into(), end.into(), "end".into()],
        );
        self.follow_field();
    }

    fn look_up(&self) {
        let text = self.text.get();
        if let Ok(request) =
            Request::new(&self.library.classifier(), &text, None, WayOfEntry::Keypad)
        {
            self.set("");
            self.lookups.start(request);
            self.lookups.reveal(true);
        }
    }
}

/// Leaves the camera for the keypad, perhaps with a number to correct.
pub fn show_keypad(app: App, text: Option<&str>) {
    app.scanner.camera.stop();
    if let Some(text) = text {
        app.entry.set(text);
    }
    time::after_render(|| {
        page::focus(FIELD_ID);
        page::scroll_to_top();
    });
}

fn field() -> Option<HtmlInputElement> {
    page::element(FIELD_ID)
}
