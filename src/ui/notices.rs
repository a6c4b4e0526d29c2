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
    /// A passing message. While there is none, the last offer shows.
    toast: RwSignal<String>,
    announcement: RwSignal<String>,
    /// Each is kept until it is taken or dismissed, so that a double tap loses nothing.
    offers: RefCell<Vec<Offer>>,
    expiry: Timer,
}

#[derive(Clone)]
struct Offer {
    words: String,
    undo: Handler,
    decline: Handler,
}

impl Notices {
    pub fn new() -> &'static Self {
        forever(Self {
            toast: RwSignal::default(),
            announcement: RwSignal::default(),
            offers: RefCell::default(),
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
        self.toast.set(words.to_owned());
        self.expiry.set(TOAST_MS, || self.show_last_offer());
    }

    /// A toast that stays, and takes the focus from the button that has just gone.
    pub fn offer_undo(&self, words: String, undo: Handler, decline: Handler) {
        self.offers.borrow_mut().push(Offer {
            words,
            undo,
            decline,
        });
        self.show_last_offer();
        time::after_render(|| page::focus(UNDO_ID));
    }

    fn dismiss(&self) {
        self.offers.take();
        self.show_last_offer();
    }

    fn show_last_offer(&self) {
        self.expiry.cancel();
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
    let buttons = move |Offer { undo, decline, .. }| {
        let undo = move || {
            app.notices.offers.borrow_mut().pop();
            app.notices.show_last_offer();
            undo.run(());
        };
        let dismiss = move || {
            app.notices.dismiss();
            decline.run(());
        };
        view! {
            <Button label="Undo" id=UNDO_ID look="quiet" on_press=undo/>
            <Button label="Dismiss" icon="close" look="quiet icon-only" on_press=dismiss/>
        }
        .into_any()
    };
    let toast = move || {
        let passing = app.notices.toast.get();
        let offer = app.notices.offers.borrow().last().cloned();
        let offer = offer.filter(|_| passing.is_empty());
        let words = offer.as_ref().map_or(passing, |offer| offer.words.clone());
        (!words.is_empty()).then(|| {
            view! { <div class="toast"><p>{words}</p>{offer.map(buttons)}</div> }.into_any()
        })
    };
    view! { <div class="toasts" role="status">{live(toast)}</div> }
}
