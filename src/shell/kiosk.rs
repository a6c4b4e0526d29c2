//! A shared screen: nothing of one reader may reach the next.

use std::cell::Cell;

use leptos::prelude::*;

use crate::app::{App, forever};
use crate::browser::time::{self, Timer};
use crate::browser::{js, page};
use crate::lookup::Outcome;
use crate::ui::{Button, counted, text};

/// Used until the library's own setting is known.
const DEFAULT_IDLE_SECONDS: u32 = 90;
/// WCAG asks for at least twenty seconds in which to ask for more time.
const WARNING_SECONDS: u32 = 20;
/// Any touch answers the warning, but it must not vanish between a press and its release.
const LINGER_SECONDS: u32 = 2;
const TICK_MS: i32 = 1_000;

struct Watch {
    app: App,
    last_touch: Cell<f64>,
    seconds_left: RwSignal<usize>,
    ticker: Timer,
}

pub fn watch_for_idleness(app: App) {
    let watch = forever(Watch {
        app,
        last_touch: Cell::new(time::now()),
        seconds_left: RwSignal::new(0),
        ticker: Timer::default(),
    });
    for event in ["pointerdown", "keydown", "input", "wheel", "click"] {
        js::listen(&document(), event, |_| watch.touch());
    }
    // Showing a book to the camera touches nothing.
    Effect::new(move || {
        if matches!(*app.lookups.shown.read(), Outcome::Asking(_)) {
            watch.touch();
            app.idle_warning.close();
        }
    });
    // Its menu has ways out.
    js::listen(&document(), "contextmenu", |event| event.prevent_default());
    // The browser's record of requests would hold each number.
    let _ = js::call(
        &js::global("performance"),
        "setResourceTimingBufferSize",
        &[0.into()],
    );
    watch.tick();
}

/// Forgets the reader. Nothing was stored, so emptying the page is all it takes.
pub fn finish(app: App) {
    app.idle_warning.close();
    app.dialog.close();
    app.scanner.clear();
    app.lookups.clear();
    app.list.clear();
    app.entry.forget();
    app.notices.clear();
    app.notices
        .announce("Cleared for the next reader.".to_owned());
    page::scroll_to_top();
    app.library.refresh();
}

/// Whether there is anything of a reader's on screen.
pub fn is_in_use(app: App) -> bool {
    let contents = app.list.contents.read();
    !(contents.references.is_empty() && contents.waiting.is_empty() && contents.removed.is_empty())
        || contents.style.is_some()
        || contents.locale.is_some()
        || super::updates::is_at_work(app)
}

impl Watch {
    fn touch(&self) {
        self.last_touch.set(time::now());
    }

    /// Goes by the clock rather than by counting ticks, which stop while a screen sleeps.
    fn tick(&'static self) {
        self.ticker.set(TICK_MS, || self.tick());
        let app = self.app;
        let limit = match app.library.setting(|config| config.kiosk_idle_seconds) {
            0 => DEFAULT_IDLE_SECONDS,
            seconds => seconds,
        };
        let idle = ((time::now() - self.last_touch.get()) / 1_000.0) as u32;
        if !is_in_use(app) {
            app.updates.apply();
        } else if idle >= limit + WARNING_SECONDS {
            finish(app);
        } else if idle >= limit {
            self.seconds_left
                .set((limit + WARNING_SECONDS - idle) as usize);
            if !app.idle_warning.is_open() {
                warn(app, self.seconds_left);
            }
        } else if idle >= LINGER_SECONDS && app.idle_warning.is_open() {
            app.idle_warning.close();
        }
    }
}

fn warn(app: App, seconds_left: RwSignal<usize>) {
    app.idle_warning.open("Are you still there?", move || {
        view! {
            <p role="timer">
                "To keep your reading private, this screen will clear in "
                <b>{text(move || counted(seconds_left.get(), "second"))}</b>"."
            </p>
            <div class="actions">
                <Button label="I’m still here" look="primary" on_press=move || app.idle_warning.close()/>
                <Button label="Clear it now" on_press=move || finish(app)/>
            </div>
        }
    });
}
