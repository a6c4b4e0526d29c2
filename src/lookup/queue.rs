//! Numbers that wait: asked again when the signal returns, by one tab only.

use std::cell::Cell;

use leptos::prelude::*;
use wasm_bindgen::JsValue;

use super::{Lookups, Outcome, Reason, Request, Waiting};
use crate::app::App;
use crate::browser::time::Timer;
use crate::browser::{js, page};
use crate::ui::{Button, icon, live};

/// The pause between tries doubles from the first to the last. Browsers' `online` event says
/// nothing of a weak signal, or of a service that is restarting.
const FIRST_PAUSE_MS: i32 = 2_000;
const LONGEST_PAUSE_MS: i32 = 60_000;
/// With no connection a try costs the service nothing, so the pause stays short.
const LONGEST_OFFLINE_PAUSE_MS: i32 = 8_000;

#[derive(Default)]
pub struct Retry {
    timer: Timer,
    pause_ms: Cell<i32>,
    is_running: Cell<bool>,
}

impl Lookups {
    pub(super) fn watch_queue(&'static self) {
        let try_now = move || {
            self.retry.pause_ms.set(0);
            self.retry.timer.set(0, || self.run_queue());
        };
        js::listen(&window(), "online", move |_| try_now());
        js::listen(&document(), "visibilitychange", move |_| {
            // A phone may end a hidden app without a word.
            if page::is_hidden() {
                self.queue_in_flight(None);
            }
            try_now();
        });
        js::listen(&window(), "pagehide", |_| self.queue_in_flight(None));
        try_now();
    }

    /// Stores the lookup with this ticket, or all that are under way, in case the page ends first.
    pub(super) fn queue_in_flight(&self, ticket: Option<u32>) {
        for (of, request) in self.in_flight.borrow().iter() {
            if ticket.is_none_or(|ticket| ticket == *of) {
                self.list
                    .change(|list| list.wait(request, Reason::CouldNotAsk));
            }
        }
    }

    /// Gives a number up, even if it is being looked up.
    fn discard(&self, request: &Request) {
        let is_it = |other: &Request| other.value == request.value;
        self.in_flight
            .borrow_mut()
            .retain(|(_, other)| !is_it(other));
        self.forget(request);
        if matches!(&*self.shown.read(), Outcome::Asking(shown) | Outcome::Queued(shown) if is_it(shown))
        {
            self.show(Outcome::Nothing);
        }
    }

    pub(super) fn retry_later(&'static self) {
        let pause = self.retry.pause_ms.get().max(FIRST_PAUSE_MS);
        self.retry.timer.set(pause, || self.run_queue());
    }

    fn run_queue(&'static self) {
        if self.due().is_empty() {
            return self.retry.pause_ms.set(0);
        }
        if self.retry.is_running.replace(true) {
            return;
        }
        js::spawn(async move {
            let release = take_lock().await;
            let reached = release.is_some() && self.ask_again().await;
            if let Some(release) = release {
                let _ = js::call(&release, "call", &[]);
            }
            let longest = if reached {
                LONGEST_PAUSE_MS
            } else {
                LONGEST_OFFLINE_PAUSE_MS
            };
            self.retry
                .pause_ms
                .set((self.retry.pause_ms.get() * 2).clamp(FIRST_PAUSE_MS, longest));
            self.retry.is_running.set(false);
            self.retry_later();
        });
    }

    /// Goes through the queue once. False if the service could not be reached.
    async fn ask_again(&'static self) -> bool {
        for request in self.due() {
            // The user, or another tab, may have dealt with it meanwhile.
            if !self.due().contains(&request) {
                continue;
            }
            let Some(outcome) = self.resolve(&request).await else {
                break;
            };
            if self.due().contains(&request) {
                self.set_aside(&request, &outcome);
            }
            let is_shown = matches!(
                &*self.shown.read(),
                Outcome::Queued(shown) | Outcome::CouldNotAsk(shown, _) if shown.value == request.value
            );
            match outcome {
                Outcome::Queued(_) => return false,
                _ if is_shown && *self.shown.read() != outcome => self.show(outcome),
                Outcome::Found { .. } => self.notices.announce(self.describe(&outcome)),
                _ => {}
            }
        }
        true
    }

    fn due(&self) -> Vec<Request> {
        self.list.catch_up();
        let (contents, in_flight) = (self.list.contents.read(), self.in_flight.borrow());
        let due = contents.waiting.iter().filter(|waiting| {
            let is_it = |(_, asked): &(u32, Request)| asked.value == waiting.request.value;
            waiting.reason.is_passing() && !in_flight.iter().any(is_it)
        });
        due.map(|waiting| waiting.request.clone()).collect()
    }
}

/// The function that releases the queue's lock, or `None` if another tab holds it. A browser
/// without locks goes ahead: at worst it asks twice, and the list still takes the book once.
async fn take_lock() -> Option<JsValue> {
    let taken = js_sys::Promise::new(&mut |taken, failed| {
        let hold = js::function(Box::new(move |lock| {
            let held = js_sys::Promise::new(&mut |release, _| {
                let _ = if lock.is_null() {
                    release.call0(&lock).and(taken.call1(&lock, &lock))
                } else {
                    taken.call1(&lock, &release)
                };
            });
            held.into()
        }));
        let options = js::object(&[("ifAvailable", true.into())]);
        let arguments = ["shelfcite.queue".into(), options, hold];
        let request = js::call(&js::navigator("locks"), "request", &arguments);
        js::spawn(async move {
            if js::settled(request).await.is_err() {
                let _ = failed.call0(&JsValue::NULL);
            }
        });
    });
    Some(js::settled(Ok(taken.into())).await.unwrap_or_default())
        .filter(|release| !release.is_null())
}

#[component]
pub fn WaitingView(app: App) -> impl IntoView {
    let queue = Memo::new(move |_| app.list.contents.read().waiting.clone());
    let row = move |(at, Waiting { request, reason }): (usize, Waiting)| {
        let (id, label, unwanted) = (format!("waiting-{at}"), request.label(), request.clone());
        let review = move || {
            app.lookups.start(request.clone());
            app.lookups.reveal(true);
        };
        let discard = move || {
            app.lookups.discard(&unwanted);
            page::focus("references");
        };
        view! {
            <li>
                {icon(if reason.is_passing() { "clock" } else { "warning" })}
                <p id=id.clone()><b>{label}</b><span>{reason.words()}</span></p>
                {(!reason.is_passing()).then(|| view! { <Button label="Review" about=id.clone() on_press=review/> }.into_any())}
                <Button label="Discard" icon="close" look="quiet icon-only" about=id on_press=discard/>
            </li>
        }
        .into_any()
    };
    live(move || {
        let rows: Vec<AnyView> = queue.get().into_iter().enumerate().map(row).collect();
        (!rows.is_empty()).then(|| {
            view! { <ul class="rows waiting" aria-label="Waiting numbers">{rows}</ul> }.into_any()
        })
    })
}
