//! Short messages: toasts for everyone, and announcements for screen readers.

use std::cell::RefCell;

use leptos::prelude::*;

use super::{Button, Handler, live, text};
use crate::app::{App, forever};
use crate::browser::page;
use crate::browser::time::{self, Timer};

const TOAST_MS: i32 = 5_000;
const UNDO_ID: &str = "undo";

pub struct Notices {
    toast: RwSignal<String>,
    announcement: RwSignal<String>,
    undo: RefCell<Option<Handler>>,
    expiry: Timer,
}

impl Notices {
    pub fn new() -> &'static Self {
        forever(Self {
            toast: RwSignal::default(),
            announcement: RwSignal::default(),
            undo: RefCell::default(),
            expiry: Timer::default(),
        })
    }

    /// Tells a screen reader what others can see for themselves.
    pub fn announce(&self, words: String) {
        // The same words twice would not be read again.
        let repeated = *self.announcement.read_untracked() == words;
        self.announcement
            .set(if repeated { words + "\u{a0}" } else { words });
    }

    pub fn toast(&'static self, words: &str) {
        self.dismiss();
        self.toast.set(words.to_owned());
        self.expiry.set(TOAST_MS, || self.dismiss());
    }

    /// A toast that stays, and takes the focus from the button that has just gone.
    pub fn offer_undo(&self, words: String, undo: Handler) {
        self.dismiss();
        self.undo.replace(Some(undo));
        self.toast.set(words);
        time::after_render(|| page::focus(UNDO_ID));
    }

    pub fn dismiss(&self) {
        self.expiry.cancel();
        self.undo.take();
        self.toast.set(String::new());
    }

    pub fn clear(&self) {
        self.dismiss();
        self.announcement.set(String::new());
    }
}

#[component]
pub fn Announcer(app: App) -> impl IntoView {
    view! {
        <p class="visually-hidden" role="status">{text(move || app.notices.announcement.get())}</p>
    }
}

#[component]
pub fn Toast(app: App) -> impl IntoView {
    let buttons = move |undo: Handler| {
        let undo = move || {
            app.notices.dismiss();
            undo.run(());
        };
        view! {
            <Button label="Undo" id=UNDO_ID look="quiet" on_press=undo/>
            <Button label="Dismiss" icon="close" look="quiet icon-only" on_press=move || app.notices.dismiss()/>
        }
        .into_any()
    };
    let toast = move || {
        let words = app.notices.toast.get();
        let undo = app.notices.undo.borrow().clone();
        (!words.is_empty()).then(|| {
            view! { <div class="toast"><p>{words}</p>{undo.map(buttons)}</div> }.into_any()
        })
    };
    view! { <div class="toasts" role="status">{live(toast)}</div> }
}
