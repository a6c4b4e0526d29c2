//! The service worker, and the moment at which a new release takes over.
//!
//! A release is downloaded whole in the background and then waits. It is taken up at start-up, on
//! a kiosk between readers, or when the user asks, and never in the middle of a scan.

use std::cell::{Cell, RefCell};

use leptos::prelude::*;
use wasm_bindgen::JsValue;

use crate::app::{App, forever};
use crate::browser::{js, page, time};
use crate::lookup::Outcome;
use crate::share;
use crate::ui::{Button, when};

/// A kiosk or an installed app may never load the page again, which is when browsers look.
const CHECK_MS: i32 = 30 * 60_000;

pub struct Updates {
    is_ready: RwSignal<bool>,
    registration: RefCell<JsValue>,
    /// This tab asked for the new release, and will reload when it is in charge.
    has_asked: Cell<bool>,
}

impl Updates {
    pub fn new() -> &'static Self {
        forever(Self {
            is_ready: RwSignal::new(false),
            registration: RefCell::default(),
            has_asked: Cell::new(false),
        })
    }

    /// Moves to the new release, if one is ready.
    pub fn apply(&self) {
        if !self.is_ready.get() {
            return;
        }
        self.has_asked.set(true);
        // With none waiting, another tab has already put it in charge.
        if js::call(&self.waiting(), "postMessage", &["take-over".into()]).is_err() {
            page::reload();
        }
    }

    fn waiting(&self) -> JsValue {
        js::get(&self.registration.borrow(), "waiting")
    }

    fn check(&self) {
        js::ignore(js::call(&self.registration.borrow(), "update", &[]));
    }

    fn watch_installing(&'static self) {
        let installing = js::get(&self.registration.borrow(), "installing");
        if installing.is_truthy() {
            js::listen(&installing, "statechange", |_| self.note_waiting());
        }
    }

    fn note_waiting(&self) {
        // The very first release waits for a moment too, but replaces nothing.
        if self.waiting().is_truthy() && js::get(&self.registration.borrow(), "active").is_truthy()
        {
            self.is_ready.set(true);
        }
    }
}

/// Whether a reload would interrupt something.
pub fn is_at_work(app: App) -> bool {
    app.scanner.camera.is_on()
        || app.dialog.is_open()
        || !app.entry.is_empty()
        || *app.lookups.shown.read() != Outcome::Nothing
}

/// A browser without service workers simply has no offline mode.
pub fn watch(app: App) {
    let (updates, container) = (app.updates, js::navigator("serviceWorker"));
    js::spawn(async move {
        let registered = js::settled(js::call(
            &container,
            "register",
            &["service-worker.js".into()],
        ))
        .await;
        let Some(registration) = registered.ok().filter(JsValue::is_truthy) else {
            return;
        };
        js::listen(&registration, "updatefound", |_| updates.watch_installing());
        js::listen(&container, "controllerchange", move |_| {
            let would_lose =
                app.scanner.camera.is_on() || app.dialog.is_open() || !app.entry.is_empty();
            if updates.has_asked.take() && !would_lose && !app.list.unsaved.get() {
                page::reload();
            }
        });
        js::listen(&document(), "visibilitychange", |_| updates.check());
        updates.registration.replace(registration);
        updates.watch_installing();
        updates.note_waiting();
        if !app.is_kiosk() && !is_at_work(app) && !share::is_receiving() {
            updates.apply();
        }
        loop {
            time::sleep(CHECK_MS).await;
            updates.check();
        }
    });
}

#[component]
pub fn Offer(app: App) -> impl IntoView {
    let is_good_time =
        move || !app.is_kiosk() && !app.scanner.camera.is_on() && !app.list.unsaved.get();
    let update = move || {
        app.entry.set("");
        app.updates.apply();
    };
    view! {
        <div role="status">
            {when(move || app.updates.is_ready.get() && is_good_time(), move || view! {
                <div class="update">
                    <p>"A new version is ready. Your list is kept."</p>
                    <Button label="Update" look="quiet" on_press=update/>
                </div>
            })}
        </div>
    }
}
