//! The viewfinder, and the buttons that choose a way in.

use leptos::prelude::*;

use super::camera::{State, VIDEO_ID};
use crate::app::App;
use crate::browser::{files, page};
use crate::entry;
use crate::ui::{Button, icon, live, text, when};

const PHOTO_ID: &str = "photo";

#[component]
pub fn ScanView(app: App) -> impl IntoView {
    let is_on = move || app.scanner.camera.is_on();
    let toggle = move |_| {
        if is_on() {
            app.scanner.camera.stop()
        } else {
            app.scanner.start()
        }
    };
    let use_photo = move |event| {
        if let Some(file) = files::picked(&event) {
            app.scanner.use_photo(file);
        }
    };
    let is_offered = move || app.scanner.is_offered.get();
    let invitation = move || match (is_offered(), app.is_kiosk()) {
        (true, false) => "Scan the library’s label or the barcode on the back of the book.",
        (true, true) => "Press Scan, then show the book’s barcode to the camera.",
        (false, _) => "Hold the book’s barcode under the scanner, or type its number.",
    };
    view! {
        <div class="scan">
            <div class="invitation">
                <p>{text(move || invitation().to_owned())}</p>
            </div>
            <Viewfinder app/>
            <div class="dock" hidden=move || !is_offered()>
                <Button label="Type it" icon="keypad" look="quiet side type-it" on_press=move || entry::show_keypad(app, None)/>
                // One button for both, so that it keeps the focus.
                <button type="button" class="button primary scan-button" on:click=toggle>
                    {live(move || icon(if is_on() { "close" } else { "barcode" }))}
                    <span>{text(move || if is_on() { "Stop camera" } else { "Scan" }.to_owned())}</span>
                </button>
                // A file picker would be a way out of a kiosk.
                {(!app.is_kiosk()).then(|| view! {
                    <Button label="Use a photo" icon="photo" look="quiet side" on_press=|| page::click(PHOTO_ID)/>
                    <input id=PHOTO_ID type="file" accept="image/*" hidden on:change=use_photo/>
                }.into_any())}
            </div>
        </div>
    }
}

#[component]
fn Viewfinder(app: App) -> impl IntoView {
    let controls = &app.scanner.camera.controls;
    let (has_torch, has_zoom, has_choice) =
        (controls.has_torch, controls.has_zoom, controls.has_choice);
    let (torch, zoom, is_mirrored) = (controls.torch, controls.zoom, controls.is_mirrored);
    let (state, just_read) = (app.scanner.camera.state, app.scanner.just_read);
    let advice = move || match state.get() {
        State::Starting => "Starting the camera…".to_owned(),
        State::Live => app.scanner.advice.get(),
        State::Off | State::NeedsTap => String::new(),
    };
    let class = move || {
        let (mirrored, read) = (is_mirrored.get(), just_read.get());
        format!(
            "viewfinder {} {}",
            if mirrored { "mirrored" } else { "" },
            if read { "just-read" } else { "" }
        )
    };
    let switch = move |label, name, control: RwSignal<bool>| {
        let toggle = move || app.scanner.camera.toggle(control);
        view! { <Button label icon=name look="icon-only" pressed=control.into() on_press=toggle/> }
            .into_any()
    };
    view! {
        <div class=class>
            <video id=VIDEO_ID playsinline muted aria-hidden="true" tabindex="-1"></video>
            <svg aria-hidden="true" preserveAspectRatio="xMidYMid slice" viewBox=move || app.scanner.frame_box.get()>
                <polygon points=move || app.scanner.outline.get()></polygon>
            </svg>
            <div class="aim">{icon("check")}</div>
            <div class="camera-controls">
                {when(move || has_torch.get(), move || switch("Torch", "torch", torch))}
                {when(move || has_zoom.get(), move || switch("Zoom", "zoom", zoom))}
                {when(move || has_choice.get(), move || view! {
                    <Button label="Switch camera" icon="refresh" look="icon-only" on_press=move || app.scanner.camera.switch()/>
                })}
            </div>
            <div class="advice" role="status">
                <p>{text(advice)}</p>
                {when(move || state.get() == State::NeedsTap, move || view! {
                    <Button label="Start the camera" on_press=move || app.scanner.camera.play()/>
                })}
                {when(move || state.get() == State::Live && app.scanner.is_struggling.get(), move || view! {
                    <Button label="Type the number instead" icon="keypad" on_press=move || entry::show_keypad(app, None)/>
                })}
            </div>
        </div>
    }
}
