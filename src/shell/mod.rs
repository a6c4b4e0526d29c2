//! The page around the features: header, layout, notes, updates and kiosk mode.

mod about;
pub mod kiosk;
mod updates;

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use crate::app::App;
use crate::browser::{js, page, time};
use crate::entry::{self, Keypad};
use crate::list::ListView;
use crate::lookup::ResultView;
use crate::scan::ScanView;
use crate::share;
use crate::ui::{Announcer, Button, DialogView, Toast, all_built, icon, live, staged, text, when};
pub use updates::Updates;

/// How long a first visit waits for the library's settings, so that the page does not shift.
const SETTINGS_MS: i32 = 1_500;

#[component]
pub fn Shell(app: App) -> impl IntoView {
    let waited = RwSignal::new(false);
    time::after(SETTINGS_MS, move || waited.set(true));
    Effect::new(move || wear_library_colour(app));
    updates::watch(app);
    when(
        move || waited.get() || app.library.is_known(),
        move || untrack(|| page_view(app)),
    )
}

/// The top of the page is built out of sight and shown whole. The rest then follows.
fn page_view(app: App) -> AnyView {
    let is_shown = RwSignal::new(false);
    js::spawn(async move {
        all_built().await;
        if let Some(placeholder) = page::element::<HtmlElement>("before-start") {
            placeholder.remove();
        }
        is_shown.set(true);
        entry::listen_for_scanners(app);
        if !app.is_kiosk() {
            share::receive_hand_offs(app);
        }
    });
    let then = move |part: fn(App) -> AnyView| {
        when(move || is_shown.get(), move || staged(move || part(app)))
    };
    view! {
        {staged(move || view! { <Header app/> })}
        <main class=move || if app.scanner.camera.is_on() { "desk camera-on" } else { "desk" }>
            {staged(move || view! { <ScanView app/> })}
            {staged(move || view! { <Keypad app/> })}
            {then(|app| view! { <ResultView app/> }.into_any())}
            {then(|app| view! { <ListView app/> }.into_any())}
        </main>
        {then(|app| view! { <about::Footer app/> }.into_any())}
        {staged(move || view! {
            <Announcer app/>
            {when(move || !app.dialog.is_open(), move || view! { <Toast app/> })}
            <DialogView app dialog=app.dialog/>
            <DialogView app dialog=app.idle_warning/>
        })}
    }
    .into_any()
}

#[component]
fn Header(app: App) -> impl IntoView {
    let logo = move || {
        app.library
            .setting(|config| config.library.logo.clone())
            .map(|address| {
                // The logo is not kept for use offline.
                let hide = |event: web_sys::ErrorEvent| {
                    event_target::<HtmlElement>(&event).set_hidden(true)
                };
                view! { <img src=address alt="" on:error=hide/> }.into_any()
            })
    };
    let name = move || {
        app.library
            .setting(|config| config.library.name.clone())
            .unwrap_or_default()
    };
    let action = if app.is_kiosk() {
        view! { <Button label="Finish" icon="check" look="on-brand finish" on_press=move || kiosk::finish(app)/> }.into_any()
    } else {
        view! {
            <button type="button" class="button on-brand to-list" aria-label="Go to your list" on:click=|_| page::go_to("references")>
                {icon("books")}
                <span data-count=move || app.list.len().to_string()></span>
            </button>
        }
        .into_any()
    };
    view! {
        <header>
            <div class="masthead">
                {live(logo)}
                {icon("mark")}
                <div class="names">
                    <h1>"Shelfcite"</h1>
                    <p>{text(name)}</p>
                </div>
                {when(move || app.library.setting(|config| config.demo), || view! { <span class="badge">"Demo"</span> })}
                {action}
            </div>
            <updates::Offer app/>
        </header>
    }
}

fn wear_library_colour(app: App) {
    let Some(root) = document().document_element() else {
        return;
    };
    let style = root.unchecked_ref::<HtmlElement>().style();
    let colour = app.library.setting(|config| config.library.colour.clone());
    // An empty value brings back the style sheet's own.
    let _ = style.set_property("--brand", colour.as_deref().unwrap_or_default());
    if let (Some(colour), Some(meta)) = (colour, page::element::<HtmlElement>("theme-colour")) {
        let _ = meta.set_attribute("content", &colour);
    }
}
