//! Keys from a keyboard or a USB scanner, wherever the focus is.

use std::cell::{Cell, RefCell};

use leptos::prelude::*;
use shelfcite_codes::Cause;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlInputElement, KeyboardEvent};

use super::FIELD_ID;
use super::burst::{Burst, PAUSE_MS, Stroke};
use crate::app::{App, forever};
use crate::browser::time::Timer;
use crate::browser::{js, page};
use crate::editor;
use crate::lookup::Outcome;

struct Listener {
    app: App,
    burst: RefCell<Burst>,
    pause: Timer,
    /// Another field that the burst is typing into, and what that held before.
    trespass: RefCell<Option<(HtmlInputElement, String)>>,
    /// When the last scan's suffix came. A second one may follow.
    ended_at: Cell<f64>,
    /// The kiosk reader whose burst it is.
    reader: Cell<u32>,
}

/// Starts once the field is on screen, with the keys that came before.
pub fn listen_for_scanners(app: App) {
    let listener = forever(Listener {
        app,
        burst: RefCell::default(),
        pause: Timer::default(),
        trespass: RefCell::default(),
        ended_at: Cell::new(f64::MIN),
        reader: Cell::new(0),
    });
    for event in js::members(&js::call(&window(), "takeEarlyKeys", &[]).unwrap_or_default()) {
        listener.replay(event.unchecked_ref());
    }
    js::listen(&document(), "keydown", |event| {
        listener.key_down(event.unchecked_ref())
    });
    js::listen(&document(), "paste", move |_| {
        if other_field().is_none() && !app.dialog.is_open() {
            page::focus(FIELD_ID);
        }
    });
}

impl Listener {
    /// Takes a key that had no field to go to, and does the browser's part as well.
    fn replay(&'static self, event: &KeyboardEvent) {
        self.key_down(event);
        if event.default_prevented() || event.ctrl_key() || event.meta_key() || event.alt_key() {
            return;
        }
        let entry = self.app.entry;
        match js::text(event, "key").as_str() {
            "Enter" if !entry.is_spent.get() => entry.look_up(),
            "Backspace" => entry.delete(),
            key if key.chars().count() == 1 => entry.insert(key),
            _ => {}
        }
    }

    fn key_down(&'static self, event: &KeyboardEvent) {
        let other_field = other_field();
        let wants_scans = |field: &Element| matches!(field.closest(".takes-scans"), Ok(Some(_)));
        if event.meta_key() || event.repeat() || other_field.as_ref().is_some_and(wants_scans) {
            return;
        }
        let stroke = Stroke {
            key: js::text(event, "key"),
            code: js::text(event, "code"),
            shift: event.shift_key(),
            control: event.ctrl_key(),
            alt: event.alt_key(),
            at: event.time_stamp(),
        };
        if !self.burst.borrow().continues_at(stroke.at) {
            self.finish(false);
        }
        if stroke.is_suffix() {
            let is_enter = stroke.key != "Tab";
            if self.finish(is_enter && other_field.is_none()) {
                self.ended_at.set(stroke.at);
                event.prevent_default();
            } else if is_enter && stroke.at - self.ended_at.get() < PAUSE_MS {
                event.prevent_default();
            }
            return;
        }
        let in_scan = self.burst.borrow().is_fast();
        if stroke.is_control_code() || stroke.key == "Escape" {
            // Telepen's control codes, but only in a scan on our own field: else they are shortcuts.
            if !in_scan
                || !is_telepen_code(&stroke)
                || other_field.is_some()
                || self.app.dialog.is_open()
            {
                return;
            }
            event.prevent_default();
        } else if stroke.character().is_some() || stroke.key == "Dead" {
            // A lone space presses the focused button.
            let presses = stroke.key == " " && !self.burst.borrow().continues_at(stroke.at);
            if other_field.is_none() && !presses {
                self.type_in_our_field(event);
            }
        } else if matches!(stroke.key.as_str(), "Backspace" | "Delete") {
            self.burst.take();
            return;
        } else if !stroke.alt {
            return;
        }
        if !self.burst.borrow().continues_at(stroke.at) {
            let field = other_field.map(JsCast::unchecked_into::<HtmlInputElement>);
            self.trespass
                .replace(field.map(|field| (field.clone(), field.value())));
        }
        self.burst.borrow_mut().push(stroke);
        self.reader.set(self.app.lookups.session());
        self.pause.set(PAUSE_MS as i32, || _ = self.finish(false));
    }

    /// The browser types the key into whatever has the focus once this listener returns.
    fn type_in_our_field(&self, event: &KeyboardEvent) {
        let in_menu = document()
            .active_element()
            .is_some_and(|on| on.tag_name() == "SELECT");
        if self.app.dialog.is_open() || self.app.idle_warning.is_open() {
            // Our field is inert, and a space in a scan must not press a button.
            if !in_menu {
                event.prevent_default();
            }
        } else {
            self.app.entry.clear_if_spent();
            page::focus(FIELD_ID);
        }
    }

    /// Ends the burst, and says whether it was a scan. An invalid one is reported only if
    /// `surely_whole`: otherwise it may be half a number from a very quick typist.
    fn finish(&self, surely_whole: bool) -> bool {
        let app = self.app;
        let prefixes = app
            .library
            .setting(|config| config.scanner_prefixes.clone());
        let read = self.burst.take().read(&app.library.classifier(), &prefixes);
        let trespass = self.trespass.take();
        let Some((text, read)) = read.filter(|_| self.reader.get() == app.lookups.session()) else {
            return false;
        };
        match read {
            Ok(request) => {
                let is_as_printed = text
                    .bytes()
                    .all(|b| b.is_ascii_alphanumeric() || b"- ./:".contains(&b));
                app.entry
                    .set(if is_as_printed { &text } else { &request.value });
                app.lookups.start(request);
            }
            Err(problem) if problem.cause == Cause::BorrowerCard => {
                app.entry.set("");
                app.lookups.show(Outcome::Refused(problem.message));
            }
            // The end of a longer number, whose start came slowly, is left to the form.
            Err(problem) if surely_whole && !self.field_is_valid() => {
                app.lookups.show(Outcome::Refused(problem.message));
            }
            Err(_) => return false,
        }
        app.entry.is_spent.set(true);
        if let Some((field, before)) = trespass {
            field.set_value(&before);
            page::dispatch(&field, "input");
        }
        // Any other dialog would hide the result, or show a list that has just changed.
        if !editor::is_open() {
            app.dialog.close();
        }
        app.lookups.reveal(false);
        true
    }

    fn field_is_valid(&self) -> bool {
        self.app
            .library
            .classifier()
            .classify(&self.app.entry.text.read(), None)
            .is_ok()
    }
}

/// Codes 17 to 31. Select all, copy and the like lie below them; paste and undo are let through.
fn is_telepen_code(stroke: &Stroke) -> bool {
    let code = stroke.character().map_or(27, |c| c as u8 & 0x1f);
    code >= 17 && !matches!(stroke.code.as_str(), "KeyV" | "KeyZ")
}

/// A text field, other than ours, that has the focus.
fn other_field() -> Option<Element> {
    let focused = document().active_element()?;
    (matches!(focused.tag_name().as_str(), "INPUT" | "TEXTAREA") && focused.id() != FIELD_ID)
        .then_some(focused)
}
